//! `standbook central export`.

use super::Target;
use crate::failure::{Failure, print, tell};
use clap::Args;
use std::path::PathBuf;

#[derive(Args)]
pub(crate) struct Export {
    #[command(flatten)]
    target: Target,
    /// The folder to write: a new or empty one, or an earlier export
    folder: PathBuf,
    /// Include names, phone numbers, house positions and interviews' photos
    #[arg(long)]
    with_personal_data: bool,
}

impl Export {
    pub(super) fn run(self) -> Result<(), Failure> {
        let (central, project) = self.target.open()?;
        let exported = central.export(project.id, &self.folder, self.with_personal_data)?;
        exported.warnings.iter().for_each(|warning| tell("warning", warning));
        print(format!("Exported {} records of {} to {}.\n", exported.records, project.name, self.folder.display()))
    }
}
