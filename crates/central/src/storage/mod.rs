//! All that central keeps, in SQLite or in PostgreSQL.
//!
//! Each method is one transaction, is durable when it returns, and may be called from many threads and processes at
//! once. Methods block, so the server calls them off its async threads. Times are seconds since 1970 on central's clock.
//!
//! A method is written once, in SQL that both databases take: parameters are `?1`, `?2`…, `ON CONFLICT … DO UPDATE`
//! names its columns, a flag is an integer that is compared with 0 or 1, a sum is cast to `BIGINT`, and there is no
//! `rowid`. Both run one write at a time, so what a write has read still holds when it commits.

mod connection;
mod copy;
mod deeds;
mod devices;
mod erasure;
mod files;
mod logs;
mod map_jobs;
mod members;
mod people;
mod pool;
mod postgres;
mod quarantine;
mod sqlite;
#[cfg(test)]
pub(crate) mod tests;
mod url;
mod values;

pub(crate) use deeds::Deed;
pub(crate) use devices::{BadCode, Enrolled};
pub(crate) use files::FileKey;
pub(crate) use logs::{Append, Appended, Packed};
pub(crate) use map_jobs::{Shelf, Shelved};
pub(crate) use people::User;
pub(crate) use pool::Storage;
pub(crate) use sqlite::FILE as SQLITE_FILE;
pub use url::DatabaseUrl;

use connection::{execute, first};
use values::{Row, count};

/// A store's version is how many of these it has had, so one that was released is never changed. They are written for
/// SQLite with the types `BLOB`, `INTEGER`, `REAL` and `TEXT`, and a table comes after those that it refers to.
const MIGRATIONS: &[&str] = &[
    include_str!("migrations/1.sql"),
    include_str!("migrations/2.sql"),
    include_str!("migrations/3.sql"),
    include_str!("migrations/4.sql"),
];
