//! What a job is made of. The shell reads it as TOML, and the console sends the same as JSON.

use crate::files;
use serde::{Deserialize, Serialize};
use standbook_records::{Fault, closest};
use std::path::Path;
use ts_rs::TS;

const LARGEST_JOB_BYTES: u64 = 1_000_000;

/// Something that a job does. Tasks run in this order, and a later one uses what an earlier one made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[ts(rename = "MapTask")]
#[non_exhaustive]
pub enum Task {
    /// Checks and measures the outlines of strata.
    Boundaries,
    /// Draws a leakage belt by travel time.
    Belt,
    /// Areas and transitions by zone.
    Changes,
    /// Confusion matrices from ground points.
    Accuracy,
    /// Compares the reference region and the belt with the project.
    Similarity,
    /// Fits or reads a risk map, and confirms it.
    Risk,
    /// Places the baseline's loss, year by year.
    Baseline,
    /// Leakage circles and sample squares.
    Squares,
    /// Peat depth and its strata.
    Peat,
    /// The area that canals drain.
    Canals,
}

/// A project's maps, and what is wanted of them.
#[derive(Clone, Debug, Default, Serialize, Deserialize, TS)]
#[serde(default, deny_unknown_fields)]
#[ts(rename = "MapJob")]
pub struct Job {
    pub(crate) tasks: Vec<Task>,
    pub(crate) files: Vec<FileNote>,
    pub(crate) maps: Vec<DatedRaster>,
    pub(crate) classes: Vec<CoverClass>,
    pub(crate) zones: Vec<ZoneFile>,
    pub(crate) ground_points: Vec<DatedLayer>,
    pub(crate) factors: Vec<Factor>,
    pub(crate) depth_strata: Vec<DepthStratum>,
    pub(crate) canals: Vec<DatedLayer>,
    pub(crate) boundaries: Boundaries,
    pub(crate) forest_strata: LabelledLayer,
    pub(crate) census_units: LabelledLayer,
    pub(crate) landscape: Landscape,
    pub(crate) belt: Belt,
    pub(crate) risk: Risk,
    pub(crate) baseline: BaselineYears,
    pub(crate) squares: Squares,
    pub(crate) peat: Peat,
}

/// Declares a part of a job. Every key may be left out, and one that is not known is refused.
macro_rules! part {
    ($(#[$about:meta])* $name:ident { $($key:ident: $holds:ty),* $(,)? }) => {
        $(#[$about])*
        #[derive(Clone, Debug, Default, Serialize, Deserialize, TS)]
        #[serde(deny_unknown_fields)]
        #[ts(rename = concat!("Map", stringify!($name)))]
        pub(crate) struct $name {
            $(#[serde(default, skip_serializing_if = "Option::is_none")] #[ts(optional)] pub $key: Option<$holds>,)*
        }
    };
}

part!(
    /// What a file does not say of itself.
    FileNote { file: String, system: String, layer: String, swap_axes: bool }
);
part!(
    /// A classified raster.
    DatedRaster { year: i32, file: String }
);
part!(
    /// What a value of the classified rasters stands for.
    CoverClass { value: i32, cover: Cover, stratum: String, degrades_to: String, speed_km_h: f64 }
);
part!(
    /// A zone's polygons: all of a file's, or only those whose property `label` is `only`.
    ZoneFile { zone: Zone, file: String, label: String, only: String }
);
part!(DatedLayer { year: i32, file: String, label: String });
part!(LabelledLayer { file: String, label: String });
part!(Boundaries { file: String, label: String, table: OutlinedTable });
part!(Landscape { roads: String, rivers: String, settlements: String, elevation: String, soil: String });
part!(Belt { extra_hours: f64, speed_km_h: f64, road_speed_km_h: f64, river_speed_km_h: f64 });
part!(
    /// Something that makes clearing more or less likely.
    Factor { name: String, measure: FactorMeasure, file: String, group: FactorGroup, log: bool }
);
part!(Risk { name: String, map: String, degradation_map: String, calibration_ends: i32, seed: u32 });
part!(BaselineYears { last_year: i32, yearly_ha: f64 });
part!(Squares { spacing_m: f64, seed: u32 });
part!(Peat { cell_m: f64, power: f64, neighbours: u32 });
part!(DepthStratum { name: String, min_depth_cm: f64 });

macro_rules! choice {
    ($name:ident { $($choice:ident),* $(,)? }) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, TS)]
        #[serde(rename_all = "snake_case")]
        #[ts(rename = concat!("Map", stringify!($name)))]
        pub(crate) enum $name { $($choice),* }
    };
}

choice!(Cover { Forest, Cropland, Settlement, Infrastructure, NonForest, Cloud, NoData });
choice!(Zone { ProjectArea, LeakageBelt, ReferenceRegion, LocationRegion, AssistedRegeneration, Harvest, Excluded });
choice!(OutlinedTable { Strata, PeatStrata });
choice!(FactorMeasure { Distance, ForestEdge, Inside, Values, Categories, Slope });
choice!(FactorGroup { Landscape, Accessibility, Anthropogenic, Tenure });

