//! The coordinator's corrections to this device's records, and the clashes that they are in.

use super::{Device, Error};
use rusqlite::OptionalExtension;
use standbook_records::changes::{Change, ChangeId, RecordId};
use standbook_sync::{Raised, Review, Setup};
use std::collections::BTreeSet;

impl Device {
    /// Replaces the corrections as a whole, since a central that was restored may have fewer than before.
    pub(super) fn store_review(&mut self, packed: &[u8]) -> Result<(), Error> {
        let review = Review::unpack(packed)?;
        self.write(|writer| {
            let connection = &writer.connection;
            let mut earlier = connection.prepare_cached("DELETE FROM corrections RETURNING record")?;
            let mut records: BTreeSet<_> =
                earlier.query_map([], |row| row.get(0).map(RecordId))?.collect::<Result<_, _>>()?;
            drop(earlier);
            for (id, bytes) in review.corrections()? {
                // What a later release has written is passed over here, and is still at central.
                let Ok(record) = Change::decode(&bytes).map(|change| change.record(id)) else { continue };
                let insert = "INSERT OR IGNORE INTO corrections VALUES (?1, ?2, ?3)";
                connection.prepare_cached(insert)?.execute((record.0, id.0, &bytes))?;
                records.insert(record);
            }
            connection.execute("DELETE FROM review", [])?;
            let row = (Setup::digest(packed), &review.edits, review.forked, serde_json::to_string(&review.raised)?);
            connection.execute("INSERT INTO review VALUES (?1, ?2, ?3, ?4)", row)?;
            writer.store_briefing(&review)?;
            writer.keep_sent_back(&review.sent_back)?;
            writer.take_confidential(&review.confidential)?;
            records.into_iter().try_for_each(|record| writer.merge_again(record))
        })?;
        self.follow_erasures()
    }

    /// The changes to a record that central has handed down, but for those in the log.
    pub(super) fn corrections_to(&self, record: RecordId, own: &[ChangeId]) -> Result<Vec<(ChangeId, Vec<u8>)>, Error> {
        let mut query = self.connection.prepare_cached("SELECT id, change FROM corrections WHERE record = ?1")?;
        let changes = query.query_map([record.0], |row| Ok((ChangeId(row.get(0)?), row.get(1)?)))?;
        let mut changes = changes.collect::<Result<Vec<_>, _>>()?;
        changes.retain(|(id, _)| !own.contains(id));
        Ok(changes)
    }

    /// Whether the log has forked, and the clashes, as central last told.
    pub(super) fn reviewed(&self) -> Result<(bool, Vec<Raised>), Error> {
        let mut query = self.connection.prepare_cached("SELECT forked, raised FROM review")?;
        let row: Option<(bool, String)> = query.query_row([], |row| row.try_into()).optional()?;
        row.map_or(Ok((false, Vec::new())), |(forked, raised)| Ok((forked, serde_json::from_str(&raised)?)))
    }
}
