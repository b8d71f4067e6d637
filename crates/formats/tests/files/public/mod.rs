//! Published inventories, a census and cores are read as they are, with the mappings in this folder.

use standbook_formats::read_tables;
use standbook_records::{Schema, Tables};
use std::fs;
use std::path::Path;

fn read_published(name: &str) -> Option<Tables> {
    let here = Path::new(env!("CARGO_MANIFEST_DIR"));
    let Ok(files) = fs::read_dir(here.join("../../../shared/data").join(name)) else {
        eprintln!("skipped: {name} is not there");
        return None;
    };
    let folder = tempfile::tempdir().unwrap();
    for file in files.map(Result::unwrap) {
        fs::copy(file.path(), folder.path().join(file.file_name())).unwrap();
    }
    fs::copy(here.join(format!("tests/files/public/{name}.toml")), folder.path().join("mapping.toml")).unwrap();
    let schema = Schema::standard();
    let tables = read_tables(folder.path(), &schema, |_| true).unwrap_or_else(|faults| panic!("{faults}")).value;
    tables.check(&schema).unwrap_or_else(|faults| panic!("{faults}"));
    Some(tables)
}

#[test]
fn every_row_arrives_with_its_value() {
    // Counted and summed from the same files with Python's csv module.
    let expected: [(&str, &[_]); 6] = [
        ("nouragues", &[("trees", 2050, "dbh_cm", 46_861.5), ("height_trees", 888, "height_m", 18_917.0)]),
        ("remeasured-census", &[("trees", 3794 + 5993 + 9090, "dbh_cm", 27_083.05 + 26_992.47 + 31_811.0)]),
        (
            "peat-cores",
            &[("peat_cores", 145, "latitude", 1847.030195), ("peat_samples", 584, "carbon_fraction", 39.94976)],
        ),
        (
            "mangrove-panama",
            &[
                ("trees", 578, "dbh_cm", 7885.1),
                ("soil_samples", 311, "carbon_fraction", 25.2664),
                ("lying_wood", 1473, "diameter_cm", 11_159.9),
            ],
        ),
        ("stratified-inventory", &[("strata", 3, "area_ha", 45.0)]),
        ("wood-density", &[("wood_densities", 20_332, "wood_density_g_cm3", 12_131.567002)]),
    ];
    for (name, tables) in expected {
        let Some(read) = read_published(name) else { continue };
        for &(kind, rows, column, total) in tables {
            let table = read.get(kind).unwrap();
            let sum: f64 = table.rows().filter_map(|row| row.number(column)).sum();
            assert!(table.len() == rows && (sum - total).abs() < 1e-5, "{name} {kind}: {} rows, {sum}", table.len());
        }
    }
}
