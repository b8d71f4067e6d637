//! Values that a tablet works out from its readings and stores beside them. The accounting reads only the result.

use super::{Edits, Values};
use crate::Value;
use std::f64::consts::PI;

fn rounded(value: f64, per_unit: f64) -> f64 {
    (value * per_unit).round() / per_unit
}

fn number(values: &Values, column: &str) -> Option<f64> {
    values.get(column)?.as_cell().number()
}

/// The diameter of a stem with this girth.
pub fn across_girth_cm(girth_cm: f64) -> f64 {
    rounded(girth_cm / PI, 100.0)
}

/// A height from a horizontal distance and the clinometer's angles.
pub fn sighted_height_m(from_m: f64, top_deg: f64, base_deg: f64) -> f64 {
    rounded(from_m * (top_deg.to_radians().tan() - base_deg.to_radians().tan()), 100.0)
}

/// The volume that a corer cut. A Russian corer takes half a cylinder.
pub fn cut_volume_cm3(section: &Values) -> Option<f64> {
    let share = if section.get("corer_takes")? == &Value::from("half_cylinder") { 0.5 } else { 1.0 };
    let whole_cm = number(section, "bottom_cm")? - number(section, "top_cm")?;
    let length_cm = number(section, "cut_length_cm").unwrap_or(whole_cm);
    Some(rounded(share * PI / 4.0 * number(section, "corer_bore_cm")?.powi(2) * length_cm, 1e3))
}

type Derivation = fn(&Values) -> Option<f64>;

const DERIVED: [(&str, Derivation); 3] = [
    ("volume_cm3", cut_volume_cm3),
    ("dbh_cm", |stem| number(stem, "taped_girth_cm").map(across_girth_cm)),
    ("height_m", |stem| {
        let [from_m, top_deg, base_deg] =
            ["sighted_from_m", "sighted_top_deg", "sighted_base_deg"].map(|column| number(stem, column));
        Some(sighted_height_m(from_m?, top_deg?, base_deg?))
    }),
];

/// Adds to a correction the values that were worked out from what it corrects. One that was typed is left alone.
pub fn follow_corrections(before: &Values, edits: &mut Edits) {
    let mut after = before.clone();
    after.retain(|column, _| !edits.contains_key(column));
    after.extend(edits.iter().filter_map(|(column, value)| Some((column.clone(), value.clone()?))));
    for (column, derive) in DERIVED {
        let (was, is) = (derive(before), derive(&after));
        if let Some(value) = is.filter(|_| is != was && was.is_some() && was == number(before, column)) {
            edits.entry(column.to_owned()).or_insert(Some(value.into()));
        }
    }
}
