//! Opens a durable, versioned SQLite store that several processes may use at once.

use rusqlite::{Connection, ErrorCode, TransactionBehavior};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// How long a write waits for another process's write. The longest of those is the import of a large folder.
const BUSY_TIMEOUT: Duration = Duration::from_secs(120);

/// Why a store did not open.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A later release has changed its layout.
    #[error("{} was written by a newer Standbook. Install the newest release; the store is untouched", .0.display())]
    Newer(PathBuf),
    /// The file is something else.
    #[error("{} is not the store that it is named as. Check the folder, or restore it from a backup", .0.display())]
    Foreign(PathBuf),
    /// The file cannot be made, read or written.
    #[error("{} cannot be opened: {}. Check the folder's permissions and free space", .0.display(), .1)]
    Unusable(PathBuf, String),
}

/// Opens a store, making it and its folder if need be, and applies the migrations that it has not had.
///
/// `application_id` tells one sort of store from another. The store's version is the number of migrations applied, so
/// a migration that was released is never changed. A commit is on the disk when it returns.
pub fn open(path: &Path, application_id: i32, migrations: &[&str]) -> Result<Connection, Error> {
    create_private(path).map_err(|error| Error::Unusable(path.to_owned(), error.to_string()))?;
    match connect(path, application_id, migrations) {
        Ok(outcome) => outcome,
        Err(error) if error.sqlite_error_code() == Some(ErrorCode::NotADatabase) => Err(Error::Foreign(path.into())),
        Err(error) => Err(Error::Unusable(path.to_owned(), error.to_string())),
    }
}

/// Rewrites a store and empties its write-ahead log, so that neither file keeps anything that was deleted.
pub fn scrub(connection: &Connection) -> rusqlite::Result<()> {
    connection.execute_batch("VACUUM")?;
    let started = Instant::now();
    // SQLite waits for readers and writers here, but not for another checkpoint.
    while connection.query_row("PRAGMA wal_checkpoint(TRUNCATE)", [], |row| row.get(0))? {
        if started.elapsed() > BUSY_TIMEOUT {
            return Err(rusqlite::Error::SqliteFailure(rusqlite::ffi::Error::new(rusqlite::ffi::SQLITE_BUSY), None));
        }
        std::thread::sleep(Duration::from_millis(10));
    }
    Ok(())
}

/// A store holds keys, so it is for its owner alone. SQLite gives its side files the same permissions.
fn create_private(path: &Path) -> std::io::Result<()> {
    path.parent().map_or(Ok(()), std::fs::create_dir_all)?;
    // A file that exists is not opened here, since closing it would drop the locks that SQLite holds on it.
    let mut options = std::fs::File::options();
    options.write(true).create_new(true);
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    match options.open(path) {
        Err(error) if error.kind() != std::io::ErrorKind::AlreadyExists => Err(error),
        _ => Ok(()),
    }
}

fn connect(path: &Path, application_id: i32, migrations: &[&str]) -> rusqlite::Result<Result<Connection, Error>> {
    let mut connection = Connection::open(path)?;
    connection.busy_timeout(BUSY_TIMEOUT)?;
    connection.set_prepared_statement_cache_capacity(64);
    let version_of = |connection: &Connection| {
        let query = "SELECT application_id, user_version, (SELECT count(*) FROM sqlite_schema)
                     FROM pragma_application_id, pragma_user_version";
        let (id, version, tables): (i32, u32, u32) = connection.query_row(query, [], |row| row.try_into())?;
        Ok::<_, rusqlite::Error>(match version as usize {
            _ if id != application_id && tables > 0 => Err(Error::Foreign(path.to_owned())),
            version if version > migrations.len() => Err(Error::Newer(path.to_owned())),
            version => Ok(version),
        })
    };
    let version = match version_of(&connection)? {
        Ok(version) => version,
        Err(refusal) => return Ok(Err(refusal)),
    };
    use_write_ahead_log(&connection)?;
    connection.execute_batch("PRAGMA synchronous = FULL; PRAGMA fullfsync = ON; PRAGMA foreign_keys = ON")?;
    if version < migrations.len() {
        let transaction = connection.transaction_with_behavior(TransactionBehavior::Immediate)?;
        // Another process may have migrated it meanwhile.
        match version_of(&transaction)? {
            Ok(version) => migrations[version..].iter().try_for_each(|sql| transaction.execute_batch(sql))?,
            Err(refusal) => return Ok(Err(refusal)),
        }
        transaction.pragma_update(None, "application_id", application_id)?;
        transaction.pragma_update(None, "user_version", migrations.len() as u32)?;
        transaction.commit()?;
    }
    Ok(Ok(connection))
}

/// SQLite does not wait for the lock that this needs, which matters when two processes open a new store together.
fn use_write_ahead_log(connection: &Connection) -> rusqlite::Result<()> {
    let started = Instant::now();
    loop {
        match connection.pragma_update(None, "journal_mode", "WAL") {
            Err(error)
                if error.sqlite_error_code() == Some(ErrorCode::DatabaseBusy) && started.elapsed() < BUSY_TIMEOUT =>
            {
                std::thread::sleep(Duration::from_millis(10));
            }
            outcome => return outcome,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const FIRST: &str = "CREATE TABLE stems (tag TEXT)";
    const SECOND: &str = "ALTER TABLE stems ADD COLUMN dbh_cm REAL";

    #[test]
    fn an_older_store_is_migrated_whole_and_a_newer_one_refused() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("new/store.sqlite");
        open(&path, 7, &[FIRST]).unwrap().execute("INSERT INTO stems VALUES ('007')", []).unwrap();
        let store = open(&path, 7, &[FIRST, SECOND]).unwrap();
        let stem: (String, Option<f64>) = store.query_row("SELECT * FROM stems", [], |row| row.try_into()).unwrap();
        assert_eq!(stem, ("007".to_owned(), None));
        assert!(matches!(open(&path, 7, &[FIRST]), Err(Error::Newer(_))));
    }

    #[test]
    fn another_sort_of_file_is_refused() {
        let folder = tempfile::tempdir().unwrap();
        let (store, text) = (folder.path().join("store"), folder.path().join("text"));
        open(&store, 7, &[FIRST]).unwrap();
        std::fs::write(&text, "plot,campaign,tag\n".repeat(50)).unwrap();
        assert!(matches!(open(&store, 8, &[FIRST]), Err(Error::Foreign(_))));
        assert!(matches!(open(&text, 7, &[FIRST]), Err(Error::Foreign(_))));
    }

    #[test]
    fn a_new_store_can_be_opened_by_many_at_once() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("store");
        std::thread::scope(|scope| {
            for _ in 0..8 {
                scope
                    .spawn(|| open(&path, 7, &[FIRST]).unwrap().execute("INSERT INTO stems VALUES ('1')", []).unwrap());
            }
        });
        let count = open(&path, 7, &[FIRST]).unwrap().query_row("SELECT count(*) FROM stems", [], |row| row.get(0));
        assert_eq!(count, Ok(8));
    }
}
