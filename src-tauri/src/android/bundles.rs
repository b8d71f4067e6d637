//! Bundles on Android, where a stick or another app is reached only through the system's own dialogs.

use crate::commands::Answer;
use crate::shell::Shell;
use standbook_field::Error;
use standbook_field::crew::Refusal;
use standbook_sync::bundle::Taken;
use std::fs::{self, File};
use std::io;
use std::path::PathBuf;
use tauri::async_runtime::spawn_blocking;
use tauri::{AppHandle, Manager, command};
use tauri_plugin_dialog::DialogExt;
use tauri_plugin_fs::{FilePath, FsExt, OpenOptions};

fn cache(app: &AppHandle, folder: &str) -> Answer<PathBuf> {
    Ok(app.path().app_cache_dir().map_err(Refusal::failed)?.join(folder))
}

fn open(app: &AppHandle, place: &FilePath, to_write: bool) -> io::Result<File> {
    let mut options = OpenOptions::new();
    options.read(!to_write).write(to_write).truncate(to_write);
    app.fs().open(place.clone(), options)
}

/// The crew's lock is not held while a dialog waits.
async fn apart<T: Send + 'static>(work: impl FnOnce() -> Answer<T> + Send + 'static) -> Answer<T> {
    spawn_blocking(work).await.map_err(Refusal::failed)?
}

/// Android does not tell whether it arrived, so nothing counts as handed on.
#[command]
pub(crate) async fn share_bundle(app: AppHandle, with_photos: bool) -> Answer<()> {
    apart(move || {
        let staged = Shell::of(&app)?.crew().stage_bundle(&cache(&app, "shared")?, with_photos)?;
        super::share(&app, staged.path())
    })
    .await
}

/// Gives the bundle's name, or none if the crew chose no place.
#[command]
pub(crate) async fn save_bundle(app: AppHandle, with_photos: bool) -> Answer<Option<String>> {
    apart(move || {
        let shell = Shell::of(&app)?;
        let staged = shell.crew().stage_bundle(&cache(&app, "saved")?, with_photos)?;
        let name = staged.path().file_name().unwrap_or_default().to_string_lossy().into_owned();
        let Some(place) = app.dialog().file().set_file_name(&name).blocking_save_file() else { return Ok(None) };
        let copied = open(&app, &place, true).and_then(|mut copy| {
            io::copy(&mut File::open(staged.path())?, &mut copy)?;
            // Some providers hand out a pipe, which cannot be synced.
            copy.sync_all()
                .or_else(|error| if error.kind() == io::ErrorKind::InvalidInput { Ok(()) } else { Err(error) })
        });
        let copy = copied.and_then(|()| open(&app, &place, false)).map_err(Refusal::failed)?;
        shell.crew().confirm_copy(&staged, copy)?;
        // The system clears a cache that is left.
        let _ = fs::remove_file(staged.path());
        Ok(Some(name))
    })
    .await
}

/// Gives none if the crew chose no file.
#[command]
pub(crate) async fn pick_bundle(app: AppHandle) -> Answer<Option<Taken>> {
    const NAME: &str = "picked.standbook";
    apart(move || {
        let Some(place) = app.dialog().file().blocking_pick_file() else { return Ok(None) };
        let folder = cache(&app, "picked")?;
        let copied = fs::create_dir_all(&folder)
            .and_then(|()| io::copy(&mut open(&app, &place, false)?, &mut File::create(folder.join(NAME))?));
        let taken = copied.map_err(|error| Error::from(error).into());
        let taken = taken.and_then(|_| Shell::of(&app)?.crew().take_bundle(&folder, NAME));
        let _ = fs::remove_dir_all(folder);
        taken.map(Some)
    })
    .await
}
