//! How many plots, where they lie, who gets them, and how far the work has got.

use super::{Desk, each, in_query, text};
use crate::camp::Camp;
use serde_json::{Value, json};
use std::path::Path;

/// About 1.1 km square, with a lake in its middle.
pub(super) const SWAMP: &str = r#"{"type": "FeatureCollection", "features": [{"type": "Feature",
    "properties": {"stratum": "swamp"}, "geometry": {"type": "Polygon", "coordinates": [
    [[113, 0], [113.01, 0], [113.01, 0.01], [113, 0.01], [113, 0]],
    [[113.003, 0.003], [113.003, 0.007], [113.007, 0.007], [113.007, 0.003], [113.003, 0.003]]]}}]}"#;
const M_PER_DEGREE: f64 = 111_000.0;

fn outlined(devices: &[&str]) -> (Camp, Desk) {
    let (camp, desk) = Desk::with(devices);
    desk.upload("/outlines/strata?name=swamp.geojson", SWAMP);
    (camp, desk)
}

pub(super) fn layout(changes: Value) -> Value {
    let mut layout = json!({
        "campaign": "2026", "pattern": "random", "seed": 7, "apart_m": 80, "counts": { "swamp": 30 }, "crews": [],
        "store": false,
    });
    layout.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    layout
}

fn positions(plots: &Value) -> Vec<[f64; 2]> {
    let position = |plot: &Value| [plot["longitude"].as_f64().unwrap() - 113.0, plot["latitude"].as_f64().unwrap()];
    plots.as_array().unwrap().iter().map(position).collect()
}

#[test]
fn plots_needed_and_their_allocation_are_forestmangrs() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/data/stratified-inventory");
    let Ok(expected) = std::fs::read(folder.join("expected.json")) else {
        return eprintln!("skipped: there is no {}", folder.display());
    };
    let (expected, (_camp, desk)) = (serde_json::from_slice::<Value>(&expected).unwrap(), Desk::with(&[]));
    let mapping = json!({ "columns": { "stratum": { "from": ["STRATA"] }, "stock": { "from": ["VWB_m3ha"] } } });
    for inventory in ["pilot", "final"] {
        let file = std::fs::read(folder.join(format!("{inventory}.csv"))).unwrap();
        let mut strata = desk.upload(&format!("/plan/pilot?name=plots.csv&mapping={}", in_query(&mapping)), file);
        for (stratum, known) in
            strata.as_array_mut().unwrap().iter_mut().zip(expected[inventory]["strata"].as_array().unwrap())
        {
            stratum["area_ha"] = known["area_ha"].clone();
        }
        for (answer, plot_area_ha) in [("forestmangr_infinite", None), ("forestmangr_finite", Some(0.1))] {
            let question = json!({
                "strata": strata, "uncertainty_fraction": 0.05, "confidence_fraction": 0.95, "plot_area_ha": plot_area_ha,
            });
            let (wanted, known) =
                (desk.get(&format!("/plan/size?question={}", in_query(&question))), &expected[inventory][answer]);
            assert_eq!(wanted["total"], known["plots_needed_for_5pct"], "{inventory}, {answer}");
            assert_eq!(wanted["all_strata"], known["neyman_allocation"], "{inventory}, {answer}");
        }
    }
}

#[test]
fn a_seed_gives_the_same_plots_again_inside_the_stratum_and_apart() {
    let (_camp, desk) = outlined(&[]);
    for pattern in ["random", "grid"] {
        let lay_out = |seed: u32| desk.post("/plan/plots", &layout(json!({ "pattern": pattern, "seed": seed })));
        let plots = positions(&lay_out(7));
        // A grid keeps all of its nodes, so that it covers the ground evenly.
        assert!((30..=if pattern == "grid" { 40 } else { 30 }).contains(&plots.len()), "{pattern}: {}", plots.len());
        assert!(plots == positions(&lay_out(7)) && plots != positions(&lay_out(8)), "{pattern}");
        for (place, at) in plots.iter().enumerate() {
            let is_within = |from: f64, to: f64| at.iter().all(|degrees| (from..=to).contains(degrees));
            assert!(is_within(0.0, 0.01) && !is_within(0.003, 0.007), "{pattern}: {at:?}");
            assert!(plots[..place].iter().all(|it| (it[0] - at[0]).hypot(it[1] - at[1]) * M_PER_DEGREE > 79.0));
        }
    }
    assert_eq!(desk.get("/progress")["units"], json!([]), "a preview stores nothing");
    desk.is_refused("/plan/plots", &layout(json!({ "apart_m": 900 })), "has free places for only");
    desk.is_refused("/plan/plots", &layout(json!({ "counts": { "hill": 1 } })), "`hill` has no outline");
    desk.is_refused("/plan/plots", &layout(json!({ "counts": { "swamp": u64::MAX } })), "more than 5000");
    desk.is_refused("/plan/plots", &layout(json!({ "campaign": " " })), "no name");
}

