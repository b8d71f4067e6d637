//! A project as its logs merge.

use crate::central::lock;
use crate::fieldwork::Fieldwork;
use crate::storage::Storage;
use crate::{Central, Error};
use rayon::prelude::*;
use standbook_accounting::{Project, Settings};
use standbook_records::Tables;
use standbook_records::changes::{Assembly, Author, Clash, Ledger, Opened, ProjectId, RecordId, Ruling};
use standbook_sync::Segment;
use std::sync::{Arc, Mutex, PoisonError, RwLock};

/// They are unpacked side by side, each to 32 MiB at most.
const SEGMENTS_AT_ONCE: usize = 4;

/// A project as its logs merge at one revision.
#[derive(Debug)]
#[non_exhaustive]
pub struct Merged {
    /// The records that count, ready for accounting.
    pub project: Project,
    /// See [`Central::revision`].
    pub revision: u64,
    /// The devices whose logs have forked, because they were cloned or restored from a backup. Every branch counts.
    pub forked: Vec<Author>,
    /// How many changes have personal data that is stored but cannot be decrypted; 0 unless that was asked for.
    pub unreadable_personal_data: usize,
    /// It is shared with the revisions before for as long as nothing but the review has moved.
    pub(crate) assembly: Arc<Assembly>,
    pub(crate) fieldwork: Fieldwork,
    /// How many changes the logs have.
    pub(crate) changes: usize,
}

impl Merged {
    /// What waits for a person. While there is any, a result is provisional.
    pub fn clashes(&self) -> &[Clash] {
        &self.assembly.clashes
    }

    /// The records that are kept but not counted, as text.
    pub fn set_apart(&self) -> &Tables {
        &self.assembly.set_apart
    }

    /// The record in each row of a kind's table.
    pub fn ids(&self, kind: &str) -> &[RecordId] {
        self.assembly.ids(kind)
    }

    /// This, brought up to a ledger that has gained only approvals, questions and closings, which change no table.
    fn reviewed_further(&self, ledger: &Ledger, revision: u64) -> Option<Self> {
        let entries = [Ledger::RULINGS, Ledger::PERIODS].into_iter().flat_map(|kind| ledger.coordinators_entries(kind));
        if self.changes + entries.filter(|it| it.arrival >= self.changes).count() != ledger.change_count() {
            return None;
        }
        let fieldwork = Fieldwork { pieces: self.fieldwork.pieces.clone(), rulings: ledger.standing_rulings() };
        let [before, now] = [&self.fieldwork, &fieldwork]
            .map(|it| it.rulings.values().filter(|ruled| ruled.ruling == Ruling::Reject).map(|ruled| ruled.record));
        before.eq(now).then(|| Merged {
            project: self.project.clone(),
            revision,
            forked: ledger.forked(),
            unreadable_personal_data: 0,
            assembly: self.assembly.clone(),
            fieldwork,
            changes: ledger.change_count(),
        })
    }
}

/// A project's ledger, which only ever has to take in the segments that came since.
pub(crate) struct Books {
    pub(crate) ledger: Ledger,
    revision: u64,
    merged: Mutex<Option<Arc<Merged>>>,
}

/// A project's books. One piece of work has them at a time, but the ledger can be read meanwhile.
#[derive(Default)]
pub(crate) struct SharedBooks {
    turn: Mutex<()>,
    books: RwLock<Option<Books>>,
}

impl Books {
    pub(crate) fn new(coordinator: Author) -> Self {
        Books { ledger: Ledger::new(coordinator), revision: 0, merged: Mutex::default() }
    }

    /// Takes in the segments that came since, up to a revision.
    fn catch_up(&mut self, storage: &Storage, project: ProjectId, last_revision: u64) -> Result<(), Error> {
        let mut waiting = Vec::new();
        storage.segments(project, self.revision, None, &mut |revision, bytes| {
            waiting.extend((revision <= last_revision).then(|| (revision, bytes.to_vec())));
            if waiting.len() < SEGMENTS_AT_ONCE { Ok(()) } else { self.take(std::mem::take(&mut waiting)) }
        })?;
        self.take(waiting)
    }

    fn take(&mut self, packed: Vec<(u64, Vec<u8>)>) -> Result<(), Error> {
        let segments: Vec<_> = packed.par_iter().map(|(revision, bytes)| (*revision, Segment::trust(bytes))).collect();
        for (revision, segment) in segments {
            let segment = segment?;
            segment.changes().for_each(|(link, change)| self.ledger.add(segment.author(), link, change));
            self.revision = revision;
        }
        Ok(())
    }

