//! Reforestation of agricultural land (AR-AM0004, draft of September 2006). See `docs/methodologies/ar-am0004.md`.
//!
//! The text runs the same sums twice: ex ante from plans, and ex post from plots, logs and interviews. So does this
//! module, in `forecast` and `monitoring`; the files that both use give each figure the number of its stage.

mod balance;
mod baseline;
mod clearing;
mod cohorts;
mod emissions;
mod forecast;
mod growth;
mod inputs;
mod leakage;
mod monitoring;
mod precision;
mod readings;
mod rules;
mod run;
mod spot;
mod stand_models;
mod strata;
mod uncertainty;

use crate::books::Books;
use crate::inventory::Inventory;
use crate::methodology::{Methodology, TreeRules};
use crate::years::{TermEquations, Year};
use leakage::Displacement;
use run::{Run, Stage};
use standbook_records::Faults;

pub(super) const METHODOLOGY: Methodology = Methodology {
    id: "ar-am0004",
    title: "Reforestation or afforestation of land currently under agricultural use",
    edition: "draft of September 2006",
    declare: inputs::declare,
    reads: &["clip_samples", "communities", "households"],
    needs: &["strata"],
    parameters: inputs::parameters,
    declarations: rules::DECLARATIONS,
    trees: TreeRules {
        carbon_fraction: (0.5, "the methodology, beside equations 80 and 87"),
        confidence_fraction: (0.95, "the methodology's precision target"),
        on_the_spot: spot::work_out,
        plot_equation: "80, 86, 90",
        mean_equation: "91",
        error_equation: "91",
        needs_stems: false,
        ..TreeRules::PLAIN
    },
    term_equations: TermEquations {
        baseline: "2",
        project: "76, 77, 100",
        leakage: "111, 115, 116",
        uncertainty_deduction: "",
        net: "135",
        buffer: "",
        credits: "135",
    },
    account,
};

fn account(books: &Books<'_>, inventory: &Inventory) -> Result<Vec<Year>, Faults> {
    let years = books.years()?;
    let is_monitored = !books.parameters().list("monitoring_campaigns").is_empty();
    let is_forecast = stand_models::are_given(books);
    let mut faults = Faults::default();
    if !is_monitored && !is_forecast {
        let cure = "List the plot campaigns that are verified, or fill in stand_growth.csv or stand_stocks.csv for a \
                    forecast";
        faults.push(books.parameters().fault("monitoring_campaigns", "there is no growth to account", cure));
    }
    let strata = faults.keep(strata::read(books, *years.start()));
    let displacement = strata.as_ref().and_then(|strata| faults.keep(Displacement::read(books, strata)));
    let (Some(strata), Some(displacement)) = (&strata, &displacement) else { return Err(faults) };

    let run = Run { books, inventory, strata, stage: Stage::ExPost, years };
    let years = faults.keep(if is_monitored { monitoring::account(&run, displacement) } else { baseline_alone(&run) });
    if is_forecast {
        faults.keep(forecast::account(&run, displacement, is_monitored));
    }
    faults.keep(precision::plan_first_round(&run));
    if books.given_table("baseline_growth").is_none() && books.given_table("baseline_stocks").is_none() {
        books.warn_if_empty(&["baseline_growth", "baseline_stocks"], "nothing is taken to grow without the project");
    }
    books.warn_if_blank("strata", "fallow_peak_above_ground_t_ha", "no stratum is taken to have had a fallow cycle");
    rules::check_design(&run, displacement);
    faults.or(years.unwrap_or_default())
}

/// A forecast earns nothing, so until the first verification the years hold only the baseline.
fn baseline_alone(run: &Run<'_>) -> Result<Vec<Year>, Faults> {
    let baseline = baseline::growth_tco2e(run)?;
    Ok(run.years.clone().map(|year| Year::baseline_alone(year, baseline[year])).collect())
}
