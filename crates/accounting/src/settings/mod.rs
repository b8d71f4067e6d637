//! `project.toml`: read, checked against what is declared, and handed to the calculation as traced values.

mod declared;
mod entries;
mod general;
mod parameter;
mod section;

pub use declared::{DeclaredSetting, PrecisionTarget, methodology_title};
pub(crate) use general::{SOURCES, UNCERTAINTIES};
pub(crate) use parameter::{Parameter, needed, optional};
pub(crate) use section::Section;

use crate::common::felled_test;
use crate::methodology::{self, Methodology, TreeRules, methodology_ids};
use entries::Entry;
use standbook_records::{Fault, Faults, Schema, Value, closest, one_of};
use std::sync::Arc;

/// A project's settings. Whatever they give is valid; what the accounting still lacks is named when it is run.
#[derive(Clone, Debug)]
pub struct Settings(Arc<Parsed>);

#[derive(Debug)]
struct Parsed {
    text: String,
    methodology: Option<&'static Methodology>,
    schema: Schema,
    parameters: Vec<Parameter>,
    entries: Vec<Entry>,
}

/// A setting as a project gives it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct GivenSetting {
    /// Its key, with the headings above it.
    pub key: String,
    /// Its value.
    pub value: String,
    /// What it means.
    pub about: String,
    /// What the project says of it under `[sources]`.
    pub source: Option<String>,
}

impl Settings {
    /// The file's name in a project folder.
    pub const FILE: &str = "project.toml";
    /// The newest `format` that this version reads.
    pub(crate) const FORMAT: f64 = 1.0;

    /// Reads and checks the text of a `project.toml`.
    pub fn parse(text: &str) -> Result<Self, Faults> {
        let mut entries = entries::read(text)?;
        let top = |key: &str| entries.iter().find(|entry| entry.key == key);
        if let Some(format) = top("format")
            && matches!(format.values[..], [Value::Number(number)] if number > Self::FORMAT)
        {
            return Err(format.fault("the project was written by a newer Standbook", "Upgrade Standbook").into());
        }
        let methodology = top("methodology").map(named_methodology).transpose()?;

        let mut schema = Schema::standard();
        felled_test::declare(&mut schema);
        if let Some(methodology) = methodology {
            (methodology.declare)(&mut schema);
        }
        let parameters = general::parameters(methodology);
        Faults::all(entries.iter_mut().map(
            |entry| match parameters.iter().find(|declared| declared.is_at(&entry.path)) {
                Some(parameter) => parameter.admit(entry),
                None => Err(unknown(entry, &parameters)),
            },
        ))?;
        let settings = Settings(Arc::new(Parsed { text: text.to_owned(), methodology, schema, parameters, entries }));
        crate::inventory::check_settings(&settings)?;
        Ok(settings)
    }

    /// The text that they were read from, comments and all.
    pub fn text(&self) -> &str {
        &self.0.text
    }

    /// The project's name.
    pub fn name(&self) -> &str {
        self.entry("name").and_then(|entry| entry.values.first()?.as_cell().text()).unwrap_or("Unnamed project")
    }

    /// The methodology's id; none for an inventory alone.
    pub fn methodology(&self) -> Option<&str> {
        self.0.methodology.map(|methodology| methodology.id)
    }

    /// The kinds of record that this project knows.
    pub fn schema(&self) -> &Schema {
        &self.0.schema
    }

    /// Every setting under a heading that the project gives, with its meaning and its source, in the file's order.
    pub fn given(&self) -> Vec<GivenSetting> {
        let is_shown =
            |entry: &&Entry| entry.path.len() > 1 && ![SOURCES, "declarations"].contains(&entry.path[0].as_str());
        let text = |entry: &Entry| entry.values.iter().map(Value::to_string).collect::<Vec<_>>().join(", ");
        let given = self.0.entries.iter().filter(is_shown).map(|entry| GivenSetting {
            key: entry.key.clone(),
            value: text(entry),
            about: self
                .0
                .parameters
                .iter()
                .find(|it| it.is_at(&entry.path))
                .map(|it| it.column.about.clone())
                .unwrap_or_default(),
            source: self.entry(&format!("{SOURCES}.{}", entry.key)).map(text),
        });
        given.collect()
    }

    pub(crate) fn method(&self) -> Option<&'static Methodology> {
        self.0.methodology
    }

    pub(crate) fn tree_rules(&self) -> &'static TreeRules {
        self.0.methodology.map_or(&TreeRules::PLAIN, |methodology| &methodology.trees)
    }

    pub(crate) fn parameters(&self) -> &[Parameter] {
        &self.0.parameters
    }

    /// Names every setting that the accounting always needs and the project leaves out.
    pub(crate) fn check_complete(&self) -> Result<(), Faults> {
        let wanted = self.0.parameters.iter().filter(|parameter| parameter.is_always_needed());
        Faults::all(
            wanted.map(|parameter| self.entry(parameter.key()).ok_or_else(|| parameter.missing(parameter.key()))),
        )?;
        Ok(())
    }

    fn entry(&self, key: &str) -> Option<&Entry> {
        self.0.entries.iter().find(|entry| entry.key == key)
    }
}

fn named_methodology(entry: &Entry) -> Result<&'static Methodology, Fault> {
    let id = entry.values.first().map(Value::to_string).unwrap_or_default();
    methodology::find(&id)
        .ok_or_else(|| entry.fault(format!("`{id}` is no methodology"), one_of(&id, methodology_ids())))
}

fn unknown(entry: &Entry, parameters: &[Parameter]) -> Fault {
    let keys: Vec<String> = parameters.iter().map(|parameter| parameter.key_near(&entry.path)).collect();
    let last_word = |key: &str| key.rsplit('.').next().unwrap_or_default().to_owned();
    let under_another_heading = keys.iter().map(String::as_str).find(|key| last_word(key) == last_word(&entry.key));
    let cure = match closest(&entry.key, keys.iter().map(String::as_str)).or(under_another_heading) {
        _ if methodology::find(&entry.path[0]).is_some() && !keys.iter().any(|key| key.starts_with(&entry.path[0])) => {
            format!("Write methodology = \"{}\" at the top, or remove this table", entry.path[0])
        }
        Some(meant) => format!("Write `{meant}` if that is what you meant"),
        None => "Remove it; `standbook new` writes a file with every setting that there is".to_owned(),
    };
    entry.fault("there is no such setting", cure)
}
