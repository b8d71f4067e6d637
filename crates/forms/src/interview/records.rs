//! A finished interview as records: all that was said, and the rows that the accounting reads.

use super::{Answer, Flaw, Place, Problem, State, split_address};
use crate::form::Role;
use crate::{ANSWERS, Asks, HOUSEHOLDS, RESPONSES, shapes};
use serde::{Deserialize, Serialize};
use standbook_records::changes::Values;
use standbook_records::{Cell, Column, Faults, Kind, Schema, Table, Tables, Value};

const OUTCOMES: [&str; 4] = ["interviewed", "moved", "not_found", "refused"];
const OF_THE_VISIT: [&str; 5] = ["household", "campaign", "community", "interviewer", "supervised"];

/// A row of one of the project's tables. A child repeats its parent's key.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Record {
    /// The table.
    pub kind: String,
    /// Its cells, personal ones among them.
    pub values: Values,
}

/// Records as tables, for an import.
pub fn tables_of(schema: &Schema, records: &[Record]) -> Result<Tables, Faults> {
    let (mut tables, mut faults) = (Tables::default(), Faults::default());
    for kind in schema.kinds() {
        let rows = || records.iter().filter(|record| record.kind == kind.name);
        let names = kind.columns.iter().map(|column| column.name.as_str());
        let names: Vec<&str> = names.filter(|&name| rows().any(|record| record.values.contains_key(name))).collect();
        let mut table = Table::new(kind.clone(), names.iter().copied());
        for (record, row) in rows().zip(2..) {
            let cells: Vec<_> = names.iter().map(|&name| cell(&record.values, name)).collect();
            faults.keep(table.push(row, &cells));
        }
        if !table.is_empty() {
            tables.insert(table);
        }
    }
    faults.or(tables)
}

fn cell<'a>(values: &'a Values, column: &str) -> Cell<'a> {
    values.get(column).map_or(Cell::Empty, Value::as_cell)
}

fn texts<'a>(pairs: impl IntoIterator<Item = (&'a str, &'a str)>) -> Values {
    pairs.into_iter().filter(|(_, text)| !text.is_empty()).map(|(name, text)| (name.to_owned(), text.into())).collect()
}

fn not_recordable(problem: Problem, message: String) -> Problem {
    Problem { message: Some(message), ..problem }
}

/// A text in parts that each fit a cell, cut where trimming a part loses nothing.
fn parts(mut text: &str) -> Vec<&str> {
    let mut parts = Vec::new();
    while text.len() > Column::LONGEST_TEXT_BYTES {
        let longest = text.floor_char_boundary(Column::LONGEST_TEXT_BYTES);
        let is_clean = |&cut: &usize| text.as_bytes()[cut - 1..=cut].iter().all(u8::is_ascii_graphic);
        let (part, rest) = text.split_at((longest / 2..=longest).rev().find(is_clean).unwrap_or(longest));
        parts.push(part);
        text = rest;
    }
    parts.push(text);
    parts
}

