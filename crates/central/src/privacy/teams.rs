//! What central keeps for a survey team: the names of its own households, and the way back from a forgotten passcode.

use super::HOUSEHOLD_LIST;
use super::visits::{self, Rows};
use crate::central::lock;
use crate::{Central, Error};
use serde::Serialize;
use standbook_records::changes::{Action, Author, Change, Field, Ledger, ProjectId, RecordId, Seal};
use standbook_records::{Fault, Row};
use standbook_sync::Segment;
use standbook_sync::lock::{self, Confidential, Person, Roster};
use std::collections::{HashMap, HashSet};
use ts_rs::TS;

/// The code that opens a tablet whose passcode is forgotten. It works once.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[non_exhaustive]
pub struct RecoveryCode {
    /// The digits that the tablet shows for it.
    pub lock: String,
    /// What the team types.
    pub code: String,
}

/// A personal value that stands: its household, its column, and the seal that holds it.
type Source = (String, String, Seal);

/// Each device's encrypted roster and what it was made from. Encrypting anew would make every review look new.
pub(crate) type Rosters = HashMap<Author, ((Vec<Source>, Rows), Vec<u8>)>;

struct Lock {
    record: RecordId,
    recipient: String,
    recovery_code: Seal,
}

impl Central {
    /// The recovery code of a device's newest lock, or of the one with a label.
    pub fn recovery_code(&self, device: Author, label: Option<&str>) -> Result<RecoveryCode, Error> {
        let project = self.project_of(device)?;
        let is_wanted =
            |it: &Lock| label.is_none_or(|label| label.trim().eq_ignore_ascii_case(&lock::label(it.record)));
        let open = |found: Lock| -> Result<_, Error> {
            let values = self.storage.one_sealed(project, found.recovery_code)?;
            let code = values.and_then(|sealed| self.keys.personal.open(&sealed).ok()?.remove("recovery_code"));
            Ok(code.map(|code| RecoveryCode { lock: lock::label(found.record), code: code.to_string() }))
        };
        let code = self.locks(project, device)?.into_iter().rfind(is_wanted).map(open).transpose()?.flatten();
        let cure = "Have the tablet sync or write a bundle, which it can while it is locked, and try again";
        Ok(code.ok_or_else(|| Fault::new("central has no such recovery code from this device", cure))?)
    }

    /// Whether a device has told central of a passcode.
    pub(crate) fn has_lock(&self, project: ProjectId, device: Author) -> Result<bool, Error> {
        Ok(!self.locks(project, device)?.is_empty())
    }

    /// A device's locks, in the order that they arrived.
    fn locks(&self, project: ProjectId, device: Author) -> Result<Vec<Lock>, Error> {
        let mut locks = Vec::new();
        self.storage.segments(project, 0, Some(&[Ledger::LOCKS]), &mut |_, bytes| {
            let segment = Segment::trust(bytes)?;
            for (link, bytes) in segment.changes().filter(|_| segment.author() == device) {
                let Ok(change @ Change { action: Action::Create, kind: Ledger::LOCKS, .. }) = Change::decode(bytes)
                else {
                    continue;
                };
                let field = |name| change.fields.iter().find(|(column, _)| *column == name).map(|(_, field)| *field);
                if let (Some(Field::Text(recipient)), Some(Field::Sealed(recovery_code))) =
                    (field("recipient"), field("recovery_code"))
                {
                    locks.push(Lock { record: link.id().into(), recipient: recipient.to_owned(), recovery_code });
                }
            }
            Ok(())
        })?;
        Ok(locks)
    }

    /// The part of a device's review that concerns people.
    pub(crate) fn confidential(&self, project: ProjectId, device: Author) -> Result<Confidential, Error> {
        let erased: Vec<Person> = self.erasures(project)?.into_iter().map(|erasure| erasure.person).collect();
        // Only the first key is heeded. Whoever has a copy of the tablet's files can sign for a key of their own.
        let team = self.locks(project, device)?.into_iter().next().zip(self.storage.device(device)?);
        let Some((Lock { recipient, .. }, enrolled)) = team else { return Ok(Confidential::new(erased, None)) };
        let sources = self.roster_sources(project, &enrolled.crew, &erased)?;
        let made_from = (sources, visits::known_to(&self.merged(project)?.project.tables, &enrolled.crew, &erased));
        let cache = self.cache(project);
        if let Some((_, roster)) = lock(&cache.rosters).get(&device).filter(|(earlier, _)| *earlier == made_from) {
            return Ok(Confidential::new(erased, Some(roster)));
        }
        let (mut roster, mut opened, (sources, rows)) = (Roster::default(), HashMap::new(), &made_from);
        roster.rows = rows.clone();
        for seal in sources.iter().map(|&(_, _, seal)| seal).collect::<HashSet<_>>() {
            let values = self.storage.one_sealed(project, seal)?.and_then(|it| self.keys.personal.open(&it).ok());
            opened.extend(values.map(|values| (seal, values)));
        }
        for (household, column, seal) in sources {
            let value = opened.get(seal).and_then(|values| values.get(column)).cloned();
            roster.contacts.entry(household.clone()).or_default().extend(value.map(|value| (column.clone(), value)));
        }
        // A device that has sent something other than a key still gets the rest of its review.
        let roster = Confidential::encrypt_roster(&recipient, &roster).ok();
        lock(&cache.rosters).extend(roster.clone().map(|roster| (device, (made_from, roster))));
        Ok(Confidential::new(erased, roster.as_deref()))
    }

    /// The list's values for the households assigned to a crew by name, and then their interviews', the latest last.
    fn roster_sources(&self, project: ProjectId, crew: &str, erased: &[Person]) -> Result<Vec<Source>, Error> {
        let merged = self.merged(project)?;
        let rows = |kind| merged.project.tables.rows(kind);
        let is_own = |row: &Row<'_>| {
            row.label("measure") == "interview" && row.label("crew").to_lowercase() == crew.to_lowercase()
        };
        let mut own: HashSet<&str> = rows("assignments").filter(is_own).map(|row| row.label("name")).collect();
        own.retain(|&code| !erased.iter().any(|person| person.named_by() == ("household", code)));
        let records = |kind| rows(kind).zip(merged.ids(kind)).filter(|(row, _)| own.contains(row.label("household")));
        let mut interviews: Vec<_> = records("households").collect();
        interviews.sort_by_key(|(row, _)| row.label("date"));
        self.with_books(project, |books| {
            let mut sources = Vec::new();
            for (row, &id) in records(HOUSEHOLD_LIST).chain(interviews) {
                let Some(state) = books.ledger.state(id, row.table().kind().role.is_recorded_by_crews()) else {
                    continue;
                };
                sources.extend(state.fields().filter_map(|(column, field)| match field {
                    Field::Sealed(seal) => Some((row.label("household").to_owned(), column.to_owned(), seal)),
                    _ => None,
                }));
            }
            Ok(sources)
        })
    }
}
