//! Error propagation (equations 68 and 69). It is reported, and deducts nothing.

use super::balance::{Balance, SOURCES};
use super::growth::MeasuredStratum;
use super::precision;
use super::run::Run;
use crate::common::propagation::{root_sum_of_squares, uncertainty_of_sum};
use crate::common::{Groups, percent};
use crate::uncertainty::with_declared_error;
use standbook_figures::{Traced, TracedRow};
use standbook_records::{Fault, Faults, Row};

/// The equations are for the 95% interval, whatever the project's precision target.
const CONFIDENCE: f64 = 0.95;
const STANDARD_DEVIATIONS_IN_HALF_WIDTH: f64 = 1.96;
const LARGEST_RELATIVE_DEVIATION: f64 = 0.30;

/// The uncertainty of each source and of net removals, if the project lists any. Ex post, the sampling error of the
/// stock on the `last_measured` plots is one more factor of tree growth.
pub(super) fn propagate(
    run: &Run<'_>,
    balance: &Balance,
    last_measured: Option<&[MeasuredStratum<'_>]>,
) -> Result<(), Faults> {
    let rows = run.books.rows("uncertainties");
    let mut factors = Faults::all(rows.map(|row| factor_fraction(row).map(|share| (row.label("source"), share))))?;
    let Some(largest) = factors.iter().map(|&(_, share)| share).reduce(Traced::max) else { return Ok(()) };
    check_size(run, largest);
    let sampling = last_measured
        .and_then(|strata| precision::uncertainty_fraction(strata, |of| of.stocks_tc_ha, CONFIDENCE.into()));
    let sampling = sampling.map(|share| share.figure("uncertainty/planted_stock_sampling_fraction", "68"));
    factors.extend(sampling.map(|share| ("project_tree_growth", share)));
    let factors = Groups::of(factors, |&(source, _)| source);

    let (mut terms, mut unlisted) = (Vec::new(), Vec::new());
    for (source, tco2e) in SOURCES.into_iter().zip(balance.sources) {
        let shares = factors.get(&source).iter().map(|&(_, share)| share);
        let share = if shares.len() == 0 {
            unlisted.extend((tco2e != 0.0).then_some(source));
            Traced::ZERO
        } else {
            run.figure(root_sum_of_squares(shares), format_args!("uncertainty/{source}_fraction"), ["68"; 2])
        };
        terms.push((if source == "baseline_growth" { tco2e } else { -tco2e }, share));
    }
    run.figure(uncertainty_of_sum(&terms), "uncertainty/net_removals_fraction", ["69"; 2]);
    if !unlisted.is_empty() {
        let unlisted = unlisted.join(", ");
        run.books
            .warn(format_args!("The net uncertainty is understated: uncertainties.csv has no row for {unlisted}."));
    }
    Ok(())
}

/// A source's emission with the errors that `uncertainties.csv` declares for its factors, for a simulation to draw.
pub(super) fn with_declared_errors(run: &Run<'_>, source: &str, tco2e: Traced) -> Traced {
    let factors = run.books.rows("uncertainties").filter(|row| row.label("source") == source);
    let shares: Vec<Traced> = factors.filter_map(|row| factor_fraction(row).ok()).collect();
    with_declared_error(tco2e, source, root_sum_of_squares(shares), CONFIDENCE)
}

fn check_size(run: &Run<'_>, largest_fraction: Traced) {
    let deviation = (largest_fraction / STANDARD_DEVIATIONS_IN_HALF_WIDTH)
        .figure("uncertainty/largest_relative_deviation_fraction", "68");
    run.books.check(
        "Errors are propagated only from standard deviations under 30% of the mean",
        deviation < LARGEST_RELATIVE_DEVIATION,
        format_args!("the largest is {}", percent(deviation)),
        Some(deviation),
    );
}

/// Half a factor's 95% interval over its mean: as given, or from an expert's range (section II.10.1).
fn factor_fraction(row: Row<'_>) -> Result<Traced, Fault> {
    match (row.measured("uncertainty_fraction"), row.measured("low").or(row.measured("high"))) {
        (Some(share), None) => return Ok(share),
        (Some(_), Some(_)) => {
            return Err(row.fault("uncertainty_fraction", "a range is given too", "Keep one of them"));
        }
        (None, None) => return Err(row.missing("uncertainty_fraction")),
        (None, Some(_)) => {}
    }
    let (low, high, mode) = (row.needed("low")?, row.needed("high")?, row.measured("most_likely"));
    if low > high || mode.is_some_and(|mode| mode < low || mode > high) {
        return Err(row.fault("low", "low, most_likely and high are not in this order", "Correct them"));
    }
    let mean = mode.map_or((low + high) / 2.0, |mode| triangular_mean(low, mode, high));
    Ok(((high - low) / 2.0).share_of(mean).named("uncertainty_fraction", "II.10.1"))
}

/// The mean of the triangle that has this mode, and 2.5% of its area beyond each of the two limits.
fn triangular_mean(low: Traced, mode: Traced, high: Traced) -> Traced {
    const TAIL: f64 = (1.0 - CONFIDENCE) / 2.0;
    /// Each round about halves the error, or better.
    const ROUNDS: usize = 60;
    let width = high.value() - low.value();
    let (mut left, peak, mut right) = (low.value() - width, mode.value(), high.value() + width);
    for _ in 0..ROUNDS {
        left = low.value() - (TAIL * (right - left) * (peak - left)).sqrt();
        right = high.value() + (TAIL * (right - left) * (right - peak)).sqrt();
    }
    let method = "mean of the triangular distribution with this 95% interval and mode";
    Traced::computed(method, (left + peak + right) / 3.0, &[low, mode, high])
}
