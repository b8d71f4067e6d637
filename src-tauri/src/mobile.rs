//! Android and iOS: the entry point, coming back to the front, and positions from the device's own receiver.
//!
//! The geolocation plugin is used here alone, because on a desktop it reports 0,0 as a fix. Its manifest brings the
//! location permissions, which are asked for only once the crew has chosen this receiver.

use crate::shell::Shell;
use chrono::{DateTime, SecondsFormat};
use standbook_field::receiver::{Feed, ReceiverChoice};
use standbook_spatial::gnss::{Fix, FixSource};
use std::error::Error;
use std::sync::{Mutex, PoisonError};
use tauri::plugin::PermissionState;
use tauri::{AppHandle, Builder, Manager, WindowEvent, Wry};
use tauri_plugin_geolocation::{GeolocationExt, PermissionType, Position, PositionOptions, WatchEvent};

/// The plugin's number for the watch that is running.
#[derive(Default)]
struct Watch(Mutex<Option<u32>>);

#[tauri::mobile_entry_point]
fn start() {
    crate::run(None);
}

pub(crate) fn extend(builder: Builder<Wry>) -> Builder<Wry> {
    #[cfg(target_os = "android")]
    let builder = builder.plugin(tauri_plugin_dialog::init()).plugin(tauri_plugin_fs::init());
    builder.plugin(tauri_plugin_geolocation::init()).manage(Watch::default()).on_window_event(|window, event| {
        if let (WindowEvent::Resumed, Ok(shell)) = (event, Shell::of(window.app_handle())) {
            shell.daemon.nudge();
            // The crew may have been to the system's settings to allow it. Asking would itself pause and resume the app.
            follow_receiver(window.app_handle(), false);
        }
    })
}

/// Watches the device's own receiver if it is the chosen one, and otherwise lets it rest.
pub(crate) fn follow_receiver(app: &AppHandle, may_ask: bool) {
    let app = app.clone();
    // Asking for permission waits for the crew's answer.
    std::thread::spawn(move || {
        let Ok(shell) = Shell::of(&app) else { return };
        let running = app.state::<Watch>();
        let mut running = running.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(watch) = running.take() {
            // A watch that fails to end feeds a receiver that nobody reads any more.
            let _ = app.geolocation().clear_watch(watch);
        }
        let (receivers, feed) = {
            let crew = shell.crew();
            // The clock that ages a fix stands still while the device sleeps, and the crew may have walked on.
            crew.receiver().restart_average();
            (crew.receivers(), crew.receiver().feed())
        };
        if receivers.is_ok_and(|receivers| receivers.chosen == ReceiverChoice::Device) {
            *running = watch(&app, feed.clone(), may_ask).map_err(|cause| feed.lost(cause)).ok();
        }
    });
}

fn watch(app: &AppHandle, feed: Feed, may_ask: bool) -> Result<u32, Box<dyn Error>> {
    let permissions = match may_ask {
        true => app.geolocation().request_permissions(Some(vec![PermissionType::Location]))?,
        false => app.geolocation().check_permissions()?,
    };
    if permissions.location != PermissionState::Granted {
        return Err("precise location is not allowed for this app in the system's settings".into());
    }
    // In a watch, `timeout` is the time between fixes in ms.
    let options = PositionOptions { enable_high_accuracy: true, timeout: 1000, maximum_age: 0 };
    Ok(app.geolocation().watch_position(options, move |event| match event {
        WatchEvent::Position(position) => fix_of(&position).into_iter().for_each(|fix| feed.fix(fix)),
        WatchEvent::Error(cause) => feed.lost(cause),
    })?)
}

fn fix_of(Position { coords, timestamp }: &Position) -> Option<Fix> {
    let time = i64::try_from(*timestamp).ok().and_then(DateTime::from_timestamp_millis);
    let time = time.map(|time| time.to_rfc3339_opts(SecondsFormat::AutoSi, true));
    let fix = Fix::new(FixSource::Device, coords.latitude, coords.longitude)?;
    Some(fix.with_accuracy_m(Some(coords.accuracy)).with_time(time))
}
