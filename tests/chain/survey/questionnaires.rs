use super::*;

const AGREES: [(&str, &str); 2] = [("found", "yes"), ("consent", "yes")];
const CLEARED_NOTHING: [(&str, &str); 3] = [("moved_here", "0"), ("born_here", "1"), ("has_cleared", "no")];

/// Whether `form check` passes, and its JSON.
fn check(camp: &Camp, arguments: &str) -> (bool, Value) {
    let (passed, out, _) = camp.run(&format!("form check {arguments} --json"));
    (passed, serde_json::from_str(&out).unwrap())
}

fn places(findings: &Value) -> Vec<String> {
    findings.as_array().unwrap().iter().map(|it| format!("{} {}", it["sheet"].as_str().unwrap(), it["row"])).collect()
}

#[test]
fn a_form_with_errors_is_told_of_by_sheet_and_row_and_is_not_handed_out() {
    let camp = serving_vmd0007();
    let survey =
        "type,name,label,relevant\nselect_one yn,bees,Bees?,\ninteger,hives,Hives?,${bee} = 'yes'\naudio,hum,Hum,\n";
    camp.write("honey", &[("survey.csv", survey), ("choices.csv", "list_name,name,label\nyn,yes,Yes\nyn,yes,No\n")]);
    let (passed, found) = check(&camp, "honey");
    assert_eq!((passed, &found["questions"]), (false, &json!(3)));
    assert_eq!([places(&found["errors"]), places(&found["warnings"])], [&["survey 3"][..], &["survey 4", "choices 3"]]);
    camp.fails("form add central honey", &["sheet survey, row 3", "no question is named `bee`"]);
    assert_eq!(camp.json("form list central").as_array().unwrap().len(), 2);

    camp.write("honey", &[("survey.csv", &survey.replace("{bee}", "{bees}"))]);
    assert!(check(&camp, "honey").0 && !check(&camp, "honey --strict").0);
    camp.fails("form add central honey --adds-to vm0006", &["not a ready-made questionnaire of this project"]);
    camp.write("lists", &[("people.csv", "name,phone\nA,555\n"), ("communities.csv", "name\nC01\n")]);
    camp.fails("form add central lists/people.csv", &["unencrypted"]);
    camp.fails("form add central lists/communities.csv", &["makes a list of this name itself"]);
    camp.fails("form check case/strata.csv", &["none of the files is a form"]);
    std::fs::write(camp.path("cut.xlsx"), b"PK\x03\x04 and no more").unwrap();
    camp.fails("form check cut.xlsx", &["cut.xlsx"]);
}

#[test]
fn an_addition_changes_under_a_draft_and_its_retired_question_stays_in_every_export() {
    let camp = serving_vmd0007();
    let add = |question: &str| {
        camp.write("own", &[("survey.csv", &format!("type,name,label\ninteger,hives,Hives?\n{question}\n"))]);
        let (added, _, warnings) = camp.run("form add central own --adds-to vmd0007");
        assert!(added, "{warnings}");
        warnings
    };
    assert_eq!(add("text,remark,Anything else?"), "");
    let mut north = team(&camp, "north");
    let mut early = begin(&mut north, entry("vmd0007", "H1"));
    early.say(&AGREES).say(&CLEARED_NOTHING).say(&[
        ("hives", "4"),
        ("remark", "=1+1"),
        ("respondent_name", "Ana Ruiz"),
    ]);
    assert!(add("decimal,wax_kg,Wax?").contains("no longer asks remark"));
    camp.ok("sync north --once");
    early.finish().unwrap();
    let mut late = begin(&mut north, entry("vmd0007", "H2"));
    late.say(&AGREES).say(&CLEARED_NOTHING).say(&[("hives", "0")]);
    late.step(json!({ "step": "answer", "address": "wax_kg", "answer": { "none": "dont_know" } }));
    late.finish().unwrap();
    camp.ok("form restore central vmd0007");
    camp.ok("form close central vmd0007");
    camp.ok("sync north --once");
    assert!(north.begin_interview(&serde_json::from_value(entry("vmd0007", "H3")).unwrap()).is_err());

    let listed = &camp.json("form list central")[0];
    assert_eq!([&listed["has_own_questions"], &listed["is_closed"]], [false, true]);
    assert_eq!(Vec::from_iter(listed["responses"].as_object().unwrap().values()), [1, 1]);
    camp.ok("form answers central vmd0007 answers.xlsx");
    let answers = columns(&camp, "answers.xlsx", "responses");
    for (question, expected) in [("hives", ["4", "0"]), ("remark", ["=1+1", ""]), ("wax_kg", ["", "(dont_know)"])] {
        assert_eq!(answers[question], expected);
    }
    assert!(!format!("{answers:?}").contains("Ruiz"));
    camp.fails("form answers central vmd0007 answers.xlsx", &["Name a new file"]);
    camp.ok("form answers central vmd0007 named.xlsx --with-personal-data");
    assert!(format!("{:?}", columns(&camp, "named.xlsx", "responses")).contains("Ana Ruiz"));
    assert!(exported(&camp, "form_answers.csv", "question,no_answer").contains(&"remark,".to_owned()));

    camp.ok("form reopen central vmd0007");
    camp.ok("sync north --once");
    begin(&mut north, entry("vmd0007", "H3"));
}

