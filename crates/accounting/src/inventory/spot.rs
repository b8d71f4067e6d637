//! A visit's samples, a logging gap and a peat core, worked out on the spot from the accounting's own parts.

use super::{PlotCalculator, no_trees};
use crate::books::Books;
use crate::common::felling::{damaged_tree_tc, felled_tree, piece_volume_m3};
use crate::common::pools::{Frame, bulk_density_g_cm3, layer_tc_ha, piece_m3_ha, stump_m3};
use serde::Serialize;
use standbook_figures::{Rows, Traced, TracedRow};
use standbook_records::{Fault, Faults, Row, Table, Tables};
use std::collections::BTreeMap;
use ts_rs::TS;

/// The depths to which a profile's stock is commonly reported.
const REPORTED_DEPTHS: [(&str, f64); 2] = [("carbon_to_50_cm_tc_ha", 50.0), ("carbon_to_100_cm_tc_ha", 100.0)];
/// What a laboratory fills in weeks later.
const LABORATORY_COLUMNS: [&str; 4] = ["dry_mass_g", "bulk_density_g_cm3", "carbon_fraction", "subsample_dry_g"];

/// One result.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Outcome {
    /// It ends in its unit.
    pub name: &'static str,
    /// None while something is lacking. It is never zero in place of that.
    pub value: Option<f64>,
    /// The column that is lacking or at fault, with the cause.
    pub lacks: Option<Fault>,
    /// Whether that is a value of the laboratory's.
    pub is_pending: bool,
}

/// The results of some records, and of the whole that they make.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Worked {
    /// Of the whole.
    pub totals: Vec<Outcome>,
    /// By kind, of each row in the order given.
    pub rows: BTreeMap<String, Vec<Vec<Outcome>>>,
}

pub(super) type Term = Result<Traced, Fault>;

fn outcome(name: &'static str, term: Term) -> Outcome {
    let (value, lacks) = (term.as_ref().ok().map(|it| it.value()), term.err());
    let is_pending =
        lacks.as_ref().and_then(|it| it.column.as_deref()).is_some_and(|it| LABORATORY_COLUMNS.contains(&it));
    Outcome { name, value, lacks, is_pending }
}

fn sum(terms: &[Term]) -> Term {
    terms.iter().cloned().sum()
}

fn rows<'a>(tables: &'a Tables, kind: &str) -> Vec<Row<'a>> {
    tables.get(kind).into_iter().flat_map(|table| table.rows()).collect()
}

impl Worked {
    /// Gives each row of a kind a further result.
    pub(super) fn each(&mut self, kind: &str, name: &'static str, terms: &[Term]) {
        let rows = self.rows.entry(kind.to_owned()).or_insert_with(|| vec![Vec::new(); terms.len()]);
        rows.iter_mut().zip(terms).for_each(|(row, term)| row.push(outcome(name, term.clone())));
    }

    pub(super) fn total(&mut self, name: &'static str, term: Term) {
        self.totals.push(outcome(name, term));
    }
}

impl PlotCalculator {
    /// Works out a visit's `stumps`, `lying_wood`, `clip_samples` or `soil_samples`, or what a methodology adds to
    /// those. Dead wood has a mass only under a methodology that says how dense it is.
    pub fn samples(&self, visit: Row<'_>, samples: &Table) -> Result<Worked, Faults> {
        let (kind, rows) = (samples.kind().name.as_str(), Vec::from_iter(samples.rows()));
        let mut worked = Worked::default();
        match kind {
            "stumps" | "lying_wood" => self.dead_wood(&mut worked, visit, samples)?,
            "clip_samples" => {
                let frames: Vec<Term> = rows.iter().map(|&row| Ok(Frame::read(row)?.dry_t_ha())).collect();
                worked.each(kind, "dry_mass_t_ha", &frames);
                for (pool, name) in [("non_tree", "non_tree_t_ha"), ("litter", "litter_t_ha")] {
                    let of_pool = rows.iter().zip(&frames).filter(|(row, _)| row.label("pool") == pool);
                    let of_pool: Vec<Term> = of_pool.map(|(_, frame)| frame.clone()).collect();
                    if !of_pool.is_empty() {
                        worked.total(name, sum(&of_pool).map(|sum| sum / Traced::count(of_pool.len())));
                    }
                }
            }
            "soil_samples" => {
                let carbon =
                    |layer: Row<'_>| Ok((layer.needed("bulk_density_g_cm3")?, layer.needed("carbon_fraction")?));
                profile(&mut worked, kind, &rows, false, carbon);
            }
            _ => return self.declared(Some(visit), samples),
        }
        Ok(worked)
    }

