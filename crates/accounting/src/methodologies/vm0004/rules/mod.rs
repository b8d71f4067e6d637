//! The methodology's conditions on applicability, sampling and quality. None changes a number.

mod allometry;
mod applicability;
mod declarations;
mod sampling;

pub(super) use allometry::check_equation;
pub(super) use declarations::{ALL as DECLARATIONS, BARE_LAND, LEAKED_PEAT_DEPTH};

use super::baseline::Plan;
use super::monitoring::Monitoring;
use super::site::Site;
use crate::books::Books;
use crate::years::Year;
use standbook_figures::Traced;
use standbook_records::Faults;

pub(super) fn check(site: &Site<'_>, plan: &Plan<'_>, monitoring: Option<&Monitoring<'_>>) -> Result<(), Faults> {
    let books = site.books;
    declarations::ALWAYS.iter().for_each(|declaration| books.ask(declaration));
    applicability::check(site, plan)?;
    sampling::check_forest(site)?;
    sampling::check_peat(site)?;
    allometry::check(site)?;
    if let Some(monitoring) = monitoring {
        declarations::OF_MONITORING.iter().for_each(|declaration| books.ask(declaration));
        sampling::check_monitoring(site, monitoring);
    }
    if site.period.t(site.period.last_accounted) > 10.0 {
        books.warn("The baseline is over ten years old, and its reassessment is due. Later years use it unchanged.");
    }
    Ok(())
}

/// Condition M, by equation 130. Once passed, the ceiling stays passed, whatever a later year loses.
pub(super) fn check_ceiling(books: &Books<'_>, years: &[Year], forecast_tco2e: Traced, ceiling_tco2e: Traced) {
    let nets = years
        .iter()
        .filter_map(|year| Some((year.baseline - year.project? - year.leakage? - year.uncertainty_deduction?).value()));
    let so_far = nets.scan(0.0, |so_far_tco2e, net_tco2e| {
        *so_far_tco2e += net_tco2e;
        Some(*so_far_tco2e)
    });
    for (what, tco2e) in [("cumulative net", so_far.reduce(f64::max)), ("forecast", Some(forecast_tco2e.value()))] {
        let Some(tco2e) = tco2e else { continue };
        books.check(
            format_args!("The {what} stays within the peat carbon saved by year 100"),
            ceiling_tco2e >= tco2e,
            format_args!("{tco2e:.0} against {ceiling_tco2e:.0} tCO2e"),
            Some(ceiling_tco2e),
        );
    }
}

/// A setting as a figure, so that a rule can point at it.
fn setting(books: &Books<'_>, name: &str) -> Option<Traced> {
    Some(books.parameters().given_number(name)?.figure(format_args!("site/{name}"), ""))
}
