//! Common headings, with their units.

use crate::{assert_says, read, refusal, try_read, warnings};

#[test]
fn a_diameter_is_understood_under_its_common_headings() {
    let cases = [
        ("dbh_mm", "279"),
        ("DBH (mm)", "279 mm"),
        ("Diámetro en mm", "279"),
        ("Trunk.diameter..m.", "0.279"),
        ("DAP", "27.9"),
        ("Diameter (cm)", "27.9"),
    ];
    for (heading, value) in cases {
        let rows = read("height_trees", format!("{heading},Altura (m)\n{value},20\n"));
        assert_eq!(rows, ["dbh_cm|height_m", "27.9|20"], "{heading}");
    }
}

#[test]
fn girths_inches_and_feet_are_converted() {
    let stem = |file: &str| {
        let table = try_read("height_trees", file).unwrap().value;
        ["dbh_cm", "height_m"].map(|column| (table.row(0).number(column).unwrap() * 1e4).round() / 1e4)
    };
    assert_eq!(stem("girth,height\n100,20\n"), [31.831, 20.0]);
    assert_eq!(stem("GBH (mm),Tinggi (m)\n1000,20\n"), [31.831, 20.0]);
    assert_eq!(stem("DBH (in),Height (ft)\n10,100\n"), [25.4, 30.48]);
}

#[test]
fn percentages_become_shares_and_angles() {
    let layers =
        "plot,campaign,top_cm,bottom_cm,Carbon (%),Bulk density (kg/m³)\nA,1,0,20,47.3,120\nA,1,20,40,5%,130\n";
    assert_eq!(read("soil_samples", layers)[1..], ["A|1|0|20|0.473|0.12", "A|1|20|40|0.05|0.13"]);
    assert_eq!(read("plots", "plot,campaign,stratum,Slope (%)\nA,1,S,100\n")[1], "A|1|S|45");
}

#[test]
fn a_heading_with_no_unit_is_mentioned_and_refused_if_the_values_suggest_another() {
    let usual = try_read("height_trees", "DAP,height_m\n31,20\n").unwrap();
    assert_says(&warnings(&usual), &["`DAP` has no unit, and was read in cm"]);
    for diameters in ["45,9\n612,30", "0.12,9\n0.61,30"] {
        assert_says(&refusal("height_trees", format!("dbh,height_m\n{diameters}\n")), &["no unit", "`unit`"]);
    }
    assert_says(&refusal("strata", "stratum,area\nA,12\n"), &["`area_ha`"]);
}

#[test]
fn a_depth_written_as_an_interval_gives_both_ends() {
    let rows = read("peat_samples", "core;Depth (cm)\nC1;0-20\nC1;20 – 37,5 cm\nC1;37,5 to 50\n");
    assert_eq!(rows, ["core|top_cm|bottom_cm", "C1|0|20", "C1|20|37.5", "C1|37.5|50"]);
    assert_eq!(read("peat_samples", "core,depth_m\nC1,0.2-0.55\n")[1], "C1|20|55");
    for depth in ["20", "2020-05-10"] {
        assert_says(&refusal("peat_samples", format!("core,depth\nC1,{depth}\n")), &["not an interval", "0-20"]);
    }
}

#[test]
fn two_headings_for_one_column_are_not_chosen_between() {
    let file = "dbh_mm,DAP (in),height_m\n120,5,9\n";
    assert_says(&refusal("height_trees", file), &["both `dbh_mm` and `DAP (in)`", "mapping"]);
}

#[test]
fn a_row_of_units_gives_those_that_the_headings_leave_out() {
    let stems = try_read("height_trees", "DBH,Height,Weight\nmm,(dm),kg\n3140,205,9\n").unwrap();
    assert_eq!(crate::spell(&stems.value), ["dbh_cm|height_m|Weight", "314|20.5|9"]);
    assert!(!warnings(&stems).contains("no unit"));
    assert_eq!(read("strata", "stratum,Area\n,km²\nA,1.5\n")[1..], ["A|150"]);
    let samples = "core;Depth;Carbon;Bulk density\n;m;%;kg/m³\nC1;0,2-0,5;47;120\n";
    assert_eq!(read("peat_samples", samples)[1..], ["C1|20|50|0.47|0.12"]);
    assert_eq!(read("peat_cores", "core,lat,lon\n-,°,degrees\nC1,-2,113\n")[1..], ["C1|-2|113"]);
}

#[test]
fn a_row_of_units_never_overrules_a_heading_or_swallows_a_record() {
    for (heading, below, read_in) in [("dbh_cm", "mm", "cm"), ("dbh_in", "mm", "in"), ("DBH", "kg", "cm")] {
        let message = refusal("height_trees", format!("{heading},height_m\n{below},m\n120,9\n"));
        assert_says(&message, &[&format!("read in {read_in}, but the row below it says `{below}`"), "`unit`"]);
    }
    assert_says(&refusal("trees", "plot,campaign,DBH\nA1,1,mm\nA1,1,120\n"), &["row 2", "`mm` is not a number"]);
    assert_eq!(read("strata", "stratum,Surface,crew\nA,ha,2\n"), ["stratum|Surface|crew", "A|ha|2"]);
    assert_eq!(read("strata", "stratum,area_ha\nM,\n")[1..], ["M|"]);
}

#[test]
fn one_thing_wrong_with_a_header_is_said_once() {
    assert_eq!(refusal("height_trees", "DBH,DBH,height_m\n12,13,9\n").lines().count(), 1);
    assert_eq!(try_read("peat_samples", "core,depth\nC1,0-20\n").unwrap().warnings.len(), 1);
}
