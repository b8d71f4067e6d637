//! Listing and settling clashes, and what the crew hears of it.

use crate::camp::{Camp, PLOT, stems};
use standbook_field::Device;
use standbook_field::crew::Crew;
use standbook_records::changes::{Action, Change, Field};
use standbook_sync::protocol::{LOG_ROUTE, Request};
use standbook_sync::{Replica, Segment};

fn stem(columns: &str, values: &str) -> String {
    format!("plot,campaign,tag,{columns}\nA1,2026,1,{values}\n")
}

impl Camp {
    fn with_synced_stems(tags: std::ops::Range<usize>) -> Camp {
        let camp = Camp::serving();
        camp.join("tablet");
        camp.record_stems("tablet", tags);
        camp.ok("sync tablet --once");
        camp
    }

    fn edit_at_central(&self, file: &str, text: &str, options: &str) {
        self.write("office", &[(file, text)]);
        self.ok(&format!("central import central office/{file} {options}"));
    }

    /// The id of the one clash, which has some cause, and the number of its choice that says something.
    #[track_caller]
    fn only_clash(&self, cause: &str, saying: &str) -> (String, usize) {
        let clashes = self.json("central clashes central");
        let [clash] = clashes.as_array().unwrap().as_slice() else { panic!("{clashes}") };
        assert_eq!(clash["cause"], cause);
        let choice = clash["choices"].as_array().unwrap().iter().position(|it| it.as_str().unwrap().contains(saying));
        (clash["id"].as_str().unwrap().to_owned(), choice.unwrap() + 1)
    }

    #[track_caller]
    fn settle(&self, cause: &str, saying: &str) {
        let (id, choice) = self.only_clash(cause, saying);
        assert!(self.ok(&format!("central settle central {id} --choose {choice}")).ends_with("Clashes left: 0.\n"));
    }

    /// A column of a device's stems.
    fn on_device(&self, device: &str, column: &str) -> Vec<String> {
        let stems = Device::open(&self.path(device)).unwrap().list("trees").unwrap();
        stems.iter().map(|stem| stem.cell(column).to_string()).collect()
    }
}

#[test]
fn a_coordinators_corrections_reach_the_crew_and_its_next_edit_does_not_clash() {
    let mut camp = Camp::with_synced_stems(1..3);
    camp.ok("central backup central backup");
    camp.edit_at_central("trees.csv", &stem("dbh_cm", "21"), "--replace");
    camp.ok("sync tablet --once");
    assert_eq!(camp.on_device("tablet", "dbh_cm"), ["21"]);
    assert_eq!(camp.json("device status tablet")["records"]["trees"], 1);
    camp.record("tablet", &[("trees.csv", &stem("dbh_cm", "22"))]);
    camp.ok("sync tablet --once");
    assert_eq!(camp.exported("trees.csv"), stem("dbh_cm", "22"));
    assert_eq!(camp.ok("central clashes central"), "There are no clashes.\n");

    camp.restore("backup");
    camp.ok("sync tablet --once");
    assert_eq!(camp.on_device("tablet", "dbh_cm"), ["22", "79.5"]);
    assert_eq!(camp.exported("trees.csv"), stem("dbh_cm", "22") + "A1,2026,2,79.5\n");
    assert_eq!(camp.ok("central clashes central"), "There are no clashes.\n");
}

#[test]
fn a_sheet_that_is_imported_again_does_not_undo_the_coordinators_work() {
    let camp = Camp::serving();
    camp.join("tablet");
    let sheet = |rows: &str| format!("plot,campaign,tag,dbh_cm,height_m\n{rows}");
    let first = "A1,2026,1,10,8\nA1,2026,2,20,\nA1,2026,3,30,\n";
    camp.record("tablet", &[PLOT, ("trees.csv", &sheet(first))]);
    camp.ok("sync tablet --once");
    camp.edit_at_central("trees.csv", &sheet("A1,2026,1,12.5,8\nA1,2026,2,20,\n"), "--amend");
    camp.ok("sync tablet --once");

    let second = first.replace("10,8", "10,9") + "A1,2026,4,40,\n";
    camp.record("tablet", &[PLOT, ("trees.csv", &sheet(&second))]);
    camp.ok("sync tablet --once");
    assert_eq!(camp.exported("trees.csv"), sheet("A1,2026,1,12.5,9\nA1,2026,2,20,\nA1,2026,4,40,\n"));
}

