//! The store as sync sees it.

use super::{Device, Error};
use chrono::{SecondsFormat, Utc};
use rusqlite::{OptionalExtension, Params, TransactionBehavior};
use standbook_records::changes::{FileHash, Link, Seal};
use standbook_sync::personal::Sealed;
use standbook_sync::{Batch, Error as SyncError, Files, Key, MapFile, Membership, Progress, Replica, Setup};

impl Device {
    /// The number of the last change.
    pub(crate) fn recorded(&self) -> Result<u64, Error> {
        self.number("SELECT coalesce(max(number), 0) FROM log")
    }

    pub(super) fn link_at(&self, number: u64) -> Result<Link, Error> {
        if number == 0 {
            return Ok(Link::start(self.joined()?.ok_or(Error::NotJoined)?.project, self.key.author()));
        }
        let mut query = self.connection.prepare_cached("SELECT hash FROM log WHERE number = ?1")?;
        Ok(Link { number, hash: query.query_row([number as i64], |row| row.get(0))? })
    }

    fn number(&self, query: &str) -> Result<u64, Error> {
        Ok(self.connection.prepare_cached(query)?.query_row([], |row| row.get::<_, i64>(0))? as u64)
    }

    pub(super) fn update(&self, statement: &str, parameters: impl Params) -> Result<(), SyncError> {
        self.connection.execute(statement, parameters).map_err(Error::from)?;
        Ok(())
    }

    fn read_batch(&self, after: u64, most_changes: usize, enough_bytes: usize) -> Result<Batch, Error> {
        let mut query = self.connection.prepare_cached(
            "SELECT change, seal, encrypted FROM log LEFT JOIN sealed USING (number)
             WHERE number > ?1 ORDER BY number LIMIT ?2",
        )?;
        let mut rows = query.query([after as i64, most_changes as i64])?;
        let (mut batch, mut bytes) = (Batch::default(), 0);
        while bytes < enough_bytes
            && let Some(row) = rows.next()?
        {
            let (change, seal, encrypted): (Vec<u8>, Option<[u8; 32]>, Option<Vec<u8>>) = row.try_into()?;
            bytes += change.len() + encrypted.as_ref().map_or(0, Vec::len);
            batch.changes.push(change);
            batch.sealed.extend(seal.zip(encrypted).map(|(seal, encrypted)| Sealed { seal: Seal(seal), encrypted }));
        }
        Ok(batch)
    }

    fn store_outcome(&mut self, confirmed: u64, setup: Option<&[u8]>) -> Result<(), Error> {
        let transaction = self.connection.transaction_with_behavior(TransactionBehavior::Immediate)?;
        if let Some(packed) = setup {
            transaction.execute("DELETE FROM setup", [])?;
            transaction.execute("INSERT INTO setup VALUES (?1, ?2)", (Setup::digest(packed), packed))?;
        }
        let now = Utc::now().to_rfc3339_opts(SecondsFormat::Secs, true);
        transaction
            .execute("UPDATE device SET setup_covers = ?1, last_sync = ?2, problem = NULL", (confirmed as i64, now))?;
        transaction.commit()?;
        if setup.is_some() {
            self.drop_partial_setup();
        }
        Ok(())
    }
}

impl Replica for Device {
    fn key(&self) -> &Key {
        &self.key
    }

    fn membership(&self) -> Result<Option<Membership>, SyncError> {
        Ok(self.joined()?)
    }

    fn enrol(&mut self, membership: &Membership) -> Result<(), SyncError> {
        self.update("UPDATE device SET membership = ?1", [serde_json::to_string(membership).map_err(Error::from)?])
    }

    fn progress(&self) -> Result<Progress, SyncError> {
        let mut progress = Progress::default();
        progress.confirmed = self.number("SELECT confirmed FROM device")?;
        progress.recorded = self.recorded()?;
        progress.setup = self.setup_digest()?;
        progress.heard_us = self.number("SELECT heard_us FROM device")? as i64;
        progress.last_parcel = self.number("SELECT coalesce(max(number), 0) FROM parcels")?;
        let mut review = self.connection.prepare_cached("SELECT digest, edits FROM review").map_err(Error::from)?;
        let review = review.query_row([], |row| row.try_into()).optional().map_err(Error::from)?;
        (progress.review, progress.edits) = review.unwrap_or_default();
        Ok(progress)
    }

