use super::{BY_DIAMETER, Day, hand_down_under, wet_forest_t_ha};
use standbook_field::crew::{Query, Refusal, SlopeUnit, StemEntry, StemStatus, Stock};

fn sight(stem: &mut StemEntry, readings: [&str; 3]) {
    [stem.sighted_from_m, stem.sighted_top, stem.sighted_base] = readings.map(String::from);
}

#[test]
fn a_girth_is_stored_with_its_diameter_and_the_tape_stays_a_girth_tape() {
    let mut day = Day::new(BY_DIAMETER);
    day.save("94,2", "", |stem| stem.is_girth = true).unwrap();
    day.reopen();
    assert_eq!(day.save("660", "", |_| {}), Ok(vec![]));
    assert_eq!(day.stored("dbh_cm"), ["29.98", "210.08"]);
    assert_eq!(day.stored("taped_girth_cm"), ["94.2", "660"]);
    day.assert_biomass(wet_forest_t_ha(&[29.98, 210.08]));

    let first = day.tally().stems[1].id;
    day.crew.begin_correction(day.visit, first).unwrap();
    let entry = day.tally().draft.entry;
    assert_eq!((entry.dbh_cm.as_str(), entry.is_girth), ("94.2", true));
}

#[test]
fn a_height_comes_from_a_clinometer_on_either_scale() {
    let mut day = Day::new(BY_DIAMETER);
    // 20 (tan 45° + tan 5°), 20 (tan 50° − tan 10°), and 110% of 20 m.
    day.save("30", "", |stem| sight(stem, ["20", "45", "-5"])).unwrap();
    day.save("30", "", |stem| sight(stem, ["20", "50", "10"])).unwrap();
    let in_percent = |stem: &mut StemEntry| {
        sight(stem, ["20", "100", "-10"]);
        stem.sighted_in = SlopeUnit::Percent;
    };
    day.save("30", "", in_percent).unwrap();
    assert_eq!(day.stored("height_m"), ["21.75", "20.31", "22"]);
    assert_eq!(day.stored("sighted_top_deg"), ["45", "50", "45"]);

    let mut refusal = |readings| day.save("30", "", |stem| sight(stem, readings)).unwrap_err();
    assert_eq!(refusal(["", "45", "-5"]), Refusal::Needed { field: "sighted_from_m" });
    assert_eq!(refusal(["20", "5", "45"]), Refusal::Below { field: "sighted_top_deg", value: 5.0, limit: 45.0 });
    assert_eq!(refusal(["20", "95", "0"]), Refusal::Above { field: "sighted_top_deg", value: 95.0, limit: 89.0 });
}

#[test]
fn the_stems_of_a_fork_share_a_tree_and_are_weighed_apart() {
    let mut day = Day::new(BY_DIAMETER);
    day.save("30", "", |stem| stem.species = "Shorea balangeran".into()).unwrap();
    for dbh_cm in ["22", "12"] {
        let fork = day.tally().fork.unwrap();
        day.save(dbh_cm, "", |stem| (stem.tag, stem.species, stem.tree) = (fork.tag, fork.species, fork.tree)).unwrap();
    }
    day.save("25", "", |_| {}).unwrap();
    assert_eq!(day.stems(), ["1: 30", "1b: 22", "1c: 12", "2: 25"]);
    assert_eq!(day.stored("tree"), ["1", "1", "1", ""]);
    assert_eq!(day.stored("species")[2], "Shorea balangeran");
    day.assert_biomass(wet_forest_t_ha(&[30.0, 22.0, 12.0, 25.0]));
    (0..3).for_each(|_| day.crew.undo(day.visit).unwrap());
    assert_eq!(day.stored("tree"), [""]);
}

