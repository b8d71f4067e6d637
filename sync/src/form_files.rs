//! The coordinator's questionnaires, as they travel.

use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// A project's own questionnaires and their look-up lists. Every device gets them, so they hold nothing personal.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct FormFiles {
    /// The newest definition of each questionnaire, as JSON, by its id.
    pub forms: BTreeMap<String, String>,
    /// Each look-up list's rows, the header first, by its name.
    pub lookups: BTreeMap<String, Vec<Vec<String>>>,
}

impl FormFiles {
    /// Whether there is neither a questionnaire nor a list.
    pub fn is_empty(&self) -> bool {
        self.forms.is_empty() && self.lookups.is_empty()
    }
}
