//! The unlikely, asked about while the crew is still at the tree.

use super::dynamics::{BREAST_HEIGHT_M, has_moved};
use super::running::Running;
use super::{EarlierStem, StemStatus, choice, label, number, tags};
use serde::Serialize;
use standbook_accounting::PlotCalculator;
use standbook_records::Value;
use standbook_records::changes::{RecordId, Values};
use std::f64::consts::PI;
use ts_rs::TS;

/// The column that keeps what was queried, and the crew's reason.
pub(super) const CONFIRMED: &str = "confirmed_because";
/// Fewer plots say little about how large a stratum's trees get.
const FEWEST_PLOTS: u32 = 5;

/// Why a measurement is unlikely. The crew measures again, or keeps it and says why.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[serde(tag = "query", rename_all = "snake_case")]
#[non_exhaustive]
#[allow(missing_docs, reason = "the names say it all")]
pub enum Query {
    RepeatedTag { tag: String },
    Shrunk { from_cm: f64, to_cm: f64 },
    GrewFast { from_cm: f64, to_cm: f64, years: f64 },
    MaybeGirth { typed_cm: f64, dbh_cm: f64 },
    HeightAtOdds { height_m: f64, dbh_cm: f64, usual_m: f64 },
    AliveAgain,
    PointMoved { from_m: f64, to_m: f64 },
    LargeRecruit { dbh_cm: f64 },
    TopWider { top_cm: f64, bottom_cm: f64 },
    PiecesTooLong { pieces_m: f64, bole_m: f64 },
    Overlap { top_cm: f64, bottom_cm: f64 },
    Unsampled { top_cm: f64, bottom_cm: f64 },
    BelowPeat { depth_cm: f64 },
    RepeatedBag { bag: String },
    TallStump { height_m: f64 },
    NoPeatStratum,
}

/// What came of saving.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[serde(tag = "state", rename_all = "snake_case")]
pub enum Saving {
    /// It is on the disk.
    Saved {
        /// Its record.
        id: RecordId,
    },
    /// Nothing was written. Saving it again with a reason keeps it.
    Queried {
        /// What is unlikely.
        queries: Vec<Query>,
    },
}

/// What goes into [`CONFIRMED`], such as `shrunk: the bark has peeled`; or the queries back, for want of a reason.
pub(super) fn confirm(queries: Vec<Query>, reason: &str) -> Result<Option<Value>, Vec<Query>> {
    let name = |query| Some(serde_json::to_value(query).ok()?["query"].as_str()?.to_owned());
    match reason.trim() {
        _ if queries.is_empty() => Ok(None),
        "" => Err(queries),
        reason => {
            let names: Vec<String> = queries.iter().filter_map(name).collect();
            Ok(Some(Value::Text(format!("{}: {reason}", names.join(", ")))))
        }
    }
}

fn tenths(value: f64) -> f64 {
    (value * 10.0).round() / 10.0
}

fn maybe_girth(typed_cm: f64) -> Query {
    Query::MaybeGirth { typed_cm, dbh_cm: tenths(typed_cm / PI) }
}

/// Of any tree's diameter and height. `large_cm` may lower the project's limit.
pub(super) fn of_size(calculator: &PlotCalculator, tree: &Values, large_cm: f64) -> Vec<Query> {
    let (limits, mut queries) = (calculator.query_limits(), Vec::new());
    let Some(dbh_cm) = number(tree, "dbh_cm") else { return queries };
    if dbh_cm > limits.large_dbh_cm.min(large_cm) && !tree.contains_key("taped_girth_cm") {
        queries.push(maybe_girth(dbh_cm));
    }
    if let Some(height_m) = number(tree, "height_m") {
        // With no model, a rule of thumb for any forest stands in, and is given half as much room again.
        let (usual_m, ratio) = match calculator.modelled_height_m(dbh_cm).filter(|it| it.is_finite() && *it > 0.0) {
            Some(modelled_m) => (modelled_m, limits.height_ratio),
            None => (BREAST_HEIGHT_M + 50.0 * dbh_cm / (30.0 + dbh_cm), 1.5 * limits.height_ratio),
        };
        let may_be_broken = choice::<StemStatus>(tree, "status") != StemStatus::Live || tree.contains_key("damage");
        if height_m > usual_m * ratio || (height_m < usual_m / ratio && !may_be_broken) {
            queries.push(Query::HeightAtOdds { height_m, dbh_cm, usual_m: usual_m.round() });
        }
    }
    queries
}

