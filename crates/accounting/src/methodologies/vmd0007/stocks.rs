//! The stock of each pool in each stratum (step 4.2), as the plain mean of its plots.

use super::strata::Strata;
use crate::books::Books;
use crate::common::{CO2_PER_C, PlotSamples, Pool, standing_dead_t_ha};
use crate::inventory::{Inventory, Visit};
use standbook_figures::{Traced, TracedRow};
use standbook_records::{Fault, Faults, Row};

/// In the order of equations 15 to 21.
pub(super) const POOLS: [Pool; 7] = [
    Pool::TreeAboveGround,
    Pool::NonTree,
    Pool::TreeBelowGround,
    Pool::NonTreeBelowGround,
    Pool::DeadWood,
    Pool::Litter,
    Pool::Soil,
];

/// What a clearing fire burns.
const FUELS: [Pool; 3] = [Pool::TreeAboveGround, Pool::DeadWood, Pool::Litter];

pub(super) fn literature_column(pool: Pool) -> String {
    format!("literature_{}_tco2e_ha", pool.name())
}

#[derive(Clone, Copy)]
pub(super) struct Stock {
    /// One for each of [`POOLS`]; 0 for one that is not counted.
    pub pools_tco2e_ha: [Traced; 7],
    pub total_tco2e_ha: Traced,
}

impl Stock {
    /// Makes its figures, whose names begin with `path`.
    pub(super) fn named(pools_tco2e_ha: [Traced; 7], path: &str, step: &'static str) -> Self {
        let pools_tco2e_ha: [Traced; 7] = std::array::from_fn(|index| {
            pools_tco2e_ha[index].figure(format_args!("{path}/{}_tco2e_ha", POOLS[index].name()), step)
        });
        let total: Traced = pools_tco2e_ha.into_iter().sum();
        Stock { pools_tco2e_ha, total_tco2e_ha: total.figure(format_args!("{path}/stock_tco2e_ha"), step) }
    }
}

pub(super) struct Stocks {
    pub campaign: String,

    pub forests: Vec<Stock>,
    /// Each forest's dry mass that a fire can burn.
    pub fuels_t_ha: Vec<Traced>,
    pub later_uses: Vec<Stock>,
    /// How deep each plot's soil was sampled, if soil is counted.
    pub soil_depths_cm: Vec<Traced>,
}

impl Stocks {
    pub(super) fn measure(books: &Books<'_>, inventory: &Inventory, strata: &Strata<'_>) -> Result<Self, Faults> {
        let (campaign, counted) = (inventory.campaign(books, "stock_campaign")?, Pool::counted(books, &POOLS)?);
        if strata.has_wetland() && counted.contains(&Pool::Soil) {
            let problem = "a project with wetland strata takes its soil from module BL-PEAT or BL-TW, not from plots";
            let cure = "Take soil off the list, and give that module's result in wetland_soil_emissions.csv";
            return Err(books.parameters().fault("pools", problem, cure).into());
        }
        let samples = PlotSamples::read(books);
        let mut plots = Plots { books, inventory, campaign, counted: &counted, samples, soil_depths_cm: Vec::new() };
        let rows = strata.forests.iter().map(|forest| forest.row).chain(strata.later_uses.iter().copied());
        let (mut forests, mut fuels_t_ha): (Vec<_>, Vec<_>) =
            Faults::all(rows.map(|row| plots.stratum(row)))?.into_iter().unzip();
        let later_uses = forests.split_off(strata.forests.len());
        fuels_t_ha.truncate(forests.len());
        let soil_depths_cm = plots.soil_depths_cm;
        Ok(Stocks { campaign: campaign.to_owned(), forests, fuels_t_ha, later_uses, soil_depths_cm })
    }
}

/// One pool in one plot. Only the dry mass of [`FUELS`] is ever used.
struct Measured {
    dry_t_ha: Option<Traced>,
    carbon_tc_ha: Traced,
}

struct Plots<'a> {
    books: &'a Books<'a>,
    inventory: &'a Inventory,
    campaign: &'a str,
    counted: &'a [Pool],
    samples: PlotSamples<'a>,
    soil_depths_cm: Vec<Traced>,
}

impl<'a> Plots<'a> {
    /// A stratum's stock, and its dry t/ha of fuel.
    fn stratum(&mut self, row: Row<'_>) -> Result<(Stock, Traced), Faults> {
        let path = format!("stratum/{}/{}", row.label("stratum"), self.campaign);
        let visits = self.inventory.visits_to(row.label("stratum"), self.campaign);
        let (mut pools_tco2e_ha, mut fuels_t_ha, mut faults) = ([Traced::ZERO; 7], Vec::new(), Faults::default());
        for (pool, stock_tco2e_ha) in POOLS.into_iter().zip(&mut pools_tco2e_ha) {
            if !self.counted.contains(&pool) {
                continue;
            }
            let Some(plots) = faults.keep(Faults::all(visits.iter().map(|visit| self.pool(visit, pool)))) else {
                continue;
            };
            let plots = || plots.iter().flatten();
            let mean = Traced::mean(plots().map(|plot| plot.carbon_tc_ha)).map(|tc_ha| tc_ha * CO2_PER_C);
            let stock = mean.map_or_else(|| self.published_tco2e_ha(row, pool, visits.len()), Ok);
            *stock_tco2e_ha = faults.keep(stock).unwrap_or_default();
            if FUELS.contains(&pool) {
                fuels_t_ha.extend(Traced::mean(plots().filter_map(|plot| plot.dry_t_ha)));
            }
        }
        faults.or(())?;
        let fuel_t_ha: Traced = fuels_t_ha.into_iter().sum();
        let is_forest = row.label("land_cover") == "forest";
        let fuel_t_ha = if is_forest { fuel_t_ha.figure(format_args!("{path}/fuel_t_ha"), "24") } else { fuel_t_ha };
        Ok((Stock::named(pools_tco2e_ha, &path, "step 4.2"), fuel_t_ha))
    }

