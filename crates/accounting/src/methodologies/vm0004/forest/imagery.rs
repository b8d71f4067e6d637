//! Trees and timber in virtual plots on aerial imagery (equations 34 to 36, and 13).

use super::timber::PlotTimber;
use super::{CrownModel, CrownTree, PlotTrees};
use crate::books::Books;
use crate::common::Groups;
use crate::inventory::Inventory;
use standbook_figures::{Rows, Traced, TracedRow};
use standbook_records::{Fault, Faults, Row, Table};
use std::sync::Arc;

pub(crate) struct Imagery<'a> {
    pub model: CrownModel,
    pub crown_trees: Vec<CrownTree<'a>>,
    carbon_fraction: Traced,
    /// By stratum and campaign.
    plots: Groups<(&'a str, &'a str), Row<'a>>,
    crowns: &'a Arc<Table>,
    /// Indices into `crowns`, by plot and campaign.
    crowns_of: Groups<(&'a str, &'a str), u32>,
}

impl<'a> Imagery<'a> {
    pub(super) fn read(books: &Books<'a>, inventory: &Inventory) -> Result<Self, Faults> {
        Faults::all(["imagery_plots", "imagery_crowns"].map(|kind| books.table(kind)))?;
        let crowns = books.table("imagery_crowns")?;
        let crown_trees = Faults::all(books.rows("crown_trees").map(|row| CrownTree::read(books, inventory, row)))?;
        Ok(Imagery {
            model: CrownModel::choose(books, inventory, &crown_trees)?,
            crown_trees,
            carbon_fraction: inventory.carbon_fraction(),
            plots: Groups::of(books.rows("imagery_plots"), |plot| (plot.label("stratum"), plot.label("campaign"))),
            crowns,
            crowns_of: Groups::of(0..crowns.len() as u32, |&index| key(crowns.row(index as usize))),
        })
    }

    /// Equations 34 and 35 for each plot. One with no crowns counts as zero.
    pub(super) fn plots(&self, stratum: &'a str, campaign: &'a str) -> Result<Vec<PlotTrees>, Faults> {
        Faults::all(self.plots.get(&(stratum, campaign)).iter().map(|&plot| -> Result<_, Faults> {
            let agb_t_ha = figure(self.agb_t_ha(plot, |_| Ok(true))?, plot, "agb_t_ha", "35");
            Ok(PlotTrees {
                agb_t_ha,
                carbon_tc_ha: figure(agb_t_ha * self.carbon_fraction, plot, "tree_tc_ha", "34, 35"),
            })
        }))
    }

    pub(super) fn marks_timber(&self, stratum: &'a str, campaign: &'a str) -> bool {
        let plots = self.plots.get(&(stratum, campaign));
        plots.iter().any(|&plot| self.crowns_in(plot).iter().any(|crown| crown.text("timber").is_some()))
    }

    /// Equation 13 for each plot. Imagery shows no bole, so the volume is equation 12 turned round.
    pub(super) fn timber(&self, stratum: Row<'a>, campaign: &'a str) -> Result<Vec<PlotTimber>, Faults> {
        let is_timber =
            |crown: Row<'_>| crown.text("timber").map(|mark| mark == "yes").ok_or_else(|| crown.missing("timber"));
        let (bef, wood_density_g_cm3) = (stratum.needed("bef")?, stratum.needed("wood_density_g_cm3")?);
        Faults::all(self.plots.get(&(stratum.label("stratum"), campaign)).iter().map(|&plot| -> Result<_, Faults> {
            let agb_t_ha = figure(self.agb_t_ha(plot, is_timber)?, plot, "timber_agb_t_ha", "13");
            let boles_t_ha = agb_t_ha / bef;
            let volume_m3_ha = figure(boles_t_ha / wood_density_g_cm3, plot, "timber_volume_m3_ha", "12");
            Ok(PlotTimber { agb_t_ha, volume_m3_ha, boles_t_ha })
        }))
    }

    fn crowns_in(&self, plot: Row<'a>) -> Rows {
        Rows::new(self.crowns, self.crowns_of.get(&key(plot)))
    }

    fn agb_t_ha(&self, plot: Row<'a>, is_wanted: fn(Row<'_>) -> Result<bool, Fault>) -> Result<Traced, Faults> {
        let model = self.model.clone();
        let [agb_kg] = self
            .crowns_in(plot)
            .sum(["agb_kg"], move |crown| Ok(if is_wanted(crown)? { Some([model.imaged_kg(crown)?]) } else { None }))?;
        let expansion_per_ha = (10_000.0 / plot.needed("area_m2")?).named("expansion_per_ha", "36");
        Ok(agb_kg * expansion_per_ha / 1000.0)
    }
}

fn key(row: Row<'_>) -> (&str, &str) {
    (row.label("plot"), row.label("campaign"))
}

fn figure(value: Traced, plot: Row<'_>, name: &str, equation: &'static str) -> Traced {
    let (plot, campaign) = key(plot);
    value.figure(format_args!("imagery_plot/{plot}/{campaign}/{name}"), equation)
}
