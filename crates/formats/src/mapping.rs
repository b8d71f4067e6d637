//! What a person says about a file that cannot be understood unaided.

use serde::{Deserialize, Serialize};
use standbook_records::{Fault, Faults, Schema, one_of};
use std::collections::BTreeMap;
use toml::{Table, Value};
use ts_rs::TS;

/// How to read one file as one table. Whatever it leaves out is read as usual.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Mapping {
    /// The workbook's sheet.
    pub sheet: Option<String>,
    /// The code page, such as `windows-1252`, of a file that is not Unicode.
    pub encoding: Option<String>,
    /// What decides a number such as `1,234`.
    pub decimal_mark: Option<DecimalMark>,
    /// What decides a date such as `03/04/2020`.
    pub date_order: Option<DateOrder>,
    /// Whether to take the mapped columns alone, and rows that are alike in them once: the plots in a list of stems.
    pub distinct: bool,
    /// By heading, the values whose rows are left out.
    pub skip: BTreeMap<String, Vec<String>>,
    /// Where each of the table's columns comes from.
    pub columns: BTreeMap<String, ColumnMapping>,
}

/// The mark before a number's decimals.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
pub enum DecimalMark {
    /// `12.5`
    #[serde(rename = ".")]
    Point,
    /// `12,5`
    #[serde(rename = ",")]
    Comma,
}

/// The order of a date's three numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum DateOrder {
    /// `31/03/20`
    DayFirst,
    /// `03/31/20`
    MonthFirst,
    /// `20/03/31`
    YearFirst,
}

/// Where one column comes from. With neither `from` nor `value`, it is empty.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct ColumnMapping {
    /// The file's headings. Several are joined, as genus and species may be.
    pub from: Vec<String>,
    /// What stands between them, if not a space.
    pub joined_by: Option<String>,
    /// One value for every row, in place of `from`.
    pub value: Option<String>,
    /// The unit of the file's numbers, if not the column's.
    pub unit: Option<String>,
    /// Whether the file has girths for the column's diameters.
    pub girth: bool,
    /// The file's codes, and what each stands for.
    pub values: BTreeMap<String, String>,
}

const SHARED_KEYS: &[&str] = &["encoding", "decimal_mark", "date_order"];
const TABLE_KEYS: &[&str] = &["name", "file", "sheet", "distinct", "skip", "columns"];
const COLUMN_KEYS: &[&str] = &["from", "joined_by", "value", "unit", "girth", "values"];

/// A folder's `mapping.toml`.
#[derive(Default)]
pub(crate) struct Mappings {
    /// The settings for every file.
    pub(crate) shared: Mapping,
    pub(crate) tables: Vec<MappedFile>,
}

/// One `[[table]]` of it.
pub(crate) struct MappedFile {
    pub(crate) kind: String,
    /// None for the file that has the table's name.
    pub(crate) file: Option<String>,
    pub(crate) mapping: Mapping,
}

impl Mapping {
    /// The file that holds a folder's mappings.
    pub const FILE: &str = "mapping.toml";
}

impl Mappings {
    pub(crate) fn parse(text: &str, schema: &Schema) -> Result<Self, Faults> {
        let parse = || {
            let mut shared: Table = text.parse().map_err(|error| malformed(&error, text))?;
            check_keys(&shared, &[SHARED_KEYS, &["table"]].concat())?;
            let tables = match shared.remove("table") {
                None => Vec::new(),
                Some(Value::Array(tables)) => tables,
                Some(_) => return Err(Fault::new("`table` is not a list", "Begin each with [[table]]")),
            };
            let tables = tables.into_iter().map(|table| MappedFile::parse(table, &shared, schema));
            Ok(Mappings { tables: tables.collect::<Result<_, _>>()?, shared: typed(shared)? })
        };
        Ok(parse().map_err(|fault| fault.in_file(Mapping::FILE))?)
    }
}

impl MappedFile {
    fn parse(table: Value, shared: &Table, schema: &Schema) -> Result<Self, Fault> {
        let mut keys = shared.clone();
        keys.extend(table.as_table().cloned().unwrap_or_default());
        check_keys(&keys, &[TABLE_KEYS, SHARED_KEYS].concat())?;
        let [kind, file] = ["name", "file"].map(|key| keys.remove(key).map(|value| as_text(&value)));
        let kind = kind.ok_or_else(|| Fault::new("a [[table]] has no `name`", "Add one, such as name = \"trees\""))?;
        if schema.kind(&kind).is_none() {
            let kinds = schema.kinds().iter().map(|kind| kind.name.as_str());
            return Err(Fault::new(format!("the project has no table `{kind}`"), one_of(&kind, kinds)));
        }
        for (_, column) in entries(&mut keys, "columns") {
            spell_out(column)?;
        }
        entries(&mut keys, "skip").for_each(|(_, values)| *values = as_texts(values));
        Ok(MappedFile { kind, file, mapping: typed(keys)? })
    }
}

fn entries<'a>(table: &'a mut Table, key: &str) -> impl Iterator<Item = (&'a String, &'a mut Value)> + use<'a> {
    table.get_mut(key).and_then(Value::as_table_mut).into_iter().flat_map(Table::iter_mut)
}

/// `plot = "quadrat"` is short for `plot = { from = ["quadrat"] }`, and a number needs no quotation marks.
fn spell_out(column: &mut Value) -> Result<(), Fault> {
    if !column.is_table() {
        *column = Value::Table(Table::from_iter([("from".to_owned(), column.clone())]));
    }
    let Value::Table(keys) = column else { return Ok(()) };
    check_keys(keys, COLUMN_KEYS)?;
    keys.get_mut("from").into_iter().for_each(|from| *from = as_texts(from));
    keys.get_mut("value").into_iter().for_each(|value| *value = as_text(value).into());
    entries(keys, "values").for_each(|(_, value)| *value = as_text(value).into());
    Ok(())
}

fn as_text(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), str::to_owned)
}

fn as_texts(value: &Value) -> Value {
    value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice).iter().map(as_text).collect::<Vec<_>>().into()
}

fn check_keys(table: &Table, known: &[&str]) -> Result<(), Fault> {
    match table.keys().find(|key| !known.contains(&key.as_str())) {
        Some(key) => Err(Fault::new(format!("there is no setting `{key}` here"), one_of(key, known.iter().copied()))),
        None => Ok(()),
    }
}

fn typed(keys: Table) -> Result<Mapping, Fault> {
    keys.try_into().map_err(|error: toml::de::Error| {
        Fault::new(error.to_string().trim().replace('\n', " "), "Correct that setting")
    })
}

fn malformed(error: &toml::de::Error, text: &str) -> Fault {
    let before = text.get(..error.span().map_or(0, |span| span.start)).unwrap_or_default();
    Fault::new(format!("this is not TOML: {}", error.message()), "Correct the line; text goes in quotation marks")
        .at_row(before.matches('\n').count() as u32 + 1)
}
