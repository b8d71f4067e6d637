//! What several methodologies compute alike, written once.

pub(crate) mod burning;
pub(crate) mod errors;
pub(crate) mod felled_test;
pub(crate) mod felling;
mod groups;
mod map_accuracy;
pub(crate) mod market;
pub(crate) mod pools;
pub(crate) mod positions;
pub(crate) mod remeasurement;
pub(crate) mod survey;
pub(crate) mod wood_products;

pub(crate) use groups::{Groups, year_of};
pub(crate) use map_accuracy::ConfusionMatrix;
pub(crate) use pools::{PlotSamples, Pool, standing_dead_t_ha};

/// Tonnes of CO2 in which a tonne of carbon is held.
pub(crate) const CO2_PER_C: f64 = 44.0 / 12.0;

/// A fraction as a percentage, for messages.
pub(crate) fn percent(fraction: impl Into<standbook_figures::Traced>) -> String {
    format!("{:.1}%", fraction.into().value() * 100.0)
}

/// The first few of a list, and how many more there are.
pub(crate) fn some_of(items: impl IntoIterator<Item = impl ToString>) -> String {
    const MOST_NAMED: usize = 5;
    let mut items = items.into_iter();
    let named: Vec<String> = items.by_ref().take(MOST_NAMED).map(|item| item.to_string()).collect();
    match items.count() {
        0 => named.join(", "),
        more => format!("{} and {more} more", named.join(", ")),
    }
}
