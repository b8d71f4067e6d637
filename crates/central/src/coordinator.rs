//! The coordinator's edits, which are changes in central's own log.

use crate::central::now_s;
use crate::storage::{Append, Appended, Packed};
use crate::{Central, Error, privacy};
use standbook_accounting::{Project, Settings};
use standbook_records::changes::{
    self, Action, Assembly, Author, Change, Earlier, Edits, ImportMode, Imported, Ledger, Link, Opened, ProjectId,
    RecordId, Recorder, Values,
};
use standbook_records::{Fault, Faults, Kind, Role, Row, Schema};
use standbook_sync::personal::{self, PersonalKey, Sealed};
use standbook_sync::protocol::{MOST_CHANGES_PER_SEGMENT, MOST_UNPACKED_BYTES};
use standbook_sync::{Segment, random};

/// A segment is closed once it has this much, which leaves room for one more change of the largest size.
const ENOUGH_SEGMENT_BYTES: usize = 1 << 20;
const MOST_CHANGE_BYTES: usize = MOST_UNPACKED_BYTES - 2 * ENOUGH_SEGMENT_BYTES;

impl Central {
    /// Reports the faults for which any central would refuse a new project.
    pub fn check_project(project: &Project) -> Result<(), Error> {
        let (nobody, recipient) = (Author([0; 32]), PersonalKey::generate().recipient());
        let start = Link::start(ProjectId([0; 16]), nobody);
        plan(recipient, &Ledger::new(nobody), None, start, project, ImportMode::Merge, "").map(drop)
    }

    /// Takes on a new project with all of its tables, or reports every fault and changes nothing.
    pub fn add_project(&self, project: &Project) -> Result<(ProjectId, Imported), Error> {
        let id = ProjectId(random()?);
        let (ledger, start) = (Ledger::new(self.author()), Link::start(id, self.author()));
        let (edits, imported) =
            plan(self.keys.personal.recipient(), &ledger, None, start, project, ImportMode::Merge, "")?;
        self.commit(id, project.settings.name(), start, &edits)?;
        Ok((id, imported))
    }

    /// Brings a project in line with some settings, outlines and tables, or reports every fault and changes nothing.
    /// The outlines and tables that `update` does not have stay as they are.
    pub fn import(&self, project: ProjectId, update: &Project, mode: ImportMode) -> Result<Imported, Error> {
        self.import_by(project, update, mode, "")
    }

    /// As [`Central::import`], with each change naming the person who made it.
    pub fn import_by(
        &self,
        project: ProjectId,
        update: &Project,
        mode: ImportMode,
        by: &str,
    ) -> Result<Imported, Error> {
        self.import_afresh(project, mode, by, || Ok(update.clone()))
    }

    /// Imports what `read` gives. If another edit gets in first it is asked again, and so can undo nobody's settings.
    pub(crate) fn import_afresh(
        &self,
        project: ProjectId,
        mode: ImportMode,
        by: &str,
        read: impl Fn() -> Result<Project, Error>,
    ) -> Result<Imported, Error> {
        loop {
            // Read first, so that any edit which the ledger lacks makes the commit fail.
            let last = self.coordinators_last_link(project)?;
            let update = &read()?;
            let is_personal = update.tables.iter().any(|table| table.columns().any(|column| column.personal))
                || update.tables.get(privacy::HOUSEHOLD_LIST).is_some();
            let (edits, imported) = self.with_books(project, |books| {
                let opened = is_personal.then(|| self.open_personal_data(project)).transpose()?;
                plan(
                    self.keys.personal.recipient(),
                    &books.ledger,
                    opened.as_ref().map(|(opened, _)| opened),
                    last,
                    update,
                    mode,
                    by,
                )
            })?;
            if self.commit(project, update.settings.name(), last, &edits)? {
                return Ok(imported);
            }
        }
    }

    /// Imports what `edit` makes of the set-up as it stands, without reading the crews' records. If another edit gets in
    /// first, `edit` is asked again. The tables that it gives must have no personal column.
    pub(crate) fn edit_setup(
        &self,
        project: ProjectId,
        mode: ImportMode,
        by: &str,
        mut edit: impl FnMut(&Project) -> Result<Project, Error>,
    ) -> Result<Imported, Error> {
        loop {
            let last = self.coordinators_last_link(project)?;
            let update = edit(&self.setup(project)?)?;
            let is_read = |kind: &Kind| kind.role == Role::Setup || update.tables.get(&kind.name).is_some();
            let kinds = update.settings.schema().kinds().iter().filter(|kind| is_read(kind)).map(|it| it.name.as_str());
            let ledger =
                self.ledger_of(project, &Vec::from_iter(kinds.chain([Ledger::FILES, Ledger::EMPTY_TABLES])))?;
            let (edits, imported) = plan(self.keys.personal.recipient(), &ledger, None, last, &update, mode, by)?;
            if self.commit(project, update.settings.name(), last, &edits)? {
                return Ok(imported);
            }
        }
    }

