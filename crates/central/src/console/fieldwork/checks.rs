//! Blind re-measurement: drawing the plots, and each crew's error against the 5% limit.

use super::stands::{Stand, Stands, Stem};
use super::text_in;
use crate::console::Console;
use crate::console::access::Access;
use crate::console::history::crews;
use crate::console::problem::Problem;
use crate::console::projects::ProjectPath;
use crate::console::results::{Accounted, Since};
use crate::console::review::Assigned;
use axum::Json;
use axum::extract::rejection::{JsonRejection, QueryRejection};
use axum::extract::{Query, State};
use serde::{Deserialize, Serialize};
use standbook_records::changes::{Action, Change, Field, RecordId};
use standbook_records::{Fault, Row};
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use ts_rs::TS;

/// 5%, and a hair more, so that 21 cm against 20 cm is tolerated in binary too.
const LIMIT_FRACTION: f64 = 0.05 + 1e-12;
const PERCENT_DRAWN: std::ops::RangeInclusive<usize> = 10..=20;
const MOST_PAIRS_LISTED: usize = 200;

/// A visit, and the check of it.
#[derive(Clone, Serialize, TS)]
struct CheckedPlot {
    plot: String,
    campaign: String,
    /// The first visit, and then the check.
    records: [RecordId; 2],
    crews: [Option<String>; 2],
    agb_t_ha: [Option<f64>; 2],
    stems: [usize; 2],
    /// The first biomass less the check's, over the check's.
    error_fraction: Option<f64>,
    /// How many stems differ by over 5% in diameter or height.
    stems_off: usize,
    /// Whether the biomass, the number of stems or any stem differs by over 5%.
    over_limit: bool,
}

/// The checks of one crew's plots.
#[derive(Clone, Serialize, TS)]
struct CrewError {
    crew: Option<String>,
    plots: usize,
    over_limit: usize,
    /// The mean size of the errors of biomass, and their mean with their signs.
    error_fraction: Option<f64>,
    bias_fraction: Option<f64>,
}

#[derive(Clone, Default, Serialize, TS)]
struct CheckedCampaign {
    campaign: String,
    plots: usize,
    checked: usize,
    /// Drawn, and not yet measured again.
    waiting: usize,
}

#[derive(Clone, Serialize, TS)]
pub(in crate::console) struct Checks {
    revision: u64,
    campaigns: Vec<CheckedCampaign>,
    crews: Vec<CrewError>,
    /// The first 200, those over the limit first.
    plots: Vec<CheckedPlot>,
    /// For each campaign, the rows of the plots that can still be drawn, with their crews.
    #[serde(skip)]
    undrawn: HashMap<String, Vec<(usize, Option<String>)>>,
}

fn compare(stands: &Stands<'_>, first: &Stand<'_>, check: &Stand<'_>) -> CheckedPlot {
    let differ = |first: Option<f64>, check: Option<f64>| {
        first.zip(check).is_some_and(|(a, b)| (a - b).abs() > LIMIT_FRACTION * b)
    };
    let twice = stands.twice(first, check);
    let stems_off =
        twice.iter().filter(|(a, b)| differ(a.dbh_cm(), b.dbh_cm()) || differ(a.height_m(), b.height_m())).count();
    // A revisit gives a fate to stems that are gone, of which a blind check knows nothing.
    let stands_there = |stem: &Stem<'_>| !["missing", "cut", "fallen"].contains(&stem.status());
    let stems = [first, check].map(|visit| stands.stems(visit).filter(stands_there).count());
    let error = first.agb_t_ha.zip(check.agb_t_ha).map(|(a, b)| if a == b { 0.0 } else { (a - b) / b });
    CheckedPlot {
        plot: first.row.label("plot").to_owned(),
        campaign: first.row.label("campaign").to_owned(),
        records: [first.id, check.id],
        crews: [first, check].map(|visit| stands.crew_of(visit.id, visit.row).map(str::to_owned)),
        agb_t_ha: [first.agb_t_ha, check.agb_t_ha],
        stems,
        error_fraction: error.filter(|error| error.is_finite()),
        stems_off,
        over_limit: stems_off > 0
            || differ(first.agb_t_ha, check.agb_t_ha)
            || differ(Some(stems[0] as f64), Some(stems[1] as f64)),
    }
}

