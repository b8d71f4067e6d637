use crate::*;
use standbook_records::Faults;

fn import(files: &[Sheet], definition: Option<&Definition>, current: &Tables) -> Result<Submissions, Faults> {
    let project = crate::ready_made::example("vmd0007");
    let lists = Lists::of_project(project.settings.text(), &project.tables);
    read_submissions(files, definition, &lists, (project.settings.schema(), current), &ImportOptions::default())
}

fn column(read: &Submissions, kind: &str, column: &str) -> Vec<String> {
    read.tables.get(kind).unwrap().rows().map(|row| row.cell(column).to_string()).collect()
}

fn answers_to(read: &Submissions, question: &str, column: &str) -> Vec<String> {
    let rows = read.tables.get(ANSWERS).unwrap().rows().filter(|row| row.label("question") == question);
    rows.map(|row| row.label(column).to_owned()).collect()
}

const ODK: &str = "
    start ¦ end ¦ identify-household ¦ identify-campaign ¦ identify-community ¦ identify-location-Latitude ¦ identify-location-Longitude ¦ visit-found ¦ visit-consent ¦ visit-outcome ¦ family-moved_here ¦ family-born_here ¦ land-has_cleared ¦ land-migrants_counted ¦ contact-respondent_name ¦ KEY ¦ ReviewState
    2024-03-04T09:00:00.000-05:00 ¦ ¦ H1 ¦ 2024 ¦ C01 ¦ ¦ ¦ not_found ¦ ¦ not_found ¦ ¦ ¦ ¦ ¦ ¦ uuid:z
    2024-03-05T21:00:00.000-05:00 ¦ 2024-03-05T21:30:00.000-05:00 ¦ H1 ¦ 2024 ¦ C01 ¦ -9.25 ¦ -74.5 ¦ yes ¦ yes ¦ interviewed ¦ 2 ¦ 1 ¦ yes ¦ 2 ¦ Ana Ruiz ¦ uuid:a
    2024-03-06T09:00:00.000-05:00 ¦ ¦ H2 ¦ 2024 ¦ C01 ¦ ¦ ¦ yes ¦ yes ¦ interviewed ¦ 4 ¦ 0 ¦ ¦ ¦ ¦ uuid:b
    2024-03-06T10:00:00.000-05:00 ¦ ¦ H3 ¦ 2024 ¦ C01 ¦ ¦ ¦ yes ¦ no ¦ refused ¦ ¦ ¦ ¦ ¦ ¦ uuid:c ¦ rejected";
const CLEARINGS: &str = "
    year_cleared ¦ clearing_area_amount ¦ clearing_area_unit ¦ clearing_area ¦ permitted ¦ PARENT_KEY ¦ KEY
    2021 ¦ 5000 ¦ m2 ¦ 0.5 ¦ yes ¦ uuid:a ¦ uuid:a/land/clearings[2]
    2019 ¦ 2 ¦ ha ¦ 2 ¦ no ¦ uuid:a ¦ uuid:a/land/clearings[1]";

#[test]
fn a_ready_made_form_filled_in_odk_gives_the_accountings_tables() {
    let (definition, files) =
        (Definition::ready_made("vmd0007"), [sheet("a-clearings.csv", CLEARINGS), sheet("a.csv", ODK)]);
    let read = import(&files, Some(&definition), &Tables::default()).unwrap();
    assert_eq!((read.new, read.rounds), (3, 2));
    assert!(read.warnings[0].to_string().starts_with("a.csv, row 5: the submission was rejected"));
    for (name, expected) in [
        ("household", ["H1", "H2"]),
        ("date", ["2024-03-05", "2024-03-06"]),
        ("latitude", ["-9.25", ""]),
        ("respondent_name", ["Ana Ruiz", ""]),
        ("migrants_last_10_years_persons", ["2", ""]),
    ] {
        assert_eq!(column(&read, "households", name), expected);
    }
    assert_eq!(column(&read, "household_clearings", "area_ha"), ["2", "0.5"]);
    assert_eq!(column(&read, RESPONSES, "duration_min"), ["", "30", ""]);
    assert_eq!(answers_to(&read, "clearing_area_amount[2]", "answer"), ["5000"]);
    assert!(!column(&read, ANSWERS, "answer").iter().any(|it| it.contains("Ana") || it.contains("74.5")));

    let again = import(&files, Some(&definition), &read.tables).unwrap();
    assert_eq!((again.new, again.known, again.warnings.len()), (0, 3, read.warnings.len()));
    let edited = [files[0].clone(), sheet("a.csv", &ODK.replace("¦ 4 ¦", "¦ 5 ¦"))];
    let warning = import(&edited, Some(&definition), &read.tables).unwrap().warnings.pop().unwrap();
    assert!(warning.problem.contains("`uuid:b` was imported before with other answers"));
}

