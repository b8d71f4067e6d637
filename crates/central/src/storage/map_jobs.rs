//! A map job's files. They are in the database so that every server sees them and one backup holds them.

use super::connection::Connection;
use super::{Row, Storage, execute};
use crate::Error;
use serde::Serialize;
use standbook_records::changes::ProjectId;
use std::collections::BTreeMap;
use ts_rs::TS;

const PART_BYTES: usize = 1 << 20;

#[derive(Clone, Copy)]
pub(crate) enum Shelf {
    Source,
    Job,
    Result,
}

impl Shelf {
    fn name(self) -> &'static str {
        match self {
            Shelf::Source => "source",
            Shelf::Job => "job",
            Shelf::Result => "result",
        }
    }
}

/// A file of a map job.
#[derive(Serialize, TS)]
#[ts(rename = "MapFileSize")]
pub(crate) struct Shelved {
    pub(crate) name: String,
    pub(crate) bytes: u64,
}

fn put(connection: &Connection, project: ProjectId, shelf: Shelf, name: &str, bytes: &[u8]) -> Result<(), Error> {
    // An empty file has one part too.
    for (part, bytes) in (0_i64..).zip(bytes.chunks(PART_BYTES).chain(bytes.is_empty().then_some(bytes))) {
        let insert = "INSERT INTO map_job_files VALUES (?1, ?2, ?3, ?4, ?5)";
        execute(connection, insert, (project.0, shelf.name(), name, part, bytes))?;
    }
    Ok(())
}

impl Storage {
    /// By name.
    pub(crate) fn shelved(&self, project: ProjectId, shelf: Shelf) -> Result<Vec<Shelved>, Error> {
        let query = "SELECT name, CAST(sum(length(bytes)) AS BIGINT) FROM map_job_files
                     WHERE project = ?1 AND shelf = ?2 GROUP BY name ORDER BY name";
        let read = |row: &Row| Ok(Shelved { name: row.get(0)?, bytes: row.get::<i64>(1)? as u64 });
        self.select(query, (project.0, shelf.name()), read)
    }

    pub(crate) fn shelved_file(&self, project: ProjectId, shelf: Shelf, name: &str) -> Result<Option<Vec<u8>>, Error> {
        let query = "SELECT bytes FROM map_job_files WHERE project = ?1 AND shelf = ?2 AND name = ?3 ORDER BY part";
        let parts = self.select(query, (project.0, shelf.name(), name), |row| row.get::<Vec<u8>>(0))?;
        Ok((!parts.is_empty()).then(|| parts.concat()))
    }

    /// Stores a file in the place of any of its name, or with `None` removes that.
    pub(crate) fn shelve(
        &self,
        project: ProjectId,
        shelf: Shelf,
        name: &str,
        bytes: Option<&[u8]>,
    ) -> Result<(), Error> {
        self.write(|connection| {
            let delete = "DELETE FROM map_job_files WHERE project = ?1 AND shelf = ?2 AND name = ?3";
            execute(connection, delete, (project.0, shelf.name(), name))?;
            bytes.map_or(Ok(()), |bytes| put(connection, project, shelf, name, bytes))
        })
    }

    /// Stores one run's files in the place of the last run's.
    pub(crate) fn shelve_results(&self, project: ProjectId, files: &BTreeMap<String, Vec<u8>>) -> Result<(), Error> {
        self.write(|connection| {
            let delete = "DELETE FROM map_job_files WHERE project = ?1 AND shelf = ?2";
            execute(connection, delete, (project.0, Shelf::Result.name()))?;
            files.iter().try_for_each(|(name, bytes)| put(connection, project, Shelf::Result, name, bytes))
        })
    }
}
