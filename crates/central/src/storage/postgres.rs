//! A store in PostgreSQL, which several servers may share.

use super::connection::{Engine, VisitRow, first};
use super::{DatabaseUrl, Row, count};
use crate::Error;
use futures_util::TryStreamExt;
use rusqlite::types::{ToSqlOutput, Value, ValueRef};
use std::time::Duration;
use tokio::runtime::Runtime;
use tokio_postgres::types::{ToSql, Type};
use tokio_postgres::{Client, NoTls};

const CONNECT_TIMEOUT: Duration = Duration::from_secs(20);
/// As long as SQLite waits for another's write.
const ANSWER_TIMEOUT: Duration = Duration::from_secs(120);

/// A server that hangs within a write must not hold up the others for long, and a commit must be on the disk whatever
/// the database's default is.
const SESSION: &str = "SET idle_in_transaction_session_timeout = '30s';
    SELECT set_config('synchronous_commit', 'on', false) WHERE current_setting('synchronous_commit') = 'off'";
/// Writes and migrations take turns. Each statement then sees all that the writers before it committed.
const BEGIN_WRITING: &str = "BEGIN ISOLATION LEVEL READ COMMITTED;
    SELECT pg_advisory_xact_lock(hashtext('standbook'), hashtext(current_schema()))";

pub(super) struct Postgres {
    client: Client,
    /// Runs only on the calling thread, during a call. It is `None` while being dropped.
    runtime: Option<Runtime>,
    url: DatabaseUrl,
    known_version: usize,
}

impl Postgres {
    /// Connects, and applies the migrations that the database has not had.
    pub(super) fn connect(url: &DatabaseUrl, migrations: &[&str]) -> Result<Self, Error> {
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build();
        let runtime = runtime.map_err(|error| url.unusable(error))?;
        let (config, tls) = (url.config(), url.tls()?);
        let client = wait(&runtime, url, CONNECT_TIMEOUT, async {
            match tls {
                Some(tls) => config.connect(tls).await.map(|(client, link)| (client, tokio::spawn(link))),
                None => config.connect(NoTls).await.map(|(client, link)| (client, tokio::spawn(link))),
            }
        });
        let postgres =
            Postgres { client: client?.0, runtime: Some(runtime), url: url.clone(), known_version: migrations.len() };
        postgres.batch(SESSION)?;
        if postgres.version_if_made()? < migrations.len() {
            postgres.migrate(migrations)?;
        }
        Ok(postgres)
    }

    fn migrate(&self, migrations: &[&str]) -> Result<(), Error> {
        self.batch(BEGIN_WRITING)?;
        // Another server may have migrated it meanwhile.
        let version = self.version_if_made()?;
        if version == 0 {
            self.batch("CREATE TABLE standbook (version BIGINT NOT NULL); INSERT INTO standbook VALUES (0)")?;
        }
        migrations[version..].iter().try_for_each(|migration| self.batch(&translate(migration)))?;
        self.batch(&format!("UPDATE standbook SET version = {}", migrations.len()))?;
        self.commit()
    }

    fn version_if_made(&self) -> Result<usize, Error> {
        let query = "SELECT count(*) FILTER (WHERE tablename = 'standbook'), count(*)
                     FROM pg_tables WHERE schemaname = current_schema()";
        match first(self, query, (), |row| <(i64, i64)>::try_from(row))? {
            Some((1, _)) => self.version(),
            Some((_, 0)) => Ok(0),
            _ => Err(self.url.refused("holds the tables of another program. Give Standbook a database of its own")),
        }
    }

    fn version(&self) -> Result<usize, Error> {
        let version = first(self, "SELECT version FROM standbook", (), count)?.unwrap_or(0) as usize;
        if version > self.known_version {
            let why = "was written by a newer Standbook. Install the newest release; the store is untouched";
            return Err(self.url.refused(why));
        }
        Ok(version)
    }

    fn wait<T>(&self, work: impl Future<Output = Result<T, tokio_postgres::Error>>) -> Result<T, Error> {
        wait(self.runtime.as_ref().expect("it is there until dropped"), &self.url, ANSWER_TIMEOUT, work)
    }

    fn batch(&self, statements: &str) -> Result<(), Error> {
        self.wait(self.client.batch_execute(statements))
    }
}

fn wait<T>(
    runtime: &Runtime,
    url: &DatabaseUrl,
    longest: Duration,
    work: impl Future<Output = Result<T, tokio_postgres::Error>>,
) -> Result<T, Error> {
    let outcome = runtime.block_on(async { tokio::time::timeout(longest, work).await });
    let outcome = outcome.map_err(|_| url.unusable(format!("no answer came in {} s", longest.as_secs())))?;
    outcome.map_err(|error| match (error.as_db_error(), std::error::Error::source(&error)) {
        // Its details may quote a row, and these messages are logged.
        (Some(refusal), _) => url.unusable(refusal.message()),
        (None, Some(cause)) => url.unusable(format!("{error}: {cause}")),
        (None, None) => url.unusable(&error),
    })
}

