//! Which files of a folder are read, and how its tables bear on each other.

use crate::{assert_says, spell, warnings};
use standbook_formats::{LARGEST_TABLE_BYTES, Read, read_tables};
use standbook_records::{Faults, Schema, Tables};
use std::fs;
use tempfile::TempDir;

const STRATA: &str = "stratum,area_ha\nA,10\n";

pub(crate) fn folder_with(files: &[(&str, &str)]) -> TempDir {
    let folder = TempDir::new().unwrap();
    files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    folder
}

fn read_all(files: &[(&str, &str)]) -> Result<Read<Tables>, Faults> {
    read_tables(folder_with(files).path(), &Schema::standard(), |_| true)
}

#[test]
fn a_table_is_found_under_any_spelling_of_its_name() {
    for name in ["Strata.CSV", "strata .csv", "strata.tsv", "strata.txt", "strata.csv.csv", "strata.csv.txt"] {
        let tables = read_all(&[(name, STRATA)]).unwrap().value;
        assert_eq!(tables.get("strata").unwrap().file(), name);
    }
    assert!(read_all(&[("Height trees.csv", "dbh_cm,height_m\n")]).unwrap().value.get("height_trees").is_some());
}

#[test]
fn unrelated_files_are_ignored() {
    let others = ["budget.csv", "._strata.csv", "~$strata.xlsx", "strata.txt", "trees.jpg"].map(|name| (name, "\""));
    let read = read_all(&[&others[..], &[("strata.csv", STRATA)]].concat()).unwrap();
    assert_eq!((read.value.iter().count(), read.warnings.len()), (1, 0));
}

#[test]
fn a_table_that_would_go_unread_is_refused() {
    let cases = [("tress.csv", "trees.csv"), ("trees (1).csv", "trees.csv"), ("Trees.ods", ".xlsx")];
    for (name, cure) in cases {
        assert_says(&read_all(&[(name, "")]).unwrap_err().to_string(), &[name, cure]);
    }
    assert_says(&read_all(&[("strata.csv", STRATA), ("strata.tsv", STRATA)]).unwrap_err().to_string(), &["only one"]);
}

#[test]
fn a_second_file_for_a_table_is_mentioned() {
    let read = read_all(&[("strata.csv", STRATA), ("strata.xlsx", ""), ("strata - Copy.csv", "")]).unwrap();
    assert_says(&warnings(&read), &["strata.xlsx: the workbook was not read", "strata - Copy.csv: no table"]);
}

#[test]
fn labels_follow_their_lists_even_when_the_lists_are_not_wanted() {
    let folder = folder_with(&[
        ("strata.csv", "stratum,area_ha\nNA,ten\n"),
        ("species.csv", "species\nShorea albida\n"),
        ("plots.csv", "plot,campaign,stratum\nP1,Wet,na\np2,Wet,NA\nP2,Wet,NA\n7,Wet,NA\n"),
        ("trees.csv", "plot,campaign,species\np1,WET,shorea  Albida\np2,Wet,Other\n7.0,Wet,\n"),
        ("peat_cores.csv", "core,stratum\nC1,NA\nC2,-\n"),
    ]);
    let tables =
        read_tables(folder.path(), &Schema::standard(), |kind| kind.role.is_recorded_by_crews()).unwrap().value;
    assert!(tables.get("strata").is_none());
    assert_eq!(spell(tables.get("trees").unwrap())[1..], ["P1|Wet|Shorea albida", "p2|Wet|Other", "7|Wet|"]);
    assert_eq!(spell(tables.get("peat_cores").unwrap())[1..], ["C1|NA", "C2|"]);
}

#[test]
fn the_faults_of_every_file_come_together() {
    let faults = read_all(&[("strata.csv", "stratum,area_ha\nA,ten\n"), ("trees.csv", "")]).unwrap_err();
    assert_says(&faults.to_string(), &["strata.csv, row 2, column area_ha", "trees.csv: the file is empty"]);
}

#[test]
fn an_oversized_file_or_a_missing_folder_is_refused() {
    let folder = folder_with(&[]);
    fs::File::create(folder.path().join("trees.csv")).unwrap().set_len(LARGEST_TABLE_BYTES + 1).unwrap();
    let refusal = |path| read_tables(path, &Schema::standard(), |_| true).unwrap_err().to_string();
    assert_says(&refusal(folder.path()), &["trees.csv", "500 MB"]);
    assert_says(&refusal(&folder.path().join("absent")), &["absent: the folder cannot be opened"]);
}
