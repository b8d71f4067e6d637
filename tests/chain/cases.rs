//! Worked projects give their expected results, and every value back, after the whole trip.

use crate::camp::Camp;
use serde_json::Value;
use standbook_accounting::{Settings, methodology_ids};
use standbook_records::{Column, Kind};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

#[test]
fn each_example_survives_the_trip_from_device_to_export() {
    let folders: Vec<_> = methodology_ids().map(|id| repository().join("examples").join(id)).collect();
    assert!(!folders.is_empty());
    std::thread::scope(|scope| folders.iter().for_each(|folder| drop(scope.spawn(|| make_the_trip(folder)))));
}

#[test]
fn the_nouragues_inventory_survives_the_trip_from_device_to_export() {
    let folder = repository().join("../shared/cases/nouragues");
    if folder.exists() { make_the_trip(&folder) } else { println!("skipped: {} is absent", folder.display()) }
}

#[test]
fn the_vm0004_case_survives_the_trip_from_device_to_export() {
    let folder = repository().join("../shared/cases/vm0004");
    if folder.exists() { make_the_trip(&folder) } else { println!("skipped: {} is absent", folder.display()) }
}

#[test]
fn a_project_taken_whole_by_central_comes_back_whole() {
    let camp = Camp::empty();
    camp.copy(repository().join("examples/local-redd"), "case");
    camp.ok("central init central --from case");
    let revision = camp.json("central status central")["project"]["revision"].clone();
    assert!(camp.ok("central import central case").starts_with("Records: 0 added, 0 corrected, 0 removed"));
    assert_eq!(camp.json("central status central")["project"]["revision"], revision);
    camp.ok("central export central export");
    assert_same_files(&camp, "export");
}

fn make_the_trip(case: &Path) {
    let mut camp = Camp::empty();
    camp.copy(case, "case");
    camp.ok("central init central --from case --setup-only");
    assert_eq!(camp.json("central status central")["records"]["trees"], Value::Null);
    camp.serve();
    camp.join("tablet");
    camp.ok("device import tablet case");
    camp.ok("sync tablet --once");
    let once = camp.json("central status central")["project"].clone();
    assert!(camp.ok("device import tablet case").starts_with("Records: 0 added, 0 corrected, 0 removed"));
    assert!(camp.ok("sync tablet --once").contains("Changes sent: 0"));
    assert_eq!(camp.json("central status central")["project"], once);

    camp.ok("central export central export");
    assert!(!camp.path("export/set_apart").exists());
    let expected = numbers(&serde_json::from_str(&camp.read("case/expected.json")).unwrap());
    let actual = numbers(&camp.json("account export"));
    assert!(!expected.is_empty());
    for (name, expected) in expected {
        let agrees = match (expected, actual.get(&name)) {
            (Some(expected), Some(Some(actual))) => (actual - expected).abs() <= (1e-6 * expected.abs()).max(1e-9),
            (None, Some(None)) => true,
            _ => false,
        };
        assert!(agrees, "{}: {name} is {:?}, not {expected:?}", case.display(), actual.get(&name));
    }
    camp.ok("central export central everything --with-personal-data");
    assert_same_files(&camp, "everything");
}

fn numbers(result: &Value) -> BTreeMap<String, Option<f64>> {
    let entries = |value: &Value| value.as_object().cloned().unwrap_or_default();
    let figures = entries(&result["figures"]).into_iter().map(|(name, figure)| (name, figure["value"].as_f64()));
    let years = result["years"].as_array().into_iter().flatten().chain([&result["total"]]).flat_map(|year| {
        entries(year).into_iter().map(|(term, value)| (format!("{} {term}", year["year"]), value.as_f64()))
    });
    figures.chain(years).collect()
}

fn assert_same_files(camp: &Camp, export: &str) {
    let settings = Settings::parse(&camp.read("case/project.toml")).unwrap();
    for file in std::fs::read_dir(camp.path("case")).unwrap() {
        let name = file.unwrap().file_name().into_string().unwrap();
        let texts = || ["case", export].map(|folder| camp.read(&format!("{folder}/{name}")));
        if let Some(kind) = name.strip_suffix(".csv") {
            let [given, exported] = texts().map(|text| filled_cells(&text, settings.schema().kind(kind).unwrap()));
            assert_eq!(given.len(), exported.len(), "{name}");
            given.iter().zip(&exported).for_each(|(given, exported)| assert_eq!(given, exported, "{name}"));
        } else if name.ends_with(".toml") || name.ends_with(".geojson") {
            let [given, exported] = texts();
            assert_eq!(given, exported, "{name}");
        }
    }
}

/// Each row's cells that are not empty: texts as they stand, and numbers as their bits.
fn filled_cells(text: &str, kind: &Kind) -> Vec<BTreeMap<String, String>> {
    let mut reader = csv::Reader::from_reader(text.as_bytes());
    let header = reader.headers().unwrap().clone();
    let cell = |(column, text): (&str, &str)| {
        let is_number = kind.column(column).is_some_and(Column::is_number);
        let value = if is_number { (text.parse::<f64>().unwrap() + 0.0).to_bits().to_string() } else { text.into() };
        (column.to_owned(), value)
    };
    let rows = reader.records().map(Result::unwrap);
    rows.map(|row| header.iter().zip(&row).filter(|(_, text)| !text.is_empty()).map(cell).collect()).collect()
}

#[test]
fn a_workbook_replaces_an_earlier_result_but_none_of_the_projects_own() {
    let camp = Camp::empty();
    let (strata, trees) = (("strata.csv", "stratum,area_ha\nswamp,100\n"), crate::camp::stems(1..4));
    let settings = ("project.toml", crate::camp::SETTINGS);
    camp.write(
        "project",
        &[settings, strata, crate::camp::PLOT, ("trees.csv", &trees), ("Notes.xlsx", "a crew's sheets")],
    );
    camp.fails("account project --workbook project/Notes.xlsx", &["the project's own files"]);
    assert_eq!(camp.read("project/Notes.xlsx"), "a crew's sheets");
    camp.ok("account project --workbook project/result.xlsx");
    let (is_done, _, told) = camp.run("account project --workbook project/result.xlsx");
    assert!(is_done && !told.contains("result.xlsx"), "{told}");
}
