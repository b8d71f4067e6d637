//! From a finished interview to records. Finishing again writes only what has been corrected.

use super::kept::{Kept, Written, now};
use super::{HOUSEHOLDS, InterviewPlace, Outcome};
use crate::crew::{Crew, Refusal, choice, label};
use crate::{Error, Writer};
use standbook_forms::{ANSWERS, Form, Interview, Problem, RESPONSES};
use standbook_records::changes::{Edits, RecordId, Values};
use standbook_records::{Column, Schema, Value};
use standbook_sync::lock::Person;
use standbook_sync::personal::PersonalKey;

/// A table's name, and a row for it.
type Row = (String, Values);

impl Crew {
    /// Turns an interview into records, which the daemon sends whether or not the app is locked.
    pub fn finish_interview(&mut self, response: &str) -> Result<(), Refusal> {
        let (key, mut kept, setup) = (self.team_key()?, self.kept(response)?, self.device.setup()?);
        let form = self.form(&kept.version)?;
        let lists = self.lists_for(&form)?;
        let interview = Interview::open(&form, &lists, kept.draft.clone(), now());
        if kept.awaits_consent(&form) || kept.topics(&form, &interview, "").iter().any(|topic| topic.problems > 0) {
            return Err(Refusal::Unanswered);
        }
        let mut rows = match kept.ended_at_the_door() {
            Some(outcome) => kept.rows_without_an_interview(&form, outcome),
            None => {
                let records = interview.finish(&setup.schema, &kept.position).map_err(not_recordable)?;
                records.into_iter().map(|record| (record.kind, record.values)).collect()
            }
        };
        let outcome = rows.iter().find(|(kind, _)| kind == RESPONSES).map(|(_, row)| choice(row, "outcome"));
        if outcome == Some(Outcome::Refused) {
            kept.forget_the_respondent(&mut rows, &form, &lists);
        }
        kept.keep_the_duration(&mut rows);
        kept.written.retain(|written| self.device.record(written.id).is_ok());
        let has_its_row = |it: &Written| it.kind == HOUSEHOLDS && label(&it.values, "outcome") == "interviewed";
        if kept.label.entry.is_counted(&form)
            && !kept.written.iter().any(has_its_row)
            && let Some(row) = self.row_without_an_interview(&kept.label.entry)?
        {
            // A second try at a household takes over the row of the first.
            let values = row.values.into_iter().chain(row.withheld.into_iter().map(|name| (name, "".into()))).collect();
            kept.written.retain(|written| written.id != row.id);
            kept.written.insert(0, Written { id: row.id, kind: row.kind, values });
        }
        (kept.label.outcome, kept.label.is_open, kept.place) = (outcome, false, InterviewPlace::End);
        let is_erased = self.device.write(|writer| {
            writer.require_interview(response)?;
            let is_erased = writer.is_erased(&Person::Household(kept.label.entry.household.clone()))?;
            if is_erased {
                drop_personal_values(&mut rows, &setup.schema);
            }
            kept.written = write_rows(writer, &setup.schema, std::mem::take(&mut kept.written), rows)?;
            if is_erased {
                writer.drop_interview(response)?;
            } else {
                kept.attach_photos(writer, &key)?;
                kept.store(writer)?;
            }
            Ok::<_, Refusal>(is_erased)
        })?;
        if is_erased || outcome == Some(Outcome::Refused) {
            // The interview is recorded either way, and what a failure leaves in free pages is encrypted.
            let _scrubbed = self.device.scrub();
        }
        Ok(())
    }
}

fn drop_personal_values(rows: &mut [Row], schema: &Schema) {
    for (kind, values) in rows {
        values.retain(|column, _| schema.kind(kind).is_some_and(|kind| !kind.is_personal(column)));
    }
}

fn not_recordable(problems: Vec<Problem>) -> Refusal {
    let causes: Vec<String> = problems.into_iter().filter_map(|problem| problem.message).collect();
    if causes.is_empty() { Refusal::Unanswered } else { Refusal::failed(causes.join(" ")) }
}

impl Kept {
    fn rows_without_an_interview(&self, form: &Form, outcome: Outcome) -> Vec<Row> {
        let (entry, started) = (&self.label.entry, self.draft.started());
        let row = |cells: &[(&str, &str)]| -> Values {
            let filled = cells.iter().filter(|(_, text)| !text.is_empty());
            filled.map(|&(column, text)| (column.to_owned(), text.into())).collect()
        };
        let mut household = row(&[
            ("household", &entry.household),
            ("campaign", &entry.campaign),
            ("community", &entry.community),
            ("date", &started.date_naive().to_string()),
            ("outcome", outcome.word()),
        ]);
        let mut response = row(&[
            ("response", &self.label.response),
            ("form", form.id()),
            ("form_version", form.version()),
            ("time", &started.format("%H:%M").to_string()),
            ("interviewer", &entry.interviewer),
            ("supervised", if entry.supervised { "yes" } else { "no" }),
            ("checks_campaign", &entry.checks_campaign),
        ]);
        response.extend(household.clone());
        let is_counted = entry.is_counted(form);
        if is_counted { &mut household } else { &mut response }.extend(self.position.clone());
        let household = is_counted.then(|| (HOUSEHOLDS.to_owned(), household));
        household.into_iter().chain([(RESPONSES.to_owned(), response)]).collect()
    }

