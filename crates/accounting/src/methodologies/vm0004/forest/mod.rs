//! Each stratum's carbon above ground (equation 21), by the method that the stratum names.

mod crown_model;
mod crowns;
mod ground;
mod imagery;
mod non_tree;
mod timber;

pub(super) use crown_model::CrownModel;
pub(super) use crowns::{CrownTree, DIRECTIONS, STATIONS, crown_area_m2, crown_tree_height_m};
pub(super) use non_tree::shrub_kg;
pub(super) use timber::Timber;

use super::uncertainty::Mean;
use crate::books::Books;
use crate::common::PlotSamples;
use crate::common::propagation::root_sum_of_squares;
use crate::inventory::Inventory;
use imagery::Imagery;
use indexmap::IndexMap;
use non_tree::Shrubs;
use standbook_biomass::Sample;
use standbook_figures::Traced;
use standbook_records::{Fault, Faults, Row};

/// How a stratum's trees are weighed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Method {
    Allometry,
    ExpansionFactor,
    Imagery,
}

impl Method {
    pub(super) const NAMES: [&str; 3] = ["allometry", "expansion_factor", "imagery"];

    fn of(stratum: Row<'_>) -> Self {
        match stratum.label("stock_method") {
            "expansion_factor" => Method::ExpansionFactor,
            "imagery" => Method::Imagery,
            _ => Method::Allometry,
        }
    }

    fn mean_equation(self) -> &'static str {
        match self {
            Method::Allometry => "43",
            Method::ExpansionFactor => "38",
            Method::Imagery => "37",
        }
    }
}

/// The live trees of one plot, on the ground or on imagery.
#[derive(Clone, Copy)]
struct PlotTrees {
    agb_t_ha: Traced,
    carbon_tc_ha: Traced,
}

/// A stratum's carbon in one campaign.
#[derive(Clone, Copy)]
pub(super) struct Carbon {
    pub tc_ha: Traced,
    pub uncertainty_fraction: Traced,
    /// The plots' tree carbon, tC/ha.
    pub trees: Sample,
}

/// What stands in a stratum at the start.
#[derive(Clone, Copy)]
pub(super) struct Stock<'a> {
    /// Its row in `strata.csv`.
    pub row: Row<'a>,
    pub method: Method,
    pub carbon: Carbon,
    pub timber: Timber,
}

pub(super) struct Forest<'a> {
    books: &'a Books<'a>,
    inventory: &'a Inventory,
    pub campaign: &'a str,
    pub samples: PlotSamples<'a>,
    shrubs: Shrubs<'a>,
    /// None unless a stratum is measured on imagery.
    pub imagery: Option<Imagery<'a>>,
    /// Of the strata that have plots in the campaign.
    pub stocks: IndexMap<&'a str, Stock<'a>>,
}

impl<'a> Forest<'a> {
    pub(super) fn measure(books: &'a Books<'a>, inventory: &'a Inventory) -> Result<Self, Faults> {
        let is_on_imagery = |stratum| Method::of(stratum) == Method::Imagery;
        let imagery = books.rows("strata").any(is_on_imagery).then(|| Imagery::read(books, inventory)).transpose()?;
        let campaign = match imagery {
            Some(_) => books.parameters().text("stock_campaign")?,
            None => inventory.campaign(books, "stock_campaign")?,
        };
        let (samples, shrubs) = (PlotSamples::read(books), Shrubs::read(books));
        let mut forest = Forest { books, inventory, campaign, samples, shrubs, imagery, stocks: IndexMap::new() };
        let stocks = Faults::all(books.rows("strata").map(|stratum| forest.stock_of(stratum)))?;
        forest.stocks = stocks.into_iter().flatten().map(|stock| (stock.row.label("stratum"), stock)).collect();
        Ok(forest)
    }

