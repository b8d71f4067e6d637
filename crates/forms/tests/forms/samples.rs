use crate::*;
use standbook_accounting::Settings;

fn schema() -> Schema {
    let text = std::fs::read_to_string(root().join("examples/ar-am0004/project.toml")).unwrap();
    Settings::parse(&text).unwrap().schema().clone()
}

fn add(tables: &mut Tables, kind: &str, text: &str) {
    let kind = schema().kind(kind).unwrap().clone();
    tables.insert(standbook_formats::read_table(&kind.file(), text.as_bytes(), &kind, tables).unwrap().value);
}

/// Communities `C0`, `C1`, … of these sizes, whose households are `C0-0`, `C0-1`, ….
fn listed(sizes: &[usize]) -> Tables {
    let lines = (0..).zip(sizes).flat_map(|(at, &size)| (0..size).map(move |it| format!("C{at}-{it},C{at}\n")));
    let mut tables = Tables::default();
    add(&mut tables, "household_list", &format!("household,community\n{}", String::from_iter(lines)));
    tables
}

fn design(rule: Rule) -> Design {
    let mut design = Design::new("T0", "vmd0007", rule, "7");
    design.teams = vec!["east".into(), "west".into()];
    design
}

fn wanted(tables: &Tables, rule: Rule) -> Vec<usize> {
    draw(&schema(), tables, &design(rule)).unwrap().quotas.iter().map(|quota| quota.wanted).collect()
}

fn assign(tables: &mut Tables, design: &Design) -> Vec<Quota> {
    tables.insert(draw(&schema(), tables, design).unwrap().tables.get("assignments").unwrap().clone());
    progress(tables)
}

#[test]
fn the_size_is_the_methodologys() {
    // Krejcie and Morgan's table has 10, 80, 217, 278 and 368, rounding to the nearest.
    for (population, size) in [(10, 10), (100, 80), (500, 218), (1000, 278), (9000, 369)] {
        assert_eq!(wanted(&listed(&[population]), Rule::KrejcieMorgan), [size]);
    }
    for (population, size) in [(12, 12), (200, 30), (301, 31), (1000, 100)] {
        assert_eq!(wanted(&listed(&[population / 2, population.div_ceil(2)]), Rule::Tenth).iter().sum::<usize>(), size);
    }
    assert_eq!(wanted(&listed(&[7, 50, 101]), Rule::Communities), [7, 10, 11]);
    assert_eq!(wanted(&listed(&[20; 101]), Rule::Communities), [10; 11]);
    assert_eq!(wanted(&listed(&[600, 395, 5]), Rule::Quotas { size: 100 }), [60, 40, 2]);
    let of = |name: &str| Rule::of_project(crate::ready_made::example(name).settings.text());
    assert_eq!([of("ar-am0004"), of("vm0006")], [Rule::Tenth, Rule::KrejcieMorgan]);
}

#[test]
fn groups_have_quotas_and_only_users_of_project_land_are_drawn_for_displacement() {
    let lines = (0..100).map(|it| format!("H{it},C,{},{}\n", ["rural", "urban"][it / 75], ["yes", "no"][it / 60]));
    let mut tables = Tables::default();
    add(
        &mut tables,
        "household_list",
        &format!("household,community,group,uses_project_land\n{}", String::from_iter(lines)),
    );
    assert_eq!(wanted(&tables, Rule::KrejcieMorgan), [60, 20]);
    add(&mut tables, "communities", "community,households_using_project_land\nC,400");
    let drawn = draw(&schema(), &tables, &design(Rule::Tenth)).unwrap();
    assert_eq!((drawn.quotas[0].population, drawn.quotas[0].wanted), (60, 40));
    assert!(drawn.warnings[0].problem.contains("400 households here, and 60"), "{:?}", drawn.warnings);
}

#[test]
fn anyone_can_repeat_a_draw_and_every_household_has_the_same_chance() {
    let tables = listed(&[40, 60]);
    let mut codes: Vec<&str> = tables.get("household_list").unwrap().rows().map(|row| row.label("household")).collect();
    codes.sort_by_key(|code| blake3::hash(format!("7/T0/{code}").as_bytes()).to_string());
    let drawn = |seed: &str| {
        let made = draw(&schema(), &tables, &Design::new("T0", "vmd0007", Rule::Tenth, seed)).unwrap();
        std::collections::BTreeSet::from_iter(due(&made.tables).into_iter().map(|(_, household)| household))
    };
    assert_eq!(drawn("7"), codes[..30].iter().map(|&code| code.to_owned()).collect());
    let samples: Vec<_> = (0..100).map(|seed| drawn(&seed.to_string())).collect();
    // Each is drawn 30 times in 100, give or take 4.6.
    for code in codes {
        assert!((12..=48).contains(&samples.iter().filter(|sample| sample.contains(code)).count()), "{code}");
    }
}

