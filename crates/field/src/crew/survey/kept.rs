//! An interview as the tablet keeps it.

use crate::crew::{Crew, Refusal};
use crate::{Error, Writer};
use chrono::{DateTime, FixedOffset, Local};
use serde::{Deserialize, Serialize};
use standbook_forms::{Draft, Flaw};
use standbook_records::changes::{RecordId, Values};
use std::collections::BTreeMap;
use ts_rs::TS;

/// How a visit to a household ended.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[ts(rename = "VisitOutcome")]
#[non_exhaustive]
pub enum Outcome {
    /// It consented, and was interviewed.
    #[default]
    Interviewed,
    /// It no longer lives there.
    Moved,
    /// Nobody was found.
    NotFound,
    /// It did not consent.
    Refused,
}

impl Outcome {
    pub(super) fn word(self) -> &'static str {
        match self {
            Outcome::Interviewed => "interviewed",
            Outcome::Moved => "moved",
            Outcome::NotFound => "not_found",
            Outcome::Refused => "refused",
        }
    }
}

/// Whom an interview is with, and who does it. A text that is left out is empty. None of it is personal.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(default)]
#[non_exhaustive]
pub struct InterviewEntry {
    /// The questionnaire's id.
    pub form: String,
    /// The household's code.
    pub household: String,
    /// The round of interviews.
    pub campaign: String,
    /// The community.
    pub community: String,
    /// The interviewer's code.
    pub interviewer: String,
    /// Whether a supervisor sits in.
    pub supervised: bool,
    /// For a re-interview, the campaign that it checks.
    pub checks_campaign: String,
}

/// What can be told of an interview with no passcode.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[non_exhaustive]
pub struct InterviewLabel {
    /// Its id.
    pub response: String,
    /// Whom it is with.
    pub entry: InterviewEntry,
    /// When it began, in RFC 3339.
    pub started: String,
    /// How it ended, once it has been finished.
    pub outcome: Option<Outcome>,
    /// Whether it is under way, or being corrected.
    pub is_open: bool,
}

/// A record as an interview last wrote it, personal values and all.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Written {
    pub(super) id: RecordId,
    pub(super) kind: String,
    pub(super) values: Values,
}

/// All of an interview. It is stored only encrypted.
#[derive(Serialize, Deserialize)]
pub(super) struct Kept {
    pub(super) label: InterviewLabel,
    /// The digest of the questionnaire's version. A new one does not change the questions in mid-interview.
    pub(super) version: String,
    pub(super) draft: Draft,
    /// How the visit went, for a questionnaire that does not ask for consent itself.
    pub(super) consent: Option<Outcome>,
    /// What was typed but is no answer, by address. The question is blank meanwhile.
    pub(super) unread: BTreeMap<String, (String, Flaw)>,
    pub(super) position: Values,
    pub(super) place: InterviewPlace,
    /// The language of the questions, where it is not the app's.
    pub(super) language: Option<String>,
    pub(super) written: Vec<Written>,
    /// Each photo's name, and its record once it has one.
    pub(super) photos: BTreeMap<String, Option<RecordId>>,
}

/// Where in an interview the team is.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum InterviewPlace {
    /// At the request for consent that comes before a project's own questionnaire.
    Consent,
    /// At the topic with this id.
    Topic(String),
    /// At the summary from which it is finished.
    End,
}

pub(super) fn now() -> DateTime<FixedOffset> {
    Local::now().fixed_offset()
}

impl Kept {
    pub(super) fn store(&self, writer: &Writer<'_>) -> Result<(), Error> {
        let whose = (self.label.response.as_str(), self.draft.visit().household.as_deref());
        writer.keep_interview(whose, &serde_json::to_string(&self.label)?, &serde_json::to_vec(self)?)
    }
}

impl Crew {
    pub(super) fn kept(&mut self, response: &str) -> Result<Kept, Refusal> {
        let key = self.team_key()?;
        let plain = self.device.interview(&key, response)?.ok_or(Refusal::Gone)?;
        // The parser's own message may quote a name.
        serde_json::from_slice(&plain).map_err(|_| Refusal::failed("the interview was kept by a later release"))
    }

    /// The interviews on this tablet, the newest first.
    pub fn interviews(&self) -> Result<Vec<InterviewLabel>, Refusal> {
        Ok(self.device.interview_labels()?.iter().filter_map(|label| serde_json::from_str(label).ok()).collect())
    }
}
