use super::{BY_DIAMETER, Day, visit, wet_forest_t_ha};
use standbook_field::crew::{Lack, Progress, Query, Refusal, StemStatus};

/// Four years after a visit with four live stems, a dead one and a fallen one.
fn revisit() -> Day {
    let mut day = Day::new(BY_DIAMETER);
    day.add("20.6", |stem| stem.species = "Shorea balangeran".into());
    day.add("40", |stem| stem.pom_height_m = "2.5".into());
    day.add("12", |_| {});
    day.add("25", |_| {});
    day.add("33", |stem| stem.status = StemStatus::DeadWithBranches);
    day.add("", |stem| stem.status = StemStatus::Fallen);
    day.crew.complete_visit(day.visit, "", "").unwrap();
    let mut again = visit("P1");
    (again.campaign, again.date) = ("2030".into(), "2030-03-14".into());
    day.visit = day.crew.open_visit(&again).unwrap().id;
    day
}

fn awaited(day: &mut Day) -> Vec<String> {
    day.tally().revisit.unwrap().next.into_iter().map(|stem| stem.tag).collect()
}

#[test]
fn a_revisit_leads_through_last_times_standing_stems_and_comes_round_to_those_passed_over() {
    let mut day = revisit();
    assert_eq!(awaited(&mut day), ["1", "2", "3", "4", "5"]);
    let entry = day.tally().draft.entry;
    assert_eq!(day.crew.hint(day.visit, &entry).unwrap().earlier.unwrap().dbh_cm, Some(20.6));
    day.save("22", "", |_| {}).unwrap();
    day.save("13", "", |stem| stem.tag = "3".into()).unwrap();
    assert_eq!(awaited(&mut day), ["4", "5", "2"]);
    day.save("41", "", |stem| stem.tag = "2".into()).unwrap();
    assert_eq!(day.stored("species"), ["Shorea balangeran", "", ""]);
    assert_eq!(day.stored("pom_height_m"), ["", "", "2.5"]);
    assert_eq!(day.tally().revisit.unwrap().new_tag, "7");
    day.crew.undo(day.visit).unwrap();
    assert_eq!(awaited(&mut day), ["4", "5", "2"]);
}

#[test]
fn a_change_that_trees_do_not_make_is_queried() {
    let mut day = revisit();
    let mut queried = |tag: &str, dbh_cm, pom_height_m: &str| {
        let queries = day.save(dbh_cm, "", |stem| (stem.tag, stem.pom_height_m) = (tag.into(), pom_height_m.into()));
        queries.unwrap().pop()
    };
    assert_eq!(queried("1", "20", ""), Some(Query::Shrunk { from_cm: 20.6, to_cm: 20.0 }));
    assert_eq!(queried("1", "36.7", ""), Some(Query::GrewFast { from_cm: 20.6, to_cm: 36.7, years: 4.0 }));
    assert_eq!(queried("1", "69", ""), Some(Query::MaybeGirth { typed_cm: 69.0, dbh_cm: 22.0 }));
    assert_eq!(queried("2", "38", "3.5"), Some(Query::PointMoved { from_m: 2.5, to_m: 3.5 }));
    assert_eq!(queried("5", "33", ""), Some(Query::AliveAgain));
    assert_eq!(queried("7", "45", ""), Some(Query::LargeRecruit { dbh_cm: 45.0 }));
    // The limits themselves pass, and so does a stem that has only just grown into the large nest.
    assert_eq!([queried("1", "20.1", ""), queried("4", "41", ""), queried("7", "21", "")], [None, None, None]);
    assert_eq!(day.stems(), ["1: 20.1", "4: 41", "7: 21"]);
}