impl std::fmt::Display for Task {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&spelt(self))
    }
}

/// A choice as a job spells it.
pub(crate) fn spelt(choice: impl Serialize) -> String {
    serde_json::to_value(choice).ok().and_then(|it| it.as_str().map(str::to_owned)).unwrap_or_default()
}

/// The value of a key that a task cannot do without.
pub(crate) fn needed<'a, T>(value: &'a Option<T>, key: &str) -> Result<&'a T, Fault> {
    value.as_ref().ok_or_else(|| setting_fault(key, "it is not given", "Add it to the job"))
}

/// A number that must lie in a range.
pub(crate) fn within(value: f64, range: std::ops::RangeInclusive<f64>, key: &str) -> Result<f64, Fault> {
    let cure = format!("Give a number from {} to {}", range.start(), range.end());
    if range.contains(&value) { Ok(value) } else { Err(setting_fault(key, format!("{value} is out of range"), cure)) }
}

pub(crate) fn setting_fault(key: &str, problem: impl Into<String>, cure: impl Into<String>) -> Fault {
    Fault::new(format!("the job's `{key}`: {}", problem.into()), cure)
}

/// For an unknown key or choice, serde quotes what was typed and then each name that it knows.
fn cure_for(message: &str) -> String {
    let mut quoted = message.split('`').skip(1).step_by(2);
    match quoted.next().filter(|_| message.starts_with("unknown ")).and_then(|typed| closest(typed, quoted)) {
        Some(meant) => format!("Write `{meant}` if that is what you meant"),
        None => "Correct it; docs/maps.md lists a job's keys".to_owned(),
    }
}

impl Job {
    /// Reads a job's file.
    pub fn open(path: &Path) -> Result<Job, Fault> {
        Job::read(&files::name_of(path), &files::read(path, LARGEST_JOB_BYTES)?)
    }

    /// Reads a job's TOML.
    pub fn read(file: &str, bytes: &[u8]) -> Result<Job, Fault> {
        if bytes.len() as u64 > LARGEST_JOB_BYTES {
            return Err(Fault::new("it is past a job's limit of 1 MB", "Check that it is the right file").in_file(file));
        }
        files::text(bytes, None).and_then(|text| Job::parse(&text)).map_err(|fault| fault.in_file(file))
    }

    fn parse(text: &str) -> Result<Job, Fault> {
        // TOML forbids the old Mac line ends, and the no-break spaces that come with text copied from a page.
        let mended = text.replace("\r\n", "\n").replace('\r', "\n").replace('\u{a0}', " ");
        toml::from_str(text).or_else(|_| toml::from_str(&mended)).map_err(|error| {
            let line = error.span().and_then(|span| mended.get(..span.start)).map(|it| it.matches('\n').count() + 1);
            let fault = Fault::new(error.message().trim(), cure_for(error.message()));
            line.map_or(fault.clone(), |line| fault.at_row(line as u32))
        })
    }

    /// Its keys that are given, each row of a list by itself, with their values as TOML.
    pub(crate) fn settings(&self) -> Vec<(String, String)> {
        let lines = |(key, value): (String, toml::Value)| match value {
            toml::Value::Array(rows) if key != "tasks" => {
                rows.iter().zip(1..).map(|(row, number)| (format!("{key}.{number}"), row.to_string())).collect()
            }
            toml::Value::Table(part) if part.is_empty() => Vec::new(),
            value => vec![(key, value.to_string())],
        };
        toml::Table::try_from(self).unwrap_or_default().into_iter().flat_map(lines).collect()
    }

    /// As TOML that [`Job::read`] reads.
    pub fn to_toml(&self) -> String {
        let mut table = toml::Table::try_from(self).unwrap_or_default();
        table.retain(|_, it| {
            !it.as_array().is_some_and(Vec::is_empty) && !it.as_table().is_some_and(toml::Table::is_empty)
        });
        table.to_string()
    }

    /// The files that it names.
    pub fn files(&self) -> Vec<&str> {
        let Landscape { roads, rivers, settlements, elevation, soil } = &self.landscape;
        let single = [&self.boundaries.file, &self.forest_strata.file, &self.census_units.file, &self.risk.map];
        let named = single.into_iter().chain([&self.risk.degradation_map, roads, rivers, settlements, elevation, soil]);
        let named = named.chain(self.maps.iter().map(|it| &it.file)).chain(self.zones.iter().map(|it| &it.file));
        let named = named.chain(self.ground_points.iter().chain(&self.canals).map(|it| &it.file));
        let mut files: Vec<&str> =
            named.chain(self.factors.iter().map(|it| &it.file)).filter_map(Option::as_deref).collect();
        files.sort_unstable();
        files.dedup();
        files
    }
}