#[test]
fn plots_are_shared_among_crews_and_followed_until_they_are_approved() {
    let (camp, desk) = outlined(&["east", "west"]);
    let mut asked = layout(json!({ "counts": { "swamp": 4 }, "crews": ["east", "west"] }));
    let shown = desk.post("/plan/plots", &asked);
    asked["store"] = true.into();
    assert_eq!(desk.post("/plan/plots", &asked), shown);
    assert!(text(&desk.get("/log")["deeds"][0]["detail"]).contains("seed 7"));
    assert_eq!(each(&desk.get("/owed"), "assignments"), json!([2, 2]));

    let names = |names: &[&str]| Vec::from_iter(names.iter().map(|name| json!(["plot", name, "2026"])));
    let change = |which, crew: &str, remove| json!({ "assignments": names(which), "crew": crew, "remove": remove });
    assert_eq!(desk.put("/plan/crews", &change(&["P001", "P002", "P003"], "east", false)).0, 200);
    assert_eq!(desk.put("/plan/crews", &change(&["P004"], "", true)).0, 200);
    let waypoints = |crew| String::from_utf8(desk.download(&format!("/exports/gpx?crew={crew}"))).unwrap();
    assert_eq!(["east", "west"].map(|crew| waypoints(crew).matches("<wpt ").count()), [3, 0]);
    let [latitude, longitude] = ["latitude", "longitude"].map(|key| shown[0][key].as_f64().unwrap());
    assert!(waypoints("east").contains(&format!(r#"lat="{latitude:.7}" lon="{longitude:.7}"><name>P001<"#)));

    camp.deliver("east", &[("plots.csv", "plot,campaign,stratum\nP001,2026,swamp\nP002,2026,swamp\n")]);
    let states = || each(&desk.get("/progress")["units"], "state");
    assert_eq!(states(), json!(["measured", "measured", "planned"]));
    desk.rule(&desk.record("plots", "P001"), "approve", "");
    desk.rule(&desk.record("plots", "P002"), "send_back", "No stems?");
    assert_eq!(states(), json!(["approved", "queried", "planned"]));
    let owed = desk.get("/owed");
    let east = owed.as_array().unwrap().iter().find(|it| it["assignments"] == 1).unwrap();
    assert_eq!(east["answers"], 1);

    let more = desk.post("/plan/plots", &asked);
    assert_eq!(each(&more, "name"), json!(["P004", "P005", "P006", "P007"]));
    assert!(positions(&more).iter().all(|at| !positions(&shown)[..3].contains(at)), "the same seed, other places");
    let again = layout(json!({ "campaign": "2031", "pattern": "again", "of_campaign": "2026" }));
    assert_eq!(each(&desk.post("/plan/plots", &again), "name"), json!(["P001", "P002"]));
}

#[test]
fn the_qr_code_is_a_join_code_and_its_device_can_be_revoked() {
    let (camp, desk) = Desk::with(&[]);
    let invitation =
        |url: &str| json!({ "crew": "Rusa", "url": url, "through_proxy": false, "allow_plain_http": false });
    desk.is_refused("/invitations", &invitation("http://central.example"), "allow plain HTTP");
    let modules = desk.post("/invitations", &invitation(&camp.relay.url()))["modules"].clone();
    let side = 4 * (modules.as_array().unwrap().len() + 8);
    let mut picture = rqrr::PreparedImage::prepare_from_bitmap(side, side, |x, y| {
        let row = modules[(y / 4).wrapping_sub(4)].as_str().unwrap_or_default();
        row.as_bytes().get((x / 4).wrapping_sub(4)) == Some(&b'1')
    });
    camp.ok(&format!("device join tablet {}", picture.detect_grids()[0].decode().unwrap().1));

    let route = format!("/devices/{}", text(&desk.get("/devices")[0]["device"]));
    assert_eq!(desk.put(&route, &json!({ "revoked": true })).0, 200);
    camp.fails("sync tablet --once", &["revoked"]);
    assert_eq!(desk.put(&route, &json!({ "revoked": false })).0, 200);
    camp.ok("sync tablet --once");

    desk.put(&route, &json!({ "revoked": true }));
    camp.record_stems("tablet", 1..2);
    camp.fails("sync tablet --once", &["revoked"]);
    assert!(desk.put(&route, &json!({ "revoked": false })).1.to_string().contains("quarantine"));
}
