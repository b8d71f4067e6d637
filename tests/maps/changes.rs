//! The transitions between two rasters.

use crate::desk::{Desk, assert_near, assert_says, number, rectangle, rows, sum};
use serde_json::Value;
use std::collections::BTreeMap;

const UTM: &str = "EPSG:32749";
const PLACE: [f64; 3] = [500_000.0, 9_750_000.0, 100.0];

#[test]
fn plum_islands_transitions_are_those_of_lulcc() {
    let Some(desk) = Desk::with_shared("landcover-plum-island") else { return };
    let expected: Value = serde_json::from_str(&desk.read("expected.json")).unwrap();
    for (from_year, to_year) in [(1985, 1991), (1991, 1999), (1985, 1999)] {
        let csv = desk.ok(&format!("standbook map changes landuse_{from_year}.tif landuse_{to_year}.tif"));
        assert!(csv.starts_with("from_class,to_class,cells,area_ha\n"));
        let (found, mut matrix) = (rows(&csv), [[0; 3]; 3]);
        for row in &found {
            let [from, to, cells] = ["from_class", "to_class", "cells"].map(|name| row[name].parse::<usize>().unwrap());
            matrix[from - 1][to - 1] = cells;
            assert_near(row["area_ha"].parse().unwrap(), cells as f64 * number(&expected["cell_area_ha"]), 1e-9);
        }
        assert_eq!(serde_json::json!(matrix), expected["transitions"][format!("{from_year}_{to_year}")]);
    }
}

fn with_two_maps() -> Desk {
    let desk = Desk::new();
    desk.raster("old.tif", UTM, PLACE, &["1 1 1 2", "1 1 9 2", "0 0 1 2"]);
    desk.raster("new.tif", UTM, PLACE, &["1 2 2 2", "9 1 1 2", "0 1 0 1"]);
    desk
}

const CLEAR_OF_CLOUD: &str = "from_class,to_class,cells,area_ha\n1,1,2,2\n1,2,2,2\n2,1,1,1\n2,2,2,2\n";

#[test]
fn cloud_and_no_data_are_kept_apart_from_change_and_from_each_other() {
    let (csv, said) = with_two_maps().said("standbook map changes old.tif new.tif --cloud 9");
    assert_eq!(csv, CLEAR_OF_CLOUD);
    assert_says(
        &said,
        &["2 cells, 2.00 ha, are under cloud", "2 cells, 2.00 ha, have data on one", "1 cells, 1.00 ha, have no"],
    );
}

#[test]
fn a_map_reads_alike_however_gdal_saves_it() {
    let desk = with_two_maps();
    for options in [
        "-co COMPRESS=LZW -co PREDICTOR=2",
        "-co COMPRESS=PACKBITS -co BLOCKYSIZE=2",
        "-co COMPRESS=ZSTD -co TILED=YES -ot UInt16",
        "-of COG -ot Float32",
        "-ot Float64 -co COMPRESS=DEFLATE -co PREDICTOR=3",
        "-ot Int32 -co BIGTIFF=YES -co ENDIANNESS=BIG",
        "-co NBITS=4",
        "-co PHOTOMETRIC=PALETTE",
        "-co PHOTOMETRIC=MINISWHITE",
        "-mo AREA_OR_POINT=Point",
        "-co GEOTIFF_KEYS_FLAVOR=ESRI_PE",
        "-srcwin -2 -1 9 7",
    ] {
        desk.ok(&format!("gdal_translate -q {options} new.tif saved.tif"));
        let (csv, said) = desk.said("standbook map changes old.tif saved.tif --cloud 9");
        assert_eq!(csv, CLEAR_OF_CLOUD, "{options}");
        assert!(!said.contains("under its centre"), "{options}: {said}");
    }
}

