//! Households of the worked projects are interviewed on a tablet, question by question, and found in the export.
//!
//! Each answer is encrypted and put on the disk, which is slow unoptimised. So only enough households are taken to
//! answer every question, unless `EVERY_HOUSEHOLD` is set.

use super::respondents::{Told, assert_same_households, form_for, story, when_asked_further};
use super::{repository, serving, team};
use serde_json::json;
use standbook_field::crew::{Crew, InterviewEntry, InterviewPlace, InterviewStep};
use standbook_forms::{Answer, Item};
use standbook_records::{Row, Tables};
use std::collections::HashSet;

fn interview(team: &mut Crew, methodology: &str, tables: &Tables, row: Row<'_>) {
    let [household, campaign, community] = ["household", "campaign", "community"].map(|column| row.label(column));
    let form = form_for(methodology, campaign);
    let entry = json!({ "form": form, "household": household, "campaign": campaign, "community": community, "interviewer": "E1" });
    let entry: InterviewEntry = serde_json::from_value(entry).unwrap();
    let carried_over = team.household(&entry).unwrap().earlier.last().map_or(0, |visit| visit.parcels.len());
    let response = team.begin_interview(&entry).unwrap();
    let mut take = |step| team.interview(&response, &step, "en").unwrap();
    let answer = |address, answer| InterviewStep::Answer { address, answer: Some(answer) };
    if let (Some(latitude), Some(longitude)) = (row.number("latitude"), row.number("longitude")) {
        take(InterviewStep::TypePosition { latitude: latitude.to_string(), longitude: longitude.to_string() });
    }
    for told in story(tables, row) {
        match told {
            Told::Answer(address, text) => take(answer(address, Answer::Given(text))),
            Told::Round("parcels", number) if number as usize <= carried_over => continue,
            Told::Round(repeat, _) => take(InterviewStep::Add { repeat: repeat.to_owned() }),
        };
    }
    for topic in take(InterviewStep::Go { place: InterviewPlace::End }).topics.into_iter().filter(|it| it.problems > 0)
    {
        for item in take(InterviewStep::Go { place: InterviewPlace::Topic(topic.id) }).items {
            if let Item::Question(question) = item
                && question.problem.is_some()
            {
                take(answer(question.address.clone(), when_asked_further(&question.address)));
            }
        }
    }
    team.finish_interview(&response).unwrap_or_else(|refusal| panic!("{}: {refusal:?}", row.describe()));
}

/// The codes of those who are the first to end a visit in some way, or to answer some question.
fn chosen<'a>(methodology: &str, tables: &'a Tables) -> HashSet<&'a str> {
    let mut seen = HashSet::new();
    let households = tables.get("households").unwrap().rows().filter(|&row| {
        let asked = story(tables, row).into_iter().map(|told| match told {
            Told::Answer(address, _) => address.split('[').next().unwrap().to_owned(),
            Told::Round(repeat, _) => repeat.to_owned(),
        });
        let (before, form) = (seen.len(), form_for(methodology, row.label("campaign")));
        seen.extend(asked.chain([row.label("outcome").to_owned()]).map(|it| (form, it)));
        seen.len() > before || std::env::var_os("EVERY_HOUSEHOLD").is_some()
    });
    households.map(|row| row.label("household")).collect()
}

fn make_the_trip(methodology: &str) {
    let case = repository().join("../shared/cases").join(methodology);
    let folder = if case.exists() { case } else { repository().join("examples").join(methodology) };
    let (camp, given) = (serving(&folder), standbook_formats::read_project(&folder).unwrap().value.tables);
    let mut team = team(&camp, "north");
    let chosen = chosen(methodology, &given);
    let is_chosen = |row: Row<'_>| chosen.contains(row.label("household"));
    let visits = Vec::from_iter(given.get("households").unwrap().rows().filter(|&row| is_chosen(row)));
    visits.iter().for_each(|&row| interview(&mut team, methodology, &given, row));
    drop(team);
    camp.ok("sync north --once");
    camp.ok("central export central export --with-personal-data");
    let exported = standbook_formats::read_project(&camp.path("export")).unwrap().value.tables;
    // The tablet writes today's date and how it got the position, and keeps none of a household that refuses.
    let compared = assert_same_households(&exported, &given, |row, column| match column {
        _ if !is_chosen(row) => false,
        "latitude" | "longitude" => row.label("outcome") != "refused",
        _ => !["date", "interviewer"].contains(&column) && !column.starts_with("position_"),
    });
    assert_eq!(exported.get("form_responses").unwrap().len(), visits.len());
    assert!(compared > visits.len());
}

#[test]
fn the_vm0006_households_go_from_interview_to_export() {
    make_the_trip("vm0006");
}

#[test]
fn the_ar_am0004_households_go_from_interview_to_export() {
    make_the_trip("ar-am0004");
}

#[test]
fn the_vmd0007_households_go_from_interview_to_export() {
    make_the_trip("vmd0007");
}
