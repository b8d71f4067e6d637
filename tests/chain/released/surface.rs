//! Commands, options, routes and the keys of files, which scripts rely on.

use super::here;
use crate::camp::Camp;
use serde_json::Value;
use standbook_accounting::{methodology_ids, starter};
use std::collections::BTreeSet;

fn commands(camp: &Camp, command: &str, surface: &mut BTreeSet<String>) {
    let help = camp.ok(&format!("{command} -h"));
    let listed = |heading: &str| -> Vec<&str> {
        help.lines().skip_while(|line| *line != heading).skip(1).take_while(|line| !line.is_empty()).collect()
    };
    surface.insert(format!("standbook{command}"));
    let options = listed("Options:").into_iter().filter_map(|line| line.split(' ').find(|it| it.starts_with("--")));
    surface.extend(options.filter(|option| *option != "--help").map(|option| format!("standbook{command} {option}")));
    for name in listed("Commands:").iter().filter_map(|line| line.split(' ').nth(2)).filter(|&name| name != "help") {
        commands(camp, &format!("{command} {name}"), surface);
    }
}

fn keys(value: &Value, path: &str, surface: &mut BTreeSet<String>) {
    match value {
        Value::Array(items) => items.iter().for_each(|item| keys(item, path, surface)),
        Value::Object(members) => {
            for (key, member) in members {
                // Figures are named after plots and strata.
                let path = format!("{path}.{}", if path.ends_with(".figures") { "NAME" } else { key });
                keys(member, &path, surface);
                surface.insert(path);
            }
        }
        _ => {}
    }
}

fn files(methodology: &str, surface: &mut BTreeSet<String>) {
    let settings = starter("Test", Some(methodology)).unwrap().settings;
    for kind in settings.schema().kinds() {
        surface.extend(kind.columns.iter().map(|column| format!("{} {}", kind.file(), column.name)));
    }
    let mut table = "";
    for line in settings.text().lines().map(|line| line.trim_start_matches("# ")) {
        table = if line.starts_with('[') { line.split(' ').next().unwrap() } else { table };
        let key = line.split_once(" = ").map(|(key, _)| key).filter(|key| !key.contains(' '));
        surface.extend(key.map(|key| format!("project.toml {table}{key}")));
    }
}

fn surface() -> BTreeSet<String> {
    let (mut surface, camp) = (BTreeSet::new(), Camp::serving());
    commands(&camp, "", &mut surface);
    // Another test holds this description to the routes that are served.
    let api: Value = serde_json::from_str(include_str!("../../../docs/openapi.json")).unwrap();
    for (path, methods) in api["paths"].as_object().unwrap() {
        surface.extend(methods.as_object().unwrap().keys().map(|method| format!("route {path} {method}")));
    }
    methodology_ids().for_each(|methodology| files(methodology, &mut surface));
    camp.copy(here().join("../../../examples/local-redd"), "example");
    camp.join("device");
    for (command, folder) in
        [("account", "example"), ("check", "example"), ("central status", "central"), ("device status", "device")]
    {
        let printed = serde_json::from_str(&camp.run(&format!("{command} {folder} --json")).1).unwrap();
        keys(&printed, &format!("{command} --json "), &mut surface);
    }
    surface
}

/// `UPDATE_SURFACE=1` adds what is new to the list, and never takes anything off it.
#[test]
fn no_command_route_or_key_has_disappeared() {
    let (path, now) = (here().join("surface.txt"), surface());
    let listed: BTreeSet<String> = std::fs::read_to_string(&path).unwrap().lines().map(str::to_owned).collect();
    let gone: Vec<_> = listed.difference(&now).collect();
    assert!(gone.is_empty(), "these were released and must stay: {gone:#?}");
    if std::env::var_os("UPDATE_SURFACE").is_some() {
        std::fs::write(&path, now.iter().map(|line| format!("{line}\n")).collect::<String>()).unwrap();
    }
}
