//! What a crew's assignments need from the rest of the project, and no more.

use serde::{Deserialize, Serialize};
use standbook_records::changes::Values;
use std::collections::BTreeMap;
use ts_rs::TS;

/// What central tells one crew of others' work. It holds nothing personal.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Briefing {
    /// The crew's assignments that have a record or an earlier one.
    pub assignments: Vec<Briefed>,
    /// The complete visits to each stratum, campaign by campaign.
    pub strata: Vec<StratumShape>,
    /// How far all crews have got.
    pub progress: Vec<Counted>,
}

/// What is known of one assignment.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Briefed {
    /// Its `measure`, `name` and `campaign`.
    pub key: [String; 3],
    /// `begun`, `failed` or `done`, once central has a record of it from any crew.
    pub stage: Option<String>,
    /// What was recorded there last. It is left out once the assignment is done.
    pub earlier: Option<Earlier>,
}

/// A visit to a plot, or an interview, of an earlier campaign.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Earlier {
    /// Whether it is to be checked blind. It then only says where the plot is and how it is laid out.
    pub is_blind: bool,
    /// Its values.
    pub record: Values,
    /// All that belongs to it, by kind, without the key columns that they take from it.
    pub descendants: BTreeMap<String, Vec<Values>>,
}

/// The mean of a stratum's complete visits in one campaign.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
#[non_exhaustive]
pub struct StratumShape {
    /// The stratum.
    pub stratum: String,
    /// The campaign.
    pub campaign: String,
    /// The date of its last visit, or empty.
    pub date: String,
    /// How many visits there are.
    pub plots: u32,
    /// Live trees' dry mass above ground.
    pub agb_t_ha: f64,
    /// Live stems in classes of 10 cm from 0, the last of which has no upper end.
    pub stems_per_ha: Vec<f64>,
    /// The thickest live stem.
    pub largest_dbh_cm: f64,
}

/// The assignments of all crews that share these labels. A label that they lack is empty.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(default)]
#[non_exhaustive]
pub struct Counted {
    /// What is measured.
    pub measure: String,
    /// The campaign.
    pub campaign: String,
    /// The stratum.
    pub stratum: String,
    /// The community.
    pub community: String,
    /// The quota of a household sample.
    pub quota: String,
    /// How many there are, less the reserves.
    pub assigned: u32,
    /// How many are done, reserves included.
    pub done: u32,
}

impl Briefing {
    /// What was recorded last where an assignment sends the crew.
    pub fn earlier_of(&self, measure: &str, name: &str, campaign: &str) -> Option<&Earlier> {
        self.find([measure, name, campaign])?.earlier.as_ref()
    }

    /// `begun`, `failed` or `done`, if central has a record of an assignment from any crew.
    pub fn stage_of(&self, measure: &str, name: &str, campaign: &str) -> Option<&str> {
        self.find([measure, name, campaign])?.stage.as_deref()
    }

    /// A stratum in a campaign, or failing that in its latest that had half as many plots as any: a few are
    /// often chosen for a reason, such as a fire.
    pub fn stratum(&self, stratum: &str, campaign: &str) -> Option<&StratumShape> {
        let shapes = self.strata.iter().filter(|shape| shape.stratum == stratum);
        let most_plots = shapes.clone().map(|shape| shape.plots).max()?;
        shapes.max_by_key(|shape| {
            (shape.campaign == campaign, shape.plots >= most_plots.div_ceil(2), &shape.date, &shape.campaign)
        })
    }

    fn find(&self, key: [&str; 3]) -> Option<&Briefed> {
        self.assignments.iter().find(|briefed| briefed.key == key)
    }
}
