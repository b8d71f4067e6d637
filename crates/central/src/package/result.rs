//! How a packaged result differs from the one computed now.

use super::{Finding, RESULT, excerpt};
use serde_json::Value;

/// Relative, or absolute below 1. Mathematical libraries differ in their last bits from one system to the next.
const TOLERANCE: f64 = 1e-9;

#[derive(Default)]
pub(super) struct Differences {
    /// In numbers, with the totals first.
    pub(super) figures: Vec<Finding>,
    /// In words, or in what the result lists.
    pub(super) others: Vec<Finding>,
}

/// The warning that a result carries while there are clashes.
pub(super) fn provisional(clashes: usize) -> Option<String> {
    (clashes > 0).then(|| format!("the result is provisional until the clashes are settled: {clashes}"))
}

pub(super) fn compare(packaged: &Value, computed: &Value) -> Differences {
    let mut differences = Differences::default();
    differences.walk("", packaged, computed);
    differences.figures.sort_by_key(|finding| !finding.record.as_ref().is_some_and(|it| it.starts_with("total")));
    differences
}

impl Differences {
    fn walk(&mut self, path: &str, packaged: &Value, computed: &Value) {
        let below = |step: &str| if path.is_empty() { step.to_owned() } else { format!("{path}/{step}") };
        match (packaged, computed) {
            (Value::Object(has), Value::Object(given)) => {
                for key in given.keys().chain(has.keys().filter(|key| !given.contains_key(*key))) {
                    self.walk(&below(key), &packaged[key], &computed[key]);
                }
            }
            (Value::Array(has), Value::Array(given)) if has.len() == given.len() => {
                for (index, (has, given)) in has.iter().zip(given).enumerate() {
                    self.walk(&below(&given["year"].as_i64().unwrap_or(index as i64).to_string()), has, given);
                }
            }
            _ => {
                let numbers = packaged.as_f64().zip(computed.as_f64());
                let is_close = |(a, b): (f64, f64)| (a - b).abs() <= TOLERANCE * b.abs().max(1.0);
                if numbers.map_or(packaged == computed, is_close) {
                    return;
                }
                let [has, given] = [packaged, computed].map(|value| excerpt(&value.to_string()));
                let problem = format!("the package has {has}, and the logs give {given}");
                let is_figure = numbers.is_some() || matches!(path.split('/').next(), Some("" | "total" | "years"));
                let list = if is_figure { &mut self.figures } else { &mut self.others };
                list.push(Finding { record: Some(path.to_owned()), ..Finding::new(RESULT, problem) });
            }
        }
    }
}
