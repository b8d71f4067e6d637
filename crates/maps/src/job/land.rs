//! A job's classified maps and zones, cell by cell on one grid.

use super::Study;
use super::classes::{CLOUD, Class, MOST_CLASSES, classes, place};
use super::description::{Cover, LabelledLayer, Zone, needed, setting_fault, spelt, within};
use super::zones::{Zones, cut_apart, zone_outlines};
use crate::raster::{Alignment, Grid, NO_DATA};
use crate::vector::{Outline, area_ha, outlines_geojson};
use geo::{CoordsIter, MultiPolygon};
use standbook_records::{Fault, Faults};
use std::collections::BTreeMap;

/// Labels, and each cell's place among them.
type LabelledCells = (Vec<String>, Vec<u8>);

/// Of one raster, and of all the classified maps together.
pub(super) const MOST_CELLS: usize = 120_000_000;
const MOST_CELLS_OF_ALL_MAPS: usize = 1_000_000_000;

pub(crate) struct Land {
    /// The oldest map, whose grid all is on.
    pub file: String,
    pub grid: Grid,
    /// Of one cell in each row.
    pub cell_ha: Vec<f64>,
    /// Oldest first.
    pub years: Vec<i32>,
    /// Each cell's place among `classes`, or `CLOUD` or `NO_DATA`.
    pub maps: Vec<Vec<u8>>,
    pub classes: Vec<Class>,
    /// The value that each class has in the files, where it has one.
    pub values: BTreeMap<i64, u8>,
    pub zones: Vec<Zones>,
    /// The zones that the job outlines.
    pub given: Zones,
    /// The project's first year, or else that of the latest map.
    pub start_year: i32,
    /// The width of a cell of the coarsest map.
    pub coarsest_m: f64,
}

/// Each cell's place among some outlines, or `NO_DATA`.
pub(crate) fn labelled_cells(grid: &Grid, outlines: &[Outline]) -> Result<Vec<u8>, Fault> {
    if outlines.len() > MOST_CLASSES {
        return Err(Fault::new("it has more than the limit of 250 different labels", "Group its polygons"));
    }
    let mut cells = vec![NO_DATA; grid.len()];
    outlines.iter().zip(0..).for_each(|(outline, place)| grid.fill(&outline.ground, |cell| cells[cell] = place));
    if cells.iter().all(|&cell| cell == NO_DATA) {
        return Err(off_the_map(grid, outlines.iter().map(|outline| &outline.ground)));
    }
    Ok(cells)
}

fn off_the_map<'a>(grid: &Grid, ground: impl Iterator<Item = &'a MultiPolygon>) -> Fault {
    let mut swapped = ground.flat_map(MultiPolygon::coords_iter).map(|at| geo::Coord { x: at.y, y: at.x });
    match swapped.any(|at| grid.locate(at).and_then(|at| grid.cell(at)).is_some()) {
        true => Fault::new("it lies on the map only if latitude and longitude change places", "Have its axes swapped")
            .in_column("swap_axes"),
        false => Fault::new("it covers no cell of the map", "Check both files and their coordinate systems"),
    }
}

impl Land {
    pub(super) fn read(study: &mut Study<'_>) -> Result<Self, Faults> {
        let dated = study.job.maps.iter().map(|map| {
            let year = within((*needed(&map.year, "maps.year")?).into(), 1900.0..=2200.0, "maps.year")? as i32;
            Ok::<_, Fault>((year, needed(&map.file, "maps.file")?))
        });
        let mut dated = Faults::all(dated)?;
        dated.sort();
        if let Some(twice) = dated.windows(2).find(|two| two[0].0 == two[1].0) {
            return Err(setting_fault("maps", format!("two are of {}", twice[0].0), "Join them into one raster").into());
        }
        let rasters = Faults::all(dated.iter().map(|(_, file)| study.raster(file)))?;
        let first =
            rasters.first().ok_or_else(|| setting_fault("maps", "there is none", "List the classified maps"))?;
        let (file, grid) = (first.file.clone(), first.grid.clone());
        first.check_size(MOST_CELLS_OF_ALL_MAPS / rasters.len())?;
        let cell_ha = grid.cell_areas_ha().map_err(|fault| fault.in_file(&file))?;
        let (classes, values) = classes(&study.job.classes)?;
        let years: Vec<i32> = dated.iter().map(|&(year, _)| year).collect();
        let start_year = study.setting("start_year")?.map_or(years[years.len() - 1], |year| year as i32);
        let sizes_m = rasters.iter().map(|raster| raster.grid.cell_size_m(raster.grid.rows / 2));
        let coarsest_m = sizes_m.fold(0.0, |most, (width_m, height_m)| width_m.max(height_m).max(most));

        let maps = Faults::all(rasters.into_iter().map(|raster| -> Result<Vec<u8>, Fault> {
            let (name, own) = (raster.file.clone(), raster.grid.clone());
            let alignment = Alignment::new(&own, &grid);
            alignment.check(&name, &file)?.into_iter().for_each(|warning| study.out.warn(warning));
            let (cells, met) = raster.classes()?;
            let mut unlisted: Vec<i64> = met.iter().copied().filter(|value| !values.contains_key(value)).collect();
            unlisted.sort_unstable();
            if !unlisted.is_empty() {
                let cure = "Add each to the job's classes; its cover may be cloud or no_data";
                return Err(Fault::new(format!("no class has its values {unlisted:?}"), cure).in_file(name));
            }
            let class_of: [u8; 256] = std::array::from_fn(|at| met.get(at).map_or(NO_DATA, |value| values[value]));
            let mut cells = alignment.all(&cells, NO_DATA);
            cells.iter_mut().for_each(|cell| *cell = class_of[usize::from(*cell)]);
            Ok(cells)
        }))?;
        let (zones, given) = (vec![Zones::default(); grid.len()], Zones::default());
        let mut land = Land { file, grid, cell_ha, years, maps, classes, values, zones, given, start_year, coarsest_m };
        land.part_forest(study)?;
        land.draw_zones(study)?;
        Ok(land)
    }

