//! `standbook map changes`: the transition matrix of two classified rasters.

use super::{asking, flag, reading};
use crate::failure::{Failure, print, tell};
use standbook_maps::{Comparison, Layer, Sheet};
use std::path::PathBuf;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The earlier map, on whose grid the cells are counted
    old: PathBuf,
    /// The later map
    new: PathBuf,
    /// The values that stand for cloud or its shadow
    #[arg(long, value_name = "VALUE,...", value_delimiter = ',', allow_negative_numbers = true)]
    cloud: Vec<i64>,
    /// The values that stand for no data, besides each file's own
    #[arg(long, value_name = "VALUE,...", value_delimiter = ',', allow_negative_numbers = true)]
    no_data: Vec<i64>,
    /// The coordinate system of both maps, where they state none or a wrong one
    #[arg(long, value_name = "EPSG:CODE")]
    system: Option<String>,
    /// Count only within this file's polygons
    #[arg(long, value_name = "FILE")]
    zones: Option<PathBuf>,
    /// The property that parts those polygons into zones or strata; it adds the column `zone`
    #[arg(long, value_name = "PROPERTY", requires = "zones")]
    label: Option<String>,
    /// The coordinate system of the zones
    #[arg(long, value_name = "EPSG:CODE", requires = "zones")]
    zones_system: Option<String>,
    /// The zones' layer, of a file that has several
    #[arg(long, value_name = "NAME", requires = "zones")]
    zones_layer: Option<String>,
    /// The zones give latitude or northing first
    #[arg(long, requires = "zones")]
    zones_swap_axes: bool,
}

impl Arguments {
    pub(crate) fn run(self) -> Result<(), Failure> {
        let reading = reading(self.zones_system, self.zones_layer, self.zones_swap_axes);
        let zones = self.zones.map(|file| Layer::open(&file, &reading)).transpose();
        let zones = zones.map_err(|fault| asking(fault, |key| flag("zones-", key)))?;
        let (mut comparison, is_by_zone) = (Comparison::default(), self.label.is_some());
        (comparison.system, comparison.cloud, comparison.no_data) = (self.system, self.cloud, self.no_data);
        comparison.zones = zones.map(|layer| (layer, self.label));
        let place_of = |key: &str| flag(if key == "system" { "" } else { "zones-" }, key);
        let changes = comparison.of(&self.old, &self.new).map_err(|faults| asking(faults, place_of))?;

        changes.warnings.iter().for_each(|warning| tell("warning", warning));
        for (word, extent, why) in [
            ("note", changes.cloud, "are under cloud"),
            ("warning", changes.no_data_once, "have data on one map only"),
            ("note", changes.no_data, "have no data on either map"),
        ] {
            if extent.cells > 0 {
                tell(word, format_args!("{} cells, {:.2} ha, {why}, and are left out.", extent.cells, extent.area_ha));
            }
        }
        let mut csv = format!("{}from_class,to_class,cells,area_ha\n", if is_by_zone { "zone," } else { "" });
        for ((zone, from, to), extent) in &changes.transitions {
            let zone = if is_by_zone { Sheet::csv_text(zone) + "," } else { String::new() };
            // Summing rows leaves noise in the last digits.
            let area_ha: f64 = format!("{:.11e}", extent.area_ha).parse()?;
            csv += &format!("{zone}{from},{to},{},{area_ha}\n", extent.cells);
        }
        print(csv)
    }
}
