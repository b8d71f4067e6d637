//! A stem as it is typed, and the values that it is stored with.

use super::{Refusal, TREES, choice, edits, label, recording, typed};
use serde::{Deserialize, Serialize};
use standbook_records::changes::{Edits, Values, across_girth_cm, sighted_height_m};
use standbook_records::{Column, Kind, Schema, Value};
use std::collections::BTreeMap;
use std::f64::consts::PI;
use std::sync::LazyLock;
use ts_rs::TS;

/// Whether a stem lives, or what became of it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum StemStatus {
    /// It lives.
    #[default]
    Live,
    /// It stands dead, and has lost only leaves and twigs.
    DeadWithBranches,
    /// It stands dead, and has lost its small branches too.
    DeadLargeBranches,
    /// It was felled.
    Cut,
    /// It fell.
    Fallen,
    /// It was not found.
    Missing,
}

/// A stem, as typed. What is empty was not measured.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(default)]
#[non_exhaustive]
pub struct StemEntry {
    /// Its tag.
    pub tag: String,
    /// Any name, listed or not.
    pub species: String,
    /// Needed for a stem that stands. It is the girth if `is_girth`.
    pub dbh_cm: String,
    /// Its total height.
    pub height_m: String,
    /// Whether it lives.
    pub status: StemStatus,
    /// A remark.
    pub note: String,
    /// Whether the tape reads the way round.
    pub is_girth: bool,
    /// Whether the diameter was judged by eye.
    pub is_estimated: bool,
    /// Where it was measured, if not at 1.3 m.
    pub pom_height_m: String,
    /// What the tape reads at last time's point, if that has moved.
    pub old_pom_dbh_cm: String,
    /// The label that the stems of a forked tree share.
    pub tree: String,
    /// Last time's tag, if it has a new one.
    pub replaces_tag: String,
    /// The horizontal distance to the stem. With the two angles it gives the height, in place of `height_m`.
    pub sighted_from_m: String,
    /// The clinometer's reading to the top.
    pub sighted_top: String,
    /// Its reading to the base, negative below the eye.
    pub sighted_base: String,
    /// The clinometer's scale.
    pub sighted_in: super::SlopeUnit,
    /// The further columns that the methodology declares. One that is left out stays as it is.
    pub declared: BTreeMap<String, String>,
}

fn is_standard(column: &str) -> bool {
    static STANDARD: LazyLock<Schema> = LazyLock::new(Schema::standard);
    STANDARD.kind(TREES).is_some_and(|trees| trees.column(column).is_some())
}

/// What the methodology asks of a stem beyond what every project does.
pub(super) fn declared_columns(trees: &Kind) -> impl Iterator<Item = &Column> {
    trees.columns.iter().filter(|column| !is_standard(&column.name))
}

fn hundredths(value: f64) -> f64 {
    (value * 100.0).round() / 100.0
}

fn size(trees: &Kind, field: &'static str, value: Option<f64>) -> Result<Option<f64>, Refusal> {
    match value {
        Some(value) if value <= 0.0 => Err(Refusal::Below { field, value, limit: 0.0 }),
        value => value.map(|value| typed::within(trees, field, value)).transpose(),
    }
}

impl StemEntry {
    pub(super) fn of(values: &Values) -> Self {
        let text = |column| label(values, column);
        // The coordinator may have corrected a diameter or a height, and left the readings that it came from.
        let mut entry = StemEntry {
            tag: text("tag"),
            species: text("species"),
            dbh_cm: text("taped_girth_cm"),
            height_m: text("height_m"),
            status: choice(values, "status"),
            note: text("note"),
            is_girth: true,
            is_estimated: text("dbh_is_estimated") == "yes",
            pom_height_m: text("pom_height_m"),
            old_pom_dbh_cm: text("old_pom_dbh_cm"),
            tree: text("tree"),
            replaces_tag: text("replaces_tag"),
            sighted_from_m: text("sighted_from_m"),
            sighted_top: text("sighted_top_deg"),
            sighted_base: text("sighted_base_deg"),
            sighted_in: super::SlopeUnit::Degrees,
            declared: values.keys().filter(|it| !is_standard(it)).map(|it| (it.clone(), label(values, it))).collect(),
        };
        let [dbh_cm, height_m, old_cm] = ["dbh_cm", "height_m", "old_pom_dbh_cm"].map(|it| super::number(values, it));
        if dbh_cm.is_none() || entry.diameter_cm() != Ok(dbh_cm) {
            (entry.dbh_cm, entry.is_girth) = (text("dbh_cm"), false);
        } else if let Some(old_cm) = old_cm {
            entry.old_pom_dbh_cm = hundredths(old_cm * PI).to_string();
        }
        if entry.sighted().ok().flatten().map(|(sighted_m, _)| sighted_m) != height_m {
            [entry.sighted_from_m, entry.sighted_top, entry.sighted_base] = Default::default();
        }
        entry
    }

