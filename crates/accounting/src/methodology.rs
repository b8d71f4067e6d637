//! What a methodology tells the rest of the product about itself.

use crate::books::Books;
use crate::common::felled_test::EquationTest;
use crate::inventory::{Allometry, Inventory, SpeciesList, Spot, VolumeRoute};
use crate::methodologies::ALL;
use crate::settings::Parameter;
use crate::years::{TermEquations, Year};
use standbook_figures::Traced;
use standbook_records::{Fault, Faults, Row, Schema};
use std::sync::Arc;

/// A methodology. Tablet, sync and console learn all that they need of it from here.
#[derive(Debug)]
pub(crate) struct Methodology {
    /// What `methodology` says in `project.toml`, and the name of its table of parameters there.
    pub id: &'static str,
    pub title: &'static str,
    /// The text that is implemented, and whether it is a draft.
    pub edition: &'static str,
    /// Declares its own tables, and its further columns of the standard ones.
    pub declare: fn(&mut Schema),
    /// The standard tables that it reads besides the inventory's. A starter folder has them.
    pub reads: &'static [&'static str],
    /// The tables without which it cannot begin.
    pub needs: &'static [&'static str],
    pub parameters: fn() -> Vec<Parameter>,
    pub declarations: &'static [Declaration],
    pub trees: TreeRules,
    pub term_equations: TermEquations,
    /// The accounting itself: a [`Year`] for each of [`Books::years`].
    pub account: fn(&Books<'_>, &Inventory) -> Result<Vec<Year>, Faults>,
}

/// Where a methodology has its own say in the inventory.
#[derive(Debug)]
pub(crate) struct TreeRules {
    /// The carbon fraction of a project that gives none, and its source.
    pub carbon_fraction: (f64, &'static str),
    /// Whether a species' own carbon fraction counts. If not, the project's serves for all wood.
    pub uses_species_carbon_fraction: bool,
    /// The level of the strata's intervals in a project that gives none, and its source.
    pub confidence_fraction: (f64, &'static str),
    /// The widest interval of a stratum's stock that it asks for, as the half-width over the mean.
    pub target_uncertainty_fraction: f64,
    /// Whether plots with no stem among them all are a missing input. Land that is still to be planted has none.
    pub needs_stems: bool,
    /// Thinner stems are left out, whatever the design's nests say.
    pub min_dbh_cm: f64,
    /// Its own way from diameter to volume, if it has one.
    pub volumes: Option<MakeVolumeRoute>,
    /// The density in g/cm³ of a stump or a lying piece, decay included, if it weighs dead wood.
    pub dead_wood_density: Option<DeadWoodDensity>,
    /// Its rules for accepting an equation that was tested on felled trees, if it has any.
    pub check_equation: Option<fn(&Books<'_>, &EquationTest<'_>)>,
    /// Gives the results that a tablet shows beside the field records that it declares.
    pub on_the_spot: fn(&mut Spot<'_>) -> Result<(), Faults>,
    /// Its numbers for a plot's biomass, a stratum's mean, and that mean's standard error.
    pub plot_equation: &'static str,
    pub mean_equation: &'static str,
    pub error_equation: &'static str,
}

type DeadWoodDensity = fn(&Books<'_>, &Allometry, Row<'_>) -> Result<Traced, Fault>;
type MakeVolumeRoute = fn(&Books<'_>, &SpeciesList) -> Result<Arc<dyn VolumeRoute>, Faults>;

impl TreeRules {
    /// The rules of an inventory with no methodology.
    pub(crate) const PLAIN: TreeRules = TreeRules {
        carbon_fraction: (0.47, "IPCC 2006 Guidelines, volume 4, table 4.3"),
        uses_species_carbon_fraction: true,
        confidence_fraction: (0.95, "the usual level in forest inventory"),
        target_uncertainty_fraction: 0.1,
        needs_stems: true,
        min_dbh_cm: 0.0,
        volumes: None,
        dead_wood_density: None,
        check_equation: None,
        on_the_spot: |_| Ok(()),
        plot_equation: "",
        mean_equation: "",
        error_equation: "",
    };
}

/// How we read a misprint or a gap in a methodology's text. It is not the standard's ruling.
#[derive(Debug)]
pub(crate) struct Reading {
    /// Its number in the manual, such as `E10`.
    pub id: &'static str,
    /// The equations that it touches.
    pub equations: &'static str,
    /// What is printed and what we do instead, in whole sentences.
    pub text: &'static str,
    /// Whether it can give more credits than the print, so that a verifier must accept it.
    pub may_credit_more: bool,
}

/// A reading that gives no more credits than the print.
pub(crate) const fn reading(id: &'static str, equations: &'static str, text: &'static str) -> Reading {
    Reading { id, equations, text, may_credit_more: false }
}

/// A reading that the verifier must accept.
pub(crate) const fn may_credit_more(id: &'static str, equations: &'static str, text: &'static str) -> Reading {
    Reading { id, equations, text, may_credit_more: true }
}

/// A condition that no figure can show. The project vouches for it under `[declarations]` in `project.toml`.
#[derive(Debug)]
pub(crate) struct Declaration {
    pub key: &'static str,
    /// What is vouched for, as a sentence with no full stop.
    pub statement: &'static str,
}

pub(crate) const fn declaration(key: &'static str, statement: &'static str) -> Declaration {
    Declaration { key, statement }
}

/// Makes a constant of each `NAME "key" "statement"`, and lists them in `ALL`, so that none is asked for and not declared.
macro_rules! declarations {
    ($($name:ident $key:literal $statement:literal,)*) => {
        $(pub(crate) const $name: Declaration = Declaration { key: $key, statement: $statement };)*
        pub(crate) const ALL: &[Declaration] = &[$($name),*];
    };
}
pub(crate) use declarations;

/// What `methodology` may say in `project.toml`.
pub fn methodology_ids() -> impl Iterator<Item = &'static str> {
    ALL.iter().map(|methodology| methodology.id)
}

pub(crate) fn find(id: &str) -> Option<&'static Methodology> {
    ALL.iter().copied().find(|methodology| methodology.id.eq_ignore_ascii_case(id.trim()))
}
