//! What the console exports, when people have typed HTML and formulas.

use super::Desk;
use super::planning::SWAMP;
use crate::camp::Camp;
use serde_json::json;
use std::io::Cursor;
use zip::ZipArchive;

const HTML: &str = "<img src=x onerror=alert(1)>&amp;";
const FORMULA: &str = "=1+1";

fn recorded() -> (Camp, Desk) {
    let (camp, desk) = Desk::with(&["tablet"]);
    desk.upload("/outlines/strata?name=swamp.geojson", SWAMP);
    let plots = format!("plot,campaign,stratum,date,latitude,longitude\n{HTML},2026,swamp,2026-03-31,0.001,113.002\n");
    let trees = format!("plot,campaign,tag,species,dbh_cm,note\n{HTML},2026,007,{FORMULA},31.5,@SUM(A1)\n");
    camp.deliver("tablet", &[("plots.csv", &plots), ("trees.csv", &trees)]);
    (camp, desk)
}

fn unzip(desk: &Desk, route: &str, camp: &Camp, to: &str) {
    ZipArchive::new(Cursor::new(desk.download(route))).unwrap().extract(camp.path(to)).unwrap();
}

#[test]
fn the_folder_is_the_shells_export_and_holds_no_formula() {
    let (camp, desk) = recorded();
    unzip(&desk, "/exports/folder", &camp, "unzipped");
    for file in ["project.toml", "strata.geojson", "plots.csv", "trees.csv"] {
        assert_eq!(camp.read(&format!("unzipped/{file}")), camp.exported(file));
    }
    let alone = String::from_utf8(desk.download("/tables/trees")).unwrap();
    assert!(alone == camp.read("unzipped/trees.csv") && alone.contains("'=1+1") && alone.contains("'@SUM"), "{alone}");
    assert_eq!(desk.upload("/tables/trees?name=trees.csv", alone)["unchanged"], 1, "it reads back as it was typed");
}

#[test]
fn the_workbook_has_numbers_dates_and_text_and_no_formula() {
    let (camp, desk) = recorded();
    unzip(&desk, "/exports/tables", &camp, "book");
    let sheets = std::fs::read_dir(camp.path("book/xl/worksheets")).unwrap();
    let cells = String::from_iter(sheets.map(|sheet| std::fs::read_to_string(sheet.unwrap().path()).unwrap()));
    // 31 March 2026 is Excel's day 46,112.
    assert!(cells.contains("<v>31.5</v>") && cells.contains("<v>46112</v>") && !cells.contains("<f>"), "{cells}");
    let texts = camp.read("book/xl/sharedStrings.xml");
    assert!(["<t>007</t>", "<t>=1+1</t>", "<t>&lt;img"].iter().all(|text| texts.contains(text)), "{texts}");
    assert_eq!(desk.upload("/tables/trees?name=all.xlsx", desk.download("/exports/tables"))["unchanged"], 1);
}

#[test]
fn maps_have_the_outlines_and_plots_and_their_names_stay_text() {
    let (_camp, desk) = recorded();
    let features = desk.get("/exports/geojson")["features"].clone();
    assert_eq!(features[0]["geometry"]["coordinates"][0].as_array().unwrap().len(), 2, "the lake is a hole");
    assert_eq!(features[1]["geometry"]["coordinates"], json!([113.002, 0.001]));
    assert_eq!(features[1]["properties"]["name"], HTML);
    // IPCC 2003, moist, for one stem in a circle of 20 m.
    let ln_d = 31.5_f64.ln();
    let agb_t_ha = (-2.289 + 2.649 * ln_d - 0.021 * ln_d * ln_d).exp() * 10.0 / (400.0 * std::f64::consts::PI);
    assert!((features[1]["properties"]["agb_t_ha"].as_f64().unwrap() - agb_t_ha).abs() < 1e-6);

    let kml = String::from_utf8(desk.download("/exports/kml")).unwrap();
    assert!(kml.contains("<innerBoundaryIs>") && kml.contains("<Point><coordinates>113.002,0.001<"), "{kml}");
    assert!(kml.contains("<name>&lt;img src=x onerror=alert(1)&gt;&amp;amp;</name>") && !kml.contains("<img"));
    assert!(kml.contains("<description>&lt;b&gt;&amp;lt;img"), "a balloon shows HTML: {kml}");
}
