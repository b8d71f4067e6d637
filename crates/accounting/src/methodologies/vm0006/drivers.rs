//! The carbon that each driver takes, and its share of deforestation and of degradation (equations 1 to 14).

use super::baseline::Period;
use super::households::Households;
use super::land::Land;
use super::strata::{Cover, Zone};
use super::transitions::Change;
use super::{Site, readings, unless_zero, wood_density_g_cm3};
use crate::common::CO2_PER_C;
use crate::common::wood_products::extracted_tc;
use standbook_figures::{Traced, TracedRow};
use standbook_records::{Fault, Faults, Row};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Driver {
    CroplandResidents,
    CroplandMigrants,
    SettlementResidents,
    SettlementMigrants,
    Infrastructure,
    TimberSold,
    TimberOwnUse,
    FuelwoodSold,
    FuelwoodOwnUse,
    Grazing,
    Understory,
    Fire,
}

use Driver::*;

/// Something for each driver, in the order of [`Driver::ALL`].
pub(super) type ByDriver<T> = [T; 12];

impl Driver {
    pub(super) const ALL: ByDriver<Driver> = [
        CroplandResidents,
        CroplandMigrants,
        SettlementResidents,
        SettlementMigrants,
        Infrastructure,
        TimberSold,
        TimberOwnUse,
        FuelwoodSold,
        FuelwoodOwnUse,
        Grazing,
        Understory,
        Fire,
    ];

    /// Those whose leakage goes beyond the belt (table 18): with the people, or through the market.
    pub(super) const MIGRANT: [Driver; 2] = [CroplandMigrants, SettlementMigrants];
    pub(super) const MARKET: [Driver; 2] = [TimberSold, FuelwoodSold];

    pub(super) fn name(self) -> &'static str {
        match self {
            CroplandResidents => "cropland_residents",
            CroplandMigrants => "cropland_migrants",
            SettlementResidents => "settlement_residents",
            SettlementMigrants => "settlement_migrants",
            Infrastructure => "infrastructure",
            TimberSold => "timber_sold",
            TimberOwnUse => "timber_own_use",
            FuelwoodSold => "fuelwood_sold",
            FuelwoodOwnUse => "fuelwood_own_use",
            Grazing => "grazing",
            Understory => "understory",
            Fire => "fire",
        }
    }

    /// The one in a row's `driver` column.
    pub(super) fn of(row: Row<'_>) -> Result<Self, Fault> {
        Self::ALL.into_iter().find(|driver| driver.name() == row.label("driver")).ok_or_else(|| row.missing("driver"))
    }

    /// The unit of its amount, as a name ends in it.
    pub(super) fn unit(self) -> &'static str {
        match self {
            TimberSold | TimberOwnUse => "m3_yr",
            FuelwoodSold | FuelwoodOwnUse | Grazing | Understory => "t_yr",
            _ => "ha_yr",
        }
    }
}

/// What a driver takes in a year of the baseline.
#[derive(Clone, Copy)]
pub(super) struct Take {
    /// In the driver's own unit.
    pub amount: Traced,
    pub loss_tc_yr: Traced,
}

pub(super) struct Drivers {
    takes: Vec<Take>,
    contributions: [ByDriver<Traced>; 2],
}

impl Drivers {
    pub(super) fn of(
        site: &Site<'_>,
        period: &Period,
        households: &Households<'_>,
        land: &Land,
    ) -> Result<Self, Faults> {
        site.books.note(&readings::LOST_LABELS);
        let prefix = &period.prefix;
        let takes = Faults::all(Driver::ALL.map(|driver| -> Result<Take, Fault> {
            let (take, equation) = take(site, driver, households, land, period.first_year)?;
            let path = format!("{prefix}driver/{}", driver.name());
            Ok(Take {
                amount: take.amount.figure(format_args!("{path}/baseline_{}", driver.unit()), equation),
                loss_tc_yr: take.loss_tc_yr.figure(format_args!("{path}/loss_tc_yr"), equation),
            })
        }))?;
        let cleared = Faults::all(Driver::ALL.map(|driver| {
            unless_zero(takes[driver as usize].loss_tc_yr, || {
                deforestation_fraction(site, driver).map(Traced::constant)
            })
        }))?;

        let contributions = Change::BOTH.map(|change| {
            let losses_tc_yr: ByDriver<Traced> =
                std::array::from_fn(|at| change.pick([cleared[at], 1.0 - cleared[at]]) * takes[at].loss_tc_yr);
            let name = format_args!("{prefix}drivers/{}_loss_tc_yr", change.name());
            let total_tc_yr = losses_tc_yr.into_iter().sum::<Traced>().figure(name, change.pick(["11", "12"]));
            Driver::ALL.map(|driver| {
                let name = format_args!("{prefix}driver/{}/{}_contribution_fraction", driver.name(), change.name());
                losses_tc_yr[driver as usize].share_of(total_tc_yr).figure(name, change.pick(["13", "14"]))
            })
        });
        Ok(Drivers { takes, contributions })
    }

    pub(super) fn take(&self, driver: Driver) -> Take {
        self.takes[driver as usize]
    }

    /// Equations 13 and 14.
    pub(super) fn contribution_fraction(&self, driver: Driver, change: Change) -> Traced {
        self.contributions[change as usize][driver as usize]
    }
}

