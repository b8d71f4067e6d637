//! Whether the link is paid for by the byte, on the systems that tell.

use crate::shell::Shell;
use tauri::AppHandle;

/// Call it on the main thread.
#[cfg(target_os = "linux")]
pub(crate) fn follow(app: &AppHandle) {
    use gio::prelude::NetworkMonitorExt;
    let app = app.clone();
    let hear = move |monitor: &gio::NetworkMonitor| {
        let (app, is_metered) = (app.clone(), monitor.is_network_metered());
        tauri::async_runtime::spawn_blocking(move || note(&app, is_metered));
    };
    let monitor = gio::NetworkMonitor::default();
    hear(&monitor);
    monitor.connect_network_metered_notify(hear);
}

/// Being told would take a class in Kotlin, and asking is cheap.
#[cfg(target_os = "android")]
pub(crate) fn follow(app: &AppHandle) {
    const ASK_EVERY: std::time::Duration = std::time::Duration::from_secs(2);
    let app = app.clone();
    std::thread::spawn(move || {
        loop {
            if let Ok(Some(is_metered)) = crate::android::is_link_metered(&app) {
                note(&app, is_metered);
            }
            std::thread::sleep(ASK_EVERY);
        }
    });
}

/// A store that cannot take the note fails the crew's next write too, which is where they hear of it.
fn note(app: &AppHandle, is_metered: bool) {
    if let Ok(shell) = Shell::of(app)
        && shell.crew().note_link(is_metered) == Ok(true)
    {
        shell.daemon.nudge();
    }
}
