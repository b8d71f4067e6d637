//! Project folders and tables, in and out.
//!
//! Every table enters through one reader. It gives the clean file's values for a file as people really save it, and
//! where a file can be read in two ways it says so instead of choosing. `docs/reading-files.md` lists the forms.

mod cells;
mod encoding;
mod export;
mod folder;
mod listing;
mod mapping;
mod names;
mod report;
mod sheets;
mod table;
mod table_files;
mod unread;
mod workbook;

pub use export::{project_files, write_project, write_tables};
pub use folder::{read_project, read_project_part, read_tables, read_tables_and_check, read_update};
pub use mapping::{ColumnMapping, DateOrder, DecimalMark, Mapping};
pub use report::{equations_report, monitoring_report};
pub use sheets::{Sheet, read_sheets};
pub use table::{Preview, preview_table, read_mapped_table, read_table};
pub use workbook::{is_result, workbook, workbook_of};

use standbook_records::{Fault, Faults};

/// What was read, and what its owner should know about how it was read.
#[derive(Clone, Debug)]
pub struct Read<T> {
    /// What the files hold.
    pub value: T,
    /// Things that did not stop the reading, such as a column that nothing uses.
    pub warnings: Vec<Fault>,
}

/// The most bytes in one table: some ten million stems.
pub const LARGEST_TABLE_BYTES: u64 = 500_000_000;

/// What a reading has found so far.
#[derive(Default)]
struct Findings {
    faults: Faults,
    warnings: Vec<Fault>,
}

impl Findings {
    /// Adds others, each given its place.
    fn take(&mut self, others: Findings, place: impl Fn(Fault) -> Fault) {
        others.faults.iter().for_each(|fault| self.faults.push(place(fault.clone())));
        self.warnings.extend(others.warnings.into_iter().map(place));
    }

    fn conclude<T>(mut self, value: T) -> Result<Read<T>, Faults> {
        // A file that feeds several tables is read once for each.
        let mut told = std::collections::HashSet::new();
        self.warnings.retain(|warning| told.insert(warning.to_string()));
        self.faults.or(Read { value, warnings: self.warnings })
    }
}

fn too_large(file: &str, limit_bytes: u64) -> Fault {
    let problem = format!("the file is larger than the limit of {} MB", limit_bytes / 1_000_000);
    Fault::new(problem, "Check that it is the right file, and remove from it what is not needed").in_file(file)
}
