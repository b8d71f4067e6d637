//! VM0006 version 2.2, mosaic REDD. See `docs/methodologies/vm0006.md`.
//!
//! Land that is only protected, and the leakage belt, are accounted as mapped hectares times emission factors; land
//! under assisted regeneration or harvest by its own plots. The text counts an emission as negative. Here it is
//! positive, and so is a benefit.

mod activities;
mod allometry;
mod baseline;
mod beta;
mod cancellation;
mod cloud;
mod discounts;
mod drivers;
mod forecast;
mod households;
mod inputs;
mod land;
mod leakage;
mod managed;
mod maps;
mod rates;
mod readings;
mod reductions;
mod rules;
mod scenario;
mod significance;
mod sources;
mod spot;
mod stocks;
mod stoves;
mod strata;
mod timber;
mod transitions;

use crate::books::Books;
use crate::inventory::{Allometry, Inventory};
use crate::methodology::{Methodology, TreeRules};
use crate::years::{TermEquations, Year};
use baseline::Baselines;
use managed::ManagedStrata;
use maps::Maps;
use scenario::Scenario;
use standbook_figures::Traced;
use standbook_records::{Fault, Faults};
use std::ops::RangeInclusive;
use stocks::PlotStock;
use strata::Strata;
use transitions::Factors;

pub(super) const METHODOLOGY: Methodology = Methodology {
    id: "vm0006",
    title: "Mosaic and landscape-scale REDD",
    edition: "VM0006 version 2.2",
    declare: inputs::declare,
    reads: &["stumps", "lying_wood", "clip_samples", "soil_samples", "communities", "households"],
    needs: &[
        "strata",
        "plots",
        "map_changes",
        "map_accuracy",
        "baseline_allocation",
        "communities",
        "households",
        "activity_effectiveness",
        "activity_adoption",
    ],
    parameters: inputs::parameters,
    declarations: rules::DECLARATIONS,
    trees: TreeRules {
        carbon_fraction: (0.5, "VM0006, beside equation 10"),
        uses_species_carbon_fraction: false,
        confidence_fraction: (CONFIDENCE, "VM0006, equation 20"),
        target_uncertainty_fraction: PRECISION,
        dead_wood_density: Some(stocks::decayed_density_g_cm3),
        check_equation: Some(allometry::check),
        on_the_spot: spot::work_out,
        plot_equation: "16",
        mean_equation: "17",
        error_equation: "19",
        ..TreeRules::PLAIN
    },
    term_equations: TermEquations {
        baseline: "105",
        project: "105",
        leakage: "100, 108, 110, 111",
        uncertainty_deduction: "34, 75",
        net: "105",
        buffer: "106",
        credits: "106",
    },
    account,
};

const CONFIDENCE: f64 = 0.95;

/// The relative half-width up to which nothing is discounted.
const PRECISION: f64 = 0.15;

/// What has been measured and mapped, which baseline, forecast and monitoring all draw on.
struct Site<'a> {
    books: &'a Books<'a>,
    inventory: &'a Inventory,
    years: RangeInclusive<i32>,
    /// False at validation, when there is only the forecast.
    is_monitored: bool,
    plots: &'a [PlotStock<'a>],
    strata: &'a Strata<'a>,
    factors: Factors<'a>,
    maps: Maps<'a>,
    managed: ManagedStrata<'a>,
    stratification_fraction: Traced,
}

fn account(books: &Books<'_>, inventory: &Inventory) -> Result<Vec<Year>, Faults> {
    let years = books.years()?;
    let is_monitored = !books.parameters().flag("ex_ante_only");
    let forecast_years = forecast::years(books, &years, is_monitored)?;
    let plots = stocks::of_plots(books, inventory)?;
    let strata = Strata::read(books, inventory, &plots)?;

    let mut faults = Faults::default();
    let (Some(maps), Some(managed), Some(stratification_fraction)) = (
        faults.keep(Maps::read(books, &strata)),
        faults.keep(ManagedStrata::read(books, inventory, &strata, &plots)),
        faults.keep(discounts::stratification_fraction(books, &strata, &plots, is_monitored)),
    ) else {
        return Err(faults);
    };
    let (plots, strata, factors) = (&plots[..], &strata, Factors::new(books, &strata));
    let site =
        Site { books, inventory, years, is_monitored, plots, strata, factors, maps, managed, stratification_fraction };

    let horizon = *forecast_years.as_ref().unwrap_or(&site.years).end();
    let baselines = Baselines::set(&site, horizon)?;
    let reduce = |scenario: Result<Scenario, Faults>| reductions::of(&site, &baselines, &scenario?);
    let monitored = is_monitored.then(|| reduce(Scenario::monitored(&site, &baselines)));
    let forecast = forecast_years.map(|years| reduce(forecast::scenario(&site, &baselines, years)));
    let [monitored, forecast] = [monitored, forecast].map(|outcome| faults.keep(outcome?));
    faults.or(())?;
    forecast.iter().for_each(|reductions| forecast::close(reductions));
    books.warn_if_blank("strata", "baseline_burned_area_ha_yr", "fire is no driver of the baseline");
    if is_monitored {
        books.warn_if_empty(&["clearing", "leakage_prevention", "timber_harvests"], "it is taken that there was none");
    }
    rules::check(&site, &baselines, monitored.as_deref(), forecast.as_deref());

    // A forecast earns nothing, so without monitoring the result is a baseline alone.
    let unmonitored = |terms: Year| Year::baseline_alone(terms.year, terms.baseline);
    let terms = monitored.or(forecast).into_iter().flatten().map(|reductions| reductions.terms);
    let terms = terms.filter(|terms| site.years.contains(&terms.year));
    Ok(terms.map(|terms| if is_monitored { terms } else { unmonitored(terms) }).collect())
}

/// Asks for the factors of an amount only if there is any of it.
fn unless_zero(amount: Traced, convert: impl FnOnce() -> Result<Traced, Fault>) -> Result<Traced, Fault> {
    if amount == 0.0 { Ok(amount) } else { convert() }
}

/// The density of a species' wood. With no species it is the project's default.
fn wood_density_g_cm3(books: &Books<'_>, allometry: &Allometry, species: &str) -> Result<Traced, Fault> {
    let known = allometry.species.get(species).wood_density_g_cm3();
    known.ok_or_else(|| {
        let (problem, cure) = ("timber or dead wood has no density of its own", "Give the mean of the local species");
        books.settings().under("biomass").fault("default_wood_density_g_cm3", problem, cure)
    })
}
