//! Settings, tables, mappings, outlines and tiles, as the console sends them.

use super::planning::SWAMP;
use super::{Desk, each, in_query, text};
use crate::camp::SETTINGS;
use serde_json::{Value, json};

fn table(desk: &Desk, name: &str) -> String {
    String::from_utf8(desk.download(&format!("/tables/{name}"))).unwrap()
}

#[test]
fn a_setting_is_checked_and_no_edit_overwrites_another() {
    let (_camp, desk) = Desk::with(&[]);
    let set = |name: &str, value: Value| {
        desk.put("/settings", &json!({ "changes": [{ "path": ["biomass", name], "value": value }] }))
    };
    let (status, refusal) = set("carbon_fraction", 47.into());
    assert!(status == 422 && refusal.to_string().contains("carbon_fraction"), "{refusal}");
    assert_eq!(set("no_such_setting", 1.into()).0, 422);
    assert_eq!(desk.get("/setup")["text"], SETTINGS);

    assert_eq!(set("carbon_fraction", 0.5.into()).0, 200);
    let (status, refusal) = desk.put("/settings", &json!({ "was": SETTINGS, "text": SETTINGS.replace("20", "25") }));
    assert!(status == 422 && text(&refusal["message"]).contains("since you opened them"), "{refusal}");
    assert_eq!(desk.get("/setup")["text"], SETTINGS.replace("0.47", "0.5"));
}

#[test]
fn a_mapping_is_previewed_kept_for_the_next_file_and_read_by_the_shell_too() {
    let (camp, desk) = Desk::with(&[]);
    let file = |row: &str| format!("Marga;Epitet;BJ\n{row}\n");
    let first = file("Shorea;uliginosa;550");
    let unaided = desk.upload("/tables/species/preview?name=list.csv", first.clone());
    assert_ne!(unaided["preview"]["faults"]["listed"], json!([]));
    assert_eq!(desk.send("/tables/species?name=list.csv", first.clone()).0, 422);

    let columns = json!({
        "species": { "from": ["Marga", "Epitet"] }, "wood_density_g_cm3": { "from": ["BJ"], "unit": "kg/m3" },
    });
    let query = format!("name=list.csv&mapping={}", in_query(&json!({ "columns": columns })));
    let shown = desk.upload(&format!("/tables/species/preview?{query}"), first.clone());
    assert_eq!(shown["preview"]["rows"], json!([["Shorea uliginosa", "0.55"]]));
    assert_eq!(table(&desk, "species").lines().count(), 1, "a preview stores nothing");
    assert_eq!(desk.upload(&format!("/tables/species?{query}"), first)["added"], 1);

    let second = file("Xylopia;fusca;610");
    let recalled = desk.upload("/tables/species/preview?name=more.csv", second.clone());
    assert_eq!(recalled["preview"]["rows"], json!([["Xylopia fusca", "0.61"]]));
    let other = desk.upload("/tables/species/preview?name=other.csv", "species\nShorea\n");
    assert_eq!([&recalled["is_remembered"], &other["is_remembered"]], [true, false]);

    camp.write("more", &[("more.csv", &second), ("mapping.toml", &text(&recalled["mapping_toml"]))]);
    camp.ok("central import central more");
    let both = "species,wood_density_g_cm3\nShorea uliginosa,0.55\nXylopia fusca,0.61\n";
    assert_eq!(camp.exported("species.csv").trim_start_matches('\u{feff}'), both);
    let replaced = desk.upload("/tables/species?name=a.csv&mode=replace", "species\nXylopia fusca\n");
    assert_eq!(replaced["removed"], 1);
}

#[test]
fn outlines_add_strata_and_keep_the_areas_that_were_given() {
    let (_camp, desk) = Desk::with(&[]);
    let refusal = |file: &str| desk.send("/outlines/strata?name=a.geojson", file).1.to_string();
    assert!(refusal("PK").contains("invalid") && refusal(&SWAMP.replace("stratum", "zone")).contains("`stratum`"));
    assert!(refusal(&SWAMP.replace("113", "713000")).contains("invalid"), "metres are not degrees");

    desk.upload("/outlines/strata?name=a.geojson", SWAMP);
    assert_eq!(each(&desk.get("/plan")["strata"], "area_ha"), json!([100.0]));
    desk.upload("/outlines/strata?name=a.geojson", SWAMP.replace("swamp", "bog"));
    let strata = desk.get("/plan")["strata"].clone();
    let bog = strata.as_array().unwrap().iter().find(|it| it["stratum"] == "bog").unwrap();
    // At the equator a degree is 111,319.5 m east and 110,574.3 m north. The lake takes 16% of the square.
    assert!((bog["area_ha"].as_f64().unwrap() - 0.84 * 11.13195 * 11.05743).abs() < 0.01, "{bog}");
}

#[test]
fn a_background_map_is_stored_and_removed() {
    let (camp, desk) = Desk::with(&["tablet"]);
    assert_eq!(desk.send("/tiles?name=forest.png", "a picture").0, 422);
    assert_eq!(desk.send("/tiles?name=forest.pmtiles", "a picture").0, 422);
    desk.upload("/tiles?name=forest.pmtiles", "PMTiles of the test forest");
    assert_eq!(desk.get("/setup")["tiles"], json!([{ "name": "forest.pmtiles", "bytes": 26 }]));
    let on_tablet = || {
        camp.ok("sync tablet --once");
        standbook_field::Device::open(&camp.path("tablet")).unwrap().maps().unwrap().len()
    };
    assert_eq!(on_tablet(), 1);
    assert_eq!(desk.call(desk.client.delete(format!("{}/tiles?name=forest.pmtiles", desk.project_url))).0, 200);
    assert_eq!((desk.get("/setup")["tiles"].clone(), on_tablet()), (json!([]), 0));
}
