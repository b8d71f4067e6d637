//! Every change of a project, held as bytes so that a million of them stay small.

use super::{Action, Author, Change, ChangeId, Field, Link, Malformed, RecordId, State};
use foldhash::HashMap;
use std::collections::BTreeMap;
use std::collections::hash_map::Entry as Place;
use std::ops::Range;

/// The changes of one project. Neither the order in which they are added, nor adding one twice, makes a difference.
#[derive(Debug)]
pub struct Ledger {
    pub(super) coordinator: Author,
    bytes: Vec<u8>,
    entries: Vec<Entry>,
    pub(super) by_id: HashMap<ChangeId, usize>,
    logs: Vec<Log>,
    pub(super) created: BTreeMap<String, Vec<usize>>,
    pub(super) later: HashMap<RecordId, Vec<usize>>,
    /// The creations that name each record as their parent.
    pub(super) children: HashMap<RecordId, Vec<usize>>,
    pub(super) unreadable: Vec<(usize, Malformed)>,
}

#[derive(Debug)]
struct Entry {
    id: ChangeId,
    number: u64,
    log: usize,
    bytes: Range<usize>,
}

#[derive(Debug)]
struct Log {
    author: Author,
    changes: u64,
    highest_number: u64,
}

impl Ledger {
    /// The kind of the records that hold a project's settings and outlines, in the fields `name` and `text`.
    pub const FILES: &'static str = "_files";
    /// The kind of the records that stand for a table with no rows, in the fields `table` and `columns`.
    pub const EMPTY_TABLES: &'static str = "_empty_tables";
    /// The kind of the records that attach a photo to another record. See [`Kind::photos`](crate::Kind::photos).
    pub const PHOTOS: &'static str = "_photos";
    /// The kind of the records by which a device tells of its team's key: its `recipient`, and a `recovery_code`.
    pub const LOCKS: &'static str = "_locks";
    /// The kind of the records by which the coordinator agrees that a `change` stays unapplied.
    pub(super) const DISMISSED: &'static str = "_dismissed";

    /// An empty ledger. Only the coordinator may change what crews do not record.
    pub fn new(coordinator: Author) -> Self {
        Ledger {
            coordinator,
            bytes: Vec::new(),
            entries: Vec::new(),
            by_id: HashMap::default(),
            logs: Vec::new(),
            created: BTreeMap::new(),
            later: HashMap::default(),
            children: HashMap::default(),
            unreadable: Vec::new(),
        }
    }

    /// Adds the change that ends at a link of an author's log. The caller has checked the author's signature.
    pub fn add(&mut self, author: Author, link: Link, change: &[u8]) {
        let (id, index) = (link.id(), self.entries.len());
        let Place::Vacant(place) = self.by_id.entry(id) else { return };
        place.insert(index);
        let log = self.count_in_log(author, link.number);
        let start = self.bytes.len();
        self.bytes.extend_from_slice(change);
        self.entries.push(Entry { id, number: link.number, log, bytes: start..self.bytes.len() });
        match Change::decode(change) {
            Ok(change @ Change { action: Action::Create, kind, .. }) => {
                match self.created.get_mut(kind) {
                    Some(created) => created.push(index),
                    None => self.created.entry(kind.to_owned()).or_default().push(index),
                }
                if let Some(Field::Record(parent)) = change.field(Change::PARENT) {
                    self.children.entry(parent).or_default().push(index);
                }
            }
            Ok(change) => self.later.entry(change.record(id)).or_default().push(index),
            Err(malformed) => self.unreadable.push((index, malformed)),
        }
    }

    /// How many changes it holds.
    pub fn change_count(&self) -> usize {
        self.entries.len()
    }

    fn count_in_log(&mut self, author: Author, number: u64) -> usize {
        let latest = self.entries.last().map(|entry| entry.log).filter(|&log| self.logs[log].author == author);
        let index = latest.or_else(|| self.logs.iter().position(|log| log.author == author)).unwrap_or_else(|| {
            self.logs.push(Log { author, changes: 0, highest_number: 0 });
            self.logs.len() - 1
        });
        let log = &mut self.logs[index];
        log.changes += 1;
        log.highest_number = log.highest_number.max(number);
        index
    }

    /// The authors whose logs have more than one branch, as after a device was cloned or restored from a backup.
    pub fn forked(&self) -> Vec<Author> {
        let mut forked: Vec<_> =
            self.logs.iter().filter(|log| log.changes > log.highest_number).map(|log| log.author).collect();
        forked.sort_unstable();
        forked
    }

