//! Look-up lists: a form's choices, the files that it reads, and those that a project's own tables give.

use crate::Sheet;
use crate::load::split_header;
use crate::words::Reading;
use standbook_records::Tables;
use std::collections::BTreeMap;

#[derive(Clone, Debug, Default)]
pub(crate) struct List {
    pub(crate) columns: Vec<String>,
    pub(crate) rows: Vec<Vec<String>>,
    /// Each column's name and language, as [`split_header`] gives them.
    headers: Vec<(String, String)>,
}

impl List {
    pub(crate) fn new(columns: Vec<String>) -> Self {
        List { headers: columns.iter().map(|header| split_header(header)).collect(), columns, rows: Vec::new() }
    }

    /// ODK keeps a list in SQLite, where a column's letter case does not matter.
    pub(crate) fn column(&self, name: &str) -> Option<usize> {
        let exact = self.columns.iter().position(|column| column == name);
        exact.or_else(|| self.columns.iter().position(|column| column.eq_ignore_ascii_case(name)))
    }

    pub(crate) fn cell(&self, row: usize, column: usize) -> &str {
        self.rows[row].get(column).map_or("", String::as_str)
    }

    /// A row's texts in the columns of one name, each with its language.
    pub(crate) fn translations<'a>(&'a self, row: usize, name: &str) -> impl Iterator<Item = (&'a str, &'a str)> {
        let name = split_header(name).0;
        let columns = self.headers.iter().enumerate().filter(move |(_, (column, _))| *column == name);
        columns.map(move |(index, (_, language))| (language.as_str(), self.cell(row, index)))
    }

    pub(crate) fn label(&self, row: usize, column: &str, reading: &Reading) -> Option<&str> {
        reading.pick(self.translations(row, column))
    }
}

/// The lists that forms read with `pulldata`, `instance` and `select_one_from_file`, by name.
#[derive(Clone, Debug, Default)]
pub struct Lists(BTreeMap<String, List>);

/// A list of units, the column of `local_units` that sizes them, and the units that need no factor from a project.
type Measure = (&'static str, &'static str, &'static [(&'static str, &'static str, f64)]);

const MEASURES: [Measure; 3] = [
    ("area_units", "area_ha", &[("ha", "ha", 1.0), ("m2", "m²", 0.0001), ("acre", "acre", 0.404_685_642_24)]),
    ("mass_units", "mass_kg", &[("kg", "kg", 1.0), ("t", "t", 1000.0)]),
    ("volume_units", "volume_m3", &[("m3", "m³", 1.0)]),
];

/// The name, its English, Spanish, French and Indonesian, and whether AR-AM0004 gives its intake by default.
const ANIMALS: [(&str, [&str; 4], bool); 7] = [
    ("cattle", ["Cattle", "Ganado vacuno", "Bovins", "Sapi"], false),
    ("buffalo", ["Buffaloes", "Búfalos", "Buffles", "Kerbau"], false),
    ("horse", ["Horses", "Caballos", "Chevaux", "Kuda"], false),
    ("sheep", ["Sheep", "Ovejas", "Moutons", "Domba"], true),
    ("goat", ["Goats", "Cabras", "Chèvres", "Kambing"], true),
    ("mule", ["Mules", "Mulas", "Mulets", "Bagal"], true),
    ("donkey", ["Donkeys", "Burros", "Ânes", "Keledai"], true),
];

fn owned<const N: usize>(cells: [&str; N]) -> Vec<String> {
    cells.map(str::to_owned).into()
}

impl Lists {
    /// The lists that a project gives by itself: its units, communities, land covers and animals.
    pub fn of_project(settings: &str, tables: &Tables) -> Self {
        let rows = |kind: &str| tables.get(kind).into_iter().flat_map(|table| table.rows());
        let mut lists = Lists::default();
        for (name, column, standard) in MEASURES {
            let local = rows("local_units").filter_map(|row| Some((row.label("unit"), row.number(column)?)));
            let mut units = standard.to_vec();
            for (unit, factor) in local {
                match units.iter().position(|known| known.0 == unit) {
                    // The first is the accounting's own unit, which a project cannot resize.
                    Some(0) => {}
                    Some(known) => units[known].2 = factor,
                    None => units.push((unit, unit, factor)),
                }
            }
            let units = units.iter().map(|(unit, label, factor)| owned([unit, label, &factor.to_string()]));
            lists.insert(name, [owned(["name", "label", "factor"])].into_iter().chain(units).collect());
        }
        for (kind, column) in [("communities", "community"), ("land_covers", "land_cover")] {
            let named = rows(kind).map(|row| owned([row.label(column), &row.label(column).replace('_', " ")]));
            lists.insert(kind, [owned(["name", "label"])].into_iter().chain(named).collect());
        }
        lists.insert("animals", animals(settings));
        lists
    }

    /// Adds a list in place of any of its name, with or without `.csv`. Its first filled row is its header.
    pub fn insert(&mut self, name: &str, rows: Vec<Vec<String>>) {
        let trimmed = rows.into_iter().map(|row| row.iter().map(|cell| cell.trim().to_owned()).collect::<Vec<_>>());
        let mut rows = trimmed.filter(|row| row.iter().any(|cell| !cell.is_empty()));
        let mut list = List::new(rows.next().unwrap_or_default());
        list.rows = rows.collect();
        self.0.insert(list_name(name).to_owned(), list);
    }

    /// A list as a sheet, header first.
    pub fn sheet(&self, name: &str) -> Option<Sheet> {
        let list = self.get(name)?;
        Some(Sheet { name: name.to_owned(), rows: [std::slice::from_ref(&list.columns), &list.rows].concat() })
    }

    pub(crate) fn get(&self, name: &str) -> Option<&List> {
        self.0.get(list_name(name))
    }
}

pub(crate) fn list_name(file: &str) -> &str {
    file.strip_suffix(".csv").or(file.strip_suffix(".CSV")).unwrap_or(file)
}

/// The animals whose intake the project sets, then those that it need not set, and cattle, which it must.
fn animals(settings: &str) -> Vec<Vec<String>> {
    let settings: toml::Table = settings.parse().unwrap_or_default();
    let given = settings.get("ar-am0004").and_then(|it| it.get("intake_kg_head_day")?.as_table());
    let mut names: Vec<&str> = given.into_iter().flat_map(|table| table.keys().map(String::as_str)).collect();
    let is = |name: &str, animal: &str| name.to_lowercase().trim_end_matches('s') == animal;
    for (animal, _, has_default) in ANIMALS {
        if (has_default || animal == "cattle") && !names.iter().any(|name| is(name, animal)) {
            names.push(animal);
        }
    }
    let rows = names.into_iter().map(|name| {
        let [en, es, fr, id] = ANIMALS.iter().find(|animal| is(name, animal.0)).map_or([name; 4], |animal| animal.1);
        owned([name, en, es, fr, id])
    });
    [owned(["name", "label", "label::es", "label::fr", "label::id"])].into_iter().chain(rows).collect()
}
