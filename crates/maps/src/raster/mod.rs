//! Rasters: their grids, GeoTIFF in and out, and what is worked out cell by cell.

mod align;
mod distance;
mod grey;
mod grid;
mod picture;
mod reader;
mod shapes;
mod writer;

pub use picture::{Legend, Picture};

pub(crate) use align::Alignment;
pub(crate) use distance::{distances_m, slopes_percent, travel_hours};
pub(crate) use grid::Grid;
pub(crate) use picture::{PALETTE, ramp};
pub(crate) use reader::{ClassValues, GeoTiff, NO_DATA};
pub(crate) use writer::{Sample, to_categories, to_geotiff};