#[test]
fn an_export_that_would_give_a_wrong_number_is_refused() {
    let refusal = |main: &str, repeats: &[&str]| {
        let files =
            Vec::from_iter([sheet("a.csv", main)].into_iter().chain(repeats.iter().map(|it| sheet("r.csv", it))));
        import(&files, Some(&Definition::ready_made("vmd0007")), &Tables::default()).unwrap_err().to_string()
    };
    for (said, expected) in [
        (refusal(ODK, &[]), "a.csv: the export lacks the repeat `clearings`"),
        (refusal(ODK, &[&CLEARINGS.replace("uuid:a ¦", "uuid:q ¦")]), "r.csv, row 2: the row that this one belongs to"),
        (refusal(ODK, &[&CLEARINGS.replace("5000", "5,000")]), "row 2, column clearing_area_amount: `5,000` is not"),
        (refusal(ODK, &[&CLEARINGS.replace("[2]", "[1]")]), "KEY or _index twice"),
        (refusal(&ODK.replace("H2", "H1"), &[CLEARINGS]), "row 4: row 3 has an interview of `H1` in `2024` too"),
        (refusal(&ODK.replace("¦ uuid:b", ""), &[CLEARINGS]), "row 4: the row has no KEY"),
        (refusal("plot ¦ dbh\n 1 ¦ 2", &[]), "not an export of ODK or Kobo"),
    ] {
        assert!(said.contains(expected), "{said}");
    }
}

#[test]
fn kobos_labels_and_nested_repeats_come_back_as_the_forms_names() {
    let survey = "type ¦ name ¦ label
        select_one yn ¦ farms ¦ Do you farm?
        begin_repeat ¦ parcels ¦ Parcels
        select_multiple crops ¦ grown ¦ Which crops?
        begin_repeat ¦ harvests ¦ Harvests
        decimal ¦ sacks ¦ How many sacks/bags?
        end_repeat
        end_repeat";
    let definition = Definition::own(vec![sheet("survey", survey), sheet("choices", CHOICES)]);
    let files = [
        sheet(
            "k.xlsx, sheet Farm",
            "Do you farm? ¦ _uuid ¦ _submission_time ¦ _index\n Oui ¦ u1 ¦ 2024-03-05 10:00:00 ¦ 1",
        ),
        sheet(
            "k.xlsx, sheet harvests",
            "How many sacks/bags? ¦ _index ¦ _parent_table_name ¦ _parent_index\n 2,5 ¦ 1 ¦ parcels ¦ 2",
        ),
        sheet(
            "k.xlsx, sheet parcels",
            "Which crops? ¦ Which crops?/Rice ¦ Which crops?/Yam ¦ _index ¦ _parent_table_name ¦ _parent_index
            Rice Yam ¦ 1 ¦ 1 ¦ 1 ¦ Farm ¦ 1\n ¦ 0 ¦ 1 ¦ 2 ¦ Farm ¦ 1",
        ),
    ];
    let said = |files: &[Sheet]| {
        let read = import(files, Some(&definition), &Tables::default()).unwrap();
        let pairs = column(&read, ANSWERS, "question").into_iter().zip(column(&read, ANSWERS, "answer"));
        Vec::from_iter(pairs.map(|(question, answer)| format!("{question}={answer}")))
    };
    let expected = ["farms=yes", "grown[1]=rice yam", "grown[2]=yam", "sacks[2][1]=2.5"];
    assert_eq!(said(&files), expected);
    let along_the_row = "farms ¦ parcels[1]/grown ¦ parcels[2]/grown ¦ parcels[2]/harvests[1]/sacks ¦ _uuid ¦ today
        yes ¦ rice yam ¦ yam ¦ 2.5 ¦ u1 ¦ 2024-03-05";
    assert_eq!(said(&[sheet("k.csv", along_the_row)])[..4], expected);
}

