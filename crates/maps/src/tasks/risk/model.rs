//! A logistic model of one kind of loss, calibrated between two maps.

use super::factors::Factor;
use super::logistic::{Fit, Redundant, Sample, dot, probability};
use crate::job::description::{FactorMeasure, setting_fault};
use crate::job::{Methodology, Sheet, Study, row};
use standbook_records::Fault;
use statrs::distribution::{ChiSquared, ContinuousCDF};

/// More cells than this are sampled at random.
const MOST_SAMPLED: usize = 200_000;
const MOST_CATEGORIES: usize = 20;
const LEAST_EVENTS: usize = 10;

/// A column of the regression: a factor's value, or whether it is one category.
struct Term {
    factor: usize,
    category: Option<f32>,
}

impl Term {
    fn at(&self, factors: &[Factor], cell: usize) -> f64 {
        let value = factors[self.factor].at(cell);
        self.category.filter(|_| !value.is_nan()).map_or(value, |category| f64::from(value == f64::from(category)))
    }

    fn name(&self, factors: &[Factor]) -> String {
        let Factor { name, is_log, .. } = &factors[self.factor];
        self.category
            .map_or(if *is_log { format!("ln(1 + {name})") } else { name.clone() }, |it| format!("{name} is {it}"))
    }
}

pub(super) struct Model {
    terms: Vec<Term>,
    fit: Fit,
    /// Each term's mean in the sample, which stands in where it is not known.
    means: Vec<f64>,
}

/// The chance of so large a χ².
fn p_value(chi_squared: f64, degrees: usize) -> f64 {
    let known = ChiSquared::new(degrees as f64).ok().filter(|_| chi_squared.is_finite());
    known.map_or(f64::NAN, |distribution| distribution.sf(chi_squared.max(0.0)))
}

impl Model {
    /// `outcome` tells of each cell that could be lost whether it was. The model's reports are named after `loss`.
    pub(super) fn calibrate(
        study: &mut Study<'_>,
        factors: &[Factor],
        loss: &str,
        outcome: impl Fn(usize) -> Option<bool>,
    ) -> Result<Self, Fault> {
        let mut random = fastrand::Rng::with_seed(study.job.risk.seed.unwrap_or(1).into());
        let is_known = |cell: &usize| factors.iter().all(|factor| !factor.cells[*cell].is_nan());
        let cells = || (0..factors[0].cells.len()).filter(|&cell| outcome(cell).is_some()).filter(is_known);
        let kept_share = MOST_SAMPLED as f64 / cells().count() as f64;
        let sampled: Vec<usize> = cells().filter(|_| kept_share >= 1.0 || random.f64() < kept_share).collect();
        // VM0006 keeps a third of the cells back, to test the model on.
        let is_split = study.methodology == Methodology::Vm0006;
        let (held_back, sampled): (Vec<usize>, Vec<usize>) =
            sampled.iter().partition(|_| is_split && random.u8(..3) == 0);
        let terms = terms(factors, &sampled)?;
        let sample = |cells: &[usize]| Sample {
            terms: terms.len(),
            values: cells.iter().flat_map(|&cell| terms.iter().map(move |term| term.at(factors, cell))).collect(),
            events: cells.iter().map(|&cell| outcome(cell) == Some(true)).collect(),
        };
        let (sample, held_back) = (sample(&sampled), sample(&held_back));
        let events = sample.events.iter().filter(|&&event| event).count();
        if events.min(sampled.len() - events) < LEAST_EVENTS {
            let problem = format!("{events} of the {} cells that have every factor show {loss}", sampled.len());
            let cure = "A model needs ten cells with it and ten without; check the classes, zones and factors' extents";
            return Err(Fault::new(problem, cure));
        }
        let fit_of = |is_used: &dyn Fn(&Term) -> bool| {
            sample.fit(&(0..terms.len()).filter(|&at| is_used(&terms[at])).collect::<Vec<_>>()).map_err(
                |Redundant(at)| {
                    let problem = format!(
                        "`{}` is the same in every forest cell, or follows from the others",
                        terms[at].name(factors)
                    );
                    setting_fault("factors", problem, "Remove it")
                },
            )
        };
        let (fit, null) = (fit_of(&|_| true)?, fit_of(&|_| false)?);

        // Where a term parts the lost cells from the others, the likelihood has no peak and the error grows unbounded.
        for (at, term) in
            terms.iter().enumerate().filter(|&(at, _)| fit.standard_errors[at + 1] * sample.spread(at).1 > 10.0)
        {
            study.out.warn(format!(
                "By itself `{}` marks cells of which all or none show {loss}. Its coefficient, {:.1}, means only that.",
                term.name(factors),
                fit.coefficients[at + 1]
            ));
        }
        let names = ["intercept".to_owned()].into_iter().chain(terms.iter().map(|term| term.name(factors)));
        let rows = names.zip(fit.coefficients.iter().zip(&fit.standard_errors)).map(|(name, (coefficient, error))| {
            row![name, coefficient, error, coefficient / error, p_value((coefficient / error).powi(2), 1)]
        });
        study.out.report(Sheet::new(
            &format!("{loss}_coefficients"),
            "term coefficient standard_error z p_value",
            rows,
        ));

        // A factor's contribution is the deviance that the model fails to explain without it.
        let explained = null.deviance - fit.deviance;
        let mut rows = Vec::new();
        for (at, factor) in factors.iter().enumerate() {
            let added = (fit_of(&|term| term.factor != at)?.deviance - fit.deviance).max(0.0);
            let p_value = p_value(added, terms.iter().filter(|term| term.factor == at).count());
            if p_value > 0.05 {
                study
                    .out
                    .warn(format!("The factor `{}` is not significant for {loss} (p = {p_value:.2}).", factor.name));
            }
            rows.push(row![factor.name, added, added / explained, p_value]);
        }
        study.out.report(Sheet::new(
            &format!("{loss}_factors"),
            "factor deviance share_of_explained_fraction p_value",
            rows,
        ));

        let model = Model { means: (0..terms.len()).map(|term| sample.spread(term).0).collect(), terms, fit };
        let predicted: f64 = (0..held_back.events.len()).map(|at| model.chance(held_back.row(at))).sum();
        let ratio = predicted / held_back.events.iter().filter(|&&event| event).count() as f64;
        if is_split && (sampled.len() + held_back.events.len() <= 10_000 || (ratio - 1.0).abs() > 0.15) {
            study.out.warn(format!(
                "VM0006 asks for over 10,000 cells, and a modelled rate within 15% of that in the cells kept back. The \
                 model of {loss} has {} cells, and gives {:.0}% of that rate.",
                sampled.len() + held_back.events.len(),
                100.0 * ratio
            ));
        }
        let columns = "cells lost_cells deviance null_deviance mcfadden_r2 p_value held_back_modelled_ratio";
        let (deviance, p_value) = (model.fit.deviance, p_value(explained, model.terms.len()));
        let row = row![sampled.len(), events, deviance, null.deviance, explained / null.deviance, p_value, ratio];
        study.out.report(Sheet::new(&format!("{loss}_model"), columns, [row]));
        Ok(model)
    }

