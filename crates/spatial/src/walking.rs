//! What someone on the ground asks: which way, how far outside, and how much land a walk went round.

use crate::distance_m;
use geo::{
    Area, Bearing, BooleanOps, Closest, Geodesic, GeodesicArea, HaversineClosestPoint, Intersects, MultiPolygon, Point,
    Polygon,
};

/// The direction to set out in from one (latitude, longitude) position to another, clockwise from true north.
pub fn bearing_deg(from: (f64, f64), to: (f64, f64)) -> f64 {
    Geodesic.bearing(Point::new(from.1, from.0), Point::new(to.1, to.0))
}

/// How far a (latitude, longitude) position is from an [`outline`](crate::outline): 0 inside, and none with no outline.
pub fn distance_outside_m(outline: &[Polygon], position: (f64, f64)) -> Option<f64> {
    let point = Point::new(position.1, position.0);
    if outline.iter().any(|polygon| polygon.intersects(&point)) {
        return Some(0.0);
    }
    let rings = outline.iter().flat_map(|polygon| polygon.interiors().iter().chain([polygon.exterior()]));
    let distances = rings.filter_map(|ring| match ring.haversine_closest_point(&point) {
        Closest::Intersection(nearest) | Closest::SinglePoint(nearest) => {
            Some(distance_m(position, (nearest.y(), nearest.x())))
        }
        Closest::Indeterminate => None,
    });
    distances.min_by(f64::total_cmp)
}

/// The area on the WGS 84 ellipsoid inside (latitude, longitude) positions, the last of which is joined to the first.
/// There is none for fewer than three, or for a ring that crosses itself enough to miscount it.
pub fn enclosed_area_ha(ring: &[(f64, f64)]) -> Option<f64> {
    /// Walking a few steps past the start makes a small loop, which matters less than the receiver's error.
    const MOST_MISCOUNTED: f64 = 0.02;
    let &[(_, origin), _, _, ..] = ring else { return None };
    // Longitudes count from the first, so that the antimeridian is no edge.
    let corners = ring.iter().map(|&(latitude, longitude)| ((longitude - origin + 540.0) % 360.0 - 180.0, latitude));
    let polygon = Polygon::new(corners.collect(), Vec::new());
    // A union fills by the even-odd rule, whichever way round each loop runs.
    let (summed, covered) = (polygon.unsigned_area(), polygon.union(&MultiPolygon::new(Vec::new())).unsigned_area());
    let is_sound = summed > 0.0 && (summed - covered).abs() <= MOST_MISCOUNTED * covered;
    is_sound.then(|| polygon.geodesic_area_signed().abs() / 10_000.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    const SQUARE: [(f64, f64); 4] = [(0.0, 0.0), (0.0, 0.001), (0.001, 0.001), (0.001, 0.0)];
    /// On WGS 84 a degree at the equator is 111,319.49 m along it and 110,574.28 m along a meridian.
    const SQUARE_HA: f64 = 111.31949 * 110.57428 / 10_000.0;

    #[test]
    fn flinders_peak_to_buninyong_has_vincentys_bearing_and_distance() {
        let degrees = |whole: f64, minutes: f64, seconds: f64| whole + minutes / 60.0 + seconds / 3600.0;
        let flinders_peak = (-degrees(37.0, 57.0, 3.72030), degrees(144.0, 25.0, 29.52440));
        let buninyong = (-degrees(37.0, 39.0, 10.15610), degrees(143.0, 55.0, 35.38390));
        assert!((bearing_deg(flinders_peak, buninyong) - degrees(306.0, 52.0, 5.37)).abs() < 1e-5);
        assert!((distance_m(flinders_peak, buninyong) - 54_972.271).abs() < 0.001);
    }

    #[test]
    fn a_hole_is_outside_and_an_edge_inside() {
        let square = |from: f64, to: f64| vec![(from, from), (to, from), (to, to), (from, to)].into();
        let outline = [Polygon::new(square(0.0, 0.01), vec![square(0.004, 0.006)])];
        assert_eq!(distance_outside_m(&outline, (0.001, 0.001)), Some(0.0));
        assert_eq!(distance_outside_m(&outline, (0.0, 0.005)), Some(0.0));
        assert!((distance_outside_m(&outline, (0.005, 0.012)).unwrap() - 222.64).abs() < 0.01);
        assert!((distance_outside_m(&outline, (0.0045, 0.005)).unwrap() - 55.29).abs() < 0.01);
        assert_eq!(distance_outside_m(&[], (0.0, 0.0)), None);
    }

    #[test]
    fn a_walk_has_one_area_either_way_round_across_the_antimeridian_and_past_its_start() {
        let backwards: Vec<_> = SQUARE.into_iter().rev().collect();
        let in_fiji = SQUARE.map(|(latitude, east)| (latitude, if east > 0.0 { -179.9995 } else { 179.9995 }));
        for ring in [&SQUARE[..], &backwards, &in_fiji] {
            assert!((enclosed_area_ha(ring).unwrap() / SQUARE_HA - 1.0).abs() < 1e-6);
        }
        let overshot = [&SQUARE[..], &[(-0.00003, 0.00002)]].concat();
        assert!((enclosed_area_ha(&overshot).unwrap() / SQUARE_HA - 1.0).abs() < 0.02);
    }

    #[test]
    fn a_figure_of_eight_a_second_lap_and_a_line_have_no_area() {
        let eight = [(0.0, 0.0), (0.001, 0.002), (0.0, 0.002), (0.002, 0.0)];
        for ring in [&eight[..], &SQUARE.repeat(2), &SQUARE[..2], &[(0.0, 1.0), (0.0, 2.0), (0.0, 3.0)]] {
            assert_eq!(enclosed_area_ha(ring), None, "{ring:?}");
        }
    }
}
