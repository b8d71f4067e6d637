//! VMD0007 v3.3 (BL-UP), the baseline of unplanned deforestation. See `docs/methodologies/vmd0007.md`.
//!
//! Past maps or the growth of population give the hectares cleared each year. A risk map, or else the order of the
//! stocks, says which strata lose them. Each hectare then releases its forest's stock, less that of what follows it.

mod allocation;
mod approaches;
mod declarations;
mod emissions;
mod historic;
mod losses;
mod other_emissions;
mod parameters;
mod per_person;
mod population;
mod ranking;
mod readings;
mod regions;
mod risk_maps;
mod rules;
mod similarity;
mod spot;
mod stocks;
mod strata;
mod tables;
mod trend;

use crate::books::Books;
use crate::inventory::Inventory;
use crate::methodology::{Methodology, TreeRules};
use crate::years::{TermEquations, Year};
use standbook_figures::Traced;
use standbook_records::Faults;
use std::ops::RangeInclusive;
use stocks::Stocks;
use strata::Strata;

pub(super) const METHODOLOGY: Methodology = Methodology {
    id: "vmd0007",
    title: "VMD0007, baseline of unplanned deforestation (BL-UP)",
    edition: "version 3.3 of 8 September 2020",
    declare: tables::declare,
    reads: &["stumps", "lying_wood", "clip_samples", "soil_samples", "communities", "households"],
    needs: &["strata", "plots"],
    parameters: parameters::all,
    declarations: declarations::ALL,
    trees: TreeRules {
        dead_wood_density: Some(|books, _, piece| stocks::dead_wood_density_g_cm3(books, piece)),
        on_the_spot: spot::work_out,
        plot_equation: "step 4.2",
        mean_equation: "step 4.2",
        error_equation: "step 4.2",
        ..TreeRules::PLAIN
    },
    term_equations: TermEquations {
        baseline: "25",
        project: "",
        leakage: "",
        uncertainty_deduction: "",
        net: "",
        buffer: "",
        credits: "",
    },
    account,
};

/// A baseline holds for this long, and is then made afresh.
const BASELINE_YEARS: usize = 10;

/// What every approach starts from. A yearly series is a list with one value for each of `years`.
struct Site<'a> {
    years: RangeInclusive<i32>,
    strata: Strata<'a>,
    stocks: Stocks,
}

fn account(books: &Books<'_>, inventory: &Inventory) -> Result<Vec<Year>, Faults> {
    let (years, strata) = (books.years()?, Strata::read(books)?);
    let site = Site { stocks: Stocks::measure(books, inventory, &strata)?, years, strata };
    books.warn(
        "VMD0007 yields a baseline, not credits. Project emissions, leakage, uncertainty and the buffer belong to \
         other modules of VM0007.",
    );

    let mut faults = Faults::default();
    let losses = faults.keep(losses::by_stratum(books, &site));
    let sources = faults.keep(other_emissions::Sources::read(books));
    let clearing = faults.keep(approaches::clearing(books, &site));
    let (Some(losses), Some(sources), Some(clearing)) = (losses, sources, clearing) else { return Err(faults) };
    let baselines = emissions::baselines_tco2e(books, &site, &losses, &sources, &clearing)?;
    rules::check(books, inventory, &site)?;

    Ok(site.years.zip(baselines).map(|(year, baseline)| Year::baseline_alone(year, baseline)).collect())
}

/// Whether two results differ only by rounding, which must not decide a choice: it follows the order of the rows.
fn are_alike(a: Traced, b: Traced) -> bool {
    (a.value() - b.value()).abs() <= 1e-12 * a.value().abs().max(b.value().abs())
}

/// All the items that share the highest value.
fn highest<T>(mut items: Vec<T>, value: impl Fn(&T) -> Traced) -> Vec<T> {
    let most = items.iter().map(&value).max_by(|a, b| a.value().total_cmp(&b.value())).unwrap_or_default();
    items.retain(|item| are_alike(value(item), most));
    items
}

/// The mean of what tied candidates give, so that no label or row order picks among them.
fn shared_evenly(values: impl IntoIterator<Item = Traced>) -> Traced {
    match values.into_iter().collect::<Vec<_>>()[..] {
        [only] => only,
        ref several => Traced::mean(several.iter().copied()).unwrap_or_default(),
    }
}
