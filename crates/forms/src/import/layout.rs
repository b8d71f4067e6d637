//! An export's files set beside the form: which repeat each holds, and which questions either side lacks.

use super::Importer;
use super::headings::{Heading, Spellings};
use crate::Asks;
use crate::form::{Node, Role};
use standbook_records::{Fault, Faults};
use std::collections::HashSet;

/// One file's columns, and the repeat that it holds.
pub(super) struct Layout<'a> {
    pub(super) headings: Vec<Heading<'a>>,
    pub(super) repeat: Option<usize>,
    pub(super) repeat_key: String,
}

impl Importer<'_> {
    pub(super) fn lay_out(&mut self, warnings: &mut Vec<Fault>) -> Result<(), Faults> {
        let (form, spellings, mut taken) = (self.form, Spellings::of(self.form), HashSet::new());
        let mut order: Vec<usize> = (0..self.parts.len()).collect();
        // So that a column's key does not depend on the order in which the files were given.
        order.sort_by_key(|&it| (self.parts[it].is_repeat(), self.parts[it].repeat_name()));
        let layouts = order.into_iter().map(|index| {
            let part = &self.parts[index];
            let repeat = part.is_repeat().then(|| spellings.repeat_of(part)).flatten();
            let own = if part.is_repeat() { part.repeat_name() } else { "" };
            let repeat_key = repeat.map_or(own, |it| &form.nodes[it].key).to_owned();
            (index, Layout { headings: spellings.headings(part, repeat, &mut taken), repeat, repeat_key })
        });
        let mut layouts: Vec<_> = layouts.collect();
        layouts.sort_by_key(|&(index, _)| index);
        self.layouts = layouts.into_iter().map(|(_, layout)| layout).collect();
        if form.question_count() == 0 {
            return Ok(());
        }
        let headings = || self.layouts.iter().flat_map(|layout| &layout.headings);
        let found: HashSet<usize> = headings().filter_map(|heading| heading.node).collect();
        if !found.iter().any(|&node| matches!(form.nodes[node].role, Role::Question(_))) {
            let problem = format!("no column is a question of the form `{}`", form.id);
            return Err(Fault::new(problem, "Name the form that was filled in, or import without one").into());
        }
        for (part, layout) in self.parts.iter().zip(&self.layouts) {
            let is_filled = |it: &&Heading<'_>| part.rows.iter().any(|(_, cells)| !it.answer(cells).is_empty());
            let unknown = layout.headings.iter().filter(|it| it.node.is_none()).filter(is_filled);
            if let Some(names) = listed(unknown.map(|it| it.key.as_str())) {
                let problem = format!("the form does not have {names}");
                warnings.push(Fault::new(problem, "Their answers are kept all the same").in_file(part.name));
            }
        }
        let is_lacking = |&(index, node): &(usize, &Node)| {
            let has_file =
                node.repeats.last().is_none_or(|&it| self.layouts.iter().any(|layout| layout.repeat == Some(it)));
            has_file && !found.contains(&index) && matches!(node.role, Role::Question(asks) if asks != Asks::Note)
        };
        if let Some(names) = listed(form.nodes.iter().enumerate().filter(is_lacking).map(|(_, it)| it.key.as_str())) {
            warnings.push(Fault::new(format!("the export has no column for {names}"), "They are left unanswered"));
        }
        Ok(())
    }
}

fn listed<'a>(names: impl Iterator<Item = &'a str>) -> Option<String> {
    const MOST_SHOWN: usize = 12;
    let names: Vec<String> = names.map(|name| format!("`{name}`")).collect();
    match names.len() {
        0 => None,
        1..=MOST_SHOWN => Some(names.join(", ")),
        count => Some(format!("{} and {} more", names[..MOST_SHOWN].join(", "), count - MOST_SHOWN)),
    }
}