/// Equations 1 to 10, with the number of the one that applies.
fn take(
    site: &Site<'_>,
    driver: Driver,
    households: &Households<'_>,
    land: &Land,
    year: i32,
) -> Result<(Take, &'static str), Fault> {
    let migrants = households.migrant_clearing_fraction;
    let converted = |cover, share| conversion(site, land, year, cover, share);
    Ok(match driver {
        CroplandResidents => (converted(Cover::Cropland, 1.0 - migrants)?, "1"),
        CroplandMigrants => (converted(Cover::Cropland, migrants)?, "1"),
        SettlementResidents => (converted(Cover::Settlement, 1.0 - migrants)?, "2"),
        SettlementMigrants => (converted(Cover::Settlement, migrants)?, "2"),
        Infrastructure => (converted(Cover::Infrastructure, Traced::ONE)?, "3"),
        TimberSold => (logging(site, households.timber_sold_m3_yr)?, "4"),
        TimberOwnUse => (logging(site, households.timber_own_use_m3_yr)?, "5"),
        FuelwoodSold => (fuelwood(site, households.fuelwood_sold_t_yr)?, "6"),
        FuelwoodOwnUse => (fuelwood(site, households.fuelwood_own_use_t_yr)?, "7"),
        Grazing => (gathering(site, households.forage_t_yr), "8"),
        Understory => (gathering(site, households.understory_t_yr), "9"),
        Fire => (fire(site)?, "10"),
    })
}

/// Equations 1 to 3: a share of the forest that the baseline's first year turns into one land cover.
fn conversion(site: &Site<'_>, land: &Land, year: i32, cover: Cover, share: Traced) -> Result<Take, Fault> {
    let in_project = land[..Zone::Belt as usize].iter().filter_map(|history| history.get(&year)).flatten();
    let cleared = in_project.filter(|(transition, _)| site.strata.classes[transition.to].cover == cover);
    let losses = cleared.clone().map(|(&transition, &ha)| Ok(ha * site.factors.of(transition)?.total_tco2e_ha));
    let loss_tc_yr = (losses.sum::<Result<Traced, Fault>>()? / CO2_PER_C).max(0.0);
    Ok(Take { amount: share * cleared.map(|(_, &ha)| ha).sum::<Traced>(), loss_tc_yr: share * loss_tc_yr })
}

/// Equations 4 and 5.
fn logging(site: &Site<'_>, volume_m3_yr: Traced) -> Result<Take, Fault> {
    let loss_tc_yr = unless_zero(volume_m3_yr, || {
        let density = wood_density_g_cm3(site.books, &site.inventory.allometry, "")?;
        let bef = site.books.parameters().number("roundwood_bef")?;
        Ok(extracted_tc(volume_m3_yr, density, site.inventory.carbon_fraction()) * bef)
    })?;
    Ok(Take { amount: volume_m3_yr, loss_tc_yr })
}

/// Equations 6 and 7, with weighed wood in place of volume times density.
fn fuelwood(site: &Site<'_>, dry_t_yr: Traced) -> Result<Take, Fault> {
    let loss_tc_yr = unless_zero(dry_t_yr, || {
        site.books.note(&readings::DRY_TONNES);
        Ok(dry_t_yr * site.books.parameters().number("roundwood_bef")? * site.inventory.carbon_fraction())
    })?;
    Ok(Take { amount: dry_t_yr, loss_tc_yr })
}

/// Equations 8 and 9.
fn gathering(site: &Site<'_>, dry_t_yr: Traced) -> Take {
    if dry_t_yr > 0.0 {
        site.books.note(&readings::DRY_TONNES);
    }
    Take { amount: dry_t_yr, loss_tc_yr: dry_t_yr * site.inventory.carbon_fraction() }
}

/// Equation 10.
fn fire(site: &Site<'_>) -> Result<Take, Fault> {
    let burnt = site.strata.all.iter().filter_map(|stratum| {
        let [above_ground, ..] = site.strata.classes[stratum.class].stock.biomass;
        Some((stratum.row.measured("baseline_burned_area_ha_yr")?, above_ground.tc_ha))
    });
    let amount: Traced = burnt.clone().map(|(ha_yr, _)| ha_yr).sum();
    let loss_tc_yr = unless_zero(amount, || {
        site.books.note(&readings::DRY_TONNES);
        let parameters = site.books.parameters();
        let exposed_tc_yr: Traced = burnt.map(|(ha_yr, tc_ha)| ha_yr * tc_ha).sum();
        Ok(exposed_tc_yr
            * parameters.number("combustion_efficiency_fraction")?
            * parameters.number("biomass_burned_fraction")?)
    })?;
    Ok(Take { amount, loss_tc_yr })
}

/// Table 9: the share of a driver's loss that is deforestation. The rest is degradation.
fn deforestation_fraction(site: &Site<'_>, driver: Driver) -> Result<f64, Fault> {
    let all_if = |setting: &str, word: &str| Ok(if site.books.parameters().text(setting)? == word { 1.0 } else { 0.0 });
    match driver {
        CroplandResidents | CroplandMigrants | SettlementResidents | SettlementMigrants | Infrastructure => Ok(1.0),
        TimberSold => all_if("timber_sold_cutting", "clear_cut"),
        TimberOwnUse => all_if("timber_own_use_cutting", "clear_cut"),
        FuelwoodSold | FuelwoodOwnUse | Grazing => Ok(0.05),
        Understory => Ok(0.5),
        Fire => all_if("fire_type", "crown"),
    }
}
