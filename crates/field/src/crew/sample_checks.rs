//! What is impossible or unlikely in a log, a layer or a bag. The rules go by the columns' names, whatever the kind.

use super::recording::in_column;
use super::{Crew, Query, Refusal, number};
use crate::Record;
use standbook_records::changes::{RecordId, Values};

/// A part, and the whole that it cannot exceed.
const PARTS: [(&str, &str); 6] = [
    ("subsample_wet_g", "wet_mass_g"),
    ("subsample_dry_g", "subsample_wet_g"),
    ("stump_to_crown_m", "height_m"),
    ("bole_length_m", "height_m"),
    ("alive_count", "planted_count"),
    ("water_end_kg", "water_start_kg"),
];
/// The thin end of a log, and its thick end.
const ENDS: [(&str, &str); 4] = [
    ("log_top_diameter_cm", "log_bottom_diameter_cm"),
    ("log_top_diameter_cm", "stump_diameter_cm"),
    ("top_diameter_cm", "bottom_diameter_cm"),
    ("top_diameter_cm", "base_diameter_cm"),
];

/// A branchless snag is seldom taller, and a cut stump's height in centimetres seldom less.
const TALLEST_USUAL_STUMP_M: f64 = 15.0;

fn exceeds(values: &Values, (column, other): (&str, &str)) -> Option<(f64, f64)> {
    number(values, column).zip(number(values, other)).filter(|(value, limit)| value > limit)
}

fn depths_cm(layer: &Values) -> Option<(f64, f64)> {
    number(layer, "top_cm").zip(number(layer, "bottom_cm"))
}

pub(super) fn refuse_the_impossible(values: &Values) -> Result<(), Refusal> {
    let above = |column, (value, limit)| Err(in_column(column, Refusal::Above { field: "", value, limit }));
    if let Some((column, sizes)) = PARTS.into_iter().find_map(|pair| Some((pair.0, exceeds(values, pair)?))) {
        return above(column, sizes);
    }
    match (depths_cm(values), number(values, "cut_length_cm")) {
        (Some((limit, value)), _) if value <= limit => {
            Err(in_column("bottom_cm", Refusal::Below { field: "", value, limit }))
        }
        (Some((top_cm, bottom_cm)), Some(cut_cm)) if cut_cm > bottom_cm - top_cm + 1e-9 => {
            above("cut_length_cm", (cut_cm, bottom_cm - top_cm))
        }
        _ => Ok(()),
    }
}

impl Crew {
    /// `others` are the records beside it.
    pub(super) fn sample_queries(
        &self,
        values: &Values,
        within: Option<&Record>,
        correcting: Option<RecordId>,
        others: &[Record],
        kind: &str,
    ) -> Result<Vec<Query>, Refusal> {
        let wider = ENDS.into_iter().find_map(|ends| exceeds(values, ends));
        let mut queries = Vec::from_iter(wider.map(|(top_cm, bottom_cm)| Query::TopWider { top_cm, bottom_cm }));
        let of_parent = |column| within.and_then(|within| number(&within.values, column));

        let length_m = |pieces: &[Record]| pieces.iter().filter_map(|it| number(&it.values, "length_m")).sum::<f64>();
        let bole = match (kind, correcting) {
            ("log_pieces", _) => {
                of_parent("stump_to_crown_m").zip(number(values, "length_m").map(|m| m + length_m(others)))
            }
            ("felled_trees", Some(tree)) => {
                number(values, "stump_to_crown_m").zip(Some(length_m(&self.device.children(tree, "log_pieces")?)))
            }
            _ => None,
        };
        if let Some((bole_m, pieces_m)) = bole.filter(|(bole_m, pieces_m)| pieces_m >= bole_m) {
            queries.push(Query::PiecesTooLong { pieces_m: (pieces_m * 100.0).round() / 100.0, bole_m });
        }

        if let Some((top_cm, bottom_cm)) = depths_cm(values) {
            let layers: Vec<_> = others.iter().filter_map(|other| depths_cm(&other.values)).collect();
            let reached_cm = layers.iter().map(|layer| layer.1).filter(|&it| it <= top_cm).fold(0.0, f64::max);
            match layers.iter().find(|layer| layer.0 < bottom_cm && top_cm < layer.1) {
                Some(&(top_cm, bottom_cm)) => queries.push(Query::Overlap { top_cm, bottom_cm }),
                None if reached_cm < top_cm => queries.push(Query::Unsampled { top_cm: reached_cm, bottom_cm: top_cm }),
                None => {}
            }
            let depth_cm = of_parent("peat_depth_cm").filter(|&depth_cm| bottom_cm > depth_cm);
            queries.extend(depth_cm.map(|depth_cm| Query::BelowPeat { depth_cm }));
        }

        let stump_m = number(values, "height_m").filter(|&it| kind == "stumps" && it > TALLEST_USUAL_STUMP_M);
        queries.extend(stump_m.map(|height_m| Query::TallStump { height_m }));
        // The accounting takes a core either as a sample of its peat stratum or as a measure of a fire or a canal.
        let is_unplaced = kind == "peat_cores" && !values.contains_key("peat_stratum") && !values.contains_key("event");
        if is_unplaced && self.device.setup()?.tables.rows("peat_strata").next().is_some() {
            queries.push(Query::NoPeatStratum);
        }

        if let Some(bag) = values.get("bag").map(ToString::to_string) {
            let is_used = self.device.list_where(kind, "bag", &bag)?.iter().any(|other| Some(other.id) != correcting);
            queries.extend(is_used.then_some(Query::RepeatedBag { bag }));
        }
        Ok(queries)
    }
}