impl Drop for Postgres {
    /// Dropping a runtime in the usual way panics on a server's async threads, which is where the last of central goes.
    fn drop(&mut self) {
        if let Some(runtime) = self.runtime.take() {
            runtime.shutdown_background();
        }
    }
}

impl Engine for Postgres {
    fn run(&self, statement: &str, parameters: &[&dyn rusqlite::ToSql], visit: VisitRow<'_>) -> Result<usize, Error> {
        let values = parameters.iter().map(|it| it.to_sql()).collect::<Result<Vec<_>, _>>()?;
        let typed = values.iter().map(typed).collect::<Result<Vec<_>, _>>()?;
        // With the types given there is nothing to prepare, so a statement is one round trip.
        let rows = self.wait(self.client.query_typed_raw(&statement.replace('?', "$"), typed))?;
        let mut rows = std::pin::pin!(rows);
        while let Some(row) = self.wait(rows.try_next())? {
            let values = (0..row.len()).map(|index| value(&row, index)).collect::<Result<_, _>>();
            visit(Row(values.map_err(|error| self.url.unusable(error))?))?;
        }
        Ok(rows.rows_affected().unwrap_or(0) as usize)
    }

    fn begin_reading(&self) -> Result<(), Error> {
        self.batch(
            "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; SET LOCAL idle_in_transaction_session_timeout = 0",
        )?;
        self.check()
    }

    fn begin_writing(&self) -> Result<(), Error> {
        self.batch(BEGIN_WRITING)?;
        self.check()
    }

    fn commit(&self) -> Result<(), Error> {
        // After a failed statement a bare COMMIT undoes everything, and reports no error.
        self.batch("SELECT 1; COMMIT")
    }

    fn check(&self) -> Result<(), Error> {
        self.version().map(drop)
    }

    fn scrub(&self) -> Result<(), Error> {
        self.batch("VACUUM FULL sealed, quarantined_sealed, chunks")
    }

    fn has_moved(&self) -> bool {
        false
    }

    fn incarnation(&self) -> Result<String, Error> {
        let query = "SELECT concat(pg_postmaster_start_time(), ' ', 'standbook'::regclass::oid)";
        Ok(first(self, query, (), |row| row.get(0))?.unwrap_or_default())
    }
}

fn typed<'a>(value: &'a ToSqlOutput<'_>) -> Result<(Box<dyn ToSql + Sync + 'a>, Type), Error> {
    let unusable = || Error::Storage("a value cannot be sent to the database".to_owned());
    let value = match value {
        ToSqlOutput::Borrowed(value) => *value,
        ToSqlOutput::Owned(value) => value.into(),
        _ => return Err(unusable()),
    };
    Ok(match value {
        ValueRef::Null => (Box::new(None::<&str>), Type::UNKNOWN),
        ValueRef::Integer(number) => (Box::new(number), Type::INT8),
        ValueRef::Real(number) => (Box::new(number), Type::FLOAT8),
        ValueRef::Text(text) => (Box::new(str::from_utf8(text).map_err(|_| unusable())?), Type::TEXT),
        ValueRef::Blob(bytes) => (Box::new(bytes), Type::BYTEA),
    })
}

fn value(row: &tokio_postgres::Row, index: usize) -> Result<Value, tokio_postgres::Error> {
    Ok(match *row.columns()[index].type_() {
        Type::BOOL => row.try_get::<_, Option<bool>>(index)?.into(),
        Type::INT4 => row.try_get::<_, Option<i32>>(index)?.into(),
        Type::INT8 => row.try_get::<_, Option<i64>>(index)?.into(),
        Type::FLOAT8 => row.try_get::<_, Option<f64>>(index)?.into(),
        Type::BYTEA => row.try_get::<_, Option<Vec<u8>>>(index)?.into(),
        _ => row.try_get::<_, Option<String>>(index)?.into(),
    })
}

/// A migration in PostgreSQL's words. Texts sort by their bytes, as they do in SQLite.
fn translate(migration: &str) -> String {
    let words = [
        (" STRICT, WITHOUT ROWID;", ";"),
        (" STRICT;", ";"),
        (" BLOB", " BYTEA"),
        (" INTEGER", " BIGINT"),
        (" REAL", " DOUBLE PRECISION"),
        (" TEXT", " TEXT COLLATE \"C\""),
    ];
    words.iter().fold(migration.to_owned(), |sql, (sqlite, postgres)| sql.replace(sqlite, postgres))
}
