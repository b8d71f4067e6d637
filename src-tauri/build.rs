//! Generates the shell's permissions and platform resources.

use std::path::Path;
use std::{env, fs, io};

/// Tauri's command line names its generated Android project in this variable.
const ANDROID_PROJECT: &str = "TAURI_ANDROID_PROJECT_PATH";

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=android");
    println!("cargo::rerun-if-env-changed={ANDROID_PROJECT}");
    if let Some(project) = env::var_os(ANDROID_PROJECT) {
        let app = Path::new(&project).join("app");
        for build_type in ["src/debug", "src/release"] {
            fs::create_dir_all(app.join(build_type))?;
            fs::copy("android/AndroidManifest.xml", app.join(build_type).join("AndroidManifest.xml"))?;
        }
        fs::copy("android/standbook.pro", app.join("standbook.pro"))?;
    }
    tauri_build::build();
    Ok(())
}
