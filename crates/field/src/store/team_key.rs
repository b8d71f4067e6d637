//! The team's key. Only reading needs it, so the daemon syncs while it is locked away.

use super::write::Intent;
use super::{Device, Error};
use rusqlite::OptionalExtension;
use standbook_records::changes::{Action, Edits, RecordId};
use standbook_sync::lock::{self, Confidential, Roster};
use standbook_sync::personal::PersonalKey;

/// The team's key as it is stored.
pub(crate) struct LockedKey {
    pub(super) recipient: String,
    pub(crate) by_passcode: Vec<u8>,
    pub(crate) by_recovery_code: Vec<u8>,
    /// The record that tells central of the recovery code.
    pub(crate) record: RecordId,
}

impl Device {
    pub(crate) fn locked_key(&self) -> Result<Option<LockedKey>, Error> {
        let mut query =
            self.connection.prepare_cached("SELECT recipient, by_passcode, by_recovery_code, record FROM team_key")?;
        let key = query.query_row([], |row| {
            let (recipient, by_passcode, by_recovery_code, record) = row.try_into()?;
            Ok(LockedKey { recipient, by_passcode, by_recovery_code, record: RecordId(record) })
        });
        Ok(key.optional()?)
    }

    /// Locks a key under a passcode and under a new recovery code, which goes into the log for central alone to read.
    pub(crate) fn lock_anew(&mut self, key: &PersonalKey, passcode: &str) -> Result<(), Error> {
        let (recipient, code) = (key.recipient(), lock::new_recovery_code()?);
        let (by_passcode, by_recovery_code) = (key.lock(passcode)?, key.lock(&lock::plain_recovery_code(&code))?);
        let edits: Edits = [("recipient", &recipient), ("recovery_code", &code)]
            .map(|(column, text)| (column.to_owned(), Some(text.as_str().into())))
            .into();
        self.write(|writer| {
            if writer.locked_key()?.is_some_and(|earlier| earlier.recipient != recipient) {
                return Err(Error::Storage("another window has just set a passcode".to_owned()));
            }
            let record = writer.append(Intent::new(Action::Create, &lock::kind(), &edits))?;
            // With the review out of date, the next sync asks for the roster that central can now encrypt.
            writer.connection.execute_batch("DELETE FROM team_key; UPDATE review SET edits = ''")?;
            let row = (&recipient, &by_passcode, &by_recovery_code, record.0);
            Ok(writer.connection.execute("INSERT INTO team_key VALUES (?1, ?2, ?3, ?4)", row).map(drop)?)
        })?;
        self.forget_earlier_passcodes()
    }

    /// Locks the key under another passcode. The recovery code stays.
    pub(crate) fn change_passcode(&mut self, key: &PersonalKey, passcode: &str) -> Result<(), Error> {
        self.connection.execute("UPDATE team_key SET by_passcode = ?1", [key.lock(passcode)?])?;
        self.forget_earlier_passcodes()
    }

    /// The write-ahead log and the backup would still open to them.
    fn forget_earlier_passcodes(&self) -> Result<(), Error> {
        self.connection.execute("UPDATE device SET backed_up = 0", [])?;
        let _done_at_the_next_checkpoint = self.connection.execute_batch("PRAGMA wal_checkpoint(TRUNCATE)");
        Ok(())
    }

    /// The names and positions of the team's households, or `None` if central encrypted them to another key.
    pub(crate) fn roster(&self, key: &PersonalKey) -> Result<Option<Roster>, Error> {
        let query = "SELECT encrypted FROM roster";
        let encrypted: Option<Vec<u8>> = self.connection.query_row(query, [], |row| row.get(0)).optional()?;
        Ok(encrypted.map_or_else(|| Some(Roster::default()), |it| Confidential::decrypt_roster(key, &it).ok()))
    }
}