    /// None unless the job names such a layer.
    pub(crate) fn labelled(
        &self,
        study: &mut Study<'_>,
        given: &LabelledLayer,
        key: &str,
    ) -> Result<Option<LabelledCells>, Faults> {
        let Some(file) = &given.file else { return Ok(None) };
        let layer = study.layer(file)?;
        let (outlines, flaws) = layer.labelled(Some(needed(&given.label, &format!("{key}.label"))?))?;
        layer.check_countable(&outlines, &flaws)?;
        let cells = labelled_cells(&self.grid, &outlines).map_err(|fault| fault.in_file(file))?;
        Ok(Some((outlines.into_iter().map(|outline| outline.label).collect(), cells)))
    }

    /// Forest within the outline of a stratum is of that stratum, whatever its class.
    fn part_forest(&mut self, study: &mut Study<'_>) -> Result<(), Faults> {
        let Some((labels, cells)) = self.labelled(study, &study.job.forest_strata, "forest_strata")? else {
            return Ok(());
        };
        let forest = |name| Class { name, cover: Cover::Forest, degrades_to: None, speed_km_h: None };
        let places = Faults::all(labels.into_iter().map(|label| place(&mut self.classes, forest(label))))?;
        for map in &mut self.maps {
            for (class, &outline) in map.iter_mut().zip(&cells).filter(|(_, outline)| **outline != NO_DATA) {
                if self.classes.get(usize::from(*class)).is_some_and(|class| class.cover == Cover::Forest) {
                    *class = places[usize::from(outline)];
                }
            }
        }
        Ok(())
    }

    fn draw_zones(&mut self, study: &mut Study<'_>) -> Result<(), Faults> {
        let outlines = zone_outlines(study)?;
        for (zone, file, ground) in &outlines {
            let mut drawn_ha = 0.0;
            self.grid.fill(ground, |cell| {
                self.zones[cell].set(*zone, true);
                drawn_ha += self.cell_ha[cell / self.grid.columns];
            });
            if drawn_ha == 0.0 {
                return Err(off_the_map(&self.grid, [ground].into_iter()).in_file(file).into());
            }
            let outlined_ha = area_ha(ground);
            if (drawn_ha / outlined_ha - 1.0).abs() > 0.01 && *zone != Zone::Excluded {
                study.out.warn(format!(
                    "The {} of {file} has {outlined_ha:.1} ha, but its cells on the maps have {drawn_ha:.1} ha. The maps \
                     do not cover it, or their cells are coarse for it.",
                    spelt(zone)
                ));
            }
            self.given.set(*zone, true);
        }
        let is_all_location = !self.given.has(Zone::LocationRegion);
        for zones in &mut self.zones {
            zones.set(Zone::LocationRegion, is_all_location || zones.has(Zone::LocationRegion));
            zones.settle();
        }
        if !outlines.is_empty() {
            study.out.geojson("zones", outlines_geojson(&cut_apart(&outlines), "zone"));
        }
        Ok(())
    }

    pub(crate) fn require(&self, zone: Zone) -> Result<(), Fault> {
        let fault = setting_fault("zones", format!("there is no {}", spelt(zone)), "Add its boundary to the job");
        if self.given.has(zone) { Ok(()) } else { Err(fault) }
    }

    /// The place among the maps of the one that stands for the project's start: the latest up to then.
    pub(crate) fn start(&self) -> Result<usize, Fault> {
        let problem = || format!("none is of {} or earlier, when the project starts", self.start_year);
        let earlier = self.years.partition_point(|&year| year <= self.start_year);
        earlier.checked_sub(1).ok_or_else(|| setting_fault("maps", problem(), "Add the map of the start"))
    }

    pub(crate) fn is_forest(&self, class: u8) -> bool {
        self.classes.get(usize::from(class)).is_some_and(|class| class.cover == Cover::Forest)
    }

    /// Whether it is seen to be something other than forest.
    pub(crate) fn is_open(&self, class: u8) -> bool {
        class < CLOUD && !self.is_forest(class)
    }

    pub(crate) fn name(&self, class: u8) -> &str {
        self.classes.get(usize::from(class)).map_or(if class == CLOUD { "cloud" } else { "no_data" }, |it| &it.name)
    }

    pub(crate) fn area_of(&self, cell: usize) -> f64 {
        self.cell_ha[cell / self.grid.columns]
    }

    /// The area of the cells that have each key.
    pub(crate) fn tally<K: Ord>(&self, mut key_of: impl FnMut(usize) -> Option<K>) -> BTreeMap<K, f64> {
        let mut areas_ha = BTreeMap::new();
        for (row, &cell_ha) in self.cell_ha.iter().enumerate() {
            let mut keys = (row * self.grid.columns..(row + 1) * self.grid.columns).filter_map(&mut key_of).peekable();
            while let Some(key) = keys.next() {
                let cells = 1 + std::iter::from_fn(|| keys.next_if_eq(&key)).count();
                *areas_ha.entry(key).or_default() += cells as f64 * cell_ha;
            }
        }
        areas_ha
    }

    pub(crate) fn area_ha(&self, is_wanted: impl Fn(usize) -> bool) -> f64 {
        self.tally(|cell| is_wanted(cell).then_some(())).get(&()).copied().unwrap_or(0.0)
    }
}
