//! What a hectare emits when clearing shifts to it (equations 117 to 124).

use crate::common::CO2_PER_C;
use crate::methodologies::vm0004::baseline::{Baseline, Plan};
use crate::methodologies::vm0004::forest::Stock;
use crate::methodologies::vm0004::site::Site;
use crate::methodologies::vm0004::uncertainty::{declared, declared_fraction};
use crate::methodologies::vm0004::{readings, rules};
use standbook_figures::{Traced, TracedRow};
use standbook_records::{Fault, Row};

/// The share of the planned clearing whose timber the market's leakage covers already.
const MARKET_SHARE: f64 = 0.4;
const SOIL_LOSS_YEARS: f64 = 20.0;

pub(super) struct ShiftedHectare<'a> {
    land: Land<'a>,
    /// In each year after the clearing.
    pub continued_tco2e_ha_yr: Traced,
    /// How long that lasts, the clearing's year included; none for ever.
    pub lasts_years: Option<f64>,
    pub uncertainty_fraction: Traced,
}

enum Land<'a> {
    LikeTheProjects { stock: Box<Stock<'a>>, first_year_peat_tco2e_ha: Traced },
    OnMineralSoil { stock_tc_ha: Traced },
}

impl<'a> ShiftedHectare<'a> {
    /// A stratum of the plan. Its peat emits what the mean of its `cohorts` (peat stratum, land use, ha) would (123).
    pub(super) fn like_the_projects(
        site: &Site<'_>,
        plan: &Plan<'a>,
        stock: Stock<'a>,
        cohorts: &[(&'a str, &'a str, Traced)],
    ) -> Self {
        let (mut first_year, mut continued) = (Vec::new(), Vec::new());
        for &(peat_stratum, land_use, area_ha) in cohorts {
            let Some(peat) = plan.conversions.get(&(peat_stratum, land_use)) else { continue };
            let once_tco2e_ha = peat.fire_tco2e_ha + peat.dissolved_carbon_tco2e_ha_yr;
            first_year.push(area_ha * (once_tco2e_ha + peat.co2_t_ha_yr(1) + peat.ch4_n2o_tco2e_ha_yr));
            continued.push(area_ha * (peat.highest_later_co2_t_ha_yr() + peat.ch4_n2o_tco2e_ha_yr));
        }
        let planned_ha: Traced = cohorts.iter().map(|&(.., area_ha)| area_ha).sum();
        let mean = |terms: Vec<Traced>, name: &str, equation| {
            let name = format!("leakage/{}/{name}", stock.row.label("stratum"));
            (terms.into_iter().sum::<Traced>() / planned_ha).figure(name, equation)
        };
        let first_year_peat_tco2e_ha = mean(first_year, "first_year_peat_tco2e_ha", "117, 119");
        let lasts_years = stock.row.number("leaked_peat_depletion_years");
        if lasts_years.is_some() {
            site.books.ask(&rules::LEAKED_PEAT_DEPTH);
        }
        ShiftedHectare {
            continued_tco2e_ha_yr: mean(continued, "continued_tco2e_ha_yr", "123"),
            lasts_years,
            uncertainty_fraction: stock.carbon.uncertainty_fraction,
            land: Land::LikeTheProjects { stock: Box::new(stock), first_year_peat_tco2e_ha },
        }
    }

    /// A row of `leakage_strata.csv` (122, 124).
    pub(super) fn on_mineral_soil(site: &Site<'_>, row: Row<'_>) -> Result<Self, Fault> {
        let [soil, factor] = ["soil_tc_ha", "soil_land_use_factor_ratio"];
        let is_perennial = row.number(soil).is_none() && row.number(factor).is_none();
        let loss =
            if is_perennial { Traced::ZERO } else { soil_loss_tco2e_ha_yr(row.needed(soil)?, row.needed(factor)?) };
        let name = format!("leakage/{}/continued_tco2e_ha_yr", row.label("stratum"));
        let uncertainty_fraction = declared_fraction(site.books, row, "stock_uncertainty_fraction");
        let stock_tc_ha = declared(
            row.needed("stock_tc_ha")?,
            &format!("the stock of {}", row.label("stratum")),
            uncertainty_fraction,
        );
        Ok(ShiftedHectare {
            land: Land::OnMineralSoil { stock_tc_ha },
            continued_tco2e_ha_yr: loss.figure(name, "122, 124"),
            lasts_years: Some(SOIL_LOSS_YEARS),
            uncertainty_fraction,
        })
    }

