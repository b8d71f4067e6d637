//! Interviews as the team typed them, and the photos of those under way. All is encrypted to the team's key.

use super::{Device, Error, Writer};
use rusqlite::OptionalExtension;
use standbook_records::changes::RecordId;
use standbook_sync::Setup;
use standbook_sync::personal::{self, PersonalKey};

impl Device {
    /// Each interview's label, the newest first.
    pub(crate) fn interview_labels(&self) -> Result<Vec<String>, Error> {
        let mut query = self.connection.prepare_cached("SELECT label FROM interviews ORDER BY rowid DESC")?;
        Ok(query.query_map([], |row| row.get(0))?.collect::<Result<_, _>>()?)
    }

    pub(crate) fn interview(&self, key: &PersonalKey, response: &str) -> Result<Option<Vec<u8>>, Error> {
        self.decrypted(key, "SELECT encrypted FROM interviews WHERE response = ?1", response)
    }

    pub(crate) fn interview_photo(&self, key: &PersonalKey, name: &str) -> Result<Option<Vec<u8>>, Error> {
        self.decrypted(key, "SELECT encrypted FROM interview_photos WHERE name = ?1", name)
    }

    /// The definition that [`Writer::keep_form_version`] gave a digest for.
    pub(crate) fn form_version(&self, digest: &str) -> Result<String, Error> {
        let query = "SELECT definition FROM form_versions WHERE digest = ?1";
        Ok(self.connection.query_row(query, [digest], |row| row.get(0))?)
    }

    fn decrypted(&self, key: &PersonalKey, query: &str, name: &str) -> Result<Option<Vec<u8>>, Error> {
        let mut query = self.connection.prepare_cached(query)?;
        let encrypted: Option<Vec<u8>> = query.query_row([name], |row| row.get(0)).optional()?;
        Ok(encrypted.map(|encrypted| key.decrypt(&encrypted)).transpose()?)
    }

    fn encrypted_for_the_team(&self, plain: &[u8]) -> Result<Vec<u8>, Error> {
        let key = self.locked_key()?.ok_or_else(|| Error::Storage("the team has no passcode".to_owned()))?;
        Ok(personal::encrypt(&key.recipient, plain)?)
    }
}

impl Writer<'_> {
    pub(crate) fn keep_form_version(&self, definition: &str) -> Result<String, Error> {
        let digest = Setup::digest(definition.as_bytes());
        self.connection.execute("INSERT OR IGNORE INTO form_versions VALUES (?1, ?2)", [&digest, definition])?;
        Ok(digest)
    }

    /// Refuses a write to an interview that has gone since it was read, as when the daemon has followed an erasure.
    pub(crate) fn require_interview(&self, response: &str) -> Result<(), Error> {
        let mut query = self.connection.prepare_cached("SELECT 1 FROM interviews WHERE response = ?1")?;
        let id = response.parse().unwrap_or(RecordId([0; 16]));
        query.exists([response])?.then_some(()).ok_or(Error::NoSuchRecord(id))
    }

    pub(crate) fn keep_interview(
        &self,
        (response, household): (&str, Option<&str>),
        label: &str,
        plain: &[u8],
    ) -> Result<(), Error> {
        let keep =
            "INSERT INTO interviews VALUES (?1, ?2, ?3, ?4) ON CONFLICT DO UPDATE SET label = ?3, encrypted = ?4";
        let row = (response, household, label, self.encrypted_for_the_team(plain)?);
        Ok(self.connection.prepare_cached(keep)?.execute(row).map(drop)?)
    }

    pub(crate) fn drop_interview(&self, response: &str) -> Result<(), Error> {
        self.drop_interview_photos(response)?;
        Ok(self.connection.execute("DELETE FROM interviews WHERE response = ?1", [response]).map(drop)?)
    }

    pub(crate) fn keep_interview_photo(&self, response: &str, name: &str, picture: &[u8]) -> Result<(), Error> {
        let row = (name, response, self.encrypted_for_the_team(picture)?);
        Ok(self.connection.execute("INSERT INTO interview_photos VALUES (?1, ?2, ?3)", row).map(drop)?)
    }

    pub(crate) fn drop_interview_photos(&self, response: &str) -> Result<(), Error> {
        Ok(self.connection.execute("DELETE FROM interview_photos WHERE response = ?1", [response]).map(drop)?)
    }
}
