//! Distances, slopes and travel times over a grid.

use super::Grid;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The straight distance from each cell's centre to that of the nearest source; infinite if there is none.
///
/// This is the exact transform of Felzenszwalb and Huttenlocher (2012): along columns, then the lower envelope of
/// parabolas along each row, with that row's own width of cell.
pub(crate) fn distances_m(grid: &Grid, is_source: impl Fn(usize) -> bool) -> Vec<f32> {
    let columns = grid.columns;
    let mut cells: Vec<f32> = (0..grid.len()).map(|cell| if is_source(cell) { 0.0 } else { f32::INFINITY }).collect();
    for cell in columns..cells.len() {
        cells[cell] = cells[cell].min(cells[cell - columns] + 1.0);
    }
    for cell in (0..cells.len() - columns).rev() {
        cells[cell] = cells[cell].min(cells[cell + columns] + 1.0);
    }
    // Each parabola's column, its height there, and the column from which it is the lowest.
    let mut envelope: Vec<(f64, f64, f64)> = Vec::new();
    for (row, cells) in cells.chunks_mut(columns).enumerate() {
        let (width_m, height_m) = grid.cell_size_m(row);
        envelope.clear();
        for (column, &rows_away) in cells.iter().enumerate().filter(|(_, rows_away)| rows_away.is_finite()) {
            let (x, height) = (column as f64, (f64::from(rows_away) * height_m / width_m).powi(2));
            let mut from = f64::NEG_INFINITY;
            while let Some(&(other_x, other_height, other_from)) = envelope.last() {
                from = (height + x * x - other_height - other_x * other_x) / (2.0 * (x - other_x));
                if from > other_from {
                    break;
                }
                envelope.pop();
            }
            envelope.push((x, height, from));
        }
        let mut lowest = 0;
        for (column, cell) in cells.iter_mut().enumerate().filter(|_| !envelope.is_empty()) {
            while envelope.get(lowest + 1).is_some_and(|next| next.2 < column as f64) {
                lowest += 1;
            }
            let (x, height, _) = envelope[lowest];
            *cell = (((column as f64 - x).powi(2) + height).sqrt() * width_m) as f32;
        }
    }
    cells
}

/// The steepest slope at each cell, from its four neighbours (Zevenbergen and Thorne 1987). At an edge of the data it
/// rests on one side alone.
pub(crate) fn slopes_percent(grid: &Grid, elevations_m: &[f32]) -> Vec<f32> {
    let (mut slopes, columns) = (Vec::with_capacity(grid.len()), grid.columns);
    for row in 0..grid.rows {
        let (width_m, height_m) = grid.cell_size_m(row);
        slopes.extend((0..columns).map(|column| {
            let cell = row * columns + column;
            let rise = |before: Option<usize>, after: Option<usize>| {
                let [before, after] = [before, after].map(|at| at.map(|at| elevations_m[at]).filter(|m| !m.is_nan()));
                let steps = f32::from(u8::from(before.is_some()) + u8::from(after.is_some()));
                f64::from((after.unwrap_or(elevations_m[cell]) - before.unwrap_or(elevations_m[cell])) / steps)
            };
            let east = rise((column > 0).then(|| cell - 1), (column + 1 < columns).then_some(cell + 1)) / width_m;
            let south =
                rise((row > 0).then(|| cell - columns), (row + 1 < grid.rows).then_some(cell + columns)) / height_m;
            if elevations_m[cell].is_nan() { f32::NAN } else { (100.0 * east.hypot(south)) as f32 }
        }));
    }
    slopes
}

/// The least time from the edge of any source to each cell, or infinity past `most_hours`. A speed of 0 is a barrier.
///
/// Dijkstra's search steps to sixteen neighbours, which on even ground overstates a time by at most 3%.
pub(crate) fn travel_hours(grid: &Grid, sources: &[bool], speeds_km_h: &[f32], most_hours: f32) -> Vec<f32> {
    let (columns, rows) = (grid.columns as isize, grid.rows as isize);
    let sizes_km: Vec<(f32, f32)> =
        (0..grid.rows).map(|row| grid.cell_size_m(row)).map(|(x, y)| (x as f32 / 1000.0, y as f32 / 1000.0)).collect();
    let all_steps = (-2..=2_isize).flat_map(|x| (-2..=2_isize).map(move |y| (x, y)));
    let steps: Vec<(isize, isize)> = all_steps.filter(|(x, y)| x.abs() == 1 || y.abs() == 1).collect();
    let mut hours: Vec<f32> = sources.iter().map(|&is_source| if is_source { 0.0 } else { f32::INFINITY }).collect();
    // Times are never negative, so their bits sort as they do.
    let mut waiting: BinaryHeap<Reverse<(u32, u32)>> =
        (0..grid.len()).filter(|&cell| sources[cell]).map(|cell| Reverse((0, cell as u32))).collect();
    while let Some(Reverse((bits, cell))) = waiting.pop() {
        let (so_far, cell) = (f32::from_bits(bits), cell as isize);
        if so_far > hours[cell as usize] {
            continue;
        }
        let (column, row) = (cell % columns, cell / columns);
        let (width_km, height_km) = sizes_km[row as usize];
        let pace = |x: isize, y: isize| 1.0 / speeds_km_h[(cell + y * columns + x) as usize];
        for &(x, y) in
            steps.iter().filter(|(x, y)| (0..columns).contains(&(column + x)) && (0..rows).contains(&(row + y)))
        {
            let next = (cell + y * columns + x) as usize;
            let ends = pace(0, 0) + pace(x, y);
            let mean_pace = match (x.abs(), y.abs()) {
                // A knight's move passes through two cells on the way.
                (2, _) => (ends + pace(x / 2, 0) + pace(x / 2, y)) / 4.0,
                (_, 2) => (ends + pace(0, y / 2) + pace(x, y / 2)) / 4.0,
                // A diagonal line of barriers has no way through it.
                (1, 1) if pace(x, 0).min(pace(0, y)).is_infinite() => continue,
                _ => ends / 2.0,
            };
            // A journey starts at a source's edge, not at its centre.
            let share = if sources[cell as usize] { 1.0 - 0.5 / x.abs().max(y.abs()) as f32 } else { 1.0 };
            let reached = so_far + share * mean_pace * (x as f32 * width_km).hypot(y as f32 * height_km);
            if reached < hours[next] && reached <= most_hours {
                hours[next] = reached;
                waiting.push(Reverse((reached.to_bits(), next as u32)));
            }
        }
    }
    hours
}
