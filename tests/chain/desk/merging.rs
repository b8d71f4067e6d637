//! Clashes, corrections, species names, laboratory results and bundles.

use super::{Desk, each, route_of, text};
use crate::camp::{PLOT, stems};
use crate::photos::jpeg;
use serde_json::json;

#[test]
fn a_duplicate_is_shown_with_both_crews_and_the_chosen_side_counts() {
    let (camp, desk) = Desk::with(&["one", "two"]);
    camp.deliver("one", &[PLOT, ("trees.csv", &stems(1..4))]);
    camp.deliver("two", &[PLOT, ("trees.csv", &stems(5..6))]);
    let clash = desk.get("/clashes")["clashes"][0].clone();
    assert_eq!(each(&each(&clash["sides"], "change"), "crew"), json!(["one", "two"]));
    assert_eq!(each(&clash["sides"], "within"), json!([{ "trees": 3 }, { "trees": 1 }]));
    assert_eq!(desk.get("/records?set_apart=true")["paging"]["matching"], 1);

    let route = format!("/clashes/{}", text(&clash["id"]));
    desk.is_refused(&route, &json!({ "choice": 3 }), "no choice 3");
    desk.post(&route, &json!({ "choice": 2 }));
    desk.is_refused(&route, &json!({ "choice": 1 }), "overtaken");
    assert_eq!((camp.exported("trees.csv"), desk.get("/clashes")["open"].as_u64()), (stems(5..6), Some(0)));
}

#[test]
fn a_correction_needs_a_reason_and_a_possible_value_and_is_in_the_history() {
    let (camp, desk) = Desk::with(&["one"]);
    camp.deliver("one", &[PLOT, ("trees.csv", "plot,campaign,tag,dbh_cm\nA1,2026,1,310\n")]);
    let route = route_of(&desk.record("trees", ""));
    let correction =
        |column: &str, typed, reason| json!({ "version": 1, "values": { column: typed }, "reason": reason });
    for (column, typed, reason, saying) in [
        ("dbh_cm", "31", "", "no_reason"),
        ("dbh_cm", "-3", "Typo", "dbh_cm"),
        ("dbh_cm", "1,200", "Typo", "two ways"),
        ("dbh_cm", "NaN", "Typo", "not a number"),
        ("status", "asleep", "Typo", "status"),
        ("plot", "B1", "Typo", "belongs to"),
        ("colour", "red", "Typo", "no such column"),
    ] {
        desk.is_refused(&route, &correction(column, typed, reason), saying);
    }
    desk.post(&route, &correction("dbh_cm", "31,0", "The point was left out"));
    desk.is_refused(&route, &correction("dbh_cm", "32", "From an older page"), "overtaken");

    assert_eq!(camp.exported("trees.csv"), "plot,campaign,tag,dbh_cm\nA1,2026,1,31\n");
    let last = desk.get(&route)["history"][1].clone();
    assert_eq!([&last["person"], &last["remark"]], ["ana", "The point was left out"]);
    assert_eq!([&last["values"][0]["from"], &last["values"][0]["to"]], [310.0, 31.0]);
}

#[test]
fn correcting_a_reading_corrects_what_was_worked_out_from_it() {
    let (camp, desk) = Desk::with(&["one"]);
    let columns = "plot,campaign,tag,dbh_cm,height_m,taped_girth_cm,sighted_from_m,sighted_top_deg,sighted_base_deg";
    camp.deliver("one", &[PLOT, ("trees.csv", &format!("{columns}\nA1,2026,1,100,20,314.16,20,45,0\n"))]);
    let values = json!({ "taped_girth_cm": "157.08", "sighted_from_m": "25" });
    desk.post(&route_of(&desk.record("trees", "")), &json!({ "version": 1, "values": values, "reason": "Misread" }));
    assert!(camp.exported("trees.csv").contains("A1,2026,1,50,25,"));
}

