//! The carbon that one logging gap lost (equations 74 to 87).

use crate::common::Groups;
use crate::common::felling::{self, FelledTree, damaged_tree_tc};
use crate::methodologies::vm0004::readings;
use crate::methodologies::vm0004::site::Site;
use standbook_figures::Traced;
use standbook_records::{Fault, Faults, Row};

pub(super) struct Gap<'a> {
    pub stratum: &'a str,
    /// Extracted and damaged together.
    pub lost_tc: Traced,
}

/// Equations 76, 77, 82, 84 and 85, for every row of `logging_gaps.csv`.
pub(super) fn measure<'a>(site: &Site<'a>) -> Result<Vec<Gap<'a>>, Faults> {
    let (books, allometry, carbon_fraction) = (site.books, &site.inventory.allometry, site.factors.carbon_fraction);
    let [felled, damaged] =
        ["felled_trees", "damaged_trees"].map(|kind| Groups::of(books.rows(kind), |row| row.label("gap")));
    let pieces = Groups::of(books.rows("log_pieces"), |piece| (piece.label("gap"), piece.label("tree")));
    Faults::all(books.rows("logging_gaps").map(|row| -> Result<_, Faults> {
        let gap = row.label("gap");
        let trees = felled.get(&gap).iter();
        let trees = Faults::all(trees.map(|&tree| felled_tree(site, tree, pieces.get(&(gap, tree.label("tree"))))))?;
        if trees.is_empty() {
            let cure = "Record its stump in felled_trees.csv, or remove a gap that was not logged";
            return Err(row.fault("gap", format!("`{gap}` has no felled tree"), cure).into());
        }
        let killed_tc =
            Faults::all(damaged.get(&gap).iter().map(|&tree| damaged_tree_tc(allometry, carbon_fraction, tree)))?;

        let figure = |value: Traced, name: &str, equation| value.figure(format_args!("gap/{gap}/{name}"), equation);
        let extracted_tc = figure(trees.iter().map(|tree| tree.log_tc).sum(), "extracted_tc", "76");
        let crowns_tc = figure(trees.iter().map(|tree| tree.crown_tc).sum(), "crowns_tc", "84");
        let pieces_tc = figure(trees.iter().map(|tree| tree.pieces_tc).sum(), "pieces_tc", "82");
        let incidental_tc = figure(killed_tc.into_iter().sum(), "incidental_tc", "85");
        let damaged_tc = figure(crowns_tc + pieces_tc + incidental_tc, "damaged_tc", "77");
        Ok(Gap { stratum: row.label("stratum"), lost_tc: figure(extracted_tc + damaged_tc, "lost_tc", "73") })
    }))
}

fn felled_tree(site: &Site<'_>, row: Row<'_>, pieces: &[Row<'_>]) -> Result<FelledTree, Fault> {
    let tree = felling::felled_tree(&site.inventory.allometry, site.factors.carbon_fraction, row, pieces)?;
    if !pieces.is_empty() || tree.is_outweighed {
        site.books.note(&readings::PIECES);
    }
    Ok(tree)
}
