//! Erasing a person. The order stands among the project's files, so it also covers what arrives later.

use crate::central::now_s;
use crate::devices::rfc_3339;
use crate::{Central, Error};
use serde::{Deserialize, Serialize};
use standbook_records::Fault;
use standbook_records::changes::{Change, Ledger, ProjectId};
use standbook_sync::Segment;
use standbook_sync::lock::Person;
use standbook_sync::personal::Sealed;
use ts_rs::TS;

const PREFIX: &str = "erased/";

/// The order to erase someone.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[non_exhaustive]
pub struct Erasure {
    /// Who is erased.
    pub person: Person,
    /// When it was ordered, in RFC 3339.
    pub time: String,
    /// Who ordered it.
    pub by: String,
}

/// What an erasure took out of central's store.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[non_exhaustive]
pub struct Erased {
    /// Who is erased. For a response that names a household, it is the household.
    pub person: Person,
    /// How many changes lost their personal values.
    pub values: usize,
    /// How many photos are gone.
    pub photos: usize,
}

pub(crate) fn erasures_in(ledger: &Ledger) -> Vec<Erasure> {
    let orders = ledger.files().into_iter().filter(|(name, _)| name.starts_with(PREFIX));
    orders.filter_map(|(_, (_, text))| serde_json::from_str(text).ok()).collect()
}

impl Central {
    /// Erases a person's names, phone numbers, positions and photos for good, and rewrites the store so that its files
    /// keep no remains. Their code and answers stay. One that is cut short can be run again.
    pub fn erase(&self, project: ProjectId, person: &Person, by: &str) -> Result<Erased, Error> {
        let setup = self.setup(project)?;
        let schema = setup.settings.schema();
        let found = self.trace(project, schema, std::slice::from_ref(person), &[])?;
        let (column, code) = person.named_by();
        let mut assignments = setup.tables.rows("assignments");
        let is_assigned = assignments.any(|row| (row.label("measure"), row.label("name")) == ("interview", code));
        if found.records == 0 && !(is_assigned && matches!(person, Person::Household(_))) {
            let cure = "Check its spelling in an export. If it is only on a tablet, sync that first";
            return Err(Fault::new(format!("the project has no {column} `{code}`"), cure).into());
        }
        let person = found.households.first().cloned().map_or_else(|| person.clone(), Person::Household);
        if !self.erasures(project)?.iter().any(|erasure| erasure.person == person) {
            let (column, code) = person.named_by();
            let order = Erasure { person: person.clone(), time: rfc_3339(now_s()), by: by.to_owned() };
            let text = serde_json::to_string(&order).expect("an order is texts");
            self.import_map_entry(project, &format!("{PREFIX}{column}/{code}"), &text)?;
        }
        let (values, photos) =
            self.storage.erase(project, &self.trace(project, schema, std::slice::from_ref(&person), &[])?)?;
        self.storage.scrub()?;
        Ok(Erased { person, values, photos })
    }

    /// Everyone who has been erased.
    pub fn erasures(&self, project: ProjectId) -> Result<Vec<Erasure>, Error> {
        Ok(self.handed_down(project)?.erasures.clone())
    }

    /// Has `store` keep segments with their personal data, less that of people who are erased.
    pub(crate) fn storing_unerased<T>(
        &self,
        project: ProjectId,
        segments: &[&Segment],
        sealed: &[Sealed],
        store: impl FnOnce(&[Sealed]) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let mut changes = segments.iter().flat_map(|segment| segment.changes());
        let may_be_personal = !sealed.is_empty() || changes.any(|(_, it)| Change::kind_of(it) == Ok(Ledger::PHOTOS));
        if !may_be_personal || self.storage.revision(project)?.is_none() {
            return store(sealed);
        }
        let (before, mut sealed) = (self.erasures(project)?, sealed.to_vec());
        if !before.is_empty() {
            let erased = self.sweep(project, &before, segments)?;
            sealed.retain(|it| !segments.iter().any(|segment| erased.seals.contains(&(segment.author(), it.seal))));
        }
        let outcome = store(&sealed)?;
        // An erasure that began meanwhile may not have seen these.
        let after = self.erasures(project)?;
        if after != before {
            self.sweep(project, &after, &[])?;
        }
        Ok(outcome)
    }

    fn sweep(&self, project: ProjectId, orders: &[Erasure], arriving: &[&Segment]) -> Result<super::Trace, Error> {
        let people: Vec<Person> = orders.iter().map(|order| order.person.clone()).collect();
        let trace = self.trace(project, &self.handed_down(project)?.schema, &people, arriving)?;
        if self.storage.erase(project, &trace)? != (0, 0) {
            self.storage.scrub()?;
        }
        Ok(trace)
    }
}
