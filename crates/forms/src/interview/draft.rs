//! An interview under way, as it is stored. Answers are kept by name, so a draft opens on any version of its form.

use chrono::{DateTime, FixedOffset};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::fmt::Write;
use ts_rs::TS;

/// Why a question has no value. None of these is ever taken for zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum NoAnswer {
    /// The respondent does not know.
    DontKnow,
    /// The question does not apply.
    NotApplicable,
    /// The respondent will not say.
    Refused,
}

impl NoAnswer {
    pub(crate) fn word(self) -> &'static str {
        match self {
            NoAnswer::DontKnow => "dont_know",
            NoAnswer::NotApplicable => "not_applicable",
            NoAnswer::Refused => "refused",
        }
    }
}

/// What was said to a question.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[ts(rename = "FormAnswer")]
pub enum Answer {
    /// A value, spelt as [`Asks`](crate::Asks) says.
    Given(String),
    /// No value, and why.
    None(NoAnswer),
}

impl From<&str> for Answer {
    fn from(text: &str) -> Self {
        Answer::Given(text.to_owned())
    }
}

/// What is known of an interview before its first question.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(default)]
#[ts(rename = "FormVisit")]
pub struct Visit {
    /// An id that no other response has.
    pub response: String,
    /// The round of interviews.
    pub campaign: Option<String>,
    /// The household's code.
    pub household: Option<String>,
    /// Its community.
    pub community: Option<String>,
    /// The interviewer's code.
    pub interviewer: Option<String>,
    /// Whether a supervisor sits in.
    pub supervised: bool,
    /// For a re-interview, the campaign that it checks. Its answers then stay out of the accounting's tables.
    pub checks_campaign: Option<String>,
}

impl Visit {
    /// What it says for a column of `households.csv`.
    pub(crate) fn column(&self, name: &str) -> Option<&str> {
        let given = match name {
            "household" => self.household.as_deref(),
            "campaign" => self.campaign.as_deref(),
            "community" => self.community.as_deref(),
            "interviewer" => self.interviewer.as_deref(),
            "supervised" => self.supervised.then_some("yes"),
            _ => None,
        };
        given.map(str::trim).filter(|text| !text.is_empty())
    }
}

/// An answer, with what its form said of it, since a later version may no longer have the question.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Stored {
    /// The empty text where a default has been cleared.
    pub(crate) answer: Answer,
    pub(crate) personal: bool,
    /// The repeats that the question is in, outermost first.
    pub(crate) repeats: Vec<String>,
    /// Whether a later answer made the question irrelevant.
    pub(crate) skipped: bool,
}

/// An unfinished interview. It holds personal answers in the clear.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Draft {
    pub(crate) visit: Visit,
    pub(crate) started: DateTime<FixedOffset>,
    pub(crate) touched: DateTime<FixedOffset>,
    pub(crate) active_s: i64,
    /// By [`address`].
    pub(crate) answers: BTreeMap<String, Stored>,
    /// How many rounds each repeat has, by its address.
    pub(crate) counts: BTreeMap<String, u32>,
}

impl Draft {
    /// A longer silence between two answers is a pause, and not part of the duration.
    const LONGEST_SILENCE_S: i64 = 20 * 60;

    /// An interview that begins now.
    pub fn new(visit: Visit, now: DateTime<FixedOffset>) -> Self {
        Draft { visit, started: now, touched: now, active_s: 0, answers: BTreeMap::new(), counts: BTreeMap::new() }
    }

    /// Whom it is with.
    pub fn visit(&self) -> &Visit {
        &self.visit
    }

    /// To change who is there, as when a supervisor joins.
    pub fn visit_mut(&mut self) -> &mut Visit {
        &mut self.visit
    }

    /// When it began.
    pub fn started(&self) -> DateTime<FixedOffset> {
        self.started
    }

    /// Takes up a paused interview, so that even a short pause is left out of its duration.
    pub fn resume(&mut self, now: DateTime<FixedOffset>) {
        self.touched = now;
    }

    pub(crate) fn active_s_at(&self, now: DateTime<FixedOffset>) -> i64 {
        let silence_s = now.timestamp() - self.touched.timestamp();
        self.active_s + if (0..=Self::LONGEST_SILENCE_S).contains(&silence_s) { silence_s } else { 0 }
    }
}

/// `area[2]` for the question `area` in the second round of its repeat.
pub(crate) fn address(key: &str, at: &[u32]) -> String {
    at.iter().fold(key.to_owned(), |mut address, number| {
        let _ = write!(address, "[{number}]");
        address
    })
}

pub(crate) fn split_address(address: &str) -> (&str, Vec<u32>) {
    let mut parts = address.split('[');
    let key = parts.next().unwrap_or_default();
    (key, parts.map(|part| part.trim_end_matches(']').parse().unwrap_or(0)).collect())
}
