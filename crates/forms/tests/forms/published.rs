//! Other people's forms. The counts are pyxform 4.5.0's. It stops at the first fault of a kind, so the further rows
//! were read from the sheets with openpyxl.

use crate::*;

fn rows_of(findings: &[Finding], sheet: &str, words: &str) -> Vec<u32> {
    findings.iter().filter(|it| it.sheet == sheet && it.problem.contains(words)).map(|it| it.row).collect()
}

#[test]
fn the_liberia_form_loads_and_can_be_filled() {
    let Some(sheets) = published_file("liberiaCoverageVillageForm.xlsx") else { return };
    let form = Form::load(&Definition::own(sheets));
    assert_eq!(form.errors(), []);
    assert_eq!((form.id(), form.question_count()), ("liberiaVillageForm", 26));
    assert_eq!(rows_of(form.warnings(), "choices", "too"), Vec::from_iter((35..=64).chain(153..=240)));
    let mut lists = Lists::default();
    let monrovia =
        "index_key ¦ CLNAME ¦ sname ¦ TOTAL ¦ HH ¦ map ¦ snumber\n 2 ¦ Riverside ¦ North ¦ 610 ¦ 120 ¦ M4 ¦ 2";
    lists.insert("greaterMonroviaSPlist", rows(monrovia));
    lists.insert(
        "grandBassaSPlist",
        rows("index_key ¦ admin2Name ¦ CLNAME ¦ FNAME ¦ vnumber\n 149 ¦ Four ¦ Hill ¦ Far ¦ 1"),
    );
    assert_eq!(form.check_lists(&lists), []);

    let mut interview = Interview::open(&form, &lists, Draft::new(visit(), now()), now());
    answer(
        &mut interview,
        &[("cid", "1"), ("spid", "1"), ("segment", "2"), ("pop", "600"), ("coords", "6.3 -10.8 9 4")],
    );
    assert_eq!(question(&interview, "spid").choices.len(), 30);
    let note = question(&interview, "sample_note_1").label;
    assert!(note.contains("Riverside") && !note.contains('<'), "{note}");
    // Ten households are wanted of each of two segments, so every twelfth of the 120.
    assert_eq!(interview.value("spInterval1").unwrap(), "12");
    let start = interview.value("randomStart1").unwrap();
    assert!((1..=12).contains(&start.parse().unwrap()));
    assert!(said(&finish(&interview)).contains(&format!("randomStart1 answer={start}")));

    answer(&mut interview, &[("cid", "2"), ("spid", "12"), ("segment", "149"), ("est_hh2", "41")]);
    let said = said(&finish(&interview));
    for expected in ["county answer=Grand Bassa", "district answer=Four", "spInterval2 answer=21"] {
        assert!(said.contains(&expected.to_owned()), "{said:?}");
    }
    assert!(!said.iter().any(|answer| answer.starts_with("clan1")));
}

#[test]
fn rhomis_has_its_faults_named_and_otherwise_loads() {
    let Some(sheets) = published_file("RHoMIS_Core_v1.6.xlsx") else { return };
    let form = Form::load(&Definition::own(sheets));
    assert_eq!(rows_of(form.errors(), "survey", "malformed"), [162, 280, 290]);
    assert_eq!(rows_of(form.errors(), "survey", "livestock_list_name"), [263, 268, 420]);
    assert_eq!(form.errors().len(), 6, "{:#?}", form.errors());
    assert_eq!(rows_of(form.warnings(), "choices", "too")[..3], [67, 68, 69]);
    assert_eq!((form.question_count(), form.languages().len()), (677 - 2 * (120 + 4), 9));
    for name in ["respondentname", "name_head", "phone_number", "GPS"] {
        assert!(form.personal_questions().contains(&name), "{name}");
    }
    let mut interview = begin(&form);
    let before = interview.topics("sw").len();
    answer(&mut interview, &[("participation", "Y"), ("count_people", "2"), ("person_age[2]", "41")]);
    assert!(interview.topics("sw").len() > before + 10);
    assert_eq!(interview.value("hh_pop_rep_num[2]").unwrap(), "2");
}
