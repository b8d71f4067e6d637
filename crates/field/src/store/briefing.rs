//! What central has told this crew of others' work.

use super::{Device, Error};
use rusqlite::OptionalExtension;
use standbook_sync::{Briefing, Review, Setup};
use std::sync::Arc;

impl Device {
    /// What the crew's assignments need from the rest of the project; empty until central has sent one. It is the same
    /// `Arc` until another arrives.
    pub fn briefing(&self) -> Result<Arc<Briefing>, Error> {
        let mut query = self.connection.prepare_cached("SELECT digest FROM briefing")?;
        let digest: String = query.query_row([], |row| row.get(0)).optional()?.unwrap_or_default();
        if let Some((_, briefing)) = self.briefing.borrow().as_ref().filter(|(cached, _)| *cached == digest) {
            return Ok(briefing.clone());
        }
        let json: Option<String> =
            self.connection.query_row("SELECT json FROM briefing", [], |row| row.get(0)).optional()?;
        let briefing: Arc<Briefing> =
            Arc::new(json.map(|json| serde_json::from_str(&json)).transpose()?.unwrap_or_default());
        self.briefing.replace(Some((digest, briefing.clone())));
        Ok(briefing)
    }

    /// Part of the transaction that stores the review.
    pub(super) fn store_briefing(&self, review: &Review) -> Result<(), Error> {
        let corrections: Vec<u8> = review.corrections()?.iter().flat_map(|(id, _)| id.0).collect();
        let json = serde_json::to_string(&review.briefing)?;
        self.connection.execute("DELETE FROM briefing", [])?;
        let row = (Setup::digest(&corrections), Setup::digest(json.as_bytes()), json);
        self.connection.execute("INSERT INTO briefing VALUES (?1, ?2, ?3)", row)?;
        Ok(())
    }
}
