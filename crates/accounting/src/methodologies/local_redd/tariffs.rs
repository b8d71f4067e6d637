//! Volume by local tariffs (equation 4), and the plot's factor from volume to mass (equation 5).

use super::readings;
use crate::books::Books;
use crate::common::{Groups, cross_section_m2};
use crate::inventory::{Species, SpeciesList, Stand, VolumeRoute};
use foldhash::HashMap;
use standbook_biomass::Parabola;
use standbook_figures::{Traced, TracedRow};
use standbook_records::{Fault, Faults, Row};
use std::sync::Arc;

/// Huber's formula: the bole as a cylinder as thick as its middle.
pub(super) fn huber_volume_m3(tree: Row<'_>) -> Result<Traced, Fault> {
    let mid_area_m2 = cross_section_m2(tree.needed("mid_diameter_cm")?);
    Ok((mid_area_m2 * tree.needed("commercial_height_m")?).named("volume_m3", "Huber"))
}

#[derive(Clone, Copy)]
struct Tariff {
    curve: Parabola,
    thinnest_sample_cm: Traced,
}

impl Tariff {
    fn fit(group: &str, trees: &[Row<'_>]) -> Result<Self, Faults> {
        let sample = Faults::all(trees.iter().map(|&tree| {
            let volume_m3 = huber_volume_m3(tree)?;
            Ok::<_, Fault>((tree.needed("dbh_cm")?, volume_m3))
        }))?;
        let mean_volume_m3 = Traced::mean(sample.iter().map(|&(_, volume_m3)| volume_m3));
        let thinnest_cm = sample.iter().map(|&(dbh_cm, _)| dbh_cm).reduce(Traced::min);
        let (Some(curve), Some(mean_volume_m3), Some(thinnest_cm)) =
            (Parabola::fit(&sample[..]), mean_volume_m3, thinnest_cm)
        else {
            let problem = format!("no tariff can be fitted for `{group}`, which has {} sample trees", trees.len());
            let cure = "Measure trees of three diameters at least, or clear the group in species.csv";
            return Err(Fault::new(problem, cure).in_file("tariff_trees.csv").into());
        };
        let figure = |value: Traced, name: &str| value.figure(format_args!("tariff/{group}/{name}"), "tariff");
        mean_volume_m3.figure(format_args!("tariff/{group}/mean_sample_volume_m3"), "Huber");
        let curve = Parabola {
            constant: figure(curve.constant, "constant_m3"),
            linear: figure(curve.linear, "linear_m3_cm"),
            quadratic: figure(curve.quadratic, "quadratic_m3_cm2"),
        };
        Ok(Tariff { curve, thinnest_sample_cm: figure(thinnest_cm, "thinnest_sample_dbh_cm") })
    }

    /// Equation 4.
    fn volume_m3(&self, dbh_cm: Traced) -> Traced {
        dbh_cm.is_below(self.thinnest_sample_cm).then(0.0, self.curve.at(dbh_cm).max(0.0)).named("volume_m3", "4")
    }
}

struct Tariffs {
    /// By the species' index in `species.csv`.
    by_species: HashMap<usize, Tariff>,
    /// Each class's least growing stock and its factor, from the poorest class up.
    classes: Vec<(Traced, Traced)>,
}

pub(super) fn fit(books: &Books<'_>, species: &SpeciesList) -> Result<Arc<dyn VolumeRoute>, Faults> {
    let species_of = |tree: Row<'_>| species.row(species.get(tree.label("species")));
    let samples =
        Groups::of(books.rows("tariff_trees"), |&tree| species_of(tree).and_then(|row| row.text("tariff_group")));
    for tree in samples.get(&None) {
        let name = tree.label("species");
        books.warn(format_args!("The tariff trees of `{name}` are not used: species.csv gives it no tariff_group."));
    }

    let groups = Groups::of(books.rows("species"), |row| row.text("tariff_group"));
    let fitted = groups.iter().filter_map(|(&group, members)| Some((group?, members))).map(|(group, members)| {
        let trees = samples.get(&Some(group));
        let tariff = Tariff::fit(group, trees)?;
        check_sample_size(books, group, members.len(), trees.len());
        books.note(&readings::HUBER);
        books.note(&readings::THIN_STEMS);
        Ok::<_, Faults>(members.iter().map(move |member| (member.index(), tariff)))
    });
    let by_species = Faults::all(fitted)?.into_iter().flatten().collect();

    let classes =
        books.rows("bcef_classes").map(|row| Ok((row.needed("min_growing_stock_m3_ha")?, row.needed("bcef_t_m3")?)));
    let mut classes = Faults::all::<_, Fault>(classes)?;
    classes.sort_by(|a, b| a.0.value().total_cmp(&b.0.value()));
    if let Some(&(least, _)) = classes.first() {
        if least > 0.0 {
            let problem = format!("no class takes a growing stock under {least} m3/ha");
            return Err(books.table("bcef_classes")?.fault(problem, "Start the first class at 0").into());
        }
        books.note(&readings::GROWING_STOCK);
    }
    Ok(Arc::new(Tariffs { by_species, classes }))
}

/// The draft gives two sample sizes. We ask for the larger.
fn check_sample_size(books: &Books<'_>, group: &str, species_count: usize, tree_count: usize) {
    let (needed, of) = if species_count == 1 { (20, "one species") } else { (40, "a group of species") };
    let count = Traced::count(tree_count).figure(format_args!("tariff/{group}/sample_trees"), "tariff");
    let rule = format_args!("A tariff for {of} rests on {needed} trees or more");
    books.check(rule, tree_count >= needed, format_args!("{group} has {tree_count}"), Some(count));
}

impl VolumeRoute for Tariffs {
    fn takes(&self, species: &Species) -> bool {
        species.listed_at.is_some_and(|index| self.by_species.contains_key(&index))
    }

    fn volume_m3(&self, species: &Species, dbh_cm: Traced) -> Option<Traced> {
        Some(self.by_species.get(&species.listed_at?)?.volume_m3(dbh_cm))
    }

    fn plot_bcef_t_m3(&self, stand: &Stand, path: &str) -> Result<Option<Traced>, Faults> {
        let headings = ["volume_m3_ha", "basal_area_m2_ha", "basal_area_by_volume_m2_ha"];
        let [volume_m3_ha, basal_area, basal_area_by_volume] = stand.live_per_ha(headings, |tree| {
            let area_m2 = cross_section_m2(tree.dbh_cm);
            Ok(Some(
                tree.volume_m3()?.map_or([Traced::ZERO, area_m2, Traced::ZERO], |volume| [volume, area_m2, area_m2]),
            ))
        })?;
        let volume_m3_ha = volume_m3_ha.figure(format_args!("{path}/volume_m3_ha"), "4");
        let growing_stock = volume_m3_ha * basal_area.share_of(basal_area_by_volume);
        let growing_stock = growing_stock.figure(format_args!("{path}/growing_stock_m3_ha"), "stock");

        let Some((&(_, poorest), richer)) = self.classes.split_first() else { return Ok(None) };
        let bcef =
            richer.iter().fold(poorest, |below, &(least, bcef)| growing_stock.is_at_least(least).then(bcef, below));
        Ok(Some(bcef.figure(format_args!("{path}/bcef_t_m3"), "5")))
    }
}