    /// Someone who refused has not agreed to having their house recorded, nor what they said before they stopped.
    fn forget_the_respondent(&mut self, rows: &mut [Row], form: &Form, lists: &standbook_forms::Lists) {
        for (_, row) in rows.iter_mut() {
            Column::position().iter().for_each(|column| drop(row.remove(&column.name)));
        }
        let blank = standbook_forms::Draft::new(self.draft.visit().clone(), self.draft.started());
        let mut interview = Interview::open(form, lists, blank, self.draft.started());
        for (_, row) in rows.iter().filter(|(kind, row)| kind == ANSWERS && row.contains_key("answer")) {
            let _calculated = interview.set(&label(row, "question"), Some(label(row, "answer").as_str().into()));
        }
        self.draft = interview.draft().clone();
        self.position.clear();
        self.unread.clear();
    }

    /// Correcting an interview later does not make it longer.
    fn keep_the_duration(&self, rows: &mut [Row]) {
        let earlier = self.written.iter().find_map(|written| written.values.get("duration_min"));
        if let Some(minutes) = earlier.filter(|_| self.label.outcome == Some(Outcome::Interviewed)) {
            rows.iter_mut().filter_map(|(_, row)| row.get_mut("duration_min")).for_each(|it| *it = minutes.clone());
        }
    }

    /// Attaches to the response the photos that its answers name, and takes off those that they no longer do.
    fn attach_photos(&mut self, writer: &mut Writer<'_>, key: &PersonalKey) -> Result<(), Error> {
        let Some(response) = self.written.iter().find(|written| written.kind == RESPONSES) else { return Ok(()) };
        for (name, record) in std::mem::take(&mut self.photos) {
            let named = Value::Text(name.clone());
            let answer = self.written.iter().find(|written| written.values.values().any(|value| *value == named));
            match (answer, record.filter(|&id| writer.record(id).is_ok())) {
                (Some(_), Some(id)) => drop(self.photos.insert(name, Some(id))),
                (Some(answer), None) => {
                    let Some(picture) = writer.interview_photo(key, &name)? else { continue };
                    let caption = format!("{} {name}", label(&answer.values, "question"));
                    self.photos.insert(name, Some(writer.attach_photo(response.id, &picture, &caption)?.id));
                }
                (None, Some(id)) => writer.remove(id)?,
                (None, None) => {}
            }
        }
        writer.drop_interview_photos(&self.label.response)
    }
}

/// Brings the records in line with the rows, which come parents first. What has not changed since `earlier` is left
/// alone, and so is any correction that the coordinator has made to it.
fn write_rows(
    writer: &mut Writer<'_>,
    schema: &Schema,
    mut earlier: Vec<Written>,
    rows: Vec<Row>,
) -> Result<Vec<Written>, Error> {
    let mut paired = Vec::new();
    for (kind, values) in rows {
        let key = schema.kind(&kind).map_or(&[][..], |kind| &kind.key);
        let is_same = |it: &Written| match key {
            [] => it.values == values,
            key => key.iter().all(|column| it.values.get(column) == values.get(column)),
        };
        let before = earlier.iter().position(|it| it.kind == kind && is_same(it)).map(|index| earlier.remove(index));
        paired.push((kind, values, before));
    }
    earlier.iter().rev().try_for_each(|gone| writer.remove(gone.id))?;
    let mut written = Vec::<Written>::new();
    for (kind, values, before) in paired {
        let id = match before {
            Some(before) => writer.correct(before.id, &changes(&before.values, &values))?.id,
            None => writer.create(&kind, parent_among(&written, schema, &kind), &values)?.id,
        };
        written.push(Written { id, kind, values });
    }
    Ok(written)
}

fn parent_among(written: &[Written], schema: &Schema, kind: &str) -> Option<RecordId> {
    let parent = schema.linked_parent(schema.kind(kind)?)?;
    written.iter().rfind(|written| written.kind == parent.name).map(|written| written.id)
}

fn changes(before: &Values, after: &Values) -> Edits {
    let differs = |column: &str| before.get(column) != after.get(column);
    let moved = differs("latitude") || differs("longitude");
    let columns = before.keys().chain(after.keys());
    let changed =
        columns.filter(|column| differs(column) || (moved && ["latitude", "longitude"].contains(&column.as_str())));
    changed.map(|column| (column.clone(), after.get(column).cloned())).collect()
}
