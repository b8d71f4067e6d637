//! Following the coordinator's erasures. It needs no key, so a locked tablet does it too.

use super::{Device, Error, Writer, photos};
use standbook_records::changes::{FileHash, Ledger};
use standbook_sync::lock::{Confidential, Person};
use std::io::ErrorKind;
use std::path::Path;

const NEWLY_ERASED: &str = "SELECT named_by, code FROM erased WHERE NOT is_scrubbed";
/// The records of those who have just been erased, removed ones too, with all that belongs to them.
const THEIRS: &str = "WITH RECURSIVE theirs (id) AS (
    SELECT id FROM erased CROSS JOIN records WHERE NOT is_scrubbed AND own_values ->> named_by = code
    UNION SELECT records.id FROM records JOIN theirs ON parent = theirs.id)";

impl Writer<'_> {
    /// Takes the roster in the place of the last one, and notes who is erased. A central that was restored from a
    /// backup may know of fewer erasures than before, and the device then forgets them too.
    pub(super) fn take_confidential(&self, confidential: &Confidential) -> Result<(), Error> {
        self.connection.execute("DELETE FROM roster", [])?;
        if let Some(roster) = confidential.roster() {
            self.connection.execute("INSERT INTO roster VALUES (?1)", [roster])?;
        }
        let erased: Vec<_> = confidential.erased.iter().map(|person| person.named_by()).collect();
        let lapsed = "DELETE FROM erased WHERE is_scrubbed
                      AND (named_by, code) NOT IN (SELECT value ->> 0, value ->> 1 FROM json_each(?1))";
        self.connection.execute(lapsed, [serde_json::to_string(&erased)?])?;
        let mut insert = self.connection.prepare_cached("INSERT OR IGNORE INTO erased VALUES (?1, ?2, 0)")?;
        erased.into_iter().try_for_each(|person| insert.execute(person).map(drop))?;
        Ok(())
    }
}

impl Device {
    pub(crate) fn is_erased(&self, person: &Person) -> Result<bool, Error> {
        let mut query = self.connection.prepare_cached("SELECT 1 FROM erased WHERE named_by = ?1 AND code = ?2")?;
        Ok(query.exists(person.named_by())?)
    }

    /// Rewrites the store's files, so that no free page or log keeps what was deleted.
    pub(crate) fn scrub(&self) -> Result<(), Error> {
        Ok(standbook_sqlite::scrub(&self.connection)?)
    }

    /// Deletes what the device holds of those who have just been erased. Cut short, it starts again at the next sync.
    pub(super) fn follow_erasures(&mut self) -> Result<(), Error> {
        if !self.connection.prepare_cached("SELECT 1 FROM erased WHERE NOT is_scrubbed")?.exists([])? {
            return Ok(());
        }
        let followed = self.write(|writer| {
            let connection = &writer.connection;
            connection.execute_batch(&format!(
                "{THEIRS} DELETE FROM sealed WHERE number IN
                     (SELECT number FROM log WHERE record IN (SELECT created FROM records WHERE id IN theirs));
                 {THEIRS} INSERT OR IGNORE INTO erased_photos
                     SELECT unhex(own_values ->> 'hash') FROM records WHERE kind = '{}' AND id IN theirs;
                 DELETE FROM interviews WHERE ('household', household) IN ({NEWLY_ERASED})
                     OR ('response', response) IN ({NEWLY_ERASED});",
                Ledger::PHOTOS
            ))?;
            let mut query = connection.prepare(NEWLY_ERASED)?;
            let people = query.query_map([], |row| <(String, String)>::try_from(row))?;
            Ok::<_, Error>(people.collect::<Result<Vec<_>, _>>()?)
        })?;
        self.delete_erased_photos(&self.folder)?;
        self.scrub()?;
        self.write(|writer| {
            let scrubbed = "UPDATE erased SET is_scrubbed = 1 WHERE named_by = ?1 AND code = ?2";
            followed.into_iter().try_for_each(|person| writer.connection.execute(scrubbed, person).map(drop))?;
            writer.connection.execute("UPDATE device SET backed_up = 0", []).map_err(Error::from)
        })?;
        let _noted_in_the_status = self.back_up();
        Ok(())
    }

    /// Deletes the files of erased photos from the device's folder or from its backup.
    pub(super) fn delete_erased_photos(&self, folder: &Path) -> Result<(), Error> {
        let mut query = self.connection.prepare_cached("SELECT hash FROM erased_photos")?;
        for hash in query.query_map([], |row| row.get(0).map(FileHash))? {
            match std::fs::remove_file(folder.join(photos::FOLDER).join(hash?.to_string())) {
                Err(error) if error.kind() != ErrorKind::NotFound => return Err(error.into()),
                _ => {}
            }
        }
        Ok(())
    }
}