    fn dead_wood(&self, worked: &mut Worked, visit: Row<'_>, pieces: &Table) -> Result<(), Faults> {
        let (kind, books, allometry) = (&*pieces.kind().name, Books::new(&self.project), self.allometry_for([pieces])?);
        let stand = self.stand(visit, Rows::matching(&no_trees(&self.project.settings), |_| true), &allometry)?;
        let volumes_m3_ha: Vec<Term> = if kind == "stumps" {
            worked.total("stumps_per_ha", Ok(Traced::count(pieces.len()) / stand.largest_nest_ha()));
            pieces.rows().map(|stump| Ok(stump_m3(stump)? / stand.largest_nest_ha())).collect()
        } else {
            pieces.rows().map(|piece| piece_m3_ha(piece, &stand.design)).collect()
        };
        worked.each(kind, "volume_m3_ha", &volumes_m3_ha);
        worked.total("volume_m3_ha", sum(&volumes_m3_ha));
        if let Some(density_g_cm3) = allometry.rules.dead_wood_density {
            let masses =
                pieces.rows().zip(volumes_m3_ha).map(|(it, m3)| Ok(m3? * density_g_cm3(&books, &allometry, it)?));
            let masses_t_ha: Vec<Term> = masses.collect();
            worked.each(kind, "dry_mass_t_ha", &masses_t_ha);
            worked.total("dry_mass_t_ha", sum(&masses_t_ha));
        }
        Ok(())
    }

    /// Works out one gap from its `felled_trees`, `log_pieces` and `damaged_trees`.
    pub fn gap(&self, parts: &Tables) -> Result<Worked, Faults> {
        let allometry = self.allometry_for(parts.iter().map(|table| &**table))?;
        let carbon_fraction = allometry.species.unnamed.carbon_fraction;
        let [felled, pieces, damaged] = ["felled_trees", "log_pieces", "damaged_trees"].map(|kind| rows(parts, kind));
        let trees = felled.iter().map(|&tree| {
            let own: Vec<_> =
                pieces.iter().copied().filter(|piece| piece.label("tree") == tree.label("tree")).collect();
            let tree = felled_tree(&allometry, carbon_fraction, tree, &own)?;
            Ok([tree.dbh_cm, tree.log_m3, tree.log_tc, tree.crown_tc + tree.pieces_tc])
        });
        let trees: Vec<Result<_, Fault>> = trees.collect();
        let [dbh_cm, logs_m3, logs_tc, left_tc] =
            [0, 1, 2, 3].map(|part| trees.iter().map(|tree| Ok(tree.clone()?[part])).collect::<Vec<Term>>());
        let killed_tc: Vec<Term> = damaged.iter().map(|&it| damaged_tree_tc(&allometry, carbon_fraction, it)).collect();

        let mut worked = Worked::default();
        worked.each("felled_trees", "dbh_cm", &dbh_cm);
        worked.each("felled_trees", "log_m3", &logs_m3);
        worked.each("felled_trees", "extracted_tc", &logs_tc);
        worked.each("log_pieces", "volume_m3", &pieces.iter().map(|&it| piece_volume_m3(it)).collect::<Vec<_>>());
        worked.each("damaged_trees", "damaged_tc", &killed_tc);
        if !felled.is_empty() {
            worked.total("log_m3", sum(&logs_m3));
            worked.total("extracted_tc", sum(&logs_tc));
            worked.total("damaged_tc", sum(&[left_tc, killed_tc].concat()));
        }
        Ok(worked)
    }

