//! Getting records out with no link: bundles, a relay and a backup.

use super::{Crew, Refusal, drafts};
use crate::Error;
use serde::Serialize;
use standbook_records::changes::FileHash;
use standbook_sync::Carrier;
use standbook_sync::bundle::{Taken, is_bundle};
use std::cmp::Reverse;
use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};
use ts_rs::TS;

const MOST_BUNDLES_OFFERED: usize = 6;
const LINK: &str = "link";

/// A stick, a card or a folder that bundles can be written to and taken from.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Drive {
    /// Its label, or the folder's name.
    pub name: String,
    /// Its folder.
    pub path: PathBuf,
    /// The names of the newest bundles in that folder, newest first.
    pub bundles: Vec<String>,
}

/// A bundle that waits on the device for the system to pass it on.
#[derive(Debug)]
pub struct StagedBundle {
    path: PathBuf,
    changes: u64,
}

impl StagedBundle {
    /// Its file.
    pub fn path(&self) -> &Path {
        &self.path
    }
}

fn entries(folder: impl AsRef<Path>) -> impl Iterator<Item = PathBuf> {
    fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path())
}

fn name_of(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

/// Where each system mounts what is plugged in.
fn mounted() -> Vec<PathBuf> {
    if cfg!(windows) {
        return ('D'..='Z').map(|letter| PathBuf::from(format!("{letter}:\\"))).collect();
    }
    let by_user = ["/media", "/run/media"].map(|root| Path::new(root).join(std::env::var("USER").unwrap_or_default()));
    by_user.into_iter().chain(["/Volumes".into()]).flat_map(entries).filter(|path| !path.is_symlink()).collect()
}

impl Crew {
    /// What is plugged in, the backup folder, and the folder where a messenger leaves what it receives.
    pub fn drives(&self, downloads: Option<PathBuf>) -> Result<Vec<Drive>, Refusal> {
        let backup = self.device.status()?.backup.map(|backup| PathBuf::from(backup.folder));
        let mut drives: Vec<Drive> = Vec::new();
        for path in mounted().into_iter().chain(backup).chain(downloads).filter(|path| path.is_dir()) {
            let mut bundles: Vec<_> = entries(&path).filter(|file| is_bundle(file)).collect();
            bundles.sort_by_cached_key(|file| Reverse(file.metadata().and_then(|file| file.modified()).ok()));
            let bundles = bundles.iter().take(MOST_BUNDLES_OFFERED).map(|file| name_of(file)).collect();
            if path.to_str().is_some() && drives.iter().all(|drive| drive.path != path) {
                drives.push(Drive { name: name_of(&path), path, bundles });
            }
        }
        Ok(drives)
    }

    /// Writes a bundle into a drive's folder, and gives the file's name.
    pub fn write_bundle(&mut self, drive: &Path, with_photos: bool) -> Result<String, Refusal> {
        // Or the bundle would take the place of a stick that has been pulled out.
        if !drive.is_dir() {
            return Err(Refusal::failed(format!("{} is not there. Plug it in again", drive.display())));
        }
        Ok(name_of(&self.device.write_bundle(drive, with_photos)?.0))
    }

    /// Writes a bundle into a folder of the app's own, in the place of earlier ones. Nothing counts as handed on yet.
    pub fn stage_bundle(&mut self, folder: &Path, with_photos: bool) -> Result<StagedBundle, Refusal> {
        fs::create_dir_all(folder).map_err(Error::from)?;
        entries(folder).filter(|file| is_bundle(file)).try_for_each(fs::remove_file).map_err(Error::from)?;
        let (path, bundled) = self.device.stage_bundle(folder, with_photos)?;
        Ok(StagedBundle { path, changes: bundled.changes })
    }

    /// Reads back the copy that was made of a staged bundle. If it is whole, its changes count as handed on.
    pub fn confirm_copy(&mut self, staged: &StagedBundle, copy: impl Read) -> Result<(), Refusal> {
        let original = fs::File::open(&staged.path).and_then(FileHash::read).map_err(Error::from)?;
        if FileHash::read(copy).map_err(Error::from)? != original {
            return Err(Refusal::failed("the saved bundle is not whole. Save it somewhere else"));
        }
        self.device.note_handed_on(staged.changes).map_err(Refusal::failed)
    }

    /// Takes a bundle from a drive's folder.
    pub fn take_bundle(&mut self, drive: &Path, name: &str) -> Result<Taken, Refusal> {
        Ok(self.device.take_bundle(&drive.join(name))?)
    }

    /// Backs up to a folder from now on, or to none if nothing is typed.
    pub fn choose_backup_folder(&mut self, folder: &str) -> Result<(), Refusal> {
        Ok(self.device.set_backup_folder(Some(folder.trim()).filter(|it| !it.is_empty()).map(Path::new))?)
    }

    /// Uses a relay from now on, or none if nothing is typed.
    pub fn choose_relay(&mut self, address: &str) -> Result<(), Refusal> {
        match self.device.set_relay(Some(address.trim()).filter(|it| !it.is_empty())) {
            Err(Error::Invalid(_)) => Err(Refusal::NotAnAddress { text: address.to_owned() }),
            outcome => Ok(outcome?),
        }
    }

    /// Takes the system's word on whether the link is metered, and tells whether that is news. Only news changes the
    /// setting, so the crew's own choice stands until the link changes.
    pub fn note_link(&mut self, is_metered: bool) -> Result<bool, Refusal> {
        let is_news = drafts::recall(&self.device, LINK)?.unwrap_or(false) != is_metered;
        if is_news {
            self.device.set_metered(is_metered)?;
            self.device.write(|writer| drafts::keep(writer, LINK, &is_metered))?;
        }
        Ok(is_news)
    }

    /// Holds photos and maps back, or lets them go.
    pub fn set_metered(&mut self, metered: bool) -> Result<(), Refusal> {
        Ok(self.device.set_metered(metered)?)
    }
}
