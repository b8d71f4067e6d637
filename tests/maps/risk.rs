//! Risk maps, and the baseline that they place.

use crate::desk::{Desk, INVENTORY, assert_near, number, sum};
use serde_json::{Value, json};

const THREE_MAPS: &str = r#"
maps = [{ year = 1985, file = "landuse_1985.tif" }, { year = 1991, file = "landuse_1991.tif" }, { year = 1999, file = "landuse_1999.tif" }]
classes = [{ value = 1, cover = "forest" }, { value = 2, cover = "settlement" }, { value = 3, cover = "non_forest" }]
"#;

/// `plum_island.py` made the expected values.
#[test]
fn plum_islands_model_is_that_of_statsmodels_and_beats_chance_on_the_next_period() {
    let Some(desk) = Desk::with_shared("landcover-plum-island") else { return };
    let factors = r#"factors = [
        { name = "built", measure = "values", file = "distance_to_built_1985.tif" },
        { name = "elevation", measure = "values", file = "elevation.tif" },
        { name = "slope", measure = "values", file = "slope.tif" },
        { name = "edge", measure = "forest_edge", log = true },
    ]"#;
    desk.write("p/project.toml", INVENTORY);
    desk.write("job.toml", format!("tasks = [\"risk\"]{THREE_MAPS}{factors}"));
    desk.ok("standbook map run p --job job.toml");
    let expected: Value = serde_json::from_str(include_str!("plum_island.json")).unwrap();
    for (report, column) in
        [("coefficients", "coefficient"), ("coefficients", "standard_error"), ("factors", "deviance")]
    {
        let (found, expected) =
            (desk.table(&format!("results/deforestation_{report}.csv")), expected[column].as_array().unwrap());
        assert_eq!(found.len(), expected.len());
        found.iter().zip(expected).for_each(|(row, it)| assert_near(row[column].parse().unwrap(), number(it), 1e-5));
    }
    let (model, confirmation) = (desk.table("results/deforestation_model.csv"), desk.table("results/confirmation.csv"));
    ["cells", "mcfadden_r2"].iter().for_each(|it| assert_near(sum(&model, it, &[]), number(&expected[it]), 1e-6));
    let [own, by_chance] = ["figure_of_merit_fraction", "at_random_fraction"].map(|name| {
        let found = sum(&confirmation, name, &[("from_year", "1991"), ("to_year", "1999")]);
        assert_near(found, number(&expected[name]), 1e-6);
        found
    });
    assert!(own > by_chance);
}

#[test]
fn a_risk_map_made_elsewhere_is_confirmed_and_places_the_baseline() {
    let (desk, place) = (Desk::new(), [500_000.0, 9_750_000.0, 100.0]);
    desk.raster("landuse_1985.tif", "EPSG:32749", place, &["1 1 1 1 1 1 1 1 1 1"]);
    desk.raster("landuse_1991.tif", "EPSG:32749", place, &["2 1 1 1 1 1 1 1 1 1"]);
    desk.raster("landuse_1999.tif", "EPSG:32749", place, &["2 2 1 3 1 1 1 1 1 1"]);
    desk.raster("risk.tif", "EPSG:32749", place, &["99 90 80 70 10 60 20 50 30 40"]);
    desk.write("p/project.toml", INVENTORY);
    let rest = "risk = { map = \"risk.tif\" }\nbaseline = { last_year = 2001, yearly_ha = 1.5 }";
    desk.write("job.toml", format!("tasks = [\"baseline\"]{THREE_MAPS}{rest}"));
    desk.ok("standbook map run p --job job.toml");
    // Two cells were lost. The two highest scores have one hit, so there is one miss and one false alarm.
    assert_near(sum(&desk.table("results/confirmation.csv"), "figure_of_merit_fraction", &[]), 1.0 / 3.0, 1e-12);
    assert_eq!(desk.cells("results/baseline_loss.tif"), [0, 0, 1999, 0, 0, 1999, 0, 2000, 2001, 2001].map(f64::from));
    assert_eq!(sum(&desk.table("results/baseline.csv"), "area_ha", &[("year", "2000")]), 1.5);
}

#[test]
fn distances_are_those_between_the_cells_centres() {
    let desk = Desk::with_example("maps-vmd0007");
    let cells = [(30, 300), (250, 40), (390, 200)];
    let centre = |(column, row): (i32, i32)| [531_015 + 30 * column, 8_960_985 - 30 * row];
    desk.layer(
        "p/maps/mills.geojson",
        "EPSG:32718",
        &[("mills", json!({ "type": "MultiPoint", "coordinates": cells.map(centre) }))],
    );
    let job = desk.read("p/maps/job.toml");
    let maps = &job[job.find("\nmaps =").unwrap()..job.find("\nzones =").unwrap()];
    let factors = r#"factors = [{ name = "mill", measure = "distance", file = "mills.geojson" }]"#;
    desk.write("p/maps/job.toml", format!("tasks = [\"risk\"]{maps}\n{factors}"));
    desk.write("p/project.toml", INVENTORY);
    desk.ok("standbook map run p");
    for (found_m, at) in desk.cells("p/maps/results/distance_mill.tif").into_iter().zip(0..) {
        let away_m = cells.map(|(column, row)| 30.0 * f64::from(at % 400 - column).hypot(f64::from(at / 400 - row)));
        assert_near(found_m, away_m.into_iter().fold(f64::MAX, f64::min), 1e-6);
    }
}
