//! Files beside the store, which appear whole or not at all.

use super::Error;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;
use tempfile::NamedTempFile;

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded => Error::DiskFull,
            _ => Error::Storage(error.to_string()),
        }
    }
}

/// A file that is to be moved into a folder, which is made if need be.
pub(super) fn unfinished(folder: &Path) -> io::Result<NamedTempFile> {
    if !folder.is_dir() {
        fs::create_dir_all(folder)?;
        sync_folder_of(folder)?;
    }
    tempfile::Builder::new().prefix(".unfinished-").tempfile_in(folder)
}

/// Gives a file its name once its content is on the disk.
pub(super) fn put_in_place(file: NamedTempFile, path: &Path) -> io::Result<()> {
    file.as_file().sync_all()?;
    file.persist(path)?;
    sync_folder_of(path)
}

pub(super) fn write(folder: &Path, name: &str, content: &[u8]) -> io::Result<()> {
    let mut file = unfinished(folder)?;
    file.write_all(content)?;
    put_in_place(file, &folder.join(name))
}

pub(super) fn sync_folder_of(path: &Path) -> io::Result<()> {
    match path.parent().filter(|folder| cfg!(unix) && folder.is_dir()) {
        Some(folder) => File::open(folder)?.sync_all(),
        None => Ok(()),
    }
}

impl super::Device {
    /// The room that is left on the store's disk. Only Unix systems, Android among them, are asked.
    pub(crate) fn free_bytes(&self) -> Option<u64> {
        #[cfg(unix)]
        return rustix::fs::statvfs(&self.folder).ok().map(|disk| disk.f_bavail.saturating_mul(disk.f_frsize));
        #[cfg(not(unix))]
        None
    }
}
