//! Lists the console's built files, for the program to carry. Where `make pages` has not built them, as under
//! `cargo install`, it builds them itself, outside the source.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::SystemTime;
use std::{env, fs, io};

const WITHOUT: &str = "STANDBOOK_WITHOUT_CONSOLE";

fn main() -> Result<(), Box<dyn Error>> {
    let (ui, out) = (Path::new(&env::var("CARGO_MANIFEST_DIR")?).join("../../ui"), PathBuf::from(env::var("OUT_DIR")?));
    let mut built = ui.join("dist/console");
    // Cargo rebuilds every time while a watched path is absent or new, so make it, and date it back. If the source is
    // read-only, those rebuilds are the only harm.
    if !built.exists() && fs::create_dir_all(&built).is_ok() {
        fs::File::open(&built).and_then(|folder| folder.set_modified(SystemTime::UNIX_EPOCH)).ok();
    }
    println!("cargo::rerun-if-changed={}", built.display());
    println!("cargo::rerun-if-env-changed={WITHOUT}");
    if !built.join("index.html").exists() && env::var_os(WITHOUT).is_none() {
        println!("cargo::rerun-if-changed={}", ui.join("src").display());
        built = out.join("ui/dist/console");
        if let Err(error) = build_pages(&ui, &out.join("ui")) {
            let level = if env::var("PROFILE")? == "release" { "error" } else { "warning" };
            println!("cargo::{level}=the console was not built: {error}. Install Node 20, or set {WITHOUT}=1");
        }
    }

    let mut entries = String::new();
    for (route, folder) in [("/", built.clone()), ("/assets/", built.join("assets"))] {
        let paths = fs::read_dir(folder).into_iter().flatten().map(|entry| Ok(entry?.path()));
        let mut files = paths.collect::<io::Result<Vec<PathBuf>>>()?;
        files.sort();
        for file in files.iter().filter(|path| path.is_file()) {
            let route = format!("{route}{}", file.file_name().unwrap_or_default().display());
            entries += &format!("({route:?}, include_bytes!({file:?})),\n");
        }
    }
    Ok(fs::write(out.join("console_files.rs"), format!("&[\n{entries}]"))?)
}

fn build_pages(ui: &Path, copy: &Path) -> io::Result<()> {
    copy_source(ui, copy)?;
    for arguments in ["ci --include=dev --no-audit --no-fund", "run build:console"] {
        let mut npm = Command::new(if cfg!(windows) { "npm.cmd" } else { "npm" });
        let status = npm.args(arguments.split(' ')).current_dir(copy).stdout(io::stderr()).status();
        if !status.map_err(|error| io::Error::other(format!("npm cannot be run: {error}")))?.success() {
            return Err(io::Error::other(format!("`npm {arguments}` failed")));
        }
    }
    Ok(())
}

fn copy_source(from: &Path, to: &Path) -> io::Result<()> {
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let entry = entry?;
        match entry.file_name() {
            name if name == "node_modules" || name == "dist" => {}
            name if entry.path().is_dir() => copy_source(&entry.path(), &to.join(name))?,
            name => drop(fs::copy(entry.path(), to.join(name))?),
        }
    }
    Ok(())
}