    fn chance(&self, values: &[f64]) -> f64 {
        probability(self.fit.coefficients[0] + dot(&self.fit.coefficients[1..], values))
    }

    /// The chance of loss in each cell that is wanted, and NaN in the others.
    pub(super) fn scores(&self, factors: &[Factor], is_wanted: impl Fn(usize) -> bool) -> Vec<f32> {
        let mut values = self.means.clone();
        let score = |cell: usize| {
            if !is_wanted(cell) {
                return f32::NAN;
            }
            for ((value, term), &mean) in values.iter_mut().zip(&self.terms).zip(&self.means) {
                *value = Some(term.at(factors, cell)).filter(|value| !value.is_nan()).unwrap_or(mean);
            }
            self.chance(&values) as f32
        };
        (0..factors[0].cells.len()).map(score).collect()
    }
}

/// A factor of categories has a term for each that was sampled, but for the lowest.
fn terms(factors: &[Factor], sampled: &[usize]) -> Result<Vec<Term>, Fault> {
    let mut terms = Vec::new();
    for (at, factor) in factors.iter().enumerate() {
        if factor.measure != FactorMeasure::Categories {
            terms.push(Term { factor: at, category: None });
            continue;
        }
        let mut categories: Vec<f32> = sampled.iter().map(|&cell| factor.cells[cell]).collect();
        categories.sort_by(f32::total_cmp);
        categories.dedup();
        if categories.len() > MOST_CATEGORIES || categories.len() == 1 {
            let problem = format!("`{}` has {} categories in the forest", factor.name, categories.len());
            return Err(setting_fault("factors", problem, "Give it from 2 to 20, or measure it as values"));
        }
        terms.extend(categories.into_iter().skip(1).map(|category| Term { factor: at, category: Some(category) }));
    }
    Ok(terms)
}
