//! The choices sheet.

use super::Loader;
use super::columns::is_media;
use super::grid::Grid;
use crate::lists::List;
use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, HashMap};

impl<'a> Loader<'a> {
    pub(super) fn read_choices(&mut self, grid: &'a Grid<'a>) {
        if grid.lines().next().is_some() && !(grid.has("list_name") && grid.has("name")) {
            let problem = "the sheet lacks the column list_name or name";
            return self.form.errors.push(grid.header().finding("", problem, "Head it list_name, name and label"));
        }
        let columns: Vec<String> = grid.header().raw().iter().map(|header| header.trim().to_owned()).collect();
        let (mut lists, mut first_rows) = (BTreeMap::new(), HashMap::new());
        let mut has_media = false;
        for line in grid.lines() {
            let (list, name) = (line.get("list_name"), line.get("name"));
            if list.is_empty() {
                if !name.is_empty() {
                    let problem = format!("the choice `{name}` is in no list, and is passed over");
                    self.form.warnings.push(line.finding("list_name", problem, "Give its list's name"));
                }
                continue;
            }
            if name.is_empty() {
                self.form.errors.push(line.finding("name", "the choice has no name", "Give it one"));
                continue;
            }
            let first = *first_rows.entry((list, name)).or_insert(line.number());
            if first != line.number() {
                let problem = format!("the list `{list}` has the name `{name}` in row {first} too");
                let cure = "Rename one, unless a choice_filter or another answer tells them apart";
                self.form.warnings.push(line.finding("name", problem, cure));
            }
            if !line.cells().any(|cell| cell.column == "label") {
                let problem = format!("the choice `{name}` has no label, so its name is shown");
                self.form.warnings.push(line.finding("label", problem, "Give it one"));
            }
            if let Some(cell) = line.cells().find(|cell| !has_media && is_media(cell.column)) {
                has_media = true;
                self.warn_of_media(line, cell.header);
            }
            self.choice_lines.push(line);
            let rows = &mut lists.entry(list.to_owned()).or_insert_with(|| List::new(columns.clone())).rows;
            rows.push(line.raw().iter().map(|cell| cell.trim().to_owned()).collect());
        }
        for (name, list) in lists {
            if let Entry::Vacant(place) = self.form.lists.entry(name.clone()) {
                place.insert(list);
                continue;
            }
            let first = grid.lines().find(|line| line.get("list_name") == name).unwrap_or(grid.header());
            let problem = format!("another sheet, or the ready-made questionnaire, has a list `{name}` too");
            self.form.errors.push(first.finding("list_name", problem, "Rename this one"));
        }
    }
}
