//! Closing a monitoring period.

use super::{Desk, route_of};
use crate::camp::Camp;
use serde_json::{Value, json};

#[test]
fn a_closed_period_keeps_its_result_and_inputs_through_corrections_and_a_restart() {
    let mut camp = Camp::empty();
    camp.copy(concat!(env!("CARGO_MANIFEST_DIR"), "/../../examples/local-redd"), "example");
    camp.ok("central init central --from example");
    let desk = Desk::open(&mut camp);
    let period = |desk: &Desk, last_year| json!({ "revision": desk.get("")["revision"], "last_year": last_year });
    let before_review = period(&desk, 2022);
    desk.is_refused("/periods", &before_review, "provisional");
    desk.post("/approvals", &json!({ "revision": before_review["revision"] }));
    for item in desk.get("/fieldwork?state=unreviewed")["items"].as_array().unwrap() {
        desk.rule(&desk.get(&route_of(item)), "approve", "");
    }
    desk.is_refused("/periods", &before_review, "overtaken");
    desk.is_refused("/periods", &period(&desk, 2031), "not_ready");
    desk.post("/periods", &period(&desk, 2022));
    desk.is_refused("/periods", &period(&desk, 2021), "not_ready");

    let correction = json!({ "version": 1, "values": { "dbh_cm": "120" }, "reason": "Misread" });
    desk.post(&route_of(&desk.record("trees", "A1+shimbillo")), &correction);
    camp.kill_central();
    let desk = Desk::open(&mut camp);

    let expected: Value = serde_json::from_str(&camp.read("example/expected.json")).unwrap();
    let is_as_closed = |value: &Value| {
        (value.as_f64().unwrap() / expected["years"][0]["baseline_tco2e"].as_f64().unwrap() - 1.0).abs() < 1e-6
    };
    let periods = desk.get("/periods");
    let (closed, now) = (&periods["closed"][0][0], &periods["closed"][0][1]);
    assert!(is_as_closed(&closed["closing"]["result"]["years"][0][1]["baseline_tco2e"]));
    assert!(!is_as_closed(&now["years"][0][1]["baseline_tco2e"]));
    assert!(is_as_closed(&desk.get("/figure?name=year/2020/baseline_tco2e&period=2022")["value"]));
    assert_eq!([&closed["changed"], &closed["added"]], [1, 0]);
    assert_eq!((&closed["changes"][0][1]["remark"], &periods["open_years"]), (&json!("Misread"), &json!([2023, 2024])));

    std::fs::write(camp.path("closed.zip"), desk.download("/periods/2022/package")).unwrap();
    camp.ok("verify closed.zip");
    let mut package = zip::ZipArchive::new(std::fs::File::open(camp.path("closed.zip")).unwrap()).unwrap();
    let result: Value = serde_json::from_reader(package.by_name("result.json").unwrap()).unwrap();
    assert!(is_as_closed(&result["years"][0]["baseline_tco2e"]));
}
