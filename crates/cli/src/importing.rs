//! What `central import` and `device import` share.

use crate::failure::{Failure, print, tell};
use clap::Args;
use standbook_records::Fault;
use standbook_records::changes::{ImportMode, Imported};

#[derive(Args)]
#[group(multiple = false)]
pub(crate) struct ModeFlags {
    /// Take each file as the corrected whole: clear its empty cells, and remove the records that it lacks
    ///
    /// In a table of children, such as trees, only the visits that the file names are affected.
    #[arg(long)]
    replace: bool,
    /// As --replace, but keep the visits, cores, interviews and the like that the files do not name
    #[arg(long)]
    amend: bool,
    /// Take every row that has no key as a new record, even if one like it is there
    #[arg(long)]
    add: bool,
}

impl ModeFlags {
    pub(crate) fn mode(&self) -> ImportMode {
        match self {
            ModeFlags { replace: true, .. } => ImportMode::Replace,
            ModeFlags { amend: true, .. } => ImportMode::Amend,
            ModeFlags { add: true, .. } => ImportMode::Add,
            _ => ImportMode::Merge,
        }
    }
}

pub(crate) fn report(imported: &Imported, warnings: &[Fault]) -> Result<(), Failure> {
    warnings.iter().chain(&imported.warnings).for_each(|warning| tell("warning", warning));
    let Imported { added, corrected, removed, unchanged, .. } = imported;
    print(format!("Records: {added} added, {corrected} corrected, {removed} removed, {unchanged} there already.\n"))
}