#[test]
fn a_plot_that_the_coordinator_renamed_is_not_imported_a_second_time() {
    let camp = Camp::with_synced_stems(1..4);
    camp.join("other");
    camp.record_stems("other", 1..3);
    camp.ok("sync other --once");
    let (id, _) = camp.only_clash("same_key", "");
    camp.ok(&format!("central settle central {id} --set plot=A2"));
    camp.ok("sync other --once");
    camp.record_stems("other", 1..3);
    assert_eq!(camp.waiting("other"), 0);
    camp.write("edited", &[("trees.csv", &stem("dbh_cm", "55"))]);
    camp.fails("device import other edited", &["renamed or removed", "--add"]);
}

#[test]
fn of_two_values_the_coordinator_chooses_either_or_a_third() {
    let camp = Camp::with_synced_stems(1..2);
    let clash = |office: &str, crew: &str| {
        camp.edit_at_central("trees.csv", &stem("dbh_cm", office), "");
        camp.record("tablet", &[("trees.csv", &stem("dbh_cm", crew))]);
        let (_, _, warnings) = camp.run("sync tablet --once");
        assert!(warnings.contains("at central, trees, plot A1, campaign 2026, tag 1: dbh_cm was set"), "{warnings}");
    };
    let is_everywhere = |value: &str| {
        assert_eq!(camp.run("sync tablet --once").2, "");
        assert_eq!(
            (camp.exported("trees.csv"), camp.on_device("tablet", "dbh_cm")),
            (stem("dbh_cm", value), vec![value.into()])
        );
    };
    clash("21", "22");
    camp.settle("same_field", "the coordinator");
    is_everywhere("21");
    clash("23", "24");
    camp.settle("same_field", "crew tablet");
    is_everywhere("24");
    clash("25", "26");
    let (id, _) = camp.only_clash("same_field", "");
    camp.fails(&format!("central settle central {id} --choose 3"), &["from 1 to 2"]);
    camp.fails(
        &format!("central settle central {id} --set dbh_cm=-4 --set dbh=3 --set plot=B"),
        &["dbh_cm", "no such column", "belongs to"],
    );
    camp.ok(&format!("central settle central {id} --set dbh_cm=25.5"));
    camp.fails(&format!("central settle central {id} --choose 1"), &["there is no clash"]);
    is_everywhere("25.5");
}

#[test]
fn a_visit_that_was_edited_and_removed_is_kept_with_its_stems_or_removed() {
    for (saying, stems_left) in [("keep", 2), ("remove the", 0)] {
        let camp = Camp::with_synced_stems(0..3);
        camp.edit_at_central("plots.csv", "plot,campaign,stratum,note\nA1,2026,swamp,checked\n", "");
        let mut device = Device::open(&camp.path("tablet")).unwrap();
        let (stem, visit) = (device.list("trees").unwrap()[0].id, device.list("plots").unwrap()[0].id);
        device.write(|writer| writer.remove(stem).and_then(|()| writer.remove(visit))).unwrap();
        camp.ok("sync tablet --once");
        assert!(camp.json("central status central")["records"]["plots"].is_null(), "it would count with no stems");
        camp.settle("edited_and_removed", saying);
        camp.ok("sync tablet --once");
        let records = camp.json("central status central")["records"].clone();
        assert_eq!((records["trees"].as_u64().unwrap_or(0), records["plots"].is_null()), (stems_left, stems_left == 0));
        assert_eq!(camp.on_device("tablet", "tag").len() as u64, stems_left);
    }
}

