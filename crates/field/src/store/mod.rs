//! A device's store: its log, the records that the log merges into, the project's set-up, and drafts.

mod backup;
mod briefing;
mod carrying;
mod disk;
mod erasure;
mod error;
mod import;
mod interviews;
mod maps;
mod partial_setup;
mod photos;
mod read;
mod replica;
mod review;
mod sent_back;
mod status;
mod team_key;
mod tiles;
mod write;

pub use carrying::RELAY_PORT;
pub use error::Error;
pub use maps::Map;
pub use photos::Photo;
pub(crate) use photos::check_picture;
pub use read::Record;
pub(crate) use read::table_of;
pub use status::{Backup, Status};
pub use write::Writer;

use chrono::{DateTime, FixedOffset, Local, TimeDelta};
use rusqlite::{Connection, OptionalExtension, TransactionBehavior};
use standbook_sync::{Briefing, Key, Membership, Setup, random};
use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::sync::Arc;

const APPLICATION_ID: i32 = i32::from_be_bytes(*b"SbDv");
const MIGRATIONS: &[&str] = &[include_str!("1.sql"), include_str!("2.sql"), include_str!("3.sql")];

/// One connection to a device's store. The app and a daemon each open their own, in one process or in two.
///
/// It is a [`Replica`](standbook_sync::Replica), so `standbook_sync` joins and syncs it.
#[derive(Debug)]
pub struct Device {
    connection: Connection,
    folder: PathBuf,
    key: Key,
    clock_shift: TimeDelta,
    /// The unpacked set-up, with its digest.
    setup: RefCell<Option<(String, Arc<Setup>)>>,
    /// The briefing, with its digest.
    briefing: RefCell<Option<(String, Arc<Briefing>)>>,
}

impl Device {
    /// The store's file in a device's folder.
    pub const FILE: &'static str = "device.sqlite";

    /// Opens the store in a folder. A new one is made, with a new key, if there is none.
    pub fn open(folder: &Path) -> Result<Self, Error> {
        let connection = standbook_sqlite::open(&folder.join(Self::FILE), APPLICATION_ID, MIGRATIONS)?;
        // So that a key under an earlier passcode does not stay behind in its page.
        connection.pragma_update(None, "secure_delete", "FAST")?;
        let secret = || connection.query_row("SELECT secret FROM device", [], |row| row.get::<_, [u8; 32]>(0));
        if secret().optional()?.is_none() {
            let insert = "INSERT INTO device (secret) SELECT ?1 WHERE NOT EXISTS (SELECT * FROM device)";
            connection.execute(insert, [random::<32>()?])?;
        }
        let key = Key::from_secret(&secret()?);
        Ok(Device {
            connection,
            folder: folder.to_owned(),
            key,
            clock_shift: TimeDelta::zero(),
            setup: RefCell::default(),
            briefing: RefCell::default(),
        })
    }

    /// The set-up that central last handed down. It is the same `Arc` until a new one or the coordinator's corrections
    /// arrive, so that what is worked out from it is then worked out again.
    pub fn setup(&self) -> Result<Arc<Setup>, Error> {
        let query = "SELECT concat(digest, (SELECT corrections FROM briefing)) FROM setup";
        let digest = self.connection.prepare_cached(query)?.query_row([], |row| row.get(0)).optional()?;
        let digest: String = digest.ok_or(Error::NotJoined)?;
        if let Some((_, setup)) = self.setup.borrow().as_ref().filter(|(cached, _)| *cached == digest) {
            return Ok(setup.clone());
        }
        let packed: Vec<u8> = self.connection.query_row("SELECT packed FROM setup", [], |row| row.get(0))?;
        let setup = Arc::new(Setup::unpack(&packed)?);
        self.setup.replace(Some((digest, setup.clone())));
        Ok(setup)
    }

    /// Makes some writes as one. When it returns `Ok` they are all on the disk; otherwise none was made.
    pub fn write<T, E: From<Error>>(&mut self, work: impl FnOnce(&mut Writer<'_>) -> Result<T, E>) -> Result<T, E> {
        let transaction = rusqlite::Transaction::new_unchecked(&self.connection, TransactionBehavior::Immediate);
        let transaction = transaction.map_err(Error::from)?;
        let mut writer = Writer::new(self);
        let outcome = work(&mut writer)?;
        writer.check_unbroken()?;
        transaction.commit().map_err(Error::from)?;
        Ok(outcome)
    }

    /// A text that [`Writer::set_draft`] kept.
    pub fn draft(&self, name: &str) -> Result<Option<String>, Error> {
        let mut query = self.connection.prepare_cached("SELECT text FROM drafts WHERE name = ?1")?;
        Ok(query.query_row([name], |row| row.get(0)).optional()?)
    }

    /// Says whether the link is paid for by the byte. While it is, records are synced, and photos and maps wait.
    pub fn set_metered(&mut self, metered: bool) -> Result<(), Error> {
        self.connection.execute("UPDATE device SET metered = ?1", [metered])?;
        Ok(())
    }

    /// Has this connection read the system's clock as some seconds later, to rehearse a wrong one.
    pub fn shift_clock(&mut self, seconds: i32) {
        self.clock_shift = TimeDelta::seconds(seconds.into());
    }

    fn now(&self) -> DateTime<FixedOffset> {
        Local::now().fixed_offset() + self.clock_shift
    }

    fn setup_digest(&self) -> Result<Option<String>, Error> {
        Ok(self.connection.prepare_cached("SELECT digest FROM setup")?.query_row([], |row| row.get(0)).optional()?)
    }

    fn joined(&self) -> Result<Option<Membership>, Error> {
        let mut query = self.connection.prepare_cached("SELECT membership FROM device")?;
        let json: Option<String> = query.query_row([], |row| row.get(0))?;
        Ok(json.map(|json| serde_json::from_str(&json)).transpose()?)
    }
}
