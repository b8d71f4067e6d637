//! How far the review of each visit, gap, core and interview has got.

use crate::Merged;
use serde::{Deserialize, Serialize};
use standbook_records::changes::{Assembly, Author, ChangeId, Field, Ledger, RecordId, Ruled, Ruling};
use standbook_records::{Kind, Schema};
use std::collections::{BTreeMap, HashMap};
use ts_rs::TS;

/// Where a record stands in the coordinator's review.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ReviewState {
    /// It was sent back, and its crew has answered or changed it since.
    Answered,
    /// Nobody has ruled on it, or its crew has changed it since it was approved.
    Unreviewed,
    /// It was sent back, and its crew has not answered.
    Queried,
    /// It was approved as it stands.
    Approved,
    /// It does not count.
    Rejected,
}

impl ReviewState {
    /// `digest` is the record's [`Ledger::crews_digest`] now.
    pub(crate) fn after(ruled: Option<&Ruled>, digest: &str) -> Self {
        match ruled.map(|ruled| (ruled.ruling, ruled.seen == digest)) {
            Some((Ruling::Approve, true)) => Self::Approved,
            Some((Ruling::SendBack, true)) => Self::Queried,
            Some((Ruling::SendBack, false)) => Self::Answered,
            Some((Ruling::Reject, _)) => Self::Rejected,
            _ => Self::Unreviewed,
        }
    }
}

/// Whether crews record a kind within no other, so that its records are reviewed, each with all that is in it.
pub(crate) fn is_reviewed(schema: &Schema, kind: &Kind) -> bool {
    kind.role.is_recorded_by_crews() && schema.linked_parent(kind).is_none()
}

/// What the logs tell of one reviewed record, beyond its values.
#[derive(Clone, Debug)]
pub(crate) struct Piece {
    pub(crate) author: Author,
    pub(crate) digest: String,
    /// From opening a visit on a tablet to its last stem. None for a visit that was imported whole.
    pub(crate) tally_s: Option<i64>,
    /// See [`Ledger::continued_after_a_fork`].
    pub(crate) is_continued_after_a_fork: bool,
}

#[derive(Debug)]
pub(crate) struct Fieldwork {
    /// Those that count.
    pub(crate) pieces: HashMap<RecordId, Piece>,
    pub(crate) rulings: BTreeMap<RecordId, Ruled>,
}

impl Fieldwork {
    pub(crate) fn of(ledger: &Ledger, schema: &Schema, assembly: &Assembly) -> Self {
        let kinds = schema.kinds().iter().filter(|kind| is_reviewed(schema, kind));
        let continued = ledger.continued_after_a_fork();
        let pieces = kinds.flat_map(|kind| assembly.ids(&kind.name)).filter_map(|&record| {
            let made = ledger.logged(ChangeId(record.0))?;
            let is_tallied = made.change.field("progress") == Some(Field::Text("in_progress"));
            let last_stem = is_tallied.then(|| ledger.made_within(record).rfind(|it| it.change.kind == "trees"));
            let tally_s = last_stem.flatten().map(|stem| stem.change.time_s.saturating_sub(made.change.time_s));
            let (digest, is_continued_after_a_fork) = (ledger.crews_digest(record), continued.contains(&record));
            Some((record, Piece { author: made.author, digest, tally_s, is_continued_after_a_fork }))
        });
        Fieldwork { pieces: pieces.collect(), rulings: ledger.standing_rulings() }
    }
}

impl Merged {
    /// Where a visit, gap, core or interview stands in the review. Of any other record it tells only if it is rejected.
    pub fn review_of(&self, record: RecordId) -> ReviewState {
        match self.fieldwork.pieces.get(&record) {
            Some(piece) => ReviewState::after(self.fieldwork.rulings.get(&record), &piece.digest),
            None if self.assembly.is_rejected(record) => ReviewState::Rejected,
            None => ReviewState::Unreviewed,
        }
    }
}
