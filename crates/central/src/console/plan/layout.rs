//! Where new plots go, and which crew gets each.

use super::strata_outlines;
use crate::assignments::MOST_AT_ONCE;
use crate::console::Console;
use crate::console::access::Access;
use crate::console::problem::Problem;
use axum::Json;
use axum::extract::State;
use axum::extract::rejection::JsonRejection;
use serde::{Deserialize, Serialize};
use standbook_accounting::Project;
use standbook_records::changes::ImportMode;
use standbook_records::{Cell, Fault, Faults, Row, Table};
use standbook_spatial::{distance_m, grid_positions, random_positions};
use std::collections::{BTreeMap, HashSet};
use ts_rs::TS;

/// Positions nearer than this are one, so that laying out twice with one seed adds no plot on top of another.
const SAME_PLACE_M: f64 = 1.0;
const MOST_APART_M: f64 = 10_000.0;
const TRIES_PER_PLOT: usize = 20;
/// A degree of latitude is never shorter.
const LEAST_M_PER_DEGREE: f64 = 110_000.0;

/// How positions are chosen.
#[derive(Deserialize, TS)]
#[serde(tag = "pattern", rename_all = "snake_case")]
enum Pattern {
    /// At least `apart_m` from each other, and from the campaign's other plots.
    Random {
        seed: u32,
        counts: BTreeMap<String, usize>,
        apart_m: f64,
    },
    Grid {
        seed: u32,
        counts: BTreeMap<String, usize>,
    },
    /// The plots of an earlier campaign, under their names and where they were found.
    Again {
        of_campaign: String,
    },
}

/// New plots to assign.
#[derive(Deserialize, TS)]
pub(in crate::console) struct Layout {
    campaign: String,
    #[serde(flatten)]
    pattern: Pattern,
    /// They share the plots, each getting a strip of the area. With none, the plots are for any crew.
    crews: Vec<String>,
    /// Whether to store the plots, or only show them.
    store: bool,
}

/// A plot of a layout.
#[derive(Serialize, TS)]
pub(in crate::console) struct LaidOut {
    name: String,
    stratum: String,
    latitude: Option<f64>,
    longitude: Option<f64>,
    crew: Option<String>,
}

fn position(row: Row<'_>) -> Option<(f64, f64)> {
    row.number("latitude").zip(row.number("longitude"))
}

/// The name and row of each assigned plot, and then of each visit.
fn known_plots(project: &Project) -> impl Iterator<Item = (&str, Row<'_>)> {
    let assigned = project.tables.rows("assignments").filter(|row| row.label("measure") == "plot");
    assigned.map(|row| (row.label("name"), row)).chain(project.tables.rows("plots").map(|row| (row.label("plot"), row)))
}

impl Layout {
    fn campaign(&self) -> &str {
        self.campaign.trim()
    }

