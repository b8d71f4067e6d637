//! What is being typed, kept on disk so that a kill or a flat battery loses none of it.

use super::{Crew, Refusal, StemEntry};
use crate::{Device, Error, Writer};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use standbook_records::changes::RecordId;
use ts_rs::TS;

/// The field of a stem that the keypad types into.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum StemField {
    /// The tag.
    Tag,
    /// The diameter.
    #[default]
    DbhCm,
    /// The height.
    HeightM,
}

/// A stem that is being typed.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(default)]
#[non_exhaustive]
pub struct StemDraft {
    /// What is typed so far.
    pub entry: StemEntry,
    /// Where the next key goes.
    pub field: StemField,
    /// Whether the crew has typed the tag. Until it does, the tag is the next one.
    pub has_own_tag: bool,
    /// The saved stem that this corrects. The new stem's draft waits behind it.
    pub correcting: Option<RecordId>,
}

pub(super) fn new_stem(visit: RecordId) -> String {
    format!("tally/{visit}/new")
}

pub(super) fn memo_name(name: &str) -> String {
    format!("memo/{name}")
}

pub(super) fn correction(visit: RecordId) -> String {
    format!("tally/{visit}/correction")
}

/// A draft that cannot be read counts as none, so that it never stands between a crew and its records.
pub(super) fn recall<T: DeserializeOwned>(device: &Device, name: &str) -> Result<Option<T>, Error> {
    Ok(device.draft(name)?.and_then(|json| serde_json::from_str(&json).ok()))
}

pub(super) fn keep(writer: &mut Writer<'_>, name: &str, draft: &impl Serialize) -> Result<(), Error> {
    writer.set_draft(name, Some(&serde_json::to_string(draft)?))
}

impl Crew {
    /// Keeps the stem that is being typed. Saving the stem drops its draft in the same transaction.
    pub fn keep_draft(&mut self, visit: RecordId, draft: &StemDraft) -> Result<(), Refusal> {
        let name = if draft.correcting.is_some() { correction(visit) } else { new_stem(visit) };
        Ok(self.device.write(|writer| keep(writer, &name, draft))?)
    }

    /// Makes a saved stem the draft.
    pub fn begin_correction(&mut self, visit: RecordId, stem: RecordId) -> Result<(), Refusal> {
        let entry = StemEntry::of(&self.stem_of_open_visit(visit, stem)?.values);
        self.keep_draft(visit, &StemDraft { entry, has_own_tag: true, correcting: Some(stem), ..StemDraft::default() })
    }

    /// Goes back to the new stem's draft.
    pub fn cancel_correction(&mut self, visit: RecordId) -> Result<(), Refusal> {
        Ok(self.device.write(|writer| writer.set_draft(&correction(visit), None))?)
    }

    /// A text that a screen kept for itself, such as where the crew was or a form half filled.
    pub fn memo(&self, name: &str) -> Result<Option<String>, Refusal> {
        Ok(self.device.draft(&memo_name(name))?)
    }

    /// Keeps such a text, or with `None` drops it.
    pub fn keep_memo(&mut self, name: &str, text: Option<&str>) -> Result<(), Refusal> {
        Ok(self.device.write(|writer| writer.set_draft(&memo_name(name), text))?)
    }

    pub(super) fn draft(&self, visit: RecordId, next_tag: String, is_girth: bool) -> Result<StemDraft, Refusal> {
        let mut draft: StemDraft = match recall(&self.device, &correction(visit))? {
            Some(correction) => correction,
            None => recall(&self.device, &new_stem(visit))?.unwrap_or_else(|| StemDraft {
                entry: StemEntry { is_girth, ..StemEntry::default() },
                ..StemDraft::default()
            }),
        };
        if !draft.has_own_tag {
            draft.entry.tag = next_tag;
        }
        Ok(draft)
    }
}
