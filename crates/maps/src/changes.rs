//! The transitions between two classified rasters.

use crate::raster::{Alignment, ClassValues, GeoTiff, NO_DATA};
use crate::vector::Layer;
use standbook_records::{Fault, Faults};
use std::collections::BTreeMap;
use std::path::Path;

/// The later raster is held in memory, a byte to a cell.
const MOST_CELLS: usize = 1_000_000_000;

/// How two rasters are to be compared.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Comparison {
    /// The coordinate system of both, in place of any that they state.
    pub system: Option<String>,
    /// The values that stand for cloud or its shadow.
    pub cloud: Vec<i64>,
    /// The values that stand for no data, besides each file's own.
    pub no_data: Vec<i64>,
    /// Polygons to count within, and the property that parts them into zones.
    pub zones: Option<(Layer, Option<String>)>,
}

/// Some cells and their area.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Extent {
    /// How many.
    pub cells: u64,
    /// Their area.
    pub area_ha: f64,
}

/// What became of the ground between two dates.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Changes {
    /// By zone, earlier class and later class. The zone's name is empty unless zones have labels.
    pub transitions: BTreeMap<(String, i64, i64), Extent>,
    /// What is under cloud on either date, and has data on both.
    pub cloud: Extent,
    /// What has data on one date only.
    pub no_data_once: Extent,
    /// What has data on neither.
    pub no_data: Extent,
    /// What the user should know, in whole sentences.
    pub warnings: Vec<String>,
}

impl Comparison {
    /// Counts on the earlier raster's grid.
    pub fn of(&self, earlier: &Path, later: &Path) -> Result<Changes, Faults> {
        let [earlier, later] = [earlier, later].map(|path| GeoTiff::open(path, self.system.as_deref()));
        let (mut earlier, later) = (earlier?, later?);
        later.check_size(MOST_CELLS)?;
        let (grid, later_grid) = (earlier.grid.clone(), later.grid.clone());
        let (alignment, mut changes) = (Alignment::new(&later_grid, &grid), Changes::default());
        changes.warnings.extend(alignment.check(&later.file, &earlier.file)?);
        let areas_ha = grid.cell_areas_ha().map_err(|fault| fault.in_file(&earlier.file))?;
        let (names, zones) = self.zones(&earlier)?;
        let (later_cells, later_values) = later.classes()?;

        // By zone and earlier class, each later class's extent.
        let mut extents: BTreeMap<(u8, u8), Vec<Extent>> = BTreeMap::new();
        let (mut counts, mut values) = (vec![[0_u32; 256]; 256], ClassValues::default());
        let (mut before, mut after) = (vec![0; grid.columns], vec![0; grid.columns]);
        let whole_row = vec![0; grid.columns];
        for (row, &cell_ha) in areas_ha.iter().enumerate() {
            earlier.read_classes(row, &mut before, &mut values)?;
            alignment.row(&later_cells, row, NO_DATA, &mut after);
            let (zones, mut start) =
                (zones.as_ref().map_or(&whole_row[..], |it| &it[row * grid.columns..][..grid.columns]), 0);
            for run in zones.chunk_by(|a, b| a == b) {
                let (before, after) = (&before[start..][..run.len()], &after[start..][..run.len()]);
                start += run.len();
                if run[0] == NO_DATA {
                    continue;
                }
                let mut met = Vec::new();
                for (&from, &to) in before.iter().zip(after) {
                    let count = &mut counts[usize::from(from)][usize::from(to)];
                    if *count == 0 {
                        met.push((from, to));
                    }
                    *count += 1;
                }
                for (from, to) in met {
                    let cells = std::mem::take(&mut counts[usize::from(from)][usize::from(to)]);
                    let extents = extents.entry((run[0], from)).or_insert_with(|| vec![Extent::default(); 256]);
                    extents[usize::from(to)].add(Extent { cells: cells.into(), area_ha: f64::from(cells) * cell_ha });
                }
            }
        }

        let value = |values: &[i64], class: usize| values.get(class).copied().filter(|it| !self.no_data.contains(it));
        for ((zone, from), extents) in extents {
            for (to, extent) in extents.into_iter().enumerate().filter(|(_, extent)| extent.cells > 0) {
                let total = match (value(&values.values, from.into()), value(&later_values, to)) {
                    (None, None) => &mut changes.no_data,
                    (None, _) | (_, None) => &mut changes.no_data_once,
                    (Some(from), Some(to)) if self.cloud.contains(&from) || self.cloud.contains(&to) => {
                        &mut changes.cloud
                    }
                    (Some(from), Some(to)) => {
                        changes.transitions.entry((names[usize::from(zone)].clone(), from, to)).or_default()
                    }
                };
                total.add(extent);
            }
        }
        Ok(changes)
    }

    /// The zones' names, and each cell's place among them.
    fn zones(&self, raster: &GeoTiff) -> Result<(Vec<String>, Option<Vec<u8>>), Faults> {
        let Some((layer, label)) = &self.zones else { return Ok((vec![String::new()], None)) };
        let (outlines, flaws) = layer.labelled(label.as_deref())?;
        if label.is_some() {
            layer.check_countable(&outlines, &flaws)?;
        }
        let cells =
            crate::job::labelled_cells(&raster.grid, &outlines).map_err(|fault: Fault| fault.in_file(&layer.file))?;
        Ok((outlines.into_iter().map(|outline| outline.label).collect(), Some(cells)))
    }
}

impl Extent {
    fn add(&mut self, other: Extent) {
        self.cells += other.cells;
        self.area_ha += other.area_ha;
    }
}
