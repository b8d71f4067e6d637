//! A raster as a small picture, to lay over a web map.

use super::{Alignment, Grid};
use crate::system::System;
use geo::{BoundingRect, MultiPoint, Point};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

const LONGEST_SIDE: f64 = 1024.0;

/// Okabe and Ito's colours, which stay apart for colour-blind readers.
pub(crate) const PALETTE: [[u8; 3]; 7] =
    [[0, 158, 115], [230, 159, 0], [86, 180, 233], [213, 94, 0], [0, 114, 178], [204, 121, 167], [240, 228, 66]];

/// From pale yellow at 0 to dark red at 1, darker all the way.
pub(crate) fn ramp(share: f64) -> [u8; 3] {
    let [from, to, part] = match share.clamp(0.0, 1.0) {
        low @ ..0.5 => [[255.0, 240.0, 170.0], [245.0, 130.0, 50.0], [2.0 * low; 3]],
        high => [[245.0, 130.0, 50.0], [110.0, 0.0, 40.0], [2.0 * high - 1.0; 3]],
    };
    std::array::from_fn(|at| (from[at] + (to[at] - from[at]) * part[at]) as u8)
}

/// What one colour of a picture stands for.
#[derive(Clone, Debug, Serialize, Deserialize, TS)]
#[ts(rename = "MapLegend")]
#[non_exhaustive]
pub struct Legend {
    /// A class, a year or a value.
    pub label: String,
    /// Red, green and blue.
    pub colour: [u8; 3],
}

/// Where a picture in Web Mercator lies, and how to read it.
#[derive(Clone, Debug, Serialize, Deserialize, TS)]
#[ts(rename = "MapPicture")]
#[non_exhaustive]
pub struct Picture {
    /// West, south, east and north, in degrees.
    pub bbox_lon_lat: [f64; 4],
    /// Its colours.
    pub legend: Vec<Legend>,
}

impl Picture {
    /// With its PNG. Each cell holds its place in the legend, and is clear if that is past the end.
    pub(crate) fn of(grid: &Grid, cells: &[u8], legend: Vec<(String, [u8; 3])>) -> Option<(Picture, Vec<u8>)> {
        let mercator = System::of_code(3857).ok()?;
        let corners = [(0, 0), (grid.columns, 0), (0, grid.rows), (grid.columns, grid.rows)];
        let corners = corners.map(|(x, y)| mercator.project(grid.degrees(x as f64, y as f64)?).map(Point));
        let bounds = corners.into_iter().collect::<Option<MultiPoint>>()?.bounding_rect()?;
        let side = LONGEST_SIDE.min(2.0 * grid.columns.max(grid.rows) as f64);
        let shown =
            Grid::over(mercator, bounds, Some(bounds.width().max(bounds.height()) / side).filter(|it| it.is_normal())?);
        let mut pixels = Alignment::new(grid, &shown).all(cells, u8::MAX);
        let clear = legend.len().min(255) as u8;
        pixels.iter_mut().for_each(|pixel| *pixel = clear.min(*pixel));

        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, shown.columns as u32, shown.rows as u32);
        encoder.set_color(png::ColorType::Indexed);
        encoder.set_palette(legend.iter().take(255).flat_map(|(_, colour)| *colour).chain([0; 3]).collect::<Vec<_>>());
        encoder.set_trns((0..=clear).map(|index| if index == clear { 0 } else { 255 }).collect::<Vec<u8>>());
        encoder.write_header().and_then(|mut writer| writer.write_image_data(&pixels)).ok()?;
        let (north_west, south_east) =
            (shown.degrees(0.0, 0.0)?, shown.degrees(shown.columns as f64, shown.rows as f64)?);
        let legend = legend.into_iter().map(|(label, colour)| Legend { label, colour }).collect();
        Some((Picture { bbox_lon_lat: [north_west.x, south_east.y, south_east.x, north_west.y], legend }, bytes))
    }
}
