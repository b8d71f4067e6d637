//! How large a sample each methodology demands.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

/// What decides a sample's size and its households.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(tag = "rule", rename_all = "snake_case")]
#[ts(rename = "SampleRule")]
#[non_exhaustive]
pub enum Rule {
    /// A tenth of the households that use project land, and at least 30 (AR-AM0004, household level).
    Tenth,
    /// A tenth of the communities, and of the households in each, and at least 10 of both (AR-AM0004, community level).
    Communities,
    /// Krejcie and Morgan's size, shared among quotas in proportion (VM0006, Appendix 1).
    KrejcieMorgan,
    /// A size of the coordinator's, shared among quotas in proportion.
    Quotas {
        /// The interviews wanted in all.
        size: usize,
    },
    /// Every household that was interviewed in an earlier campaign. None is ever replaced.
    FollowUp {
        /// That campaign.
        of: String,
    },
    /// A share of those, each for another team than the one that went.
    Reinterviews {
        /// The campaign to check.
        of: String,
        /// The share, rounded up.
        percent: usize,
    },
}

impl Rule {
    /// The rule of a project's methodology. VMD0007 asks only for a valid sample in proportion to the population.
    pub fn of_project(settings: &str) -> Rule {
        let settings: toml::Table = settings.parse().unwrap_or_default();
        let level = || settings.get("ar-am0004")?.get("cropland_survey_level")?.as_str();
        match settings.get("methodology").and_then(toml::Value::as_str) {
            Some("ar-am0004") if level() == Some("community") => Rule::Communities,
            Some("ar-am0004") => Rule::Tenth,
            _ => Rule::KrejcieMorgan,
        }
    }

    /// For the note of each assignment, which a verifier reads.
    pub(super) fn in_words(&self) -> String {
        match self {
            Rule::Tenth => "10% or 30".to_owned(),
            Rule::Communities => "10% or 10 of communities and of their households".to_owned(),
            Rule::KrejcieMorgan => "Krejcie and Morgan".to_owned(),
            Rule::Quotas { size } => format!("{size} by quotas"),
            Rule::FollowUp { of } => format!("follow-up of {of}"),
            Rule::Reinterviews { of, percent } => format!("{percent}% of {of} again"),
        }
    }
}

/// "10% or a minimum of so many", and never more than there are.
pub(super) fn tenth(population: usize, least: usize) -> usize {
    population.div_ceil(10).max(least).min(population)
}

/// Krejcie and Morgan (1970): χ² N p(1 − p) / (d² (N − 1) + χ² p(1 − p)), with χ² 3.841, p 0.5 and d 0.05, rounded up.
/// Both terms are taken 100,000 times, which makes them whole.
pub(super) fn krejcie_morgan(population: usize) -> usize {
    let population = population as u64;
    (96_025 * population).div_ceil(250 * population.saturating_sub(1) + 96_025) as usize
}