    /// Equations 117, 119 and 121, for a year in which `shifted_ha` shifted.
    pub(super) fn initial_tco2e_ha(
        &self,
        site: &Site<'_>,
        (plan, baseline): (&Plan<'a>, &Baseline<'_>),
        year: i32,
        shifted_ha: Traced,
    ) -> Result<Traced, Fault> {
        let books = site.books;
        let (stock, first_year_peat_tco2e_ha) = match &self.land {
            Land::OnMineralSoil { stock_tc_ha } => {
                return Ok((CO2_PER_C * *stock_tc_ha + self.continued_tco2e_ha_yr).named("cleared_tco2e_ha", "121"));
            }
            Land::LikeTheProjects { stock, first_year_peat_tco2e_ha } => (stock, *first_year_peat_tco2e_ha),
        };
        let clearing = plan.clearings.get(&(year, stock.row.label("stratum")));
        let planned_ha = clearing.map_or(Traced::ZERO, |clearing| clearing.cleared_ha);
        let (stock_tc_ha, market_tc_ha) = (stock.carbon.tc_ha, market_tc_ha(site, stock)?);
        let with_timber = |unaccounted_fraction: Traced| {
            let unaccounted_fraction = unaccounted_fraction.named("unaccounted_fraction", "120");
            (CO2_PER_C * (unaccounted_fraction * market_tc_ha + stock_tc_ha - market_tc_ha))
                .named("biomass_tco2e_ha", "119")
        };
        let excess_fraction = shifted_ha / planned_ha - MARKET_SHARE;
        let biomass_tco2e_ha = if clearing.is_none_or(|clearing| clearing.logged_ha == 0.0) {
            books.note(&readings::NO_PLANNED_LOGGING);
            with_timber(Traced::ONE)
        } else if excess_fraction > 0.0 {
            with_timber(books.read(&readings::ALL_TIMBER_AT_MOST, excess_fraction.min(1.0), excess_fraction))
        } else {
            let bracketed = (CO2_PER_C * (stock_tc_ha - market_tc_ha)).named("biomass_tco2e_ha", "117");
            books.read(&readings::BRACKETS, bracketed, CO2_PER_C * stock_tc_ha - market_tc_ha)
        };
        if self.continued_tco2e_ha_yr > 0.0 {
            books.note(&readings::ALL_DRAINAGE_GASES);
        }
        let printed_peat_tco2e_ha = baseline.year(year).peat_tco2e / planned_ha;
        Ok(biomass_tco2e_ha + books.read(&readings::ONE_HECTARES_PEAT, first_year_peat_tco2e_ha, printed_peat_tco2e_ha))
    }
}

/// Equation 118: the carbon that the market's leakage deals with.
fn market_tc_ha(site: &Site<'_>, stock: &Stock<'_>) -> Result<Traced, Fault> {
    let damage_tc_ha = stock.timber.volume_m3_ha * site.books.parameters().number("logging_damage_tc_m3")?;
    let logging_tc_ha = stock.timber.agb_t_ha * site.factors.carbon_fraction + damage_tc_ha;
    Ok(logging_tc_ha.min(stock.carbon.tc_ha).named("market_tc_ha", "118"))
}

/// Equation 122.
fn soil_loss_tco2e_ha_yr(soil_tc_ha: Traced, land_use_factor: Traced) -> Traced {
    CO2_PER_C * soil_tc_ha * (1.0 - land_use_factor) / SOIL_LOSS_YEARS
}
