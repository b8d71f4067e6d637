//! The two examples, from their maps to the accounting's result. `scripts/map-examples.py` made the expected areas.

use crate::desk::{Desk, assert_near, assert_says, number, sum};
use serde_json::Value;

/// Runs an example's job, and gives the areas that it should find and the accounting's result.
fn run(name: &str) -> (Desk, Value, Value) {
    let desk = Desk::with_example(name);
    desk.fails("standbook account p", &[]);
    desk.ok("standbook map run p --write");
    let expected = serde_json::from_str::<Value>(include_str!("examples.json")).unwrap()[name].take();
    let strata = desk.table("p/strata.csv");
    for column in ["area_ha", "leakage_belt_area_ha"] {
        for (stratum, area_ha) in expected[column].as_object().into_iter().flatten() {
            assert_eq!(sum(&strata, column, &[("stratum", stratum)]), number(area_ha), "{stratum}");
        }
    }
    let mut points = desk.table("p/map_accuracy.csv");
    points.retain(|row| row["mapped_land_cover"] == row["observed_land_cover"]);
    assert_eq!(sum(&points, "points", &[]), number(&expected["agreeing_points"]));
    let result = desk.json("standbook account p --json");
    (desk, expected, result)
}

fn figure(result: &Value, name: &str) -> f64 {
    result["figures"][name]["value"].as_f64().expect(name)
}

/// Each raster is on the maps' grid, and each layer is within it.
fn assert_gdal_reads_the_exports(desk: &Desk, map: &str, names: &[&str]) {
    let own = desk.json(&format!("gdalinfo -json p/maps/{map}"));
    for name in names {
        if name.ends_with(".tif") {
            let (info, said) = desk.said(&format!("gdalinfo -json -mm p/maps/results/{name}"));
            let info: Value = serde_json::from_str(&info).unwrap();
            assert_eq!(said, "", "{name}");
            for key in ["/size", "/geoTransform", "/stac/proj:epsg"] {
                assert_eq!(info.pointer(key).unwrap(), own.pointer(key).unwrap(), "{name}");
            }
            assert!(!info["bands"][0]["noDataValue"].is_null(), "{name}");
            assert!(number(&info["bands"][0]["computedMax"]) > number(&info["bands"][0]["computedMin"]), "{name}");
        } else {
            let within = format!("gdal_rasterize -q -i -burn 7 p/maps/results/{name} burnt.tif");
            desk.ok(&format!("gdal_translate -q p/maps/{map} burnt.tif"));
            desk.ok(&within);
            assert!(desk.cells("burnt.tif").iter().any(|&cell| cell != 7.0), "{name}");
        }
    }
}