    fn link(&self, number: u64) -> Result<Link, SyncError> {
        Ok(self.link_at(number)?)
    }

    fn batch(&self, after: u64, most_changes: usize, enough_bytes: usize) -> Result<Batch, SyncError> {
        Ok(self.read_batch(after, most_changes, enough_bytes)?)
    }

    fn confirm(&mut self, number: u64) -> Result<(), SyncError> {
        // If central has lost changes, those who carried them may have let go of them.
        self.update("UPDATE device SET confirmed = ?1, handed_on = iif(?1 < confirmed, 0, handed_on)", [number as i64])
    }

    fn finish(&mut self, confirmed: u64, setup: Option<&[u8]>) -> Result<(), SyncError> {
        self.store_outcome(confirmed, setup)?;
        Ok(self.follow_erasures()?)
    }

    fn note_time(&mut self, central_us: i64, is_now: bool) -> Result<(), SyncError> {
        let ahead_s = is_now.then(|| self.now().timestamp() - central_us / 1_000_000);
        self.update(
            "UPDATE device SET heard_us = ?1, clock_ahead_s = coalesce(?2, clock_ahead_s)",
            (central_us, ahead_s),
        )
    }

    fn take_review(&mut self, packed: &[u8]) -> Result<(), SyncError> {
        Ok(self.store_review(packed)?)
    }

    fn keep_backup(&mut self) {
        let _noted_in_the_status = self.back_up();
    }

    fn note_failure(&mut self, error: &SyncError) -> Result<(), SyncError> {
        let json = serde_json::to_string(error).map_err(Error::from)?;
        self.update("UPDATE device SET problem = ?1 WHERE problem IS NOT ?1", [json])
    }
}

impl Files for Device {
    fn is_metered(&self) -> Result<bool, SyncError> {
        Ok(self.number("SELECT metered FROM device")? != 0)
    }

    fn part_of_setup(&self, digest: &str) -> Vec<u8> {
        self.partial_setup(digest)
    }

    fn add_to_setup(&mut self, digest: &str, start: u64, bytes: &[u8]) -> Result<(), SyncError> {
        Ok(self.write_setup_chunk(digest, start, bytes)?)
    }

    fn photos_at_central(&self) -> Result<Vec<FileHash>, SyncError> {
        let list = || -> Result<_, Error> {
            let mut query = self.connection.prepare_cached("SELECT hash FROM photos_at_central ORDER BY hash")?;
            Ok(query.query_map([], |row| row.get(0).map(FileHash))?.collect::<Result<_, _>>()?)
        };
        Ok(list()?)
    }

    fn set_photos_at_central(&mut self, photos: &[FileHash]) -> Result<(), SyncError> {
        self.write(|writer| {
            writer.update("DELETE FROM photos_at_central", [])?;
            photos.iter().try_for_each(|photo| writer.update(CONFIRM_PHOTO, [photo.0]))
        })
    }

    fn confirm_photo(&mut self, photo: FileHash) -> Result<(), SyncError> {
        self.update(CONFIRM_PHOTO, [photo.0])
    }

    fn waiting_photos(&self) -> Result<Vec<FileHash>, SyncError> {
        Ok(self.waiting_photo_files()?)
    }

    fn photo_file(&self, photo: FileHash) -> Result<Vec<u8>, SyncError> {
        Ok(self.read_photo_file(photo)?)
    }

    fn missing_maps(&self) -> Result<Vec<(MapFile, u64)>, SyncError> {
        Ok(self.partial_maps()?)
    }

    fn add_to_map(&mut self, map: &MapFile, start: u64, bytes: &[u8]) -> Result<(), SyncError> {
        Ok(self.write_map_chunk(map, start, bytes)?)
    }

    fn close_map(&mut self, map: &MapFile) -> Result<(), SyncError> {
        Ok(self.verify_map(map)?)
    }
}

const CONFIRM_PHOTO: &str = "INSERT OR IGNORE INTO photos_at_central VALUES (?1)";
