//! VM0006's `baseline_allocation.csv`: each year's shares of the loss by zone and transition (section 8.1.5.4).
//!
//! The accounting sets the hectares, from the trend and from scarcity, but runs only once it has shares. So it first
//! gets even ones; its hectares are then placed, and it is asked again with the shares that this gives.

use super::{figures, nothing_lost};
use crate::job::description::{Zone, setting_fault};
use crate::job::{CLOUD, Land, Replaces, Sheet, Study, ha, row};
use crate::tasks::risk::{Risk, ranked};
use crate::tasks::zone_name;
use standbook_records::{Fault, Faults};
use std::collections::BTreeMap;
use std::ops::RangeInclusive;

const REGIONS: [(Zone, &str); 2] = [(Zone::ProjectArea, "project_area"), (Zone::LeakageBelt, "leakage_belt")];
const LOSSES: [&str; 2] = ["deforestation", "degradation"];
/// This share of each class is left standing, so that rounding cannot take more of it than there is.
const RESERVE_FRACTION: f64 = 0.002;

/// The hectares of each loss, by region and then by year.
type Demand = [Vec<[f64; 2]>; 2];
/// The hectares that each zone's classes lose, by year, region and kind of loss.
type Losses = BTreeMap<(i32, usize, usize), BTreeMap<(Zone, u8), f64>>;

struct Allocator<'a> {
    land: &'a Land,
    start: &'a [u8],
    years: &'a RangeInclusive<i32>,
    /// By region, its forest in the order of each loss.
    orders: [[Vec<u32>; 2]; 2],
    /// By region, the forest of each zone and class.
    forest_ha: [BTreeMap<(Zone, u8), f64>; 2],
    /// What each class became in the reference region.
    past_ha: BTreeMap<(u8, u8), f64>,
}

pub(super) fn allocate(
    study: &mut Study<'_>,
    land: &Land,
    risk: &Risk,
    years: &RangeInclusive<i32>,
) -> Result<Vec<u16>, Faults> {
    REGIONS.iter().try_for_each(|(zone, _)| land.require(*zone))?;
    if study.job.baseline.yearly_ha.is_some() {
        return Err(setting_fault("baseline.yearly_ha", "under VM0006 the accounting sets them", "Remove it").into());
    }
    let last = land.start()?;
    let start = &land.maps[last];
    let is_forest_of = |zone: Zone, cell: usize| land.zones[cell].has(zone) && land.is_forest(start[cell]);
    let mut past_ha = BTreeMap::new();
    for maps in land.maps[..=last].windows(2) {
        let is_seen =
            |cell: usize| land.zones[cell].has(Zone::ReferenceRegion) && maps[0][cell].max(maps[1][cell]) < CLOUD;
        for (transition, area_ha) in land.tally(|cell| is_seen(cell).then(|| (maps[0][cell], maps[1][cell]))) {
            *past_ha.entry(transition).or_default() += area_ha;
        }
    }
    let order = |zone, scores: Option<&Vec<f32>>| {
        scores.map(|it| ranked(it, |cell| is_forest_of(zone, cell))).unwrap_or_default()
    };
    let allocator = Allocator {
        land,
        start,
        years,
        orders: REGIONS
            .map(|(zone, _)| [order(zone, Some(&risk.deforestation)), order(zone, risk.degradation.as_ref())]),
        forest_ha: REGIONS.map(|(zone, _)| {
            land.tally(|cell| Some((land.zones[cell].own()?, start[cell])).filter(|_| is_forest_of(zone, cell)))
        }),
        past_ha,
    };

    let (mut losses, mut lost_in, mut demand) = (allocator.evenly(), Vec::new(), Demand::default());
    for _ in 0..2 {
        study.out.table(allocator.shares(study, &losses), Replaces::All);
        let asked = figures(study).and_then(|figures| allocator.demand_in(&figures));
        study.out.delivery.tables.pop();
        demand = asked.or_else(|why| {
            study.out.warn(format!(
                "The loss is placed at the reference region's mean rate, as the accounting does not run yet. Run the \
                 job again once it does. {why}"
            ));
            allocator.mean_demand()
        })?;
        (losses, lost_in) = allocator.place(&demand);
    }
    let mut rows = Vec::new();
    for (&(year, region, loss), taken_ha) in &losses {
        let (wanted_ha, placed_ha) =
            (demand[region][(year - years.start()) as usize][loss], taken_ha.values().sum::<f64>());
        if placed_ha < wanted_ha * 0.999 {
            study.out.warn(format!(
                "The {} has too little forest left for the baseline's {}.",
                REGIONS[region].1, LOSSES[loss]
            ));
        }
        rows.push(row![year, REGIONS[region].1, LOSSES[loss], ha(wanted_ha), ha(placed_ha)]);
    }
    study.out.report(Sheet::new("baseline", "year region loss wanted_ha placed_ha", rows));
    study.out.table(allocator.shares(study, &losses), Replaces::All);
    Ok(lost_in)
}

