//! VM0004: avoided planned conversion of peat swamp forest. See `docs/methodologies/vm0004.md`.
//!
//! The baseline follows from the conversion plan and is never monitored. Logging, fire, clearing and canals in the
//! project area are, and so is what the converter clears elsewhere.

mod baseline;
mod credits;
mod factors;
mod forecast;
mod forest;
mod inputs;
mod leakage;
mod monitoring;
mod peat;
mod readings;
mod rules;
mod site;
mod source;
mod spot;
mod uncertainty;

use crate::books::Books;
use crate::inventory::Inventory;
use crate::methodology::{Methodology, TreeRules};
use crate::years::{TermEquations, Year};
use baseline::{Baseline, Plan};
use monitoring::Monitoring;
use site::Site;
use standbook_records::Faults;

pub(super) const METHODOLOGY: Methodology = Methodology {
    id: "vm0004",
    title: "Avoided planned conversion of peat swamp forest",
    edition: "the revision with peat depletion time, ditch methane and dissolved carbon (139 equations)",
    declare: inputs::declare,
    reads: &[
        "stumps",
        "clip_samples",
        "logging_gaps",
        "felled_trees",
        "log_pieces",
        "damaged_trees",
        "peat_cores",
        "peat_samples",
    ],
    needs: &["strata", "peat_strata", "land_uses", "baseline_deforestation"],
    parameters: inputs::parameters,
    declarations: rules::DECLARATIONS,
    trees: TreeRules {
        carbon_fraction: (0.5, "the methodology, beside equation 9"),
        uses_species_carbon_fraction: false,
        confidence_fraction: (uncertainty::CONFIDENCE, "the methodology, beside equation 136"),
        check_equation: Some(rules::check_equation),
        on_the_spot: spot::work_out,
        plot_equation: "39-42",
        mean_equation: "43",
        error_equation: "136",
        ..TreeRules::PLAIN
    },
    term_equations: TermEquations {
        baseline: "6",
        project: "70, 71",
        leakage: "107",
        uncertainty_deduction: "135",
        net: "125, 135",
        buffer: "129",
        credits: "129",
    },
    account,
};

fn account(books: &Books<'_>, inventory: &Inventory) -> Result<Vec<Year>, Faults> {
    let site = Site::survey(books, inventory)?;
    let is_monitored = !books.parameters().flag("forecast_only");
    let mut faults = Faults::default();
    let monitoring = faults.keep(is_monitored.then(|| Monitoring::read(&site)).transpose());
    let Some(plan) = faults.keep(Plan::read(&site)) else { return Err(faults) };
    let baseline = Baseline::of(&site, &plan);
    let market = faults.keep(leakage::market(&site, &plan));
    let shifting = faults.keep(is_monitored.then(|| leakage::activity_shifting(&site, &plan, &baseline)).transpose());
    let (Some(monitoring), Some(market), Some(shifting)) = (monitoring, market, shifting) else { return Err(faults) };

    if is_monitored {
        books.warn_if_empty(&["fires", "deforestation", "canals"], "it is taken that there were none");
        books.warn_if_blank("leakage_strata", "soil_tc_ha", "leaked land is taken to lose no soil carbon");
    }
    if is_monitored && books.given_table("logging_gaps").is_some() {
        books.warn_if_empty(&["damaged_trees", "log_pieces"], "it is taken that no gap had any");
    }
    let years = match monitoring.as_ref().zip(shifting.as_ref()) {
        Some((monitoring, shifting)) => credits::monitored(&site, &baseline, monitoring, [&market, shifting])?,
        None => credits::unmonitored(&site, &baseline, &market),
    };
    let forecast_tco2e = forecast::net_tco2e(&site, &baseline, &market);
    let ceiling_tco2e = forecast::ceiling_tco2e(&site, &plan, monitoring.as_ref());
    rules::check(&site, &plan, monitoring.as_ref())?;
    rules::check_ceiling(books, &years, forecast_tco2e, ceiling_tco2e);
    Ok(years)
}
