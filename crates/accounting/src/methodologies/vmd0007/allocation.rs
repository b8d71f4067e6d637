//! Which strata lose each year's hectares: the lowest stock first, or the highest risk first (step 3.4).

use super::historic::HistoricRate;
use super::per_person::SubsetDemands;
use super::population::Units;
use super::ranking::Ranking;
use super::risk_maps::{self, Cells};
use super::strata::{TIDAL, Zone};
use super::{Site, are_alike, readings, shared_evenly};
use crate::books::Books;
use crate::common::{Groups, some_of};
use foldhash::HashMap;
use standbook_figures::{Rows, Traced};
use standbook_records::{Faults, Row};

/// The hectares that one zone loses, by stratum and then by year.
pub(super) struct Clearing {
    pub zone: Zone,
    pub cleared_ha: Vec<Vec<Traced>>,
}

/// One year's clearing, as the running total before and after it.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub before_ha: Traced,
    pub after_ha: Traced,
}

impl Span {
    /// The share of a tier of land that it clears, when `ahead_ha` of other land goes first.
    pub(super) fn cleared_fraction(self, ahead_ha: Traced, tier_ha: Traced) -> Traced {
        let reached_ha = |total_ha: Traced| (total_ha - ahead_ha).clamp(0.0, tier_ha);
        (reached_ha(self.after_ha) - reached_ha(self.before_ha)).share_of(tier_ha).named("cleared_fraction", "step 3.4")
    }
}

/// The hectares to be cleared in some land: a span for each year.
pub(super) struct Demand(Vec<Span>);

impl Demand {
    /// `name` names the figure of the running total up to a year.
    pub(super) fn new(
        site: &Site<'_>,
        yearly_ha: impl Iterator<Item = Traced>,
        equation: &'static str,
        name: impl Fn(i32) -> String,
    ) -> Self {
        let mut after_ha = Traced::ZERO;
        let spans = site.years.clone().zip(yearly_ha).map(|(year, cleared_ha)| {
            let before_ha = after_ha;
            after_ha = (before_ha + cleared_ha).figure(name(year), equation);
            Span { before_ha, after_ha }
        });
        Demand(spans.collect())
    }

    pub(super) fn total_ha(&self) -> Traced {
        self.0.last().map_or(Traced::ZERO, |span| span.after_ha)
    }

    fn note_if_above(&self, books: &Books<'_>, forest_ha: f64) {
        if self.total_ha() > forest_ha {
            books.note(&readings::FOREST_RUNS_OUT);
        }
    }
}

/// Step 3.4.1: each zone empties its poorest stratum before it starts the next, for dry and wet land apart.
pub(super) fn lowest_stock_first(
    books: &Books<'_>,
    site: &Site<'_>,
    rate: &HistoricRate,
) -> Result<Vec<Clearing>, Faults> {
    const SPREAD: &str = "historic.spread_over_tidal_strata";
    let is_spread = books.parameters().flag(SPREAD);
    if is_spread && !rate.region.is_short_tidal {
        let problem = "only a tidal wetland whose reference region is under the minimum may skip the order of stocks";
        return Err(books.parameters().fault(SPREAD, problem, "Remove the setting").into());
    }
    let (forests, stock) = (&site.strata.forests, |stratum: usize| site.stocks.forests[stratum].total_tco2e_ha);
    let mut poorest_first: Vec<usize> = (0..forests.len()).collect();
    poorest_first.sort_by(|&a, &b| stock(a).value().total_cmp(&stock(b).value()));
    let lands = Groups::of(poorest_first, |&stratum| forests[stratum].wetland);

    let clearings = site.strata.zones().map(|(zone, zone_ha)| {
        let area_ha = |strata: &[usize]| strata.iter().map(|&stratum| forests[stratum].area_ha(zone)).sum::<Traced>();
        let (demand, mut cleared_ha) = (rate.in_zone(site, zone, zone_ha), vec![Vec::new(); forests.len()]);
        demand.note_if_above(books, zone_ha.value());
        for (&wetland, strata) in lands.iter() {
            let mut spans = demand.0.clone();
            if lands.iter().len() > 1 {
                books.note(&readings::SEPARATE_WETLANDS);
                let share = (area_ha(strata) / zone_ha).named("share_of_zone_fraction", "step 3.4.1");
                spans.iter_mut().for_each(|span| {
                    *span = Span { before_ha: span.before_ha * share, after_ha: span.after_ha * share }
                });
            }
            let mut ahead_ha = Traced::ZERO;
            for tier in strata.chunk_by(|&a, &b| (is_spread && wetland == Some(TIDAL)) || are_alike(stock(a), stock(b)))
            {
                let tier_ha = area_ha(tier);
                let fractions: Vec<Traced> =
                    spans.iter().map(|span| span.cleared_fraction(ahead_ha, tier_ha)).collect();
                for &stratum in tier {
                    cleared_ha[stratum] =
                        fractions.iter().map(|&share| forests[stratum].area_ha(zone) * share).collect();
                }
                ahead_ha = (ahead_ha + tier_ha).named("poorer_strata_ha", "step 3.4.1");
            }
        }
        Clearing { zone, cleared_ha }
    });
    Ok(clearings.collect())
}

