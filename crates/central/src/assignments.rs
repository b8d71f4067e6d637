//! What crews are asked to measure: how far each assignment has got, and the new ones that a plan calls for.

use chrono::Datelike;
use serde::Serialize;
use standbook_accounting::{Project, SampleWorth};
use standbook_records::{Cell, Fault, Faults, Row, Table};
use standbook_spatial::{outline, random_positions};
use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};
use ts_rs::TS;

const KIND: &str = "assignments";
/// More than a year's work for ten crews.
pub(crate) const MOST_AT_ONCE: usize = 5000;

/// Each thing to measure, the table of its records, and how the names given here begin.
pub(crate) const MEASURES: [(&str, &str, &str); 4] = [
    ("plot", "plots", "AP"),
    ("logging_gap", "logging_gaps", "AG"),
    ("peat_core", "peat_cores", "AC"),
    ("interview", "households", "AH"),
];

/// The labels of a sample that an assignment has a column for. Any other goes in its note.
const OWN_LABELS: [&str; 3] = ["campaign", "stratum", "community"];

/// How far an assignment has got, by the record of its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Stage {
    Open,
    Begun,
    /// The plot was not reached, or the household gave no interview.
    Failed,
    Done,
}

/// A row of `assignments.csv`, and how far it has got.
#[derive(Serialize, TS)]
pub(crate) struct Assignment {
    measure: String,
    name: String,
    campaign: String,
    stratum: Option<String>,
    community: Option<String>,
    /// Latitude and longitude.
    position: Option<(f64, f64)>,
    crew: Option<String>,
    note: Option<String>,
    stage: Stage,
}

/// A record's name, and its campaign where its kind has campaigns.
pub(crate) fn name_and_campaign(record: Row<'_>) -> (&str, Option<&str>) {
    let key = &record.table().kind().key;
    (record.label(&key[0]), key.get(1).map(|campaign| record.label(campaign)))
}

pub(crate) fn stage_of(record: Row<'_>) -> Stage {
    match &*record.table().kind().name {
        "plots" if record.label("progress") == "in_progress" => Stage::Begun,
        "plots" if record.label("progress") == "not_reached" => Stage::Failed,
        "households" if record.label("outcome") != "interviewed" => Stage::Failed,
        _ => Stage::Done,
    }
}

/// A project's assignments, the open ones first.
pub(crate) fn list(project: &Project) -> Vec<Assignment> {
    let records =
        MEASURES.iter().flat_map(|&(measure, table, _)| project.tables.rows(table).map(move |row| (measure, row)));
    let stages: HashMap<_, Stage> =
        records.map(|(measure, record)| ((measure, name_and_campaign(record)), stage_of(record))).collect();
    let assignments = project.tables.rows(KIND).map(|row| {
        let [measure, name, campaign] = ["measure", "name", "campaign"].map(|column| row.label(column));
        let [stratum, community, crew, note] =
            ["stratum", "community", "crew", "note"].map(|column| row.text(column).map(str::to_owned));
        let stage = [Some(campaign), None].into_iter().find_map(|campaign| stages.get(&(measure, (name, campaign))));
        Assignment {
            stage: stage.copied().unwrap_or(Stage::Open),
            measure: measure.to_owned(),
            name: name.to_owned(),
            campaign: campaign.to_owned(),
            position: row.number("latitude").zip(row.number("longitude")),
            stratum,
            community,
            crew,
            note,
        }
    });
    let mut assignments: Vec<Assignment> = assignments.collect();
    assignments.sort_by_key(|assignment| assignment.stage);
    assignments
}

fn further_labels(sample: &SampleWorth) -> impl Iterator<Item = (&String, &String)> {
    sample.labels.iter().filter(|(column, _)| !OWN_LABELS.contains(&column.as_str()))
}

/// A sample of a methodology's own ground, such as a class of peat depth, lies in one stratum only by chance.
fn own_label<'a>(sample: &'a SampleWorth, column: &str) -> Option<&'a String> {
    sample.labels.get(column).filter(|_| column != "stratum" || further_labels(sample).next().is_none())
}

fn note_for(sample: &SampleWorth) -> String {
    further_labels(sample).map(|(column, label)| format!("{column} {label}")).collect::<Vec<_>>().join(", ")
}

