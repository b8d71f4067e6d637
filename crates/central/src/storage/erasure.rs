//! Taking personal data out of the store. What is erased leaves a mark, so that sending it again does not bring it back.

use super::{Storage, execute};
use crate::Error;
use crate::privacy::Trace;
use standbook_records::changes::{FileHash, ProjectId, Seal};
use standbook_sync::personal::Sealed;

impl Storage {
    /// The personal data under a seal, unless it has been erased.
    pub(crate) fn one_sealed(&self, project: ProjectId, seal: Seal) -> Result<Option<Sealed>, Error> {
        // Naming the authors lets the key's index find the row.
        let query = "SELECT encrypted FROM sealed WHERE project = ?1 AND seal = ?2 AND encrypted IS NOT NULL
                     AND author IN (SELECT key FROM devices WHERE project = ?1 UNION SELECT key FROM owner)";
        Ok(self.select(query, (project.0, seal.0), |row| row.get(0))?.pop().map(|encrypted| Sealed { seal, encrypted }))
    }

    /// Tells of how many changes it took the personal values, and how many photos.
    pub(crate) fn erase(&self, project: ProjectId, trace: &Trace) -> Result<(usize, usize), Error> {
        self.write(|connection| {
            let (mut values, mut photos) = (0, 0);
            for (author, seal) in &trace.seals {
                let key = (project.0, author.0, seal.0);
                let empty = "UPDATE sealed SET encrypted = NULL
                             WHERE project = ?1 AND author = ?2 AND seal = ?3 AND encrypted IS NOT NULL";
                let detained = "DELETE FROM quarantined_sealed WHERE device = ?1 AND seal = ?2";
                values +=
                    (execute(connection, empty, key)? + execute(connection, detained, (author.0, seal.0))?).min(1);
                execute(connection, "INSERT INTO sealed VALUES (?1, ?2, ?3, NULL) ON CONFLICT DO NOTHING", key)?;
            }
            for (author, hash) in &trace.photos {
                let key = (project.0, author.0, hash.0);
                let chunks = "DELETE FROM chunks WHERE project = ?1 AND author = ?2 AND hash = ?3";
                photos += execute(connection, chunks, key)?.min(1);
                let whole_and_empty = "INSERT INTO files VALUES (?1, ?2, ?3, 0, 1)
                                       ON CONFLICT (project, author, hash) DO UPDATE SET bytes = 0, whole = 1";
                execute(connection, whole_and_empty, key)?;
            }
            Ok((values, photos))
        })
    }

    pub(crate) fn erased_photos(&self, project: ProjectId) -> Result<Vec<FileHash>, Error> {
        let query = "SELECT hash FROM files WHERE project = ?1 AND whole = 1 AND bytes = 0";
        self.select(query, [project.0], |row| row.get(0).map(FileHash))
    }

    /// Rewrites the store's files, so that no free page or log keeps what was deleted.
    pub(crate) fn scrub(&self) -> Result<(), Error> {
        self.connect()?.scrub().map_err(|error| {
            let cure = "Free as much space as the store takes, and erase the same person again";
            Error::Database(format!(
                "the data is erased, but the store's files may keep remains of it ({error}). {cure}"
            ))
        })
    }
}
