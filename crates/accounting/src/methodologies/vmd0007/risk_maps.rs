//! The cells of the reference region for location, and the choice among risk maps (steps 3.1 to 3.3, equation 14).

use super::allocation::Span;
use super::ranking::Ranking;
use super::{declarations, highest, readings};
use crate::books::Books;
use crate::common::percent;
use crate::settings::Section;
use foldhash::HashSet;
use standbook_figures::{Rows, Traced, TracedRow};
use standbook_records::{Faults, Table};
use std::sync::Arc;

/// A risk map needs a factor of each.
pub(super) const FACTOR_CLASSES: [&str; 4] = ["landscape", "accessibility", "anthropogenic", "tenure"];

pub(super) const NEURAL_NETWORK_MINIMA: [(&str, f64); 3] =
    [("cleared_pixels", 5000.0), ("persisting_pixels", 5000.0), ("iterations", 10_000.0)];

const FOREST: &str = "forest";
const CONFIRMATION: &str = "cleared_in_confirmation";

pub(super) struct Cells<'a> {
    pub table: &'a Arc<Table>,
    /// The indices of those that are forest at the start.
    pub forest: Vec<u32>,
    pub all_ha: Traced,
    /// On the first map.
    pub non_forest_ha: Traced,
    /// At the start.
    pub forest_ha: Traced,
    /// The score columns of the best map; of several if they tie.
    pub best_columns: Vec<String>,
}

struct Candidate {
    column: String,
    factors: usize,
    merit: Traced,
}

pub(super) fn area_ha(cells: &Rows) -> Result<Traced, Faults> {
    let [area_ha] = cells.sum(["area_ha"], |cell| Ok(Some([cell.needed("area_ha")?])))?;
    Ok(area_ha)
}

impl<'a> Cells<'a> {
    pub(super) fn read(books: &Books<'a>) -> Result<Self, Faults> {
        let table = books.table("risk_cells")?;
        let history = table.position("history");
        let with_history = |wanted: &[&str]| -> Vec<u32> {
            let cells = table.rows().filter(|cell| cell.cell_at(history).text().is_some_and(|is| wanted.contains(&is)));
            cells.map(|cell| cell.index() as u32).collect()
        };
        let total_ha = |history: &str| -> Result<Traced, Faults> {
            let total_ha = area_ha(&Rows::new(table, with_history(&[history])))?;
            Ok(total_ha.figure(format_args!("location_region/{history}_ha"), "step 3.3"))
        };
        let (non_forest_ha, forest_ha) = (total_ha("non_forest")?, total_ha(FOREST)?);
        let (calibration_ha, confirmation_ha) = (total_ha("cleared_in_calibration")?, total_ha(CONFIRMATION)?);
        if confirmation_ha == 0.0 {
            let cure = "Mark the cells that the maps show as cleared_in_confirmation";
            return Err(table.fault("no cell was cleared in the period that tests the risk maps", cure).into());
        }
        let all_ha = non_forest_ha + calibration_ha + confirmation_ha + forest_ha;
        let all_ha = all_ha.figure("location_region/area_ha", "step 3.3");

        let candidates = candidates(books, table, &with_history(&[FOREST, CONFIRMATION]), confirmation_ha)?;
        let best = highest(highest(candidates, |map| map.merit), |map| -Traced::count(map.factors));
        let Some(merit) = best.first().map(|map| map.merit) else {
            let cure = "List each map's factors under [vmd0007.risk_maps.NAME], for its column NAME_risk_score";
            return Err(books.parameters().fault("risk_maps", "location analysis needs a risk map", cure).into());
        };
        let best_columns: Vec<String> = best.into_iter().map(|map| map.column).collect();
        check_merit(books, &best_columns, merit, calibration_ha / all_ha);
        Ok(Cells { table, forest: with_history(&[FOREST]), all_ha, non_forest_ha, forest_ha, best_columns })
    }
}