#[test]
fn a_ready_made_form_is_written_as_an_xlsform_that_checks_clean() {
    let camp = serving_vmd0007();
    camp.ok("form write central vmd0007 form.zip");
    let (passed, found) = check(&camp, "form.zip --project case --strict");
    assert!(passed && found["id"] == "vmd0007" && found["languages"].as_array().unwrap().len() == 4, "{found}");
    assert!(!camp.ok("form add central form.zip").contains("look-up list"));
    camp.fails("form write central vmd007 other.zip", &["vmd0007"]);
}

/// The counts and rows are those of `expected.json` beside the forms.
#[test]
fn the_liberia_form_is_filled_on_a_tablet_and_rhomis_has_its_faults_named() {
    let Some(camp) = with_published_files() else { return };
    let (liberia, rhomis) = ("published/liberiaCoverageVillageForm.xlsx", "published/RHoMIS_Core_v1.6.xlsx");
    let (passed, found) = check(&camp, liberia);
    assert!(passed && found["questions"] == 26 && places(&found["warnings"]).contains(&"choices 35".to_owned()));
    camp.fails(&format!("form add central {liberia}"), &["grandBassaSPlist.csv is not there"]);
    let monrovia = "index_key,CLNAME,sname,TOTAL,HH,map,snumber\n2,Riverside,North,610,120,M4,2\n";
    let bassa = "index_key,admin2Name,CLNAME,FNAME,vnumber\n149,Four,Hill,Far,1\n";
    camp.write("lists", &[("greaterMonroviaSPlist.csv", monrovia), ("grandBassaSPlist.csv", bassa)]);
    camp.ok(&format!("form add central {liberia} lists"));

    let (passed, found) = check(&camp, rhomis);
    let errors = places(&found["errors"]);
    assert!(!passed && ["survey 162", "survey 263"].iter().all(|it| errors.contains(&it.to_string())), "{errors:?}");
    camp.ok(&format!("form add central {rhomis} --despite-errors"));

    let mut north = team(&camp, "north");
    let consent = json!({ "step": "consent", "outcome": "interviewed" });
    let mut village = begin(&mut north, entry("liberiaVillageForm", ""));
    village.step(consent.clone());
    village.say(&[("cid", "1"), ("spid", "1"), ("segment", "2"), ("pop", "600"), ("coords", "6.3 -10.8 9 4")]);
    village.finish().unwrap();
    let mut farm = begin(&mut north, entry(found["id"].as_str().unwrap(), "H1"));
    farm.step(consent);
    let page = farm.step(json!({ "step": "answer", "address": "participation", "answer": { "given": "Y" } }));
    assert!(page["topics"].as_array().unwrap().len() > 10);
    camp.ok("sync north --once");
    let answers = exported(&camp, "form_answers.csv", "question,answer");
    assert!(
        ["clan1,Riverside", "pop,600", "spInterval1,12", "coords,"].iter().all(|it| answers.contains(&it.to_string())),
        "{answers:?}"
    );
}
