//! Who changed what: a ledger's changes, for people to read.

use super::{Author, Change, ChangeId, Field, Ledger, RecordId};

/// A change, and where it stands in a ledger.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Logged<'a> {
    /// Its id.
    pub id: ChangeId,
    /// Whose log it is in.
    pub author: Author,
    /// How many changes the ledger had before it.
    pub arrival: usize,
    /// The change.
    pub change: Change<'a>,
}

impl<'a> Change<'a> {
    /// The note that names the person who made a change in the coordinator's log.
    pub const BY: &'static str = "by";
    /// The note that says why a change was made.
    pub const REASON: &'static str = "reason";
    /// The note in which a crew answers the coordinator's question about a record.
    pub const ANSWER: &'static str = "answer";

    /// The note of a name.
    pub fn note(&self, name: &str) -> Option<&'a str> {
        self.notes.iter().find(|(its, _)| *its == name).map(|&(_, text)| text)
    }

    /// What it puts in a column, if it sets that.
    pub fn field(&self, column: &str) -> Option<Field<'a>> {
        self.fields.iter().find(|(its, _)| *its == column).map(|&(_, field)| field)
    }
}

impl Ledger {
    /// A change by its id, if the ledger has it and can read it.
    pub fn logged(&self, change: ChangeId) -> Option<Logged<'_>> {
        self.logged_at(*self.by_id.get(&change)?)
    }

    fn logged_at(&self, arrival: usize) -> Option<Logged<'_>> {
        Some(Logged { id: self.id(arrival), author: self.author(arrival), arrival, change: self.change(arrival)? })
    }

    /// Every change to a record: its creation, and then the others as they arrived. None if it has not arrived.
    pub fn changes_to(&self, record: RecordId) -> Vec<Logged<'_>> {
        let Some(creation) = self.creation(record) else { return Vec::new() };
        let later = self.later.get(&record).into_iter().flatten().copied();
        [creation].into_iter().chain(later).filter_map(|index| self.logged_at(index)).collect()
    }

    /// The creations of the records that were made within a record, photos too, as they arrived.
    pub fn made_within(&self, record: RecordId) -> impl DoubleEndedIterator<Item = Logged<'_>> {
        self.children.get(&record).into_iter().flatten().filter_map(|&index| self.logged_at(index))
    }

    /// The coordinator's creations of a kind, in the order made.
    pub fn coordinators_entries(&self, kind: &str) -> impl Iterator<Item = Logged<'_>> + use<'_> {
        let own = self.created(kind).into_iter().filter(|&index| self.author(index) == self.coordinator);
        own.filter_map(|index| self.logged_at(index))
    }

    /// The records that were made from some [arrival](Logged::arrival) on, with their kinds.
    pub fn made_since(&self, arrival: usize) -> impl Iterator<Item = (&str, RecordId)> {
        self.created.iter().flat_map(move |(kind, created)| {
            let since = &created[created.partition_point(|&index| index < arrival)..];
            since.iter().map(move |&index| (kind.as_str(), self.id(index).into()))
        })
    }

    /// The records that had arrived before some [arrival](Logged::arrival) and were changed from it on, the one changed
    /// last first.
    pub fn changed_since(&self, arrival: usize) -> Vec<RecordId> {
        let mut changed: Vec<_> = self.later.iter().filter_map(|(&it, later)| Some((*later.last()?, it))).collect();
        changed.retain(|&(last, record)| last >= arrival && self.creation(record).is_some_and(|it| it < arrival));
        changed.sort_unstable();
        changed.into_iter().rev().map(|(_, record)| record).collect()
    }
}
