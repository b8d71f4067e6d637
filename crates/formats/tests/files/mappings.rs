//! Files in layouts of their own, and the settings that decide what is ambiguous.

use crate::folders::folder_with;
use crate::{assert_says, spell, warnings};
use standbook_accounting::{Project, Settings};
use standbook_formats::{Mapping, Read, preview_table, read_tables, read_update};
use standbook_records::{Faults, Schema, Tables};

fn read_with(mapping: &str, files: &[(&str, &str)]) -> Result<Read<Tables>, Faults> {
    read_tables(folder_with(&[files, &[("mapping.toml", mapping)]].concat()).path(), &Schema::standard(), |_| true)
}

const TALLY: &str =
    "Quadrat,No,Genus,Epithet,Size,State\nQ1,7,Shorea,albida,314,A\nQ1,8,Ficus,NA,,P\nQ2,9,Ficus,NA,95,d\n";
const MAPPING: &str = r#"
[[table]]
name = "trees"
file = "tally.csv"
skip = { State = "P" }
[table.columns]
plot = "Quadrat"
campaign = { value = 2019 }
tag = "No"
species = ["Genus", "Epithet"]
dbh_cm = { from = "Size", unit = "mm" }
status = { from = "State", values = { A = "live", D = "dead_with_branches" } }

[[table]]
name = "plots"
file = "tally.csv"
distinct = true
columns = { plot = "Quadrat", campaign = { value = 2019 }, stratum = { value = "all" } }
"#;

#[test]
fn a_mapping_renames_joins_converts_recodes_and_selects() {
    let read = read_with(MAPPING, &[("tally.csv", TALLY)]).unwrap();
    let stems = ["2019|Q1|7|Shorea albida|31.4|live", "2019|Q2|9|Ficus|9.5|dead_with_branches"];
    assert_eq!(spell(read.value.get("trees").unwrap())[1..], stems);
    assert_eq!(spell(read.value.get("plots").unwrap())[1..], ["2019|all|Q1", "2019|all|Q2"]);
    assert_says(&warnings(&read), &["1 rows were left out"]);
}

#[test]
fn the_tables_own_file_is_still_read_beside_a_mapped_one() {
    let files = [("tally.csv", TALLY), ("trees.csv", "plot,campaign,height_m\nQ3,2019,12\n")];
    let trees = spell(read_with(MAPPING, &files).unwrap().value.get("trees").unwrap());
    assert_eq!((trees.len(), &*trees[3]), (4, "2019|Q3|||||12"));
}

#[test]
fn a_file_given_alone_follows_the_mapping_beside_it() {
    let folder = folder_with(&[("tally.csv", TALLY), ("mapping.toml", MAPPING)]);
    let project = Project::new(Settings::parse("name = \"Test\"").unwrap());
    let update = read_update(&[folder.path().join("tally.csv")], &project).unwrap().value;
    assert_eq!(update.tables.get("trees").unwrap().len(), 2);
}

#[test]
fn the_setting_that_a_message_names_decides() {
    let files = [("peat_cores.csv", "core;date;peat_depth_cm\nC1;03/04/2020;1,234\n")];
    assert_says(&read_with("", &files).unwrap_err().to_string(), &["`date_order`", "`decimal_mark`", "mapping"]);
    for (settings, core) in [
        ("date_order = 'day_first'\ndecimal_mark = ','", "C1|2020-04-03|1.234"),
        ("date_order = 'month_first'\n[[table]]\nname = 'peat_cores'\ndecimal_mark = '.'", "C1|2020-03-04|1234"),
    ] {
        assert_eq!(spell(read_with(settings, &files).unwrap().value.get("peat_cores").unwrap())[1], core);
    }
    let folder = folder_with(&[("mapping.toml", "encoding = 'windows-1258'")]);
    std::fs::write(folder.path().join("species.csv"), b"species\nG\xf5\n").unwrap();
    let read = read_tables(folder.path(), &Schema::standard(), |_| true).unwrap();
    assert_eq!((&*spell(read.value.get("species").unwrap())[1], read.warnings.len()), ("Gơ", 0));
}

#[test]
fn a_mapping_cannot_pass_over_the_unit_that_a_file_states() {
    for file in ["Size (mm),height_m\n314,20\n", "Size,height_m\nmm,m\n314,20\n"] {
        let read = |unit: &str| {
            let heading = file.split(',').next().unwrap();
            let mapping = format!("[[table]]\nname = 'height_trees'\ncolumns.dbh_cm = {{ from = '{heading}'{unit} }}");
            read_with(&mapping, &[("height_trees.csv", file)])
        };
        assert_says(&read("").unwrap_err().to_string(), &["mm", "in cm", "`unit`"]);
        assert_eq!(spell(read(", unit = 'mm'").unwrap().value.get("height_trees").unwrap())[1..], ["31.4|20"]);
    }
    let mapping = "[[table]]\nname = 'height_trees'\ncolumns.dbh_cm = { from = 'Girth' }";
    let girths = read_with(mapping, &[("height_trees.csv", "Girth,height_m\n100,20\n")]);
    assert_says(&girths.unwrap_err().to_string(), &["girth = true"]);
}

#[test]
fn a_slip_in_a_mapping_gets_a_suggestion() {
    for (right, wrong, said) in [
        ("distinct", "distinkt", "`distinct`"),
        ("\"trees\"", "\"tress\"", "`trees`"),
        ("dbh_cm", "dhb_cm", "`dbh_cm`"),
        ("\"Epithet\"", "\"Epithets\"", "`Epithet`"),
        ("tally.csv", "taly.csv", "`tally.csv`"),
        ("unit = ", "unti = ", "`unit`"),
        ("\"mm\"", "\"kg\"", "mm, cm"),
        ("\"No\"", "No", "line 9"),
    ] {
        assert_says(
            &read_with(&MAPPING.replace(right, wrong), &[("tally.csv", TALLY)]).unwrap_err().to_string(),
            &[said],
        );
    }
}

#[test]
fn a_preview_shows_the_file_even_when_nothing_in_it_is_understood() {
    let (schema, lists) = (Schema::standard(), Tables::default());
    let preview = |file: &str, mapping: &Mapping| {
        preview_table("h.csv", file.as_bytes(), schema.kind("height_trees").unwrap(), &lists, mapping)
    };
    let unknown = preview("Heights\nSize;Tall\n314;20\n", &Mapping::default());
    assert_eq!(
        (unknown.headings, unknown.file_rows),
        (vec!["Size".into(), "Tall".into()], vec![vec!["314".into(), "20".into()]])
    );
    assert!(!unknown.faults.is_empty());

    let file = "DBH (mm);H\n314;20\n";
    let (understood, mut mapping) = (preview(file, &Mapping::default()), Mapping::default());
    assert_eq!(understood.rows, [["31.4", "20"]]);
    mapping.columns = understood.found;
    mapping.columns.get_mut("height_m").unwrap().unit = Some("dm".into());
    assert_eq!(preview(file, &mapping).rows, [["31.4", "2"]]);
}
