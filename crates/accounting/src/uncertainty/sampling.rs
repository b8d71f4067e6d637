//! The records that crews draw at random: plots, logging gaps, peat cores and households.

use crate::Project;
use foldhash::{HashMap, HashSet};
use standbook_figures::{Sampling, Simulator};
use standbook_records::{Holds, Kind, Row};

pub(crate) const SAMPLED_KINDS: [&str; 4] = ["plots", "logging_gaps", "peat_cores", "households"];

/// Labels that say how a record was made, not which population it stands for.
const BY_THE_WAY: [&str; 4] = ["crew", "design", "note", "position_time"];

pub(super) struct SampledRecords<'a> {
    /// For each kind that is sampled or belongs to one that is, the sampled kind.
    roots: HashMap<&'a str, &'a Kind>,
    records: HashMap<(&'a str, [&'a str; 2]), Row<'a>>,
}

impl<'a> SampledRecords<'a> {
    pub(super) fn of(project: &'a Project) -> Self {
        let mut roots: HashMap<&str, &Kind> = HashMap::default();
        for kind in project.settings.schema().kinds() {
            let inherited = kind.parent.as_deref().and_then(|parent| roots.get(parent).copied());
            roots.extend(
                inherited.or(SAMPLED_KINDS.contains(&&*kind.name).then_some(kind)).map(|root| (&*kind.name, root)),
            );
        }
        let tables = SAMPLED_KINDS.iter().filter_map(|kind| project.tables.get(kind));
        let records = tables.flat_map(|table| table.rows().map(|row| (key(table.kind(), row), row)));
        SampledRecords { roots, records: records.collect() }
    }

    /// The sources in groups that are independent of each other, each with a name. Samples of the same plots or
    /// households are one group: their errors largely cancel in a change, and drawn apart they would not.
    pub(super) fn independent(&self, simulator: &Simulator<'_>, sources: &[String]) -> (Vec<String>, Vec<Vec<String>>) {
        let unit = |record: &Row<'_>| {
            let (kind, [name, _]) = key(record.table().kind(), *record);
            [kind, name].map(str::to_owned)
        };
        let mut groups: Vec<(Vec<String>, Vec<Row<'_>>)> = Vec::new();
        for source in sources {
            let sample = simulator.samples().find(|sample| sample.name == *source);
            let (mut names, mut records) = (vec![source.clone()], sample.map_or(Vec::new(), |it| it.records.clone()));
            let units: HashSet<_> = records.iter().map(unit).collect();
            for group in groups.extract_if(.., |(_, others)| others.iter().any(|it| units.contains(&unit(it)))) {
                names.extend(group.0);
                records.extend(group.1);
            }
            groups.push((names, records));
        }
        let named = |(names, records): (Vec<String>, Vec<Row<'_>>)| {
            (if names.len() == 1 { names[0].clone() } else { self.describe(&records) }, names)
        };
        groups.into_iter().map(named).unzip()
    }
}

fn key<'a>(root: &'a Kind, row: Row<'a>) -> (&'a str, [&'a str; 2]) {
    (&root.name, [0, 1].map(|index| root.key.get(index).map_or("", |column| row.label(column))))
}

/// The label that all these records have in a column, if they have one.
pub(super) fn common_label<'a>(records: &[Row<'a>], column: &str) -> Option<&'a str> {
    let first = records.first().filter(|record| record.table().has_column(column))?.text(column);
    first.filter(|_| records.iter().all(|record| record.text(column) == first))
}

/// The columns that say which population these records stand for, each with the label that they all have in it.
pub(super) fn common_labels<'a>(records: &[Row<'a>]) -> impl Iterator<Item = (&'a str, &'a str)> {
    let kind = records[0].table().kind();
    let columns = kind.columns.iter().filter(|column| column.holds == Holds::Text && !column.personal);
    let names = columns.map(|column| &*column.name).filter(|name| *name != kind.key[0] && !BY_THE_WAY.contains(name));
    names.filter_map(|name| Some((name, common_label(records, name)?)))
}

impl Sampling for SampledRecords<'_> {
    fn unit_of<'a>(&'a self, row: Row<'a>) -> Option<(Row<'a>, &'a str)> {
        let key = key(self.roots.get(&*row.table().kind().name)?, row);
        Some((*self.records.get(&key)?, key.1[0]))
    }

    fn describe(&self, records: &[Row<'_>]) -> String {
        let kind = records[0].table().kind();
        let labels: Vec<String> = common_labels(records).map(|(name, label)| format!("{name} {label}")).collect();
        let name = format!("sample of {}", kind.name.replace('_', " "));
        if labels.is_empty() { name } else { format!("{name} ({})", labels.join(", ")) }
    }
}
