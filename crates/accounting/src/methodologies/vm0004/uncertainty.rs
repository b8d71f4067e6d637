//! Sampling errors, their sum, and the deduction for them (equations 131 to 139).

use super::readings;
use super::source::Source;
use crate::books::Books;
use crate::common::Groups;
use crate::common::propagation::root_sum_of_squares;
use standbook_biomass::Sample;
use standbook_figures::{Traced, TracedRow};
use standbook_records::Row;

pub(super) const CONFIDENCE: f64 = 0.90;
/// The uncertainty that costs nothing, and the precision that sampling aims for.
pub(super) const ALLOWED_FRACTION: f64 = 0.10;

/// The mean of a sample, with half the width of its 90% interval. A single value has no interval, and so 0.
#[derive(Clone, Copy)]
pub(super) struct Mean {
    pub sample: Sample,
    pub half_width: Traced,
}

impl Mean {
    pub(super) fn of(values: impl IntoIterator<Item = Traced>) -> Option<Self> {
        let sample = Sample::of(values)?;
        let half_width = sample.estimate().map_or(Traced::ZERO, |estimate| estimate.half_width(CONFIDENCE));
        Some(Mean { sample, half_width })
    }

    pub(super) fn value(&self) -> Traced {
        self.sample.mean
    }

    /// Equation 136.
    pub(super) fn uncertainty_fraction(&self) -> Traced {
        self.half_width.share_of(self.value().abs())
    }
}

/// The uncertainty that a row gives for a value from experts or the literature. None means a conservative value.
pub(super) fn declared_fraction(books: &Books<'_>, row: Row<'_>, column: &str) -> Traced {
    row.measured(column).unwrap_or_else(|| {
        let name = format!("{column} of {}", row.describe());
        books.by_default(&name, 0.0, "the methodology, section 8.4.5.1.3, for a plainly conservative value")
    })
}

/// Equation 138.
pub(super) fn uncertainty_of_product(first_fraction: Traced, second_fraction: Traced) -> Traced {
    root_sum_of_squares([first_fraction, second_fraction]).named("uncertainty_fraction", "138")
}

/// Equations 137 and 139 for the baseline, or 131 to 133 for project and leakage, each times its denominator.
/// `path` begins the names of the sources' own half-widths.
pub(super) fn half_width_tco2e(sources: &[&Source<'_>], year: i32, path: &str, equation: &'static str) -> Traced {
    root_sum_of_squares(sources.iter().filter_map(|source| {
        let shares = source.emissions(year).iter().flat_map(|emission| {
            emission
                .errors
                .iter()
                .map(|error| ((error.cause, error.owner), emission.tco2e * error.uncertainty_fraction))
        });
        let terms = Groups::of(shares, |&(shared_input, _)| shared_input);
        let terms: Vec<Traced> = terms.iter().map(|(_, shares)| shares.iter().map(|share| share.1).sum()).collect();
        let name = format!("{path}/{}_half_width_tco2e", source.name);
        (!terms.is_empty()).then(|| root_sum_of_squares(terms).figure(name, equation))
    }))
}

/// Equation 134. `gross_tco2e` is baseline, project and leakage added up.
pub(super) fn total_fraction(baseline_half_width: Traced, other_half_width: Traced, gross_tco2e: Traced) -> Traced {
    root_sum_of_squares([baseline_half_width, other_half_width]).share_of(gross_tco2e)
}

/// What equation 135 takes off the net.
pub(super) fn deduction_tco2e(books: &Books<'_>, net_tco2e: Traced, total_fraction: Traced) -> Traced {
    let excess_fraction = total_fraction - ALLOWED_FRACTION;
    let deduction = net_tco2e.max(0.0) * excess_fraction.clamp(0.0, 1.0);
    books.read(&readings::NO_BONUS, deduction, net_tco2e * excess_fraction)
}

/// A value with the uncertainty that the project declares for it, for a simulation to draw.
pub(super) fn declared(value: Traced, name: &str, uncertainty_fraction: Traced) -> Traced {
    crate::uncertainty::with_declared_error(value, name, uncertainty_fraction, CONFIDENCE)
}
