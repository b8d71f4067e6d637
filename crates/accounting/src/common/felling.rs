//! The carbon of a felled tree and of the neighbours that it killed. The equations' numbers are VM0004's.

use super::wood_products;
use crate::inventory::Allometry;
use standbook_figures::{Traced, TracedRow};
use standbook_records::{Fault, Row};
use std::f64::consts::PI;

/// The three parts of a timber tree.
pub(crate) struct FelledTree {
    pub dbh_cm: Traced,
    pub log_m3: Traced,
    pub log_tc: Traced,
    pub pieces_tc: Traced,
    pub crown_tc: Traced,
    /// Whether log and pieces outweigh the whole tree, which leaves no crown.
    pub is_outweighed: bool,
}

/// Equations 75, 79 to 81 and 83.
pub(crate) fn felled_tree(
    allometry: &Allometry,
    carbon_fraction: Traced,
    row: Row<'_>,
    pieces: &[Row<'_>],
) -> Result<FelledTree, Fault> {
    let length_m = log_length_m(row, pieces)?;
    let dbh_cm = dbh_cm(row, length_m)?;
    let tree = allometry.tree(row, dbh_cm, "height_m");
    let density_g_cm3 = tree.wood_density_g_cm3()?;
    let wood_tc = |volume_m3| wood_products::extracted_tc(volume_m3, density_g_cm3, carbon_fraction);

    let log_m3 = log_volume_m3(row, length_m)?;
    let log_tc = wood_tc(log_m3).named("log_tc", "75");
    let pieces_m3 = pieces.iter().map(|&piece| piece_volume_m3(piece)).sum::<Result<Traced, Fault>>()?;
    let pieces_tc = wood_tc(pieces_m3).named("tree_pieces_tc", "81");
    let tree_tc = (tree.agb_kg()?.named("felled_kg", "79") * carbon_fraction / 1000.0).named("tree_tc", "80");
    let rest_tc = tree_tc - log_tc - pieces_tc;
    let crown_tc = rest_tc.max(0.0).named("crown_tc", "83");
    Ok(FelledTree { dbh_cm, log_m3, log_tc, pieces_tc, crown_tc, is_outweighed: rest_tc < 0.0 })
}

/// The log that was taken: from stump to crown, less the pieces left behind.
fn log_length_m(tree: Row<'_>, pieces: &[Row<'_>]) -> Result<Traced, Fault> {
    /// No tape tells less.
    const SHORTEST_M: f64 = 0.001;
    let bole_m = tree.needed("stump_to_crown_m")?;
    let pieces_m: Traced = pieces.iter().filter_map(|piece| piece.measured("length_m")).sum();
    let length_m = bole_m - pieces_m;
    if length_m < SHORTEST_M {
        let problem = format!("the pieces left behind, {pieces_m} m, are as long as the bole of {bole_m} m");
        return Err(tree.fault("stump_to_crown_m", problem, "Check it, and this tree's rows in log_pieces.csv"));
    }
    Ok(length_m.named("log_length_m", "74"))
}

/// Equation 74: the frustum of a cone.
fn log_volume_m3(tree: Row<'_>, length_m: Traced) -> Result<Traced, Fault> {
    let bottom_m = (tree.needed("log_bottom_diameter_cm")? / 200.0).named("bottom_radius_m", "74");
    let top_m = (tree.needed("log_top_diameter_cm")? / 200.0).named("top_radius_m", "74");
    let squares_m2 = bottom_m.squared() + top_m.squared() + bottom_m * top_m;
    Ok((PI * length_m / 3.0 * squares_m2).named("log_volume_m3", "74"))
}

/// Equation 78: the log's taper, carried from the stump to 130 cm.
fn dbh_cm(tree: Row<'_>, log_length_m: Traced) -> Result<Traced, Fault> {
    let stump_cm = tree.needed("stump_diameter_cm")?;
    let taper = (stump_cm - tree.needed("log_top_diameter_cm")?) / (100.0 * log_length_m);
    let dbh_cm = stump_cm - taper * (130.0 - 100.0 * tree.needed("stump_height_m")?);
    if dbh_cm <= 0.0 {
        let problem = format!("the taper from stump to log top gives a diameter of {dbh_cm} cm at 1.3 m");
        return Err(tree.fault(
            "stump_diameter_cm",
            problem,
            "Check the diameters, the stump's height and the lengths",
        ));
    }
    Ok(dbh_cm.named("dbh_cm", "78"))
}

/// One term of equation 81: a cylinder of the mean radius.
pub(crate) fn piece_volume_m3(piece: Row<'_>) -> Result<Traced, Fault> {
    let radius_m = (piece.needed("bottom_diameter_cm")? + piece.needed("top_diameter_cm")?) / 400.0;
    Ok((PI * radius_m.squared() * piece.needed("length_m")?).named("piece_m3", "81"))
}

/// Equations 86 and 87.
pub(crate) fn damaged_tree_tc(allometry: &Allometry, carbon_fraction: Traced, row: Row<'_>) -> Result<Traced, Fault> {
    let agb_kg = allometry.tree(row, row.needed("dbh_cm")?, "height_m").agb_kg()?;
    Ok((agb_kg.named("damaged_kg", "87") * carbon_fraction / 1000.0).named("damaged_tree_tc", "86"))
}
