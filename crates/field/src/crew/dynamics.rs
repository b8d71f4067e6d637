//! Growth, mortality and recruitment between two visits, as ForestGEO's `*_ctfs` functions define them.

use serde::Serialize;
use ts_rs::TS;

/// Where a stem is measured unless its record says otherwise.
pub(super) const BREAST_HEIGHT_M: f64 = 1.3;

/// Diameters taken more than 5% apart along a stem do not tell its growth.
pub(super) fn has_moved(from_m: f64, to_m: f64) -> bool {
    (to_m - from_m).abs() > 0.05 * from_m
}

/// One stem at two visits, the earlier first.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Remeasured {
    /// Whether it was recorded alive.
    pub is_live: [bool; 2],
    /// Its diameter.
    pub dbh_cm: [Option<f64>; 2],
    /// The height at which that was taken.
    pub pom_height_m: [f64; 2],
    /// The time between the two, if that is known.
    pub years: Option<f64>,
}

/// How a stand has changed. Every stem counts once, whatever its nest. A rate that cannot be known is none.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Dynamics {
    /// Live at both visits.
    pub survivors: usize,
    /// Live at the first only.
    pub died: usize,
    /// Live at the second only.
    pub recruits: usize,
    /// How many stems have two diameters from the same point.
    pub regrown: usize,
    /// Their mean increase in diameter.
    pub growth_cm_yr: Option<f64>,
    /// ln(live at first / survivors) over the years.
    pub mortality_per_yr: Option<f64>,
    /// ln(live at second / survivors) over the years.
    pub recruitment_per_yr: Option<f64>,
}

fn mean(values: impl Iterator<Item = f64>) -> Option<f64> {
    let (sum, count) = values.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    (count > 0.0).then(|| sum / count)
}

impl Dynamics {
    /// Compares the two visits.
    pub fn of(stems: &[Remeasured]) -> Self {
        let count = |is_live| stems.iter().filter(|stem| stem.is_live == is_live).count();
        let (survivors, died, recruits) = (count([true, true]), count([true, false]), count([false, true]));
        let rate = |visit: usize, others: usize| {
            let years = mean(stems.iter().filter(|stem| stem.is_live[visit]).filter_map(|stem| stem.years))?;
            Some(((survivors + others) as f64 / survivors as f64).ln() / years).filter(|rate| rate.is_finite())
        };
        let comparable = stems.iter().filter(|stem| !has_moved(stem.pom_height_m[0], stem.pom_height_m[1]));
        let growths = comparable.filter_map(|stem| Some((stem.dbh_cm[1]? - stem.dbh_cm[0]?) / stem.years?));
        let growths: Vec<f64> = growths.filter(|growth| growth.is_finite()).collect();
        Dynamics {
            survivors,
            died,
            recruits,
            regrown: growths.len(),
            growth_cm_yr: mean(growths.into_iter()),
            mortality_per_yr: rate(0, died),
            recruitment_per_yr: rate(1, recruits),
        }
    }
}