fn by_crew(plots: &[CheckedPlot]) -> Vec<CrewError> {
    let mut crews: BTreeMap<_, Vec<_>> = BTreeMap::new();
    plots.iter().for_each(|plot| crews.entry(&plot.crews[0]).or_default().push(plot));
    let errors = crews.into_iter().map(|(crew, plots)| {
        let errors: Vec<f64> = plots.iter().filter_map(|plot| plot.error_fraction).collect();
        let mean = |sum: f64| (!errors.is_empty()).then(|| sum / errors.len() as f64);
        CrewError {
            crew: crew.clone(),
            plots: plots.len(),
            over_limit: plots.iter().filter(|plot| plot.over_limit).count(),
            error_fraction: mean(errors.iter().map(|error| error.abs()).sum()),
            bias_fraction: mean(errors.iter().sum()),
        }
    });
    errors.collect()
}

impl Checks {
    pub(in crate::console) fn of(stands: &Stands<'_>) -> Self {
        let mut checks: HashMap<_, Vec<_>> = HashMap::new();
        for visit in stands.visits.iter().filter(|it| it.row.text("progress").is_none_or(|it| it == "complete")) {
            let Some(campaign) = visit.row.text("checks_campaign") else { continue };
            checks.entry((visit.row.label("plot"), campaign)).or_default().push(visit);
        }
        let assignments = stands.merged.project.tables.rows("assignments");
        let assigned: HashSet<_> = (assignments.filter(|row| row.label("measure") == "plot"))
            .filter_map(|row| Some((row.label("name"), text_in(row, "checks_campaign")?)))
            .collect();
        let (mut campaigns, mut plots) = (BTreeMap::<_, CheckedCampaign>::new(), Vec::new());
        let mut undrawn: HashMap<_, Vec<_>> = HashMap::new();
        for visit in stands.visits.iter().filter(|visit| visit.counts) {
            let key @ (_, name) = (visit.row.label("plot"), visit.row.label("campaign"));
            let campaign = campaigns
                .entry(name)
                .or_insert_with(|| CheckedCampaign { campaign: name.to_owned(), ..Default::default() });
            campaign.plots += 1;
            match checks.get(&key) {
                Some(checks) => {
                    campaign.checked += 1;
                    plots.extend(checks.iter().map(|check| compare(stands, visit, check)));
                }
                None if assigned.contains(&key) => campaign.waiting += 1,
                None => {
                    let crew = stands.crew_of(visit.id, visit.row).map(str::to_owned);
                    undrawn.entry(name.to_owned()).or_default().push((visit.row.index(), crew));
                }
            }
        }
        plots.sort_by_key(|plot| !plot.over_limit);
        let (revision, campaigns) = (stands.merged.revision, campaigns.into_values().collect());
        Checks { revision, campaigns, crews: by_crew(&plots), plots, undrawn }
    }

    /// The first visits that a check disagrees with, and their errors.
    pub(super) fn over_the_limit(&self) -> impl Iterator<Item = (RecordId, Option<f64>)> {
        self.plots.iter().filter(|plot| plot.over_limit).map(|plot| (plot.records[0], plot.error_fraction))
    }
}

pub(in crate::console) async fn show(
    State(console): State<Console>,
    project: ProjectPath,
    query: Result<Query<Since>, QueryRejection>,
) -> Result<Json<Checks>, Problem> {
    let accounted = console.at_hand(project?.0, query?.revision).await?;
    let Checks { revision, campaigns, crews, plots, .. } = &accounted.worklist.checks;
    let plots = plots.iter().take(MOST_PAIRS_LISTED).cloned().collect();
    Ok(Json(Checks {
        revision: *revision,
        campaigns: campaigns.clone(),
        crews: crews.clone(),
        plots,
        undrawn: HashMap::new(),
    }))
}

