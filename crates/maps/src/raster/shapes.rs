//! Between shapes in degrees and a grid's cells.

use super::Grid;
use crate::vector::Feature;
use geo::{Coord, LineString, MapCoords, MultiPolygon, Polygon, Rect, unary_union};

impl Grid {
    /// Visits each cell whose centre is within some ground. A cell on a shared edge goes to just one of the two sides.
    pub(crate) fn fill(&self, ground: &MultiPolygon, mut visit: impl FnMut(usize)) {
        let first_at = |edge: f64, count: usize| ((edge - 0.5).ceil().max(0.0) as usize).min(count);
        for polygon in ground {
            let Ok(polygon) = polygon.try_map_coords(|at| self.locate(at).ok_or(())) else { continue };
            let mut crossings: Vec<(usize, f64)> = Vec::new();
            for edge in [polygon.exterior()].into_iter().chain(polygon.interiors()).flat_map(LineString::lines) {
                let (top, bottom) =
                    if edge.start.y < edge.end.y { (edge.start, edge.end) } else { (edge.end, edge.start) };
                let across = |row: usize| top.x + (row as f64 + 0.5 - top.y) / (bottom.y - top.y) * (bottom.x - top.x);
                crossings
                    .extend((first_at(top.y, self.rows)..first_at(bottom.y, self.rows)).map(|row| (row, across(row))));
            }
            crossings.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
            for &[(row, from), (_, to)] in crossings.as_chunks().0 {
                (first_at(from, self.columns)..first_at(to, self.columns))
                    .for_each(|column| visit(row * self.columns + column));
            }
        }
    }

    /// Visits the cells along a line, in steps of under half a cell, with each step's share of its edge and that edge.
    pub(crate) fn follow(&self, line: &LineString, mut visit: impl FnMut(usize, f64, usize)) {
        let places: Vec<Option<Coord>> = line.0.iter().map(|&at| self.locate(at)).collect();
        for (edge, ends) in places.windows(2).enumerate() {
            let [Some(from), Some(to)] = *ends else { continue };
            // Only the stretch that is over the grid is walked.
            let (span, mut first, mut last) = (to - from, 0.0_f64, 1.0_f64);
            for (start, span, count) in [(from.x, span.x, self.columns), (from.y, span.y, self.rows)] {
                let (near, far) = ((-1.0 - start) / span, (count as f64 + 1.0 - start) / span);
                (first, last) = (first.max(near.min(far)), last.min(near.max(far)));
            }
            let steps = if first < last { ((last - first) * span.x.hypot(span.y) * 4.0) as usize + 1 } else { 0 };
            let share = (last - first) / steps as f64;
            for step in 0..steps {
                if let Some(cell) = self.cell(from + span * (first + share * (step as f64 + 0.5))) {
                    visit(cell, share, edge);
                }
            }
        }
    }

    /// The cells that features cover, pass through or stand in.
    pub(crate) fn touched_by(&self, features: &[Feature]) -> Vec<bool> {
        let mut cells = vec![false; self.len()];
        for feature in features {
            self.fill(&MultiPolygon(feature.polygons.clone()), |cell| cells[cell] = true);
            for line in feature.lines.iter().chain(feature.polygons.iter().map(Polygon::exterior)) {
                self.follow(line, |cell, _, _| cells[cell] = true);
            }
            feature
                .points
                .iter()
                .filter_map(|point| self.cell(self.locate(point.0)?))
                .for_each(|cell| cells[cell] = true);
        }
        cells
    }

    /// The outline in degrees of some cells.
    pub(crate) fn outline(&self, is_inside: impl Fn(usize) -> bool) -> MultiPolygon {
        let mut runs: Vec<Polygon> = Vec::new();
        for row in 0..self.rows {
            let mut start = None;
            for column in 0..=self.columns {
                match (start, column < self.columns && is_inside(row * self.columns + column)) {
                    (None, true) => start = Some(column),
                    (Some(first), false) => {
                        runs.push(Rect::new((first as f64, row as f64), (column as f64, row as f64 + 1.0)).into());
                        start = None;
                    }
                    _ => {}
                }
            }
        }
        // Whole numbers keep the runs' edges exactly together.
        unary_union(&runs).map_coords(|at| self.degrees(at.x.round(), at.y.round()).unwrap_or_default())
    }
}
