//! A survey team's work, from central's assignments to its export.

use crate::camp::Camp;
use serde_json::{Value, json};
use standbook_central::Central;
use standbook_field::crew::{Crew, InterviewEntry, InterviewStep, Refusal};
use std::path::Path;

pub(crate) const PASSCODE: &str = "seven blue herons";
const FOLLOW_UP: &str = "ar-am0004-follow-up";
const ASSIGNMENTS: &str = "measure,name,campaign,community,crew,form,quota,reserve\n\
                           interview,H1,T5,C01,north,ar-am0004-follow-up,C01,\n\
                           interview,H2,T5,C01,north,ar-am0004-follow-up,C01,\n\
                           interview,H3,T5,C01,north,ar-am0004-follow-up,C01,1\n\
                           interview,H4,T5,C02,south,ar-am0004-follow-up,C02,\n";
pub(crate) const CONSENT: [(&str, &str); 2] = [("found", "yes"), ("consent", "yes")];
pub(crate) const NOTHING_ELSE: [(&str, &str); 2] = [("has_herds", "no"), ("has_fuelwood", "no")];

/// A reforestation project, and a team that has two households to follow up and one in reserve.
pub(crate) fn survey() -> (Camp, Crew) {
    let mut camp = Camp::empty();
    camp.copy(Path::new(env!("CARGO_MANIFEST_DIR")).join("../../examples/ar-am0004"), "case");
    camp.write("case", &[("assignments.csv", ASSIGNMENTS), ("local_units.csv", "unit,area_ha\nmanzana,0.7\n")]);
    camp.ok("central init central --from case --setup-only");
    camp.serve();
    camp.join("north");
    let mut team = Crew::open(&camp.path("north")).unwrap();
    team.set_passcode(PASSCODE).unwrap();
    camp.ok("sync north --once");
    (camp, team)
}

fn entry(form: &str, household: &str) -> InterviewEntry {
    let entry =
        json!({ "form": form, "household": household, "campaign": "T5", "community": "C01", "interviewer": "E1" });
    serde_json::from_value(entry).unwrap()
}

/// An interview on a team's tablet, taken step by step as a screen does.
pub(crate) struct Sitting<'a> {
    pub(crate) team: &'a mut Crew,
    pub(crate) response: String,
}

impl<'a> Sitting<'a> {
    pub(crate) fn begin(team: &'a mut Crew, household: &str) -> Self {
        Sitting { response: team.begin_interview(&entry(FOLLOW_UP, household)).unwrap(), team }
    }

    pub(crate) fn step(&mut self, step: Value) -> Value {
        let step: InterviewStep = serde_json::from_value(step).unwrap();
        serde_json::to_value(self.team.interview(&self.response, &step, "en").unwrap()).unwrap()
    }

    pub(crate) fn say(&mut self, answers: &[(&str, &str)]) -> &mut Self {
        for (address, text) in answers {
            self.step(json!({ "step": "answer", "address": address, "answer": { "given": text } }));
        }
        self
    }

    pub(crate) fn stand_at(&mut self, latitude: &str, longitude: &str) -> &mut Self {
        self.step(json!({ "step": "type_position", "latitude": latitude, "longitude": longitude }));
        self
    }

    pub(crate) fn finish(&mut self) -> Result<(), Refusal> {
        self.team.finish_interview(&self.response)
    }

    fn question(&mut self, topic: &str, address: &str) -> Value {
        let page = self.step(json!({ "step": "go", "place": { "topic": topic } }));
        page["items"].as_array().unwrap().iter().find(|item| item["address"] == address).cloned().unwrap_or_default()
    }
}

/// Some columns of each row of a table in central's export, once the team has synced.
fn exported(camp: &Camp, file: &str, columns: &str) -> Vec<String> {
    camp.ok("sync north --once");
    let text = camp.exported(file);
    let mut lines = text.lines().map(|line| line.split(',').collect::<Vec<_>>());
    let header = lines.next().unwrap();
    let cell = |row: &[&str], name| header.iter().position(|it| *it == name).map_or("", |at| row[at]).to_owned();
    let mut rows: Vec<_> =
        lines.map(|row| columns.split(',').map(|name| cell(&row, name)).collect::<Vec<_>>().join(",")).collect();
    rows.sort();
    rows
}

