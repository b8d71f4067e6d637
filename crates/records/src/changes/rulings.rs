//! The coordinator's review of crews' records. A ruling is a record in the coordinator's log, and the latest stands.

use super::{Action, Change, ChangeId, Field, Ledger, RecordId};
use chrono::{DateTime, FixedOffset};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use ts_rs::TS;

/// What a coordinator makes of a record.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Ruling {
    /// It is sound as it stands.
    Approve,
    /// It counts no more, nor does anything that belongs to it. The logs keep them.
    Reject,
    /// Its crew is asked about it. It counts meanwhile.
    SendBack,
    /// The ruling before is withdrawn.
    Reopen,
}

impl Ruling {
    const WORDS: [(Self, &str); 4] =
        [(Self::Approve, "approve"), (Self::Reject, "reject"), (Self::SendBack, "send_back"), (Self::Reopen, "reopen")];

    /// The change that rules on a record. `seen` is its [`Ledger::crews_digest`] as the coordinator saw it.
    pub fn change<'a>(self, record: RecordId, seen: &'a str, time: DateTime<FixedOffset>) -> Change<'a> {
        let word = Self::WORDS.iter().find(|(ruling, _)| *ruling == self).map_or("", |(_, word)| word);
        let fields =
            vec![("record", Field::Record(record)), ("ruling", Field::Text(word)), ("seen", Field::Text(seen))];
        Change { fields, ..Change::new(Action::Create, Ledger::RULINGS, time) }
    }
}

/// A ruling that was made.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Ruled {
    /// The change that made it.
    pub change: ChangeId,
    /// The record that it is about.
    pub record: RecordId,
    /// What was ruled.
    pub ruling: Ruling,
    /// The record's [`Ledger::crews_digest`] then.
    pub seen: String,
    /// The reason, or the question to the crew; empty if there is none.
    pub remark: String,
    /// Who ruled.
    pub by: String,
    /// When, by central's clock, in seconds since 1970.
    pub time_s: i64,
    /// See [`Logged::arrival`](super::Logged::arrival).
    pub arrival: usize,
}

impl Ledger {
    /// The kind of the records by which the coordinator approves, rejects or sends back another.
    pub const RULINGS: &'static str = "_rulings";
    /// The kind of the records by which the coordinator closes a monitoring period.
    pub const PERIODS: &'static str = "_periods";

    /// Every ruling, the earliest first.
    pub fn rulings(&self) -> impl Iterator<Item = Ruled> {
        self.coordinators_entries(Self::RULINGS).filter_map(|logged| {
            let change = &logged.change;
            let (Field::Record(record), Field::Text(word), Field::Text(seen)) =
                (change.field("record")?, change.field("ruling")?, change.field("seen")?)
            else {
                return None;
            };
            let note = |name| change.note(name).unwrap_or_default().to_owned();
            Some(Ruled {
                change: logged.id,
                record,
                ruling: Ruling::WORDS.iter().find(|(_, known)| *known == word)?.0,
                seen: seen.to_owned(),
                remark: note(Change::REASON),
                by: note(Change::BY),
                time_s: change.time_s,
                arrival: logged.arrival,
            })
        })
    }

    /// The latest ruling on each record that has one.
    pub fn standing_rulings(&self) -> BTreeMap<RecordId, Ruled> {
        let mut standing = BTreeMap::new();
        standing.extend(self.rulings().map(|ruled| (ruled.record, ruled)));
        standing
    }

    /// A text that changes whenever a device changes a record or anything in it, so that an approval covers only what
    /// was there to be seen. The coordinator's own corrections leave it as it is.
    pub fn crews_digest(&self, record: RecordId) -> String {
        let (mut digest, mut waiting) = (0, Vec::from_iter(self.creation(record)));
        while let Some(creation) = waiting.pop() {
            let record = self.id(creation).into();
            let changes = self.later.get(&record).into_iter().flatten().copied().chain([creation]);
            let by_crews = changes.filter(|&index| self.author(index) != self.coordinator);
            digest = by_crews.fold(digest, |digest, index| digest ^ u128::from_le_bytes(self.id(index).0));
            waiting.extend(self.children.get(&record).into_iter().flatten());
        }
        format!("{digest:032x}")
    }
}
