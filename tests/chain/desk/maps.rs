//! A map job on central.

use super::Desk;
use crate::camp::Camp;
use serde_json::{Value, json};

/// The example parts shallow from medium peat at 150 cm.
fn peat_job() -> Value {
    let strata = [("levee", 0), ("shallow", 50), ("medium", 100), ("deep", 300)];
    let strata = strata.map(|(name, least_cm)| json!({ "name": name, "min_depth_cm": least_cm }));
    json!({ "tasks": ["peat"], "peat": { "cell_m": 500 }, "depth_strata": strata })
}

#[test]
fn a_job_moves_cores_between_strata_and_keeps_those_that_arrive_later() {
    let mut camp = Camp::empty();
    camp.copy(concat!(env!("CARGO_MANIFEST_DIR"), "/../../examples/vm0004"), "example");
    camp.ok("central init central --from example");
    let desk = Desk::open(&mut camp);
    camp.join("tablet");
    let run = || {
        desk.post("/map-job", &peat_job());
        json!({ "id": desk.get("/map-job")["results"]["id"] })
    };
    let before = run();
    camp.deliver("tablet", &[("peat_cores.csv", "core,latitude,longitude,peat_depth_cm\nLate,-2.6,113.1,410\n")]);
    desk.is_refused("/map-job/delivery", &before, "have changed since it was run");
    let (after, cores) = (run(), camp.exported("peat_cores.csv"));
    desk.is_refused("/map-job/delivery", &before, "has been run again");
    desk.post("/map-job/delivery", &after);
    desk.post("/map-job/delivery", &after);
    assert_eq!(desk.get("/map-job")["results"]["is_in_project"], true);

    let cores_now = camp.exported("peat_cores.csv");
    assert_eq!(cores_now.lines().count(), cores.lines().count());
    let line_of = |cores: &str, core: &str| cores.lines().find(|line| line.starts_with(core)).unwrap().to_owned();
    // It is 116 cm deep, and nothing else of it changes.
    assert_eq!(line_of(&cores_now, "T1-03,"), line_of(&cores, "T1-03,").replace("shallow", "medium"));
    assert!(line_of(&cores_now, "T1-03,").contains("medium") && line_of(&cores_now, "Late,").contains("deep"));
    assert_eq!(camp.exported("map_records.csv").matches("program,standbook").count(), 1);
}

#[test]
fn a_job_reads_only_what_was_uploaded_and_its_files_outlive_a_restart() {
    let (mut camp, desk) = Desk::with(&[]);
    let ring = [[113.90, -2.22], [113.91, -2.22], [113.91, -2.21], [113.90, -2.22]];
    let outline = json!({ "type": "Polygon", "coordinates": [ring] });
    // It is stored in parts of a mebibyte.
    let text = " ".repeat(2 << 20) + &outline.to_string();
    camp.write("elsewhere", &[("area.geojson", &text)]);
    let job = json!({ "tasks": ["boundaries"], "boundaries": { "file": camp.path("elsewhere/area.geojson") } });
    desk.is_refused("/map-job", &job, "it is not uploaded");
    desk.is_refused("/map-job/source?name=notes.docx", &outline, "reads no such file");

    assert_eq!(desk.send("/map-job/source?name=area.geojson", text.clone()).0, 200);
    camp.kill_central();
    let desk = Desk::open(&mut camp);
    assert_eq!(desk.get("/map-job")["files"], json!([{ "name": "area.geojson", "bytes": text.len() }]));
    assert_eq!(desk.get("/map-job/source?name=area.geojson")["measures"]["vertices"], 4);
}