    /// The stock of the stratum that a row names.
    pub(super) fn stock(&self, row: Row<'_>) -> Result<Stock<'a>, Fault> {
        let stratum = row.label("stratum");
        self.stocks.get(stratum).copied().ok_or_else(|| {
            let problem = format!("the stock of `{stratum}` is needed, but it has no plots in `{}`", self.campaign);
            row.fault("stratum", problem, "Measure plots there, in imagery_plots.csv if its stock_method is imagery")
        })
    }

    /// A stratum's carbon in a later campaign, by the same method; none without plots.
    pub(super) fn carbon_in(&self, stock: &Stock<'a>, campaign: &'a str) -> Result<Option<Carbon>, Faults> {
        self.carbon(stock.row, campaign, &self.plots(stock.row, campaign)?)
    }

    fn stock_of(&self, row: Row<'a>) -> Result<Option<Stock<'a>>, Faults> {
        let plots = self.plots(row, self.campaign)?;
        let Some(carbon) = self.carbon(row, self.campaign, &plots)? else { return Ok(None) };
        self.count_cut_stumps(row.label("stratum"));
        Ok(Some(Stock { row, method: Method::of(row), carbon, timber: self.timber(row, &plots)? }))
    }

    fn plots(&self, stratum: Row<'a>, campaign: &'a str) -> Result<Vec<PlotTrees>, Faults> {
        let visits = self.inventory.visits_to(stratum.label("stratum"), campaign).into_iter();
        match (Method::of(stratum), &self.imagery) {
            (Method::Imagery, Some(imagery)) => imagery.plots(stratum.label("stratum"), campaign),
            (Method::ExpansionFactor, _) => Faults::all(visits.map(|visit| self.expanded_plot(stratum, visit))),
            _ => Ok(visits.map(ground::allometric_plot).collect()),
        }
    }

    /// Equations 21 and 22, with the mean of 37, 38 or 43.
    fn carbon(&self, stratum: Row<'a>, campaign: &str, plots: &[PlotTrees]) -> Result<Option<Carbon>, Faults> {
        let Some(trees) = Mean::of(plots.iter().map(|plot| plot.carbon_tc_ha)) else { return Ok(None) };
        let path = format!("stratum/{}/{campaign}", stratum.label("stratum"));
        let figure = |value: Traced, name: &str, equation| value.figure(format_args!("{path}/{name}"), equation);
        let visits = self.inventory.visits_to(stratum.label("stratum"), campaign);
        let parts = [self.clipped(&path, &visits)?, self.shrubs(&path, &visits)?];

        if parts.iter().all(Option::is_none) {
            let stratum = stratum.label("stratum");
            self.books
                .warn(format_args!("`{stratum}` has no frames or shrubs in `{campaign}`, so only its trees count."));
        }

        let tree_tc_ha = figure(trees.value(), "tree_tc_ha", Method::of(stratum).mean_equation());
        let non_tree_tc_ha = figure(parts.iter().flatten().map(|part| part.tc_ha).sum(), "non_tree_tc_ha", "22");
        let tc_ha = figure(tree_tc_ha + non_tree_tc_ha, "stock_tc_ha", "21");
        let half_widths = parts.iter().flatten().map(|part| part.half_width_tc_ha).chain([trees.half_width]);
        let uncertainty = root_sum_of_squares(half_widths).share_of(tc_ha);
        let uncertainty_fraction = figure(uncertainty, "stock_uncertainty_fraction", "136");
        Ok(Some(Carbon { tc_ha, uncertainty_fraction, trees: trees.sample }))
    }

    /// Evidence of past logging. It enters no emission.
    fn count_cut_stumps(&self, stratum: &str) {
        let per_ha = self.inventory.visits_to(stratum, self.campaign).into_iter().map(|visit| {
            let cut = self.samples.stumps(visit).iter().filter(|stump| stump.label("cause") == "cut");
            Traced::count(cut.count()) / visit.stand.largest_nest_ha()
        });
        if let Some(mean) = Traced::mean(per_ha) {
            mean.figure(format_args!("stratum/{stratum}/{}/cut_stumps_per_ha", self.campaign), "");
        }
    }
}
