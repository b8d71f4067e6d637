//! What a job gives.

use super::{Delivery, Replaces};
use crate::raster::{Grid, Picture, Sample, ramp, to_geotiff};
use crate::vector::{Feature, to_geojson};
use serde::{Deserialize, Serialize};
use standbook_records::{Fault, Value};
use std::collections::BTreeMap;
use tiff::encoder::TiffValue;
use ts_rs::TS;

/// Rows under named columns.
#[derive(Clone, Debug, Serialize, Deserialize, TS)]
#[ts(rename = "MapSheet")]
#[non_exhaustive]
pub struct Sheet {
    /// The name of its file, without `.csv`.
    pub name: String,
    /// Its columns' names.
    pub columns: Vec<String>,
    /// A cell for each column.
    pub rows: Vec<Vec<Option<Value>>>,
}

impl Sheet {
    /// `columns` are parted by spaces.
    pub(crate) fn new(name: &str, columns: &str, rows: impl IntoIterator<Item = Vec<Option<Value>>>) -> Self {
        Sheet {
            name: name.to_owned(),
            columns: columns.split(' ').map(str::to_owned).collect(),
            rows: rows.into_iter().collect(),
        }
    }

    /// As CSV. A text that a spreadsheet might run gets an apostrophe before it, as in a project's tables.
    pub fn to_csv(&self) -> String {
        let rows = self.rows.iter().map(|row| {
            let cell = |cell: &Option<Value>| match cell {
                Some(Value::Text(text)) => Sheet::csv_text(text),
                Some(Value::Number(number)) if *number != 0.0 && number.abs() < 1e-6 => format!("{number:e}"),
                Some(Value::Number(number)) => number.to_string(),
                None => String::new(),
            };
            row.iter().map(cell).collect::<Vec<_>>().join(",")
        });
        let header = self.columns.iter().map(|name| Sheet::csv_text(name)).collect::<Vec<_>>().join(",");
        [header].into_iter().chain(rows).map(|line| line + "\n").collect()
    }

    /// A text as one cell of CSV that no spreadsheet will run, whichever separator it expects.
    pub fn csv_text(text: &str) -> String {
        let guard = |part: &str| {
            if part.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠', '\'', '"']) { "'" } else { "" }
        };
        let text: String = text.split_inclusive([';', '\t', '\n', '\r']).flat_map(|part| [guard(part), part]).collect();
        if text.contains([',', ';', '"', '\t', '\n', '\r']) {
            format!("\"{}\"", text.replace('"', "\"\""))
        } else {
            text
        }
    }
}

/// What can stand in a sheet.
pub(crate) trait ToCell {
    fn to_cell(&self) -> Option<Value>;
}

impl ToCell for f64 {
    fn to_cell(&self) -> Option<Value> {
        self.is_finite().then_some(Value::Number(*self + 0.0))
    }
}

impl ToCell for i32 {
    fn to_cell(&self) -> Option<Value> {
        f64::from(*self).to_cell()
    }
}

impl ToCell for usize {
    fn to_cell(&self) -> Option<Value> {
        (*self as f64).to_cell()
    }
}

impl ToCell for str {
    fn to_cell(&self) -> Option<Value> {
        (!self.is_empty()).then(|| Value::Text(self.to_owned()))
    }
}

impl<T: ToCell> ToCell for Option<T> {
    fn to_cell(&self) -> Option<Value> {
        self.as_ref()?.to_cell()
    }
}

macro_rules! row {
    ($($cell:expr),* $(,)?) => {{
        use $crate::job::ToCell as _;
        vec![$($cell.to_cell()),*]
    }};
}
pub(crate) use row;

/// An area to the square metre.
pub(crate) fn ha(area_ha: f64) -> f64 {
    (area_ha * 1e4).round() / 1e4
}

/// A result that can be shown on a map: `NAME.geojson`, or `NAME.tif` with its picture `NAME.png`.
#[derive(Clone, Debug, Serialize, Deserialize, TS)]
#[ts(rename = "MapView")]
#[non_exhaustive]
pub struct View {
    /// The name of its files.
    pub name: String,
    /// None for GeoJSON.
    pub picture: Option<Picture>,
}

/// What a job found.
#[derive(Clone, Debug, Default, Serialize, Deserialize, TS)]
#[ts(rename = "MapSummary")]
#[non_exhaustive]
pub struct Summary {
    /// Tables for people, which the accounting does not read.
    pub reports: Vec<Sheet>,
    /// Its maps.
    pub views: Vec<View>,
    /// What the user should know, in whole sentences.
    pub warnings: Vec<String>,
}

