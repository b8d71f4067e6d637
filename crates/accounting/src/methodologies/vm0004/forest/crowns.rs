//! Trees measured from the ground, to learn mass from what imagery shows of them (equations 27 to 30).

use crate::books::Books;
use crate::inventory::Inventory;
use crate::methodologies::vm0004::readings;
use standbook_figures::{Traced, TracedRow};
use standbook_records::{Fault, Row};
use std::f64::consts::PI;

/// Each pair is one axis of a crown, and each two pairs one ellipse.
pub(crate) const DIRECTIONS: [[&str; 2]; 4] =
    [["north", "south"], ["east", "west"], ["north_east", "south_west"], ["north_west", "south_east"]];

/// The two places from which a tree's top is sighted.
pub(crate) const STATIONS: [&str; 2] = ["first", "second"];

/// A row of `crown_trees.csv`.
#[derive(Clone, Copy)]
pub(crate) struct CrownTree<'a> {
    pub row: Row<'a>,
    pub crown_area_m2: Traced,
    pub height_m: Traced,
    /// Weighed for a test tree; else by its species' equation.
    pub agb_kg: Traced,
    /// A felled tree tests the model, and takes no part in fitting it.
    pub is_test: bool,
}

impl<'a> CrownTree<'a> {
    pub(super) fn read(books: &Books<'_>, inventory: &Inventory, row: Row<'a>) -> Result<Self, Fault> {
        let path = format!("crown_tree/{}", row.label("tree"));
        let figure = |value: Traced, name: &str, equation| value.figure(format_args!("{path}/{name}"), equation);
        let crown_area_m2 = crown_area_m2(books, row)?;
        let height_m = figure(crown_tree_height_m(row)?, "height_m", "30");
        let weighed_kg = row.measured("dry_mass_kg");
        let tree = inventory.allometry.tree(row, row.needed("dbh_cm")?, "height_m").with_height(height_m);
        let agb_kg = weighed_kg.map_or_else(|| tree.agb_kg(), Ok)?;
        if agb_kg == 0.0 {
            return Err(row.fault("dbh_cm", "the equation gives this tree no mass", "Use a tree within its range"));
        }
        Ok(CrownTree {
            row,
            crown_area_m2: figure(crown_area_m2, "crown_area_m2", "27"),
            height_m,
            agb_kg: figure(agb_kg, "agb_kg", "39"),
            is_test: weighed_kg.is_some(),
        })
    }
}

/// As given, or else as sighted.
pub(crate) fn crown_area_m2(books: &Books<'_>, row: Row<'_>) -> Result<Traced, Fault> {
    row.measured("crown_area_m2").map_or_else(|| sighted_crown_area_m2(books, row), Ok)
}

/// As given, or else as sighted.
pub(crate) fn crown_tree_height_m(row: Row<'_>) -> Result<Traced, Fault> {
    row.measured("height_m").map_or_else(|| sighted_height_m(row), Ok)
}

fn radians(row: Row<'_>, column: &str) -> Result<Traced, Fault> {
    Ok(row.needed(column)? * PI / 180.0)
}

/// Equations 27 to 29: the mean of two ellipses.
fn sighted_crown_area_m2(books: &Books<'_>, row: Row<'_>) -> Result<Traced, Fault> {
    books.note(&readings::CROWN_ELLIPSES);
    let [north_south, east_west, rising, falling] = DIRECTIONS.map(|axis| half_axis_m(row, axis));
    let first_m2 = (PI * north_south? * east_west?).named("first_ellipse_m2", "28");
    let second_m2 = (PI * rising? * falling?).named("second_ellipse_m2", "29");
    Ok((first_m2 + second_m2) / 2.0)
}

/// The observer stands against the trunk, so an axis is two horizontal reaches and the trunk between them.
fn half_axis_m(row: Row<'_>, [one_way, other_way]: [&str; 2]) -> Result<Traced, Fault> {
    let reach_m = |direction: &str| -> Result<Traced, Fault> {
        Ok(row.needed(&format!("{direction}_distance_m"))? * radians(row, &format!("{direction}_angle_deg"))?.cos())
    };
    Ok(((reach_m(one_way)? + reach_m(other_way)? + row.needed("dbh_cm")? / 100.0) / 2.0).named("half_axis_m", "28, 29"))
}

/// Equation 30.
fn sighted_height_m(row: Row<'_>) -> Result<Traced, Fault> {
    let [first_m, second_m] = STATIONS.map(|station| -> Result<Traced, Fault> {
        let distance_m = row.needed(&format!("{station}_top_distance_m"))?;
        Ok(distance_m * radians(row, &format!("{station}_top_angle_deg"))?.tan() + row.needed("eye_height_m")?)
    });
    Ok((first_m? + second_m?) / 2.0)
}
