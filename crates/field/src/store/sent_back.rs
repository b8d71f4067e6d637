//! The coordinator's questions about this device's records, and the crew's answers.

use super::read::kind_named;
use super::write::Intent;
use super::{Device, Error, Writer};
use standbook_records::changes::{Action, Change, ChangeId, Edits};
use standbook_records::{Cell, Column, Fault};
use standbook_sync::SentBack;

const DRAFT: &str = "sent back";

fn answer_draft(question: ChangeId) -> String {
    format!("answer to {question}")
}

impl Device {
    /// The records that central last said were sent back or rejected, each with the answer that was given here.
    pub fn sent_back(&self) -> Result<Vec<(SentBack, Option<String>)>, Error> {
        let all: Vec<SentBack> = self.draft(DRAFT)?.map_or(Ok(Vec::new()), |text| serde_json::from_str(&text))?;
        all.into_iter().map(|it| self.draft(&answer_draft(it.id)).map(|answer| (it, answer))).collect()
    }
}

impl Writer<'_> {
    pub(super) fn keep_sent_back(&mut self, all: &[SentBack]) -> Result<(), Error> {
        let text = serde_json::to_string(all)?;
        self.set_draft(DRAFT, Some(text.as_str()).filter(|_| !all.is_empty()))
    }

    /// Answers a question. The answer is a note on a change that sets nothing, so it travels as any change does.
    pub fn answer(&mut self, question: ChangeId, text: &str) -> Result<(), Error> {
        let asked = self.sent_back()?.into_iter().find(|(it, _)| it.id == question);
        let (asked, _) = asked.ok_or_else(|| Fault::new("the question was withdrawn", "There is nothing to answer"))?;
        Column::text("answer").check(Cell::Text(text))?;
        let (setup, record) = (self.setup()?, self.record(asked.record)?);
        let (kind, edits) = (kind_named(&setup.schema, &record.kind)?, Edits::new());
        self.append(Intent {
            notes: &[(Change::ANSWER, text)],
            ..Intent::new(Action::Correct(record.id), kind, &edits)
        })?;
        self.set_draft(&answer_draft(question), Some(text))
    }
}
