//! A copy of the device in a second folder or on a card.

use super::{Device, Error, disk, photos};
use chrono::{SecondsFormat, Utc};
use rusqlite::{Connection, OpenFlags, OptionalExtension};
use standbook_records::changes::{FileHash, Link};
use std::fmt::Display;
use std::fs;
use std::path::{Path, PathBuf};

const PREFIX: &str = "standbook-";

fn failed(place: &Path, why: impl Display) -> Error {
    Error::Backup(place.to_owned(), why.to_string())
}

impl Device {
    /// Backs up to a folder now, and has the daemon keep that backup up to date. With `None` it stops.
    pub fn set_backup_folder(&mut self, folder: Option<&Path>) -> Result<(), Error> {
        let folder = folder.map(|folder| folder.canonicalize().map_err(|why| failed(folder, why))).transpose()?;
        if let Some(folder) = &folder {
            if folder.starts_with(self.folder.canonicalize()?) {
                return Err(failed(folder, "it is within the device's own folder"));
            }
            self.back_up_to(folder)?;
        }
        let update = "UPDATE device SET backup_folder = ?1, backup_problem = NULL";
        self.connection.execute(update, [folder.as_ref().map(|folder| folder.to_string_lossy())])?;
        Ok(())
    }

    /// Brings the backup up to date if it is behind, and notes any failure in the status.
    pub fn back_up(&mut self) -> Result<(), Error> {
        let query = "SELECT backup_folder, backed_up, backup_problem IS NULL FROM device";
        let (folder, backed_up, is_sound): (Option<String>, i64, bool) =
            self.connection.query_row(query, [], |row| row.try_into())?;
        let Some(folder) = folder.map(PathBuf::from) else { return Ok(()) };
        if is_sound && backed_up as u64 == self.recorded()? && self.backup_in(&folder).join(Self::FILE).is_file() {
            return Ok(());
        }
        let outcome = self.back_up_to(&folder);
        let problem = outcome.as_ref().err().map(Error::to_string);
        self.connection.execute("UPDATE device SET backup_problem = ?1", [problem])?;
        outcome
    }

    /// Each device has a folder of its own, so that a camp can share a card.
    fn backup_in(&self, folder: &Path) -> PathBuf {
        folder.join(format!("{PREFIX}{:.8}", self.key.author().to_string()))
    }

    fn back_up_to(&self, folder: &Path) -> Result<(), Error> {
        // A card that is not in must not be replaced by a folder on the tablet's own disk.
        if !folder.is_dir() {
            return Err(failed(folder, "the folder is not there"));
        }
        let backup = self.backup_in(folder);
        let copy = || -> Result<u64, Box<dyn std::error::Error>> {
            let (file, path) = (disk::unfinished(&backup)?, backup.join(Self::FILE));
            self.connection.execute("VACUUM INTO ?1", [file.path().to_str().ok_or("its name is not Unicode")?])?;
            let last = checked_last_link(file.path())?;
            copy_photos(&self.folder, &backup)?;
            self.delete_erased_photos(&backup)?;
            // The earlier backup may be of another branch of the log, and then the only copy of it.
            if let Ok(Some(earlier)) = checked_last_link(&path)
                && self.link_at(earlier.number).ok() != Some(earlier)
            {
                fs::rename(&path, backup.join(format!("branch-{}.sqlite", earlier.id())))?;
            }
            disk::put_in_place(file, &path)?;
            Ok(last.map_or(0, |link| link.number))
        };
        let number = copy().map_err(|why| failed(folder, why))?;
        let now = Utc::now().to_rfc3339_opts(SecondsFormat::Secs, true);
        self.connection.execute("UPDATE device SET backed_up = ?1, last_backup = ?2", (number as i64, now))?;
        Ok(())
    }

    /// Makes a device in a new folder from a backup: the backup folder, one device's folder in it, or a store in that.
    pub fn restore(backup: &Path, folder: &Path) -> Result<Self, Error> {
        let refuse = |why: &dyn Display| Error::Restore(backup.to_owned(), why.to_string());
        if folder.join(Self::FILE).exists() {
            return Err(refuse(&format!("{} holds a device already. Restore into a new folder", folder.display())));
        }
        let inner = fs::read_dir(backup).into_iter().flatten().flatten().map(|entry| entry.path().join(Self::FILE));
        let own = [backup.to_owned(), backup.join(Self::FILE)].into_iter().find(|path| path.is_file());
        let stores: Vec<_> = own.map_or_else(|| inner.filter(|path| path.is_file()).collect(), |store| vec![store]);
        let [store] = stores.as_slice() else {
            let count = stores.len();
            return Err(refuse(&format!("it holds {count} backups. Give the {PREFIX}… folder of one device")));
        };
        checked_last_link(store).map_err(|why| refuse(&format!("{why}. Use another backup")))?;
        copy_photos(store.parent().unwrap_or(backup), folder)?;
        let mut file = disk::unfinished(folder)?;
        std::io::copy(&mut fs::File::open(store)?, &mut file)?;
        disk::put_in_place(file, &folder.join(Self::FILE))?;
        Self::open(folder)
    }
}

/// Reads a whole copy of a store for damage, and gives the end of its log.
fn checked_last_link(path: &Path) -> Result<Option<Link>, Box<dyn std::error::Error>> {
    let copy = Connection::open_with_flags(path, OpenFlags::SQLITE_OPEN_READ_ONLY)?;
    if copy.query_row("PRAGMA quick_check(1)", [], |row| row.get::<_, String>(0))? != "ok" {
        return Err("the copy is damaged".into());
    }
    let link = |row: &rusqlite::Row<'_>| Ok(Link { number: row.get::<_, i64>(0)? as u64, hash: row.get(1)? });
    Ok(copy.query_row("SELECT number, hash FROM log ORDER BY number DESC LIMIT 1", [], link).optional()?)
}

/// A photo never changes, so only new ones are copied, and a damaged one never replaces a good copy.
fn copy_photos(from: &Path, to: &Path) -> std::io::Result<()> {
    let to = to.join(photos::FOLDER);
    for entry in fs::read_dir(from.join(photos::FOLDER)).into_iter().flatten() {
        let (name, path) = entry.map(|entry| (entry.file_name().to_string_lossy().into_owned(), entry.path()))?;
        if name.parse::<FileHash>().is_ok() && !to.join(&name).exists() {
            disk::write(&to, &name, &fs::read(path)?)?;
        }
    }
    Ok(())
}