#[test]
fn each_row_has_its_true_area_in_degrees_and_in_web_mercator() {
    let desk = Desk::new();
    for (system, [x, y, cell]) in [("EPSG:4326", [24.0, 58.0, 2.0]), ("EPSG:3857", [2_700_000.0, 8_400_000.0, 1000.0])]
    {
        desk.raster("map.tif", system, [x, y, cell], &["1 1", "2 2", "3 3"]);
        let found = rows(&desk.ok("standbook map changes map.tif map.tif"));
        for (class, below) in [("1", 2.0), ("2", 1.0), ("3", 0.0)] {
            let row = rectangle([x, y + below * cell, x + 2.0 * cell, y + (below + 1.0) * cell]);
            desk.layer("row.geojson", system, &[("row", row)]);
            assert_near(sum(&found, "area_ha", &[("from_class", class)]), desk.area_by_gdal_ha("row.geojson"), 1e-7);
        }
    }
}

#[test]
fn a_map_on_another_grid_is_aligned_as_gdal_aligns_it() {
    let desk = Desk::with_example("maps-vmd0007");
    desk.ok("gdalwarp -q -t_srs EPSG:4326 -tr 0.0004 0.0004 p/maps/cover_2021.tif degrees.tif");
    desk.ok("gdalwarp -q -et 0 -t_srs EPSG:32718 -tr 30 30 -te 531000 8951100 543000 8961000 degrees.tif back.tif");
    let mut expected = BTreeMap::<(u8, u8), f64>::new();
    for (from, to) in
        desk.cells("p/maps/cover_2011.tif").into_iter().zip(desk.cells("back.tif")).filter(|it| it.1 != 0.0)
    {
        *expected.entry((from as u8, to as u8)).or_default() += 1.0;
    }
    let (csv, said) = desk.said("standbook map changes p/maps/cover_2011.tif degrees.tif");
    assert_says(&said, &["degrees.tif is in EPSG:4326, not EPSG:32718"]);
    for ((from, to), cells) in expected {
        let found = sum(&rows(&csv), "cells", &[("from_class", &from.to_string()), ("to_class", &to.to_string())]);
        assert!((found - cells).abs() <= 2.0, "{from} to {to}: {found}, not {cells}");
    }
}

#[test]
fn maps_that_cannot_be_compared_are_refused_with_the_cause() {
    let desk = with_two_maps();
    for (options, cause) in [
        ("-a_srs EPSG:32750", "shares no ground with old.tif"),
        ("-b 1 -b 1 -b 1", "3 bands"),
        ("-ot Float32 -scale 0 9 0 1", "no class number"),
        ("-co PROFILE=BASELINE", "does not say where"),
        ("-a_nodata none -mask 1 --config GDAL_TIFF_INTERNAL_MASK YES", "by a mask"),
    ] {
        desk.ok(&format!("gdal_translate -q {options} new.tif bad.tif"));
        desk.fails("standbook map changes old.tif bad.tif", &["bad.tif", cause]);
    }
    desk.ok("gdal_translate -q -ot Byte grid.asc bare.tif");
    desk.fails("standbook map changes old.tif bare.tif", &["no coordinate system", "--system"]);
    assert_eq!(desk.ok("standbook map changes old.tif bare.tif --cloud 9 --system EPSG:32749"), CLEAR_OF_CLOUD);
    let whole = std::fs::read(desk.path("new.tif")).unwrap();
    for kept in [0, 30, whole.len() - 3] {
        desk.write("cut.tif", &whole[..kept]);
        desk.fails("standbook map changes old.tif cut.tif", &["cut.tif", "cannot be read"]);
    }
}

#[test]
fn transitions_are_counted_by_zone() {
    let desk = with_two_maps();
    let columns = |west: f64, east: f64| rectangle([PLACE[0] + west, PLACE[1], PLACE[0] + east, PLACE[1] + 300.0]);
    desk.layer("zones.geojson", UTM, &[("=west", columns(0.0, 200.0)), ("east", columns(300.0, 400.0))]);
    assert_eq!(
        desk.ok("standbook map changes old.tif new.tif --cloud 9 --zones zones.geojson --label name"),
        "zone,from_class,to_class,cells,area_ha\n'=west,1,1,2,2\n'=west,1,2,1,1\neast,2,1,1,1\neast,2,2,2,2\n"
    );
}
