//! Submissions beside what a project has already. An import never changes an interview that is there.

use crate::sample::{assigned, rows};
use crate::{ANSWERS, HOUSEHOLDS, RESPONSES, Record};
use standbook_records::{Fault, Faults, Tables, Value};
use std::collections::{BTreeSet, HashMap};

/// One submission's records, and a fault with no text at its row.
pub(super) struct Read {
    pub(super) id: String,
    pub(super) place: Fault,
    pub(super) records: Vec<Record>,
}

fn text<'a>(record: &'a Record, column: &str) -> &'a str {
    record.values.get(column).and_then(|value| value.as_cell().text()).unwrap_or_default()
}

impl Read {
    fn fault(&self, problem: String, cure: &str) -> Fault {
        Fault { problem, cure: cure.to_owned(), ..self.place.clone() }
    }

    fn household(&self) -> Option<&Record> {
        self.records.iter().find(|record| record.kind == HOUSEHOLDS)
    }
}

/// Drops those that were imported before, and warns of any that has been edited since.
pub(super) fn keep_new(all: &mut Vec<Read>, current: &Tables, warnings: &mut Vec<Fault>) {
    let mut known: HashMap<&str, HashMap<&str, Option<&str>>> =
        rows(current, RESPONSES).map(|row| (row.label("response"), HashMap::new())).collect();
    for row in rows(current, ANSWERS) {
        if let Some(answers) = known.get_mut(row.label("response")) {
            answers.insert(row.label("question"), row.text("answer"));
        }
    }
    all.retain(|read| {
        let Some(earlier) = known.get(read.id.as_str()) else { return true };
        let answers = || read.records.iter().filter(|record| record.kind == ANSWERS);
        let is_same = |it: &Record| match (earlier.get(text(it, "question")), it.values.get("answer")) {
            (Some(Some(before)), Some(Value::Text(now))) => before == now,
            (before, _) => before.is_some(),
        };
        if answers().count() != earlier.len() || !answers().all(is_same) {
            let problem = format!("`{}` was imported before with other answers, which are left as they are", read.id);
            warnings.push(read.fault(problem, "Correct its records here, if the export is the right one"));
        }
        false
    });
}

/// A code is typed by hand in ODK, and a slip makes a household that no quota, follow-up or erasure would find.
pub(super) fn warn_of_strangers(all: &[Read], current: &Tables, warnings: &mut Vec<Fault>) {
    let mut samples: HashMap<&str, BTreeSet<&str>> = HashMap::new();
    assigned(current).for_each(|row| _ = samples.entry(row.label("campaign")).or_default().insert(row.label("name")));
    for (read, record) in all.iter().filter_map(|read| Some((read, read.household()?))) {
        let [household, campaign] = ["household", "campaign"].map(|column| text(record, column));
        if samples.get(campaign).is_some_and(|sample| !sample.contains(household)) {
            let problem = format!("`{household}` is not in the sample that was drawn for `{campaign}`");
            warnings.push(read.fault(problem, "Check the code: the accounting counts the household all the same"));
        }
    }
}

/// A household counts once in a campaign. A fruitless visit gives way to an interview, and stays only as a response.
pub(super) fn count_each_household_once(all: &mut [Read], current: &Tables) -> Result<(), Faults> {
    let key = |record: &Record| ["household", "campaign"].map(|column| text(record, column).to_owned());
    let there = rows(current, HOUSEHOLDS).filter(|row| row.label("outcome") == "interviewed");
    let mut counted: HashMap<[String; 2], Option<u32>> =
        there.map(|row| (["household", "campaign"].map(|column| row.label(column).to_owned()), None)).collect();
    let is_interview = |read: &Read| read.household().is_some_and(|it| text(it, "outcome") == "interviewed");
    let mut order: Vec<usize> = (0..all.len()).collect();
    // Interviews first, and then the latest of the fruitless visits.
    order.sort_by_cached_key(|&it| {
        let date =
            all[it].household().map(|record| text(record, "date").to_owned()).filter(|_| !is_interview(&all[it]));
        (!is_interview(&all[it]), std::cmp::Reverse(date))
    });
    let mut faults = Faults::default();
    for index in order {
        let read = &mut all[index];
        let Some(key) = read.household().map(key) else { continue };
        let [household, campaign] = &key;
        match counted.get(&key) {
            None => drop(counted.insert(key, read.place.row)),
            Some(_) if !is_interview(read) => {
                read.records.retain(|it| [RESPONSES, ANSWERS].contains(&it.kind.as_str()))
            }
            Some(other) => {
                let place = other.map_or("the project".to_owned(), |row| format!("row {row}"));
                let problem = format!("{place} has an interview of `{household}` in `{campaign}` too");
                faults.push(read.fault(problem, "Correct the code, or reject one of the two and export again"));
            }
        }
    }
    faults.or(())
}
