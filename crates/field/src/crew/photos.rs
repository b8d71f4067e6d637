//! Photos of any record, and the room that is left for them.

use super::{Crew, Refusal};
use crate::{Error, Photo};
use standbook_records::changes::{Ledger, RecordId};

impl Crew {
    /// A record's photos, oldest first.
    pub fn photos(&self, record: RecordId) -> Result<Vec<Photo>, Refusal> {
        Ok(self.device.photos(record)?)
    }

    /// Attaches a picture to a record.
    pub fn add_photo(&mut self, record: RecordId, picture: &[u8], caption: &str) -> Result<Photo, Refusal> {
        let before = self.device.recorded()?;
        let photo = match self.device.write(|writer| writer.attach_photo(record, picture, caption)) {
            Err(Error::Invalid(_)) => return Err(Refusal::NotAPhoto),
            photo => photo?,
        };
        self.keep_fit_through(before..before + 1, false);
        Ok(photo)
    }

    /// A photo's picture; empty if only central can open it.
    pub fn picture(&self, photo: RecordId) -> Result<Vec<u8>, Refusal> {
        Ok(self.device.read_photo(photo)?.unwrap_or_default())
    }

    /// Removes a photo. The log keeps it.
    pub fn remove_photo(&mut self, photo: RecordId) -> Result<(), Refusal> {
        self.record(Ledger::PHOTOS, photo)?;
        Ok(self.device.write(|writer| writer.remove(photo))?)
    }

    /// The megabytes that are free on the device's disk, where the system tells.
    pub fn free_mb(&self) -> Option<u32> {
        self.device.free_bytes().map(|bytes| u32::try_from(bytes / 1_000_000).unwrap_or(u32::MAX))
    }
}
