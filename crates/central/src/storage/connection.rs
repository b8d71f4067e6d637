//! The little in which the two databases differ.

use super::values::{Params, ReadRow, Row};
use crate::Error;
use rusqlite::ToSql;

pub(super) type Connection = dyn Engine;
pub(super) type VisitRow<'a> = &'a mut dyn FnMut(Row) -> Result<(), Error>;

/// One connection to a store whose migrations are applied. Dropping it undoes a transaction that is under way.
pub(super) trait Engine: Send {
    /// Runs a statement and visits its rows. If it is one that changes rows, it gives their number.
    fn run(&self, statement: &str, parameters: &[&dyn ToSql], visit: VisitRow<'_>) -> Result<usize, Error>;
    /// Begins a transaction that sees the store as it is at one moment, and holds up no writer.
    fn begin_reading(&self) -> Result<(), Error>;
    /// Begins the only transaction that may write, and then does as `check`.
    fn begin_writing(&self) -> Result<(), Error>;
    fn commit(&self) -> Result<(), Error>;
    /// Fails if a newer release has migrated the store since it was opened, or if it has moved.
    fn check(&self) -> Result<(), Error>;
    /// Rewrites the tables that hold personal data, outside any transaction.
    fn scrub(&self) -> Result<(), Error>;
    /// Whether the store is now in another database.
    fn has_moved(&self) -> bool;
    /// Something that changes if the store is restored, or replaced by a standby, beneath a running server.
    fn incarnation(&self) -> Result<String, Error>;
}

pub(super) fn all<T>(
    connection: &Connection,
    query: &str,
    parameters: &impl Params,
    read: ReadRow<T>,
) -> Result<Vec<T>, Error> {
    let mut rows = Vec::new();
    connection.run(query, &parameters.each(), &mut |row| read(&row).map(|row| rows.push(row)))?;
    Ok(rows)
}

pub(super) fn first<T>(
    connection: &Connection,
    query: &str,
    parameters: impl Params,
    read: ReadRow<T>,
) -> Result<Option<T>, Error> {
    Ok(all(connection, query, &parameters, read)?.into_iter().next())
}

/// Runs a statement, and gives the number of rows that it changed.
pub(super) fn execute(connection: &Connection, statement: &str, parameters: impl Params) -> Result<usize, Error> {
    connection.run(statement, &parameters.each(), &mut |_| Ok(()))
}

/// The parameters from `?first` on, for a list of values.
pub(super) fn placeholders(first: usize, count: usize) -> String {
    (first..first + count).map(|number| format!("?{number}")).collect::<Vec<_>>().join(", ")
}