/// Of a stem in a plot. With no calculator the project's limits are unknown, and only tag and status are looked at.
pub(super) fn of_stem(running: &Running, calculator: Option<&PlotCalculator>, stem: &Values) -> Vec<Query> {
    let (tag, is_live) = (label(stem, "tag"), choice::<StemStatus>(stem, "status") == StemStatus::Live);
    let former_tag = stem.get("replaces_tag").map_or_else(|| tag.clone(), Value::to_string);
    let earlier = running.last_visit.as_ref().and_then(|visit| visit.stem(&former_tag));
    let mut queries = Vec::new();
    let written = tags::as_written(&tag);
    if written != tag && earlier.is_none() && running.by_tag.contains_key(written) {
        queries.push(Query::RepeatedTag { tag: written.to_owned() });
    }
    if is_live && earlier.is_some_and(|it| !matches!(it.status, StemStatus::Live | StemStatus::Missing)) {
        queries.push(Query::AliveAgain);
    }
    let Some(calculator) = calculator else { return queries };
    let [stratum, campaign, design] = ["stratum", "campaign", "design"].map(|it| label(&running.visit.values, it));
    let known = running.briefing.stratum(&stratum, &campaign).filter(|it| it.plots >= FEWEST_PLOTS);
    let large_cm = known.map(|it| 1.5 * it.largest_dbh_cm).filter(|it| *it > 0.0).unwrap_or(f64::INFINITY);
    let mut of_size = of_size(calculator, stem, large_cm);
    let years = running.last_visit.as_ref().and_then(|visit| visit.years_to(&running.visit));
    match (earlier.filter(|it| it.dbh_cm.is_some()), number(stem, "dbh_cm")) {
        (Some(earlier), Some(dbh_cm)) => {
            // Last time's diameter says more than the forest's.
            of_size.retain(|query| !matches!(query, Query::MaybeGirth { .. }));
            queries.extend(of_change(calculator, earlier, stem, dbh_cm, years));
        }
        (None, Some(dbh_cm)) if is_live && earlier.is_none() && queries.is_empty() => {
            // A stem that was too thin for its nest last time cannot be far over the threshold now.
            let is_tagged = running.last_visit.as_ref().is_some_and(|visit| !visit.stems.is_empty());
            let then_cm = years.map(|years| dbh_cm - years.max(1.0) * calculator.query_limits().growth_cm_yr);
            let nest_then = then_cm.and_then(|then_cm| calculator.nest(&design, then_cm));
            if is_tagged && nest_then.is_some() && nest_then == calculator.nest(&design, dbh_cm) {
                queries.push(Query::LargeRecruit { dbh_cm });
            }
        }
        _ => {}
    }
    queries.extend(of_size);
    queries
}

fn of_change(
    calculator: &PlotCalculator,
    earlier: &EarlierStem,
    stem: &Values,
    dbh_cm: f64,
    years: Option<f64>,
) -> Option<Query> {
    let (limits, from_cm) = (calculator.query_limits(), earlier.dbh_cm?);
    let [from_m, to_m] = [earlier.pom_height_m, number(stem, "pom_height_m")].map(|it| it.unwrap_or(BREAST_HEIGHT_M));
    let to_cm = match number(stem, "old_pom_dbh_cm") {
        Some(at_old_point_cm) => at_old_point_cm,
        None if has_moved(from_m, to_m) => return Some(Query::PointMoved { from_m, to_m }),
        None => dbh_cm,
    };
    // In binary, 20.6 less 20.1 is a hair over a half.
    let change_cm = ((to_cm - from_cm) * 1e6).round() / 1e6;
    let is_fast = years.map(|years| change_cm > years.max(1.0) * limits.growth_cm_yr);
    let is_like_girth = (0.9 * PI..1.5 * PI).contains(&(to_cm / from_cm)) && !stem.contains_key("taped_girth_cm");
    if is_like_girth && (is_fast != Some(false) || from_cm >= 5.0) {
        Some(maybe_girth(to_cm))
    } else if is_fast == Some(true) {
        Some(Query::GrewFast { from_cm, to_cm, years: tenths(years?) })
    } else {
        let is_live = choice::<StemStatus>(stem, "status") == StemStatus::Live;
        (is_live && -change_cm > limits.shrinkage_cm).then_some(Query::Shrunk { from_cm, to_cm })
    }
}
