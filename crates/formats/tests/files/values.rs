//! Numbers, dates, coordinates, choices and labels.

use crate::{assert_says, read, refusal, try_read, warnings};

fn areas(cells: &[&str]) -> String {
    cells.iter().fold("area_ha;stratum\n".to_owned(), |file, cell| format!("{file}{cell};A\n"))
}

fn dates(cells: &[&str]) -> String {
    cells.iter().fold("date;core\n".to_owned(), |file, cell| format!("{file}{cell};A\n"))
}

#[track_caller]
fn first_cell(kind: &str, file: String) -> String {
    read(kind, file)[1].split('|').next().unwrap().to_owned()
}

#[test]
fn a_number_with_one_reading_is_read_in_any_spelling() {
    let spellings =
        ["1234.5", "1234,5", "1,234.5", "1.234,5", "1 234,5", "1\u{202f}234,5", "1'234.5", "1.2345E+03", "+1234.50"];
    for spelling in spellings.into_iter().chain(["１２３４.５", "1234.5 ha"]) {
        assert_eq!(first_cell("strata", areas(&[spelling])), "1234.5", "{spelling}");
    }
    for (spelling, number) in [("0,125", "0.125"), ("1.234.567", "1234567"), ("1,23,456", "123456"), (",5", "0.5")] {
        assert_eq!(first_cell("strata", areas(&[spelling])), number);
    }
    assert_eq!(read("species", "species,carbon_fraction\nramin,47%\n")[1], "ramin|0.47");
}

#[test]
fn what_is_nearly_a_number_is_refused() {
    for cell in
        ["12 5", "1,2,3", "1.23.456", "12 m2", "5%", "ca. 12", "NaN", "inf", "#DIV/0!", "1e", "--5", "10-20", "."]
    {
        assert_says(&refusal("strata", areas(&[cell])), &["row 2, column area_ha", "is not a number"]);
    }
}

#[test]
fn other_numbers_decide_what_a_lone_mark_means() {
    assert_eq!(first_cell("strata", areas(&["1,234", "2,5"])), "1.234");
    assert_eq!(first_cell("strata", areas(&["1,234", "2.5"])), "1234");
    assert_eq!(first_cell("strata", areas(&["1.234", "2,5"])), "1234");
    assert_eq!(read("strata", "stratum,area_ha\nA,1.234\n")[1], "A|1.234");
    assert_eq!(read("species", "species;bef;bcef_t_m3\nA;1,234;0,5\n")[1], "A|1.234|0.5");
}

#[test]
fn a_lone_mark_is_read_the_only_way_that_the_column_allows() {
    assert_eq!(read("species", "species;wood_density_g_cm3\nA;1,234\n")[1], "A|1.234");
    assert_eq!(read("communities", "community;households\nA;1,234\n")[1], "A|1234");
}

#[test]
fn a_mark_that_nothing_decides_is_never_guessed() {
    for file in [
        areas(&["1,234", "56"]),
        areas(&["1.234"]),
        areas(&["1,234", "2,5", "2.5"]),
        "stratum,area_ha\nA,\"1,234\"".into(),
    ] {
        assert_says(&refusal("strata", file), &["row 2, column area_ha", "may be 1234 or 1.234", "decimal mark"]);
    }
}

#[test]
fn a_date_is_read_in_its_usual_spellings() {
    let spellings = [
        "2020-03-31",
        "2020/3/31",
        "20200331",
        "31/03/2020",
        "3/31/2020",
        "3/31/20",
        "31.03.2020",
        "31.3.20",
        "31-Mar-20",
        "March 31st, 2020",
        "31 de marzo de 2020",
        "31 Maret 2020",
        "2020-03-31T23:10:00+07:00",
        "3/31/2020 1:05 PM",
        "43921",
        "43921,75",
    ];
    for spelling in spellings {
        assert_eq!(first_cell("peat_cores", dates(&[spelling])), "2020-03-31", "{spelling}");
    }
    for cell in ["2020", "2020-02-30", "31/31/2020", "3 jui 2020", "soon"] {
        assert_says(&refusal("peat_cores", dates(&[cell])), &["is not a date"]);
    }
}