    /// The stock of a pool that no plot measured. Only a later land use may take it from the literature (step 4.2.2).
    fn published_tco2e_ha(&self, row: Row<'_>, pool: Pool, plots: usize) -> Result<Traced, Fault> {
        let (stratum, campaign, column) = (row.label("stratum"), self.campaign, literature_column(pool));
        if row.label("land_cover") != "forest" {
            return row.measured(&column).ok_or_else(|| {
                let problem = format!("no plot of `{stratum}` measured {} in `{campaign}`", pool.name());
                row.fault(&column, problem, "Measure it, or give a published long-term stock")
            });
        }
        Err(if plots == 0 {
            row.fault("stratum", format!("`{stratum}` has no plot in `{campaign}`"), "Measure plots in it")
        } else {
            let problem = format!("no plot of `{stratum}` sampled {} in `{campaign}`", pool.name());
            row.fault("stratum", problem, "Sample it, or take it off the list of pools in project.toml")
        })
    }

    /// None if the plot has no frame or soil sample for the pool.
    fn pool(&mut self, visit: &'a Visit, pool: Pool) -> Result<Option<Measured>, Faults> {
        let (parameters, wood_fraction) = (self.books.parameters(), self.inventory.carbon_fraction());
        let of_mass = |dry_t_ha: Traced, carbon_fraction: Traced| {
            let dry_t_ha = dry_t_ha.figure(format_args!("{}/{}_t_ha", visit.path, pool.name()), "step 4.2");
            Measured { dry_t_ha: Some(dry_t_ha), carbon_tc_ha: dry_t_ha * carbon_fraction }
        };
        let of_carbon = |carbon_tc_ha: Traced| Measured {
            dry_t_ha: None,
            carbon_tc_ha: carbon_tc_ha.figure(format_args!("{}/{}_tc_ha", visit.path, pool.name()), "step 4.2"),
        };
        Ok(match pool {
            Pool::TreeAboveGround => {
                Some(Measured { dry_t_ha: Some(visit.agb_t_ha), carbon_tc_ha: visit.carbon_tc_ha })
            }
            Pool::TreeBelowGround => Some(of_carbon(visit.roots()?.carbon_tc_ha)),
            Pool::NonTree => self.samples.clipped_t_ha(visit, pool)?.map(|t_ha| of_mass(t_ha, wood_fraction)),
            Pool::NonTreeBelowGround => {
                let ratio = parameters.number("non_tree_root_shoot_ratio")?;
                self.samples.clipped_t_ha(visit, Pool::NonTree)?.map(|t_ha| of_mass(t_ha * ratio, wood_fraction))
            }
            Pool::DeadWood => Some(of_mass(self.dead_wood_t_ha(visit)?, wood_fraction)),
            Pool::Litter => {
                let litter_fraction = parameters.number("litter_carbon_fraction")?;
                self.samples.clipped_t_ha(visit, pool)?.map(|t_ha| of_mass(t_ha, litter_fraction))
            }
            Pool::Soil => {
                let soil = self.samples.soil(visit)?;
                self.soil_depths_cm.extend(soil.map(|soil| soil.depth_cm));
                soil.map(|soil| of_carbon(soil.carbon_tc_ha))
            }
        })
    }

    /// Lying wood, stumps and standing dead trees.
    fn dead_wood_t_ha(&self, visit: &'a Visit) -> Result<Traced, Faults> {
        let parameters = self.books.parameters();
        let density_g_cm3 = |row: Row<'_>| dead_wood_density_g_cm3(self.books, row);
        let mut parts =
            vec![self.samples.lying_wood_t_ha(visit, density_g_cm3), self.samples.stumps_t_ha(visit, density_g_cm3)];
        if visit.stand.stems.iter().any(|stem| stem.label("status").starts_with("dead")) {
            let kept = parameters.under("standing_dead_mass_fraction");
            parts.push(standing_dead_t_ha(
                visit,
                kept.number("dead_with_branches")?,
                kept.number("dead_large_branches")?,
            ));
        }
        Ok(Faults::all(parts)?.into_iter().sum())
    }
}

pub(super) fn dead_wood_density_g_cm3(books: &Books<'_>, piece: Row<'_>) -> Result<Traced, Fault> {
    let decay = piece.text("decay").ok_or_else(|| piece.missing("decay"))?;
    books.parameters().under("dead_wood_density_g_cm3").number(decay)
}