    pub(crate) fn merge(&self, opened: Option<&Opened>) -> Result<Merged, Error> {
        let mut project = project_files(&self.ledger)?;
        let schema = project.settings.schema();
        let earlier = lock(&self.merged).clone();
        let assembly = match (earlier, opened) {
            (Some(earlier), None) => self.ledger.assemble_after(schema, &earlier.assembly),
            _ => self.ledger.assemble(schema, opened),
        };
        let fieldwork = Fieldwork::of(&self.ledger, schema, &assembly);
        project.tables = assembly.tables.clone();
        let forked = self.ledger.forked();
        Ok(Merged {
            project,
            revision: self.revision,
            forked,
            unreadable_personal_data: 0,
            assembly: Arc::new(assembly),
            fieldwork,
            changes: self.ledger.change_count(),
        })
    }

    /// The project without personal data, merged once for each revision.
    pub(crate) fn merged(&self) -> Result<Arc<Merged>, Error> {
        let earlier = lock(&self.merged).clone();
        let merged = match earlier {
            Some(merged) if merged.revision == self.revision => return Ok(merged),
            _ => earlier.and_then(|it| it.reviewed_further(&self.ledger, self.revision)),
        };
        let merged = Arc::new(merged.map_or_else(|| self.merge(None), Ok)?);
        Ok(lock(&self.merged).insert(merged).clone())
    }
}

/// A project's settings, and the outlines that they call for.
pub(crate) fn project_files(ledger: &Ledger) -> Result<Project, Error> {
    let files = ledger.files();
    let (_, settings) =
        files.get(Settings::FILE).ok_or_else(|| Error::Storage("the project has no settings".into()))?;
    let mut project = Project::new(Settings::parse(settings)?);
    let names = project.settings.schema().kinds().iter().filter_map(|kind| kind.outline_file());
    project.outlines =
        names.filter_map(|name| files.get(name.as_str()).map(|(_, text)| (name, (*text).into()))).collect();
    Ok(project)
}

impl Central {
    /// A project as it stands, without personal data. It is the same `Arc` until the revision changes.
    pub fn merged(&self, project: ProjectId) -> Result<Arc<Merged>, Error> {
        self.with_books(project, Books::merged)
    }

    /// A project as it stood at an earlier revision, without personal data. It is merged anew each time.
    pub(crate) fn merged_at(&self, project: ProjectId, last_revision: u64) -> Result<Merged, Error> {
        let mut books = Books::new(self.author());
        books.catch_up(&self.storage, project, last_revision)?;
        books.merge(None)
    }

    /// A project as it stands, with the personal data that has not been erased. It is decrypted anew each time.
    pub fn merged_with_personal_data(&self, project: ProjectId) -> Result<Merged, Error> {
        self.with_books(project, |books| {
            let (opened, unreadable_personal_data) = self.open_personal_data(project)?;
            Ok(Merged { unreadable_personal_data, ..books.merge(Some(&opened))? })
        })
    }

    /// The personal data that can be read, and how many pieces cannot.
    pub(crate) fn open_personal_data(&self, project: ProjectId) -> Result<(Opened, usize), Error> {
        let sealed = self.storage.sealed(project)?;
        let opened: Opened =
            sealed.iter().filter_map(|it| Some((it.seal, self.keys.personal.open(it).ok()?))).collect();
        let unreadable = sealed.iter().filter(|it| !opened.contains_key(&it.seal)).count();
        Ok((opened, unreadable))
    }

    pub(crate) fn with_books<T>(
        &self,
        project: ProjectId,
        work: impl FnOnce(&Books) -> Result<T, Error>,
    ) -> Result<T, Error> {
        self.revision(project)?;
        let cache = self.cache(project);
        let SharedBooks { turn, books: shared } = &cache.books;
        let _turn = lock(turn);
        {
            let mut books = shared.write().unwrap_or_else(PoisonError::into_inner);
            // A panic may have left them half written.
            books.take_if(|_| shared.is_poisoned());
            shared.clear_poison();
            let books = books.get_or_insert_with(|| Books::new(self.author()));
            books.catch_up(&self.storage, project, u64::MAX)?;
        }
        let books = shared.read().unwrap_or_else(PoisonError::into_inner);
        work(books.as_ref().expect("the books were just opened"))
    }

    /// Reads the ledger as it was last brought up to date, and so waits for no merging.
    pub(crate) fn glance_at_ledger<T>(&self, project: ProjectId, read: impl FnOnce(&Ledger) -> T) -> Result<T, Error> {
        if let Ok(books) = self.cache(project).books.books.read()
            && let Some(books) = &*books
        {
            return Ok(read(&books.ledger));
        }
        self.with_books(project, |books| Ok(read(&books.ledger)))
    }
}
