//! From plots to the carbon in each pool, and how sure it is (equations 15 to 25).

use super::allometry::Discounts;
use super::{CONFIDENCE, PRECISION, readings, wood_density_g_cm3};
use crate::books::Books;
use crate::common::propagation::root_sum_of_squares;
use crate::common::{PlotSamples, Pool, standing_dead_t_ha};
use crate::inventory::{Allometry, Inventory, Visit};
use chrono::Datelike;
use standbook_biomass::Sample;
use standbook_figures::Traced;
use standbook_records::{Fault, Faults, Row};

pub(super) const POOLS: [Pool; 5] =
    [Pool::TreeAboveGround, Pool::TreeBelowGround, Pool::NonTree, Pool::DeadWood, Pool::Soil];

/// The three pools of biomass, in the order of every array of them: AGL, AGD and BG in the text.
pub(super) const BIOMASS: [&str; 3] = ["above_ground", "dead_wood", "tree_below_ground"];

/// One visit's pools. One that is not counted is zero.
pub(super) struct PlotStock<'a> {
    pub visit: &'a Visit,
    pub row: Row<'a>,
    pub biomass_t_ha: [Traced; 3],
    pub soil_tc_ha: Option<Traced>,
    pub soil_depth_cm: Option<Traced>,
}

/// A pool's mean, with the half-width of its 95% interval.
#[derive(Clone, Copy)]
pub(super) struct Mean {
    pub tc_ha: Traced,
    pub half_width_tc_ha: Traced,
}

/// The carbon of a class, or of a managed stratum in one campaign.
#[derive(Clone, Copy)]
pub(super) struct Stock {
    pub biomass: [Mean; 3],
    pub soil: Option<Mean>,
    pub biomass_tc_ha: Traced,
    /// The combined error, CE.
    pub uncertainty_fraction: Traced,
}

pub(super) fn of_plots<'a>(books: &'a Books<'a>, inventory: &'a Inventory) -> Result<Vec<PlotStock<'a>>, Faults> {
    let (pools, plots) = (Pool::counted(books, &POOLS)?, books.table("plots")?);
    let (samples, discounts) = (PlotSamples::read(books), Discounts::read(books, inventory)?);
    Faults::all(inventory.visits.iter().map(|visit| -> Result<_, Faults> {
        let (row, kept_fraction) = (plots.row(visit.index), discounts.kept_fraction(visit)?);
        let discounted = |t_ha: Traced| kept_fraction.map_or(t_ha, |kept| t_ha * kept);
        let [mut live, mut dead, mut roots] = [discounted(visit.agb_t_ha), Traced::ZERO, Traced::ZERO];
        if pools.contains(&Pool::NonTree) {
            live += samples.clipped_t_ha(visit, Pool::NonTree)?.ok_or_else(|| no_frame(row))?;
        }
        if pools.contains(&Pool::DeadWood) {
            let standing_t_ha = discounted(standing_dead_t_ha(visit, 0.975.into(), 0.80.into())?);
            let density = |piece| decayed_density_g_cm3(books, &inventory.allometry, piece);
            dead = samples.lying_wood_t_ha(visit, density)? + standing_t_ha + samples.stumps_t_ha(visit, density)?;
        }
        if pools.contains(&Pool::TreeBelowGround) {
            roots = discounted(visit.roots()?.dry_t_ha);
        }
        let soil = if pools.contains(&Pool::Soil) { samples.soil(visit)? } else { None };
        let path = &visit.path;
        Ok(PlotStock {
            visit,
            row,
            biomass_t_ha: [
                live.figure(format_args!("{path}/above_ground_t_ha"), "16"),
                dead.figure(format_args!("{path}/dead_wood_t_ha"), "15"),
                roots.figure(format_args!("{path}/tree_below_ground_t_ha"), "17"),
            ],
            soil_tc_ha: soil.map(|soil| soil.carbon_tc_ha.figure(format_args!("{path}/soil_tc_ha"), "17")),
            soil_depth_cm: soil.map(|soil| soil.depth_cm),
        })
    }))
}

fn no_frame(visit: Row<'_>) -> Fault {
    let cure = "Add its frames to clip_samples.csv, with a wet mass of 0 for a bare one, or take non_tree out of pools";
    visit.fault("plot", "non-tree vegetation is counted, but this visit has no frame", cure)
}

