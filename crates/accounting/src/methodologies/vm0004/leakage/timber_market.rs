//! Logging that the timber market moves elsewhere (equations 108 to 110).

use crate::common::{CO2_PER_C, market, wood_products};
use crate::methodologies::vm0004::baseline::{Clearing, Plan};
use crate::methodologies::vm0004::site::Site;
use crate::methodologies::vm0004::source::{Emission, Source};
use standbook_figures::{Traced, TracedRow};
use standbook_records::{Fault, Faults};

/// Equations 108 and 109, in each year of planned logging.
pub(crate) fn market<'a>(site: &Site<'a>, plan: &Plan<'a>) -> Result<Source<'a>, Faults> {
    let logged = plan.clearings.values().filter(|clearing| clearing.logged_ha > 0.0);
    let emissions = Faults::all(logged.map(|clearing| -> Result<_, Fault> {
        let (stratum, timber) = (clearing.stratum, clearing.stock.timber);
        let elsewhere_fraction = clearing.stock.row.needed("displacement_forest_merchantable_fraction")?;
        let leakage_fraction = market::leakage_fraction(timber.merchantable_fraction, elsewhere_fraction)
            .figure(format_args!("stratum/{stratum}/market_leakage_fraction"), "109");
        let tco2e = leakage_fraction * displaced_logging_tco2e(site, clearing)?;
        let emission = Emission::new(clearing.year, clearing.figure(tco2e, "market_leakage_tco2e", "109"));
        Ok(emission.erring("volume", stratum, timber.volume_uncertainty_fraction))
    }))?;
    Ok(Source::new("leakage_market", "108", emissions))
}

/// Equation 110: the logs, and the forest damaged in taking them.
fn displaced_logging_tco2e(site: &Site<'_>, clearing: &Clearing<'_>) -> Result<Traced, Fault> {
    let timber = clearing.stock.timber;
    let volume_m3 = (timber.volume_m3_ha * clearing.logged_ha).named("timber_m3", "110");
    let logs_tc = wood_products::extracted_tc(volume_m3, timber.wood_density_g_cm3, site.factors.carbon_fraction);
    let damage_tc = volume_m3 * site.books.parameters().number("logging_damage_tc_m3")?;
    Ok(((logs_tc + damage_tc) * CO2_PER_C).named("displaced_logging_tco2e", "110"))
}