#[test]
fn with_no_form_what_looks_personal_is_sealed() {
    let text = "q1 ¦ q2 ¦ a-head_name ¦ a-place-Latitude ¦ a-place-Longitude ¦ q3 ¦ KEY ¦ SubmissionDate
        +51 987 654 321 ¦ 12 ¦ Ana ¦ -9.25 ¦ -74.5 ¦ Ruiz ¦ uuid:a ¦ 2024-03-05T10:00:00Z";
    let read = import(&[sheet("bees.csv", text)], None, &Tables::default()).unwrap();
    assert_eq!(
        (&*read.form, read.sealed.join(" "), read.open.join(" ")),
        ("bees", "head_name place q1".into(), "q3".into())
    );
    assert_eq!(column(&read, RESPONSES, "longitude"), ["-74.5"]);
    let mut options = ImportOptions::default();
    options.personal.push("q3".into());
    let project = (&Schema::standard(), &Tables::default());
    let read = read_submissions(&[sheet("bees.csv", text)], None, &NO_LISTS, project, &options).unwrap();
    assert_eq!(column(&read, ANSWERS, "answer").concat(), "12");
}

/// The counts are those of `expected.json` beside the files.
#[test]
fn the_published_odk_and_kobo_exports_import() {
    let (Some(kobo), Some(odk)) = (published_file("kobo_export.csv"), published_file("odk_central_export.csv")) else {
        return;
    };
    let read = import(&kobo, None, &Tables::default()).unwrap();
    assert_eq!((read.new, &column(&read, RESPONSES, "time")[0]), (3, &"14:30".to_owned()));
    let threats = answers_to(&read, "What are the primary threats to the biodiversity in your area?", "answer");
    assert_eq!(threats[..2], ["Mining", "Land encroachment"]);
    let read = import(&odk, None, &Tables::default()).unwrap();
    assert_eq!(answers_to(&read, "important_resources", "answer"), ["Cassava, Sweet Potato", "Peppers"]);

    let names = ["", "-hh_pop_repeat", "-crop_repeat", "-livestock_repeat", "-offfarm_income_repeat"];
    let files = names.map(|name| published_file(&format!("dec-demo{name}.csv")).unwrap()).concat();
    let rhomis = Definition::own(published_file("RHoMIS_Core_v1.6.xlsx").unwrap());
    for definition in [None, Some(&rhomis)] {
        let read = import(&files, definition, &Tables::default()).unwrap();
        assert_eq!((read.new, read.rounds), (10, 28 + 37 + 22 + 36));
        assert_eq!(answers_to(&read, "person_age[1]", "answer")[0], "451");
        // Every filled cell is kept, but for those in which the server describes a submission.
        let filled = files.iter().flat_map(|file| file.rows[1..].iter().flat_map(|row| file.rows[0].iter().zip(row)));
        let own = ["KEY", "SubmissionDate", "instanceID", "AttachmentsPresent", "AttachmentsExpected", "Edits"];
        let filled = filled.filter(|(name, cell)| !cell.trim().is_empty() && !own.iter().any(|it| name.ends_with(it)));
        assert_eq!(read.tables.get(ANSWERS).unwrap().len(), filled.count());
    }
}
