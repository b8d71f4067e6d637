//! From stems to plots and strata: the part of the accounting that every methodology shares, and that tablets run.

mod allometry;
mod calculator;
mod declared;
mod designs;
mod equations;
mod heights;
mod review;
mod running;
mod species;
mod spot;
mod stand;
mod strata;
mod tree;
mod visit;

pub(crate) use allometry::{Allometry, VolumeRoute};
pub use calculator::{DesignSummary, NestSummary, PlotCalculator, PlotEstimate, StemEstimate, StemFlag};
pub(crate) use declared::Spot;
pub(crate) use designs::Design;
pub use running::{PlotBasis, PlotShape, QueryLimits, StemShare, Weighed};
pub use species::DensitySource;
pub(crate) use species::{Species, SpeciesList};
pub use spot::{Outcome, Worked};
pub(crate) use stand::{Stand, is_live};
pub(crate) use tree::Tree;
pub(crate) use visit::Visit;

use crate::books::Books;
use crate::common::Groups;
use crate::{PlotSummary, Project, Report, Settings};
use designs::Designs;
use foldhash::HashMap;
use standbook_figures::{Rows, Traced};
use standbook_records::{Fault, Faults, Row, Table, one_of};
use std::sync::Arc;

/// Every visit to a plot, with its trees computed.
pub(crate) struct Inventory {
    pub allometry: Arc<Allometry>,
    /// The visits that enter means: complete, and no check of another. In the order of `plots.csv`.
    pub visits: Vec<Visit>,
    /// Complete visits that re-measure another, whose campaign is their `checks_campaign`.
    pub checks: Vec<Visit>,
    /// The plots, strata and species of the result.
    pub summary: Report,
    means: HashMap<(String, String), strata::StratumMean>,
}

impl Inventory {
    pub(crate) fn take(books: &Books<'_>) -> Result<Self, Faults> {
        let (designs, allometry) = (Designs::read(books)?, Arc::new(Allometry::read(books)?));
        let trees = books.given_table("trees").cloned().unwrap_or_else(|| no_trees(&books.project.settings));
        let stems = stems_by_visit(&trees);

        let (mut visits, mut checks, mut summary) = (Vec::new(), Vec::new(), Report::default());
        let mut faults = Faults::default();
        for row in books.rows("plots") {
            let stems = stems.get(&(row.label("plot"), row.label("campaign"))).map_or(&[][..], |rows| rows);
            let measure = || Visit::measure(row, Rows::new(&trees, stems), &designs, &allometry);
            let visit = match row.label("progress") {
                "not_reached" => None,
                // A tally that is still going on must not hold up the rest.
                "in_progress" => measure().ok(),
                _ => faults.keep(measure()),
            };
            let plot = plot_summary(row, stems.len(), visit.as_ref());
            match plot.left_out.as_deref() {
                None => visits.extend(visit),
                Some("check") => checks.extend(visit),
                Some(_) => {}
            }
            summary.plots.push(plot);
        }
        faults.or(())?;

        review::warn_of_visits(books, &summary.plots);
        summary.species = review::stems(books, &allometry, &visits);
        let means = strata::estimate(books, &visits, &mut summary)?;
        Ok(Inventory { allometry, visits, checks, summary, means })
    }

    /// The project's carbon fraction, for wood of no species in particular.
    pub(crate) fn carbon_fraction(&self) -> Traced {
        self.allometry.species.unnamed.carbon_fraction
    }

    /// The visits of one campaign to one stratum.
    pub(crate) fn visits_to(&self, stratum: &str, campaign: &str) -> Vec<&Visit> {
        let mean = self.means.get(&(stratum.to_owned(), campaign.to_owned()));
        mean.into_iter().flat_map(|mean| &mean.visits).map(|&index| &self.visits[index]).collect()
    }

    /// The mean dry mass of those visits, with its error: the figures `agb_t_ha` and `agb_se_t_ha` of the stratum.
    pub(crate) fn agb_t_ha(
        &self,
        stratum: &str,
        campaign: &str,
    ) -> Option<(Traced, Option<standbook_biomass::Estimate>)> {
        self.means.get(&(stratum.to_owned(), campaign.to_owned())).map(|mean| (mean.agb_t_ha, mean.estimate))
    }

    /// The campaign that one of the methodology's settings names, which must have plots.
    pub(crate) fn campaign<'a>(&self, books: &'a Books<'_>, setting: &str) -> Result<&'a str, Fault> {
        let campaign = books.parameters().text(setting)?;
        let known = Groups::of(&self.visits, |visit| visit.campaign.as_str());
        if known.get(&campaign).is_empty() {
            let cure = match known.iter().len() {
                0 => "Measure and close its plots first".to_owned(),
                _ => one_of(campaign, known.iter().map(|(campaign, _)| *campaign)),
            };
            return Err(books.parameters().fault(
                setting,
                format!("plots.csv has no complete visit in `{campaign}`"),
                cure,
            ));
        }
        Ok(campaign)
    }
}

/// The indices of the stems of each plot and campaign.
fn stems_by_visit(trees: &Table) -> HashMap<(&str, &str), Vec<u32>> {
    let [plot, campaign] = ["plot", "campaign"].map(|column| trees.position(column));
    let (plots, campaigns) = (trees.distinct(plot), trees.distinct(campaign));
    let by_codes = Groups::of(0..trees.len() as u32, |&index| {
        let row = trees.row(index as usize);
        (row.code_at(plot).unwrap_or_default(), row.code_at(campaign).unwrap_or_default())
    });
    by_codes.iter().map(|(&(p, c), rows)| ((plots[p], campaigns[c]), rows.to_vec())).collect()
}

fn no_trees(settings: &Settings) -> Arc<Table> {
    Arc::new(Table::new(settings.schema().kind("trees").expect("a standard kind").clone(), []))
}

impl PlotSummary {
    /// Every visit with its count of stems and no stocks: what can be shown of a project whose inventory has faults.
    pub fn received(project: &Project) -> Vec<PlotSummary> {
        let rows = |kind: &str| project.tables.get(kind).into_iter().flat_map(|table| table.rows());
        let stems = Groups::of(rows("trees"), |row| (row.label("plot"), row.label("campaign")));
        let count = |row: Row<'_>| stems.get(&(row.label("plot"), row.label("campaign"))).len();
        rows("plots").map(|row| plot_summary(row, count(row), None)).collect()
    }
}

fn plot_summary(row: Row<'_>, stems: usize, visit: Option<&Visit>) -> PlotSummary {
    let unfinished = row.text("progress").filter(|&progress| progress != "complete");
    PlotSummary {
        plot: row.label("plot").to_owned(),
        campaign: row.label("campaign").to_owned(),
        stratum: row.label("stratum").to_owned(),
        date: row.text("date").map(str::to_owned),
        crew: row.text("crew").map(str::to_owned),
        stems,
        agb_t_ha: visit.map(|visit| visit.agb_t_ha.value()),
        carbon_tc_ha: visit.map(|visit| visit.carbon_tc_ha.value()),
        left_out: unfinished.or(row.text("checks_campaign").map(|_| "check")).map(str::to_owned),
    }
}

/// Finds the faults of formulas and designs as soon as the settings are read, before they reach a tablet.
pub(crate) fn check_settings(settings: &Settings) -> Result<(), Faults> {
    let project = Project::new(settings.clone());
    let books = Books::new(&project);
    let mut faults = Faults::default();
    standbook_figures::unrecorded(|| {
        faults.keep(Designs::read(&books));
        faults.keep(equations::Equations::read(&books));
        faults.keep(allometry::root_equation(&books));
    });
    faults.or(())
}
