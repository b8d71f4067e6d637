//! Deforestation and degradation by local people (draft 1.0, November 2009). See `docs/methodologies/local-redd.md`.
//!
//! Each stratum has one stock. Yearly maps give each zone's area by stratum, and so its loss per hectare. The baseline
//! is the loss observed in the reference region.

mod circles;
mod inputs;
mod maps;
mod readings;
mod rules;
mod spot;
mod stocks;
mod tariffs;

use crate::books::Books;
use crate::inventory::Inventory;
use crate::methodology::{Methodology, TreeRules};
use crate::years::{TermEquations, Year};
use maps::Zones;
use standbook_figures::Traced;
use standbook_records::Faults;

pub(super) const METHODOLOGY: Methodology = Methodology {
    id: "local-redd",
    title: "Deforestation and degradation by local people",
    edition: "draft 1.0 of November 2009",
    declare: inputs::declare,
    reads: &[],
    needs: &["strata", "plots", "mapped_areas", "parcel_corners"],
    parameters: inputs::parameters,
    declarations: rules::DECLARATIONS,
    trees: TreeRules {
        carbon_fraction: (0.5, "the methodology, beside equation 5"),
        confidence_fraction: (CONFIDENCE, "the methodology's precision target"),
        min_dbh_cm: MIN_DBH_CM,
        volumes: Some(tariffs::fit),
        on_the_spot: spot::work_out,
        plot_equation: "5, 6a, 6b, 7",
        mean_equation: "9",
        error_equation: "III.2",
        ..TreeRules::PLAIN
    },
    term_equations: TermEquations {
        baseline: "18",
        project: "18",
        leakage: "18",
        uncertainty_deduction: "",
        net: "18",
        buffer: "",
        credits: "18, 19",
    },
    account,
};

const MIN_DBH_CM: f64 = 5.0;
const CONFIDENCE: f64 = 0.90;

fn account(books: &Books<'_>, inventory: &Inventory) -> Result<Vec<Year>, Faults> {
    let years = books.years()?;
    let mut faults = Faults::default();
    let stocks = faults.keep(stocks::by_stratum(books, inventory));
    let zones = stocks.as_ref().and_then(|stocks| faults.keep(Zones::read(books, stocks, &years)));
    let circles_ha = faults.keep(circles::area_ha(books));
    let (Some(stocks), Some(zones), Some(circles_ha)) = (stocks, zones, circles_ha) else { return Err(faults) };
    rules::check(books, inventory, &stocks, &zones, &years);
    Ok(years.map(|year| account_year(books, &zones, circles_ha, year)).collect())
}

/// Equation 18, term by term.
fn account_year(books: &Books<'_>, zones: &Zones<'_>, circles_ha: Traced, year: i32) -> Year {
    let [project_loss, leakage_loss, reference_loss] = zones.all().map(|zone| zone.stock_loss_tco2e_ha(books, year));
    let project_ha = zones.project.area_ha(year);
    let belt_ha = (circles_ha - project_ha).max(0.0).figure(format_args!("leakage_belt/{year}/whole_area_ha"), "18");

    let (baseline, project) = (reference_loss * project_ha, project_loss * project_ha);
    let excess_loss = leakage_loss - reference_loss;
    let leaked_tco2e_ha = books.read(&readings::NEGATIVE_LEAKAGE, excess_loss.max(0.0), excess_loss);
    let leakage =
        books.read(&readings::LEAKAGE_AREA, leaked_tco2e_ha * belt_ha.max(project_ha), leaked_tco2e_ha * project_ha);
    (baseline - project - excess_loss * project_ha)
        .figure(format_args!("year/{year}/net_with_printed_leakage_tco2e"), "18");

    Year { year, baseline, project: Some(project), leakage: Some(leakage), uncertainty_deduction: None, buffer: None }
}
