//! Whole projects, read and written.

use crate::folders::folder_with;
use crate::{assert_says, spell};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use standbook_accounting::{Project, Settings};
use standbook_formats::{read_project, read_update, write_project};
use standbook_records::{Cell, Table, Value};
use std::fs;
use std::path::Path;

const SETTINGS: &str = r#"format = 1
name = "Forêt d'Éké"
[biomass]
equation = "chave-2005-moist"
carbon_fraction = 0.47
[designs.square]
nests = [{ min_dbh_cm = 5, length_m = 20, width_m = 20 }]
"#;
const OUTLINES: &str = r#"{"type":"FeatureCollection","name":"Forêt","features":[]}"#;

type Rows<'a> = Vec<Vec<Cell<'a>>>;

fn project_with(tables: &[(&str, &[&str], Rows<'_>)]) -> Project {
    let mut project = Project::new(Settings::parse(SETTINGS).unwrap());
    for (kind, columns, rows) in tables {
        let mut table = Table::new(project.settings.schema().kind(kind).unwrap().clone(), columns.iter().copied());
        rows.iter().for_each(|row| table.push(2, row).unwrap());
        project.tables.insert(table);
    }
    project
}

fn strata(names: &[&str]) -> Project {
    project_with(&[("strata", &["stratum"], names.iter().map(|name| vec![Cell::Text(name)]).collect())])
}

fn values(project: &Project) -> Vec<(String, Vec<Vec<Option<Value>>>)> {
    let rows = |table: &Table| table.rows().map(|row| row.cells().map(Cell::to_value).collect()).collect();
    project.tables.iter().map(|table| (spell(table).remove(0), rows(table))).collect()
}

fn file_names(folder: &Path) -> Vec<String> {
    let mut names: Vec<_> =
        fs::read_dir(folder).unwrap().map(|file| file.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

#[test]
fn settings_and_outlines_are_decoded_like_tables() {
    let folder = folder_with(&[]);
    let utf_16: Vec<u8> = format!("\u{feff}{SETTINGS}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    fs::write(folder.path().join("Project.toml.txt"), utf_16).unwrap();
    fs::write(folder.path().join("Strata.GeoJSON"), OUTLINES.chars().map(|letter| letter as u8).collect::<Vec<_>>())
        .unwrap();
    let project = read_project(folder.path()).unwrap().value;
    assert_eq!((project.settings.name(), project.outlines["strata.geojson"].as_str()), ("Forêt d'Éké", OUTLINES));
}

#[test]
fn settings_may_have_old_mac_line_ends_and_no_break_spaces() {
    let folder = folder_with(&[("project.toml", &SETTINGS.replace('\n', "\r").replace(" =", "\u{a0}="))]);
    assert_eq!(read_project(folder.path()).unwrap().value.settings.text(), SETTINGS);
}

#[test]
fn a_folder_without_settings_is_not_a_project() {
    let refusal = read_project(folder_with(&[]).path()).err().unwrap().to_string();
    assert_says(&refusal, &["has no project.toml", "standbook new"]);
}

#[test]
fn broken_references_are_reported_along_with_faulty_cells() {
    let files = [("strata.csv", "stratum,area_ha\nA,ten\n"), ("plots.csv", "plot,campaign,stratum\nP1,1,A\nP2,1,B\n")];
    let faults = read_project(folder_with(&[files[0], files[1], ("project.toml", SETTINGS)]).path()).err().unwrap();
    let places: Vec<_> = faults.iter().map(|fault| (fault.file.as_deref().unwrap(), fault.row.unwrap())).collect();
    assert_eq!(places, [("strata.csv", 2), ("plots.csv", 3)]);
}

#[test]
fn a_missing_column_is_reported_once() {
    let folder = folder_with(&[("project.toml", SETTINGS), ("plots.csv", "plot,stratum\nP1,A\n")]);
    let refusal = read_project(folder.path()).err().unwrap().to_string();
    assert_eq!(refusal.matches("column campaign: the column is missing").count(), 1, "{refusal}");
}

#[test]
fn settings_mappings_and_outlines_past_their_limits_are_refused() {
    for (name, limit_mb) in [("project.toml", 1), ("mapping.toml", 1), ("strata.geojson", 100)] {
        let folder = folder_with(&[("project.toml", SETTINGS)]);
        fs::File::create(folder.path().join(name)).unwrap().set_len(limit_mb * 1_000_000 + 1).unwrap();
        assert_says(&read_project(folder.path()).err().unwrap().to_string(), &[name, &format!("of {limit_mb} MB")]);
    }
    for name in ["project.toml", "mapping.toml"] {
        let folder = folder_with(&[("project.toml", SETTINGS), (name, &format!("a = {}", "[".repeat(10_000)))]);
        assert_says(&read_project(folder.path()).err().unwrap().to_string(), &[name, "line 1", "recurs"]);
    }
}

#[test]
fn files_given_one_by_one_are_read_like_a_folders_and_follow_the_projects_lists() {
    let outlines = format!("\u{feff}{OUTLINES}");
    let folder =
        folder_with(&[("Peat cores.TSV", "core\tstratum\nC1\tNA\n"), ("Strata.geojson", &outlines), ("x.csv", "")]);
    let read = |names: &[&str]| {
        let paths: Vec<_> = names.iter().map(|name| folder.path().join(name)).collect();
        read_update(&paths, &strata(&["NA"])).map(|read| read.value)
    };
    let update = read(&["Peat cores.TSV", "Strata.geojson"]).unwrap();
    assert_eq!(update.tables.iter().map(|table| spell(table)).collect::<Vec<_>>(), [["core|stratum", "C1|NA"]]);
    assert_eq!((update.settings.text(), update.outlines["strata.geojson"].as_str()), (SETTINGS, OUTLINES));
    let refusal = read(&["x.csv", "absent.csv", "Peat cores.TSV", "Peat cores.TSV"]).unwrap_err().to_string();
    assert_says(
        &refusal,
        &["x.csv: the project has no file of this name", "absent.csv: the file cannot be", "only one"],
    );
}

#[test]
fn exported_text_is_never_a_formula_and_accents_are_marked_for_excel() {
    let folder = folder_with(&[]);
    write_project(folder.path(), &strata(&["007", "=1+1", "@A1", "a;=1+1", "Açaí, wet"])).unwrap();
    let expected = "\u{feff}stratum\n007\n\"'=1+1\"\n\"'@A1\"\n\"'a;'=1+1\"\n\"Açaí, wet\"\n";
    assert_eq!(fs::read_to_string(folder.path().join("strata.csv")).unwrap(), expected);
}

#[test]
fn a_later_export_replaces_the_earlier_one_and_nothing_else() {
    let folder = folder_with(&[("budget.csv", "mine")]);
    let mut earlier = project_with(&[("species", &["species"], vec![vec![Cell::Text("ramin")]])]);
    earlier.outlines.insert("strata.geojson".to_owned(), OUTLINES.to_owned());
    write_project(folder.path(), &earlier).unwrap();
    assert_eq!(read_project(folder.path()).unwrap().value.outlines, earlier.outlines);
    write_project(folder.path(), &strata(&["A"])).unwrap();
    write_project(folder.path(), &strata(&["B"])).unwrap();
    assert_eq!(file_names(folder.path()), [".standbook-export", "budget.csv", "project.toml", "strata.csv"]);
    assert_eq!(fs::read_to_string(folder.path().join("strata.csv")).unwrap(), "stratum\nB\n");
}

#[test]
fn an_export_leaves_a_folder_untouched_if_its_files_are_someone_elses_work() {
    for name in ["strata.csv", "Trees.CSV", "project.toml"] {
        let folder = folder_with(&[(name, "mine")]);
        assert_says(
            &write_project(folder.path(), &strata(&["A"])).unwrap_err().to_string(),
            &[name, "not from an export"],
        );
        assert_eq!(file_names(folder.path()), [name]);
        assert_eq!(fs::read_to_string(folder.path().join(name)).unwrap(), "mine");
    }
    let folder = folder_with(&[]);
    write_project(folder.path(), &strata(&["A"])).unwrap();
    fs::write(folder.path().join("strata.csv"), "stratum\nA\nmine\n").unwrap();
    assert_says(&write_project(folder.path(), &strata(&["B"])).unwrap_err().to_string(), &["was changed"]);
    assert_eq!(values(&read_project(folder.path()).unwrap().value), values(&strata(&["A", "mine"])));
}

fn awkward_text() -> impl Strategy<Value = String> {
    "'{0,2}(NA|na|-|Total|ramin|RAMIN|species|plot|007|e\u{301}|[ \t\r\n,;\"'=+@aé\u{a0}\u{feff}\0]{1,6})"
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::with_cases(64) })]

    #[test]
    fn an_export_reads_back_to_the_very_same_values(
        species in awkward_text(),
        heading in "dbh_mm|Altura|Height m|hieght_m| x|'x|=x|x;=y|Remarks",
        stems in prop::collection::vec(
            (awkward_text(), awkward_text(), prop_oneof![0.0..1500.0, Just(1.234), Just(1e-300)], awkward_text()),
            1..40,
        ),
    ) {
        let rows = stems.iter().map(|(plot, species, dbh_cm, other)| {
            vec![Cell::Text(plot), Cell::Text("1"), Cell::Text(species), Cell::Number(*dbh_cm), Cell::Empty, Cell::Text(other)]
        });
        let project = project_with(&[
            ("species", &["species"], vec![vec![Cell::Text("ramin")], vec![Cell::Text(&species)]]),
            ("trees", &["plot", "campaign", "species", "dbh_cm", "status", &heading], rows.collect()),
        ]);
        let folder = folder_with(&[]);
        write_project(&folder.path().join("new/export"), &project).unwrap();
        let read_back = read_project(&folder.path().join("new/export")).unwrap().value;
        prop_assert_eq!(values(&read_back), values(&project));
        prop_assert_eq!(read_back.settings.text(), SETTINGS);
    }
}
