//! The growth and harvest of a hectare of the crop that would replace the forest (equations 45 to 59).

use crate::common::{CO2_PER_C, wood_products};
use crate::methodologies::vm0004::factors::Factors;
use crate::methodologies::vm0004::readings;
use crate::methodologies::vm0004::site::Site;
use crate::methodologies::vm0004::uncertainty::{declared, declared_fraction};
use standbook_figures::{Traced, TracedRow};
use standbook_records::{Fault, Row};
use std::collections::BTreeSet;

#[derive(Clone, Copy)]
pub(crate) struct Crop {
    curve: Curve,
    pub uncertainty_fraction: Traced,
    /// None for a crop that is never felled.
    pub harvest: Option<Harvest>,
    /// How many different ages `land_use_stocks.csv` has for it; none for a curve that was fitted elsewhere.
    pub measured_ages: Option<usize>,
}

#[derive(Clone, Copy)]
enum Curve {
    Linear { slope_tc_ha_yr: Traced },
    ChapmanRichards { max_tc_ha: Traced, rate_per_yr: Traced, exponent: Traced },
}

#[derive(Clone, Copy)]
pub(crate) struct Harvest {
    pub rotation_years: i32,
    pub tco2e_ha: Traced,
}

impl Crop {
    /// `stocks` are the land use's rows of `land_use_stocks.csv`.
    pub(super) fn read(site: &Site<'_>, row: Row<'_>, stocks: &[Row<'_>]) -> Result<Self, Fault> {
        let path = format!("land_use/{}", row.label("land_use"));
        site.books.note(&readings::STANDING_COHORTS);
        let curve = if row.label("growth_model") == "linear" {
            Curve::linear(row, stocks, &path)?
        } else {
            site.books.note(&readings::GROWTH_RATE);
            Curve::chapman_richards(row, &path)?
        };
        let uncertainty_fraction = declared_fraction(site.books, row, "growth_uncertainty_fraction");
        let curve = curve
            .map_size(|size| declared(size, &format!("the growth of {}", row.label("land_use")), uncertainty_fraction));
        let harvest = match row.measured("rotation_years") {
            Some(rotation_years) => {
                let tco2e_ha = harvest_tco2e_ha(&site.factors, row, curve.stock_tc_ha(rotation_years))?;
                let tco2e_ha = tco2e_ha.figure(format_args!("{path}/harvest_tco2e_ha"), "51");
                Some(Harvest { rotation_years: rotation_years.value() as i32, tco2e_ha })
            }
            None if row.number("harvest_volume_m3_ha").is_some_and(|m3_ha| m3_ha > 0.0) => {
                return Err(row.missing("rotation_years"));
            }
            None => None,
        };
        let ages: BTreeSet<u64> =
            stocks.iter().filter_map(|stand| stand.number("age_years")).map(f64::to_bits).collect();
        let measured_ages = matches!(curve, Curve::Linear { .. }).then_some(ages.len());
        Ok(Crop { curve, uncertainty_fraction, harvest, measured_ages })
    }

    /// Equations 46 and 47, in the n-th year from clearing. The crop is 1 in that year, and again after each harvest.
    pub(super) fn growth_tc_ha_yr(&self, n: i32) -> Traced {
        let age_years = f64::from(self.harvest.map_or(n, |harvest| (n - 1) % harvest.rotation_years + 1));
        match self.curve {
            Curve::Linear { slope_tc_ha_yr } => slope_tc_ha_yr,
            curve => {
                let gain = curve.stock_tc_ha(age_years.into()) - curve.stock_tc_ha((age_years - 1.0).into());
                gain.named("growth_tc_ha_yr", "47")
            }
        }
    }
}

impl Curve {
    /// The slope of equation 45: least squares through the origin.
    fn linear(row: Row<'_>, stocks: &[Row<'_>], path: &str) -> Result<Self, Fault> {
        if stocks.is_empty() {
            let cure = "Give the carbon of young, middle-aged and old stands in land_use_stocks.csv";
            return Err(row.fault("growth_model", "linear growth has no stands to be fitted to", cure));
        }
        let stands =
            || stocks.iter().filter_map(|stand| stand.measured("age_years").zip(stand.measured("stock_tc_ha")));
        let slope = stands().map(|(age, tc_ha)| age * tc_ha).sum::<Traced>()
            / stands().map(|(age, _)| age.squared()).sum::<Traced>();
        Ok(Curve::Linear { slope_tc_ha_yr: slope.figure(format_args!("{path}/growth_tc_ha_yr"), "45, 46") })
    }

    /// Equations 49 and 50: the crop holds 80% of its most at the peak age.
    fn chapman_richards(row: Row<'_>, path: &str) -> Result<Self, Fault> {
        let exponent = (1.0 / (1.0 - row.needed("growth_shape")?)).figure(format_args!("{path}/growth_exponent"), "50");
        let rate = -(1.0 - Traced::constant(0.8).pow(1.0 / exponent)).ln() / row.needed("peak_age_years")?;
        let rate_per_yr = rate.figure(format_args!("{path}/growth_rate_per_yr"), "49");
        Ok(Curve::ChapmanRichards { max_tc_ha: row.needed("max_stock_tc_ha")?, rate_per_yr, exponent })
    }

    /// Changes the factor that all its stocks are in proportion to.
    fn map_size(mut self, change: impl Fn(Traced) -> Traced) -> Self {
        let (Curve::Linear { slope_tc_ha_yr: size } | Curve::ChapmanRichards { max_tc_ha: size, .. }) = &mut self;
        *size = change(*size);
        self
    }

    /// Equations 45 and 48.
    fn stock_tc_ha(self, age_years: Traced) -> Traced {
        match self {
            Curve::Linear { slope_tc_ha_yr } => (slope_tc_ha_yr * age_years).named("crop_tc_ha", "45"),
            Curve::ChapmanRichards { max_tc_ha, rate_per_yr, exponent } => {
                (max_tc_ha * (1.0 - (-rate_per_yr * age_years).exp()).pow(exponent)).named("crop_tc_ha", "48")
            }
        }
    }
}

/// Equations 51 to 59 for one hectare: the wood is taken, and the rest is burnt.
fn harvest_tco2e_ha(factors: &Factors, row: Row<'_>, standing_tc_ha: Traced) -> Result<Traced, Fault> {
    let burn = |left_tc_ha| factors.biomass_fire_tco2e(left_tc_ha, ["57", "58", "59"]).named("burning_tco2e_ha", "56");
    let volume_m3_ha = row.needed("harvest_volume_m3_ha")?;
    if volume_m3_ha == 0.0 {
        return Ok(burn(standing_tc_ha));
    }
    let wood_tc_ha =
        wood_products::extracted_tc(volume_m3_ha, row.needed("harvest_wood_density_g_cm3")?, factors.carbon_fraction);
    let harvested_fraction = wood_tc_ha.named("wood_tc_ha", "55").share_of(standing_tc_ha).min(1.0);
    let harvested_fraction = harvested_fraction.named("harvested_fraction", "54");
    let extracted_tc_ha = (standing_tc_ha * harvested_fraction).named("extracted_tc_ha", "52");
    let kept_tc_ha = wood_products::long_lived_tc(extracted_tc_ha, row.needed("wood_products_fraction")?);
    let timber_tco2e_ha = CO2_PER_C * (extracted_tc_ha - kept_tc_ha.named("wood_products_tc_ha", "53"));
    Ok(timber_tco2e_ha + burn(standing_tc_ha * (1.0 - harvested_fraction)))
}