impl Allocator<'_> {
    fn poorer(&self, class: u8) -> Option<u8> {
        self.land.classes[usize::from(class)].degrades_to
    }

    fn evenly(&self) -> Losses {
        let keys = self.years.clone().flat_map(|year| [(year, 0, 0), (year, 0, 1), (year, 1, 0), (year, 1, 1)]);
        let exposed = |(_, region, loss): (i32, usize, usize)| {
            let mut forest_ha = self.forest_ha[region].clone();
            forest_ha.retain(|&(_, class), _| loss == 0 || self.poorer(class).is_some());
            forest_ha
        };
        keys.map(|key| (key, exposed(key))).collect()
    }

    fn demand_in(&self, figures: &BTreeMap<String, f64>) -> Result<Demand, String> {
        let [project, belt] = REGIONS.map(|(_, region)| {
            let of_year = |year: i32| {
                let [cleared, degraded] =
                    LOSSES.map(|loss| figures.get(&format!("{region}/{year}/baseline_{loss}_ha")));
                let lacking = || format!("It has no baseline for {year}; set forecast_last_year.");
                Ok([*cleared.ok_or_else(lacking)?, degraded.copied().unwrap_or(0.0)])
            };
            self.years.clone().map(of_year).collect::<Result<Vec<_>, String>>()
        });
        Ok([project?, belt?])
    }

    /// Equations 37, 38, 95 and 96 with no trend and no scarcity.
    fn mean_demand(&self) -> Result<Demand, Fault> {
        let land = self.land;
        let oldest_ha =
            land.area_ha(|cell| land.zones[cell].has(Zone::ReferenceRegion) && land.is_forest(land.maps[0][cell]));
        let span_years = f64::from(land.years[land.start()?] - land.years[0]);
        let is_lost = |loss: usize, (from, to): (u8, u8)| match loss {
            0 => land.is_forest(from) && land.is_open(to),
            _ => std::iter::successors(self.poorer(from), |&class| self.poorer(class)).any(|class| class == to),
        };
        let lost_ha = |loss| self.past_ha.iter().filter(|(it, _)| is_lost(loss, **it)).map(|(_, it)| it).sum::<f64>();
        Ok(REGIONS.map(|(zone, _)| {
            let zone_ha = land.area_ha(|cell| land.zones[cell].has(zone) && self.start[cell] < CLOUD);
            vec![[0, 1].map(|loss| lost_ha(loss) / span_years / oldest_ha * zone_ha); self.years.clone().count()]
        }))
    }

    /// Each year clears the forest most at risk, and then takes what is most at risk of the rest one stratum down.
    fn place(&self, demand: &Demand) -> (Losses, Vec<u16>) {
        let (mut losses, mut lost_in, mut classes) = (Losses::new(), nothing_lost(self.start), self.start.to_vec());
        for (region, demand) in demand.iter().enumerate() {
            let mut left_ha = self.forest_ha[region].clone();
            left_ha.values_mut().for_each(|left_ha| *left_ha *= 1.0 - RESERVE_FRACTION);
            // For each loss, how many cells it has begun, and what is left of the last.
            let mut margins = [(0_usize, 0.0_f64); 2];
            for (year, wanted_ha) in self.years.clone().zip(demand) {
                for (loss, order) in self.orders[region].iter().enumerate().filter(|(_, order)| !order.is_empty()) {
                    let (mut wanted_ha, (begun, rest_ha)) = (wanted_ha[loss], &mut margins[loss]);
                    let taken = losses.entry((year, region, loss)).or_default();
                    // Degradation comes round again, but to no cell twice in a year.
                    let end = if loss == 0 { order.len() } else { *begun + order.len() };
                    while wanted_ha > 0.0 && (*rest_ha > 0.0 || *begun < end) {
                        let is_new = *rest_ha == 0.0;
                        *begun += usize::from(is_new);
                        let cell = order[(*begun - 1) % order.len()] as usize;
                        let Some(zone) = self.land.zones[cell].own() else { continue };
                        if loss == 1 && (lost_in[cell] != 0 || self.poorer(classes[cell]).is_none()) {
                            *rest_ha = 0.0;
                            continue;
                        }
                        if is_new {
                            *rest_ha = self.land.area_of(cell);
                            lost_in[cell] = if loss == 0 { year as u16 } else { 0 };
                        }
                        let left_ha = left_ha.entry((zone, classes[cell])).or_default();
                        let taken_ha = wanted_ha.min(*rest_ha).min(*left_ha);
                        *taken.entry((zone, classes[cell])).or_default() += taken_ha;
                        (wanted_ha, *left_ha) = (wanted_ha - taken_ha, *left_ha - taken_ha);
                        *rest_ha = if *left_ha == 0.0 { 0.0 } else { *rest_ha - taken_ha };
                        if loss == 1 && *rest_ha == 0.0 {
                            classes[cell] = self.poorer(classes[cell]).unwrap_or(classes[cell]);
                        }
                    }
                }
                for (&(zone, class), degraded_ha) in losses.get(&(year, region, 1)).into_iter().flatten() {
                    *left_ha.entry((zone, self.poorer(class).unwrap_or(class))).or_default() +=
                        degraded_ha * (1.0 - RESERVE_FRACTION);
                }
            }
        }
        (losses, lost_in)
    }

    /// The land uses that follow a class, in the shares that they took of it, or else of all forest.
    fn later_uses(&self, class: u8) -> Vec<(u8, f64)> {
        let uses = |is_source: &dyn Fn(u8) -> bool| {
            let mut uses: BTreeMap<u8, f64> = BTreeMap::new();
            let cleared = self.past_ha.iter().filter(|((from, to), _)| is_source(*from) && self.land.is_open(*to));
            cleared.for_each(|(&(_, to), area_ha)| *uses.entry(to).or_default() += area_ha);
            uses
        };
        let uses = Some(uses(&|from| from == class))
            .filter(|it| !it.is_empty())
            .unwrap_or_else(|| uses(&|it| self.land.is_forest(it)));
        uses.iter().map(|(&to, area_ha)| (to, area_ha / uses.values().sum::<f64>())).collect()
    }

    fn shares(&self, study: &Study<'_>, losses: &Losses) -> Sheet {
        let mut rows = Vec::new();
        for (&(year, _, loss), taken_ha) in losses {
            let all_ha: f64 = taken_ha.values().sum();
            for (&(zone, class), area_ha) in taken_ha {
                let uses = if loss == 0 {
                    self.later_uses(class)
                } else {
                    self.poorer(class).map(|it| (it, 1.0)).into_iter().collect()
                };
                let shares = uses.into_iter().map(|(to, share)| (to, (share * area_ha / all_ha * 1e9).round() / 1e9));
                rows.extend(shares.filter(|&(_, share)| share > 0.0).map(|(to, share)| {
                    row![year, zone_name(study, zone), self.land.name(class), self.land.name(to), share]
                }));
            }
        }
        Sheet::new("baseline_allocation", "year zone from_stratum to_stratum share_fraction", rows)
    }
}