    /// Makes or corrects the entry for a map, a questionnaire or an erasure among the project's files.
    pub(crate) fn import_map_entry(&self, project: ProjectId, name: &str, text: &str) -> Result<Imported, Error> {
        loop {
            let (last, settings) = (self.coordinators_last_link(project)?, self.setup(project)?.settings);
            let ledger = self.ledger_of(project, &[Ledger::FILES])?;
            let (assembly, recipient, planned) = (Assembly::default(), String::new(), Planned::default());
            let (mut editor, mut imported) = (
                Editor { ledger: &ledger, schema: settings.schema(), assembly, recipient, last, planned, by: "" },
                Imported::default(),
            );
            match editor.put_file(name, text)? {
                Some(Action::Create) => imported.added = 1,
                Some(_) => imported.corrected = 1,
                None => imported.unchanged = 1,
            }
            if self.commit(project, settings.name(), last, &editor.planned)? {
                return Ok(imported);
            }
        }
    }

    pub(crate) fn coordinators_last_link(&self, project: ProjectId) -> Result<Link, Error> {
        Ok(self.storage.last_link(project, self.author())?.unwrap_or_else(|| Link::start(project, self.author())))
    }

    /// As [`Central::commit`], for changes that are encoded already.
    pub(crate) fn commit_changes(
        &self,
        project: ProjectId,
        name: &str,
        last: Link,
        changes: Vec<Vec<u8>>,
    ) -> Result<bool, Error> {
        let mut planned = Planned::default();
        changes.into_iter().for_each(|change| planned.push(change));
        self.commit(project, name, last, &planned)
    }

    /// As [`Central::import`], for rows with no personal data that were worked out from one revision. It gives `false`,
    /// and changes nothing, if the project has moved on.
    pub(crate) fn import_at(
        &self,
        project: ProjectId,
        revision: u64,
        update: &Project,
        by: &str,
    ) -> Result<bool, Error> {
        let last = self.storage.last_link(project, self.author())?;
        let last = last.unwrap_or_else(|| Link::start(project, self.author()));
        if self.revision(project)? != revision {
            return Ok(false);
        }
        let recipient = self.keys.personal.recipient();
        let (edits, _) = self
            .with_books(project, |books| plan(recipient, &books.ledger, None, last, update, ImportMode::Merge, by))?;
        self.commit(project, update.settings.name(), last, &edits)
    }

    /// Signs and stores the changes. It gives `false` if another edit got in first.
    fn commit(&self, project: ProjectId, name: &str, mut last: Link, planned: &Planned) -> Result<bool, Error> {
        let mut signed = Vec::new();
        for changes in planned.segments.iter().map(|(changes, _)| changes) {
            let bytes = Segment::sign(&self.keys.signing, project, last, changes);
            let segment = Segment::trust(&bytes)?;
            last = segment.end();
            signed.push((bytes, segment));
        }
        let segments: Vec<_> = signed.iter().map(|(bytes, segment)| Packed::new(bytes, segment)).collect();
        let (author, arriving): (_, Vec<_>) = (self.author(), signed.iter().map(|(_, segment)| segment).collect());
        let appended = self.storing_unerased(project, &arriving, &planned.sealed, |sealed| {
            let (segments, project_name) = (&segments[..], Some(name));
            self.storage.append(&Append { project, author, segments, sealed, now_s: now_s(), project_name })
        });
        match appended? {
            Appended::Done => Ok(true),
            Appended::Overtaken => Ok(false),
            Appended::NameTaken => {
                let cure = "Give this one another name, or update that one with `standbook central import`";
                let fault = Fault::new(format!("this central has a project named `{name}` already"), cure);
                Err(fault.in_file(Settings::FILE).in_column("name").into())
            }
        }
    }
}

/// The changes, following `last`, that bring a ledger in line with `update`.
fn plan(
    recipient: String,
    ledger: &Ledger,
    opened: Option<&Opened>,
    last: Link,
    update: &Project,
    mode: ImportMode,
    by: &str,
) -> Result<(Planned, Imported), Error> {
    let schema = update.settings.schema();
    let assembly = ledger.assemble(schema, opened);
    let mut editor = Editor { ledger, schema, assembly, recipient, last, planned: Planned::default(), by };
    let outlines = update.outlines.iter().map(|(name, text)| (name.as_str(), text.as_str()));
    let mut faults = check_outlines(update);
    faults.append(privacy::check_assignments(&update.tables));
    let (mut added, mut corrected) = (0, 0);
    for (name, text) in [(Settings::FILE, update.settings.text())].into_iter().chain(outlines) {
        if text.len() > MOST_CHANGE_BYTES {
            let problem = format!("the file is larger than {} MB", MOST_CHANGE_BYTES >> 20);
            faults.push(Fault::new(problem, "Simplify its outlines, since every tablet gets them").in_file(name));
            continue;
        }
        match editor.put_file(name, text)? {
            Some(Action::Create) => added += 1,
            Some(_) => corrected += 1,
            None => {}
        }
    }
    match changes::import(&mut editor, schema, &update.tables, mode) {
        Ok(mut imported) if faults.is_empty() => {
            imported.added += added;
            imported.corrected += corrected;
            return Ok((editor.planned, imported));
        }
        Ok(_) => {}
        Err(Error::Invalid(more)) => faults.append(more),
        Err(other) => return Err(other),
    }
    Err(faults.into())
}

