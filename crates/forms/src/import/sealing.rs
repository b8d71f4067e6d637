//! Which of an export's answers are personal.

use super::Importer;
use crate::expression::moment;
use crate::personal::{looks_personal, sounds_personal};
use chrono::{Offset, Utc};
use standbook_records::{Fault, Faults, one_of};
use std::collections::BTreeSet;

impl Importer<'_> {
    /// Seals what the form calls personal. Where it says nothing, a column is judged by its heading and its answers.
    /// It gives the columns of text that were judged harmless.
    pub(super) fn choose_what_to_seal(&mut self) -> Result<Vec<String>, Faults> {
        let (mut open, mut keys) = (BTreeSet::new(), BTreeSet::new());
        for (part, layout) in self.parts.iter().zip(&self.layouts) {
            for heading in &layout.headings {
                let answers = || part.rows.iter().map(|(_, cells)| heading.answer(cells)).filter(|it| !it.is_empty());
                let is_personal = match heading.node {
                    _ if self.options.personal.contains(&heading.key) => true,
                    Some(node) => self.form.nodes[node].personal,
                    None => {
                        let is_remark =
                            ["_notes", "_tags", "deviceid", "username"].contains(&&*heading.key.to_lowercase());
                        heading.is_position()
                            || is_remark
                            || sounds_personal(&heading.key)
                            || answers().any(|it| looks_personal(&it))
                    }
                };
                keys.insert(heading.key.as_str());
                if is_personal {
                    self.sealed.insert(heading.key.clone());
                } else if heading.node.is_none()
                    && answers().any(|it| it.contains(char::is_alphabetic) && moment(&it, Utc.fix()).is_none())
                {
                    open.insert(heading.key.clone());
                }
            }
        }
        Faults::all(self.options.personal.iter().map(|name| match self.form.by_key.get(name) {
            _ if !keys.contains(name.as_str()) => Err(Fault::new(
                format!("the export has no question `{name}` to seal"),
                one_of(name, keys.iter().copied()),
            )),
            Some(&node) if self.form.nodes[node].saves_to.is_some() && !self.form.nodes[node].personal => {
                Err(Fault::new(format!("`{name}` fills a column of the accounting"), "Leave it unsealed"))
            }
            _ => Ok(()),
        }))?;
        Ok(Vec::from_iter(open))
    }
}
