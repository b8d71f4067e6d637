//! The workbook, recalculated by LibreOffice, and the monitoring report.

use crate::case::{Case, agree};
use standbook_accounting::{Account, Terms, methodology_ids};
use standbook_figures::{Content, Spreadsheet};
use std::fs;
use std::process::Command;

/// Without this, LibreOffice would print the results stored in the file.
const ALWAYS_RECALCULATE: &str = r#"<?xml version="1.0"?><oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Office.Calc/Formula/Load"><prop oor:name="OOXMLRecalcMode"><value>0</value></prop></item>
</oor:items>"#;

/// Each workbook's first sheet, as unrounded CSV.
fn recalculate(workbooks: &[Vec<u8>]) -> Vec<String> {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir_all(folder.path().join("profile/user")).unwrap();
    fs::write(folder.path().join("profile/user/registrymodifications.xcu"), ALWAYS_RECALCULATE).unwrap();
    let mut soffice = Command::new("soffice");
    soffice.current_dir(&folder).arg(format!("-env:UserInstallation=file://{}/profile", folder.path().display()));
    soffice.args(["--headless", "--convert-to", "csv:Text - txt - csv (StarCalc):44,34,76,1,,0,false,true,false"]);
    for (index, bytes) in workbooks.iter().enumerate() {
        fs::write(folder.path().join(format!("{index}.xlsx")), bytes).unwrap();
        soffice.arg(format!("{index}.xlsx"));
    }
    assert!(soffice.output().expect("LibreOffice, which `make test` installs").status.success());
    (0..workbooks.len()).map(|index| fs::read_to_string(folder.path().join(format!("{index}.csv"))).unwrap()).collect()
}

/// The workbook with every stored result wiped, so that only a true recalculation can give the right ones.
fn wiped(account: &Account, mut spreadsheet: Spreadsheet) -> Vec<u8> {
    let mut report = account.report();
    report.figures.values_mut().for_each(|figure| figure.value = 0.0);
    for cell in spreadsheet.sheets.iter_mut().flat_map(|sheet| &mut sheet.rows).flatten() {
        if let Content::Formula(_, value) = cell {
            *value = 0.0;
        }
    }
    standbook_formats::workbook_of(&spreadsheet, &report).unwrap()
}

#[track_caller]
fn assert_summary(summary: &str, expected: &serde_json::Value, what: &str) {
    let rows: Vec<Vec<&str>> =
        summary.lines().map(|line| line.split(',').map(|cell| cell.trim_matches('"')).collect()).collect();
    let keys: Vec<String> = Terms::NAMES.iter().map(|term| format!("{term}_tco2e")).collect();
    assert_eq!(rows[0].join(","), format!("year,{}", keys.join(",")));
    let years = expected["years"].as_array().unwrap();
    assert_eq!(rows.len(), years.len() + 2);
    for (row, terms) in rows[1..].iter().zip(years.iter().chain([&expected["total"]])) {
        assert_eq!(row[0], terms["year"].as_i64().map_or("total".to_owned(), |year| year.to_string()));
        for (cell, key) in row[1..].iter().zip(&keys) {
            let agrees =
                terms[key].as_f64().map_or(cell.is_empty(), |value| cell.parse().is_ok_and(|cell| agree(cell, value)));
            assert!(agrees, "{what}, {} {key}: {cell} is not {}", row[0], terms[key]);
        }
    }
}

