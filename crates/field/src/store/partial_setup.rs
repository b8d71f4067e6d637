//! What has arrived of a set-up that is on its way. Its digest finds whatever a power cut or a second process spoils.

use super::{Device, Error};
use std::fs::{self, File};
use std::io::{Seek, SeekFrom, Write};

/// The set-up's digest, and then its first bytes.
const FILE: &str = "setup.part";

impl Device {
    pub(super) fn partial_setup(&self, digest: &str) -> Vec<u8> {
        let kept = fs::read(self.folder.join(FILE)).unwrap_or_default();
        kept.strip_prefix(digest.as_bytes()).unwrap_or_default().to_vec()
    }

    pub(super) fn write_setup_chunk(&self, digest: &str, start: u64, bytes: &[u8]) -> Result<(), Error> {
        let mut part = File::options().write(true).create(true).truncate(start == 0).open(self.folder.join(FILE))?;
        part.write_all(digest.as_bytes())?;
        part.seek(SeekFrom::Start(digest.len() as u64 + start))?;
        Ok(part.write_all(bytes)?)
    }

    pub(super) fn drop_partial_setup(&self) {
        // One that stays is written over by the next.
        let _ = fs::remove_file(self.folder.join(FILE));
    }
}