#[test]
fn maps_and_boundaries_give_a_vmd0007_baseline() {
    let (desk, expected, result) = run("maps-vmd0007");
    let (history, mut all_ha) = (desk.table("p/historic_deforestation.csv"), 0.0);
    for (year, cleared_ha) in expected["cleared_ha"].as_object().unwrap() {
        assert_eq!(sum(&history, "unplanned_cleared_area_ha", &[("from_year", year)]), number(cleared_ha));
        all_ha += number(cleared_ha);
    }
    // Equations 3 and 4: there is no trend, so the ten years' mean rate is scaled to the location region's forest.
    let yearly_ha =
        all_ha / 10.0 * number(&expected["forest_at_start_ha"]) / number(&expected["reference_region_area_ha"]);
    assert_near(figure(&result, "historic/2021/location_region_deforestation_ha"), yearly_ha, 1e-9);

    // The accounting clears the table of cells, and the job clears the raster. GDAL counts the latter in the project.
    desk.ok("ogr2ogr -where zone='project_area' project.geojson p/maps/results/zones.geojson");
    desk.ok("gdalwarp -q -cutline project.geojson p/maps/results/baseline_loss.tif inside.tif");
    let lost_ha =
        |file: &str| desk.cells(file).iter().filter(|year| (2021.0..=2030.0).contains(*year)).count() as f64 * 0.09;
    assert!((lost_ha("p/maps/results/baseline_loss.tif") - 10.0 * yearly_ha).abs() < 0.09);
    let accounted = ["upland", "floodplain"]
        .map(|it| figure(&result, &format!("allocation/historic_risk_map/project_area/{it}/deforestation_ha")));
    assert_near(accounted.iter().sum(), lost_ha("inside.tif"), 0.01);
    assert!(number(&result["total"]["baseline_tco2e"]) > 0.0);
    let merit = sum(&desk.table("p/maps/results/confirmation.csv"), "figure_of_merit_fraction", &[]);
    assert_near(figure(&result, "risk_map/model/figure_of_merit_fraction"), merit, 0.02);

    // The outlines are of the ground that was counted.
    let (outlines, areas) =
        (desk.measured_by_gdal("p/maps/results/zones.geojson"), desk.table("p/maps/results/areas.csv"));
    for zone in ["project_area", "leakage_belt", "reference_region"].map(|name| ("zone", name)) {
        assert_near(sum(&outlines, "area_m2", &[zone]) / 1e4, sum(&areas, "area_ha", &[zone, ("year", "2021")]), 0.005);
    }
    let exports = [
        "land_cover.tif",
        "forest_loss.tif",
        "deforestation_risk.tif",
        "baseline_loss.tif",
        "distance_road.tif",
        "zones.geojson",
    ];
    assert_gdal_reads_the_exports(&desk, "cover_2011.tif", &exports);
    assert_eq!(desk.cells("p/maps/results/land_cover.tif"), desk.cells("p/maps/cover_2021.tif"));
    let band = desk.json("gdalinfo -json p/maps/results/land_cover.tif")["bands"][0].take();
    assert_eq!([&band["categories"][2], &band["categories"][254]], ["floodplain", "cloud"]);
    assert_eq!(band["colorInterpretation"], "Palette");

    let record = desk.table("p/map_records.csv");
    for (part, name, file) in [
        ("read", "cover_2014.tif", "p/maps/cover_2014.tif"),
        ("made", "risk_cells.csv", "p/maps/results/risk_cells.csv"),
    ] {
        let line = record.iter().find(|row| row["part"] == part && row["name"] == name).expect(name);
        assert_eq!(line["blake3"], blake3::hash(&std::fs::read(desk.path(file)).unwrap()).to_string());
    }
    assert_says(&desk.read("p/map_records.csv"), &["1,job,factors.4,", "forest_edge"]);
}

#[test]
fn maps_and_boundaries_give_vm0006s_tables_and_credits() {
    let (desk, expected, result) = run("maps-vm0006");
    let changes = desk.table("p/map_changes.csv");
    for (transition, area_ha) in expected["protection_ha"].as_object().unwrap() {
        let (from, to) = transition.split_once(' ').unwrap();
        let having = [("zone", "protection"), ("from_year", "2021"), ("from_stratum", from), ("to_stratum", to)];
        assert_eq!(sum(&changes, "area_ha", &having), number(area_ha), "{transition}");
    }
    // The belt's outline, its strata and its changes are of the same ground. UTM shrinks areas here by 0.06%.
    let belt_ha = sum(&desk.table("p/strata.csv"), "leakage_belt_area_ha", &[]);
    assert_near(sum(&changes, "area_ha", &[("zone", "leakage_belt")]), belt_ha, 1e-9);
    assert_near(desk.area_by_gdal_ha("p/maps/results/leakage_belt.geojson"), belt_ha, 1e-3);

    let (shares, placed) = (desk.table("p/baseline_allocation.csv"), desk.table("p/maps/results/baseline.csv"));
    for year in ["2021", "2022"] {
        for (zone, region) in [("protection", "project_area"), ("leakage_belt", "leakage_belt")] {
            assert_near(sum(&shares, "share_fraction", &[("year", year), ("zone", zone)]), 2.0, 1e-8);
            for loss in ["deforestation", "degradation"] {
                let placed_ha = sum(&placed, "placed_ha", &[("year", year), ("region", region), ("loss", loss)]);
                assert_near(placed_ha, figure(&result, &format!("{region}/{year}/baseline_{loss}_ha")), 1e-4);
            }
        }
    }
    assert_near(sum(&desk.table("p/similarity.csv"), "reference_fraction", &[("variable", "slope")]), 1.0, 1e-5);
    assert!(sum(&desk.table("p/clouds.csv"), "area_ha", &[("map_year", "2013")]) > 0.0);
    assert!(number(&result["total"]["credits_tco2e"]) > 0.0);
    assert_gdal_reads_the_exports(
        &desk,
        "cover_2009.tif",
        &["travel_hours.tif", "degradation_risk.tif", "leakage_belt.geojson"],
    );
}
