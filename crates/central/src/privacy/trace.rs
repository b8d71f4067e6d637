//! Finds all that the logs have ever held of some people, in records that count and in those that do not.

use crate::{Central, Error};
use standbook_records::Schema;
use standbook_records::changes::{
    Action, Author, Change, ChangeId, Field, FileHash, Ledger, ProjectId, RecordId, Seal, State,
};
use standbook_sync::Segment;
use standbook_sync::lock::Person;
use std::collections::{BTreeSet, HashMap, HashSet};

/// Personal data, each piece under the author that sent it, so that no device can have another's erased.
#[derive(Debug, Default)]
pub(crate) struct Trace {
    pub(crate) records: usize,
    /// The households that the records name.
    pub(crate) households: BTreeSet<String>,
    pub(crate) seals: HashSet<(Author, Seal)>,
    pub(crate) photos: HashSet<(Author, FileHash)>,
}

struct Entry<'a> {
    author: Author,
    id: ChangeId,
    change: Change<'a>,
    is_in_the_log: bool,
}

impl Central {
    /// Takes in the quarantine, and segments that are about to be stored.
    pub(super) fn trace(
        &self,
        project: ProjectId,
        schema: &Schema,
        people: &[Person],
        arriving: &[&Segment],
    ) -> Result<Trace, Error> {
        let kinds = schema.kinds().iter().map(|kind| kind.name.as_str()).filter(|kind| schema.is_about_a_person(kind));
        let kinds: Vec<&str> = kinds.chain([Ledger::PHOTOS]).collect();
        let (mut logged, mut detained) = (Vec::new(), Vec::new());
        // Quarantine first, since a release adds to the log before it takes from there.
        for device in self.storage.devices(project)?.iter().map(|enrolled| enrolled.device) {
            for batch in self.storage.detained(device)? {
                let bytes = self.storage.detained_segment(device, batch.batch)?;
                detained.extend(bytes.map(|bytes| Segment::trust(&bytes)).transpose()?);
            }
        }
        self.storage.segments(project, 0, Some(&kinds), &mut |_, bytes| {
            logged.push(Segment::trust(bytes)?);
            Ok(())
        })?;
        let others = detained.iter().chain(arriving.iter().copied()).map(|segment| (segment, false));
        let (mut records, mut seen) = (HashMap::<RecordId, Vec<Entry<'_>>>::new(), HashSet::new());
        for (segment, is_in_the_log) in logged.iter().map(|segment| (segment, true)).chain(others) {
            for (link, bytes) in segment.changes() {
                let is_wanted =
                    Change::kind_of(bytes).is_ok_and(|kind| kinds.contains(&kind)) && seen.insert(link.id());
                let Some(change) = is_wanted.then(|| Change::decode(bytes).ok()).flatten() else { continue };
                let entry = Entry { author: segment.author(), id: link.id(), change, is_in_the_log };
                records.entry(entry.change.record(entry.id)).or_default().push(entry);
            }
        }
        Ok(follow(&records, people))
    }
}

/// Whose a record is. A change that does not count cannot give a record that does to someone else.
fn state_of<'a>(entries: &[Entry<'a>]) -> State<'a> {
    let counts = entries.iter().any(|entry| entry.is_in_the_log && entry.change.action == Action::Create);
    let deciding = entries.iter().filter(|entry| entry.is_in_the_log || !counts);
    State::merge(&deciding.map(|entry| (entry.id, entry.change.clone())).collect::<Vec<_>>())
}

fn text<'a>(state: &State<'a>, column: &str) -> Option<&'a str> {
    state.fields().find_map(|(name, field)| match field {
        Field::Text(text) if name == column => Some(text),
        _ => None,
    })
}

fn follow(records: &HashMap<RecordId, Vec<Entry<'_>>>, people: &[Person]) -> Trace {
    let states: HashMap<RecordId, State<'_>> = records.iter().map(|(&id, entries)| (id, state_of(entries))).collect();
    let names: HashSet<(&str, &str)> = people.iter().map(Person::named_by).collect();
    let is_named = |state: &State<'_>| {
        state.fields().any(|(column, field)| matches!(field, Field::Text(text) if names.contains(&(column, text))))
    };
    let mut trace = Trace::default();
    for (id, entries) in records {
        // A photo of a repeated answer is the deepest that records nest. The limit ends a forged loop of parents.
        let line = std::iter::successors(states.get(id), |state| states.get(&state.parent()?));
        if !line.take(8).any(is_named) {
            continue;
        }
        trace.records += 1;
        trace.households.extend(text(&states[id], "household").map(str::to_owned));
        for Entry { author, change, .. } in entries {
            for &(column, field) in &change.fields {
                match field {
                    Field::Sealed(seal) => drop(trace.seals.insert((*author, seal))),
                    Field::Text(hash) if change.kind == Ledger::PHOTOS && column == "hash" => {
                        trace.photos.extend(hash.parse().ok().map(|hash| (*author, hash)));
                    }
                    _ => {}
                }
            }
        }
    }
    trace
}