/// Step 3.4.2 with the historic rate: all the region's forest competes, and what falls outside both zones is dropped.
pub(super) fn over_the_region(
    books: &Books<'_>,
    site: &Site<'_>,
    cells: &Cells<'_>,
    rate: &HistoricRate,
) -> Result<Vec<Clearing>, Faults> {
    let places = Places::find(site, cells, None)?;
    let zones: Vec<Zone> = site.strata.zones().map(|(zone, _)| zone).collect();
    let unmapped = places.unmapped_strata(site, cells, &Zone::BOTH)?;
    let finding = if unmapped.is_empty() { "it does".to_owned() } else { format!("risk_cells.csv lacks {unmapped}") };
    books.check("The location region holds the project area and the leakage belt", unmapped.is_empty(), finding, None);
    rate.region.check_location_region(books, cells);
    let demand = rate.in_location_region(books, site, cells.forest_ha);
    highest_risk_first(books, site, cells, &places, &zones, &[(cells.forest.clone(), &demand)])
}

/// Step 3.4.2 with the population driver: each location subset by itself. All forest outside the project is the belt.
pub(super) fn by_subset(
    books: &Books<'_>,
    site: &Site<'_>,
    cells: &Cells<'_>,
    units: &Units<'_>,
    demands: &SubsetDemands,
) -> Result<Vec<Clearing>, Faults> {
    let places = Places::find(site, cells, Some(Zone::LeakageBelt))?;
    let unmapped = places.unmapped_strata(site, cells, &[Zone::ProjectArea])?;
    if !unmapped.is_empty() {
        books.warn(format_args!("risk_cells.csv lacks {unmapped}. Land outside the census units is never cleared."));
    }
    let located =
        cells.forest.iter().map(|&cell| units.index_of(cells.table.row(cell as usize)).map(|unit| (unit, cell)));
    let by_unit = Groups::of(Faults::all(located)?, |&(unit, _)| unit);
    let subsets = demands.iter().map(|(units, demand)| {
        (units.iter().flat_map(|unit| by_unit.get(unit)).map(|&(_, cell)| cell).collect(), demand)
    });
    highest_risk_first(books, site, cells, &places, &Zone::BOTH, &subsets.collect::<Vec<_>>())
}

