//! `standbook new`: a starter folder, or a copy of an example.

use crate::failure::{Failure, print};
use clap::builder::PossibleValuesParser;
use include_dir::{Dir, DirEntry, include_dir};
use standbook_accounting::{methodology_ids, starter};
use std::path::{Path, PathBuf};
use std::{fs, io};

static EXAMPLES: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/../../examples");

#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  standbook new rawa-tanjung --methodology vm0004\n  standbook new swamp --example vm0004"
)]
pub(crate) struct Arguments {
    /// The folder to make; it must be new or empty
    folder: PathBuf,
    /// The methodology; leave it out for an inventory alone
    #[arg(long, value_name = "ID", ignore_case = true, value_parser = PossibleValuesParser::new(methodology_ids()))]
    methodology: Option<String>,
    /// Write a whole synthetic project instead, to try the commands on
    #[arg(long, value_name = "NAME", conflicts_with = "methodology", value_parser = PossibleValuesParser::new(example_names()))]
    example: Option<String>,
}

impl Arguments {
    pub(crate) fn run(self) -> Result<(), Failure> {
        let folder = self.folder.display();
        if self.folder.read_dir().is_ok_and(|mut entries| entries.next().is_some()) {
            return Err(Failure::new(format!(
                "{folder} is not empty, and nothing in it was changed. Name a new folder."
            )));
        }
        if let Some(example) = self.example.and_then(|name| EXAMPLES.get_dir(name)) {
            copy(example, &self.folder)
                .map_err(|error| Failure::new(format!("cannot write {folder}: {error}. Name another folder.")))?;
            return print(format_args!("Wrote the example to {folder}.\n"));
        }
        let name = self.folder.file_name().map_or("New project".into(), |name| name.to_string_lossy());
        standbook_formats::write_project(&self.folder, &starter(&name, self.methodology.as_deref())?)?;
        print(format_args!(
            "Wrote {folder}. Fill in project.toml and the tables; `standbook account` names what is still missing.\n"
        ))
    }
}

fn example_names() -> impl Iterator<Item = &'static str> {
    EXAMPLES.dirs().filter_map(|example| example.path().to_str())
}

fn copy(from: &Dir<'_>, to: &Path) -> io::Result<()> {
    fs::create_dir_all(to)?;
    from.entries().iter().try_for_each(|entry| {
        let to = to.join(entry.path().file_name().unwrap_or_default());
        match entry {
            DirEntry::Dir(folder) => copy(folder, &to),
            DirEntry::File(file) => fs::write(to, file.contents()),
        }
    })
}