impl Assignment {
    fn will_enlarge(&self, sample: &SampleWorth) -> bool {
        let labels = [Some(&self.campaign), self.stratum.as_ref(), self.community.as_ref()];
        self.stage <= Stage::Begun
            && MEASURES.iter().any(|&(measure, table, _)| measure == self.measure && table == sample.table)
            && OWN_LABELS
                .iter()
                .zip(labels)
                .all(|(&column, own)| own_label(sample, column).is_none_or(|it| own == Some(it)))
            && (further_labels(sample).next().is_none() || self.note == Some(note_for(sample)))
    }
}

/// How many of the `more` units of each sample no open assignment covers. An assignment covers one unit of one sample.
pub(crate) fn unassigned(project: &Project, samples: &[SampleWorth], more: &[usize]) -> Vec<usize> {
    let (mut left, mut narrowest_first) = (more.to_vec(), Vec::from_iter(0..samples.len()));
    narrowest_first.sort_by_key(|&index| Reverse(samples[index].labels.len()));
    for assignment in list(project) {
        if let Some(&index) = narrowest_first.iter().find(|&&it| left[it] > 0 && assignment.will_enlarge(&samples[it]))
        {
            left[index] -= 1;
        }
    }
    left
}

/// Random positions in the ground that a sample stands for: its stratum, or a methodology's own such as a class of peat
/// depth. There are none where that has no outline, as with the cores of one fire.
pub(crate) fn positions(project: &Project, sample: &SampleWorth, count: usize, seed: u64) -> Vec<(f64, f64)> {
    let ground = || {
        let (column, label) = match further_labels(sample).collect::<Vec<_>>()[..] {
            [] => sample.labels.get_key_value("stratum")?,
            [only] => only,
            _ => return None,
        };
        let schema = project.settings.schema();
        let areas = schema.kind(schema.kind(&sample.table)?.column(column)?.refers_to.as_deref()?)?;
        outline(project.outlines.get(&areas.outline_file()?)?, areas.key.first()?, label).ok()
    };
    random_positions(&ground().unwrap_or_default(), seed).take(count).collect()
}

/// A table of `counts` new assignments for each sample. Their positions follow from `seed` and the sample's name.
pub(crate) fn draw(project: &Project, samples: &[SampleWorth], counts: &[usize], seed: &str) -> Result<Table, Faults> {
    if counts.iter().sum::<usize>() > MOST_AT_ONCE {
        let problem = format!("the plan has more than {MOST_AT_ONCE} things to measure");
        return Err(Fault::new(problem, "Import the part that crews can do as assignments.csv").into());
    }
    let kind = project.settings.schema().kind(KIND).expect("a standard kind").clone();
    let columns = ["measure", "name", "campaign", "stratum", "community", "note", "latitude", "longitude"];
    let (mut table, this_year) = (Table::new(kind, columns), chrono::Local::now().year().to_string());
    for (measure, records, prefix) in MEASURES {
        let recorded = project.tables.rows(records).map(|record| name_and_campaign(record).0);
        let taken: HashSet<&str> = recorded.chain(project.tables.rows(KIND).map(|row| row.label("name"))).collect();
        let mut names = (1..).map(|number| format!("{prefix}{number:03}")).filter(|name| !taken.contains(&**name));
        for (sample, &count) in samples.iter().zip(counts).filter(|(sample, _)| sample.table == records) {
            let hash = blake3::hash(format!("{seed} {}", sample.name).as_bytes());
            let seed = u64::from_le_bytes(std::array::from_fn(|index| hash.as_bytes()[index]));
            let (mut positions, note) = (positions(project, sample, count, seed).into_iter(), note_for(sample));
            let label = |column: &str| own_label(sample, column).map_or("", String::as_str);
            let campaign = sample.labels.get("campaign").unwrap_or(&this_year);
            for name in names.by_ref().take(count) {
                let texts = [measure, &name, campaign, label("stratum"), label("community"), &note];
                let texts = texts.map(|text| if text.is_empty() { Cell::Empty } else { Cell::Text(text) });
                let position = positions.next().map_or([Cell::Empty; 2], |(y, x)| [y, x].map(Cell::Number));
                table.push(table.len() as u32 + 2, &[&texts[..], &position].concat())?;
            }
        }
    }
    Ok(table)
}