#[test]
fn of_two_crews_at_one_plot_both_hear_and_the_coordinator_keeps_either_or_both() {
    for keeps_both in [false, true] {
        let camp = Camp::with_synced_stems(0..2);
        camp.join("south");
        camp.record_stems("south", 10..15);
        for crew in ["south", "tablet"] {
            assert!(camp.run(&format!("sync {crew} --once --clashes")).2.contains("recorded twice"));
        }
        assert_eq!(camp.exported("trees.csv"), stems(10..15));
        if keeps_both {
            camp.ok(&format!("central settle central {} --set plot=A2", camp.only_clash("same_key", "").0));
            camp.ok("sync tablet --once");
            assert_eq!(camp.on_device("tablet", "plot"), ["A2", "A2"]);
            assert_eq!(camp.exported("trees.csv").lines().count(), 8);
        } else {
            camp.settle("same_key", "crew tablet");
            camp.ok("sync south --once");
            assert_eq!((camp.exported("trees.csv"), camp.on_device("south", "tag")), (stems(0..2), vec![]));
        }
    }
}

#[test]
fn one_tag_on_two_branches_counts_once_until_it_is_renamed() {
    let camp = Camp::with_synced_stems(0..1);
    camp.copy("tablet", "twin");
    for (device, dbh_cm) in [("tablet", "30"), ("twin", "40")] {
        camp.record(device, &[("trees.csv", &stem("dbh_cm", dbh_cm))]);
        camp.ok(&format!("sync {device} --once"));
    }
    assert!(camp.run("sync tablet --once --clashes").2.contains("cloned or restored"));
    assert_eq!(camp.json("central status central")["records"]["trees"], 2);
    camp.ok(&format!("central settle central {} --set tag=1b", camp.only_clash("same_key", "").0));
    assert_eq!(camp.json("central status central")["records"]["trees"], 3);
}

#[test]
fn a_stem_added_to_a_removed_visit_brings_it_back_if_the_coordinator_says_so() {
    let camp = Camp::with_synced_stems(0..2);
    camp.edit_at_central("plots.csv", &PLOT.1.replace("A1", "B1"), "--replace");
    camp.record_stems("tablet", 2..3);
    camp.ok("sync tablet --once");
    camp.settle("no_parent", "bring back");
    assert_eq!(camp.exported("trees.csv"), stems(0..3));
}

#[test]
fn a_bad_record_blocks_nothing_and_is_shown_at_both_ends() {
    let camp = Camp::with_synced_stems(0..1);
    // This device has an older set-up, under which a diameter has no rules.
    let mut device = Device::open(&camp.path("tablet")).unwrap();
    let (mut setup, progress) = ((*device.setup().unwrap()).clone(), device.progress().unwrap());
    let schema = serde_json::to_string(&setup.schema).unwrap().replace("\"dbh_cm\"", "\"girth_cm\"");
    setup.schema = serde_json::from_str(&schema).unwrap();
    device.finish(progress.confirmed, Some(&setup.pack())).unwrap();
    let visit = device.list("plots").unwrap()[0].id;
    let values = [("tag", "1".into()), ("girth_cm", 20.0.into()), ("dbh_cm", "wide".into())];
    device.write(|writer| writer.create("trees", Some(visit), &values.map(|(a, b)| (a.to_owned(), b)).into())).unwrap();
    camp.ok("sync tablet --once");
    camp.record("tablet", &[("trees.csv", &stems(2..3))]);
    assert!(camp.run("sync tablet --once --clashes").2.contains("tag 1: the record is set apart"));
    assert!(camp.ok("device status tablet").contains("tag 1: the record is set apart"));
    assert_eq!(camp.exported("trees.csv").lines().count(), 3);
    assert!(camp.read("export/set_apart/trees.csv").contains("wide"));
    camp.ok(&format!("central settle central {} --set dbh_cm=20", camp.only_clash("invalid", "").0));
    camp.ok("sync tablet --once");
    assert_eq!(camp.json("device status tablet")["clashes"], serde_json::json!([]));
}

