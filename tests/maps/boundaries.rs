//! Files of boundaries: their measures, their flaws, and the questions that they raise.

use crate::desk::{Desk, INVENTORY, assert_near, assert_says, number, rectangle, sum};
use serde_json::{Value, json};

fn measure(desk: &Desk, arguments: &str) -> Value {
    desk.json(&format!("standbook map measure {arguments} --json"))
}

#[test]
fn real_files_measure_as_sf_measures_them() {
    let Some(desk) = Desk::with_shared("boundaries") else { return };
    let expected: Value = serde_json::from_str(&desk.read("expected.json")).unwrap();
    assert_eq!(expected.as_object().unwrap().len(), 9);
    for (file, expected) in expected.as_object().unwrap() {
        let found = measure(&desk, file);
        assert_near(number(&found["area_ha"]), expected["area_ellipsoid_ha"].as_f64().unwrap_or(0.0), 1e-7);
        assert_near(number(&found["length_m"]), expected["length_ellipsoid_m"].as_f64().unwrap_or(0.0), 1e-7);
        assert_eq!((&found["vertices"], &found["flaws"]), (&expected["vertices"], &json!([])), "{file}");
        (0..4).for_each(|at| {
            assert_near(number(&found["bbox_lon_lat"][at]), number(&expected["bbox_lon_lat"][at]), 1e-8)
        });
    }
}

/// A block of forest in Kalimantan with a hole in it, as `block.geojson`.
fn with_a_block() -> Desk {
    let (desk, mut block) = (Desk::new(), rectangle([113.90, -2.22, 113.92, -2.21]));
    let hole = rectangle([113.905, -2.218, 113.91, -2.215])["coordinates"][0].clone();
    block["coordinates"].as_array_mut().unwrap().push(hole);
    desk.layer("block.geojson", "EPSG:4326", &[("Rawa Céleste", block)]);
    desk
}

#[test]
fn a_boundary_has_one_area_and_place_in_every_format_and_system() {
    let desk = with_a_block();
    let expected_ha = desk.area_by_gdal_ha("block.geojson");
    for (file, options) in [
        ("degrees.shp", ""),
        ("utm.shp", "-t_srs EPSG:32749 -dim XYZ"),
        ("tm3.shp.zip", "-t_srs EPSG:23836"),
        ("mercator.shp", "-t_srs EPSG:3857"),
        ("albers.shp", "-t_srs ESRI:102028"),
        ("utm.gpkg", "-t_srs EPSG:32750 -dim XYZM"),
        ("sinusoidal.gpkg", "-t_srs ESRI:54008"),
        ("utm.geojson", "-t_srs EPSG:32749"),
        ("earth.kml", "-f KML"),
        ("earth.kmz", "-f LIBKML"),
    ] {
        desk.ok(&format!("ogr2ogr {options} {file} block.geojson"));
        let found = measure(&desk, file);
        println!("{file}: {found}");
        assert_near(number(&found["area_ha"]), expected_ha, 1e-6);
        assert_near(number(&found["bbox_lon_lat"][0]), 113.90, 1e-9);
        assert_near(number(&found["bbox_lon_lat"][3]), -2.21, 1e-7);
    }
    desk.ok("ogr2ogr -nlt MULTILINESTRING -dsco GPX_USE_EXTENSIONS=YES walked.gpx block.geojson");
    assert_near(
        number(&measure(&desk, "walked.gpx")["length_m"]),
        number(&measure(&desk, "block.geojson")["perimeter_m"]),
        1e-9,
    );
}

#[test]
fn what_a_file_does_not_say_is_asked_and_never_guessed() {
    let desk = with_a_block();
    let expected_ha = desk.area_by_gdal_ha("block.geojson");
    desk.ok("ogr2ogr -t_srs EPSG:32749 bare.shp block.geojson");
    desk.ok("ogr2ogr degrees.shp block.geojson");
    ["bare.prj", "degrees.prj"].iter().for_each(|file| std::fs::remove_file(desk.path(file)).unwrap());
    desk.fails("standbook map measure bare.shp", &["bare.shp", "no .prj", "--system"]);
    desk.fails("standbook map measure degrees.shp", &["no .prj", "--system"]);
    desk.fails("standbook map measure bare.shp --system EPSG:4326", &["nowhere on Earth"]);
    desk.fails("standbook map measure degrees.shp --system EPSG:32749", &["look like degrees"]);
    assert_near(number(&measure(&desk, "bare.shp --system EPSG:32749")["area_ha"]), expected_ha, 1e-6);

    desk.ok("ogr2ogr -nln north two.gpkg block.geojson");
    desk.ok("ogr2ogr -update -nln south two.gpkg block.geojson");
    desk.fails("standbook map measure two.gpkg", &["north, south", "--layer"]);
    assert_near(number(&measure(&desk, "two.gpkg --layer south")["area_ha"]), expected_ha, 1e-6);

    desk.layer("turned.geojson", "EPSG:4326", &[("a", rectangle([-2.22, 113.90, -2.21, 113.92]))]);
    desk.fails("standbook map measure turned.geojson", &["swapped", "--swap-axes"]);
    assert_eq!(measure(&desk, "turned.geojson --swap-axes")["bbox_lon_lat"], json!([113.90, -2.22, 113.92, -2.21]));
}

#[test]
fn a_file_that_is_cut_short_is_refused() {
    let desk = with_a_block();
    for file in ["a.shp", "a.shp.zip", "a.gpkg", "a.geojson", "a.kml", "a.kmz"] {
        desk.ok(&format!("ogr2ogr {file} block.geojson"));
        let whole = std::fs::read(desk.path(file)).unwrap();
        for share in [0, 1, 3] {
            desk.write(file, &whole[..whole.len() * share / 5]);
            desk.fails(&format!("standbook map measure {file}"), &[file]);
        }
    }
}

