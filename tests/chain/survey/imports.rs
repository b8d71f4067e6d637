use super::*;
use std::io::Write;

const HEADER: &str = "start,identify-household,identify-campaign,identify-community,identify-location-Latitude,\
    identify-location-Longitude,visit-found,visit-consent,visit-outcome,family-moved_here,family-born_here,\
    land-has_cleared,contact-respondent_name,KEY\n";
const FIRST: &str = "2024-03-04T09:00:00.000-05:00,H1,2024,C01,-9.25,-74.5,yes,yes,interviewed,2,1,yes,Ana Ruiz,uuid:a\n\
    2024-03-04T11:00:00.000-05:00,H2,2024,C01,-9.26,-74.6,not_found,,not_found,,,,,uuid:b\n";
const LATER: &str =
    "2024-03-09T09:00:00.000-05:00,H2,2024,C01,-9.27,-74.7,yes,yes,interviewed,0,3,yes,Luis Paz,uuid:c\n";
const CLEARINGS: &str = "year_cleared,clearing_area_amount,clearing_area_unit,permitted,PARENT_KEY,KEY\n\
    2019,2,ha,no,uuid:a,uuid:a/land/clearings[1]\n2021,5000,m2,yes,uuid:a,uuid:a/land/clearings[2]\n";

/// As ODK Central packs an export.
fn write_zip(camp: &Camp, submissions: &str, clearings: &str) {
    let mut zip = zip::ZipWriter::new(std::fs::File::create(camp.path("odk.zip")).unwrap());
    let main = format!("{HEADER}{submissions}");
    for (name, text) in [("vmd0007.csv", &*main), ("vmd0007-clearings.csv", clearings), ("media/list.csv", "a\n1\n")] {
        zip.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap();
}

#[test]
fn a_growing_odk_export_fills_the_accountings_tables_once_and_its_names_are_sealed() {
    let camp = serving_vmd0007();
    write_zip(&camp, FIRST, CLEARINGS);
    camp.write("drawn", &[("assignments.csv", "measure,name,campaign,community\ninterview,H1,2024,C01\n")]);
    camp.ok("central import central drawn/assignments.csv");
    let (_, planned, warnings) = camp.run("form import central odk.zip --dry-run");
    assert!(planned.contains("vmd0007: 2 to import, with 2 rounds"), "{planned}{warnings}");
    assert!(warnings.contains("row 3: `H2` is not in the sample") && !warnings.contains("`H1`"), "{warnings}");
    assert!(camp.ok("form import central odk.zip").contains("vmd0007: 2 imported"));
    let clearings = format!("{CLEARINGS}2020,1.5,ha,no,uuid:c,uuid:c/land/clearings[1]\n");
    write_zip(&camp, &format!("{FIRST}{LATER}"), &clearings.replace("1.5", "much"));
    camp.fails("form import central odk.zip", &["vmd0007-clearings.csv, row 4", "`much`"]);
    write_zip(&camp, &format!("{FIRST}{}", LATER.replace("-9.27", "")), &clearings);
    camp.fails("form import central odk.zip", &["row 4, column identify-location", "not a latitude and a longitude"]);
    write_zip(&camp, &format!("{FIRST}{}", LATER.replace("Paz", "Pen\u{303}a")), &clearings);
    assert!(camp.ok("form import central odk.zip").contains("1 imported, with 1 rounds of repeats; 2 there already"));
    let revision = || camp.json("central status central")["project"]["revision"].clone();
    let before = revision();
    assert!(camp.ok("form import central odk.zip").contains("0 imported") && revision() == before);

    let households = exported(&camp, "households.csv", "household,date,outcome,migrants_last_10_years_persons");
    assert_eq!(households, ["H1,2024-03-04,interviewed,2", "H2,2024-03-09,interviewed,0"]);
    let cleared = exported(&camp, "household_clearings.csv", "household,year_cleared,area_ha");
    assert_eq!(cleared, ["H1,2019,2", "H1,2021,0.5", "H2,2020,1.5"]);
    for file in std::fs::read_dir(camp.path("export")).unwrap().map(|it| it.unwrap().path()).filter(|it| it.is_file()) {
        let text = std::fs::read_to_string(&file).unwrap();
        assert!(!text.contains("Ruiz") && !text.contains("-9.27,-74.7"), "{}", file.display());
    }
    camp.ok("central export central everything --with-personal-data");
    let named = rows(&camp.read("everything/households.csv"));
    let named = Vec::from_iter(named.iter().map(|row| format!("{} {}", row["respondent_name"], row["latitude"])));
    assert_eq!(named, ["Ana Ruiz -9.25", "Luis Peña -9.27"]);
}

/// The counts are those of `expected.json` beside the files.
#[test]
fn the_published_exports_come_back_out_of_central() {
    let Some(camp) = with_published_files() else { return };
    assert!(camp.ok("form import central published/kobo_export.csv").contains("kobo_export: 3 imported"));
    assert!(
        camp.ok("form import central published/odk_central_export.csv --under crops").contains("crops: 2 imported")
    );
    let repeats = [("hh_pop_repeat", 28), ("crop_repeat", 37), ("livestock_repeat", 22), ("offfarm_income_repeat", 36)];
    let files = String::from_iter(repeats.map(|(name, _)| format!(" published/dec-demo-{name}.csv")));
    assert!(
        camp.ok(&format!("form import central published/dec-demo.csv{files}")).contains("10 imported, with 123 rounds")
    );

    camp.ok("form answers central crops crops.xlsx");
    assert_eq!(columns(&camp, "crops.xlsx", "responses")["important_resources"], ["Cassava, Sweet Potato", "Peppers"]);
    camp.ok("form answers central dec-demo rhomis.xlsx");
    for (repeat, rounds) in repeats {
        assert_eq!(columns(&camp, "rhomis.xlsx", repeat)["_round"].len(), rounds, "{repeat}");
    }
    let people = rows(&camp.read("published/dec-demo-hh_pop_repeat.csv"));
    let ages =
        people.iter().flatten().filter(|(heading, _)| heading.ends_with("person_age")).map(|(_, age)| age.clone());
    assert_eq!(columns(&camp, "rhomis.xlsx", "hh_pop_repeat")["person_age"], Vec::from_iter(ages));
}