#[test]
fn a_change_that_cannot_be_applied_can_be_dismissed() {
    let camp = Camp::with_synced_stems(0..1);
    let device = Device::open(&camp.path("tablet")).unwrap();
    let joined = device.membership().unwrap().unwrap();
    let mut change = Change::new(Action::Create, "strata", Default::default());
    change.fields.push(("stratum", Field::Text("mine")));
    let segment = Segment::sign(device.key(), joined.project, device.link(2).unwrap(), &[change.encode()]);
    let request = Request::sign(device.key(), joined.central, LOG_ROUTE, b"{}", &segment, &[]).unwrap();
    standbook_central::Central::open(&camp.path("central")).unwrap().answer(LOG_ROUTE, &request).unwrap();
    camp.settle("not_applied", "leave");
    assert_eq!(camp.exported("strata.csv"), "stratum,area_ha\nswamp,100\n");
}

#[test]
fn a_clock_that_is_years_off_changes_nothing_but_a_warning() {
    let camp = Camp::with_synced_stems(1..2);
    assert_eq!(camp.json("central status central")["wrong_clocks"], serde_json::json!([]));
    let mut device = Device::open(&camp.path("tablet")).unwrap();
    let id = device.list("trees").unwrap()[0].id;
    for (days, dbh_cm) in [(4000, 31.0), (-4000, 32.0)] {
        device.shift_clock(days * 86_400);
        device
            .write(|writer| writer.correct(id, &[("dbh_cm".to_owned(), Some(dbh_cm.into()))].into()).map(drop))
            .unwrap();
        standbook_sync::sync_once(&mut device, |_, _| {}).unwrap();
        assert_eq!(device.status().unwrap().clock_ahead_days, Some(days));
        assert!(camp.ok("device status tablet").contains("clock is 4000 days"));
        assert!(camp.ok("central status central").contains("its clock is wrong"));
        assert_eq!(camp.exported("trees.csv"), stem("dbh_cm", &dbh_cm.to_string()));
    }
    assert_eq!(camp.run("sync tablet --once").2, "");
}

#[test]
fn a_plot_typed_in_other_capitals_by_another_crew_clashes() {
    let camp = Camp::with_synced_stems(1..3);
    camp.join("other");
    camp.record("other", &[("plots.csv", "plot,campaign,stratum\na1,2026,swamp\n")]);
    camp.ok("sync other --once");
    camp.only_clash("same_key", "crew other");
    assert_eq!(camp.exported("plots.csv"), PLOT.1);
}

#[test]
fn an_undo_leaves_the_coordinators_later_work_standing() {
    let camp = Camp::serving();
    camp.join("tablet");
    let mut crew = Crew::open(&camp.path("tablet")).unwrap();
    let mut visit = crew.project().unwrap().unwrap().next_visit;
    (visit.plot, visit.campaign) = ("A1".into(), "2026".into());
    let visit = crew.open_visit(&visit).unwrap().id;
    let mut entry = crew.tally(visit, 0).unwrap().draft.entry;
    entry.dbh_cm = "215".into();
    let first = crew.add_stem(visit, &entry).unwrap();
    entry.note = "leans".into();
    crew.correct_stem(visit, first, &entry).unwrap();
    entry.tag = "2".into();
    crew.add_stem(visit, &entry).unwrap();
    camp.ok("sync tablet --once");
    camp.edit_at_central("trees.csv", &stem("dbh_cm", "21.5"), "--replace");
    camp.ok("sync tablet --once");

    (0..2).for_each(|_| crew.undo(visit).unwrap());
    assert_eq!(["dbh_cm", "note"].map(|column| camp.on_device("tablet", column)), [["21.5"], [""]]);
}
