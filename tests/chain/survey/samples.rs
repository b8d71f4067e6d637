use super::*;

/// 60 households in C01, and 40 in C02.
fn with_a_list() -> Camp {
    let camp = serving_vmd0007();
    let lines = (0..100).map(|it| format!("H{it},C0{},Person {it}\n", 1 + it / 60));
    camp.write(
        "list",
        &[("household_list.csv", &format!("household,community,respondent_name\n{}", String::from_iter(lines)))],
    );
    camp.ok("central import central list/household_list.csv");
    camp
}

fn due(team: &mut Crew, campaign: &str) -> Vec<Value> {
    let due = team.survey("en").unwrap().due.into_iter().filter(|due| due.entry.campaign == campaign);
    let entries = due.map(|mut due| {
        due.entry.interviewer = "E1".to_owned();
        serde_json::to_value(due.entry).unwrap()
    });
    entries.collect()
}

fn interview(team: &mut Crew, entry: &Value, born_here: &str) {
    let answers =
        [("found", "yes"), ("consent", "yes"), ("moved_here", "0"), ("born_here", born_here), ("has_cleared", "no")];
    begin(team, entry.clone()).say(&answers).finish().unwrap();
}

#[test]
fn a_sample_is_drawn_replaced_supervised_and_checked_by_another_team() {
    let camp = with_a_list();
    let (mut north, mut south) = (team(&camp, "north"), team(&camp, "south"));
    let sync = || ["north", "south"].map(|name| camp.ok(&format!("sync {name} --once")));
    let draw = "sample draw central 2024 --size 5 --seed 7 --team north --team south";
    assert!(camp.ok(&format!("{draw} --dry-run")).ends_with("Nothing was stored.\n"));
    camp.ok(draw);
    camp.fails(&draw.replace("seed 7", "seed 8"), &["has a sample or interviews already"]);
    sync();

    // As docs/questionnaires.md tells a verifier to repeat it.
    let mut order = Vec::from_iter((0..60).map(|it| format!("H{it}")));
    order.sort_by_key(|code| blake3::hash(format!("7/2024/{code}").as_bytes()).to_hex());
    let codes = |due: &[Value]| {
        std::collections::BTreeSet::from_iter(due.iter().map(|it| it["household"].as_str().unwrap().to_owned()))
    };
    let first = due(&mut north, "2024");
    assert_eq!((codes(&first), due(&mut south, "2024").len()), (order[..3].iter().cloned().collect(), 2));

    let of = |due: &[Value], code: &str| due.iter().find(|it| it["household"] == code).unwrap().clone();
    let mut watched = of(&first, &order[0]);
    watched["supervised"] = true.into();
    interview(&mut north, &watched, "2");
    begin(&mut north, of(&first, &order[1])).say(&[("found", "moved")]).finish().unwrap();
    assert_eq!(codes(&due(&mut north, "2024")), order[2..4].iter().cloned().collect());
    sync();
    let quota = &camp.json("sample progress central")["quotas"][0];
    assert_eq!(["wanted", "interviewed", "supervised", "failed"].map(|it| &quota[it]), [3, 1, 1, 1]);
    assert_eq!([&quota["due"], &quota["reserves"]], [&json!(order[2..4]), &json!([order[4]])]);
    assert!(exported(&camp, "assignments.csv", "name,supervised").contains(&format!("{},yes", order[0])));

    camp.ok("sample draw central check --reinterview 2024");
    sync();
    assert_eq!(due(&mut north, "check").len(), 0);
    let again = of(&due(&mut south, "check"), &order[0]);
    interview(&mut south, &again, "3");
    sync();
    let progress = camp.ok("sample progress central");
    assert!(progress.contains("1 of 5 answers differ\n  born_here: `2`, then `3`"), "{progress}");
    assert_eq!(exported(&camp, "households.csv", "campaign,born_here_last_10_years_persons"), ["2024,", "2024,2"]);

    camp.fails("sample assign central 2024 C03 south", &["no quota `C03`"]);
    camp.ok("sample assign central 2024 C01 south");
    sync();
    assert_eq!([due(&mut north, "2024").len(), due(&mut south, "2024").len()], [0, 4]);
}

#[test]
fn a_draw_can_be_kept_to_one_group_and_is_refused_without_a_list() {
    let camp = serving_vmd0007();
    camp.fails("sample draw central 2024", &["no list of households"]);
    let lines = (0..100).map(|it| format!("H{it},C01,{}\n", if it < 10 { "stove" } else { "other" }));
    camp.write("list", &[("household_list.csv", &format!("household,community,group\n{}", String::from_iter(lines)))]);
    camp.ok("central import central list/household_list.csv");
    camp.fails("sample draw central 2024 --group stoves", &["`stove`"]);
    camp.fails("sample draw central 2024 --form honey", &["no questionnaire `honey`"]);
    camp.ok("sample draw central 2024 --group stove");
    assert_eq!(exported(&camp, "assignments.csv", "name"), Vec::from_iter((0..10).map(|it| format!("H{it}"))));
}
