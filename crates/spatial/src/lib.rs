//! Positions and boundaries.

mod discs;
pub mod gnss;
mod grids;
mod outlines;
mod positions;
mod slips;
mod walking;

pub use discs::union_of_discs_m2;
pub use grids::grid_positions;
pub use outlines::{OutlineError, Outlines, outline, outlined_area_ha};
pub use positions::random_positions;
pub use slips::{Extent, Slip};
pub use walking::{bearing_deg, distance_outside_m, enclosed_area_ha};

/// The shortest way between two (latitude, longitude) positions, on the WGS 84 ellipsoid.
pub fn distance_m(from: (f64, f64), to: (f64, f64)) -> f64 {
    use geo::{Distance, Geodesic, Point};
    Geodesic.distance(Point::new(from.1, from.0), Point::new(to.1, to.0))
}