#[test]
fn a_follow_up_starts_from_another_tablets_parcels_and_keeps_both_units() {
    let (camp, mut team) = survey();
    camp.join("earlier");
    let parcels = "household,campaign,parcel,previous_land_cover,area_ha,year_converted\nH1,T1,1,cropland,0.9,2014\n";
    let households = "household,campaign,date,community,outcome\nH1,T1,2014-11-04,C01,interviewed\n";
    camp.record("earlier", &[("households.csv", households), ("household_parcels.csv", parcels)]);
    camp.ok("sync earlier --once");
    camp.ok("sync north --once --clashes");
    let earlier = team.household(&entry(FOLLOW_UP, "H1")).unwrap().earlier;
    assert_eq!((earlier[0].campaign.as_str(), &earlier[0].parcels[0]["area_ha"]), ("T1", &0.9.into()));

    let mut sitting = Sitting::begin(&mut team, "h1");
    sitting.say(&CONSENT).say(&NOTHING_ELSE).say(&[("has_parcels", "yes")]);
    sitting.step(json!({ "step": "add", "repeat": "parcels" }));
    sitting.say(&[("parcel_cover[2]", "bush_fallow"), ("parcel_year[2]", "2017"), ("parcel_area_amount[2]", "2")]);
    sitting.say(&[("parcel_area_unit[2]", "manzana"), ("parcel_area_amount[2]", "2,500")]);
    let unread = sitting.question("cropland", "parcel_area_amount[2]");
    assert_eq!(
        (&unread["answer"]["given"], &unread["problem"]["fault"]),
        (&json!("2,500"), &json!("ambiguous_number"))
    );
    assert_eq!(sitting.finish(), Err(Refusal::Unanswered));
    sitting.say(&[("parcel_area_amount[2]", "2,5")]).finish().unwrap();
    let columns = "campaign,household,parcel,previous_land_cover,area_ha,year_converted";
    let first = ["T1,H1,1,cropland,0.9,2014", "T5,H1,1,cropland,0.9,2014"];
    assert_eq!(
        exported(&camp, "household_parcels.csv", columns),
        [first[0], first[1], "T5,H1,2,bush_fallow,1.75,2017"]
    );
    let answers = exported(&camp, "form_answers.csv", "question,answer");
    assert!(
        ["parcel_area_amount[2],2.5", "parcel_area_unit[2],manzana"].iter().all(|it| answers.contains(&it.to_string()))
    );

    let before = sitting.team.status().unwrap().changes;
    sitting.step(json!({ "step": "reopen" }));
    sitting.finish().unwrap();
    assert_eq!(sitting.team.status().unwrap().changes, before);
    sitting.step(json!({ "step": "reopen" }));
    assert_eq!(sitting.team.discard_interview(&sitting.response), Err(Refusal::Finished));
    sitting.step(json!({ "step": "remove", "repeat": "parcels", "number": 1 }));
    sitting.finish().unwrap();
    assert_eq!(exported(&camp, "household_parcels.csv", columns), [first[0], "T5,H1,1,bush_fallow,1.75,2017"]);
    assert_eq!(team.begin_interview(&entry(FOLLOW_UP, "H1")), Err(Refusal::Interviewed));
}

#[test]
fn a_failed_visit_calls_up_a_replacement_and_a_refusal_keeps_nothing() {
    let (camp, mut team) = survey();
    let standing = |team: &mut Crew| {
        let survey = team.survey("en").unwrap();
        let [quota] = &survey.quotas[..] else { panic!("another team's quota is shown") };
        let due: Vec<_> = survey.due.iter().map(|due| due.entry.household.as_str()).collect();
        format!("{} of {}, next {}", quota.interviewed, quota.wanted, due.join(" "))
    };
    assert_eq!(standing(&mut team), "0 of 2, next H1 H2");
    Sitting::begin(&mut team, "H1").say(&[("found", "not_found")]).finish().unwrap();
    assert_eq!(standing(&mut team), "0 of 2, next H2 H3");
    let mut again = Sitting::begin(&mut team, "H1");
    again.say(&CONSENT).say(&NOTHING_ELSE).say(&[("has_parcels", "no")]).finish().unwrap();
    assert_eq!(standing(&mut team), "1 of 2, next H2");

    let mut sitting = Sitting::begin(&mut team, "H2");
    sitting.say(&CONSENT).say(&[("has_parcels", "yes"), ("respondent_name", "Made Lestari")]).stand_at("15.6", "-86.9");
    sitting.say(&[("consent", "no")]).finish().unwrap();
    sitting.step(json!({ "step": "reopen" }));
    assert_eq!(sitting.say(&CONSENT).question("contact", "respondent_name")["answer"], Value::Null);
    assert_eq!(exported(&camp, "households.csv", "household,outcome"), ["H1,interviewed", "H2,refused"]);
    let visits = exported(&camp, "form_responses.csv", "household,outcome,interviewer");
    assert_eq!(visits, ["H1,interviewed,E1", "H1,not_found,E1", "H2,refused,E1"]);
    camp.ok("central export central everything --with-personal-data");
    let kept = camp.read("everything/households.csv");
    assert!(!kept.contains("Lestari") && !kept.contains("15.6"), "{kept}");

    camp.join("spare");
    camp.record("spare", &[("households.csv", "household,campaign,community,outcome\nH3,T5,C01,interviewed\n")]);
    camp.ok("sync spare --once");
    camp.ok("sync north --once --clashes");
    assert_eq!(standing(&mut team), "2 of 2, next ");
}