#[test]
fn libreoffice_reproduces_each_example_and_follows_an_edited_diameter() {
    let (mut workbooks, mut expected) = (Vec::new(), Vec::new());
    for id in methodology_ids() {
        let (case, account) = (Case::example(id), Case::example(id).try_account().unwrap());
        let original: serde_json::Value = serde_json::from_str(&case.files["expected.json"]).unwrap();
        workbooks.push(wiped(&account, account.spreadsheet(Spreadsheet::MOST_ROWS)));

        // A thin stem that the result rests on grows into a larger nest. Sheets of 700 rows try the splitting too.
        let trees = account.project().tables.get("trees").unwrap();
        let thin = trees.rows().filter(|stem| stem.number("dbh_cm").is_some_and(|cm| (6.0..15.0).contains(&cm)));
        let edits = thin.step_by(97).map(|stem| {
            let mut rows = 0..;
            let edited = case.clone().change_rows("trees.csv", |row| {
                if rows.next() == Some(stem.index()) {
                    row.insert("dbh_cm".to_owned(), "55.5".to_owned());
                }
                true
            });
            (stem.index(), serde_json::to_value(edited.account().0).unwrap())
        });
        let total = |result: &serde_json::Value| {
            result["total"]["credits_tco2e"].as_f64().or(result["total"]["baseline_tco2e"].as_f64())
        };
        let (index, edited) =
            { edits }.find(|(_, edited)| !agree(total(edited).unwrap(), total(&original).unwrap())).unwrap();
        let mut spreadsheet = account.spreadsheet(700);
        let name = if index < 700 { "trees".to_owned() } else { format!("trees ({})", index / 700 + 1) };
        let sheet = spreadsheet.sheets.iter_mut().find(|sheet| sheet.name == name).unwrap();
        sheet.rows[index % 700][sheet.header.iter().position(|name| name == "dbh_cm").unwrap()] = Content::Number(55.5);
        workbooks.push(wiped(&account, spreadsheet));
        expected.extend([(id.to_owned(), original), (format!("{id}, edited"), edited)]);
    }
    for (summary, (what, expected)) in recalculate(&workbooks).iter().zip(&expected) {
        assert_summary(summary, expected, what);
    }
}

#[test]
fn the_workbook_follows_diameters_in_and_out_of_the_plot_and_over_the_size_of_timber() {
    let across = |index: usize, cm: f64| match index % 41 {
        0 if cm < 30.0 => 45.0,
        0 => 25.0,
        1 if cm < 5.0 => 12.0,
        1 if cm < 7.0 => 1.5,
        _ => cm,
    };
    let (mut workbooks, mut expected) = (Vec::new(), Vec::new());
    for id in ["vm0004", "local-redd"] {
        let account = Case::example(id).try_account().unwrap();
        let mut spreadsheet = account.spreadsheet(Spreadsheet::MOST_ROWS);
        let sheet = spreadsheet.sheets.iter_mut().find(|sheet| sheet.name == "trees").unwrap();
        let column = sheet.header.iter().position(|name| name == "dbh_cm").unwrap();
        for (index, row) in sheet.rows.iter_mut().enumerate() {
            if let Content::Number(cm) = &mut row[column] {
                *cm = across(index, *cm);
            }
        }
        workbooks.push(wiped(&account, spreadsheet));
        let mut indexes = 0..;
        let edited = Case::example(id).change_rows("trees.csv", |row| {
            if let (Some(index), Ok(cm)) = (indexes.next(), row["dbh_cm"].parse()) {
                row.insert("dbh_cm".to_owned(), across(index, cm).to_string());
            }
            true
        });
        expected.push((id, serde_json::to_value(edited.account().0).unwrap()));
    }
    for (summary, (id, expected)) in recalculate(&workbooks).iter().zip(&expected) {
        assert_summary(summary, expected, id);
    }
}

const HOSTILE: &str = "=1+1<script>alert(1)</script>";

fn with_hostile_labels() -> Account {
    let mut case = Case::example("vm0004").edit("project.toml", "Rawa Tanjung", HOSTILE);
    case.files.values_mut().for_each(|text| *text = text.replace("riverine", HOSTILE));
    case.try_account().unwrap()
}

#[test]
fn users_text_is_never_a_formula_or_a_sheets_name() {
    let sheets = with_hostile_labels().spreadsheet(Spreadsheet::MOST_ROWS).sheets;
    let cells = || sheets.iter().flat_map(|sheet| &sheet.rows).flatten();
    assert!(cells().any(|cell| *cell == Content::Text(HOSTILE.to_owned())));
    assert!(!cells().any(|cell| matches!(cell, Content::Formula(text, _) if text.contains("script"))));
    assert!(sheets.iter().all(|sheet| sheet.name.len() <= 31 && !sheet.name.contains("script")));
}

#[test]
fn the_report_has_every_section_and_needs_nothing_from_outside() {
    let account = with_hostile_labels();
    let page = standbook_formats::monitoring_report(&account, &account.report());
    let sections =
        ["Map", "Sampling design", "Stocks", "Baseline", "Project emissions", "Leakage", "Uncertainty", "Credits"];
    for heading in sections.into_iter().chain(["Quality checks", "Parameters", "Readings applied"]) {
        assert!(page.contains(&format!("<h2>{heading}</h2>")), "{heading}");
    }
    assert!(page.contains("9 885 877 tCO2e") && page.contains("&lt;script&gt;"));
    assert!(["<script", "src=", "href=", "url("].iter().all(|outside| !page.contains(outside)));
}
