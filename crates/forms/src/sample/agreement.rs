//! Re-interviews beside the interviews that they check.

use super::rows;
use crate::form::Role;
use crate::interview::split_address;
use crate::{ANSWERS, Asks, Form, RESPONSES};
use serde::Serialize;
use standbook_records::{Row, Tables};
use std::collections::{BTreeMap, BTreeSet, HashMap};
use ts_rs::TS;

/// How far a household's second interview agrees with its first.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[non_exhaustive]
pub struct Reinterview {
    /// The household's code.
    pub household: String,
    /// The campaign that is checked.
    pub campaign: String,
    /// The numbers, dates and choices that either interview has. Free text and personal answers are not compared.
    pub compared: usize,
    /// Each question that differs, with its first answer and its second.
    pub differing: Vec<(String, String, String)>,
}

/// The re-interviews on a form whose first interview was made on it too.
pub fn reinterviews(form: &Form, tables: &Tables) -> Vec<Reinterview> {
    let is_own = |row: &Row<'_>| row.label("form") == form.id && row.label("outcome") == "interviewed";
    let (again, first): (Vec<_>, Vec<_>) =
        rows(tables, RESPONSES).filter(is_own).partition(|row| row.text("checks_campaign").is_some());
    if again.is_empty() {
        return Vec::new();
    }
    let is_compared = |address: &str| {
        let node = form.by_key.get(split_address(address).0).map(|&node| &form.nodes[node]);
        node.is_some_and(|it| matches!(it.role, Role::Question(asks) if asks != Asks::Text) && !it.personal)
    };
    let mut answers: HashMap<&str, BTreeMap<&str, &str>> = HashMap::new();
    for row in rows(tables, ANSWERS).filter(|row| is_compared(row.label("question"))) {
        let said = row.text("answer").unwrap_or(row.label("no_answer"));
        answers.entry(row.label("response")).or_default().insert(row.label("question"), said);
    }
    let first: HashMap<_, _> = first.iter().map(|it| ((it.label("household"), it.label("campaign")), *it)).collect();
    let pairs = again.into_iter().filter_map(|second| {
        let (household, campaign) = (second.text("household")?, second.label("checks_campaign"));
        let both = [*first.get(&(household, campaign))?, second].map(|row| answers.get(row.label("response")));
        let asked: BTreeSet<&str> = both.iter().flatten().flat_map(|answers| answers.keys().copied()).collect();
        let differing = asked.iter().filter_map(|&question| {
            let [first, second] = both.map(|it| it.and_then(|it| it.get(question)).copied().unwrap_or_default());
            let chosen = |text| BTreeSet::from_iter(str::split_whitespace(text));
            (chosen(first) != chosen(second)).then(|| (question.to_owned(), first.to_owned(), second.to_owned()))
        });
        let (household, campaign) = (household.to_owned(), campaign.to_owned());
        Some(Reinterview { household, campaign, compared: asked.len(), differing: differing.collect() })
    });
    pairs.collect()
}
