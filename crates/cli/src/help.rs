//! Examples for `--help`, and completions for shells.

use crate::failure::{Failure, print};
use clap::Command;
use clap_complete::Shell;

/// One command line each. A command shows those that begin with its name.
const EXAMPLES: &str = include_str!("examples.txt");

const FIRST_STEPS: &str = "Example:\n  standbook new swamp --example vm0004\n  standbook account swamp";

/// Gives an example to every command that has none of its own.
pub(crate) fn with_examples(program: Command) -> Command {
    below(program.after_help(FIRST_STEPS), "standbook")
}

fn below(command: Command, path: &str) -> Command {
    let lines = EXAMPLES.lines().filter(|line| line.strip_prefix(path).is_some_and(|rest| rest.starts_with(' ')));
    let own: String = lines.map(|line| format!("\n  {line}")).collect();
    if command.has_subcommands() {
        command.mut_subcommands(|sub| {
            let path = format!("{path} {}", sub.get_name());
            below(sub, &path)
        })
    } else if command.get_after_help().is_none() && !own.is_empty() {
        command.after_help(format!("Example:{own}"))
    } else {
        command
    }
}

#[derive(clap::Args)]
pub(crate) struct Completions {
    /// The shell
    shell: Shell,
}

impl Completions {
    pub(crate) fn run(self, mut program: Command) -> Result<(), Failure> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut program, "standbook", &mut script);
        print(String::from_utf8_lossy(&script))
    }
}