/// The density of a stump or a lying piece, less what has rotted.
pub(super) fn decayed_density_g_cm3(books: &Books<'_>, allometry: &Allometry, piece: Row<'_>) -> Result<Traced, Fault> {
    let kept_fraction = match piece.text("decay").ok_or_else(|| piece.missing("decay"))? {
        "sound" => 1.0,
        "intermediate" => 0.80,
        _ => 0.45,
    };
    Ok(wood_density_g_cm3(books, allometry, piece.label("species"))? * kept_fraction)
}

impl PlotStock<'_> {
    /// Its date, as a count of days.
    pub(super) fn day(&self) -> Result<i32, Fault> {
        self.row.date("date").map(|date| date.num_days_from_ce()).ok_or_else(|| self.row.missing("date"))
    }
}

/// The mean date of one visit or more, as a count of days.
pub(super) fn mean_day(plots: &[&PlotStock<'_>]) -> Result<f64, Faults> {
    let days = Faults::all(plots.iter().map(|plot| plot.day()))?;
    Ok(days.iter().copied().map(f64::from).sum::<f64>() / days.len() as f64)
}

impl Mean {
    /// Equations 17 to 20 and 24, where `to_carbon` turns a plot's value into carbon. None under two plots.
    pub(super) fn of(values: impl IntoIterator<Item = Traced>, to_carbon: Traced) -> Option<Self> {
        let estimate = Sample::of(values)?.estimate()?;
        let tc_ha = estimate.mean.named("mean_of_plots", "17") * to_carbon;
        Some(Mean { tc_ha, half_width_tc_ha: estimate.half_width(CONFIDENCE).named("half_width", "18-20") * to_carbon })
    }

    /// A value from the literature, which has no interval.
    pub(super) fn given(tc_ha: Traced) -> Self {
        Mean { tc_ha, half_width_tc_ha: Traced::ZERO }
    }

    fn figures(self, path: &str, pool: &str) -> Self {
        Mean {
            tc_ha: self.tc_ha.figure(format_args!("{path}/{pool}_tc_ha"), "24"),
            half_width_tc_ha: self.half_width_tc_ha.figure(format_args!("{path}/{pool}_half_width_tc_ha"), "20"),
        }
    }
}

/// The three pools of biomass over some visits. None under two.
pub(super) fn biomass_means(inventory: &Inventory, plots: &[&PlotStock<'_>]) -> Option<[Mean; 3]> {
    let mean = |pool: usize| Mean::of(plots.iter().map(|plot| plot.biomass_t_ha[pool]), inventory.carbon_fraction());
    Some([mean(0)?, mean(1)?, mean(2)?])
}

impl Stock {
    /// Equations 21, 23 and 25. The carbon fraction cancels in 21, so carbon serves for dry matter.
    pub(super) fn of(books: &Books<'_>, path: &str, biomass: [Mean; 3], soil: Option<Mean>) -> Self {
        books.note(&readings::HALF_WIDTHS);
        let biomass: [Mean; 3] = std::array::from_fn(|pool| biomass[pool].figures(path, BIOMASS[pool]));
        let soil = soil.map(|soil| soil.figures(path, "soil"));
        let biomass_tc_ha =
            biomass.iter().map(|pool| pool.tc_ha).sum::<Traced>().figure(format_args!("{path}/biomass_tc_ha"), "25");
        let total_tc_ha = soil.map_or(biomass_tc_ha, |soil| biomass_tc_ha + soil.tc_ha);
        let total_tc_ha = total_tc_ha.figure(format_args!("{path}/stock_tc_ha"), "23, 25");
        let half_width = root_sum_of_squares(biomass.iter().chain(&soil).map(|pool| pool.half_width_tc_ha));
        let uncertainty_fraction =
            half_width.share_of(total_tc_ha).figure(format_args!("{path}/stock_uncertainty_fraction"), "21");
        Stock { biomass, soil, biomass_tc_ha, uncertainty_fraction }
    }
}

/// Equations 22, 34 and 75: the share that counts of an amount with this combined error.
pub(super) fn discount_fraction(combined_error: Traced) -> Traced {
    combined_error.is_at_most(PRECISION).then(1.0, (1.0 - combined_error).max(0.0))
}
