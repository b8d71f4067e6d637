//! Where a raster's cells lie, and how large they are on the ground.

use crate::system::System;
use geo::{Coord, Distance, Geodesic, GeodesicArea, LineString, Point, Polygon, Rect};
use standbook_records::Fault;

/// WGS 84.
const MAJOR_M: f64 = 6_378_137.0;
const FLATTENING: f64 = 1.0 / 298.257_223_563;

/// Cells in rows, from the top left. A position in cells counts from that corner, so a cell's centre is at halves.
#[derive(Clone)]
pub(crate) struct Grid {
    pub system: System,
    pub columns: usize,
    pub rows: usize,
    pub corner: Coord,
    /// From one cell to the next. `y` is negative where north is up.
    pub step: Coord,
}

impl Grid {
    /// Square cells over a rectangle, on whole multiples of their size.
    pub(crate) fn over(system: System, bounds: Rect, cell: f64) -> Self {
        let corner = Coord { x: (bounds.min().x / cell).floor() * cell, y: (bounds.max().y / cell).ceil() * cell };
        let [columns, rows] =
            [bounds.max().x - corner.x, corner.y - bounds.min().y].map(|span| (span / cell).ceil().max(1.0) as usize);
        Grid { system, columns, rows, corner, step: Coord { x: cell, y: -cell } }
    }

    pub(crate) fn len(&self) -> usize {
        self.columns.saturating_mul(self.rows)
    }

    /// A position in cells, in the grid's system.
    pub(crate) fn place(&self, column: f64, row: f64) -> Coord {
        Coord { x: self.corner.x + column * self.step.x, y: self.corner.y + row * self.step.y }
    }

    pub(crate) fn degrees(&self, column: f64, row: f64) -> Option<Coord> {
        self.system.to_degrees(self.place(column, row))
    }

    /// A position in the grid's system, in cells.
    pub(crate) fn in_cells(&self, at: Coord) -> Coord {
        Coord { x: (at.x - self.corner.x) / self.step.x, y: (at.y - self.corner.y) / self.step.y }
    }

    /// A position in degrees, in cells.
    pub(crate) fn locate(&self, degrees: Coord) -> Option<Coord> {
        self.system.project(degrees).map(|at| self.in_cells(at))
    }

    /// The index of the cell at a position in cells.
    pub(crate) fn cell(&self, at: Coord) -> Option<usize> {
        let is_within = at.x >= 0.0 && at.y >= 0.0 && at.x < self.columns as f64 && at.y < self.rows as f64;
        is_within.then(|| at.y as usize * self.columns + at.x as usize)
    }

    /// The width and height on the ground of the middle cell of a row.
    pub(crate) fn cell_size_m(&self, row: usize) -> (f64, f64) {
        let (x, y) = (self.columns as f64 / 2.0, row as f64 + 0.5);
        let between = |from: Option<Coord>, to: Option<Coord>| Some(Geodesic.distance(Point(from?), Point(to?)));
        let width_m = between(self.degrees(x - 0.5, y), self.degrees(x + 0.5, y));
        let height_m = between(self.degrees(x, y - 0.5), self.degrees(x, y + 0.5));
        let [nominal_x, nominal_y] = [self.step.x, self.step.y].map(|step| step.abs() * self.system.unit_m());
        let on_ground = |measured: Option<f64>, nominal: f64| match measured {
            Some(measured) if self.system.is_degrees() || (measured / nominal - 1.0).abs() > 0.002 => measured,
            _ => nominal,
        };
        (on_ground(width_m, nominal_x), on_ground(height_m, nominal_y))
    }

    /// The area of one cell of each row.
    ///
    /// In degrees it is exact on the ellipsoid. A projection that keeps areas to within 0.25% all over the raster, as
    /// UTM does, gives its cells' nominal area, as a GIS would. Any other, such as Web Mercator, is measured row by row.
    pub(crate) fn cell_areas_ha(&self) -> Result<Vec<f64>, Fault> {
        if self.system.is_degrees() {
            let edge = |row: usize| zone_m2(self.place(0.0, row as f64).y) * self.step.x.abs().to_radians() / 10_000.0;
            return Ok((0..self.rows).map(|row| (edge(row) - edge(row + 1)).abs()).collect());
        }
        let nominal_ha = (self.step.x * self.step.y).abs() * self.system.unit_m().powi(2) / 10_000.0;
        let [across, down] = [self.columns, self.rows].map(|count| [0, count / 4, count / 2, count * 3 / 4, count - 1]);
        let off_by =
            |column, row, from_ha: f64| self.measured_ha(column, row).map_or(1.0, |ha| (ha / from_ha - 1.0).abs());
        if down.iter().all(|&row| across.iter().all(|&column| off_by(column, row, nominal_ha) <= 0.0025)) {
            return Ok(vec![nominal_ha; self.rows]);
        }
        let areas_ha: Option<Vec<f64>> = (0..self.rows).map(|row| self.measured_ha(self.columns / 2, row)).collect();
        let is_even =
            |ha: &Vec<f64>| down.iter().all(|&row| across.iter().all(|&column| off_by(column, row, ha[row]) <= 0.005));
        areas_ha.filter(is_even).ok_or_else(|| {
            let problem = format!("in {} the true area of its cells varies by over 0.5% along a row", self.system.name);
            Fault::new(problem, "Reproject it to degrees, to its own UTM zone or to an equal-area system")
        })
    }

    fn measured_ha(&self, column: usize, row: usize) -> Option<f64> {
        let corners =
            [(0, 0), (1, 0), (1, 1), (0, 1)].map(|(x, y)| self.degrees((column + x) as f64, (row + y) as f64));
        let ring: LineString = corners.into_iter().collect::<Option<_>>()?;
        Some(Polygon::new(ring, Vec::new()).geodesic_area_signed().abs() / 10_000.0)
    }
}

/// The area between the equator and a parallel, for one radian of longitude (Snyder 1987, equation 3-12).
fn zone_m2(latitude_deg: f64) -> f64 {
    let (squared, sine) = (FLATTENING * (2.0 - FLATTENING), latitude_deg.clamp(-90.0, 90.0).to_radians().sin());
    let eccentricity = squared.sqrt();
    let q = (1.0 - squared) * (sine / (1.0 - squared * sine * sine) + (eccentricity * sine).atanh() / eccentricity);
    MAJOR_M * MAJOR_M * q / 2.0
}
