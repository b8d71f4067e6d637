//! One plot's biomass on the spot, by the very code that central runs.

use super::designs::Designs;
use super::{Allometry, DensitySource, Visit};
use crate::Project;
use crate::books::Books;
use serde::Serialize;
use standbook_biomass::Shape;
use standbook_figures::{Rows, Traced};
use standbook_records::{Faults, Row, Table};
use std::sync::Arc;
use ts_rs::TS;

/// Computes single plots, for a tablet.
pub struct PlotCalculator {
    pub(super) project: Project,
    pub(super) designs: Designs,
    /// Nests can be shown even while masses cannot be computed, as before a tariff's trees are measured.
    pub(super) allometry: Result<Allometry, Faults>,
}

/// A plot layout.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct DesignSummary {
    /// Its name.
    pub name: String,
    /// Its nests, from the thinnest stems to the thickest.
    pub nests: Vec<NestSummary>,
}

/// A nest: a circle with a radius, or a rectangle with a length and a width.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct NestSummary {
    /// The thinnest stem that belongs to it.
    pub min_dbh_cm: f64,
    /// A circle's radius.
    pub radius_m: Option<f64>,
    /// A rectangle's length.
    pub length_m: Option<f64>,
    /// A rectangle's width.
    pub width_m: Option<f64>,
}

/// The live trees of a visit, above ground.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct PlotEstimate {
    /// Dry mass.
    pub agb_t_ha: f64,
    /// Carbon.
    pub carbon_tc_ha: f64,
    /// Each stem, in the order given.
    pub stems: Vec<StemEstimate>,
}

/// One stem's part in a plot.
#[derive(Clone, Debug, Default, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct StemEstimate {
    /// The index of its nest, if it counts.
    pub nest: Option<usize>,
    /// Its dry mass above ground, if it counts.
    pub agb_kg: Option<f64>,
    /// Where its wood density comes from, if it counts.
    pub wood_density_from: Option<DensitySource>,
    /// What the crew should know about it.
    pub flags: Vec<StemFlag>,
}

/// Something to know about a stem.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum StemFlag {
    /// It is not alive, so it is not in the plot's biomass.
    NotLive,
    /// It is too thin for any nest, so it is not in the plot's biomass.
    TooThin,
    /// It lies outside its equation's range. It is computed all the same.
    OutOfRange,
}

impl PlotCalculator {
    /// Needs the project's set-up and calibration tables, and in `trees` the stems that have a measured height.
    pub fn new(project: &Project) -> Result<Self, Faults> {
        let books = Books::new(project);
        Ok(PlotCalculator {
            project: project.clone(),
            designs: Designs::read(&books)?,
            allometry: Allometry::read(&books),
        })
    }

    /// The project's plot layouts.
    pub fn designs(&self) -> Vec<DesignSummary> {
        let designs = self.designs.0.iter().map(|design| {
            let nests = design.nests.as_slice().iter().map(|nest| {
                let [radius_m, length_m, width_m] = match nest.shape {
                    Shape::Circle { radius_m } => [Some(radius_m), None, None],
                    Shape::Rectangle { length_m, width_m } => [None, Some(length_m), Some(width_m)],
                }
                .map(|size| size.map(Traced::value));
                NestSummary { min_dbh_cm: nest.min_dbh_cm, radius_m, length_m, width_m }
            });
            DesignSummary { name: design.name.clone(), nests: nests.collect() }
        });
        designs.collect()
    }

    /// The index of the nest that a stem belongs to. The design may be `""` where the project has only one.
    pub fn nest(&self, design: &str, dbh_cm: f64) -> Option<usize> {
        self.designs.named(Some(design).filter(|name| !name.is_empty()))?.nests.index_for(dbh_cm)
    }

    /// Computes a row of `plots` from its own rows of `trees`.
    pub fn estimate(&self, visit: Row<'_>, stems: &Table) -> Result<PlotEstimate, Faults> {
        let mut allometry = self.allometry.clone()?;
        allometry.species.learn(stems);
        let stems = Rows::matching(&Arc::new(stems.clone()), |_| true);
        let Visit { stand, agb_t_ha, carbon_tc_ha, .. } =
            Visit::measure(visit, stems, &self.designs, &Arc::new(allometry))?;
        let stems = Faults::all(stand.stems.iter().map(|stem| {
            let flagged = |flag| Ok::<_, Faults>(StemEstimate { flags: vec![flag], ..StemEstimate::default() });
            if !stand.is_live(stem) {
                return flagged(StemFlag::NotLive);
            }
            let Some((tree, nest)) = stand.tree(stem)? else { return flagged(StemFlag::TooThin) };
            let is_in_range = tree.given_equation().is_none_or(|equation| equation.covers(tree.dbh_cm.value()));
            Ok(StemEstimate {
                nest: Some(nest),
                agb_kg: Some(tree.agb_kg()?.value()),
                wood_density_from: Some(tree.species.wood_density_from),
                flags: if is_in_range { Vec::new() } else { vec![StemFlag::OutOfRange] },
            })
        }))?;
        Ok(PlotEstimate { agb_t_ha: agb_t_ha.value(), carbon_tc_ha: carbon_tc_ha.value(), stems })
    }
}
