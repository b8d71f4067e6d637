//! A store in one SQLite file.

use super::connection::{Engine, VisitRow};
use super::{DatabaseUrl, MIGRATIONS, Row};
use crate::Error;
use rusqlite::ToSql;
use std::path::{Path, PathBuf};

pub(crate) const FILE: &str = "central.sqlite";
const APPLICATION_ID: i32 = i32::from_be_bytes(*b"SbCt");
/// Marks the file that a move leaves behind, so that it is never served in place of the database.
pub(super) const MOVED_APPLICATION_ID: i32 = i32::from_be_bytes(*b"SbMv");

pub(super) struct Sqlite {
    connection: rusqlite::Connection,
    folder: PathBuf,
}

impl Sqlite {
    pub(super) fn connect(folder: &Path) -> Result<Self, Error> {
        let connection = standbook_sqlite::open(&folder.join(FILE), APPLICATION_ID, MIGRATIONS)?;
        Ok(Sqlite { connection, folder: folder.to_owned() })
    }
}

impl Engine for Sqlite {
    fn run(&self, statement: &str, parameters: &[&dyn ToSql], visit: VisitRow<'_>) -> Result<usize, Error> {
        let mut statement = self.connection.prepare_cached(statement)?;
        let columns = statement.column_count();
        let mut rows = statement.query(parameters)?;
        while let Some(row) = rows.next()? {
            visit(Row((0..columns).map(|index| row.get(index)).collect::<Result<_, _>>()?))?;
        }
        Ok(self.connection.changes() as usize)
    }

    fn begin_reading(&self) -> Result<(), Error> {
        self.connection.execute_batch("BEGIN")?;
        self.check()
    }

    fn begin_writing(&self) -> Result<(), Error> {
        self.connection.execute_batch("BEGIN IMMEDIATE")?;
        self.check()
    }

    fn commit(&self) -> Result<(), Error> {
        Ok(self.connection.execute_batch("COMMIT")?)
    }

    fn check(&self) -> Result<(), Error> {
        let version: u32 = self.connection.prepare_cached("PRAGMA user_version")?.query_row([], |row| row.get(0))?;
        if version as usize > MIGRATIONS.len() {
            return Err(standbook_sqlite::Error::Newer(self.folder.join(FILE)).into());
        }
        if self.has_moved() { Err(Error::Storage("it has just moved to PostgreSQL".to_owned())) } else { Ok(()) }
    }

    fn scrub(&self) -> Result<(), Error> {
        Ok(standbook_sqlite::scrub(&self.connection)?)
    }

    fn has_moved(&self) -> bool {
        self.folder.join(DatabaseUrl::FILE).exists()
    }

    /// A file is not restored while it is open.
    fn incarnation(&self) -> Result<String, Error> {
        Ok(String::new())
    }
}
