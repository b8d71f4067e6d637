//! Encodings, separators, headers and the shape of rows.

use crate::{assert_says, read, refusal, try_read, warnings};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const CLEAN: &str = "plot,campaign,tag,species,dbh_cm\nA1,2019,007,Açaí,12.5\nA1,2019,3-12,ramin,30\n";
const VALUES: [&str; 3] = ["plot|campaign|tag|species|dbh_cm", "A1|2019|007|Açaí|12.5", "A1|2019|3-12|ramin|30"];

#[test]
fn every_usual_layout_gives_the_clean_values() {
    let layouts = [
        CLEAN.to_owned(),
        format!("\u{feff}{CLEAN}"),
        CLEAN.replace('\n', "\r\n"),
        CLEAN.replace('\n', "\r"),
        CLEAN.trim_end().to_owned(),
        CLEAN.replace(',', "\t"),
        CLEAN.replace(',', ";").replace("12.5", "12,5"),
        CLEAN.replace("12.5", "\"12,5\""),
        CLEAN.replace(',', " ,\u{a0}"),
        CLEAN.replace("ramin", " \"ramin\" "),
        CLEAN.replace("çaí", "c\u{327}ai\u{301}"),
        CLEAN.replace('\n', ",,\n"),
        CLEAN.replace(',', "|"),
        CLEAN.replace("5\n", "5,,\n  \n,,,,\n\n"),
        CLEAN.replace("dbh_cm\n", "dbh_cm\n,-,,,(cm)\n"),
        format!("sep=:\n{}", CLEAN.replace(',', ":")),
        format!("Plot,A1,,,\nStems; by crew 2\n\n{CLEAN}"),
        CLEAN.replace("plot,campaign,tag,species,dbh_cm", "PLOT , Campaign,Tag,Species ,DBH (cm)"),
        CLEAN.replace("plot,", ",plot,").replace("A1,", "1,A1,"),
    ];
    for layout in layouts {
        assert_eq!(read("trees", &layout), VALUES, "{layout:?}");
    }
}

#[test]
fn utf_16_is_read_with_or_without_its_mark() {
    for text in [CLEAN.to_owned(), format!("\u{feff}{CLEAN}")] {
        for to_bytes in [u16::to_le_bytes, u16::to_be_bytes] {
            assert_eq!(read("trees", text.encode_utf16().flat_map(to_bytes).collect::<Vec<u8>>()), VALUES);
        }
    }
}

#[test]
fn a_code_page_is_read_and_named() {
    let western: Vec<u8> = CLEAN.chars().map(|letter| letter as u8).collect();
    assert_eq!(read("trees", &western), VALUES);
    assert_says(&warnings(&try_read("trees", western).unwrap()), &["row 2", "windows-1252", "Açaí"]);
    assert_eq!(
        read("species", b"species\n\xd1\xee\xf1\xed\xe0 \xea\xe5\xe4\xf0\xee\xe2\xe0\xff\n")[1],
        "Сосна кедровая"
    );
}

#[test]
fn a_stray_byte_in_utf_8_is_named_rather_than_garbling_the_rest() {
    let bytes = [CLEAN.as_bytes(), b"A1,2019,4,ip\xea,9\n"].concat();
    assert_says(&refusal("trees", bytes), &["row 4", "ip\u{fffd}", "UTF-8"]);
}

#[test]
fn what_is_not_a_table_is_called_by_its_name() {
    assert_says(&refusal("trees", ""), &["trees.csv: the file is empty"]);
    assert_says(&refusal("trees", b"PK\x03\x04\x14\0"), &["workbook"]);
    assert_says(&refusal("trees", "A1,2019,1,ramin,30\n"), &["header", "plot, campaign, tag"]);
}

#[test]
fn all_faults_come_at_once_with_the_rows_a_spreadsheet_shows() {
    let file = "Stems\n\nplot,campaign,dbh_cm,status,note\nA1,2019,big,,\"two\nlines\"\n\nA1,,-3,daed,\nA1,2019\n";
    let faults = try_read("trees", file).unwrap_err();
    let places: Vec<_> = faults.iter().map(|fault| (fault.row.unwrap(), fault.column.as_deref())).collect();
    let expected = [(4, Some("dbh_cm")), (6, Some("campaign")), (6, Some("dbh_cm")), (6, Some("status")), (7, None)];
    assert_eq!(places, expected);
}

