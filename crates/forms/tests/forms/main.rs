//! Forms as their authors write them, and interviews as teams make them.

mod checking;
mod expressions;
mod importing;
mod interviews;
mod published;
mod ready_made;
#[path = "../../../../tests/respondents/mod.rs"]
mod respondents;
mod samples;

use chrono::{DateTime, FixedOffset};
use standbook_forms::*;
use standbook_records::changes::Values;
use standbook_records::{Schema, Tables};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

static NO_LISTS: LazyLock<Lists> = LazyLock::new(|| Lists::of_project("", &Tables::default()));

fn now() -> DateTime<FixedOffset> {
    "2024-03-05T14:30:00+07:00".parse().unwrap()
}

/// Cells divided by `¦`, since expressions have `|` and commas in them.
fn rows(text: &str) -> Vec<Vec<String>> {
    text.trim().lines().map(|line| line.split('¦').map(|cell| cell.trim().to_owned()).collect()).collect()
}

fn sheet(name: &str, text: &str) -> Sheet {
    Sheet { name: name.to_owned(), rows: rows(text) }
}

const CHOICES: &str = "
    list_name ¦ name  ¦ label::English (en) ¦ label::Français (fr) ¦ kind
    yn        ¦ yes   ¦ Yes   ¦ Oui
    yn        ¦ no    ¦ No    ¦ Non
    crops     ¦ rice  ¦ Rice  ¦ Riz    ¦ grain
    crops     ¦ maize ¦ Maize ¦ Maïs   ¦ grain
    crops     ¦ yam   ¦ Yam   ¦ Igname ¦ root";

fn load(survey: &str) -> Form {
    Form::load(&Definition::own(vec![sheet("survey", survey), sheet("choices", CHOICES)]))
}

fn sound(survey: &str) -> Form {
    let form = load(survey);
    assert_eq!(form.errors(), []);
    form
}

fn visit() -> Visit {
    Visit { response: "r1".into(), household: Some("H1".into()), campaign: Some("T0".into()), ..Visit::default() }
}

fn begin(form: &Form) -> Interview<'_> {
    Interview::open(form, &NO_LISTS, Draft::new(visit(), now()), now())
}

#[track_caller]
fn answer(interview: &mut Interview<'_>, answers: &[(&str, &str)]) {
    for &(address, text) in answers {
        interview.set(address, Some(text.into())).unwrap();
    }
}

fn questions(interview: &Interview<'_>, language: &str) -> Vec<Question> {
    let items = interview.topics(language).into_iter().flat_map(|topic| interview.page(&topic.id, language));
    items.filter_map(|item| if let Item::Question(question) = item { Some(*question) } else { None }).collect()
}

fn question(interview: &Interview<'_>, address: &str) -> Question {
    questions(interview, "en").into_iter().find(|question| question.address == address).expect(address)
}

/// Each recorded answer, as `question column=value`.
fn said(records: &[Record]) -> Vec<String> {
    let answers = records.iter().filter(|record| record.kind == ANSWERS).map(|record| {
        let column = ["answer", "personal_answer", "no_answer"].into_iter().find(|it| record.values.contains_key(*it));
        format!("{} {}={}", record.values["question"], column.unwrap(), record.values[column.unwrap()])
    });
    answers.collect()
}

fn finish(interview: &Interview<'_>) -> Vec<Record> {
    interview.finish(&Schema::standard(), &Values::new()).unwrap()
}

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// The sheets of one of other people's files, which are not part of the repository.
fn published_file(name: &str) -> Option<Vec<Sheet>> {
    let Ok(bytes) = std::fs::read(root().join("../shared/data/household-forms").join(name)) else {
        eprintln!("skipped: {name} is not there");
        return None;
    };
    let sheets = standbook_formats::read_sheets(&bytes, name).unwrap().into_iter();
    Some(
        sheets
            .map(|it| Sheet { name: if it.name.is_empty() { name.into() } else { it.name }, rows: it.rows })
            .collect(),
    )
}
