//! A job's results and tables, among the user's own files.

use crate::desk::{Desk, INVENTORY, rectangle, sum};

const STRATA: &str = "Stratum;Area_ha;Remarks\nswamp;1,5;mine\n";

fn with_a_job() -> Desk {
    let desk = Desk::new();
    desk.write("p/project.toml", INVENTORY);
    desk.write("p/strata.csv", STRATA);
    desk.write(
        "p/maps/job.toml",
        "tasks = [\"boundaries\"]\nboundaries = { file = \"s.geojson\", label = \"name\" }\n",
    );
    desk.layer("p/maps/s.geojson", "EPSG:4326", &[("swamp", rectangle([113.90, -2.22, 113.91, -2.21]))]);
    desk
}

#[test]
fn the_project_changes_only_when_asked_and_keeps_the_files_that_are_replaced() {
    let desk = with_a_job();
    desk.ok("standbook map run p");
    assert_eq!(desk.read("p/strata.csv"), STRATA);
    desk.ok("standbook map run p --write");
    desk.ok("standbook map run p --write");
    assert_eq!(desk.read("p/replaced/1/strata.csv"), STRATA);
    assert_eq!(sum(&desk.table("p/map_records.csv"), "run", &[("part", "program")]), 1.0 + 2.0);
    desk.fails("standbook map run p --out p", &["no job's results"]);
}

#[test]
fn a_folder_that_would_misread_the_new_tables_stays_as_it_was() {
    let desk = with_a_job();
    desk.write(
        "p/mapping.toml",
        "[[table]]\nname = \"strata\"\ncolumns.area_ha = { from = \"Area_ha\", unit = \"m2\" }\n",
    );
    desk.fails("standbook map run p --write", &["mapping", "The project is unchanged"]);
    assert_eq!(desk.read("p/strata.csv"), STRATA);
    assert!(["strata.geojson", "map_records.csv", "replaced"].iter().all(|name| !desk.path("p").join(name).exists()));
}

#[test]
fn a_mistake_in_a_job_is_named_with_its_cure() {
    let desk = Desk::with_example("maps-vmd0007");
    let job = desk.read("p/maps/job.toml");
    for (from, to, saying) in [
        ("ground_points", "groundpoints", &["job.toml, line", "unknown field `groundpoints`"][..]),
        ("cover_2017.tif", "cover_2018.tif", &["cover_2018.tif", "cannot be read"]),
        ("{ value = 9, cover = \"cloud\" },", "", &["cover_2014.tif", "no class has its values [9]"]),
        ("only = \"belt\"", "only = \"bellt\"", &["no polygon is labelled `bellt`", "belt"]),
        ("year = 2017", "year = 2014", &["two are of 2014"]),
    ] {
        desk.write("p/maps/job.toml", job.replace(from, to));
        desk.fails("standbook map run p --write", saying);
    }
    desk.write("p/maps/job.toml", job);
    desk.write("p/maps/ground_2021.csv", "latitude,longitude,observed\n-9.45,-74.65,upland\n-9.45,-74.66,uplnd\n");
    desk.fails("standbook map run p", &["ground_2021.csv, row 3, column observed", "`upland`"]);
}
