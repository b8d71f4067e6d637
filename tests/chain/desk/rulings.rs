//! Approving, sending back and rejecting.

use super::{Desk, each, route_of, ruling_on};
use crate::camp::{PLOT, stems};
use serde_json::json;
use standbook_field::crew::Crew;

#[test]
fn a_question_reaches_only_its_crew_and_the_answer_comes_back() {
    let (camp, desk) = Desk::with(&["one", "two"]);
    camp.deliver("one", &[PLOT, ("trees.csv", &stems(1..3))]);
    camp.deliver("two", &[("plots.csv", "plot,campaign,stratum\nB1,2026,swamp\n")]);
    let visit = desk.record("plots", "A1");
    desk.is_refused("/rulings", &ruling_on(&visit, "send_back", " "), "no_reason");
    desk.rule(&visit, "send_back", "Is tag 2 a girth?");
    assert_eq!(desk.get(&route_of(&visit))["review"], "queried");

    camp.ok("sync two --once");
    assert_eq!(Crew::open(&camp.path("two")).unwrap().questions().unwrap(), []);
    std::fs::write(camp.path("down"), desk.download("/bundles")).unwrap();
    camp.ok("device import one down");
    let mut crew = Crew::open(&camp.path("one")).unwrap();
    let asked = crew.questions().unwrap().remove(0);
    assert_eq!([&asked.sent_back.remark, &asked.sent_back.by, &asked.key[0]], ["Is tag 2 a girth?", "ana", "A1"]);
    crew.answer_question(asked.sent_back.id, "No, a diameter.").unwrap();
    camp.ok("sync one --once");

    let answered = desk.get(&route_of(&visit));
    assert_eq!(answered["review"], "answered");
    assert_eq!(each(&answered["history"], "remark"), json!([null, "Is tag 2 a girth?", "No, a diameter."]));
    desk.rule(&answered, "approve", "");
    camp.ok("sync one --once");
    assert_eq!(crew.questions().unwrap(), []);
    assert_eq!(desk.get("")["unreviewed"], 1);
}

#[test]
fn an_approval_covers_only_what_was_shown() {
    let (camp, desk) = Desk::with(&["one"]);
    camp.deliver("one", &[PLOT, ("trees.csv", &stems(1..3))]);
    let (shown, revision) = (desk.record("plots", "A1"), desk.get("/fieldwork")["revision"].clone());
    camp.deliver("one", &[("trees.csv", &stems(3..4))]);
    desk.is_refused("/rulings", &ruling_on(&shown, "approve", ""), "overtaken");
    assert_eq!(desk.get("")["stems"], 3);
    desk.is_refused("/approvals", &json!({ "revision": revision }), "overtaken");

    let approved = desk.post("/approvals", &json!({ "revision": desk.get("/fieldwork")["revision"] }));
    assert_eq!((&approved["records"], &desk.get("")["unreviewed"]), (&json!(1), &json!(0)));
    camp.deliver("one", &[("trees.csv", &stems(4..5))]);
    let work = desk.get("/fieldwork");
    assert_eq!([&work["items"][0]["state"], &work["items"][0]["changed"]], [&json!("unreviewed"), &json!(true)]);
    assert_eq!((&work["plain"], &desk.get("")["unreviewed"]), (&json!(0), &json!(1)));
}

