//! Each peat stratum's depth, bulk density and carbon (equation 1, and the inputs of 68, 98 and 130).

use super::readings;
use super::uncertainty::Mean;
use crate::books::Books;
use crate::common::pools::bulk_density_g_cm3;
use crate::common::{Groups, weighted_mean};
use indexmap::IndexMap;
use standbook_figures::{Traced, TracedRow};
use standbook_records::{Fault, Faults, Row};

/// Bulk density is that of the layer which would burn.
const TOP_LAYER_CM: f64 = 50.0;

pub(super) struct PeatStratum<'a> {
    pub row: Row<'a>,
    pub depth_cm: Traced,
    /// None below the national threshold: such a stratum has no peat emissions of any kind.
    pub peat: Option<Peat>,
}

#[derive(Clone, Copy)]
pub(super) struct Peat {
    pub depth_cm: Traced,
    pub bulk_density_g_cm3: Traced,
    pub bulk_density_uncertainty_fraction: Traced,
    /// How many cores the bulk density rests on.
    pub sampled_cores: usize,
    carbon_density_tc_m3: Traced,
}

impl Peat {
    /// The carbon in a layer, which is never thicker than the peat.
    pub(super) fn layer_tc(&self, thickness_cm: Traced, area_ha: Traced) -> Traced {
        (thickness_cm.min(self.depth_cm) / 100.0 * 10_000.0 * area_ha * self.carbon_density_tc_m3)
            .named("loss_tc", "130")
    }
}

pub(super) fn strata<'a>(books: &Books<'a>) -> Result<IndexMap<&'a str, PeatStratum<'a>>, Faults> {
    let survey = books.rows("peat_cores").filter(|core| core.text("event").is_none());
    let cores = Groups::of(survey, |core| core.label("peat_stratum"));
    let mapped = Groups::of(books.rows("peat_depth_map"), |row| row.label("peat_stratum"));
    let sections = Groups::of(books.rows("peat_samples"), |section| section.label("core"));
    let threshold_cm = books.parameters().number("peat_min_depth_cm")?;
    books.note(&readings::MEAN_DEPTH);

    let mut faults = Faults::default();
    cores.get(&"").iter().for_each(|core| faults.push(core.missing("peat_stratum")));
    let mut strata = IndexMap::new();
    for row in books.rows("peat_strata") {
        let name = row.label("peat_stratum");
        let (path, cores) = (format!("peat_stratum/{name}"), cores.get(&name));
        let Some(depth_cm) = faults.keep(mean_depth_cm(row, mapped.get(&name), cores)) else { continue };
        let depth_cm = depth_cm.figure(format_args!("{path}/depth_cm"), "1");
        let profiles = cores.iter().map(|core| sections.get(&core.label("core")));
        let peat = (depth_cm >= threshold_cm).then(|| peat(books, &path, depth_cm, profiles)).transpose();
        strata.extend(faults.keep(peat).map(|peat| (name, PeatStratum { row, depth_cm, peat })));
    }
    faults.or(strata)
}

/// Equation 1, over the depth map's classes. Without a map, each core stands for the same area.
fn mean_depth_cm(stratum: Row<'_>, mapped: &[Row<'_>], cores: &[Row<'_>]) -> Result<Traced, Fault> {
    let classes: Vec<_> =
        mapped.iter().filter_map(|row| row.measured("depth_cm").zip(row.measured("area_ha"))).collect();
    let of_cores = || Traced::mean(cores.iter().filter_map(|core| core.measured("peat_depth_cm")));
    weighted_mean(&classes).or_else(of_cores).ok_or_else(|| {
        let problem = format!("the depth of `{}` is not known", stratum.label("peat_stratum"));
        stratum.fault("peat_stratum", problem, "Give its cores in peat_cores.csv, or its map in peat_depth_map.csv")
    })
}

fn peat<'a, 'b: 'a>(
    books: &Books<'_>,
    path: &str,
    depth_cm: Traced,
    profiles: impl Iterator<Item = &'a [Row<'b>]>,
) -> Result<Peat, Faults> {
    let cores = Faults::all(profiles.map(|sections| Core::read(books, sections)))?;
    let name = format!("{path}/bulk_density_g_cm3");
    let measured = Mean::of(cores.iter().filter_map(|core| core.top_bulk_density_g_cm3));
    let by_default = || books.by_default(&name, 0.14, "the methodology's tables 3 and 4, until it is measured");
    let bulk_density_g_cm3 = measured.map_or_else(by_default, |mean| mean.value()).figure(&name, "68, 98");
    let uncertainty = measured.map_or(Traced::ZERO, |mean| mean.uncertainty_fraction());
    let carbon_density_tc_m3 = match Traced::mean(cores.iter().filter_map(|core| core.carbon_density_tc_m3)) {
        Some(measured) => measured,
        None => bulk_density_g_cm3 * books.parameters().number("peat_carbon_fraction")?,
    };
    Ok(Peat {
        depth_cm,
        bulk_density_g_cm3,
        bulk_density_uncertainty_fraction: uncertainty
            .figure(format_args!("{path}/bulk_density_uncertainty_fraction"), "136"),
        sampled_cores: measured.map_or(0, |mean| mean.sample.count),
        carbon_density_tc_m3: carbon_density_tc_m3.figure(format_args!("{path}/carbon_density_tc_m3"), "130"),
    })
}

/// Means over a core's sections by thickness; none where no section was taken.
struct Core {
    top_bulk_density_g_cm3: Option<Traced>,
    carbon_density_tc_m3: Option<Traced>,
}

impl Core {
    fn read(books: &Books<'_>, sections: &[Row<'_>]) -> Result<Self, Fault> {
        let mut sections = sections.to_vec();
        let top_cm = |section: &Row<'_>| section.number("top_cm").unwrap_or_default();
        sections.sort_by(|a, b| top_cm(a).total_cmp(&top_cm(b)));
        let (mut densities, mut carbon, mut reached_cm) = (Vec::new(), Vec::new(), Traced::ZERO);
        for &section in &sections {
            let (top_cm, bottom_cm) = (section.needed("top_cm")?, section.needed("bottom_cm")?);
            if bottom_cm <= top_cm {
                return Err(section.fault(
                    "bottom_cm",
                    "the section's bottom is not below its top",
                    "Correct the depths",
                ));
            }
            if top_cm < reached_cm {
                let problem = format!("the section overlaps the one above, which ends at {reached_cm} cm");
                return Err(section.fault("top_cm", problem, "Correct the depths"));
            }
            reached_cm = bottom_cm;
            let (density_g_cm3, thickness_cm) = (bulk_density_g_cm3(section)?, bottom_cm - top_cm);
            let carbon_fraction = section.measured("carbon_fraction");
            let carbon_fraction =
                carbon_fraction.map_or_else(|| books.parameters().number("peat_carbon_fraction"), Ok)?;
            carbon.push((density_g_cm3 * carbon_fraction, thickness_cm));
            densities.extend((bottom_cm <= TOP_LAYER_CM).then_some((density_g_cm3, thickness_cm)));
        }
        let figure = |pairs: &[(Traced, Traced)], name: &str, equation| {
            let (mean, core) = (weighted_mean(pairs)?, sections.first()?.label("core"));
            Some(mean.figure(format_args!("core/{core}/{name}"), equation))
        };
        Ok(Core {
            top_bulk_density_g_cm3: figure(&densities, "top_bulk_density_g_cm3", "68, 98"),
            carbon_density_tc_m3: figure(&carbon, "carbon_density_tc_m3", "130"),
        })
    }
}