#[test]
fn a_row_that_does_not_line_up_is_refused() {
    let header = "plot,campaign,dbh_cm,height_m,note\n";
    let cases = [
        ("A1,2019,12", "row 2: the row has 3 cells, but the header has 5"),
        ("A1,2019,12,5,20,leaning", "row 2: the row has 6 cells"),
        ("A1,2019,12,5,,\nA1,2019,14,,", "row 2: the row has 6 cells"),
        ("A1,2019,12,,\"leaning\nA1,2019,14,,", "row 2: a quotation mark"),
        ("A1,2019,12,,\"leaning\nA1,2019,14,,\"hollow\"", "row 2: a quotation mark"),
        ("A1,2019,12,,\"\nA1,2019,14,,\"\n", "row 2: a quotation mark"),
        ("A1,2019,12,,\nplot,campaign,dbh_cm,height_m,note", "row 3: the row repeats the header"),
    ];
    for (rows, message) in cases {
        assert_says(&refusal("trees", format!("{header}{rows}")), &[message]);
    }
}

#[test]
fn spare_separators_after_every_record_are_not_split_numbers() {
    let rows = read("height_trees", "dbh_cm,height_m\n12,9,\n14.5,11,\n");
    assert_eq!(rows[1..], ["12|9", "14.5|11"]);
}

#[test]
fn quotation_marks_and_line_breaks_stay_in_a_note() {
    let rows =
        read("strata", "stratum,description\nA,\"wet, \"\"tall\"\"\nand old, too\"\nB,\"Kerangas\" heath 6\" deep\n");
    assert_eq!(rows[1..], ["A|wet, \"tall\"\nand old, too", "B|\"Kerangas\" heath 6\" deep"]);
}

#[test]
fn records_above_the_header_and_totals_below_are_refused() {
    assert_says(&refusal("strata", "A,10\nstratum,area_ha\nB,20\n"), &["row 1", "header is below"]);
    assert_says(&refusal("strata", "stratum,area_ha\nA,10\nB,20\nTotal,30\n"), &["row 4", "total"]);
    assert_eq!(read("strata", "stratum,area_ha\nA,10\n'Total,30\n")[2], "Total|30");
}

#[test]
fn a_misspelt_column_or_an_impossible_unit_is_refused_with_the_right_name() {
    for (typed, meant) in
        [("hieght_m", "`height_m`"), ("DBH (kg)", "values in cm"), ("dhb_cm", "`dbh_cm`"), ("specie", "`species`")]
    {
        assert_says(&refusal("trees", format!("plot,campaign,{typed}\nA1,2019,12\n")), &[typed, meant]);
    }
    assert_says(&refusal("plots", "plot,campaign,stratum,Slope\nA1,2019,A,12\n"), &["`slope_deg`"]);
    assert_says(&refusal("trees", "plot,campaign,dbh_cm,DBH cm\nA1,2019,1,2\n"), &["dbh_cm", "twice"]);
    assert_says(&refusal("trees", "plot,dbh_cm\nA1,12\n"), &["column campaign: the column is missing"]);
}

#[test]
fn other_columns_are_kept_as_text_and_mentioned() {
    let file = "plot,campaign,dbh_cm,dbh_mm,Weight (kg),\nA1,2019,12,0120,1.50,margin\n";
    assert_eq!(read("trees", file), ["plot|campaign|dbh_cm|dbh_mm|Weight (kg)", "A1|2019|12|0120|1.50"]);
    assert_says(&warnings(&try_read("trees", file).unwrap()), &["`dbh_mm`, `Weight (kg)`", "cell 6 has no name"]);
}

#[test]
fn a_table_past_the_limits_is_refused() {
    let wide: String = (0..1000).map(|column| format!(",c{column}")).collect();
    assert_says(&refusal("strata", format!("stratum{wide}\n")), &["more than 1000 columns"]);
    assert_eq!(read("strata", format!("{}stratum\nA\n", "Title\n".repeat(30)))[1], "A");
    assert_says(&refusal("strata", format!("{}stratum\nA\n", "Title\n".repeat(31))), &["no row near the top"]);
    assert_says(&refusal("strata", format!("stratum\nA{}\n", ",".repeat(20_000))), &["more than 20000 cells"]);
    assert_says(&refusal("strata", format!("stratum\n{}\n", "x".repeat(10_001))), &["longer than 10000 bytes"]);
    assert_says(&refusal("strata", format!("stratum,area_ha\n{}", "A,x\n".repeat(10_001))), &["reading stopped"]);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn any_content_gives_a_table_or_a_fault_that_names_the_file(
        cells in prop::collection::vec("[0-9]{0,8}|[-0-9.,/: eT°'\"é−\r\n]{0,12}", 0..18),
        noise in prop::collection::vec(any::<u8>(), 0..3),
    ) {
        let rows: Vec<String> = cells.chunks(3).map(|row| format!("A;1;S;{}\n", row.join(";"))).collect();
        let bytes = [b"plot;campaign;stratum;date;latitude;slope_deg\n", rows.concat().as_bytes(), &noise].concat();
        if let Err(faults) = try_read("plots", bytes) {
            prop_assert!(!faults.is_empty() && faults.iter().all(|fault| fault.file.as_deref() == Some("plots.csv")));
        }
    }
}