/// Refuses what is not GeoJSON. Whether each outline gives an area is for the accounting to say.
fn check_outlines(update: &Project) -> Faults {
    let mut faults = Faults::default();
    for (file, text) in &update.outlines {
        let read = standbook_spatial::outlined_area_ha(text, "", "");
        faults.keep(read.map_err(|error| Fault::new(error.to_string(), error.cure()).in_file(file)));
    }
    faults
}

/// Changes that are not stored yet.
#[derive(Default)]
struct Planned {
    /// Each segment's changes, and their size.
    segments: Vec<(Vec<Vec<u8>>, usize)>,
    sealed: Vec<Sealed>,
}

impl Planned {
    fn push(&mut self, bytes: Vec<u8>) {
        match self.segments.last_mut() {
            Some((changes, size)) if changes.len() < MOST_CHANGES_PER_SEGMENT && *size < ENOUGH_SEGMENT_BYTES => {
                *size += bytes.len();
                changes.push(bytes);
            }
            _ => self.segments.push((vec![bytes.clone()], bytes.len())),
        }
    }
}

struct Editor<'a> {
    ledger: &'a Ledger,
    schema: &'a Schema,
    assembly: Assembly,
    recipient: String,
    last: Link,
    planned: Planned,
    /// The person who is making the changes; empty from the shell.
    by: &'a str,
}

impl Editor<'_> {
    /// Gives one of the project's files a text, and tells what that took.
    fn put_file(&mut self, name: &str, text: &str) -> Result<Option<Action>, Error> {
        let kind = Kind::new(Ledger::FILES, Role::Setup, "a file of the project");
        let edits = [("name", name), ("text", text)].map(|(column, it)| (column.to_owned(), Some(it.into()))).into();
        let action = match self.ledger.files().get(name) {
            Some(&(_, current)) if current == text => return Ok(None),
            Some(&(record, _)) => Action::Correct(record),
            None => Action::Create,
        };
        self.add(change(action, &kind), &kind, &edits).map(|_| Some(action))
    }

    fn add<'a>(&mut self, mut change: Change<'a>, kind: &Kind, edits: &'a Edits) -> Result<RecordId, Error> {
        self.planned.sealed.extend(personal::set_fields(
            &mut change,
            &privacy::as_sealed(kind),
            edits,
            &self.recipient,
        )?);
        let state = |record| self.ledger.state(record, kind.role.is_recorded_by_crews());
        change.replaces = match change.action {
            Action::Correct(record) => state(record).map(|state| state.replaced_by_setting(&change.fields)),
            Action::Remove(record) => state(record).map(|state| state.replaced_by_removing()),
            _ => None,
        }
        .unwrap_or_default();
        let mut change: Change<'_> = change;
        change.notes.extend((!self.by.is_empty()).then_some((Change::BY, self.by)));
        let bytes = change.encode();
        self.last = self.last.then(&bytes);
        self.planned.push(bytes);
        Ok(change.record(self.last.id()))
    }
}

fn change(action: Action, kind: &Kind) -> Change<'_> {
    Change::new(action, &kind.name, chrono::Local::now().fixed_offset())
}

impl Recorder for Editor<'_> {
    type Error = Error;

    fn earlier(&mut self, kind: &Kind) -> Result<Vec<Earlier>, Error> {
        Ok(self.assembly.earlier(kind))
    }

    fn as_entered(&mut self, kind: &Kind) -> Result<Vec<Earlier>, Error> {
        let rejected = self.ledger.rejected(self.schema, &self.assembly, kind);
        Ok(rejected.into_iter().map(|(id, values)| Earlier::new(id, values, Vec::new())).collect())
    }

    fn all(&mut self, kind: &Kind) -> Result<Option<Vec<Values>>, Error> {
        let rows = self.assembly.tables.rows(&kind.name);
        // Crews' records may still be on their way.
        Ok((!kind.role.is_recorded_by_crews()).then(|| rows.map(Row::values).collect()))
    }

    fn create(
        &mut self,
        kind: &Kind,
        parent: Option<RecordId>,
        values: &Edits,
        notes: &[(&str, &str)],
    ) -> Result<RecordId, Error> {
        let mut change = change(Action::Create, kind);
        change.notes = notes.to_vec();
        change.fields.extend(parent.map(|parent| (Change::PARENT, changes::Field::Record(parent))));
        self.add(change, kind, values)
    }

    fn correct(&mut self, kind: &Kind, record: RecordId, edits: &Edits) -> Result<(), Error> {
        self.add(change(Action::Correct(record), kind), kind, edits).map(drop)
    }

    fn remove(&mut self, kind: &Kind, record: RecordId) -> Result<(), Error> {
        self.add(change(Action::Remove(record), kind), kind, &Edits::new()).map(drop)
    }
}
