//! A newcomer's first minutes with the program alone.

use crate::camp::Camp;

#[test]
fn the_example_in_the_first_help_gives_credits_from_an_empty_folder() {
    let camp = Camp::empty();
    let help = camp.ok("--help");
    let lines = help.lines().skip_while(|line| *line != "Example:").skip(1);
    let printed: Vec<String> = lines.map(|line| camp.ok(line.trim().trim_start_matches("standbook"))).collect();
    assert!(printed[1].to_lowercase().contains("credits"), "{printed:?}");
    assert_eq!(camp.read("swamp/trees.csv"), include_str!("../../examples/vm0004/trees.csv"));
}

/// The commands that have no others below them, each with its help.
fn commands(camp: &Camp, command: &str) -> Vec<(String, String)> {
    let help = camp.ok(&format!("{command} -h"));
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let names = listed.filter_map(|line| line.split(' ').nth(2)).filter(|&name| name != "help");
    let below: Vec<_> = names.flat_map(|name| commands(camp, &format!("{command} {name}"))).collect();
    if below.is_empty() { vec![(command.to_owned(), help)] } else { below }
}

#[test]
fn every_command_has_examples_that_use_only_its_own_options() {
    let mut lacking = Vec::new();
    for (command, help) in commands(&Camp::empty(), "") {
        let (usage, examples) = help.split_once("\nExample").unwrap_or((&help, ""));
        let own: Vec<&str> = examples.lines().filter(|line| line.contains(&format!("standbook{command} "))).collect();
        for option in own.iter().flat_map(|line| line.split(' ')).filter(|word| word.starts_with("--")) {
            assert!(usage.split([' ', '\n']).any(|word| word == option), "{command} has no {option}");
        }
        lacking.extend(own.is_empty().then_some(command));
    }
    assert!(lacking.is_empty(), "crates/cli/src/examples.txt has no line for {lacking:?}");
}

#[test]
fn bash_completes_a_command() {
    let script = Camp::empty().ok("completions bash");
    let typed = "COMP_WORDS=(standbook central inv); COMP_CWORD=2; _standbook standbook inv central; echo $COMPREPLY";
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("try"), format!("{script}\n{typed}")).unwrap();
    let output = std::process::Command::new("bash").arg(folder.path().join("try")).output().unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stdout), "invite\n");
}
