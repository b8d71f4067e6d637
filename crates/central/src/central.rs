//! A central's folder, and the projects in it.

use crate::Error;
use crate::keys::{self, Keys};
use crate::merged::SharedBooks;
use crate::setup::HandedDown;
use crate::storage::{DatabaseUrl, SQLITE_FILE, Storage};
use serde::Serialize;
use standbook_records::changes::{Author, ProjectId};
use std::collections::HashMap;
use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard};
use ts_rs::TS;

/// One central. Any number of processes may have it open at once. Its methods block.
pub struct Central {
    pub(crate) storage: Storage,
    pub(crate) keys: Keys,
    caches: Mutex<HashMap<ProjectId, Arc<Cache>>>,
}

/// What has been merged from a project's logs. Each has its own lock, so that merging every stem never stalls a sync.
#[derive(Default)]
pub(crate) struct Cache {
    epoch: u64,
    pub(crate) books: SharedBooks,
    pub(crate) shapes: Mutex<Option<crate::briefing::Shapes>>,
    pub(crate) rosters: Mutex<crate::privacy::Rosters>,
    /// The review that each device was last told to fetch in parts.
    pub(crate) long_reviews: Mutex<HashMap<Author, Arc<[u8]>>>,
    pub(crate) handed_down: Mutex<Option<Arc<HandedDown>>>,
}

/// Locks a cache. One that a panic left half made is dropped, to be made again.
pub(crate) fn lock<T: Default>(cache: &Mutex<T>) -> MutexGuard<'_, T> {
    cache.lock().unwrap_or_else(|poisoned| {
        cache.clear_poison();
        let mut guard = poisoned.into_inner();
        *guard = T::default();
        guard
    })
}

pub(crate) fn now_s() -> i64 {
    chrono::Utc::now().timestamp()
}

/// One of a central's projects.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[non_exhaustive]
pub struct ProjectSummary {
    /// Its id.
    pub id: ProjectId,
    /// The name in its project.toml, which no other project here has.
    pub name: String,
    /// See [`Central::revision`].
    #[ts(type = "number")]
    pub revision: u64,
}

impl Central {
    /// Opens the central in a folder, making it if there is none.
    pub fn create(folder: &Path) -> Result<Self, Error> {
        Self::with_storage(folder, Storage::new(folder, None))
    }

    /// As [`Central::create`], with the records in PostgreSQL. From then on the folder names that database.
    pub fn create_on(folder: &Path, database: &DatabaseUrl) -> Result<Self, Error> {
        let storage = Storage::new(folder, Some(database));
        if folder.join(SQLITE_FILE).exists() && !folder.join(DatabaseUrl::FILE).exists() {
            let cure = "Move them with `standbook central move`, or leave out --database";
            return Err(Error::Database(format!("{} has its records in SQLite. {cure}", folder.display())));
        }
        if folder.join(DatabaseUrl::FILE).exists() && storage.owner(None)?.is_none() {
            let cure = "Check the URL, or fill it with `standbook central restore`";
            return Err(database.refused(&format!("is empty, but {} is a central already. {cure}", folder.display())));
        }
        let central = Self::with_storage(folder, storage)?;
        database.write_to(folder)?;
        Ok(central)
    }

    fn with_storage(folder: &Path, storage: Storage) -> Result<Self, Error> {
        let key_file = folder.join(keys::FILE);
        let mut owner = storage.owner(None)?;
        if owner.is_none() {
            Keys::create(folder)?;
            owner = storage.owner(Some(Keys::read(&key_file)?.signing.author()))?;
        }
        let keys = Keys::read(&key_file)?;
        if owner != Some(keys.signing.author()) {
            return Err(Error::Key(key_file, "is the key of another central".to_owned()));
        }
        Ok(Central { storage, keys, caches: Mutex::default() })
    }

    /// Opens the central in a folder that has one.
    pub fn open(folder: &Path) -> Result<Self, Error> {
        if Storage::is_in(folder) { Self::create(folder) } else { Err(Error::NoCentral(folder.to_owned())) }
    }

    /// Central's public key, which is also the author of the coordinator's changes.
    pub fn author(&self) -> Author {
        self.keys.signing.author()
    }

    /// Its projects, by name.
    pub fn projects(&self) -> Result<Vec<ProjectSummary>, Error> {
        self.storage.projects()
    }

    /// The project with a name or id, or with `None` the only one.
    pub fn find_project(&self, name_or_id: Option<&str>) -> Result<ProjectSummary, Error> {
        let projects = self.projects()?;
        let names = projects.iter().map(|project| format!("`{}`", project.name)).collect::<Vec<_>>().join(", ");
        let found = match name_or_id {
            Some(wanted) => projects.iter().find(|it| it.name == wanted || it.id.to_string() == wanted),
            None => projects.first().filter(|_| projects.len() == 1),
        };
        found.cloned().ok_or_else(|| {
            Error::WhichProject(match name_or_id {
                _ if projects.is_empty() => "this central has no project. Add one with `standbook central init`".into(),
                Some(wanted) => format!("this central has no project `{wanted}`. Choose among {names}"),
                None => format!("this central has several projects. Choose among {names} with --project"),
            })
        })
    }

    /// A number that rises whenever a project's records change. It is one look-up, so it can key a cache.
    pub fn revision(&self, project: ProjectId) -> Result<u64, Error> {
        let revision = self.storage.revision(project)?;
        revision.ok_or_else(|| Error::WhichProject(format!("this central has no project {project}")))
    }

    pub(crate) fn cache(&self, project: ProjectId) -> Arc<Cache> {
        let (epoch, mut caches) = (self.storage.epoch(), lock(&self.caches));
        let cache = caches.entry(project).or_default();
        if cache.epoch < epoch {
            *cache = Arc::new(Cache { epoch, ..Cache::default() });
        }
        cache.clone()
    }
}