    fn revisits(&self, project: &Project, earlier: &str) -> Vec<LaidOut> {
        let of_campaign = known_plots(project).filter(|(_, row)| row.label("campaign") == self.campaign());
        let taken: HashSet<&str> = of_campaign.map(|(name, _)| name).collect();
        let visits = project.tables.rows("plots").filter(|row| row.label("campaign") == earlier);
        let due = visits.filter(|row| row.label("progress") != "not_reached" && !taken.contains(row.label("plot")));
        let revisit = |row: Row<'_>| LaidOut {
            name: row.label("plot").to_owned(),
            stratum: row.label("stratum").to_owned(),
            latitude: row.number("latitude"),
            longitude: row.number("longitude"),
            crew: None,
        };
        due.map(revisit).collect()
    }

    /// `apart_m` is none for a grid.
    fn new_plots(
        &self,
        project: &Project,
        seed: u32,
        counts: &BTreeMap<String, usize>,
        apart_m: Option<f64>,
    ) -> Result<Vec<LaidOut>, Fault> {
        if counts.values().fold(0_usize, |sum, &count| sum.saturating_add(count)) > MOST_AT_ONCE {
            return Err(Fault::new(format!("the plan has more than {MOST_AT_ONCE} plots"), "Lay them out in parts"));
        } else if apart_m.is_some_and(|apart_m| !(0.0..=MOST_APART_M).contains(&apart_m)) {
            return Err(Fault::new("plots cannot be kept so far apart", format!("Give 0 to {MOST_APART_M} m")));
        }
        let taken: HashSet<&str> = known_plots(project).map(|(name, _)| name).collect();
        let mut names = (1..).map(|number| format!("P{number:03}")).filter(|name| !taken.contains(name.as_str()));
        let of_campaign = known_plots(project).filter(|(_, row)| row.label("campaign") == self.campaign());
        let mut used: Vec<(f64, f64)> = of_campaign.filter_map(|(_, row)| position(row)).collect();
        let (outlines, least_m) = (strata_outlines(project), apart_m.unwrap_or_default().max(SAME_PLACE_M));
        let mut plots = Vec::new();
        for (stratum, &count) in counts.iter().filter(|(_, count)| **count > 0) {
            let ground = outlines.as_ref().and_then(|it| it.polygons(stratum).ok()).filter(|it| !it.is_empty());
            let ground = ground.ok_or_else(|| {
                Fault::new(format!("stratum `{stratum}` has no outline"), "Upload the strata's outlines under Set up")
            })?;
            // A stratum's positions do not depend on which other strata are laid out with it.
            let hash = blake3::hash(format!("{seed} {stratum}").as_bytes());
            let seed = u64::from_le_bytes(std::array::from_fn(|index| hash.as_bytes()[index]));
            let (before, tries) = (used.len(), (count + 10) * TRIES_PER_PLOT + used.len());
            let is_free = |at: &(f64, f64)| {
                let is_near = |other: &(f64, f64)| {
                    (at.0 - other.0).abs() * LEAST_M_PER_DEGREE < least_m && distance_m(*at, *other) < least_m
                };
                let is_free = !used.iter().any(is_near);
                used.extend(is_free.then_some(*at));
                is_free
            };
            match apart_m {
                Some(_) => random_positions(&ground, seed).take(tries).filter(is_free).take(count).for_each(drop),
                None => grid_positions(&ground, count, seed).into_iter().filter(is_free).for_each(drop),
            }
            if used.len() - before < count {
                let problem = format!("stratum `{stratum}` has free places for only {} plots", used.len() - before);
                return Err(Fault::new(problem, "Ask for fewer, let them lie closer, or take another seed"));
            }
            plots.extend(used[before..].iter().zip(names.by_ref()).map(|(&(latitude, longitude), name)| LaidOut {
                name,
                stratum: stratum.clone(),
                latitude: Some(latitude),
                longitude: Some(longitude),
                crew: None,
            }));
        }
        Ok(plots)
    }

    /// Gives each crew as many plots, in strips across the area's longer side, so that none has to cross it all.
    fn share_out(&self, plots: &mut [LaidOut]) {
        let extent = |of: fn(&LaidOut) -> Option<f64>| {
            let degrees = || plots.iter().filter_map(of);
            degrees().fold(f64::MIN, f64::max) - degrees().fold(f64::MAX, f64::min)
        };
        let is_wide = extent(|plot| plot.longitude) > extent(|plot| plot.latitude);
        let along = |plot: &LaidOut| if is_wide { plot.longitude } else { plot.latitude }.unwrap_or_default();
        let (count, mut in_order) = (plots.len(), Vec::from_iter(plots));
        in_order.sort_by(|a, b| along(a).total_cmp(&along(b)));
        for (place, plot) in in_order.into_iter().enumerate() {
            plot.crew = self.crews.get(place * self.crews.len() / count).cloned();
        }
    }

    fn plots(&self, project: &Project) -> Result<Vec<LaidOut>, Fault> {
        if self.campaign().is_empty() {
            return Err(Fault::new("the campaign has no name", "Give it one, such as the year"));
        }
        let mut plots = match &self.pattern {
            Pattern::Random { seed, counts, apart_m } => self.new_plots(project, *seed, counts, Some(*apart_m))?,
            Pattern::Grid { seed, counts } => self.new_plots(project, *seed, counts, None)?,
            Pattern::Again { of_campaign } => self.revisits(project, of_campaign),
        };
        self.share_out(&mut plots);
        Ok(plots)
    }

    fn assignments(&self, project: &Project, plots: &[LaidOut]) -> Result<Table, Faults> {
        let kind = project.settings.schema().kind("assignments").expect("a standard kind").clone();
        let mut table = Table::new(kind, ["measure", "name", "campaign", "stratum", "crew", "latitude", "longitude"]);
        for (row_number, plot) in (2..).zip(plots) {
            let texts = ["plot", &plot.name, self.campaign(), &plot.stratum].map(Cell::Text);
            let [latitude, longitude] = [plot.latitude, plot.longitude].map(|it| it.map_or(Cell::Empty, Cell::Number));
            let crew = plot.crew.as_deref().map_or(Cell::Empty, Cell::Text);
            table.push(row_number, &[&texts[..], &[crew, latitude, longitude]].concat())?;
        }
        Ok(table)
    }

    /// All that a verifier needs to lay the plots out again.
    fn in_words(&self) -> String {
        let pattern = match &self.pattern {
            Pattern::Random { seed, counts, apart_m } => format!("random, seed {seed}, {apart_m} m apart, {counts:?}"),
            Pattern::Grid { seed, counts } => format!("grid, seed {seed}, {counts:?}"),
            Pattern::Again { of_campaign } => format!("the plots of {of_campaign}"),
        };
        format!("{}: {pattern}", self.campaign())
    }
}

pub(super) async fn lay_out(
    State(console): State<Console>,
    access: Access,
    layout: Result<Json<Layout>, JsonRejection>,
) -> Result<Json<Vec<LaidOut>>, Problem> {
    let Json(layout) = layout?;
    if layout.store {
        access.note(layout.in_words())
    } else {
        access.changed_nothing()
    }
    let accounted = if layout.store {
        console.accounted(access.project, None).await
    } else {
        console.at_hand(access.project, None).await
    }?;
    let laid_out = console.run(move |central| {
        if !layout.store {
            return Ok(layout.plots(&accounted.merged.project)?);
        }
        let mut plots = Vec::new();
        central.edit_setup(access.project, ImportMode::Merge, &access.name, |current| {
            let (mut known, mut update) = (current.clone(), Project::new(current.settings.clone()));
            accounted.merged.project.tables.get("plots").into_iter().for_each(|it| known.tables.insert(it.clone()));
            plots = layout.plots(&known)?;
            if !plots.is_empty() {
                update.tables.insert(layout.assignments(current, &plots)?);
            }
            Ok(update)
        })?;
        Ok(plots)
    });
    Ok(Json(laid_out.await?))
}
