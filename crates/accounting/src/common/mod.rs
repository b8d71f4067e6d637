//! What several methodologies compute alike, written once.

pub(crate) mod burning;
mod counted_pools;
pub(crate) mod felled_test;
pub(crate) mod felling;
mod groups;
mod map_accuracy;
pub(crate) mod market;
pub(crate) mod pools;
pub(crate) mod positions;
pub(crate) mod propagation;
pub(crate) mod remeasurement;
pub(crate) mod survey;
pub(crate) mod wood_products;

pub(crate) use counted_pools::Pool;
pub(crate) use groups::{Groups, year_of};
pub(crate) use map_accuracy::ConfusionMatrix;
pub(crate) use pools::{PlotSamples, standing_dead_t_ha};

use standbook_figures::Traced;
use std::f64::consts::PI;

/// Tonnes of CO2 in which a tonne of carbon is held.
pub(crate) const CO2_PER_C: f64 = 44.0 / 12.0;

/// The area of a round stem where it is this thick: at breast height, its basal area.
pub(crate) fn cross_section_m2(diameter_cm: Traced) -> Traced {
    PI / 4.0 * (diameter_cm / 100.0).squared()
}

/// The mean of (value, weight) pairs whose weights are above 0.
pub(crate) fn weighted_mean(pairs: &[(Traced, Traced)]) -> Option<Traced> {
    let weighted = pairs.iter().map(|&(value, weight)| value * weight);
    (!pairs.is_empty()).then(|| weighted.sum::<Traced>() / pairs.iter().map(|&(_, weight)| weight).sum::<Traced>())
}

/// A fraction as a percentage, for messages.
pub(crate) fn percent(fraction: impl Into<Traced>) -> String {
    format!("{:.1}%", fraction.into().value() * 100.0)
}

/// How many of a list a message names.
pub(crate) const MOST_NAMED: usize = 5;

/// The first few of a list, and how many more there are.
pub(crate) fn some_of(items: impl IntoIterator<Item = impl ToString>) -> String {
    let mut items = items.into_iter();
    let named: Vec<String> = items.by_ref().take(MOST_NAMED).map(|item| item.to_string()).collect();
    match items.count() {
        0 => named.join(", "),
        more => format!("{} and {more} more", named.join(", ")),
    }
}
