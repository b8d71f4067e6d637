//! Leakage beyond the belt: migrants who clear elsewhere (equation 99), and markets that buy elsewhere (111).

use super::baseline::{Baseline, Outlook, Period};
use super::drivers::{Driver, Drivers};
use super::strata::Class;
use super::transitions::Change;
use super::{Site, readings};
use crate::common::{CO2_PER_C, market};
use standbook_figures::Traced;
use standbook_records::{Fault, Faults};

/// What it costs when drivers go far. Each is zero where its drivers take nothing.
pub(super) struct Displacement {
    forest_tco2e_ha: Traced,
    market_fraction: Traced,
}

impl Displacement {
    pub(super) fn of(site: &Site<'_>, period: &Period, drivers: &Drivers) -> Result<Self, Faults> {
        let are_at_work = |these: [Driver; 2]| these.iter().any(|&driver| drivers.take(driver).loss_tc_yr > 0.0);
        let (forest, path) = (site.strata.forest_ha(period.first_year), format!("{}leakage", period.prefix));
        let mut displacement = Displacement { forest_tco2e_ha: Traced::ZERO, market_fraction: Traced::ZERO };
        if are_at_work(Driver::MIGRANT) {
            displacement.forest_tco2e_ha = forest_tco2e_ha(site, &forest, &path)?;
        }
        if are_at_work(Driver::MARKET) {
            displacement.market_fraction = market_fraction(site, &forest, &path)?;
        }
        Ok(displacement)
    }
}

/// What a hectare emits where migrants go: the larger of the country's mean and the project's.
fn forest_tco2e_ha(site: &Site<'_>, forest: &[(&Class<'_>, Traced)], path: &str) -> Result<Traced, Fault> {
    site.books.note(&readings::MIGRANTS_FOREST);
    let national_tc_ha =
        site.books.parameters().number("national_forest_biomass_t_ha")? * site.inventory.carbon_fraction();
    let stock_tc: Traced = forest.iter().map(|&(class, ha)| ha * class.stock.biomass_tc_ha).sum();
    let project_tc_ha = stock_tc.share_of(forest.iter().map(|&(_, ha)| ha).sum()).named("project_forest_tc_ha", "");
    Ok((CO2_PER_C * national_tc_ha.max(project_tc_ha))
        .figure(format_args!("{path}/forest_emission_factor_tco2e_ha"), "99"))
}

/// The market's factor, from the merchantable share of the project's trees against that of the forest elsewhere.
fn market_fraction(site: &Site<'_>, forest: &[(&Class<'_>, Traced)], path: &str) -> Result<Traced, Faults> {
    site.books.note(&readings::MARKET);
    let parameters = site.books.parameters();
    let min_dbh_cm = parameters.number("timber_min_dbh_cm")?;
    let (mut saleable_t, mut live_t) = (Vec::new(), Vec::new());
    for &(class, ha) in forest {
        let saleable_t_ha = Faults::all(class.plots.iter().map(|plot| -> Result<Traced, Faults> {
            let [t_ha] = plot.visit.stand.live_per_ha(["saleable_t_ha"], move |tree| {
                let saleable_t = || tree.if_at_least(min_dbh_cm, || Ok([tree.agb_kg()? / 1000.0]));
                if tree.species.is_commercial { saleable_t() } else { Ok(None) }
            })?;
            Ok(t_ha.figure(format_args!("{}/saleable_t_ha", plot.visit.path), "111"))
        }))?;
        saleable_t.extend(Traced::mean(saleable_t_ha).map(|t_ha| ha * t_ha));
        live_t.extend(Traced::mean(class.plots.iter().map(|plot| plot.visit.agb_t_ha)).map(|t_ha| ha * t_ha));
    }
    if live_t.is_empty() {
        let problem = "wood is sold, but no forest class of the project has plots to show its merchantable share";
        return Err(Fault::new(problem, "Measure plots in the project's forest").in_file("plots.csv").into());
    }
    market::require_commercial_species(site.books)?;
    let timber_t = saleable_t.into_iter().sum::<Traced>() / parameters.number("roundwood_bef")?;
    let merchantable =
        timber_t.share_of(live_t.into_iter().sum()).figure(format_args!("{path}/merchantable_fraction"), "111");
    let factor =
        market::leakage_fraction(merchantable, parameters.number("displacement_forest_merchantable_fraction")?);
    Ok(factor.figure(format_args!("{path}/market_leakage_fraction"), "111"))
}

/// Equation 99.
pub(super) fn migrants_tco2e(baseline: &Baseline<'_>, outlook: &Outlook) -> Traced {
    let turned_away_ha = Change::BOTH.into_iter().map(|change| {
        let impact: Traced = Driver::MIGRANT.into_iter().map(|driver| outlook.impact.on(driver, change)).sum();
        change.pick(outlook.project_ha_yr) * impact
    });
    let turned_away_ha = turned_away_ha.sum::<Traced>().named("turned_away_ha", "99");
    baseline.displacement.forest_tco2e_ha * baseline.households.migrant_leakage_fraction * turned_away_ha
}

/// The market's part of equation 111, from the discounted emissions avoided in all three zones of the project.
pub(super) fn market_tco2e(baseline: &Baseline<'_>, avoided_tco2e: [Traced; 2]) -> Traced {
    let from_sales_tco2e = Change::BOTH.into_iter().map(|change| {
        let shares = Driver::MARKET.map(|driver| baseline.drivers.contribution_fraction(driver, change));
        shares.into_iter().sum::<Traced>() * change.pick(avoided_tco2e).max(0.0)
    });
    baseline.displacement.market_fraction * from_sales_tco2e.sum::<Traced>()
}