/// Tests each map on the cells that were forest when the confirmation period began.
fn candidates(
    books: &Books<'_>,
    table: &Arc<Table>,
    cells: &[u32],
    cleared_ha: Traced,
) -> Result<Vec<Candidate>, Faults> {
    let maps = books.parameters().under("risk_maps");
    Faults::all(maps.labels().into_iter().map(|name| -> Result<Candidate, Faults> {
        let column = format!("{name}_risk_score");
        if !table.has_column(&column) {
            let cure = format!("Add each cell's score on the risk map `{name}`, or take that map out of project.toml");
            return Err(table.fault("the column is missing", cure).in_column(column).into());
        }
        let merit = figure_of_merit(&Ranking::new(table, &column, cells)?, cleared_ha, name)?;
        Ok(Candidate { column, factors: check_model(books, name, &maps.under(name)), merit })
    }))
}

/// Equation 14, for a prediction that clears as much as was really cleared, highest score first.
fn figure_of_merit(ranking: &Ranking, cleared_ha: Traced, name: &str) -> Result<Traced, Faults> {
    let (span, ranks) = (Span { before_ha: Traced::ZERO, after_ha: cleared_ha }, ranking.clone());
    let [hits, misses, false_alarms] =
        ranking.cells().sum(["hits_ha", "misses_ha", "false_alarms_ha"], move |cell| {
            let predicted_ha = ranks.cleared_ha(cell, span)?;
            Ok(Some(match cell.label("history") {
                CONFIRMATION => [predicted_ha, cell.needed("area_ha")? - predicted_ha, Traced::ZERO],
                _ => [Traced::ZERO, Traced::ZERO, predicted_ha],
            }))
        })?;
    let figure = |value: Traced, what: &str| value.figure(format_args!("risk_map/{name}/{what}"), "14");
    let hits = figure(hits, "hits_ha");
    let union_ha = hits + figure(misses, "misses_ha") + figure(false_alarms, "false_alarms_ha");
    Ok(figure(hits / union_ha, "figure_of_merit_fraction"))
}

/// Reports on how a map was made, and counts its factors.
fn check_model(books: &Books<'_>, name: &str, map: &Section<'_>) -> usize {
    let lacking: Vec<&str> = FACTOR_CLASSES.into_iter().filter(|class| map.list(class).is_empty()).collect();
    let finding = if lacking.is_empty() { "it has".to_owned() } else { format!("none for {}", lacking.join(", ")) };
    books.check(
        format_args!("Risk map {name} has a factor of each of the four classes"),
        lacking.is_empty(),
        finding,
        None,
    );

    let network = map.under("neural_network");
    if !network.labels().is_empty() {
        for (what, least) in NEURAL_NETWORK_MINIMA {
            let count =
                network.given_number(what).map(|n| n.figure(format_args!("risk_map/{name}/{what}"), "step 3.3"));
            let rule = format!("The neural network of risk map {name} had at least {least} {}", what.replace('_', " "));
            let finding = count.map_or(format!("{what} is not given"), |count| format!("{count:.0}"));
            books.check(rule, count.is_some_and(|count| count >= least), finding, count);
        }
    }
    FACTOR_CLASSES.iter().flat_map(|class| map.list(class)).collect::<HashSet<_>>().len()
}

fn check_merit(books: &Books<'_>, best_columns: &[String], merit: Traced, least: Traced) {
    let least = least.figure("risk_map/min_figure_of_merit_fraction", "step 3.3");
    books.note(&readings::FIGURE_OF_MERIT);
    books.ask(&declarations::RISK_MODEL);
    books.check(
        "The best figure of merit reaches the share of the region that was cleared in the calibration period",
        merit >= least,
        format_args!("{} against {}, by {}", percent(merit), percent(least), best_columns.join(" and ")),
        Some(merit),
    );
    if merit < least {
        books.ask(&declarations::COMPARABLE_MERIT);
    }
}