fn hand_down(camp: &Camp, questions: &[[&str; 4]]) {
    let rows = [&[["type", "name", "label", "required"]], questions].concat();
    let sheets = json!([{ "name": "survey", "rows": rows }, { "name": "settings", "rows": [["form_id"], ["honey"]] }]);
    put_form(camp, "honey", &json!({ "sheets": sheets }));
}

fn put_form(camp: &Camp, id: &str, definition: &Value) {
    let central = Central::open(&camp.path("central")).unwrap();
    let project = central.projects().unwrap()[0].id;
    central.put_form(project, id, &definition.to_string()).unwrap();
    camp.ok("sync north --once");
}

#[test]
fn neither_a_new_version_nor_a_forgotten_passcode_strands_a_draft() {
    let (camp, mut team) = survey();
    let [hives, jars, wax] =
        [["integer", "hives", "Hives?", "yes"], ["integer", "jars", "Jars?", ""], ["decimal", "wax", "Wax?", "yes"]];
    hand_down(&camp, &[hives, jars]);
    let responses = ["H1", "H2", "H3"].map(|household| team.begin_interview(&entry("honey", household)).unwrap());
    for (response, count) in responses.iter().zip(["4", "5", "6"]) {
        let mut sitting = Sitting { team: &mut team, response: response.clone() };
        assert_eq!(sitting.step(json!({ "step": "resume" }))["place"], "consent");
        assert_eq!(sitting.finish(), Err(Refusal::Unanswered));
        sitting.step(json!({ "step": "consent", "outcome": "interviewed" }));
        sitting.say(&[("hives", count), ("jars", "0")]);
    }
    drop(team);
    hand_down(&camp, &[hives, wax]);

    let mut team = Crew::open(&camp.path("north")).unwrap();
    assert_eq!(team.interview(&responses[0], &InterviewStep::Resume, "en"), Err(Refusal::Locked));
    team.recover(&camp.ok("central recovery-code central north"), "two red canoes").unwrap();
    let [stays, moves, stops] = responses;
    let mut sitting = Sitting { team: &mut team, response: stays };
    assert_eq!(sitting.step(json!({ "step": "resume" }))["has_newer_form"], true);
    sitting.finish().unwrap();
    sitting.response = moves;
    sitting.step(json!({ "step": "use_newer_form" }));
    assert_eq!(sitting.finish(), Err(Refusal::Unanswered));
    sitting.step(json!({ "step": "answer", "address": "wax", "answer": { "none": "dont_know" } }));
    sitting.finish().unwrap();
    sitting.response = stops;
    sitting.step(json!({ "step": "consent", "outcome": "refused" }));
    sitting.finish().unwrap();
    let answers = exported(&camp, "form_answers.csv", "question,answer,no_answer");
    assert_eq!(answers, ["hives,4,", "hives,5,", "jars,0,", "jars,0,", "wax,,dont_know"]);
    let visits = exported(&camp, "form_responses.csv", "household,outcome");
    assert_eq!(visits, ["H1,interviewed", "H2,interviewed", "H3,refused"]);
}

#[test]
fn a_closed_questionnaire_begins_no_interview_and_lets_a_draft_finish() {
    let (camp, mut team) = survey();
    let mut sitting = Sitting::begin(&mut team, "H1");
    put_form(&camp, FOLLOW_UP, &json!({ "ready_made": FOLLOW_UP, "is_closed": true }));
    assert_eq!(sitting.step(json!({ "step": "resume" }))["has_newer_form"], false);
    sitting.say(&[("found", "moved")]).finish().unwrap();
    assert!(matches!(team.begin_interview(&entry(FOLLOW_UP, "H2")), Err(Refusal::NotListed { field: "form", .. })));
    assert_eq!(exported(&camp, "households.csv", "household,outcome"), ["H1,moved"]);
}
