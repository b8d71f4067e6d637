//! From a year's sources to its net, deduction and buffer (equations 107, 125 and 127 to 129).

use super::baseline::Baseline;
use super::monitoring::Monitoring;
use super::readings;
use super::site::Site;
use super::source::Source;
use super::uncertainty::{self, ALLOWED_FRACTION, half_width_tco2e};
use crate::years::Year;
use standbook_figures::Traced;
use standbook_records::Fault;

/// `leaks` are the market's and the converter's.
pub(super) fn monitored(
    site: &Site<'_>,
    baseline: &Baseline<'_>,
    monitoring: &Monitoring<'_>,
    leaks: [&Source<'_>; 2],
) -> Result<Vec<Year>, Fault> {
    let (books, period) = (site.books, site.period);
    let buffer_fraction = books.parameters().number("buffer_fraction")?;
    for reading in [&readings::ECOLOGICAL_LEAKAGE, &readings::BUFFER_BASE, &readings::HALF_WIDTHS] {
        books.note(reading);
    }
    let account = |year: i32| {
        let path = period.path(year);
        let figure = |value: Traced, name: &str, equation| value.figure(format_args!("{path}/{name}"), equation);
        let baseline_tco2e = baseline.year(year).tco2e;
        let project = figure(monitoring.tco2e(period, year), "project_tco2e", "70, 71");
        let leakage = figure(leaks.iter().map(|leak| leak.tco2e(period, year)).sum(), "leakage_tco2e", "107");
        let actual = figure(baseline_tco2e - project, "actual_reduction_tco2e", "127");
        let net = figure(actual - leakage, "net_before_deduction_tco2e", "125, 128");

        let baseline_half_width = half_width_tco2e(&baseline.sources(), year, &path, "137");
        let other_half_width = half_width_tco2e(&[&monitoring.sources()[..], &leaks].concat(), year, &path, "131, 133");
        let gross = baseline_tco2e + project + leakage;
        let error = uncertainty::total_fraction(
            figure(baseline_half_width, "baseline_half_width_tco2e", "139"),
            figure(other_half_width, "project_and_leakage_half_width_tco2e", "132"),
            gross,
        );
        let error = figure(error, "total_uncertainty_fraction", "134");
        if net > 0.0 && net < gross && error.value() * gross.value() > ALLOWED_FRACTION * net.value() {
            books.note(&readings::ERROR_DENOMINATOR);
        }
        Year {
            year,
            baseline: baseline_tco2e,
            project: Some(project),
            leakage: Some(leakage),
            uncertainty_deduction: Some(uncertainty::deduction_tco2e(books, net, error)),
            buffer: Some(buffer_tco2e(actual, buffer_fraction)),
        }
    };
    Ok(period.accounted().map(account).collect())
}

/// The buffer of equation 129.
fn buffer_tco2e(actual_reduction_tco2e: Traced, buffer_fraction: Traced) -> Traced {
    buffer_fraction * actual_reduction_tco2e.max(0.0)
}

/// Before monitoring, only the baseline and the market's leakage are known, and nothing is earned.
pub(super) fn unmonitored(site: &Site<'_>, baseline: &Baseline<'_>, market: &Source<'_>) -> Vec<Year> {
    let account = |year| Year {
        leakage: Some(market.tco2e(site.period, year)),
        ..Year::baseline_alone(year, baseline.year(year).tco2e)
    };
    site.period.accounted().map(account).collect()
}
