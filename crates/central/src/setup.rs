//! The set-up that goes down to devices, merged from the few segments that touch it.

use crate::central::lock;
use crate::merged::project_files;
use crate::privacy::erasures_in;
use crate::{Central, Erasure, Error};
use standbook_accounting::Project;
use standbook_records::changes::{Change, Ledger, ProjectId};
use standbook_records::{Role, Schema};
use standbook_sync::{Segment, Setup};
use std::sync::Arc;

pub(crate) struct HandedDown {
    pub(crate) packed: Vec<u8>,
    pub(crate) digest: String,
    pub(crate) schema: Schema,
    pub(crate) erasures: Vec<Erasure>,
    /// It stands until a segment after this revision touches one of these kinds.
    revision: u64,
    kinds: Vec<String>,
}

impl Central {
    /// A project's settings, outlines and set-up tables, without merging the crews' records.
    pub fn setup(&self, project: ProjectId) -> Result<Project, Error> {
        let mut setup = project_files(&self.ledger_of(project, &[Ledger::FILES])?)?;
        let schema = setup.settings.schema();
        let lists = schema.kinds().iter().filter(|kind| kind.role == Role::Setup);
        let kinds: Vec<&str> = lists.map(|kind| kind.name.as_str()).collect();
        setup.tables = self.ledger_of(project, &kinds)?.assemble(schema, None).tables;
        Ok(setup)
    }

    pub(crate) fn handed_down(&self, project: ProjectId) -> Result<Arc<HandedDown>, Error> {
        let cache = self.cache(project);
        let mut cached = lock(&cache.handed_down);
        if let Some(handed_down) = &*cached {
            let kinds: Vec<_> = handed_down.kinds.iter().map(String::as_str).collect();
            if !self.storage.is_touched(project, handed_down.revision, &kinds)? {
                return Ok(handed_down.clone());
            }
        }
        let revision = self.revision(project)?;
        let files_ledger = self.ledger_of(project, &[Ledger::FILES])?;
        let files = project_files(&files_ledger)?;
        let (settings, schema) = (&files.settings, files.settings.schema());
        let wanted = schema.kinds().iter().filter(|kind| matches!(kind.role, Role::Setup | Role::Calibration));
        let mut kinds: Vec<&str> = wanted.map(|kind| kind.name.as_str()).collect();
        // A rejected calibration tree leaves the tablets' calculations too.
        kinds.push(Ledger::RULINGS);
        let assembly = self.ledger_of(project, &kinds)?.assemble(schema, None);
        let mut setup = Setup::new(settings.name(), settings.text(), schema.clone());
        for kind in assembly.tables.iter().map(|table| table.kind()).filter(|kind| kind.role == Role::Calibration) {
            setup.ids.insert(kind.name.clone(), assembly.ids(&kind.name).to_vec());
        }
        setup.tables = assembly.tables;
        setup.outlines = files.outlines.clone();
        setup.maps = crate::files::maps_in(&files_ledger);
        setup.form_files = crate::form_files::form_files_in(&files_ledger);
        let (packed, schema, erasures) = (setup.pack(), schema.clone(), erasures_in(&files_ledger));
        kinds.push(Ledger::FILES);
        let (digest, kinds) = (Setup::digest(&packed), kinds.into_iter().map(str::to_owned).collect());
        Ok(cached.insert(Arc::new(HandedDown { packed, digest, schema, erasures, revision, kinds })).clone())
    }

    pub(crate) fn ledger_of(&self, project: ProjectId, kinds: &[&str]) -> Result<Ledger, Error> {
        let mut ledger = Ledger::new(self.author());
        self.storage.segments(project, 0, Some(kinds), &mut |_, bytes| {
            let segment = Segment::trust(bytes)?;
            let wanted = segment.changes().filter(|(_, it)| Change::kind_of(it).is_ok_and(|it| kinds.contains(&it)));
            wanted.for_each(|(link, change)| ledger.add(segment.author(), link, change));
            Ok(())
        })?;
        Ok(ledger)
    }
}