#[test]
fn the_other_dates_of_a_column_decide_the_order_or_nothing_does() {
    assert_eq!(first_cell("peat_cores", dates(&["03/04/2020", "25/04/2020"])), "2020-04-03");
    assert_eq!(first_cell("peat_cores", dates(&["03/04/2020", "04/25/2020"])), "2020-03-04");
    assert_eq!(first_cell("peat_cores", dates(&["04/04/2020"])), "2020-04-04");
    for others in [["05/04/2020", "2020-04-25"], ["25/04/2020", "04/25/2020"]] {
        let message = refusal("peat_cores", dates(&["03/04/2020", others[0], others[1]]));
        assert_says(&message, &["row 2, column date", "3 April 2020 or 4 March 2020", "`date_order`"]);
    }
}

#[test]
fn degrees_may_have_minutes_seconds_and_a_hemisphere() {
    let position = |latitude: &str| format!("latitude;longitude;core\n{latitude};74°30'W;A\n");
    for spelling in ["8°22'30\"S", "S 8 22 30", "-8° 22,5′", "8.375 s", "−8.375", "-8:22:30", "8°22'30'' LS", "-8.375°"]
    {
        assert_eq!(read("peat_cores", position(spelling))[1], "-8.375|-74.5|A", "{spelling}");
    }
    assert_eq!(read("peat_cores", position("-0°30'"))[1], "-0.5|-74.5|A");
    for cell in ["8°61'S", "-8°22'S", "8 22", "8.5°22'", "8°30\""] {
        assert_says(&refusal("peat_cores", position(cell)), &["column latitude", "is not a latitude", "Write it like"]);
    }
}

#[test]
fn the_hemisphere_o_is_west_and_is_mentioned_once() {
    let cores = try_read("peat_cores", "core;lat;lon\nA;8°30'S;74°30'O\nB;8,5 S;o 74,25\n").unwrap();
    assert_eq!(crate::spell(&cores.value)[1..], ["A|-8.5|-74.5", "B|-8.5|-74.25"]);
    assert_eq!(cores.warnings.len(), 1);
    assert_says(&warnings(&cores), &["column longitude", "`74°30'O` was read as west", "write E"]);
}

#[test]
fn swapped_coordinates_are_called_so() {
    for (cells, said) in [
        ("74°30'W;8°30'S", "column latitude: `74°30'W` can only be a longitude"),
        ("74°30'W;8°30'S", "column longitude: `8°30'S` can only be a latitude"),
        ("113,9;-2,3", "column latitude: `113,9` can only be a longitude"),
        ("113°54';-2°18'", "column latitude: `113°54'` can only be a longitude"),
    ] {
        assert_says(&refusal("peat_cores", format!("core;lat;lon\nA;{cells}\n")), &[said, "swapped", "Exchange"]);
    }
}

#[test]
fn choices_are_read_in_any_letter_case() {
    let rows = read("trees", "plot,campaign,status\nA,1,LIVE\nA,1, Dead with branches\nA,1,NA\n");
    assert_eq!(rows[1..], ["A|1|live", "A|1|dead_with_branches", "A|1|"]);
    assert_eq!(read("species", "species,commercial\nA,TRUE\nB,N\n")[1..], ["A|yes", "B|no"]);
    assert_says(&refusal("trees", "plot,campaign,status\nA,1,live?\n"), &["not one of the choices"]);
}

#[test]
fn na_is_no_value_except_where_it_must_be_a_label() {
    let file = "plot,campaign,tag,species,dbh_cm,height_m\nNA,2019,'NA,NA,NULL,-\nNA,2019,-,'Ohi'a,n/a,NA\n";
    assert_eq!(read("trees", file)[1..], ["NA|2019|NA|||", "NA|2019||'Ohi'a||"]);
    assert_says(&warnings(&try_read("trees", file).unwrap()), &["column species: `NA` was read as no value"]);
}

#[test]
fn a_label_spelt_two_ways_is_mentioned_where_no_list_decides() {
    let said = |second: &str| {
        warnings(&try_read("plots", format!("plot,campaign,stratum\nP1,wet,A\nP2,{second},A\n")).unwrap())
    };
    for second in ["Wet", "wet.", "ｗｅｔ"] {
        assert_says(&said(second), &[&format!("column campaign: `wet` and `{second}` count as two")]);
    }
    assert_eq!(said("dry"), "");
}
