//! A project's household survey: its questionnaires, its sample, and interviews that were made elsewhere.

mod files;
mod questionnaires;
mod sample;
mod submissions;
mod upload;

pub use files::NamedFile;
pub use questionnaires::Questionnaire;
pub use sample::SurveyProgress;
pub use submissions::SurveyExport;
pub use upload::FormUpload;

use crate::{Central, Error};
use standbook_accounting::Project;
use standbook_records::Tables;
use standbook_records::changes::ProjectId;

impl Central {
    /// Adds rows that are worked out from a project's own, and works them out anew if it moves on meanwhile.
    fn add_to<T>(
        &self,
        id: ProjectId,
        by: &str,
        work: impl Fn(&Project) -> Result<(Tables, T), Error>,
    ) -> Result<T, Error> {
        loop {
            let merged = self.merged(id)?;
            let (mut update, (tables, outcome)) =
                (Project::new(merged.project.settings.clone()), work(&merged.project)?);
            update.tables = tables;
            if self.import_at(id, merged.revision, &update, by)? {
                return Ok(outcome);
            }
        }
    }
}
