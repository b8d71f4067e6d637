//! What a form needs to know about the settings that a project can have.

use super::{SOURCES, Settings, UNCERTAINTIES};
use crate::methodology;
use serde::Serialize;
use standbook_records::{Column, Value, unit_of};
use ts_rs::TS;

/// A setting that a project can give.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct DeclaredSetting {
    /// Its key, limits and meaning. A `*` in the key stands for any one label.
    pub column: Column,
    /// The unit that its key ends in; empty for none.
    pub unit: String,
    /// Whether it takes a list of values.
    pub is_list: bool,
    /// Whether the accounting does not begin without it.
    pub is_needed: bool,
    /// The value of a project that gives none, and its source.
    pub default: Option<(Value, String)>,
}

/// How precisely a stratum's stock is to be known.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct PrecisionTarget {
    /// The widest half-width of its interval, over its mean.
    pub uncertainty_fraction: f64,
    /// The level of that interval.
    pub confidence_fraction: f64,
}

/// A methodology's title, and the text of it that is implemented.
pub fn methodology_title(id: &str) -> Option<(&'static str, &'static str)> {
    methodology::find(id).map(|methodology| (methodology.title, methodology.edition))
}

impl Settings {
    /// Every setting that this project can give, but for the remarks under `[sources]` and `[uncertainties]`.
    pub fn declared(&self) -> Vec<DeclaredSetting> {
        let is_remark = |key: &str| key.split_once('.').is_some_and(|(top, _)| [SOURCES, UNCERTAINTIES].contains(&top));
        let declared = self.parameters().iter().filter(|it| !is_remark(it.key())).map(|parameter| DeclaredSetting {
            column: parameter.column.clone(),
            unit: unit_of(parameter.key()),
            is_list: parameter.is_list,
            is_needed: parameter.is_always_needed(),
            default: parameter.default.as_ref().map(|(value, source)| (value.clone(), (*source).to_owned())),
        });
        declared.collect()
    }

    /// The tables without which its methodology cannot begin.
    pub fn needed_tables(&self) -> &[&str] {
        self.method().map_or(&[], |methodology| methodology.needs)
    }

    /// The project's own target where it may set one, or else its methodology's.
    pub fn precision_target(&self) -> PrecisionTarget {
        let given = |key: &str| self.entry(key)?.values.first()?.as_cell().number();
        let (heading, rules) = (self.methodology().unwrap_or("biomass"), self.tree_rules());
        PrecisionTarget {
            uncertainty_fraction: given(&format!("{heading}.target_uncertainty_fraction"))
                .unwrap_or(rules.target_uncertainty_fraction),
            confidence_fraction: given("biomass.confidence_fraction").unwrap_or(rules.confidence_fraction.0),
        }
    }
}
