//! Tables saved as Excel workbooks.

use crate::folders::folder_with;
use crate::{assert_says, read, refusal, spell};
use rust_xlsxwriter::{ExcelDateTime, Format, Formula, Workbook, Worksheet};
use standbook_formats::{read_sheets, read_tables};
use standbook_records::Schema;
use std::io::{Cursor, Read, Write};
use zip::write::SimpleFileOptions;

fn workbook(headings: &[&str], fill: impl FnOnce(&mut Worksheet)) -> Workbook {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet();
    sheet.write(0, 0, "Measured by crew 2").unwrap();
    sheet.write_row(2, 0, headings.iter().copied()).unwrap();
    fill(sheet);
    workbook
}

fn saved(headings: &[&str], fill: impl FnOnce(&mut Worksheet)) -> Vec<u8> {
    workbook(headings, fill).save_to_buffer().unwrap()
}

fn format(code: &str) -> Format {
    Format::new().set_num_format(code)
}

/// The workbook with its first sheet's XML changed.
fn rewritten(bytes: &[u8], change: impl Fn(String) -> String) -> Vec<u8> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).unwrap();
    let mut out = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for index in 0..archive.len() {
        let (mut part, mut xml) = (archive.by_index(index).unwrap(), String::new());
        part.read_to_string(&mut xml).unwrap();
        let is_sheet = xml.contains("<sheetData>");
        out.start_file(part.name().unwrap(), SimpleFileOptions::default()).unwrap();
        out.write_all(if is_sheet { change(xml) } else { xml }.as_bytes()).unwrap();
    }
    out.finish().unwrap().into_inner()
}

#[test]
fn a_sheet_gives_what_its_cells_show() {
    let bytes = saved(&["Plot", "Campaign", "Tag", "DBH (cm)", "Height (m)", "Note"], |sheet| {
        sheet.merge_range(3, 0, 5, 0, "A1", &Format::new()).unwrap();
        sheet.write_column(3, 1, [2019, 2019, 2019]).unwrap();
        sheet.write_with_format(3, 2, 7, &format("000")).unwrap();
        sheet.write_column(4, 2, ["3-12", "010"]).unwrap();
        sheet.write(3, 3, 12.345).unwrap().write(4, 3, "30,5").unwrap();
        sheet.write(5, 3, Formula::new("=4*5").set_result("20")).unwrap();
        sheet.write(3, 4, "NA").unwrap().write(4, 5, "\"leaning\"\thollow\nwet").unwrap();
        sheet.write_blank(40, 30, &format("0.0")).unwrap();
    });
    let expected = ["A1|2019|007|12.345||", "A1|2019|3-12|30.5||\"leaning\"\thollow\nwet", "A1|2019|010|20||"];
    assert_eq!(read("trees", &bytes)[1..], expected);

    let folder = folder_with(&[]);
    std::fs::write(folder.path().join("Trees.xlsx"), bytes).unwrap();
    let tables = read_tables(folder.path(), &Schema::standard(), |_| true).unwrap().value;
    assert_eq!(spell(tables.get("trees").unwrap())[1..], expected);
}

#[test]
fn dates_and_percentages_keep_their_meaning() {
    let cores = saved(&["core", "date"], |sheet| {
        sheet.write_column(3, 0, ["C1", "C2"]).unwrap();
        sheet.write_with_format(3, 1, ExcelDateTime::from_ymd(2020, 4, 3).unwrap(), &format("mm/dd/yy")).unwrap();
        sheet.write(4, 1, 43921).unwrap();
    });
    assert_eq!(read("peat_cores", cores)[1..], ["C1|2020-04-03", "C2|2020-03-31"]);
    for (heading, shown) in [("Carbon (%)", format("0.0%")), ("carbon_fraction", Format::new().set_num_format_index(9))]
    {
        let samples = saved(&["core", "depth (cm)", heading], |sheet| {
            sheet.write_row(3, 0, ["C1", "0-20"]).unwrap().write_with_format(3, 2, 0.47, &shown).unwrap();
        });
        assert_eq!(read("peat_samples", samples)[1], "C1|0|20|0.47");
    }
}

#[test]
fn what_excel_spoiled_is_refused_at_its_row() {
    let headings = ["plot", "campaign", "tag", "dbh_cm"];
    let tag_as_date = saved(&headings, |sheet| {
        sheet.write_row(3, 0, ["A1", "2019"]).unwrap();
        sheet.write_with_format(3, 2, ExcelDateTime::from_ymd(2019, 12, 3).unwrap(), &format("d-mmm")).unwrap();
    });
    assert_says(&refusal("trees", tag_as_date), &["row 4, column tag", "3-12", "Text"]);
    let formula = saved(&headings, |sheet| {
        sheet.write_row(3, 0, ["A1", "2019"]).unwrap().write(3, 3, Formula::new("=4*5")).unwrap();
    });
    assert_says(
        &refusal(
            "trees",
            rewritten(&formula, |xml| xml.replace("<v>0</v></c></row></sheetData>", "</c></row></sheetData>")),
        ),
        &["row 4", "no result"],
    );
    let as_text = saved(&["stratum", "area_ha"], |sheet| {
        sheet.write_row(3, 0, ["A", "1,234"]).unwrap().write(4, 0, "B").unwrap().write(4, 1, 12.5).unwrap();
    });
    assert_says(&refusal("strata", as_text), &["1234 or 1.234", "`decimal_mark`"]);
}