#[test]
fn the_unlikely_is_written_only_with_a_reason_which_is_kept_beside_it() {
    let mut day = Day::new(BY_DIAMETER);
    day.save("30", "", |_| {}).unwrap();
    let before = day.crew.status().unwrap();
    assert_eq!(day.save("314", " ", |_| {}), Ok(vec![Query::MaybeGirth { typed_cm: 314.0, dbh_cm: 99.9 }]));
    assert_eq!(day.save("25", "", |stem| stem.tag = "1".into()), Ok(vec![Query::RepeatedTag { tag: "1".into() }]));
    for height_m in ["2.5", "90"] {
        let queries = day.save("30", "", |stem| stem.height_m = height_m.into()).unwrap();
        assert!(matches!(queries[..], [Query::HeightAtOdds { .. }]), "{queries:?}");
    }
    assert_eq!(day.crew.status().unwrap(), before);

    day.save("25", "two plates", |stem| stem.tag = "1".into()).unwrap();
    let snag = |stem: &mut StemEntry| (stem.height_m, stem.status) = ("2.5".into(), StemStatus::DeadLargeBranches);
    assert_eq!(day.save("30", "", snag), Ok(vec![]));
    assert_eq!(day.stems(), ["1: 30", "1 (2): 25", "2: 30"]);
    assert_eq!(day.stored("confirmed_because"), ["", "repeated_tag: two plates", ""]);
}

#[test]
fn a_reason_outlives_a_new_note_but_not_a_new_diameter() {
    let mut day = Day::new(BY_DIAMETER);
    day.save("314", "a fig", |_| {}).unwrap();
    let stem = day.tally().stems[0].id;
    for (dbh_cm, kept) in [("314", "maybe_girth: a fig"), ("31.4", "")] {
        day.crew.begin_correction(day.visit, stem).unwrap();
        assert_eq!(day.save(dbh_cm, "", |stem| stem.note = "leans".into()), Ok(vec![]));
        assert_eq!(day.stored("confirmed_because"), [kept]);
    }
}

#[test]
fn what_a_methodology_asks_of_a_stem_is_checked_and_stored() {
    let mut day = Day::new(BY_DIAMETER);
    assert!(day.tally().declared.is_empty());
    hand_down_under(&day.folder, "ar-am0004");
    assert_eq!(Vec::from_iter(day.tally().declared.into_iter().map(|it| it.name)), ["origin", "cleared"]);
    let mut of_origin = |origin: &str| day.save("30", "", |it| it.declared = [("origin".into(), origin.into())].into());
    assert!(matches!(of_origin("wild"), Err(Refusal::InColumn { column, .. }) if column == "origin"));
    of_origin("pre_existing").unwrap();
    day.save("12", "", |_| {}).unwrap();
    assert_eq!(day.stored("origin"), ["pre_existing", ""]);
}

#[test]
fn the_running_stock_is_what_a_fresh_reading_gives_whenever_it_says_that_it_is_settled() {
    let mut day = Day::new("equation = \"chave-2014\"\nheight_model = \"log1\"");
    let (mut settled, mut unsettled) = (0, 0);
    for index in 0..60 {
        let (mut entry, dbh_cm) = (day.crew.quick_tally(day.visit, 0).unwrap().draft.entry, 6 + index * 37 % 70);
        entry.dbh_cm = dbh_cm.to_string();
        if index < 20 || index % 7 == 0 {
            entry.height_m = (f64::from(20 + index % 3) / 10.0 * f64::from(dbh_cm).powf(0.7)).to_string();
        }
        day.crew.save_stem(day.visit, None, &entry, "").unwrap();
        let quick = day.crew.quick_tally(day.visit, 0).unwrap();
        let fresh = standbook_field::crew::Crew::open(day.folder.path()).unwrap().tally(day.visit, 0).unwrap().stock;
        let shown = if quick.is_settled { quick.stock } else { day.tally().stock };
        *(if quick.is_settled { &mut settled } else { &mut unsettled }) += 1;
        match (shown, fresh) {
            (Stock::Known { agb_t_ha: shown, .. }, Stock::Known { agb_t_ha: fresh, .. }) => {
                assert!((shown - fresh).abs() < 1e-9 * fresh, "stem {index}: {shown} is not {fresh}");
            }
            (shown, fresh) => assert_eq!(shown, fresh),
        }
    }
    assert!(settled > 20 && unsettled > 4, "{settled} and {unsettled}");
}
