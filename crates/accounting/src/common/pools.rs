//! The samples of the pools other than live trees: dead wood, clipped frames, soil and peat.

use super::{Groups, Pool, cross_section_m2};
use crate::books::Books;
use crate::inventory::{Design, Visit};
use standbook_figures::{Traced, TracedRow};
use standbook_records::{Cell, Fault, Faults, Row};
use std::f64::consts::PI;

/// A clipped frame.
#[derive(Clone, Copy)]
pub(crate) struct Frame {
    pub dry_mass_g: Traced,
    pub area_m2: Traced,
}

impl Frame {
    pub(crate) fn read(row: Row<'_>) -> Result<Self, Fault> {
        Ok(Frame { dry_mass_g: dry_mass_g(row)?, area_m2: row.needed("frame_area_m2")? })
    }

    pub(crate) fn dry_t_ha(self) -> Traced {
        (self.dry_mass_g / self.area_m2 / 100.0).named("frame_t_ha", "")
    }
}

/// A visit's soil, from the surface down without a break.
#[derive(Clone, Copy)]
pub(crate) struct Soil {
    pub carbon_tc_ha: Traced,
    pub depth_cm: Traced,
}

type ByVisit<'a> = Groups<(&'a str, &'a str), Row<'a>>;

/// The stumps, lying wood, frames and soil layers of every visit. Rows are checked as they are used.
pub(crate) struct PlotSamples<'a> {
    stumps: ByVisit<'a>,
    lying_wood: ByVisit<'a>,
    frames: ByVisit<'a>,
    soil_layers: ByVisit<'a>,
}