/// All that a job gives.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Outcome {
    /// What it found.
    pub summary: Summary,
    /// What it has for the project.
    pub delivery: Delivery,
    /// Its reports, tables and maps as files, by name, with the job itself and its record.
    pub files: BTreeMap<String, Vec<u8>>,
}

impl Outcome {
    pub(crate) fn warn(&mut self, warning: impl Into<String>) {
        let warning = warning.into();
        if !self.summary.warnings.contains(&warning) {
            self.summary.warnings.push(warning);
        }
    }

    pub(crate) fn report(&mut self, sheet: Sheet) {
        self.summary.reports.push(sheet);
    }

    pub(crate) fn table(&mut self, sheet: Sheet, replaces: Replaces) {
        self.delivery.tables.push((sheet, replaces));
    }

    pub(crate) fn layer(&mut self, name: &str, features: &[Feature]) {
        self.geojson(name, to_geojson(features));
    }

    pub(crate) fn geojson(&mut self, name: &str, text: String) {
        self.files.insert(format!("{name}.geojson"), text.into_bytes());
        self.summary.views.push(View { name: name.to_owned(), picture: None });
    }

    /// `shade` gives a cell's place in the legend.
    pub(crate) fn raster<T: Sample>(
        &mut self,
        name: &str,
        (grid, cells): (&Grid, &[T]),
        legend: Vec<(String, [u8; 3])>,
        shade: impl Fn(usize) -> Option<usize>,
    ) -> Result<(), Fault>
    where
        [T]: TiffValue,
    {
        self.files.insert(format!("{name}.tif"), to_geotiff(grid, cells)?);
        let shades: Vec<u8> =
            (0..cells.len()).map(|cell| shade(cell).map_or(u8::MAX, |at| at.min(255) as u8)).collect();
        if let Some((picture, png)) = Picture::of(grid, &shades, legend) {
            self.files.insert(format!("{name}.png"), png);
            self.summary.views.push(View { name: name.to_owned(), picture: Some(picture) });
        }
        Ok(())
    }

    /// A raster of the years in which cells are lost, shown with the forest that stays. The first year is darkest.
    pub(crate) fn years_of_loss(
        &mut self,
        name: &str,
        (grid, lost_in): (&Grid, &[u16]),
        years: &[i32],
        is_forest: impl Fn(usize) -> bool,
    ) -> Result<(), Fault> {
        const PALE_GREEN: [u8; 3] = [190, 219, 190];
        let entry = |(at, year): (usize, &i32)| (year.to_string(), ramp(1.0 - at as f64 / years.len() as f64));
        let legend = years.iter().enumerate().map(entry).chain([("forest".to_owned(), PALE_GREEN)]).collect();
        let shade =
            |cell: usize| years.binary_search(&lost_in[cell].into()).ok().or(is_forest(cell).then_some(years.len()));
        self.raster(name, (grid, lost_in), legend, shade)
    }

    /// A raster of numbers, shown in six classes of about equal area. Each is labelled with its least value.
    pub(crate) fn graded(&mut self, name: &str, grid: &Grid, cells: &[f32]) -> Result<(), Fault> {
        const CLASSES: usize = 6;
        let mut sample: Vec<f32> =
            cells.iter().step_by(cells.len() / 20_000 * 2 + 1).copied().filter(|it| it.is_finite()).collect();
        sample.sort_by(f32::total_cmp);
        let rounded = |value: &f32| format!("{value:.1e}").parse().unwrap_or(*value);
        let mut limits: Vec<f32> =
            (0..CLASSES).filter_map(|at| sample.get(at * sample.len() / CLASSES)).map(rounded).collect();
        limits.dedup();
        let entry = |(at, limit): (usize, &f32)| {
            let label = if at == 0 && limits.len() > 1 { format!("< {}", limits[1]) } else { format!("≥ {limit}") };
            (label, ramp(at as f64 / (CLASSES - 1) as f64))
        };
        let shade = |cell: usize| {
            cells[cell].is_finite().then(|| limits.partition_point(|&limit| limit <= cells[cell]).saturating_sub(1))
        };
        self.raster(name, (grid, cells), limits.iter().enumerate().map(entry).collect(), shade)
    }
}
