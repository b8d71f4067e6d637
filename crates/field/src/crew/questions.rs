//! What the coordinator has sent back or rejected.

use super::{Crew, Refusal, label, typed};
use crate::Error;
use serde::Serialize;
use standbook_records::changes::{ChangeId, RecordId};
use standbook_sync::SentBack;
use std::collections::HashSet;
use ts_rs::TS;

/// A record of this crew's that the coordinator asks about, or has rejected.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Queried {
    /// What the coordinator said.
    pub sent_back: SentBack,
    /// The record's kind.
    pub kind: String,
    /// The values of the record's key.
    pub key: Vec<String>,
    /// What the crew has answered.
    pub answer: Option<String>,
}

impl Crew {
    /// The coordinator's questions, and then the rejections, but for those about records that are removed since.
    pub fn questions(&self) -> Result<Vec<Queried>, Refusal> {
        let mut questions = Vec::new();
        for (sent_back, answer) in self.device.sent_back()? {
            let record = match self.device.record(sent_back.record) {
                Err(Error::NoSuchRecord(_)) => continue,
                record => record?,
            };
            let key = self.kind(&record.kind)?.key.iter().map(|column| label(&record.values, column)).collect();
            questions.push(Queried { sent_back, kind: record.kind, key, answer });
        }
        Ok(questions)
    }

    /// This device's records that central last said were rejected.
    pub(super) fn rejected(&self) -> Result<HashSet<RecordId>, Refusal> {
        Ok(self.device.sent_back()?.into_iter().filter(|(it, _)| it.rejected).map(|(it, _)| it.record).collect())
    }

    /// Answers one of the coordinator's questions.
    pub fn answer_question(&mut self, question: ChangeId, answer: &str) -> Result<(), Refusal> {
        let answer = typed::needed("note", typed::text(answer))?.to_string();
        Ok(self.device.write(|writer| writer.answer(question, &answer))?)
    }
}