    pub(super) fn diameter_cm(&self) -> Result<Option<f64>, Refusal> {
        self.across("dbh_cm", &self.dbh_cm)
    }

    fn across(&self, field: &'static str, taped: &str) -> Result<Option<f64>, Refusal> {
        Ok(typed::number(field, taped)?.map(|cm| if self.is_girth { across_girth_cm(cm) } else { cm }))
    }

    /// The height by clinometer, and the distance and angles that it comes from.
    pub(super) fn sighted(&self) -> Result<Option<(f64, [f64; 3])>, Refusal> {
        if [&self.sighted_top, &self.sighted_base].iter().all(|text| text.trim().is_empty()) {
            return Ok(None);
        }
        let read = |field, text: &str| typed::needed(field, typed::number(field, text)?);
        let degrees = |field, text: &str| {
            read(field, text).map(|reading| match self.sighted_in {
                super::SlopeUnit::Degrees => reading,
                super::SlopeUnit::Percent => ((reading / 100.0).atan().to_degrees() * 1e4).round() / 1e4,
            })
        };
        let from_m = read("sighted_from_m", &self.sighted_from_m)?;
        let top_deg = degrees("sighted_top_deg", &self.sighted_top)?;
        let base_deg = degrees("sighted_base_deg", &self.sighted_base)?;
        if top_deg <= base_deg {
            return Err(Refusal::Below { field: "sighted_top_deg", value: top_deg, limit: base_deg });
        }
        Ok(Some((sighted_height_m(from_m, top_deg, base_deg), [from_m, top_deg, base_deg])))
    }

    /// Every column that an entry sets. The impossible is refused.
    pub(super) fn read(&self, trees: &Kind) -> Result<Edits, Refusal> {
        let dbh_cm = size(trees, "dbh_cm", self.diameter_cm()?)?;
        if self.status.stands() {
            typed::needed("dbh_cm", dbh_cm)?;
        }
        let sighted = self.sighted()?;
        let reading = |index: usize, field| {
            let value = sighted.map(|(_, readings)| typed::within(trees, field, readings[index]));
            Ok::<_, Refusal>((field, value.transpose()?.map(Value::Number)))
        };
        let readings = [reading(0, "sighted_from_m")?, reading(1, "sighted_top_deg")?, reading(2, "sighted_base_deg")?];
        let height_m = match sighted {
            Some((height_m, _)) => Some(height_m),
            None => typed::number("height_m", &self.height_m)?,
        };
        let height_m = size(trees, "height_m", height_m)?;
        let pom_height_m = size(trees, "pom_height_m", typed::number("pom_height_m", &self.pom_height_m)?)?;
        if let Some((value, limit)) = height_m.zip(pom_height_m).filter(|(height_m, pom_m)| height_m <= pom_m) {
            return Err(Refusal::Below { field: "height_m", value, limit });
        }
        let old_pom_dbh_cm = size(trees, "old_pom_dbh_cm", self.across("old_pom_dbh_cm", &self.old_pom_dbh_cm)?)?;
        let girth_cm = typed::number("dbh_cm", &self.dbh_cm)?.filter(|_| self.is_girth);
        let mut read = edits([
            ("tag", typed::text(&self.tag)),
            ("species", typed::text(&self.species)),
            ("dbh_cm", dbh_cm.map(Value::Number)),
            ("height_m", height_m.map(Value::Number)),
            ("status", Some(self.status.word().into())),
            ("note", typed::text(&self.note)),
            ("pom_height_m", pom_height_m.map(Value::Number)),
            ("tree", typed::text(&self.tree)),
            ("taped_girth_cm", girth_cm.map(Value::Number)),
            ("dbh_is_estimated", self.is_estimated.then(|| "yes".into())),
            ("old_pom_dbh_cm", old_pom_dbh_cm.map(Value::Number)),
            ("replaces_tag", typed::text(&self.replaces_tag)),
        ]);
        read.extend(edits(readings));
        for column in declared_columns(trees) {
            if let Some(text) = self.declared.get(&column.name) {
                read.insert(column.name.clone(), recording::read_column(column, text)?);
            }
        }
        Ok(read)
    }
}

impl StemStatus {
    pub(super) fn stands(self) -> bool {
        matches!(self, StemStatus::Live | StemStatus::DeadWithBranches | StemStatus::DeadLargeBranches)
    }

    fn word(self) -> &'static str {
        match self {
            StemStatus::Live => "live",
            StemStatus::DeadWithBranches => "dead_with_branches",
            StemStatus::DeadLargeBranches => "dead_large_branches",
            StemStatus::Cut => "cut",
            StemStatus::Fallen => "fallen",
            StemStatus::Missing => "missing",
        }
    }
}