#[test]
fn a_refusal_calls_up_the_next_replacement_of_its_own_quota_and_team() {
    let mut tables = listed(&[50, 30, 20]);
    let before = assign(&mut tables, &design(Rule::Quotas { size: 20 }));
    let teams: Vec<_> =
        before.iter().map(|it| (it.team.as_deref().unwrap(), it.due.len(), it.reserves.len())).collect();
    assert_eq!(teams, [("east", 10, 3), ("west", 6, 2), ("west", 4, 2)]);
    let rows = || tables.get("assignments").unwrap().rows();
    assert_eq!(rows().filter(|row| row.text("supervised").is_some() && row.number("reserve").is_none()).count(), 2);

    let [first, second, ..] = &before[0].due[..] else { panic!() };
    let spare = &before[0].reserves;
    let visits = format!("{first},T0,C0,refused\n{second},T0,C0,interviewed\n{},T0,C0,moved", spare[0]);
    add(&mut tables, "households", &format!("household,campaign,community,outcome\n{visits}"));
    let header = "response,form,household,campaign,outcome,supervised";
    add(&mut tables, "form_responses", &format!("{header}\nr,vmd0007,{second},T0,interviewed,yes"));
    let after = progress(&tables);
    assert_eq!((after[0].wanted, after[0].interviewed, after[0].failed, after[0].supervised), (10, 1, 2, 1));
    assert_eq!((&after[0].due[..8], &after[0].due[8..]), (&before[0].due[2..], &spare[1..2]));
    assert_eq!((&after[0].reserves[..], &after[1..]), (&spare[2..], &before[1..]));
    let again = draw(&schema(), &tables, &design(Rule::Tenth)).unwrap_err().to_string();
    assert!(again.contains("has a sample or interviews already"), "{again}");
}

#[test]
fn a_follow_up_replaces_nobody_and_a_re_interview_goes_to_another_team() {
    let mut tables = listed(&[50, 50]);
    let first = assign(&mut tables, &design(Rule::Quotas { size: 40 }));
    let lines = first.iter().flat_map(|it| it.due.iter().map(|code| format!("{code},T0,{},interviewed\n", it.quota)));
    add(&mut tables, "households", &format!("household,campaign,community,outcome\n{}", String::from_iter(lines)));
    let later = |rule| assign(&mut tables.clone(), &Design::new("T1", "vmd0007", rule, "8"));
    for (before, after) in first.iter().zip(later(Rule::FollowUp { of: "T0".into() })) {
        assert_eq!((&after.team, after.due.len(), after.reserves.len()), (&before.team, 20, 0));
        assert!(after.due.iter().all(|code| before.due.contains(code)));
    }
    let checks = later(Rule::Reinterviews { of: "T0".into(), percent: 11 });
    assert_eq!(checks.iter().map(|quota| quota.wanted).sum::<usize>(), 5);
    for check in checks {
        assert_eq!(check.checks_campaign.as_deref(), Some("T0"));
        assert_ne!(check.team, first.iter().find(|it| it.quota == check.quota).unwrap().team);
    }
}

#[test]
fn answers_to_a_retired_question_stay_in_the_sheets_and_re_interviews_are_compared() {
    let repeat = "begin_repeat ¦ herd ¦ Herd\n integer ¦ head ¦ Head\n end_repeat";
    let old = sound(&format!("type ¦ name ¦ label\n integer ¦ hives ¦ Hives\n integer ¦ age ¦ Age\n {repeat}"));
    let new = sound(&format!("type ¦ name ¦ label\n integer ¦ age ¦ Age\n decimal ¦ land ¦ Land\n {repeat}"));
    assert_eq!(new.changes_from(&old)[0].problem, "this version no longer asks hives");
    let mut first = begin(&old);
    first.add_instance("herd").unwrap();
    answer(&mut first, &[("hives", "3"), ("age", "40"), ("head[1]", "7")]);
    let check = Visit {
        response: "r2".into(),
        campaign: Some("T0-check".into()),
        checks_campaign: Some("T0".into()),
        ..visit()
    };
    let mut second = Interview::open(&new, &NO_LISTS, Draft::new(check, now()), now());
    answer(&mut second, &[("age", "40")]);
    second.set("land", Some(Answer::None(NoAnswer::DontKnow))).unwrap();
    let tables = tables_of(&Schema::standard(), &[finish(&first), finish(&second)].concat()).unwrap();

    let sheets = answer_sheets("form", Some(&new), &tables);
    let ends: Vec<String> = sheets[0].rows.iter().map(|row| row[row.len() - 3..].join(",")).collect();
    assert_eq!(ends, ["age,land,hives", "40,,3", "40,(dont_know),"]);
    assert_eq!(sheets[1], sheet("herd", "_response ¦ _round ¦ head\n r1 ¦ 1 ¦ 7"));
    let [found] = &reinterviews(&new, &tables)[..] else { panic!() };
    assert_eq!((found.compared, Vec::from_iter(found.differing.iter().map(|it| &*it.0))), (3, vec!["head[1]", "land"]));
}