fn of_visit<'a, 'b>(rows: &'b ByVisit<'a>, visit: &'a Visit) -> &'b [Row<'a>] {
    rows.get(&(visit.plot.as_str(), visit.campaign.as_str()))
}

impl<'a> PlotSamples<'a> {
    pub(crate) fn read(books: &Books<'a>) -> Self {
        let [stumps, lying_wood, frames, soil_layers] = ["stumps", "lying_wood", "clip_samples", "soil_samples"]
            .map(|kind| Groups::of(books.rows(kind), |row| (row.label("plot"), row.label("campaign"))));
        PlotSamples { stumps, lying_wood, frames, soil_layers }
    }

    /// A visit's rows of `stumps.csv`.
    pub(crate) fn stumps(&self, visit: &'a Visit) -> &[Row<'a>] {
        of_visit(&self.stumps, visit)
    }

    /// The dry mass of stumps and branchless snags, as cylinders, over the largest nest. `density_g_cm3` gives a row's
    /// density, decay included.
    pub(crate) fn stumps_t_ha(
        &self,
        visit: &'a Visit,
        density_g_cm3: impl Fn(Row<'a>) -> Result<Traced, Fault>,
    ) -> Result<Traced, Faults> {
        let masses_t = Faults::all(self.stumps(visit).iter().map(|&stump| -> Result<Traced, Fault> {
            Ok((stump_m3(stump)? * density_g_cm3(stump)?).named("stump_t", ""))
        }))?;
        Ok((masses_t.into_iter().sum::<Traced>() / visit.stand.largest_nest_ha()).named("stumps_t_ha", ""))
    }

    /// The dry mass of lying wood by line intersect.
    pub(crate) fn lying_wood_t_ha(
        &self,
        visit: &'a Visit,
        density_g_cm3: impl Fn(Row<'a>) -> Result<Traced, Fault>,
    ) -> Result<Traced, Faults> {
        let masses_t_ha = Faults::all(of_visit(&self.lying_wood, visit).iter().map(|&piece| {
            Ok::<_, Fault>((piece_m3_ha(piece, &visit.stand.design)? * density_g_cm3(piece)?).named("piece_t_ha", ""))
        }))?;
        Ok(masses_t_ha.into_iter().sum::<Traced>().named("lying_wood_t_ha", ""))
    }

    /// A visit's frames of [`Pool::NonTree`] or [`Pool::Litter`].
    pub(crate) fn frames(&self, visit: &'a Visit, pool: Pool) -> Result<Vec<Frame>, Faults> {
        let rows = of_visit(&self.frames, visit).iter().filter(|row| row.label("pool") == pool.name());
        Faults::all(rows.map(|&row| Frame::read(row)))
    }

    /// The mean dry mass of those frames, with no correction for slope; none if the visit has no frame.
    pub(crate) fn clipped_t_ha(&self, visit: &'a Visit, pool: Pool) -> Result<Option<Traced>, Faults> {
        let frames = self.frames(visit, pool)?.into_iter();
        Ok(Traced::mean(frames.map(Frame::dry_t_ha)))
    }

    /// The carbon in a visit's layers; none if its soil was not sampled.
    pub(crate) fn soil(&self, visit: &'a Visit) -> Result<Option<Soil>, Faults> {
        let mut layers = Faults::all(
            of_visit(&self.soil_layers, visit)
                .iter()
                .map(|&row| -> Result<_, Fault> { Ok((row.needed("top_cm")?, row.needed("bottom_cm")?, row)) }),
        )?;
        layers.sort_by(|a, b| a.0.value().total_cmp(&b.0.value()));
        let mut depth_cm = Traced::ZERO;
        let layers_tc_ha = Faults::all(layers.into_iter().map(|(top_cm, bottom_cm, row)| {
            let reached_cm = std::mem::replace(&mut depth_cm, bottom_cm);
            if bottom_cm <= top_cm {
                return Err(row.fault("bottom_cm", "the layer's bottom is not below its top", "Correct the depths"));
            }
            if top_cm != reached_cm {
                let problem = format!("the layer starts at {top_cm} cm, but the soil above ends at {reached_cm} cm");
                return Err(row.fault("top_cm", problem, "Give layers from the surface down, with no gap or overlap"));
            }
            Ok(layer_tc_ha(bottom_cm - top_cm, row.needed("bulk_density_g_cm3")?, row.needed("carbon_fraction")?))
        }))?;
        Ok((!layers_tc_ha.is_empty()).then(|| Soil { carbon_tc_ha: layers_tc_ha.into_iter().sum(), depth_cm }))
    }
}

pub(crate) fn stump_m3(stump: Row<'_>) -> Result<Traced, Fault> {
    Ok(cross_section_m2(stump.needed("diameter_cm")?) * stump.needed("height_m")?)
}

/// A piece of d cm on a line of L m stands for π² d² / 8L m³/ha.
pub(crate) fn piece_m3_ha(piece: Row<'_>, design: &Design) -> Result<Traced, Fault> {
    let length_m = design.transect_length_m.ok_or_else(|| {
        let cure = format!("Give transect_length_m under [designs.{}] in project.toml", design.name);
        piece.table().fault(format!("design `{}` has no transect for its lying wood", design.name), cure)
    })?;
    Ok(PI * PI * piece.needed("diameter_cm")?.squared() / (8.0 * length_m))
}

pub(crate) fn layer_tc_ha(thickness_cm: Traced, bulk_density_g_cm3: Traced, carbon_fraction: Traced) -> Traced {
    (thickness_cm * bulk_density_g_cm3 * carbon_fraction * 100.0).named("layer_tc_ha", "")
}

/// Of a section of a peat core.
pub(crate) fn bulk_density_g_cm3(section: Row<'_>) -> Result<Traced, Fault> {
    /// No soil is denser than its minerals.
    const DENSEST_G_CM3: f64 = 3.0;
    if let Some(density_g_cm3) = section.measured("bulk_density_g_cm3") {
        return Ok(density_g_cm3);
    }
    let density_g_cm3 = section.needed("dry_mass_g")? / section.needed("volume_cm3")?;
    if density_g_cm3 > DENSEST_G_CM3 {
        let problem = format!("mass and volume give {density_g_cm3} g/cm3, which no soil reaches");
        return Err(section.fault("dry_mass_g", problem, "Check both, and whether they were swapped"));
    }
    Ok(density_g_cm3)
}

/// An empty frame needs no subsample.
fn dry_mass_g(frame: Row<'_>) -> Result<Traced, Fault> {
    let wet_mass_g = frame.needed("wet_mass_g")?;
    if wet_mass_g == 0.0 {
        return Ok(wet_mass_g);
    }
    let (wet_g, dry_g) = (frame.needed("subsample_wet_g")?, frame.needed("subsample_dry_g")?);
    if wet_g == 0.0 {
        return Err(frame.fault("subsample_wet_g", "the subsample weighs nothing", "Give its fresh mass"));
    }
    if dry_g > wet_g {
        let problem = format!("the subsample weighs {dry_g} g dry, but only {wet_g} g fresh");
        return Err(frame.fault("subsample_dry_g", problem, "Check whether the two were swapped"));
    }
    Ok(wet_mass_g * dry_g / wet_g)
}

/// The dry mass of dead trees that still have branches: a live tree's, times the share kept by one that has lost only
/// leaves and twigs, or by one that has lost its small branches too.
pub(crate) fn standing_dead_t_ha(
    visit: &Visit,
    with_branches_fraction: Traced,
    large_branches_fraction: Traced,
) -> Result<Traced, Faults> {
    let is_dead = |status: Cell<'_>| matches!(status, Cell::Text("dead_with_branches" | "dead_large_branches"));
    let [dead_t_ha] = visit.stand.per_ha(is_dead, ["standing_dead_t_ha"], move |tree| {
        let has_small_branches = tree.row.label("status") == "dead_with_branches";
        let kept_fraction = if has_small_branches { with_branches_fraction } else { large_branches_fraction };
        Ok(Some([tree.agb_kg()? / 1000.0 * kept_fraction]))
    })?;
    Ok(dead_t_ha)
}
