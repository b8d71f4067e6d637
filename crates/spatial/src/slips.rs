//! The ways in which coordinates are copied wrongly.

use crate::distance_m;
use geo::{BoundingRect, MultiPolygon, Polygon, Rect};

const UTM_ZONE_DEG: f64 = 6.0;
/// Nobody walks this far astray, so a slip that would explain it is worth naming.
const NOT_WALKED_M: f64 = 5000.0;

/// Why a position is kilometres from where it belongs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Slip {
    /// Latitude and longitude are exchanged.
    Swapped,
    /// It is in the wrong hemisphere.
    LostSign,
    /// It is a UTM zone or two to the east or west.
    WrongZone,
}

impl Slip {
    /// The slip that explains a (latitude, longitude) position, given how far any position is from where it belongs.
    pub fn explaining(position: (f64, f64), astray_m: impl Fn((f64, f64)) -> Option<f64>) -> Option<Self> {
        astray_m(position).filter(|metres| *metres > NOT_WALKED_M)?;
        let (north, east) = position;
        let signs = [(-north, east), (north, -east), (-north, -east)].map(|meant| (meant, Slip::LostSign));
        let zones = [-1.0, 1.0, -2.0, 2.0].map(|zones| ((north, east + zones * UTM_ZONE_DEG), Slip::WrongZone));
        let mut slips = [((east, north), Slip::Swapped)].into_iter().chain(signs).chain(zones);
        let fits = |meant: (f64, f64)| meant.0.abs() <= 90.0 && astray_m(meant).is_some_and(|it| it <= NOT_WALKED_M);
        slips.find(|&(meant, _)| fits(meant)).map(|(_, slip)| slip)
    }
}

/// The box around an outline, which is enough to tell a slip and costs nothing for each position.
#[derive(Clone, Copy, Debug)]
pub struct Extent(Rect);

impl Extent {
    /// None for an outline with no polygons.
    pub fn of(outline: Vec<Polygon>) -> Option<Self> {
        MultiPolygon(outline).bounding_rect().map(Extent)
    }

    /// How far a (latitude, longitude) position is outside it.
    pub fn distance_m(&self, (north, east): (f64, f64)) -> f64 {
        let (least, most) = (self.0.min(), self.0.max());
        distance_m((north, east), (north.clamp(least.y, most.y), east.clamp(least.x, most.x)))
    }
}