#[test]
fn of_several_sheets_the_table_is_read_or_the_choice_is_named() {
    let with_second = |name: &str, headings: [&str; 2]| {
        let mut workbook = workbook(&["stratum", "area_ha"], |sheet| drop(sheet.write_row(3, 0, ["A", "10"])));
        let second = workbook.add_worksheet().set_name(name).unwrap();
        second.write_row(0, 0, headings).unwrap().write_row(1, 0, ["B", "20"]).unwrap();
        workbook.save_to_buffer().unwrap()
    };
    assert_eq!(read("strata", with_second("Budget", ["item", "cost"]))[1], "A|10");
    assert_eq!(read("strata", with_second("Strata", ["stratum", "area_ha"]))[1], "B|20");
    assert_says(&refusal("strata", with_second("Old", ["stratum", "area_ha"])), &["`Sheet1`, `Old`", "`sheet`"]);
}

#[test]
fn a_sheet_or_file_with_a_tables_columns_is_never_passed_over_in_silence() {
    let book = |names: &[&str]| {
        let mut workbook = Workbook::new();
        for name in names {
            let sheet = workbook.add_worksheet().set_name(*name).unwrap();
            sheet
                .write_row(0, 0, ["plot", "campaign", "DBH (cm)"])
                .unwrap()
                .write_row(1, 0, ["A1", "1", "20"])
                .unwrap();
        }
        workbook.save_to_buffer().unwrap()
    };
    let folder = folder_with(&[]);
    let files = [
        ("trees.xlsx", book(&["trees", "trees (2)"])),
        ("inventory.xlsx", book(&["day 1"])),
        ("arboles.csv", "Parcela;Campaña;DAP (cm)\nA1;1;30,5\n".into()),
        ("budget.csv", "item,date,cost\nfuel,2020-01-02,40\n".into()),
    ];
    files.iter().for_each(|(name, bytes)| std::fs::write(folder.path().join(name), bytes).unwrap());
    let said = crate::warnings(&read_tables(folder.path(), &Schema::standard(), |_| true).unwrap());
    assert_says(&said, &["`trees (2)`", "inventory.xlsx: the sheet `day 1`", "arboles.csv", "columns of trees.csv"]);
    assert!(!said.contains("budget"), "{said}");
}

#[test]
fn a_workbook_past_the_limits_or_cut_short_is_refused() {
    let far = saved(&["stratum"], |sheet| (3..1500).for_each(|row| drop(sheet.write(row, 16_383, 1))));
    assert_says(&refusal("strata", far), &["more than 20000000 cells"]);

    let mut heavy = vec![0; 100_000_001];
    heavy[..4].copy_from_slice(b"PK\x03\x04");
    assert_says(&refusal("strata", heavy), &["limit of 100 MB"]);
    let mut parts = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    (0..=10_000).for_each(|part| parts.start_file(part.to_string(), stored).unwrap());
    assert_says(&refusal("strata", parts.finish().unwrap().into_inner()), &["more than 10000 parts"]);

    let mut bytes = saved(&["stratum"], |_| {});
    for length in (4..bytes.len()).step_by(97) {
        assert_says(&refusal("strata", &bytes[..length]), &["cannot be read as an Excel workbook"]);
    }
    // The unpacked size is at byte 24 of an entry in the archive's directory.
    let entry = bytes.windows(4).position(|start| start == b"PK\x01\x02").unwrap();
    bytes[entry + 24..][..4].copy_from_slice(&600_000_000_u32.to_le_bytes());
    assert_says(&refusal("strata", &bytes), &["unpacks to more than the limit of 500 MB"]);
    bytes[entry + 24..][..4].copy_from_slice(&10_u32.to_le_bytes());
    assert_says(&refusal("strata", &bytes), &["cannot be read as an Excel workbook"]);
}

#[test]
fn what_libreoffice_saves_is_read_and_the_old_format_only_as_plain_sheets() {
    let bytes = saved(&["core", "depth (cm)", "Carbon (%)"], |sheet| {
        sheet.write_with_format(3, 0, 7, &format("000")).unwrap().write(3, 1, "0-20").unwrap();
        sheet.write_with_format(3, 2, 0.47, &format("0%")).unwrap();
    });
    let folder = folder_with(&[]);
    std::fs::write(folder.path().join("sheet.xlsx"), bytes).unwrap();
    let saved_as = |ending: &str| {
        let mut soffice = std::process::Command::new("soffice");
        soffice.current_dir(&folder).arg(format!("-env:UserInstallation=file://{}/profile", folder.path().display()));
        soffice.args(["--headless", "--convert-to", ending, "--outdir", "saved", "sheet.xlsx"]);
        assert!(soffice.output().expect("LibreOffice, which `make test` installs").status.success());
        std::fs::read(folder.path().join(format!("saved/sheet.{ending}"))).unwrap()
    };
    assert_eq!(read("peat_samples", saved_as("xlsx"))[1], "007|0|20|0.47");

    let old = saved_as("xls");
    assert_says(&refusal("peat_samples", &old), &["Excel 2003", "as .xlsx"]);
    assert_eq!(read_sheets(&old, "sheet.xls").unwrap()[0].rows[2], ["core", "depth (cm)", "Carbon (%)"]);
}

#[test]
fn sheets_keep_the_row_numbers_that_a_spreadsheet_shows() {
    let sheets = read_sheets(&saved(&["type", "", "name"], |_| {}), "form.xlsx").unwrap();
    assert_eq!(sheets[0].rows, [vec!["Measured by crew 2"], vec![], vec!["type", "", "name"]]);
    let sheets = read_sheets(b"name;label\n\n007;\"a;b\"\n", "list.csv").unwrap();
    assert_eq!(sheets[0].rows, [vec!["name", "label"], vec![], vec!["007", "a;b"]]);
}
