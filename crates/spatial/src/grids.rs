//! Positions on a square grid, for a systematic sample.

use geo::{BoundingRect, Contains, GeodesicArea, MultiPolygon, Point, Polygon};

/// On a sphere of the Earth's mean radius.
const METRES_PER_DEGREE: f64 = 111_195.0;
const STEPS_PER_DEGREE: f64 = 1e6;
/// Over all spacings tried. An outline that needs more is a line rather than an area.
const MOST_NODES_TRIED: f64 = 2e7;

/// The (latitude, longitude) nodes of a square grid that lie inside an [`outline`](crate::outline), from south to north.
///
/// The seed places the grid. Its spacing is narrowed until `count` nodes are inside; a few more may then be, and all are
/// kept, so that none of the ground is left out. There are none where the outline has next to no area.
pub fn grid_positions(outline: &[Polygon], count: usize, seed: u64) -> Vec<(f64, f64)> {
    let area_m2: f64 = outline.iter().map(|polygon| polygon.geodesic_area_signed().abs()).sum();
    let frame = MultiPolygon::new(outline.to_vec()).bounding_rect();
    let Some(frame) = frame.filter(|_| area_m2 > 0.0 && count > 0) else { return Vec::new() };
    let mut random = fastrand::Rng::with_seed(seed);
    let (across, up, narrowing) = (random.f64(), random.f64(), frame.center().y.to_radians().cos());
    let (mut spacing_m, mut tried) = (1.1 * (area_m2 / count as f64).sqrt(), 0.0);
    loop {
        let (tall, wide) = (spacing_m / METRES_PER_DEGREE, spacing_m / METRES_PER_DEGREE / narrowing);
        let (south, west) = (frame.min().y + up * tall, frame.min().x + across * wide);
        let mut inside = Vec::new();
        for (polygon, part) in outline.iter().filter_map(|polygon| Some((polygon, polygon.bounding_rect()?))) {
            tried += (part.height() / tall + 1.0) * (part.width() / wide + 1.0);
            if tried > MOST_NODES_TRIED {
                return Vec::new();
            }
            for y in lines(south, tall, part.min().y, part.max().y) {
                let row = lines(west, wide, part.min().x, part.max().x);
                inside.extend(row.filter(|&x| polygon.contains(&Point::new(x, y))).map(|x| (y, x)));
            }
        }
        if inside.len() >= count {
            inside.sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.total_cmp(&b.1)));
            return inside;
        }
        spacing_m *= 0.995;
    }
}

/// The grid's lines from one degree to another, to six decimals.
fn lines(origin: f64, step: f64, from: f64, to: f64) -> impl Iterator<Item = f64> {
    let numbers = ((from - origin) / step).ceil() as i64..=((to - origin) / step).floor() as i64;
    numbers.map(move |number| ((origin + number as f64 * step) * STEPS_PER_DEGREE).round() / STEPS_PER_DEGREE)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::distance_m;

    #[test]
    fn nodes_are_inside_evenly_spaced_on_the_ground_and_decided_by_the_seed() {
        let triangle = [Polygon::new(vec![(10.0, 60.0), (10.2, 60.0), (10.0, 60.1)].into(), vec![])];
        let nodes = grid_positions(&triangle, 40, 1);
        assert!((40..48).contains(&nodes.len()), "{}", nodes.len());
        assert!(nodes.iter().all(|&(y, x)| x > 10.0 && y > 60.0 && (x - 10.0) / 0.2 + (y - 60.0) / 0.1 < 1.0));
        let north = nodes.iter().find(|node| node.0 > nodes[0].0).unwrap();
        assert!((distance_m(nodes[0], nodes[1]) / distance_m(nodes[0], *north) - 1.0).abs() < 0.01);
        assert!(nodes == grid_positions(&triangle, 40, 1) && nodes != grid_positions(&triangle, 40, 2));
        assert_eq!(grid_positions(&[], 5, 1), []);
    }
}