/// The share of a campaign's plots that is to be checked, those checked or drawn before included.
#[derive(Deserialize, TS)]
pub(in crate::console) struct CheckDraw {
    campaign: String,
    percent: usize,
}

/// Plots at random within each crew's, and from the crews in proportion, beginning with one of each.
fn drawn<'a>(accounted: &'a Accounted, draw: &CheckDraw, seed: &[u8; 32]) -> Vec<(Row<'a>, Option<&'a str>)> {
    let checks = &accounted.worklist.checks;
    let campaign = checks.campaigns.iter().find(|it| it.campaign == draw.campaign);
    let wanted =
        campaign.map_or(0, |it| (it.plots * draw.percent).div_ceil(100).saturating_sub(it.checked + it.waiting));
    let Some(table) = accounted.merged.project.tables.get("plots") else { return Vec::new() };
    let mut by_crew: HashMap<_, Vec<_>> = HashMap::new();
    for (index, crew) in checks.undrawn.get(&draw.campaign).into_iter().flatten() {
        let lot = *blake3::keyed_hash(seed, &index.to_le_bytes()).as_bytes();
        by_crew.entry(crew.as_deref()).or_default().push((lot, *index));
    }
    let mut order = Vec::new();
    for (crew, mut lots) in by_crew {
        lots.sort_unstable();
        order.extend(
            lots.iter().enumerate().map(|(place, &(lot, index))| (place as f64 / lots.len() as f64, lot, index, crew)),
        );
    }
    order.sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
    order.into_iter().take(wanted).map(|(_, _, index, crew)| (table.row(index), crew)).collect()
}

pub(in crate::console) async fn draw(
    State(console): State<Console>,
    access: Access,
    draw: Result<Json<CheckDraw>, JsonRejection>,
) -> Result<Json<Assigned>, Problem> {
    let (project, Json(draw)) = (access.project, draw?);
    if !PERCENT_DRAWN.contains(&draw.percent) {
        return Err(Problem::from(Fault::new(
            format!("{}% of the plots cannot be drawn", draw.percent),
            "Draw 10 to 20%",
        )));
    }
    let accounted = console.accounted(project, None).await?;
    let (seed, by_device, enrolled) = console
        .run(move |central| {
            let working = central.storage.devices(project)?.into_iter().filter(|it| it.revoked_s.is_none());
            Ok((
                standbook_sync::random()?,
                crews(central, project)?,
                working.map(|it| it.crew).collect::<BTreeSet<_>>(),
            ))
        })
        .await?;
    let assigned = console.amend(&access, "", move |amendment| {
        if amendment.merged.ids("assignments") != accounted.merged.ids("assignments") {
            return Err(Problem::overtaken());
        }
        let (drawn, campaign) = (drawn(&accounted, &draw, &seed), format!("{}-check", draw.campaign));
        let mut loads: BTreeMap<&str, usize> = enrolled.iter().map(|crew| (crew.as_str(), 0)).collect();
        for &(row, crew) in &drawn {
            let piece = accounted.merged.fieldwork.pieces.get(&accounted.merged.ids("plots")[row.index()]);
            let measurers = [crew, piece.and_then(|piece| by_device.get(&piece.author)).map(String::as_str)];
            let others = loads
                .iter_mut()
                .filter(|(other, _)| !measurers.iter().flatten().any(|it| it.eq_ignore_ascii_case(other)));
            let checker = others.min_by_key(|(_, load)| **load).map(|(checker, load)| {
                *load += 1;
                ("crew", *checker)
            });
            let texts = [
                ("measure", "plot"),
                ("name", row.label("plot")),
                ("campaign", &campaign),
                ("checks_campaign", &draw.campaign),
                ("stratum", row.label("stratum")),
            ];
            let mut change = Change::new(Action::Create, "assignments", amendment.now);
            change.fields.extend(texts.into_iter().chain(checker).map(|(column, text)| (column, Field::Text(text))));
            change.fields.extend(
                ["latitude", "longitude"].into_iter().filter_map(|it| Some((it, Field::Number(row.number(it)?)))),
            );
            amendment.add(change);
        }
        Ok(Json(Assigned { added: drawn.len() }))
    });
    assigned.await
}