    /// Works out one core from its `peat_samples`. A section with no carbon fraction takes the methodology's, if it has
    /// one. Unsampled peat between two sections is shared between them, and nothing is extrapolated below the last.
    pub fn core(&self, sections: &Table) -> Worked {
        let (books, rows) = (Books::new(&self.project), Vec::from_iter(sections.rows()));
        let is_declared =
            self.project.settings.parameters().iter().any(|it| it.key().ends_with(".peat_carbon_fraction"));
        let by_default = is_declared.then(|| books.parameters().given_number("peat_carbon_fraction")).flatten();
        let density = |section: Row<'_>| bulk_density_g_cm3(section);
        let mut worked = Worked::default();
        worked.each("peat_samples", "bulk_density_g_cm3", &rows.iter().map(|&it| density(it)).collect::<Vec<_>>());
        profile(&mut worked, "peat_samples", &rows, true, |section| {
            let fraction = section.measured("carbon_fraction").or(by_default);
            Ok((density(section)?, fraction.ok_or_else(|| section.missing("carbon_fraction"))?))
        });
        worked
    }
}

/// The carbon of layers and of their profile. `carbon` gives a layer's bulk density and carbon fraction. Only where
/// `fills_gaps` may the layers leave some depths out.
fn profile(
    worked: &mut Worked,
    kind: &str,
    layers: &[Row<'_>],
    fills_gaps: bool,
    carbon: impl Fn(Row<'_>) -> Result<(Traced, Traced), Fault>,
) {
    let depths_cm = |layer: Row<'_>| ["top_cm", "bottom_cm"].map(|column| layer.number(column).unwrap_or_default());
    let tc_ha = |layer: Row<'_>, thickness_cm: f64| {
        carbon(layer).map(|(density_g_cm3, fraction)| layer_tc_ha(thickness_cm.into(), density_g_cm3, fraction))
    };
    let own = layers.iter().map(|&layer| tc_ha(layer, depths_cm(layer)[1] - depths_cm(layer)[0]));
    worked.each(kind, "carbon_tc_ha", &own.collect::<Vec<_>>());

    let mut layers = layers.to_vec();
    layers.sort_by(|&a, &b| depths_cm(a)[0].total_cmp(&depths_cm(b)[0]));
    let Some(deepest_cm) = layers.iter().map(|&layer| depths_cm(layer)[1]).reduce(f64::max) else { return };
    let down_to = |limit_cm: f64| -> Term {
        let (mut sum_tc_ha, mut reached_cm, mut from_cm) = (Traced::ZERO, 0.0, 0.0);
        for (index, &layer) in layers.iter().enumerate() {
            if from_cm >= limit_cm {
                break;
            }
            let [top_cm, bottom_cm] = depths_cm(layer);
            if top_cm < reached_cm || (top_cm > reached_cm && !fills_gaps) {
                let problem = format!("the layer starts at {top_cm} cm, but the one above ends at {reached_cm} cm");
                return Err(layer.fault("top_cm", problem, "Correct the depths"));
            }
            let below = layers.get(index + 1).filter(|_| fills_gaps);
            let to_cm = below.map_or(bottom_cm, |&below| bottom_cm.midpoint(depths_cm(below)[0]));
            sum_tc_ha += tc_ha(layer, to_cm.min(limit_cm) - from_cm)?;
            (reached_cm, from_cm) = (bottom_cm, to_cm);
        }
        Ok(sum_tc_ha)
    };
    worked.total("sampled_to_cm", Ok(deepest_cm.into()));
    worked.total("carbon_tc_ha", down_to(f64::INFINITY));
    for (name, depth_cm) in REPORTED_DEPTHS.into_iter().filter(|&(_, depth_cm)| depth_cm <= deepest_cm) {
        worked.total(name, down_to(depth_cm));
    }
}