#[test]
fn a_rejected_visit_leaves_the_result_and_the_export_until_it_is_reopened() {
    let (camp, desk) = Desk::with(&["one"]);
    let visits = "plot,campaign,stratum\nA1,2026,swamp\nB1,2026,swamp\n";
    camp.deliver("one", &[("plots.csv", visits), ("trees.csv", &(stems(1..3) + "B1,2026,9,20\n"))]);
    let visit = desk.record("plots", "B1");
    desk.rule(&visit, "reject", "Outside the stratum");
    assert_eq!((desk.get("")["stems"].as_u64(), camp.exported("trees.csv")), (Some(2), stems(1..3)));
    assert_eq!(desk.get("/rejected")[0]["ruling"]["remark"], "Outside the stratum");
    camp.ok("sync one --once");
    assert!(Crew::open(&camp.path("one")).unwrap().questions().unwrap()[0].sent_back.rejected);

    desk.rule(&visit, "reopen", "");
    assert_eq!(camp.exported("trees.csv"), stems(1..3) + "B1,2026,9,20\n");
    desk.is_refused("/rulings", &ruling_on(&desk.record("strata", ""), "reject", "No"), "only what crews record");
}

#[test]
fn a_rejected_visit_stays_out_of_an_import_and_its_plot_can_be_measured_anew() {
    let (camp, desk) = Desk::with(&["one"]);
    let sheets = [PLOT, ("trees.csv", &stems(1..3))];
    camp.deliver("one", &sheets);
    desk.rule(&desk.record("plots", "A1"), "reject", "The wrong stake");
    camp.write("again", &sheets);
    assert!(camp.ok("central import central again").contains(" 0 added"));

    camp.ok("sync one --once");
    let mut crew = Crew::open(&camp.path("one")).unwrap();
    let mut entry = crew.project().unwrap().unwrap().next_visit;
    (entry.plot, entry.campaign) = ("a1".into(), "2026".into());
    let visit = crew.open_visit(&entry).unwrap();
    assert_eq!((visit.plot.as_str(), visit.stems), ("A1", 0));
    let mut stem = crew.tally(visit.id, 0).unwrap().draft.entry;
    stem.dbh_cm = "33".into();
    crew.add_stem(visit.id, &stem).unwrap();
    camp.ok("sync one --once");
    assert_eq!(camp.exported("trees.csv"), "plot,campaign,tag,dbh_cm,status\nA1,2026,1,33,live\n");
    assert_eq!(desk.get("/rejected").as_array().unwrap().len(), 1);
}

#[test]
fn a_rejected_submission_stays_out_of_the_next_export_from_odk() {
    let (camp, desk) = Desk::with(&[]);
    camp.write("odk", &[("honey.csv", "today,hives,KEY\n2026-03-01,3,uuid:a\n")]);
    camp.ok("form import central odk/honey.csv");
    desk.rule(&desk.record("form_responses", ""), "reject", "A trial");
    camp.write("odk", &[("honey.csv", "today,hives,KEY\n2026-03-01,3,uuid:a\n2026-03-02,5,uuid:b\n")]);
    assert!(camp.ok("form import central odk/honey.csv").contains("1 imported"));
    assert!(!camp.exported("form_responses.csv").contains("uuid:a"));
}

#[test]
fn an_approval_keeps_the_figures_but_hides_no_change_that_came_with_it() {
    let (camp, desk) = Desk::with(&["one"]);
    let visits = "plot,campaign,stratum\nA1,2026,swamp\nB1,2026,swamp\n";
    camp.deliver("one", &[("plots.csv", visits), ("trees.csv", &(stems(1..3) + "B1,2026,9,20\n"))]);
    let [first, second] = ["A1", "B1"].map(|plot| desk.record("plots", plot));
    let before = desk.get("/uncertainty");
    desk.rule(&first, "approve", "");
    let (after, result) = (desk.get("/uncertainty"), desk.get(""));
    assert_ne!(after["revision"], before["revision"]);
    assert_eq!([&after["revision"], &after["review"]], [&result["revision"], &before["review"]]);
    assert_eq!([&result["unreviewed"], &result["stems"]], [1, 3]);

    camp.deliver("one", &[("trees.csv", &stems(3..4))]);
    desk.rule(&second, "approve", "");
    assert_eq!(desk.get("")["stems"], 4);
    assert!(desk.get("/uncertainty")["review"]["value"].as_f64() > before["review"]["value"].as_f64());
}
