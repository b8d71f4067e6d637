//! The carbon pools, and which of them a project counts.

use crate::books::Books;
use crate::settings::Parameter;
use standbook_records::{Column, Fault};

/// A carbon pool that a project may count.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Pool {
    TreeAboveGround,
    NonTree,
    TreeBelowGround,
    NonTreeBelowGround,
    DeadWood,
    Litter,
    Soil,
}

impl Pool {
    /// Its name in the `pools` setting, in `clip_samples.csv` and in figures.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Pool::TreeAboveGround => "tree_above_ground",
            Pool::NonTree => "non_tree",
            Pool::TreeBelowGround => "tree_below_ground",
            Pool::NonTreeBelowGround => "non_tree_below_ground",
            Pool::DeadWood => "dead_wood",
            Pool::Litter => "litter",
            Pool::Soil => "soil",
        }
    }

    /// Declares the `pools` setting of a methodology that knows these pools.
    pub(crate) fn parameter(known: &[Pool]) -> Parameter {
        let names: Vec<&str> = known.iter().map(|pool| pool.name()).collect();
        let about = format!("the list of pools that are counted, out of {}", names.join(", "));
        Parameter::list(Column::choice("pools", &names).required().about(&about))
    }

    /// Those of the known pools that the project counts. Trees above ground must be among them.
    pub(crate) fn counted(books: &Books<'_>, known: &[Pool]) -> Result<Vec<Pool>, Fault> {
        let listed = books.parameters().list("pools");
        if listed.contains(&Pool::DeadWood.name()) {
            books.warn_if_empty(&["stumps", "lying_wood"], "it is taken that no plot had any");
        }
        if !listed.contains(&Pool::TreeAboveGround.name()) {
            let problem = "trees above ground are always counted";
            return Err(books.parameters().fault("pools", problem, "Add tree_above_ground to the list"));
        }
        Ok(known.iter().copied().filter(|pool| listed.contains(&pool.name())).collect())
    }
}