#[test]
fn a_revisit_closes_only_once_each_stem_has_a_fate() {
    let mut day = revisit();
    day.save("22.6", "", |_| {}).unwrap();
    day.save("38", "", |stem| (stem.pom_height_m, stem.old_pom_dbh_cm) = ("3.5".into(), "44".into())).unwrap();
    let retag =
        |day: &mut Day, tag: &str| day.save("15", "", |it| (it.tag, it.replaces_tag) = (tag.into(), "3".into()));
    assert_eq!(retag(&mut day, "90"), Ok(vec![]));
    assert_eq!(retag(&mut day, "91"), Err(Refusal::NotAwaited { tag: "3".into() }));
    for tag in ["7", "8"] {
        day.save("6", "", |stem| stem.tag = tag.into()).unwrap();
    }
    assert_eq!(day.crew.closing(day.visit).unwrap().lacks[0], Lack::Fates { count: 2 });
    assert_eq!(day.crew.complete_visit(day.visit, "", " "), Err(Refusal::FatesWanted { count: 2 }));

    day.crew.complete_visit(day.visit, "", "landslide").unwrap();
    assert_eq!(day.stored("status")[5..], ["missing", "missing"]);
    assert_eq!(day.stored("note")[5..], ["landslide", "landslide"]);
    let change = day.crew.closing(day.visit).unwrap().dynamics.unwrap();
    assert_eq!((change.survivors, change.died, change.recruits), (3, 1, 2));
    // 2, 4 and 3 cm in four years, the second at its old point.
    let rates = [change.growth_cm_yr, change.mortality_per_yr, change.recruitment_per_yr];
    for (rate, expected) in rates.into_iter().zip([0.75, (4.0_f64 / 3.0).ln() / 4.0, (5.0_f64 / 3.0).ln() / 4.0]) {
        assert!((rate.unwrap() - expected).abs() < 1e-12, "{rates:?}");
    }
}

#[test]
fn a_blind_check_sees_nothing_of_the_visit_that_it_checks() {
    let mut day = Day::new(BY_DIAMETER);
    day.add("30", |_| {});
    day.crew.complete_visit(day.visit, "", "").unwrap();
    let (checked, mut check) = (day.visit, visit("P1"));
    (check.plot, check.checks_campaign) = ("P2".into(), Some("2026".into()));
    assert_eq!(day.crew.open_visit(&check), Err(Refusal::ChecksItself));
    (check.plot, check.campaign, check.date) = ("P1".into(), "check".into(), "2026-03-20".into());
    day.visit = day.crew.open_visit(&check).unwrap().id;

    assert_eq!(day.crew.tally(checked, 9), Err(Refusal::BeingChecked));
    assert_eq!(day.crew.worksheet("stumps", Some(checked)), Err(Refusal::BeingChecked));
    let entry = day.tally().draft.entry;
    assert_eq!((day.tally().revisit, day.crew.hint(day.visit, &entry).unwrap().earlier), (None, None));
    assert_eq!(day.save("21", "", |_| {}), Ok(vec![]));
    let closing = day.crew.closing(day.visit).unwrap();
    assert_eq!((closing.stratum, closing.dynamics), (None, None));
    day.crew.complete_visit(day.visit, "", "").unwrap();
    assert_eq!(day.crew.tally(checked, 9).unwrap().stems[0].dbh_cm, Some(30.0));
}

#[test]
fn closing_lists_what_is_missing_and_sets_the_plot_beside_the_complete_ones_of_its_stratum() {
    let mut day = Day::new(BY_DIAMETER);
    for (plot, dbh_cm, progress) in
        [("P2", "90", Progress::InProgress), ("P3", "30", Progress::Complete), ("P4", "45", Progress::Complete)]
    {
        let other = day.crew.open_visit(&visit(plot)).unwrap().id;
        let own = std::mem::replace(&mut day.visit, other);
        day.add(dbh_cm, |_| {});
        day.record("stumps", Some(other), "diameter_cm=30 height_m=1").unwrap();
        day.crew.set_progress(other, progress, "").unwrap();
        day.visit = own;
    }
    day.add("35", |_| {});
    day.add("150", |stem| stem.species = "Ficus".into());
    day.record("clip_samples", Some(day.visit), "pool=litter frame_area_m2=1 wet_mass_g=9 subsample_wet_g=9").unwrap();
    let mut draft = day.tally().draft;
    draft.entry.dbh_cm = "1".into();
    day.crew.keep_draft(day.visit, &draft).unwrap();

    let closing = day.crew.closing(day.visit).unwrap();
    let (flagged, species) = (Lack::Flagged { count: 1 }, Lack::Species { count: 1 });
    let stumps = Lack::Samples { kind: "stumps".into() };
    assert_eq!(closing.lacks, [Lack::UnsavedStem, Lack::Position, flagged, species, stumps]);
    assert_eq!(closing.stems_per_ha, [0.0, 0.0, 0.0, 10.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 10.0]);
    let stratum = closing.stratum.unwrap();
    assert_eq!((stratum.plots, &stratum.stems_per_ha[3..5]), (2, &[5.0, 5.0][..]));
    assert!((stratum.agb_t_ha - wet_forest_t_ha(&[30.0, 45.0]) / 2.0).abs() < 1e-9);
}
