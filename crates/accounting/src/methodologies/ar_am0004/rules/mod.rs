//! The draft's conditions on applicability, sampling and quality. None changes a number.
//!
//! Those on precision, on the timing of follow-ups and on error propagation are reported where their figures arise.

mod land;
mod plots;
mod surveys;
mod tags;

pub(super) use plots::alive_and_planted;

use super::forecast::VERIFICATION_INTERVAL_YEARS;
use super::leakage::Displacement;
use super::run::{Run, Verification};
use crate::common::{remeasurement, some_of};
use crate::methodology::{Declaration, declaration};
use standbook_records::Faults;

pub(super) const DECLARATIONS: &[Declaration] = &[
    declaration("degraded_land", "The land is degraded, and is getting worse or is stuck at a low carbon stock"),
    declaration(
        "site_preparation",
        "Site preparation causes no lasting loss of soil carbon or rise in the soil's other gases",
    ),
    declaration("other_pools", "Soil, litter and dead wood would hold less carbon without the project"),
    declaration("no_flood_irrigation", "No land is irrigated by flooding"),
    declaration("little_soil_disturbance", "Drainage and disturbance of the soil are negligible"),
    declaration("few_nitrogen_fixers", "Too few of the planted trees fix nitrogen for their N2O to matter"),
    declaration("no_other_planting", "No other planting is under way or planned on the land"),
    declaration("no_earlier_policies", "No policy from before 11 November 2001 significantly affects the area's use"),
    declaration("no_natural_regrowth", "Forest would not return unaided"),
    declaration(
        "eligible_land",
        "The land bore no forest on 31 December 1989, or for afforestation in the last 50 years",
    ),
    declaration("additional", "The project passes the CDM's additionality tool"),
    declaration("inside_boundary", "Every stratum's area lies inside the registered boundary"),
    declaration(
        "best_parameters",
        "Species and fuel values are local where there are any, then national, then from afar",
    ),
    declaration(
        "plot_layout",
        "Plots are permanent, on a grid with a random start, unmarked to the eye and managed like the rest",
    ),
    declaration("no_peak_stock", "No verification falls on a peak of stock before a harvest"),
    declaration("records_kept", "Original records, calculations, maps and reports are checked and archived"),
    declaration("random_households", "Communities and households were drawn at random, or systematically from a list"),
    declaration("average_use", "The baseline herds and fuelwood are means of the 5 to 10 years before the project"),
    declaration(
        "grazing_parcels",
        "The sampled herds cover a tenth of the grazed parcels, and at least 30 or all of them",
    ),
    declaration("clear_tenure", "Households clearly hold their land, as leakage at household level demands"),
];

/// The rules that hold from the design on.
pub(super) fn check_design(run: &Run<'_>, displacement: &Displacement<'_>) {
    let books = run.books;
    let level = displacement.has_cropland().then(|| books.parameters().given_text("cropland_survey_level")).flatten();
    let applies = |declaration: &&Declaration| match declaration.key {
        "random_households" | "average_use" => displacement.sample.is_some(),
        "grazing_parcels" => displacement.has_herds(),
        "clear_tenure" => level == Some("household"),
        _ => true,
    };
    DECLARATIONS.iter().filter(applies).for_each(|declaration| books.ask(declaration));
    match &displacement.sample {
        Some(sample) if level == Some("community") => surveys::check_communities(books, sample),
        Some(sample) => surveys::check_households(books, sample),
        None => books.warn("The project says that it displaces nobody, so no crops, herds or fuelwood are debited."),
    }
    land::check(run);
}

pub(super) fn check_monitoring(run: &Run<'_>, verifications: &[Verification]) -> Result<(), Faults> {
    if verifications.len() > 1 {
        let is_met = verifications.windows(2).all(|pair| pair[1].year - pair[0].year == VERIFICATION_INTERVAL_YEARS);
        let years = some_of(verifications.iter().map(|at| at.year));
        run.books.check("Verifications are five years apart", is_met, format_args!("they fall in {years}"), None);
    }
    plots::check_layout(run, verifications);
    for at in verifications {
        remeasurement::check(run.books, run.inventory, &at.label);
        plots::report_nitrogen_fixers(run, &at.label);
    }
    tags::review(run, verifications);
    plots::check_survival(run)
}

/// Reports a rule that holds unless something breaks it.
fn check_all(run: &Run<'_>, rule: &str, offenders: impl IntoIterator<Item = impl ToString>) {
    let offenders = some_of(offenders);
    let finding = if offenders.is_empty() { "true of all".to_owned() } else { format!("not true of {offenders}") };
    run.books.check(rule, offenders.is_empty(), finding, None);
}