/// On the central meridian of a UTM zone, where a metre of the grid is 1 / 0.9996 on the ground.
fn in_utm(metres: [f64; 4]) -> Value {
    rectangle([metres[0] + 500_000.0, metres[1] + 9_750_000.0, metres[2] + 500_000.0, metres[3] + 9_750_000.0])
}

const HA_OF_THE_GRID: f64 = 1.0 / (0.9996 * 0.9996);

#[test]
fn overlaps_gaps_and_self_crossings_are_reported_with_their_size() {
    let desk = Desk::new();
    let bow_tie = json!({ "type": "Polygon", "coordinates": [[
        [501_000, 9_750_000], [501_200, 9_750_200], [501_200, 9_750_000], [501_000, 9_750_200], [501_000, 9_750_000]
    ]] });
    // Four sides round an open hectare. The eastern one reaches 50 m into the northern.
    let features = [
        ("south", in_utm([0.0, 0.0, 300.0, 100.0])),
        ("north", in_utm([0.0, 200.0, 300.0, 300.0])),
        ("west", in_utm([0.0, 100.0, 100.0, 200.0])),
        ("east", in_utm([200.0, 100.0, 300.0, 250.0])),
        ("bow", bow_tie),
    ];
    desk.layer("flawed.geojson", "EPSG:32749", &features);
    let found = measure(&desk, "flawed.geojson");
    let flaws = found["flaws"].as_array().unwrap();
    assert_eq!(flaws.iter().map(|flaw| &flaw["kind"]).collect::<Vec<_>>(), ["self_crossing", "overlap", "gap"]);
    assert_says(flaws[1]["text"].as_str().unwrap(), &["`north`", "`east`"]);
    assert_near(number(&flaws[1]["area_ha"]), 0.5 * HA_OF_THE_GRID, 1e-4);
    assert_near(number(&flaws[2]["area_ha"]), HA_OF_THE_GRID, 1e-4);
    assert_near(number(&found["area_ha"]), 10.5 * HA_OF_THE_GRID, 1e-5);
    assert_near(number(&found["covered_ha"]), 10.0 * HA_OF_THE_GRID, 1e-5);
}

#[test]
fn a_boundary_across_the_180th_meridian_has_its_own_small_area() {
    let desk = Desk::new();
    desk.layer("fiji.geojson", "EPSG:4326", &[("a", rectangle([179.99, -16.81, -179.99, -16.80]))]);
    desk.layer("moved.geojson", "EPSG:4326", &[("a", rectangle([9.99, -16.81, 10.01, -16.80]))]);
    assert_near(number(&measure(&desk, "fiji.geojson")["area_ha"]), desk.area_by_gdal_ha("moved.geojson"), 1e-6);
}

#[test]
fn strata_take_their_areas_from_outlines_unless_those_overlap() {
    let desk = Desk::new();
    desk.write("p/project.toml", INVENTORY);
    desk.write("p/strata.csv", "stratum,area_ha,description\nswamp,1,Wet\n");
    desk.write(
        "p/plots.csv",
        "plot,campaign,stratum,latitude,longitude\nA1,2026,swamp,-2.215,113.905\nA2,2026,swamp,-2.215,113.915\n",
    );
    desk.write(
        "p/maps/job.toml",
        "tasks = [\"boundaries\"]\nboundaries = { file = \"s.geojson\", label = \"name\" }\n",
    );
    let strata = |heath_west| {
        [("Swamp", rectangle([113.90, -2.22, 113.91, -2.21])), ("heath", rectangle([heath_west, -2.22, 113.93, -2.21]))]
    };
    desk.layer("p/maps/s.geojson", "EPSG:4326", &strata(113.909));
    desk.fails("standbook map run p --write", &["overlap by", "the boundaries have flaws"]);
    assert_eq!(desk.read("p/strata.csv"), "stratum,area_ha,description\nswamp,1,Wet\n");

    desk.layer("p/maps/s.geojson", "EPSG:4326", &strata(113.91));
    let (_, warnings) = desk.said("standbook map run p --write");
    assert_says(&warnings, &["plot A2 is recorded in `swamp` but lies in `heath`"]);
    assert!(!warnings.contains("A1"));
    let (written, by_gdal) = (desk.table("p/strata.csv"), desk.measured_by_gdal("p/strata.geojson"));
    for stratum in ["swamp", "heath"].map(|name| [("stratum", name)]) {
        assert_near(sum(&written, "area_ha", &stratum), sum(&by_gdal, "area_m2", &stratum) / 1e4, 1e-6);
    }
    assert_eq!(written[0]["description"], "Wet");
}

#[test]
fn swapped_axes_that_are_still_on_earth_show_against_the_plots() {
    let desk = Desk::new();
    desk.write("p/project.toml", INVENTORY);
    desk.write("p/plots.csv", "plot,campaign,stratum,latitude,longitude\nA1,2026,hill,-3.105,38.705\n");
    desk.write(
        "p/maps/job.toml",
        "tasks = [\"boundaries\"]\nboundaries = { file = \"s.geojson\", label = \"name\" }\n",
    );
    desk.layer("p/maps/s.geojson", "EPSG:4326", &[("hill", rectangle([-3.11, 38.70, -3.10, 38.71]))]);
    desk.fails("standbook map run p --write", &["latitude and longitude change places"]);
    desk.edit("p/maps/job.toml", "boundaries =", "files = [{ file = \"s.geojson\", swap_axes = true }]\nboundaries =");
    assert_eq!(desk.said("standbook map run p --write").1, "");
}
