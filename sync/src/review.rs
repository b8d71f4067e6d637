//! What central has to say about one device's records.

use crate::protocol::{MOST_SETUP_BYTES, json, pack, unpack};
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde::{Deserialize, Serialize};
use standbook_records::changes::{Cause, ChangeId, Clash, Malformed, RecordId, Ruled, Ruling};
use ts_rs::TS;

/// A clash that one of a device's records is in. Central keeps the record either way.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[non_exhaustive]
pub struct Raised {
    /// Why it waits for the coordinator.
    pub cause: Cause,
    /// The kind of the record.
    pub kind: String,
    /// The record's key in words.
    pub label: String,
    /// The record, which for a shared key may be another crew's.
    pub record: RecordId,
    /// What happened and what counts meanwhile, in English.
    pub problem: String,
}

impl From<&Clash> for Raised {
    fn from(clash: &Clash) -> Self {
        let Clash { cause, kind, label, record, problem, .. } = clash.clone();
        Raised { cause, kind, label, record, problem }
    }
}

/// A record of a device's that the coordinator has sent back with a question, or has rejected.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[non_exhaustive]
pub struct SentBack {
    /// The coordinator's ruling.
    pub id: ChangeId,
    /// The record.
    pub record: RecordId,
    /// Whether it counts no more. Otherwise the coordinator waits for an answer.
    pub rejected: bool,
    /// The question, or the reason for rejecting.
    pub remark: String,
    /// Who wrote that.
    pub by: String,
}

impl From<&Ruled> for SentBack {
    fn from(ruled: &Ruled) -> Self {
        let Ruled { change, record, ruling, remark, by, .. } = ruled.clone();
        SentBack { id: change, record, rejected: ruling == Ruling::Reject, remark, by }
    }
}

/// What central has to say about one device's records. Each takes the place of the one before.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Review {
    /// The state of the coordinator's log that it was made from, as a receipt names it.
    pub edits: String,
    /// The clashes that the device's records are in.
    pub raised: Vec<Raised>,
    /// Whether the device's log has more than one branch.
    pub forked: bool,
    /// What the crew's assignments need from the rest of the project.
    #[serde(default)]
    pub briefing: crate::Briefing,
    /// The device's records that are sent back, and then those that are rejected, each the latest first.
    #[serde(default)]
    pub sent_back: Vec<SentBack>,
    /// Who has been erased, and the names of the households that the device's team is to visit.
    #[serde(default)]
    pub confidential: crate::lock::Confidential,
    corrections: Vec<(ChangeId, String)>,
}

impl Review {
    /// Adds a change to a record of the device's that the coordinator has corrected.
    pub fn add_correction(&mut self, id: ChangeId, change: &[u8]) {
        self.corrections.push((id, STANDARD.encode(change)));
    }

    /// Every change since their creation to the records that the coordinator has corrected.
    pub fn corrections(&self) -> Result<Vec<(ChangeId, Vec<u8>)>, Malformed> {
        let decoded = self.corrections.iter().map(|(id, change)| Some((*id, STANDARD.decode(change).ok()?)));
        decoded.collect::<Option<_>>().ok_or(UNKNOWN)
    }

    /// Compressed JSON, as it travels.
    pub fn pack(&self) -> Vec<u8> {
        pack(&json(self))
    }

    /// Reads what [`Review::pack`] wrote.
    pub fn unpack(packed: &[u8]) -> Result<Self, Malformed> {
        serde_json::from_slice(&unpack(packed, MOST_SETUP_BYTES)?).map_err(|_| UNKNOWN)
    }
}

const UNKNOWN: Malformed = Malformed("central's review has a form that this release does not know");
