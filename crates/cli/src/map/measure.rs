//! `standbook map measure`: a vector file's areas, lengths and flaws.

use super::{asking, flag, reading};
use crate::columns::line_up;
use crate::failure::{Failure, print, print_json, tell};
use standbook_maps::Layer;
use std::path::PathBuf;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// GeoJSON, a Shapefile (zipped or not), a GeoPackage, KML, KMZ or GPX
    file: PathBuf,
    /// Its coordinate system, where the file states none or a wrong one
    #[arg(long, value_name = "EPSG:CODE")]
    system: Option<String>,
    /// The layer, of a GeoPackage or an archive that has several
    #[arg(long, value_name = "NAME")]
    layer: Option<String>,
    /// The file gives latitude or northing first
    #[arg(long)]
    swap_axes: bool,
    /// Print the measures, unrounded, and the flaws as JSON
    #[arg(long)]
    json: bool,
}

impl Arguments {
    pub(crate) fn run(self) -> Result<(), Failure> {
        let layer = Layer::open(&self.file, &reading(self.system, self.layer, self.swap_axes));
        let measures = layer.map_err(|fault| asking(fault, |key| flag("", key)))?.measure();
        measures.flaws.iter().for_each(|flaw| tell("warning", format_args!("{}.", flaw.text)));
        if self.json {
            return print_json(&measures);
        }
        let [west, south, east, north] = measures.bbox_lon_lat;
        let lines = [
            ("Area", format!("{:.4} ha", measures.area_ha), true),
            (
                "Overlaps counted once",
                format!("{:.4} ha", measures.covered_ha),
                measures.covered_ha != measures.area_ha,
            ),
            ("Perimeter", format!("{:.1} m", measures.perimeter_m), measures.perimeter_m > 0.0),
            ("Length of lines", format!("{:.1} m", measures.length_m), true),
            (
                "Within closed lines",
                format!("{:.4} ha", measures.enclosed_by_lines_ha),
                measures.enclosed_by_lines_ha > 0.0,
            ),
            ("Features", format!("{}, with {} vertices", measures.features, measures.vertices), true),
            ("Coordinate system", measures.system.clone(), true),
            ("Latitude", format!("{south:.6} to {north:.6}"), true),
            ("Longitude", format!("{west:.6} to {east:.6}"), true),
        ];
        let shown = lines.into_iter().filter(|line| line.2).map(|(name, text, _)| vec![name.to_owned(), text]);
        print(line_up(&shown.collect::<Vec<_>>(), 2))
    }
}
