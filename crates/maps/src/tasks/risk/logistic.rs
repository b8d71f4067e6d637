//! Logistic regression, by Newton's method on the likelihood.

/// Rows of values, each with whether the event happened.
#[derive(Default)]
pub(super) struct Sample {
    pub terms: usize,
    pub values: Vec<f64>,
    pub events: Vec<bool>,
}

pub(super) struct Fit {
    /// The intercept, then one for each term used.
    pub coefficients: Vec<f64>,
    pub standard_errors: Vec<f64>,
    pub deviance: f64,
}

/// The place of a term that is constant, or that follows from those before it.
pub(super) struct Redundant(pub usize);

pub(super) fn probability(logit: f64) -> f64 {
    1.0 / (1.0 + (-logit).exp())
}

impl Sample {
    pub(super) fn row(&self, index: usize) -> &[f64] {
        &self.values[index * self.terms..][..self.terms]
    }

    /// A term's mean and standard deviation.
    pub(super) fn spread(&self, term: usize) -> (f64, f64) {
        let (values, count) = (|| self.values.iter().skip(term).step_by(self.terms), self.events.len() as f64);
        let mean = values().sum::<f64>() / count;
        (mean, (values().map(|value| (value - mean).powi(2)).sum::<f64>() / count).sqrt())
    }

    /// Fits an intercept and some of the terms. They are standardised meanwhile, since metres beside flags would
    /// spoil the arithmetic.
    pub(super) fn fit(&self, terms: &[usize]) -> Result<Fit, Redundant> {
        const MOST_STEPS: usize = 100;
        let spreads: Vec<(f64, f64)> = terms.iter().map(|&term| self.spread(term)).collect();
        if let Some(at) = spreads.iter().position(|&(mean, deviation)| deviation <= 1e-9 * mean.abs()) {
            return Err(Redundant(terms[at]));
        }
        let size = terms.len() + 1;
        let mut design = Vec::with_capacity(size * self.events.len());
        for row in (0..self.events.len()).map(|index| self.row(index)) {
            design.push(1.0);
            design.extend(terms.iter().zip(&spreads).map(|(&term, (mean, deviation))| (row[term] - mean) / deviation));
        }
        let share = self.events.iter().filter(|&&event| event).count() as f64 / self.events.len() as f64;
        let mut standard = vec![0.0; size];
        standard[0] = (share / (1.0 - share)).ln();
        let mut slope = Slope::at(&standard, &design, &self.events);
        let mut covariance = inverse(&slope.information, size).map_err(|at| Redundant(terms[at.max(1) - 1]))?;
        for _ in 0..MOST_STEPS {
            let step: Vec<f64> = covariance.chunks(size).map(|row| dot(row, &slope.score)).collect();
            // A full step can overshoot where events are rare, and is then halved.
            let tries = (0..30).map(|halvings| {
                let moved: Vec<f64> =
                    standard.iter().zip(&step).map(|(at, step)| at + step * 0.5_f64.powi(halvings)).collect();
                (Slope::at(&moved, &design, &self.events), moved)
            });
            let Some((next, moved)) = { tries }.find(|(next, _)| next.deviance <= slope.deviance * (1.0 + 1e-12))
            else {
                break;
            };
            let Ok(next_covariance) = inverse(&next.information, size) else { break };
            let is_settled = slope.deviance - next.deviance < 1e-10 * (next.deviance + 0.1);
            (standard, slope, covariance) = (moved, next, next_covariance);
            if is_settled {
                break;
            }
        }

        // Each coefficient in its own unit is a weighted sum of the standardised ones.
        let weights = (0..size).map(|at| match at {
            0 => [1.0].into_iter().chain(spreads.iter().map(|(mean, deviation)| -mean / deviation)).collect::<Vec<_>>(),
            _ => (0..size).map(|other| if other == at { 1.0 / spreads[at - 1].1 } else { 0.0 }).collect(),
        });
        let variance =
            |weights: &[f64]| covariance.chunks(size).zip(weights).map(|(row, it)| it * dot(row, weights)).sum::<f64>();
        let (coefficients, standard_errors) = weights.map(|it| (dot(&it, &standard), variance(&it).sqrt())).unzip();
        Ok(Fit { coefficients, standard_errors, deviance: slope.deviance })
    }
}

pub(super) fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// The deviance at some coefficients, with the likelihood's first and second derivatives.
struct Slope {
    deviance: f64,
    score: Vec<f64>,
    /// Its lower triangle.
    information: Vec<f64>,
}

impl Slope {
    fn at(coefficients: &[f64], design: &[f64], events: &[bool]) -> Self {
        let size = coefficients.len();
        let mut slope = Slope { deviance: 0.0, score: vec![0.0; size], information: vec![0.0; size * size] };
        for (row, &event) in design.chunks_exact(size).zip(events) {
            let logit = dot(row, coefficients);
            let (chance, against) = (probability(logit), if event { -logit } else { logit });
            slope.deviance += 2.0 * (against.max(0.0) + (-against.abs()).exp().ln_1p());
            for (at, &value) in row.iter().enumerate() {
                slope.score[at] += (f64::from(event) - chance) * value;
                let weighted = chance * (1.0 - chance) * value;
                slope.information[at * size..][..=at]
                    .iter_mut()
                    .zip(row)
                    .for_each(|(sum, other)| *sum += weighted * other);
            }
        }
        slope
    }
}

/// The inverse of a symmetric matrix from its lower triangle, by sweeping; or the first column that adds nothing.
fn inverse(lower: &[f64], size: usize) -> Result<Vec<f64>, usize> {
    let mut matrix: Vec<f64> =
        (0..size * size).map(|at| lower[(at / size).max(at % size) * size + (at / size).min(at % size)]).collect();
    for swept in 0..size {
        let pivot = matrix[swept * size + swept];
        if pivot.is_nan() || pivot <= 1e-11 * lower[swept * size + swept] {
            return Err(swept);
        }
        matrix[swept * size + swept] = 1.0;
        matrix[swept * size..][..size].iter_mut().for_each(|cell| *cell /= pivot);
        let pivot_row = matrix[swept * size..][..size].to_vec();
        for (_, row) in matrix.chunks_mut(size).enumerate().filter(|(at, _)| *at != swept) {
            let factor = std::mem::take(&mut row[swept]);
            row.iter_mut().zip(&pivot_row).for_each(|(cell, above)| *cell -= factor * above);
        }
    }
    Ok(matrix)
}