#[test]
fn misspelt_and_local_names_are_mapped_in_bulk_and_remembered() {
    let (camp, desk) = Desk::with(&["one"]);
    camp.write("lists", &[("species.csv", "species\nGonystylus bancanus\nShorea uliginosa\n")]);
    camp.ok("central import central lists/species.csv");
    let named = |names: [&str; 3]| {
        let rows = names.iter().enumerate().map(|(tag, name)| format!("A1,2026,{tag},{name},20\n"));
        "plot,campaign,tag,species,dbh_cm\n".to_owned() + &rows.collect::<String>()
    };
    camp.deliver("one", &[PLOT, ("trees.csv", &named(["ramin", "Shorea uliginossa", "ramin"]))]);
    let names = desk.get("/species-names")["names"].clone();
    assert_eq!(
        (each(&names, "records"), each(&names, "suggestion")),
        (json!([2, 1]), json!([null, "Shorea uliginosa"]))
    );

    let names = json!({ "ramin": "gonystylus BANCANUS", "Shorea uliginossa": "Shorea uliginosa" });
    assert_eq!(desk.post("/species-names", &json!({ "names": names, "remember": true }))["records"], 3);
    assert_eq!(camp.exported("trees.csv"), named(["Gonystylus bancanus", "Shorea uliginosa", "Gonystylus bancanus"]));
    assert!(camp.read("export/species.csv").contains("Gonystylus bancanus,ramin\n"));
    assert_eq!(desk.get("/species-names")["unresolved"], 0);
}

#[test]
fn a_laboratorys_sheet_is_matched_by_bag_and_stored_whole_or_not_at_all() {
    let (camp, desk) = Desk::with(&["one"]);
    let samples =
        "core,top_cm,bottom_cm,volume_cm3,bag\nC1,0,20,200,007\nC1,20,40,200,8\nC1,40,60,200,9\nC1,60,80,200,9\n";
    camp.deliver("one", &[("peat_cores.csv", "core\nC1\n"), ("peat_samples.csv", samples)]);
    let read = |sheet: &str| desk.send("/laboratory/sheet?name=lab.csv", sheet);
    for (sheet, saying) in [("bag,dry_mass_g\n8,20\n8,21\n", "earlier row"), ("sack,mass\n8,20\n", "bag")] {
        let (status, answer) = read(sheet);
        assert!(status == 422 && answer.to_string().contains(saying), "{answer}");
    }
    let (_, reading) = read("bag;dry_mass_g\n7;21,5\n8;19,25\n9;20,5\n10;20,5\n");
    assert_eq!([&reading["unknown"], &reading["ambiguous"]], [&json!(["10"]), &json!(["9"])]);
    let [first, second] = [0, 1].map(|index| reading["changes"][index].clone());
    assert_eq!((&first[0]["bag"], &first[1]), (&json!("007"), &json!({ "dry_mass_g": 21.5 })));

    let [first, second] = [first, second].map(|change| text(&change[0]["record"]["id"]));
    let results = |mass| json!({ "results": { &first: { "dry_mass_g": "21.5" }, &second: { "dry_mass_g": mass } } });
    desk.is_refused("/laboratory", &results("-1"), "bag 8");
    assert_eq!(desk.get("/laboratory")["pending"], 4);
    desk.post("/laboratory", &results("19,25"));
    assert_eq!(desk.get("/laboratory")["pending"], 2);
    assert!(camp.exported("peat_samples.csv").contains("C1,0,20,200,21.5,007\nC1,20,40,200,19.25,8\n"));
}

#[test]
fn an_uploaded_bundle_brings_records_and_photos_and_a_revoked_devices_wait_in_quarantine() {
    let (camp, desk) = Desk::with(&["one"]);
    let upload = || {
        let _ = std::fs::remove_file(camp.path("up"));
        camp.ok("device bundle one up");
        desk.send("/bundles", std::fs::read(camp.path("up")).unwrap()).1
    };
    let picture = jpeg(3_000_000, 1);
    camp.record_stems("one", 1..3);
    camp.attach("one", "trees tag=1", &picture);
    assert_eq!(upload()["committed"][0][0], "one");
    let photo = text(&desk.record("plots", "")["photos"][0]["id"]);
    assert!(desk.download(&format!("/photos/{photo}")) == picture);
    assert_eq!(desk.send("/bundles", "plot,campaign\n").1["code"], "no_bundle");

    camp.ok("central revoke central one");
    camp.record_stems("one", 3..4);
    assert_eq!(upload()["quarantined"][0][0], "one");
    assert_eq!(camp.exported("trees.csv"), stems(1..3));
    let held = desk.get("/quarantine")[0].clone();
    let last = held["batches"].as_array().unwrap().last().unwrap();
    desk.post(&format!("/quarantine/{}", text(&held["device"])), &json!({ "last_batch": last["batch"] }));
    assert_eq!(camp.exported("trees.csv"), stems(1..4));
}
