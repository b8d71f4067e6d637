//! The yearly result. Emissions are positive and removals negative, whatever sign a methodology's text uses.

use serde::Serialize;
use standbook_figures::Traced;
use ts_rs::TS;

/// A year's terms in tCO2e, as a methodology gives them. One that it does not define is `None`. Net and credits follow
/// from these, unless there is no project term: a baseline alone earns nothing.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Year {
    pub year: i32,
    pub baseline: Traced,
    pub project: Option<Traced>,
    pub leakage: Option<Traced>,
    pub uncertainty_deduction: Option<Traced>,
    pub buffer: Option<Traced>,
}

/// A methodology's number for each term.
#[derive(Debug)]
pub(crate) struct TermEquations {
    pub baseline: &'static str,
    pub project: &'static str,
    pub leakage: &'static str,
    pub uncertainty_deduction: &'static str,
    pub net: &'static str,
    pub buffer: &'static str,
    pub credits: &'static str,
}

/// The terms of a year, or their totals. One that the methodology does not define is `None`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Terms {
    /// What would have been emitted without the project.
    pub baseline_tco2e: Option<f64>,
    /// What was emitted with it.
    pub project_tco2e: Option<f64>,
    /// What it pushed elsewhere.
    pub leakage_tco2e: Option<f64>,
    /// What is withheld for imprecision.
    pub uncertainty_deduction_tco2e: Option<f64>,
    /// Baseline, less the three above.
    pub net_tco2e: Option<f64>,
    /// What is set aside against reversal.
    pub buffer_tco2e: Option<f64>,
    /// Net, less the buffer.
    pub credits_tco2e: Option<f64>,
}

/// One year of the result.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct YearTerms {
    /// The calendar year.
    pub year: i32,
    /// Its terms.
    #[serde(flatten)]
    pub terms: Terms,
}

impl Terms {
    /// The terms' names without their unit, in order.
    pub const NAMES: [&str; 7] =
        ["baseline", "project", "leakage", "uncertainty_deduction", "net", "buffer", "credits"];

    /// Each term in order, under its name without the unit.
    pub fn named(&self) -> impl Iterator<Item = (&'static str, Option<f64>)> + use<> {
        Self::NAMES.into_iter().zip([
            self.baseline_tco2e,
            self.project_tco2e,
            self.leakage_tco2e,
            self.uncertainty_deduction_tco2e,
            self.net_tco2e,
            self.buffer_tco2e,
            self.credits_tco2e,
        ])
    }

    fn of(terms: [Option<Traced>; 7]) -> Self {
        let [baseline, project, leakage, deduction, net, buffer, credits] =
            terms.map(|term| term.map(|term| term.value() + 0.0));
        Terms {
            baseline_tco2e: baseline,
            project_tco2e: project,
            leakage_tco2e: leakage,
            uncertainty_deduction_tco2e: deduction,
            net_tco2e: net,
            buffer_tco2e: buffer,
            credits_tco2e: credits,
        }
    }
}

/// Makes the figures `year/<year>/<term>_tco2e` and `total/<term>_tco2e`.
pub(crate) fn close(years: &[Year], equations: &TermEquations) -> (Vec<YearTerms>, Terms) {
    let closed: Vec<[Option<Traced>; 7]> = years.iter().map(|year| year.close(equations)).collect();
    let total = std::array::from_fn(|index| {
        let yearly: Option<Vec<Traced>> = closed.iter().map(|terms| terms[index]).collect();
        Some(yearly?.into_iter().sum::<Traced>().figure(format_args!("total/{}_tco2e", Terms::NAMES[index]), ""))
    });
    let years = years.iter().zip(closed).map(|(year, terms)| YearTerms { year: year.year, terms: Terms::of(terms) });
    (years.collect(), Terms::of(total))
}

impl Year {
    /// A year with no other term, which earns nothing.
    pub(crate) fn baseline_alone(year: i32, baseline: Traced) -> Self {
        Year { year, baseline, project: None, leakage: None, uncertainty_deduction: None, buffer: None }
    }

    fn close(&self, equations: &TermEquations) -> [Option<Traced>; 7] {
        let figure = |term: Option<Traced>, name: &str, equation| {
            term.map(|term| term.figure(format_args!("year/{}/{name}_tco2e", self.year), equation))
        };
        let less = |from: Option<Traced>, term: Option<Traced>| from.map(|from| term.map_or(from, |term| from - term));
        let baseline = figure(Some(self.baseline), "baseline", equations.baseline);
        let project = figure(self.project, "project", equations.project);
        let leakage = figure(self.leakage, "leakage", equations.leakage);
        let deduction = figure(self.uncertainty_deduction, "uncertainty_deduction", equations.uncertainty_deduction);
        let net =
            figure([project, leakage, deduction].into_iter().fold(project.and(baseline), less), "net", equations.net);
        let buffer = figure(self.buffer, "buffer", equations.buffer);
        [baseline, project, leakage, deduction, net, buffer, figure(less(net, buffer), "credits", equations.credits)]
    }
}
