//! Carbon that stays in long-lived wood products, with the project and without (equations 102 and 103).

use super::households::Households;
use super::{PRECISION, Site, readings, unless_zero, wood_density_g_cm3};
use crate::common::CO2_PER_C;
use crate::common::wood_products::{PRODUCT_CLASSES, extracted_tc, long_lived_fraction, long_lived_tc};
use crate::uncertainty::with_declared_error;
use standbook_figures::{Traced, TracedRow};
use standbook_records::{Fault, Row};

/// From the survey's timber, raised by its uncertainty where that is over 15%.
pub(super) fn baseline_tco2e(site: &Site<'_>, households: &Households<'_>) -> Result<Traced, Fault> {
    let volume_m3 = households.timber_sold_m3_yr + households.timber_own_use_m3_yr;
    unless_zero(volume_m3, || {
        const SHARES: &str = "baseline_timber_product_fraction";
        let given = site.books.parameters().under(SHARES);
        let shares = PRODUCT_CLASSES.into_iter().filter_map(|class| Some((class, given.given_number(class)?)));
        let total: Traced = shares.clone().map(|(_, share)| share).sum();
        if (total - 1.0).abs() > 0.005 {
            let cure = "Share the surveyed timber out among sawnwood, panels, other_roundwood and paper";
            return Err(site.books.parameters().fault(SHARES, format!("the shares add up to {total}, not 1"), cure));
        }
        let stored_tc = shares.map(|(class, share)| stored_tc(site, volume_m3 * share, "", class));
        let stored_tc = stored_tc.sum::<Result<Traced, Fault>>()?;
        Ok(CO2_PER_C * stored_tc * (1.0 + adjustment_fraction(households.timber_uncertainty_fraction)))
    })
}

/// From a year's log book, lowered by its uncertainty where that is over 15%.
pub(super) fn project_tco2e(site: &Site<'_>, harvests: &[Row<'_>]) -> Result<Traced, Fault> {
    let stored_tc = harvests
        .iter()
        .map(|row| stored_tc(site, row.needed("volume_m3")?, row.label("species"), row.label("product_class")));
    let stored_tc = stored_tc.sum::<Result<Traced, Fault>>()?;
    unless_zero(stored_tc, || {
        let uncertainty = site.books.parameters().number("logbook_uncertainty_fraction")?;
        let stored_tc = with_declared_error(stored_tc, "the log book", uncertainty, super::CONFIDENCE);
        Ok(CO2_PER_C * stored_tc * (1.0 - adjustment_fraction(uncertainty)))
    })
}

/// Equations 102 and 103, for one lot of timber.
fn stored_tc(site: &Site<'_>, volume_m3: Traced, species: &str, product_class: &str) -> Result<Traced, Fault> {
    site.books.note(&readings::WOOD_PRODUCTS);
    let (parameters, density) =
        (site.books.parameters(), wood_density_g_cm3(site.books, &site.inventory.allometry, species)?);
    let harvested_tc = extracted_tc(volume_m3, density, site.inventory.carbon_fraction()).named("harvested_tc", "102");
    let kept = long_lived_fraction(product_class, parameters.text("country_group")?, parameters.text("forest_region")?);
    let kept = kept.ok_or_else(|| parameters.missing("forest_region"))?;
    Ok(long_lived_tc(harvested_tc, kept).named("long_lived_tc", "103"))
}

fn adjustment_fraction(uncertainty_fraction: Traced) -> Traced {
    uncertainty_fraction.is_above(PRECISION).then(uncertainty_fraction, 0.0)
}
