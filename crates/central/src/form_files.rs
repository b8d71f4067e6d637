//! Questionnaires and look-up lists, which are among the project's files. The log keeps every version.

use crate::{Central, Error};
use standbook_records::Fault;
use standbook_records::changes::{Ledger, ProjectId};
use standbook_sync::FormFiles;

const FORMS: &str = "forms/";
const LOOKUPS: &str = "lookups/";
/// Every tablet fetches it with the set-up.
const MOST_FILE_BYTES: usize = 16 << 20;
const LONGEST_NAME: usize = 100;
/// Columns that show a list to be one of people.
const PERSONAL_COLUMNS: [&str; 2] = ["respondent_name", "phone"];

impl Central {
    /// Hands a questionnaire to every device, in the place of any earlier version. It tells whether that is a change.
    pub fn put_form(&self, project: ProjectId, id: &str, definition_json: &str) -> Result<bool, Error> {
        Self::check_form_file(id, definition_json.len())?;
        Ok(self.import_map_entry(project, &format!("{FORMS}{id}"), definition_json)?.unchanged == 0)
    }

    /// As [`Central::put_form`], for a look-up list with its header first.
    pub fn put_lookup(&self, project: ProjectId, name: &str, rows: &[Vec<String>]) -> Result<bool, Error> {
        let text = Self::checked_lookup(name, rows)?;
        Ok(self.import_map_entry(project, &format!("{LOOKUPS}{name}"), &text)?.unchanged == 0)
    }

    /// Reports the fault for which any central would refuse one of these files.
    pub fn check_form_files(files: &FormFiles) -> Result<(), Error> {
        files.forms.iter().try_for_each(|(id, json)| Self::check_form_file(id, json.len()))?;
        files.lookups.iter().try_for_each(|(name, rows)| Self::checked_lookup(name, rows).map(drop))
    }

    /// A project's own questionnaires and look-up lists.
    pub fn form_files(&self, project: ProjectId) -> Result<FormFiles, Error> {
        Ok(form_files_in(&self.ledger_of(project, &[Ledger::FILES])?))
    }

    fn checked_lookup(name: &str, rows: &[Vec<String>]) -> Result<String, Error> {
        let is_personal = |column: &&String| PERSONAL_COLUMNS.contains(&column.trim().to_lowercase().as_str());
        if let Some(column) = rows.first().into_iter().flatten().find(is_personal) {
            let cure = "Import people as household_list.csv, which a form reads as the list `household_list`";
            let fault = Fault::new("a look-up list goes to every tablet unencrypted", cure);
            return Err(fault.in_file(name).in_column(column).into());
        }
        let text = serde_json::to_string(rows).expect("rows are texts");
        Self::check_form_file(name, text.len()).map(|()| text)
    }

    /// The name becomes a file's in an export.
    fn check_form_file(name: &str, bytes: usize) -> Result<(), Error> {
        let is_plain = name.chars().all(|letter| letter.is_alphanumeric() || " _-.()".contains(letter));
        let fault = if !is_plain || name.starts_with('.') || !(1..=LONGEST_NAME).contains(&name.len()) {
            Fault::new("the name cannot be used", format!("Use 1 to {LONGEST_NAME} letters, digits, `_` and `-`"))
        } else if bytes > MOST_FILE_BYTES {
            Fault::new(format!("it is larger than {} MB", MOST_FILE_BYTES >> 20), "Shorten it: every tablet gets it")
        } else {
            return Ok(());
        };
        Err(fault.in_file(name).into())
    }
}

pub(crate) fn form_files_in(ledger: &Ledger) -> FormFiles {
    let mut files = FormFiles::default();
    for (name, (_, text)) in ledger.files() {
        files.forms.extend(name.strip_prefix(FORMS).map(|id| (id.to_owned(), text.to_owned())));
        let lookup = |name: &str| Some((name.to_owned(), serde_json::from_str(text).ok()?));
        files.lookups.extend(name.strip_prefix(LOOKUPS).and_then(lookup));
    }
    files
}