impl State<'_> {
    pub(crate) fn records(
        &self,
        schema: &Schema,
        position: &Values,
        duration_s: Option<i64>,
    ) -> Result<Vec<Record>, Vec<Problem>> {
        let mut places = self.within(Place::default());
        places.retain(|place| self.is_relevant(place));
        let mut response = self.response(&places, position);
        response.extend(duration_s.map(|it| ("duration_min".to_owned(), ((it as f64 / 6.0).round() / 10.0).into())));
        let is_counted = self.form.is_about_a_household() && self.draft.visit.checks_campaign.is_none();
        let mut problems = Vec::new();
        let mut records = if is_counted { self.rows(schema, &places, &response, &mut problems) } else { Vec::new() };
        let answers = self.answers(schema, &places, is_counted, cell(&response, "outcome").text() == Some(OUTCOMES[0]));
        if is_counted {
            // The household's row has the position, and what is sealed once is erased once.
            Column::position().iter().for_each(|column| drop(response.remove(&column.name)));
        }
        records.push(Record { kind: RESPONSES.to_owned(), values: response });
        records.extend(answers);
        for record in &records {
            let why = match schema.kind(&record.kind).map(|kind| kind.check(|name| cell(&record.values, name))) {
                Some(Ok(())) => continue,
                Some(Err(faults)) => format!("{}.csv, {faults}", record.kind),
                None => format!("the project has no table {}.csv", record.kind),
            };
            if problems.is_empty() {
                problems.push(not_recordable(Problem::at("", Flaw::NotRecordable), why));
            }
        }
        if problems.is_empty() { Ok(records) } else { Err(problems) }
    }

    fn response(&self, places: &[Place], position: &Values) -> Values {
        let (visit, started) = (&self.draft.visit, self.draft.started);
        let outside_repeats = || places.iter().filter(|place| place.at.is_empty());
        let saved_to = |column: &str| {
            let saves = |it: &&Place| self.node(it).saves_to.as_deref() == Some(column);
            let saving = outside_repeats().filter(saves).filter(|it| self.form.table_of(it.node) == HOUSEHOLDS);
            saving.map(|place| self.text(place)).find(|text| !text.is_empty())
        };
        let named = outside_repeats().find(|place| self.node(place).name == "outcome").map(|place| self.text(place));
        let outcome = saved_to("outcome").or(named.filter(|it| OUTCOMES.contains(&it.as_str())));
        let mut values = texts([
            ("response", visit.response.as_str()),
            ("form", &self.form.id),
            ("form_version", &self.form.version),
            ("date", &started.date_naive().to_string()),
            ("time", &started.format("%H:%M").to_string()),
            ("outcome", outcome.as_deref().unwrap_or(OUTCOMES[0])),
            ("supervised", if self.is_imported { "" } else { "no" }),
            ("checks_campaign", visit.checks_campaign.as_deref().unwrap_or_default()),
        ]);
        for column in OF_THE_VISIT {
            let text = visit.column(column).map(str::to_owned).or_else(|| saved_to(column));
            values.extend(text.map(|text| (column.to_owned(), Value::Text(text))));
        }
        values.extend(position.clone());
        let geopoints = outside_repeats().filter(|place| self.node(place).role == Role::Question(Asks::Geopoint));
        let mut points = geopoints.filter_map(|place| shapes::points(&self.text(place))?.pop());
        if let Some(point) = points.next().filter(|_| position.is_empty()) {
            values
                .extend([("latitude".to_owned(), point.latitude.into()), ("longitude".into(), point.longitude.into())]);
            values.extend(point.accuracy_m.map(|metres| ("position_accuracy_m".to_owned(), metres.into())));
        }
        values
    }

    /// The household's row, and a row for each group or round that saves to a table and has anything in it.
    fn rows(&self, schema: &Schema, places: &[Place], response: &Values, problems: &mut Vec<Problem>) -> Vec<Record> {
        let saving = places.iter().filter(|it| !self.node(it).holds_value() && self.node(it).saves_to.is_some());
        let mut records = Vec::new();
        for group in [&Place::default()].into_iter().chain(saving) {
            let table = self.node(group).saves_to.as_deref().unwrap_or(HOUSEHOLDS);
            let kind = schema.kind(table);
            let mut values = kind.map(|kind| self.saved_within(group, kind, problems)).unwrap_or_default();
            let has_any = |it: &Place| self.kept(it).is_some() && matches!(self.node(it).role, Role::Question(_));
            if group.node != 0 && !self.within(group.clone()).iter().any(has_any) && self.is_imported {
                continue;
            }
            let is_taken = |name: &str| match group.node {
                0 => kind.is_some_and(|kind| kind.column(name).is_some()),
                _ => ["household", "campaign"].contains(&name),
            };
            for (name, value) in response.iter().filter(|(name, _)| is_taken(name)) {
                values.entry(name.clone()).or_insert_with(|| value.clone());
            }
            records.push(Record { kind: table.to_owned(), values });
        }
        records
    }

    fn saved_within(&self, group: &Place, kind: &Kind, problems: &mut Vec<Problem>) -> Values {
        let mut values = Values::new();
        for place in self.within(group.clone()).iter().filter(|place| self.node(place).holds_value()) {
            let Some(name) = &self.node(place).saves_to else { continue };
            let text = self.text(place);
            if text.is_empty() || self.form.table_of(place.node) != kind.name {
                continue;
            }
            let why = match kind.column(name) {
                Some(column) => {
                    let number = text.parse().ok().filter(|_| column.is_number());
                    let value = number.map_or(Value::Text(text), Value::Number);
                    let checked = column.check(value.as_cell());
                    values.insert(name.clone(), value);
                    checked.err().map(|fault| fault.in_file(kind.file()).in_column(name).to_string())
                }
                None if OF_THE_VISIT.contains(&name.as_str()) => None,
                None => Some(format!("{} has no column {name}", kind.file())),
            };
            problems.extend(why.map(|why| not_recordable(self.problem(place, Flaw::NotRecordable), why)));
        }
        values
    }

    fn answers(&self, schema: &Schema, places: &[Place], is_counted: bool, has_consent: bool) -> Vec<Record> {
        let mut records = Vec::new();
        let mut add = |question: &str, repeat: &str, answer: &Answer, personal: bool| {
            let (column, text) = match answer {
                Answer::None(why) => ("no_answer", why.word()),
                Answer::Given(text) => (if personal { "personal_answer" } else { "answer" }, text.trim()),
            };
            for (part, number) in parts(text).into_iter().zip(1..).filter(|(part, _)| !part.is_empty()) {
                let question = if number == 1 { question.to_owned() } else { format!("{question}+{number}") };
                let response = self.draft.visit.response.as_str();
                let values =
                    texts([("response", response), ("question", &question), ("repeat", repeat), (column, part)]);
                records.push(Record { kind: ANSWERS.to_owned(), values });
            }
        };
        for place in places.iter().filter(|place| self.node(place).holds_value()) {
            let node = self.node(place);
            let column = node.saves_to.as_ref().and_then(|it| schema.kind(self.form.table_of(place.node))?.column(it));
            let is_sealed_there = column.is_some_and(|column| column.personal);
            let is_invented = self.is_imported && self.stored(place).is_none();
            let answer = match self.no_answer(place) {
                Some(why) => Answer::None(why),
                None if (is_sealed_there && is_counted) || is_invented => continue,
                None => Answer::Given(self.text(place)),
            };
            let personal = node.personal || is_sealed_there || self.stored(place).is_some_and(|it| it.personal);
            let repeat = node.repeats.last().map_or("", |&repeat| &self.form.nodes[repeat].key);
            add(&self.address(place), repeat, &answer, personal);
        }
        // Answers to questions that this version of the form no longer has.
        for (address, stored) in self.draft.answers.iter().filter(|(_, stored)| !stored.skipped) {
            let (key, at) = split_address(address);
            let node = self.form.by_key.get(key).map(|&node| &self.form.nodes[node]);
            if node.is_none_or(|node| !node.holds_value() || node.repeats.len() != at.len())
                && (has_consent || self.is_imported)
            {
                add(address, stored.repeats.last().map_or("", String::as_str), &stored.answer, stored.personal);
            }
        }
        records
    }
}
