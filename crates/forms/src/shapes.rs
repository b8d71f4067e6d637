//! ODK's points, traces and shapes: `latitude longitude altitude accuracy`, joined by semicolons.

use geo::{GeodesicArea, LineString, Orient, Polygon, orient::Direction};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Point {
    pub(crate) latitude: f64,
    pub(crate) longitude: f64,
    pub(crate) accuracy_m: Option<f64>,
}

fn point(text: &str) -> Option<Point> {
    let numbers = text.split_whitespace().map(|word| word.parse().ok().filter(|it: &f64| it.is_finite()));
    let numbers: Vec<f64> = numbers.collect::<Option<_>>()?;
    let (&latitude, &longitude) = numbers.first().zip(numbers.get(1))?;
    // Receivers report 0,0 when they have no fix.
    let is_real = latitude.abs() <= 90.0 && longitude.abs() <= 180.0 && (latitude, longitude) != (0.0, 0.0);
    let accuracy_m = numbers.get(3).copied().filter(|&metres| metres > 0.0);
    (is_real && numbers.len() <= 4).then_some(Point { latitude, longitude, accuracy_m })
}

pub(crate) fn points(text: &str) -> Option<Vec<Point>> {
    text.split(';').filter(|part| !part.trim().is_empty()).map(point).collect()
}

/// The area of a geoshape on the WGS 84 ellipsoid, whichever way it was walked. Fewer than three points enclose 0.
pub fn shape_area_m2(geoshape: &str) -> Option<f64> {
    let ring: LineString = points(geoshape)?.iter().map(|point| (point.longitude, point.latitude)).collect();
    if ring.0.len() < 3 {
        return Some(0.0);
    }
    Some(Polygon::new(ring, Vec::new()).orient(Direction::Default).geodesic_area_signed().abs())
}

pub(crate) fn length_m(geotrace: &str) -> Option<f64> {
    let points: Vec<_> = points(geotrace)?.iter().map(|point| (point.latitude, point.longitude)).collect();
    Some(points.windows(2).fold(0.0, |sum, leg| sum + standbook_spatial::distance_m(leg[0], leg[1])))
}
