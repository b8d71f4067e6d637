//! The tablet app's shell: a window over [`standbook_field::crew::Crew`], and the sync daemon beside it.

#[cfg(target_os = "android")]
mod android;
mod commands;
#[cfg(any(target_os = "android", target_os = "linux"))]
mod link;
mod measuring;
#[cfg(mobile)]
mod mobile;
mod shell;
mod survey;
mod way;

use shell::Shell;
use standbook_field::crew::Refusal;
use std::path::PathBuf;
use std::process::ExitCode;
use tauri::Manager;

/// Runs the app on a device's folder, or else on the platform's folder for the app's data.
pub fn run(device: Option<PathBuf>) -> ExitCode {
    let builder = tauri::Builder::default().invoke_handler(commands::handler());
    #[cfg(mobile)]
    let builder = mobile::extend(builder);
    let builder = builder.setup(|app| {
        let folder = device.map_or_else(|| app.path().app_local_data_dir().map(|data| data.join("device")), Ok);
        // A store that does not open is told of in the window, since a tablet has no terminal.
        app.manage(folder.map_err(Refusal::failed).and_then(|folder| Shell::open(&folder)));
        #[cfg(mobile)]
        mobile::follow_receiver(app.handle(), true);
        #[cfg(any(target_os = "android", target_os = "linux"))]
        link::follow(app.handle());
        Ok(())
    });
    match builder.run(tauri::generate_context!()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("The window did not open: {error}.");
            ExitCode::FAILURE
        }
    }
}
