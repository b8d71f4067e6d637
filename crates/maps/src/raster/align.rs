//! One raster's values on another's grid.

use super::Grid;
use geo::Coord;
use standbook_records::Fault;

/// Positions are converted exactly at every so many cells of a row, and are straight lines between.
const CELLS_BETWEEN_KNOTS: usize = 64;

/// Each cell of the target takes the value of the source's cell under its centre.
pub(crate) struct Alignment<'a> {
    source: &'a Grid,
    target: &'a Grid,
    /// The source's column and row at the target's corner, where the two have the very same cells.
    shift: Option<(i64, i64)>,
}

impl<'a> Alignment<'a> {
    pub(crate) fn new(source: &'a Grid, target: &'a Grid) -> Self {
        let mut alignment = Alignment { source, target, shift: None };
        let shift_at = |column: usize, row: usize| {
            let at = alignment.in_source(column as f64, row as f64)? - Coord { x: column as f64, y: row as f64 };
            let is_whole = [at.x, at.y].iter().all(|shift| shift.abs() < 1e9 && (shift - shift.round()).abs() < 0.01);
            is_whole.then(|| (at.x.round() as i64, at.y.round() as i64))
        };
        let others = [(target.columns, 0), (0, target.rows), (target.columns, target.rows)];
        alignment.shift = shift_at(0, 0).filter(|&shift| others.iter().all(|&(x, y)| shift_at(x, y) == Some(shift)));
        alignment
    }

    fn in_source(&self, column: f64, row: f64) -> Option<Coord> {
        match self.source.system.is_same_as(&self.target.system) {
            true => Some(self.source.in_cells(self.target.place(column, row))),
            false => self.source.locate(self.target.degrees(column, row)?),
        }
    }

    /// Refuses grids that share no ground. Otherwise it tells how they differ, if their cells do.
    pub(crate) fn check(&self, source_file: &str, target_file: &str) -> Result<Option<String>, Fault> {
        let reaches = |from: &Grid, to: &Grid| {
            let (onto, steps) = (Alignment { source: to, target: from, shift: None }, [0.0, 0.25, 0.5, 0.75, 1.0]);
            let centre = |share: f64, count: usize| 0.5 + share * (count - 1) as f64;
            let places = steps
                .iter()
                .flat_map(|&x| steps.map(|y| onto.in_source(centre(x, from.columns), centre(y, from.rows))));
            let [west, north, east, south] =
                places.flatten().fold([f64::MAX, f64::MAX, f64::MIN, f64::MIN], |[w, n, e, s], at| {
                    [w.min(at.x), n.min(at.y), e.max(at.x), s.max(at.y)]
                });
            east >= 0.0 && south >= 0.0 && west < to.columns as f64 && north < to.rows as f64
        };
        if !reaches(self.target, self.source) {
            let centre = |grid: &Grid| {
                let at = grid.degrees(grid.columns as f64 / 2.0, grid.rows as f64 / 2.0).unwrap_or_default();
                format!("latitude {:.3}, longitude {:.3}", at.y, at.x)
            };
            let (here, there) = (centre(self.source), centre(self.target));
            let problem = format!("it lies round {here} and shares no ground with {target_file}, round {there}");
            return Err(Fault::new(problem, "Check both files and their coordinate systems").in_file(source_file));
        }
        let is_sized_alike = (self.source.step.x / self.target.step.x - 1.0).abs() < 1e-6;
        let cause = match self.source.system.is_same_as(&self.target.system) {
            _ if self.shift.is_some() => return Ok(None),
            false => format!("is in {}, not {}", self.source.system.name, self.target.system.name),
            true if is_sized_alike => "is shifted by a part of a cell".to_owned(),
            true => format!("has cells {} wide, not {}", self.source.step.x, self.target.step.x),
        };
        Ok(Some(format!(
            "{source_file} {cause}, so each cell of {target_file} takes the value under its centre. That can show \
             false change along the edges of classes."
        )))
    }

    /// Fills one of the target's rows.
    pub(crate) fn row<T: Copy>(&self, source: &[T], row: usize, outside: T, cells: &mut [T]) {
        cells.fill(outside);
        if let Some((across, down)) = self.shift {
            let (row, columns) = (row as i64 + down, self.source.columns as i64);
            let (first, end) = (across.max(0), (across + cells.len() as i64).min(columns));
            if (0..self.source.rows as i64).contains(&row) && first < end {
                let from = &source[(row * columns + first) as usize..(row * columns + end) as usize];
                cells[(first - across) as usize..(end - across) as usize].copy_from_slice(from);
            }
            return;
        }
        let knot = |column: usize| self.in_source(column as f64 + 0.5, row as f64 + 0.5);
        for (index, cells) in cells.chunks_mut(CELLS_BETWEEN_KNOTS).enumerate() {
            let first = index * CELLS_BETWEEN_KNOTS;
            let (Some(from), Some(to)) = (knot(first), knot(first + cells.len())) else { continue };
            let step = (to - from) / cells.len() as f64;
            for (along, cell) in cells.iter_mut().enumerate() {
                *cell = self.source.cell(from + step * along as f64).map_or(outside, |index| source[index]);
            }
        }
    }

    pub(crate) fn all<T: Copy>(&self, source: &[T], outside: T) -> Vec<T> {
        let mut cells = vec![outside; self.target.len()];
        cells
            .chunks_mut(self.target.columns)
            .enumerate()
            .for_each(|(row, cells)| self.row(source, row, outside, cells));
        cells
    }
}
