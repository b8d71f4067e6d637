use super::*;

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
    let survey = "type,name,label,relevant\nselect_one yn,bees,Bees?,\ninteger,hives,Hives?,${bee} = 'yes'\naudio,hum,Hum,\n";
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
fn a_ready_made_form_is_written_as_an_xlsform_that_checks_clean() {
    let camp = serving_vmd0007();
    camp.ok("form write central vmd0007 form.zip");
    let (passed, found) = check(&camp, "form.zip --project case --strict");
    assert!(passed && found["id"] == "vmd0007" && found["languages"].as_array().unwrap().len() == 4, "{found}");
    assert!(!camp.ok("form add central form.zip").contains("look-up list"));
    camp.fails("form write central vmd007 other.zip", &["vmd0007"]);
}
