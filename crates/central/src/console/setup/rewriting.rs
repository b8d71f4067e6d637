//! Changes one setting in the text of a project.toml, and keeps its comments, which often say where a value is from.

use standbook_records::Fault;
use std::ops::Range;
use toml::de::DeTable;
use toml::{Table, Value};

/// Deeper than any setting.
const LONGEST_PATH: usize = 8;

pub(super) fn parsed(text: &str) -> Option<Table> {
    text.trim_start_matches('\u{feff}').parse().ok()
}

pub(super) fn as_json(value: &Value) -> serde_json::Value {
    match value {
        Value::Table(table) => table.iter().map(|(key, value)| (key.clone(), as_json(value))).collect(),
        Value::Array(items) => items.iter().map(as_json).collect(),
        Value::Datetime(date) => date.to_string().into(),
        plain => serde_json::to_value(plain).unwrap_or_default(),
    }
}

/// The text with a setting given a value, or removed with all that is under it.
pub(super) fn set(text: &str, path: &[String], value: &Option<Value>) -> Result<String, Fault> {
    let unknown = || Fault::new("there is no such setting", "Reload the page").in_column(path.join("."));
    let text = text.trim_start_matches('\u{feff}');
    let (name, headings) = path.split_last().filter(|_| path.len() <= LONGEST_PATH).ok_or_else(unknown)?;
    let mut wanted = parsed(text).ok_or_else(unknown)?;
    let mut table = &mut wanted;
    for heading in headings {
        table = table.entry(heading).or_insert(Table::new().into()).as_table_mut().ok_or_else(unknown)?;
    }
    match (table.remove(name), value) {
        (None, None) => return Ok(text.to_owned()),
        (Some(Value::Table(under)), None) => {
            return under
                .keys()
                .try_fold(text.to_owned(), |text, key| set(&text, &[path, std::slice::from_ref(key)].concat(), &None));
        }
        (_, value) => table.extend(value.clone().map(|value| (name.clone(), value))),
    }
    let wanted = pruned(wanted);
    let edited = in_place(text, path, value).filter(|edited| parsed(edited).map(pruned).as_ref() == Some(&wanted));
    // Some layouts, such as a table written on one line, can only be written anew. Their comments then come first.
    Ok(edited.unwrap_or_else(|| {
        let comments = text.lines().filter_map(|line| line.find('#').map(|at| format!("{}\n", &line[at..])));
        format!("{}\n{wanted}", comments.collect::<String>())
    }))
}

/// A heading with nothing under it says nothing.
pub(super) fn pruned(table: Table) -> Table {
    let entries = table.into_iter().filter_map(|(key, value)| match value {
        Value::Table(inner) => Some(pruned(inner)).filter(|it| !it.is_empty()).map(|it| (key, it.into())),
        value => Some((key, value)),
    });
    entries.collect()
}

fn span_of(text: &str, path: &[String]) -> Option<Range<usize>> {
    let (root, (name, headings)) = (DeTable::parse(text).ok()?, path.split_last()?);
    let mut table = root.get_ref();
    for heading in headings {
        table = table.get(heading.as_str())?.get_ref().as_table()?;
    }
    Some(table.get(name.as_str())?.span())
}

fn in_place(text: &str, path: &[String], value: &Option<Value>) -> Option<String> {
    let (place, new) = match (span_of(text, path), value) {
        (Some(span), Some(value)) => (span, value.to_string()),
        (Some(span), None) => (text[..span.start].rfind('\n').map_or(0, |at| at + 1)..span.end, String::new()),
        (None, value) => return Some(inserted(text, path, value.as_ref()?)),
    };
    Some([&text[..place.start], &new, &text[place.end..]].concat())
}

fn dotted(path: &[String]) -> String {
    let is_bare =
        |key: &str| !key.is_empty() && key.bytes().all(|it| it.is_ascii_alphanumeric() || b"_-".contains(&it));
    let keys = path.iter().map(|key| if is_bare(key) { key.clone() } else { Value::from(key.as_str()).to_string() });
    keys.collect::<Vec<_>>().join(".")
}

/// Puts a new setting under its nearest heading: in the place of the starter's comment for it, or else last.
fn inserted(text: &str, path: &[String], value: &Value) -> String {
    let mut lines: Vec<&str> = text.lines().collect();
    let under = |depth: usize| {
        let heading = format!("[{}]", dotted(&path[..depth]));
        Some((depth, lines.iter().position(|line| line.trim_start().starts_with(&heading))? + 1))
    };
    let Some((depth, start)) = (1..path.len()).rev().find_map(under).or((path.len() == 1).then_some((0, 0))) else {
        // Remarks share one heading. A design or an equation has its own.
        let depth = if ["designs", "equations"].contains(&path[0].as_str()) { path.len() - 1 } else { 1 };
        return format!("{}\n\n[{}]\n{} = {value}\n", text.trim_end(), dotted(&path[..depth]), dotted(&path[depth..]));
    };
    let key = dotted(&path[depth..]);
    let (line, example) = (format!("{key} = {value}"), format!("# {key} = "));
    let section = lines[start..].split(|line| line.starts_with('[')).next().unwrap_or_default();
    let last = section.iter().rposition(|line| !line.trim().is_empty() && !line.trim_start().starts_with('#'));
    match section.iter().position(|line| line.starts_with(&example)) {
        Some(at) => lines[start + at] = &line,
        None => lines.insert(start + last.map_or(0, |at| at + 1), &line),
    }
    lines.join("\n") + "\n"
}

#[cfg(test)]
mod tests {
    use super::*;

    fn with(text: &str, key: &str, value: Option<Value>) -> String {
        set(text, &key.split('/').map(str::to_owned).collect::<Vec<_>>(), &value).unwrap()
    }

    #[test]
    fn a_setting_is_changed_added_or_removed_where_it_stands() {
        let text = "name = \"A\"\n\n[biomass]\ncarbon_fraction = 0.5 # IPCC\n# equation = \"\"\n";
        let cases = [
            ("biomass/carbon_fraction", Some(0.47.into()), text.replace("0.5", "0.47")),
            ("biomass/carbon_fraction", None, text.replace("carbon_fraction = 0.5", "")),
            ("biomass/equation", Some("x".into()), text.replace("# equation = \"\"", "equation = \"x\"")),
            ("start_year", Some(2020.into()), text.replace("\"A\"\n", "\"A\"\nstart_year = 2020\n")),
            ("equations/a b/agb_kg", Some("D".into()), format!("{text}\n[equations.\"a b\"]\nagb_kg = \"D\"\n")),
            ("costs/plots", None, text.to_owned()),
        ];
        for (key, value, expected) in cases {
            assert_eq!(with(text, key, value), expected, "{key}");
        }
    }

    #[test]
    fn a_layout_that_cannot_be_edited_in_place_keeps_its_values_and_comments() {
        let text = with("biomass = { equation = \"x\", bef = 2 } # from the pilot\n", "biomass/equation", None);
        assert_eq!(text, "# from the pilot\n\n[biomass]\nbef = 2\n");
    }
}
