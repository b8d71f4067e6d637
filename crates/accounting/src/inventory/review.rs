//! Looks the visits and their stems over for what deserves a warning. Nothing here changes a number.

use super::{Allometry, DensitySource, Visit};
use crate::books::Books;
use crate::common::{MOST_NAMED, some_of};
use crate::{PlotSummary, SpeciesSummary};
use foldhash::HashMap;
use standbook_figures::{Traced, unrecorded};
use standbook_records::closest;
use std::collections::BTreeMap;

pub(super) fn warn_of_visits(books: &Books<'_>, plots: &[PlotSummary]) {
    let names = |is_meant: &dyn Fn(&PlotSummary) -> bool| {
        some_of(plots.iter().filter(|plot| is_meant(plot)).map(|plot| format!("{} ({})", plot.plot, plot.campaign)))
    };
    let empty = names(&|plot| plot.stems == 0 && plot.left_out.is_none());
    if !empty.is_empty() {
        books.warn(format_args!("Plots that have no row in trees.csv count as zero: {empty}."));
    }
    for (reason, words) in [("in_progress", "are still being tallied"), ("not_reached", "were not reached")] {
        let names = names(&|plot| plot.left_out.as_deref() == Some(reason));
        if !names.is_empty() {
            books.warn(format_args!("Plots that {words} enter no mean: {names}."));
        }
    }
}

/// Warns of stems that are too thin or out of range and of names that are not listed, and counts the stems by name.
pub(super) fn stems(books: &Books<'_>, allometry: &Allometry, visits: &[Visit]) -> Vec<SpeciesSummary> {
    let mut by_name: HashMap<&str, SpeciesSummary> = HashMap::default();
    let (mut too_thin, mut out_of_range) = (Vec::new(), BTreeMap::<String, Vec<u32>>::new());
    unrecorded(|| {
        for stand in visits.iter().map(|visit| &visit.stand) {
            for stem in stand.stems.iter().filter(|&stem| stand.is_live(stem)) {
                let Ok(Some((tree, _))) = stand.tree(stem) else {
                    too_thin.push(stem.row_number());
                    continue;
                };
                let summary = by_name.entry(stem.label("species")).or_insert_with_key(|name| SpeciesSummary {
                    species: (*name).to_owned(),
                    stems: 0,
                    stems_out_of_range: 0,
                    equation: tree.given_equation().map(|equation| equation.name.clone()),
                    wood_density_g_cm3: tree.species.wood_density_g_cm3().map(Traced::value),
                    wood_density_from: tree.species.wood_density_from,
                });
                summary.stems += 1;
                if let Some(equation) = tree.given_equation().filter(|equation| !equation.covers(tree.dbh_cm.value())) {
                    summary.stems_out_of_range += 1;
                    let equation = format!("{} ({})", equation.name, equation.range());
                    out_of_range.entry(equation).or_default().push(stem.row_number());
                }
            }
        }
    });
    let file = books.given_table("trees").map_or("", |table| table.file());
    if !too_thin.is_empty() {
        books.warn(format_args!("Stems too thin for any nest are not counted: {file}, row {}.", some_of(too_thin)));
    }
    for (equation, rows) in out_of_range {
        let rows = some_of(rows);
        books
            .warn(format_args!("Stems outside the range of {equation} are computed all the same: {file}, row {rows}."));
    }
    let mut species: Vec<SpeciesSummary> = by_name.into_values().collect();
    species.sort_by(|a, b| b.stems.cmp(&a.stems).then_with(|| a.species.cmp(&b.species)));
    warn_of_unlisted_names(books, allometry, &species);
    species
}

/// A misspelt name silently takes the project's equation and density, so each is named.
fn warn_of_unlisted_names(books: &Books<'_>, allometry: &Allometry, species: &[SpeciesSummary]) {
    let is_unlisted = |summary: &&SpeciesSummary| {
        let falls_back = matches!(summary.wood_density_from, DensitySource::ProjectDefault | DensitySource::PlotMean);
        falls_back && !summary.species.is_empty() && allometry.species.get(&summary.species).listed_at.is_none()
    };
    let unlisted = species.iter().filter(is_unlisted).enumerate().map(|(index, summary)| {
        let listed = books.rows("species").map(|row| row.label("species"));
        // The search is slow, and the names past these are only counted.
        let meant = if index < MOST_NAMED { closest(&summary.species, listed) } else { None };
        let meant = meant.map(|meant| format!(" (`{meant}`?)"));
        format!("`{}`{}", summary.species, meant.unwrap_or_default())
    });
    let names = some_of(unlisted);
    if !names.is_empty() && books.given_table("species").is_some() {
        books.warn(format_args!("Names that species.csv does not list take the project's values: {names}."));
    }
}
