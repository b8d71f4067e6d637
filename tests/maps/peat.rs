//! Peat depth and canals, for VM0004.

use crate::desk::{Desk, assert_near, number, sum};
use serde_json::json;
use std::f64::consts::PI;

#[test]
fn peat_depth_is_interpolated_as_gdal_interpolates_it_and_cut_into_strata() {
    let desk = Desk::with_example("vm0004");
    desk.raster("p/cover.tif", "EPSG:4326", [112.5, -3.0, 0.5], &["1 1 1", "1 1 1"]);
    let cover = "maps = [{ year = 2015, file = \"../cover.tif\" }]\nclasses = [{ value = 1, cover = \"forest\" }]";
    desk.write("p/maps/job.toml", format!("tasks = [\"peat\"]\npeat = {{ cell_m = 100, neighbours = 8 }}\n{cover}"));
    let cores = "-oo X_POSSIBLE_NAMES=longitude -oo Y_POSSIBLE_NAMES=latitude -oo AUTODETECT_TYPE=YES -oo EMPTY_STRING_AS_NULL=YES";
    let surveyed = "-where event~IS~NULL~AND~peat_depth_cm~IS~NOT~NULL -s_srs EPSG:4326 -t_srs EPSG:32749";
    desk.ok(&format!("ogr2ogr {cores} {surveyed} cores.gpkg p/peat_cores.csv"));
    desk.ok("standbook map run p --write");

    let info = desk.json("gdalinfo -json p/maps/results/peat_depth_cm.tif");
    let [[west, north], [east, south]] =
        ["upperLeft", "lowerRight"].map(|it| [0, 1].map(|at| number(&info["cornerCoordinates"][it][at])));
    let grid = format!("-txe {west} {east} -tye {north} {south} -outsize {} {}", info["size"][0], info["size"][1]);
    desk.ok(&format!("gdal_grid -q -zfield peat_depth_cm -a invdistnn:power=2:radius=50000:max_points=8 {grid} cores.gpkg by_gdal.tif"));
    let depths = desk.cells("p/maps/results/peat_depth_cm.tif").into_iter().zip(desk.cells("by_gdal.tif"));
    let depths: Vec<(f64, f64)> = depths.filter(|(own_cm, _)| !own_cm.is_nan()).collect();
    depths.iter().for_each(|&(own_cm, expected_cm)| assert_near(own_cm, expected_cm, 1e-5));

    // A cell is a hectare.
    assert_near(depths.len() as f64, desk.area_by_gdal_ha("p/strata.geojson"), 2e-3);
    let (strata, outlines) = (desk.table("p/peat_strata.csv"), desk.measured_by_gdal("p/peat_strata.geojson"));
    for (name, span_cm) in [("shallow", 50.0..150.0), ("medium", 150.0..300.0), ("deep", 300.0..2000.0)] {
        let (area_ha, having) =
            (depths.iter().filter(|it| span_cm.contains(&it.1)).count() as f64, [("peat_stratum", name)]);
        assert_near(sum(&strata, "area_ha", &having), area_ha, 1e-9);
        assert_near(sum(&desk.table("p/maps/results/peat_overlay.csv"), "area_ha", &having), area_ha, 1e-9);
        assert_near(sum(&outlines, "area_m2", &having) / 1e4, area_ha, 1e-3);
    }
    desk.ok("standbook account p");
}

#[test]
fn each_core_is_predicted_from_the_others() {
    let desk = Desk::with_example("vm0004");
    let cores = "core,latitude,longitude,peat_depth_cm\nA,-2.60,113.1,100\nB,-2.59,113.1,200\nC,-2.58,113.1,600\n";
    desk.write("p/peat_cores.csv", cores);
    desk.write("p/maps/job.toml", "tasks = [\"peat\"]\npeat = { cell_m = 500 }");
    desk.ok("standbook map run p");
    // A core twice as far away has a quarter of the weight: A is predicted as 280, B as 350 and C as 180.
    let errors = desk.table("p/maps/results/peat_cross_validation.csv");
    assert_near(sum(&errors, "bias_cm", &[]), (180.0 + 150.0 - 420.0) / 3.0, 1e-4);
    assert_near(
        sum(&errors, "root_mean_square_error_cm", &[]),
        ((180.0_f64.powi(2) + 150.0_f64.powi(2) + 420.0_f64.powi(2)) / 3.0).sqrt(),
        1e-4,
    );
}

#[test]
fn ground_that_two_canals_drain_is_counted_once() {
    let desk = Desk::with_example("vm0004");
    // One peat stratum under both canals, in a plane that is true to scale at its middle.
    let plane = "+proj=tmerc~+lon_0=113.1~+lat_0=-2.6~+datum=WGS84";
    let peat = json!({ "type": "Feature", "properties": { "peat_stratum": "deep" }, "geometry": crate::desk::rectangle([113.0, -2.7, 113.2, -2.5]) });
    desk.write("p/peat_strata.geojson", peat.to_string());
    desk.write("p/maps/canals.csv", "WKT,name\n\"LINESTRING(0 0,2000 0)\",C1\n\"LINESTRING(1000 0,3000 0)\",C2\n");
    desk.ok(&format!("ogr2ogr -s_srs {plane} -t_srs EPSG:4326 p/maps/canals.gpkg p/maps/canals.csv"));
    desk.write("p/maps/job.toml", "tasks = [\"canals\"]\ncanals = [{ year = 2017, file = \"canals.gpkg\" }]");
    desk.ok("standbook map run p --write");
    // The reach is 250 m. The second canal lengthens the first one's strip by a kilometre.
    let canals = desk.table("p/canals.csv");
    assert_near(sum(&canals, "impact_area_ha", &[("canal", "C1")]), (2000.0 * 500.0 + PI * 250.0 * 250.0) / 1e4, 1e-4);
    assert_near(sum(&canals, "impact_area_ha", &[("canal", "C2")]), 1000.0 * 500.0 / 1e4, 1e-4);
    assert_near(desk.area_by_gdal_ha("p/maps/results/drained.geojson"), sum(&canals, "impact_area_ha", &[]), 1e-5);
    desk.ok("standbook account p");
}
