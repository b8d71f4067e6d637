//! What is in a file, to help its owner describe a job.

use crate::files::{name_of, split_name};
use crate::raster::GeoTiff;
use crate::{Layer, Measures, Reading};
use serde::Serialize;
use standbook_records::Fault;
use std::path::Path;
use ts_rs::TS;

/// What a file of maps holds.
#[derive(Clone, Debug, Serialize, TS)]
#[serde(tag = "holds", rename_all = "snake_case")]
#[ts(rename = "MapContents")]
#[non_exhaustive]
pub enum Contents {
    /// Boundaries, lines or points.
    #[non_exhaustive]
    Layer {
        /// Their areas, lengths and flaws.
        measures: Measures,
        /// The names of their properties.
        properties: Vec<String>,
    },
    /// Cells.
    #[non_exhaustive]
    Raster {
        /// Its coordinate system.
        system: String,
        /// Its columns and rows.
        size: [usize; 2],
        /// The width of a cell in the middle.
        cell_m: f64,
        /// Its values, if they could be classes.
        #[ts(type = "number[]")]
        values: Vec<i64>,
    },
}

/// Looks into a layer or a GeoTIFF.
pub fn inspect(path: &Path, reading: &Reading) -> Result<Contents, Fault> {
    if !["tif", "tiff"].contains(&split_name(&name_of(path)).1.as_str()) {
        let layer = Layer::open(path, reading)?;
        return Ok(Contents::Layer { measures: layer.measure(), properties: layer.properties() });
    }
    let raster = GeoTiff::open(path, reading.system.as_deref())?;
    raster.check_size(super::land::MOST_CELLS)?;
    let grid = raster.grid.clone();
    let mut values = raster.classes().map(|(_, values)| values).unwrap_or_default();
    values.sort_unstable();
    let cell_m = grid.cell_size_m(grid.rows / 2).0;
    Ok(Contents::Raster { system: grid.system.name, size: [grid.columns, grid.rows], cell_m, values })
}
