use crate::{device, tables};
use standbook_field::Device;
use standbook_records::changes::ImportMode;

const PLOTS: (&str, &str) = ("plots", "plot,campaign,stratum\nA1,2026,swamp\nA2,2026,swamp");

fn import(device: &mut Device, files: &[(&str, &str)], mode: ImportMode) -> Result<[usize; 4], String> {
    let done = device.import(&tables(files), mode).map_err(|error| error.to_string())?;
    Ok([done.added, done.corrected, done.removed, done.unchanged])
}

fn column(device: &Device, kind: &str, column: &str) -> Vec<String> {
    device.list(kind).unwrap().iter().map(|record| record.cell(column).to_string()).collect()
}

#[test]
fn importing_twice_adds_nothing_even_where_rows_are_alike() {
    let (_folder, mut device) = device();
    let files = [
        PLOTS,
        ("trees", "plot,campaign,tag,dbh_cm\nA1,2026,1,20\nA1,2026,,11\nA1,2026,,11"),
        ("lying_wood", "plot,campaign,diameter_cm\nA1,2026,12\nA1,2026,12"),
        ("households", "household,campaign,outcome,respondent_name\nH1,2026,interviewed,Ana"),
        ("stumps", "plot,campaign,diameter_cm"),
    ];
    assert_eq!(import(&mut device, &files, ImportMode::Merge), Ok([8, 0, 0, 0]));
    let changes = device.status().unwrap().changes;
    assert_eq!(import(&mut device, &files, ImportMode::Merge), Ok([0, 0, 0, 8]));
    assert_eq!(device.status().unwrap().changes, changes);
}

#[test]
fn a_known_key_corrects_its_record_and_an_empty_cell_clears_nothing() {
    let (_folder, mut device) = device();
    let first = [PLOTS, ("trees", "plot,campaign,tag,dbh_cm,height_m\nA1,2026,1,20,15")];
    import(&mut device, &first, ImportMode::Merge).unwrap();
    let second = [("trees", "plot,campaign,tag,dbh_cm,height_m\nA1,2026,1,21,\nA2,2026,1,30,")];
    assert_eq!(import(&mut device, &second, ImportMode::Merge), Ok([1, 1, 0, 0]));
    assert_eq!(column(&device, "trees", "dbh_cm"), ["21", "30"]);
    assert_eq!(column(&device, "trees", "height_m"), ["15", ""]);
}

#[test]
fn an_edited_row_with_no_key_is_never_counted_twice_unasked() {
    let (_folder, mut device) = device();
    let first = [PLOTS, ("lying_wood", "plot,campaign,diameter_cm\nA1,2026,12\nA2,2026,40")];
    import(&mut device, &first, ImportMode::Merge).unwrap();
    let edited = [("lying_wood", "plot,campaign,diameter_cm\nA1,2026,21")];
    let refusal = import(&mut device, &edited, ImportMode::Merge).unwrap_err();
    assert!(refusal.starts_with("lying_wood.csv, row 2: the row has no key"), "{refusal}");
    assert_eq!(import(&mut device, &edited, ImportMode::Replace), Ok([1, 0, 1, 0]));
    assert_eq!(import(&mut device, &edited, ImportMode::Add), Ok([1, 0, 0, 0]));
    assert_eq!(column(&device, "lying_wood", "diameter_cm"), ["40", "21", "21"]);
}

#[test]
fn replacing_the_plots_removes_the_stems_of_those_left_out() {
    let (_folder, mut device) = device();
    import(&mut device, &[PLOTS, ("trees", "plot,campaign,tag\nA1,2026,1\nA2,2026,2")], ImportMode::Merge).unwrap();
    let fewer = [("plots", "plot,campaign,stratum\nA2,2026,swamp")];
    assert_eq!(import(&mut device, &fewer, ImportMode::Replace), Ok([0, 0, 2, 1]));
    assert_eq!(column(&device, "trees", "tag"), ["2"]);
}

#[test]
fn amending_one_days_sheets_keeps_the_other_days_plots() {
    let (_folder, mut device) = device();
    import(&mut device, &[PLOTS, ("trees", "plot,campaign,dbh_cm\nA1,2026,10\nA2,2026,20")], ImportMode::Merge)
        .unwrap();
    let day = [("plots", "plot,campaign,stratum\nA2,2026,swamp"), ("trees", "plot,campaign,dbh_cm\nA2,2026,21")];
    assert!(import(&mut device, &day, ImportMode::Merge).unwrap_err().contains("--amend"));
    assert_eq!(import(&mut device, &day, ImportMode::Amend), Ok([1, 0, 1, 1]));
    assert_eq!(column(&device, "trees", "dbh_cm"), ["10", "21"]);
    let warnings = device.import(&tables(&day), ImportMode::Replace).unwrap().warnings;
    assert!(warnings[0].problem.ends_with("belongs to them: A1 2026"), "{warnings:?}");
}

#[test]
fn every_fault_is_named_and_nothing_is_changed() {
    let (_folder, mut device) = device();
    let files = [
        ("plots", "plot,campaign,stratum\nA1,2026,swamp\nA2,2026,swmap"),
        ("trees", "plot,campaign,tag\nA1,2026,1\nA1,2026,1\nA9,2026,1"),
        ("stumps", "plot,campaign\nA1,2026"),
    ];
    let faults = import(&mut device, &files, ImportMode::Merge).unwrap_err();
    let places: Vec<_> = faults.lines().map(|line| line.split(':').next().unwrap()).collect();
    let expected = [
        "plots.csv, row 3, column stratum",
        "trees.csv, row 3, column tag",
        "trees.csv, row 4, column plot",
        "stumps.csv, column diameter_cm",
    ];
    assert_eq!(places, expected);
    assert_eq!(device.status().unwrap().changes, 0);
}
