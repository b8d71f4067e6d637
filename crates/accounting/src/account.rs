//! Runs the accounting from end to end.

use crate::books::Books;
use crate::common::positions::warn_of_slips;
use crate::findings::{AppliedReading, Verdict};
use crate::inventory::Inventory;
use crate::methodology::{Methodology, Reading};
use crate::report::{FigureValue, Report};
use crate::years::{self, Terms};
use crate::{Project, Rule};
use standbook_figures::{Explainer, Graph, Spreadsheet, record, unrecorded};
use standbook_records::Faults;

/// A project's result, with the means to explain every figure in it.
pub struct Account {
    /// Everything but the figures, which stay in the graph until they are asked for.
    pub(crate) report: Report,
    pub(crate) graph: Graph,
    pub(crate) project: Project,
    /// The figures that a rule wants to be at most some share, with that share.
    pub(crate) precision_targets: Vec<(String, f64)>,
}

impl Account {
    /// The result, as `standbook account --json` prints it.
    pub fn report(&self) -> Report {
        let figures = self.graph.figures().map(|(name, figure)| {
            let (unit, equation) = (figure.unit.clone(), figure.equation.to_owned());
            (name.to_owned(), FigureValue { value: figure.value, unit, equation, monte_carlo: None })
        });
        Report { figures: figures.collect(), ..self.report.clone() }
    }

    /// Follows figures down to their rows.
    pub fn explainer(&self) -> Explainer<'_> {
        Explainer::new(&self.graph, &self.project.tables)
    }

    /// The inputs and every figure as sheets with live formulas. A sheet longer than `most_rows` goes on in another.
    pub fn spreadsheet(&self, most_rows: usize) -> Spreadsheet {
        Spreadsheet::of(&self.graph, &self.project.tables, most_rows)
    }

    /// The project that was accounted.
    pub fn project(&self) -> &Project {
        &self.project
    }
}

/// Accounts a project under its methodology, or takes its inventory if it has none.
pub fn account(project: &Project) -> Result<Account, Faults> {
    run(project, project.settings.method())
}

/// Takes the plots and strata alone, as one can long before the methodology has all its inputs.
pub fn inventory(project: &Project) -> Result<Account, Faults> {
    run(project, None)
}

fn run(project: &Project, methodology: Option<&Methodology>) -> Result<Account, Faults> {
    let books = Books::new(project);
    let (outcome, graph) = record(|| {
        let mut faults = Faults::default();
        if let Some(methodology) = methodology {
            faults.keep(project.settings.check_complete());
            faults.keep(Faults::all(methodology.needs.iter().map(|kind| books.table(kind))));
        }
        // The inventory follows references, so it waits until they are sound.
        let inventory =
            faults.keep(project.tables.check(project.settings.schema()).and_then(|()| Inventory::take(&books)));
        let has_plots = inventory.as_ref().is_some_and(|inventory| !inventory.visits.is_empty());
        if has_plots && methodology.is_some_and(|methodology| methodology.trees.needs_stems) {
            faults.keep(books.table("trees"));
        }
        let Some(inventory) = inventory.filter(|_| faults.is_empty()) else { return Err(faults) };
        let closed = methodology.map(|methodology| close_years(methodology, &books, &inventory)).transpose()?;
        Ok((inventory, closed))
    });
    let (inventory, closed) = outcome?;
    graph.check()?;
    warn_of_slips(&books);

    let found = books.findings.take();
    let rules = found.rules.into_iter().map(|(rule, behind)| Rule {
        figure: behind.and_then(|value| graph.name_of(value)).map(str::to_owned),
        ..rule
    });
    let readings = found.readings.iter().map(|&(reading, has_printed_form)| {
        let methodology = methodology.filter(|_| has_printed_form && reading.may_credit_more);
        AppliedReading {
            id: reading.id.to_owned(),
            equations: reading.equations.to_owned(),
            text: reading.text.to_owned(),
            may_credit_more: reading.may_credit_more,
            total_as_printed: methodology.and_then(|method| total_as_printed(method, project, &inventory, reading)),
        }
    });
    let (years, total) = closed.unzip();
    let mut report = Report {
        years: years.unwrap_or_default(),
        total,
        warnings: found.warnings.into_iter().collect(),
        rules: rules.collect(),
        readings: readings.collect(),
        defaults: found.defaults,
        ..Report::of_inventory(project, &inventory)
    };
    report.readings.sort_by_key(|reading| number_in(&reading.id));
    add_warnings_of_rules_and_readings(&mut report);
    let targets =
        found.precision_targets.iter().filter_map(|&(value, most)| Some((graph.name_of(value)?.to_owned(), most)));
    Ok(Account { report, precision_targets: targets.collect(), graph, project: project.clone() })
}

type Closed = (Vec<years::YearTerms>, Terms);

fn close_years(methodology: &Methodology, books: &Books<'_>, inventory: &Inventory) -> Result<Closed, Faults> {
    Ok(years::close(&(methodology.account)(books, inventory)?, &methodology.term_equations))
}

/// None where the print leads nowhere, as when it divides by zero.
fn total_as_printed(
    method: &Methodology,
    project: &Project,
    inventory: &Inventory,
    reading: &Reading,
) -> Option<Terms> {
    let (_, total) =
        unrecorded(|| close_years(method, &Books::following_the_print(project, reading), inventory)).ok()?;
    total.named().all(|(_, term)| term.is_none_or(f64::is_finite)).then_some(total)
}

fn number_in(id: &str) -> (Option<u32>, String) {
    (id.matches(|c: char| c.is_ascii_digit()).collect::<String>().parse().ok(), id.to_owned())
}

fn add_warnings_of_rules_and_readings(report: &mut Report) {
    for rule in report.rules.iter().filter(|rule| rule.verdict == Verdict::NotMet) {
        report.warnings.push(format!("A rule is not met. {}: {}.", rule.rule, rule.finding));
    }
    let outcome = |terms: Terms| match (terms.credits_tco2e, terms.baseline_tco2e) {
        (Some(credits), _) => Some(("credits", credits)),
        (None, baseline) => baseline.map(|baseline| ("baseline", baseline)),
    };
    for reading in report.readings.iter().filter(|reading| reading.may_credit_more) {
        let as_printed = match (reading.total_as_printed.and_then(outcome), report.total.and_then(outcome)) {
            (Some((what, printed)), Some((_, ours))) => {
                format!("As printed, the {what} would be {printed:.0} tCO2e, against {ours:.0} here.")
            }
            _ => "The printed form gives no result to compare.".to_owned(),
        };
        report.warnings.push(format!(
            "Reading {} ({}) can credit more than the printed text, so the verifier must accept it. {as_printed}",
            reading.id, reading.equations
        ));
    }
}
