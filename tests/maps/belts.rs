//! Leakage belts by travel time, and the circles and squares of `local-redd`.

use crate::desk::{Desk, INVENTORY, assert_near, rectangle, sum};
use serde_json::json;
use std::f64::consts::PI;

/// A project of a square kilometre in the middle of 10 km of even forest, with a reach of 1.5 × 0.5 h × 2 km/h.
fn belt_ha(more: &str, line_at_m: f64) -> (Desk, f64) {
    let (desk, row) = (Desk::new(), "1 ".repeat(200));
    desk.raster("cover.tif", "EPSG:32749", [495_000.0, 9_745_000.0, 50.0], &[row.as_str(); 200]);
    desk.layer("project.geojson", "EPSG:32749", &[("a", rectangle([499_500.0, 9_749_500.0, 500_500.0, 9_750_500.0]))]);
    let line = json!({ "type": "LineString", "coordinates": [[line_at_m, 9_740_000], [line_at_m, 9_760_000]] });
    desk.layer("line.geojson", "EPSG:32749", &[("a", line)]);
    desk.write("p/project.toml", INVENTORY);
    let job = r#"
        tasks = ["belt"]
        maps = [{ year = 2020, file = "cover.tif" }]
        classes = [{ value = 1, cover = "forest" }]
        zones = [{ zone = "project_area", file = "project.geojson" }]
        belt.extra_hours = 0.5
        belt.speed_km_h = 2
    "#;
    desk.write("job.toml", format!("{job}{more}"));
    desk.ok("standbook map run p --job job.toml");
    let area_ha = sum(&desk.table("results/belt.csv"), "area_ha", &[]);
    (desk, area_ha)
}

#[test]
fn on_even_ground_a_belt_is_a_buffer() {
    assert_near(belt_ha("", 0.0).1, 100.0 * (4.0 * 1.5 + PI * 1.5 * 1.5), 0.02);
}

#[test]
fn a_road_carries_the_belt_further_and_a_river_can_stop_it() {
    let hours_at =
        |desk: &Desk, x, y| desk.ok(&format!("gdallocationinfo -valonly -geoloc results/travel_hours.tif {x} {y}"));
    let (desk, _) = belt_ha("belt.road_speed_km_h = 5\nlandscape.roads = \"line.geojson\"", 500_025.0);
    assert_near(hours_at(&desk, 500_025, 9_753_475).trim().parse().unwrap(), 2.975 / 5.0, 1e-4);
    let (desk, _) = belt_ha("belt.river_speed_km_h = 0\nlandscape.rivers = \"line.geojson\"", 501_025.0);
    assert_near(hours_at(&desk, 500_975, 9_750_025).trim().parse().unwrap(), 0.475 / 2.0, 1e-4);
    assert_eq!(hours_at(&desk, 501_075, 9_750_025).trim(), "nan");
}

#[test]
fn a_participant_has_a_circle_and_four_squares_and_the_region_has_a_grid_of_them() {
    let desk = Desk::with_example("local-redd");
    let corners = [(-8.305, -75.005), (-8.305, -74.995), (-8.295, -74.995), (-8.295, -75.005)];
    let corners = corners.iter().zip(1..).map(|((y, x), number)| format!("G1,G1a,{number},{y},{x}\n"));
    desk.write(
        "p/parcel_corners.csv",
        format!("participant,parcel,corner,latitude,longitude\n{}", corners.collect::<String>()),
    );
    desk.layer("parcel.geojson", "EPSG:4326", &[("a", rectangle([-75.005, -8.305, -74.995, -8.295]))]);
    desk.layer("region.geojson", "EPSG:32718", &[("a", rectangle([507_000.0, 9_078_000.0, 513_000.0, 9_087_000.0]))]);
    desk.ok("gdal_create -q -ot Byte -burn 1 -outsize 700 420 -a_srs EPSG:32718 -a_ullr 493000 9088500 514000 9075900 cover.tif");
    let job = r#"
        tasks = ["squares"]
        maps = [{ year = 2019, file = "cover.tif" }]
        classes = [{ value = 1, cover = "forest", stratum = "E" }]
        zones = [{ zone = "reference_region", file = "region.geojson" }]
        squares.spacing_m = 3000
    "#;
    desk.write("job.toml", job);
    desk.ok("standbook map run p --job job.toml --write");
    let (zones, parcel_ha) = (desk.table("results/zone_areas.csv"), desk.area_by_gdal_ha("parcel.geojson"));
    assert_near(sum(&zones, "area_ha", &[("zone", "leakage_belt")]), PI * 2500.0 - parcel_ha, 1e-4);
    assert_near(sum(&zones, "area_ha", &[("zone", "reference_region")]), desk.area_by_gdal_ha("region.geojson"), 1e-5);

    let (units, mapped) = (desk.measured_by_gdal("results/map_units.geojson"), desk.table("p/mapped_areas.csv"));
    assert_eq!(units.iter().filter(|unit| unit["zone"] == "reference_region").count(), 2 * 3);
    assert_near(sum(&units, "area_m2", &[("zone", "leakage_belt")]), 4e6, 1e-5);
    for unit in &units {
        let having = [("map_unit", unit["map_unit"].as_str())];
        assert_near(sum(&mapped, "area_ha", &having), sum(&units, "area_m2", &having) / 1e4, 0.06);
    }
    let north = desk.ok("ogrinfo -q -al -geom=NO -spat -75.0001 -8.2594 -74.9999 -8.2592 results/map_units.geojson");
    assert!(north.contains("G1-north"), "4.5 km north of the centre: {north}");
}
