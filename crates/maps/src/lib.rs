//! Areas, change and baselines from a project's own maps.
//!
//! A [`Layer`] is a file of boundaries, and a [`Comparison`] sets two classified rasters side by side. A [`Job`] names
//! a project's maps and what is wanted of them. Running it gives an [`Outcome`]: reports, GeoTIFF and GeoJSON files,
//! and a [`Delivery`] of the tables that the accounting reads. `docs/maps.md` describes each task.

mod changes;
mod files;
mod job;
mod raster;
mod system;
mod tasks;
mod vector;

pub use changes::{Changes, Comparison, Extent};
pub use files::LARGEST_LAYER_BYTES;
pub use job::{Contents, Delivery, Job, Outcome, Sheet, Summary, Task, View, inspect};
pub use raster::{Legend, Picture};
pub use vector::{Flaw, FlawKind, Layer, Measures, Reading};