/// Each demand takes the highest scores left among its own cells.
fn highest_risk_first(
    books: &Books<'_>,
    site: &Site<'_>,
    cells: &Cells<'_>,
    places: &Places,
    zones: &[Zone],
    demands: &[(Vec<u32>, &Demand)],
) -> Result<Vec<Clearing>, Faults> {
    let by_map = Faults::all(cells.best_columns.iter().map(|column| -> Result<_, Faults> {
        let mut parts = Vec::new();
        for (own_cells, demand) in demands {
            let ranking = Ranking::new(cells.table, column, own_cells)?;
            demand.note_if_above(books, ranking.area_ha());
            for (year, &span) in demand.0.iter().enumerate() {
                for (place, reached) in Groups::of(ranking.reached_by(span), |&cell| places.0[cell as usize]).iter() {
                    let (Some(place), ranking) = (*place, ranking.clone()) else { continue };
                    let term = move |cell: Row<'_>| Ok(Some([ranking.cleared_ha(cell, span)?]));
                    let [cleared_ha] = Rows::new(cells.table, reached).sum(["cleared_ha"], term)?;
                    parts.push(((place, year), cleared_ha));
                }
            }
        }
        Ok(Groups::of(parts, |&(key, _)| key))
    }))?;
    let cleared_ha = |key| shared_evenly(by_map.iter().map(|parts| parts.get(&key).iter().map(|&(_, ha)| ha).sum()));
    let yearly_ha = |place| (0..site.years.clone().count()).map(|year| cleared_ha((place, year))).collect();
    let by_stratum = |zone| (0..site.strata.forests.len()).map(|stratum| yearly_ha((zone, stratum))).collect();
    Ok(zones.iter().map(|&zone| Clearing { zone, cleared_ha: by_stratum(zone) }).collect())
}

/// For each row of `risk_cells.csv`, its zone and stratum, if it is forest that gets a baseline.
struct Places(Vec<Option<(Zone, usize)>>);

impl Places {
    /// Cells follow an outline only to within their own size.
    const EDGE_FRACTION: f64 = 0.01;

    /// `other` is the zone that cells marked so count for.
    fn find(site: &Site<'_>, cells: &Cells<'_>, other: Option<Zone>) -> Result<Self, Faults> {
        let strata: HashMap<&str, usize> = site.strata.forests.iter().map(|forest| forest.name).zip(0..).collect();
        let (mut places, mut faults) = (vec![None; cells.table.len()], Faults::default());
        for cell in cells.forest.iter().map(|&cell| cells.table.row(cell as usize)) {
            let Some(zone) = Zone::BOTH.into_iter().find(|zone| zone.name() == cell.label("zone")).or(other) else {
                continue;
            };
            let stratum = cell.text("stratum").ok_or_else(|| cell.missing("stratum")).and_then(|name| {
                let problem = || format!("the cell is forest, but `{name}` is not");
                strata.get(name).ok_or_else(|| cell.fault("stratum", problem(), "Name a forest stratum"))
            });
            places[cell.index()] = faults.keep(stratum).map(|&stratum| (zone, stratum));
        }
        faults.or(Places(places))
    }

    /// Names the strata whose cells fall short of their area, and refuses cells that exceed it: they would clear
    /// forest that is not there.
    fn unmapped_strata(&self, site: &Site<'_>, cells: &Cells<'_>, zones: &[Zone]) -> Result<String, Faults> {
        let by_place = Groups::of(cells.forest.iter().copied(), |&cell| self.0[cell as usize]);
        let (mut unmapped, mut faults) = (Vec::new(), Faults::default());
        for &zone in zones {
            for (stratum, forest) in site.strata.forests.iter().enumerate() {
                let mapped_ha = risk_maps::area_ha(&Rows::new(cells.table, by_place.get(&Some((zone, stratum)))))?;
                let (area_ha, column) = (forest.area_ha(zone), zone.pick("area_ha", "leakage_belt_area_ha"));
                if mapped_ha > area_ha.value() * (1.0 + Self::EDGE_FRACTION) {
                    let problem = format!("risk_cells.csv has {mapped_ha} ha of `{}` in {}", forest.name, zone.name());
                    faults.push(forest.row.fault(column, problem, "Make the two tables agree"));
                } else if mapped_ha < area_ha.value() * (1.0 - Self::EDGE_FRACTION) {
                    unmapped.push(format!("{} ha of {} in {}", area_ha - mapped_ha, forest.name, zone.name()));
                }
            }
        }
        faults.or(some_of(unmapped))
    }
}
