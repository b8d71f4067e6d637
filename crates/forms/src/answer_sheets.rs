//! A form's answers as analysts want them: a row to a response, a column to a question, and a sheet to a repeat.

use crate::interview::split_address;
use crate::sample::rows;
use crate::{ANSWERS, Form, HOUSEHOLDS, RESPONSES, Sheet};
use standbook_records::Tables;
use std::collections::{BTreeMap, BTreeSet, HashMap};

/// A repeat's answers, by the response's row and the rounds, and then by question.
type Rounds<'a> = BTreeMap<(usize, Vec<u32>), HashMap<&'a str, String>>;

/// Every answer ever given on a form of this id. Questions that `form` no longer has come last, and all do if there is
/// no form. What is not an answer is in brackets: `(dont_know)`, `(not_applicable)`, `(refused)`, `(sealed)`.
pub fn answer_sheets(id: &str, form: Option<&Form>, tables: &Tables) -> Vec<Sheet> {
    let responses: Vec<_> = rows(tables, RESPONSES).filter(|row| row.label("form") == id).collect();
    let places: HashMap<&str, usize> = responses.iter().map(|row| row.label("response")).zip(0..).collect();
    let unanswered = (0..responses.len()).map(|place| ((place, Vec::new()), HashMap::new()));
    let mut repeats: BTreeMap<&str, Rounds<'_>> = BTreeMap::from([("", unanswered.collect())]);
    let mut first_seen: HashMap<&str, usize> = HashMap::new();
    // A long answer is stored in parts: `outline`, `outline+2` and so on.
    let parts = rows(tables, ANSWERS).map(|row| match row.label("question").rsplit_once('+') {
        Some((address, part)) if part.parse::<u32>().is_ok() => (part.parse().unwrap_or(1), address, row),
        _ => (1u32, row.label("question"), row),
    });
    let mut parts: Vec<_> = parts.collect();
    parts.sort_by_key(|&(part, ..)| part);
    for (part, address, row) in parts {
        let Some(&place) = places.get(row.label("response")) else { continue };
        let (question, at) = split_address(address);
        let seen = first_seen.len();
        first_seen.entry(question).or_insert(seen);
        let rounds = repeats.entry(row.label("repeat")).or_default();
        let text = rounds.entry((place, at)).or_default().entry(question).or_default();
        match row.text("answer").or(row.text("personal_answer")) {
            Some(said) => text.push_str(said),
            None if part == 1 => *text = format!("({})", row.text("no_answer").unwrap_or("sealed")),
            None => {}
        }
    }
    // A name or a position that a form saves to the household is kept only there.
    let households: HashMap<_, _> =
        rows(tables, HOUSEHOLDS).map(|row| (["household", "campaign"].map(|it| row.label(it)), row)).collect();
    for (place, response) in responses.iter().enumerate() {
        let Some(row) = households.get(&["household", "campaign"].map(|it| response.label(it))) else { continue };
        for column in row.table().columns().filter(|column| column.personal) {
            let (name, text, seen) = (column.name.as_str(), row.cell(&column.name).to_string(), first_seen.len());
            if !text.is_empty() {
                first_seen.entry(name).or_insert(seen);
                repeats.entry("").or_default().entry((place, Vec::new())).or_default().entry(name).or_insert(text);
            }
        }
    }
    let sheets = repeats.into_iter().map(|(repeat, rounds)| {
        let asked: BTreeSet<&str> = rounds.values().flat_map(|answers| answers.keys().copied()).collect();
        let mut questions = Vec::from_iter(asked);
        questions.sort_by_key(|&it| (form.and_then(|form| form.by_key.get(it)).unwrap_or(&usize::MAX), first_seen[it]));
        let own: Vec<&str> = match tables.get(RESPONSES).filter(|_| repeat.is_empty()) {
            Some(table) => table.columns().map(|column| column.name.as_str()).collect(),
            None => vec!["response"],
        };
        let round = (!repeat.is_empty()).then_some("round");
        // The underscore keeps these apart from questions of the same name, as in Kobo's exports.
        let header = own.iter().copied().chain(round).map(|name| format!("_{name}"));
        let header: Vec<String> = header.chain(questions.iter().map(|&it| it.to_owned())).collect();
        let lines = rounds.iter().map(|((place, at), answers)| {
            let own = own.iter().map(|column| responses[*place].cell(column).to_string());
            let round = round.map(|_| at.iter().map(u32::to_string).collect::<Vec<_>>().join("/"));
            own.chain(round).chain(questions.iter().map(|it| answers.get(it).cloned().unwrap_or_default())).collect()
        });
        let name = if repeat.is_empty() { "responses" } else { repeat };
        Sheet { name: name.to_owned(), rows: [header].into_iter().chain(lines).collect() }
    });
    sheets.collect()
}