    /// The time on an author's clock at its last change, in seconds since 1970.
    pub fn last_time_s(&self, author: Author) -> Option<i64> {
        let log = self.logs.iter().position(|log| log.author == author)?;
        let own = self.entries.iter().enumerate().filter(|(_, entry)| entry.log == log);
        let (last, _) = own.max_by_key(|(_, entry)| (entry.number, entry.id))?;
        Some(self.change(last)?.time_s)
    }

    /// For each record of an author's that the coordinator has changed, every change since its creation, by id.
    pub fn corrections_for(&self, author: Author) -> Vec<(ChangeId, &[u8])> {
        let corrected = self.later.iter().filter(|&(&record, changes)| {
            changes.iter().any(|&index| self.author(index) == self.coordinator)
                && self.creation(record).is_some_and(|creation| self.author(creation) == author)
        });
        let changes = corrected.flat_map(|(_, changes)| changes).map(|&index| (self.id(index), self.bytes(index)));
        let mut changes: Vec<_> = changes.collect();
        changes.sort_unstable();
        changes
    }

    /// The merged state of a record. Changes by devices are left out unless `crews_may_edit`.
    pub fn state(&self, record: RecordId, crews_may_edit: bool) -> Option<State<'_>> {
        let history = self.history(self.creation(record)?, crews_may_edit);
        (!history.is_empty()).then(|| State::merge(&history))
    }

    /// The project's settings and outlines: each file's record and text, by name.
    pub fn files(&self) -> BTreeMap<&str, (RecordId, &str)> {
        let files = self.text_pairs(Self::FILES, ["name", "text"], false);
        files.into_iter().map(|(record, name, text)| (name, (record, text))).collect()
    }

    /// Two text fields of each record of a kind that no schema declares.
    pub(super) fn text_pairs(&self, kind: &str, names: [&str; 2], by_crews: bool) -> Vec<(RecordId, &str, &str)> {
        let pair = |index| {
            let state = State::merge(&self.history(index, by_crews));
            let [first, second] = names.map(|name| match state.fields().find(|(column, _)| *column == name) {
                Some((_, Field::Text(text))) if !state.is_removed() => Some(text),
                _ => None,
            });
            Some((self.id(index).into(), first?, second?))
        };
        self.created(kind).into_iter().filter_map(pair).collect()
    }

    pub(super) fn kinds(&self) -> impl Iterator<Item = &str> {
        self.created.keys().map(String::as_str)
    }

    /// The creations of a kind: the coordinator's first, and each author's in the order made.
    pub(super) fn created(&self, kind: &str) -> Vec<usize> {
        let mut created = self.created.get(kind).cloned().unwrap_or_default();
        let mut logs: Vec<_> = self.logs.iter().map(|log| (log.author != self.coordinator, log.author)).collect();
        let unsorted = logs.clone();
        logs.sort_unstable();
        let ranks: Vec<usize> = unsorted.iter().map(|log| logs.partition_point(|other| other < log)).collect();
        created.sort_by_key(|&index| (ranks[self.entries[index].log], self.entries[index].number, self.id(index)));
        created
    }

    pub(super) fn creation(&self, record: RecordId) -> Option<usize> {
        let index = *self.by_id.get(&ChangeId(record.0))?;
        self.change(index).is_some_and(|change| change.action == Action::Create).then_some(index)
    }

    /// The changes to a record that may be applied, its creation first; none if that may not.
    pub(super) fn history(&self, creation: usize, crews_may_edit: bool) -> Vec<(ChangeId, Change<'_>)> {
        let is_allowed = |&index: &usize| crews_may_edit || self.author(index) == self.coordinator;
        let Some(created) = self.change(creation).filter(|_| is_allowed(&creation)) else { return Vec::new() };
        let kind = created.kind;
        let mut history = vec![(self.id(creation), created)];
        for index in self.later.get(&self.id(creation).into()).into_iter().flatten().copied().filter(is_allowed) {
            history.extend(self.change(index).filter(|change| change.kind == kind).map(|it| (self.id(index), it)));
        }
        history
    }

    pub(super) fn change(&self, index: usize) -> Option<Change<'_>> {
        Change::decode(self.bytes(index)).ok()
    }

    pub(super) fn bytes(&self, index: usize) -> &[u8] {
        &self.bytes[self.entries[index].bytes.clone()]
    }

    pub(super) fn id(&self, index: usize) -> ChangeId {
        self.entries[index].id
    }

    pub(super) fn author(&self, index: usize) -> Author {
        self.logs[self.entries[index].log].author
    }

    /// The author of a change that the ledger holds.
    pub(super) fn author_of(&self, change: ChangeId) -> Author {
        self.author(self.index_of(change))
    }

    pub(super) fn index_of(&self, change: ChangeId) -> usize {
        self.by_id[&change]
    }

    pub(super) fn number(&self, index: usize) -> u64 {
        self.entries[index].number
    }
}
