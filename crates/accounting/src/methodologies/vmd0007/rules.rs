//! The conditions that hold under every approach: on the project area, its plots and its maps. None changes a number.

use super::{BASELINE_YEARS, Site, declarations, readings, risk_maps};
use crate::books::Books;
use crate::common::{ConfusionMatrix, percent, some_of};
use crate::inventory::Inventory;
use crate::methodology::Declaration;
use chrono::Datelike;
use standbook_figures::{Rows, Traced, TracedRow};
use standbook_records::{Fault, Faults, Row};

pub(super) fn check(books: &Books<'_>, inventory: &Inventory, site: &Site<'_>) -> Result<(), Faults> {
    use declarations::{AGENTS, EXCLUSIONS, FUELWOOD, GROSS_UNPLANNED, LONG_TERM_STOCKS, RESOLUTION, VALIDATION};
    [AGENTS, FUELWOOD, GROSS_UNPLANNED, EXCLUSIONS, LONG_TERM_STOCKS]
        .iter()
        .for_each(|declaration| books.ask(declaration));
    check_forest_cover(books, site)?;
    check_plot_dates(books, inventory, site)?;
    check_soil_depths(books, &site.stocks.soil_depths_cm);
    check_resolution(books, "map_resolution_m", 30.0, &RESOLUTION);
    check_resolution(books, "validation_resolution_m", 5.0, &VALIDATION);
    check_accuracy(books);
    check_boundary(books)?;
    if let Some(year) = site.years.clone().nth(BASELINE_YEARS) {
        books.warn(format_args!("The baseline must be renewed after ten years. From {year} on it is only a forecast."));
    }
    Ok(())
}

fn check_forest_cover(books: &Books<'_>, site: &Site<'_>) -> Result<(), Faults> {
    let listed_ha: Traced = site.strata.later_uses.iter().filter_map(|row| row.measured("area_ha")).sum();
    let is_open = |cell: Row<'_>| cell.label("zone") == "project_area" && cell.label("history") != "forest";
    let mapped_ha = match books.given_table("risk_cells") {
        Some(table) => risk_maps::area_ha(&Rows::matching(table, is_open))?,
        None => Traced::ZERO,
    };
    let open_ha = listed_ha.max(mapped_ha).figure("project_area/non_forest_ha", "step 1.1.2");
    books.check(
        "The project area is all forest at the start",
        open_ha == 0.0,
        format_args!("{open_ha} ha are not"),
        Some(open_ha),
    );
    Ok(())
}

fn check_plot_dates(books: &Books<'_>, inventory: &Inventory, site: &Site<'_>) -> Result<(), Faults> {
    let (plots, start) = (books.table("plots")?, *site.years.start());
    let visits = site.strata.forests.iter().flat_map(|forest| inventory.visits_to(forest.name, &site.stocks.campaign));
    let is_recent =
        |index| plots.row(index).date("date").is_some_and(|date| (start - 2..=start).contains(&date.year()));
    let others = some_of(visits.filter(|visit| !is_recent(visit.index)).map(|visit| &visit.plot));
    let finding = if others.is_empty() { "all were".to_owned() } else { format!("no such date for {others}") };
    books.check("The forest's plots were measured within 2 years before the start", others.is_empty(), finding, None);
    Ok(())
}

/// Forest sampled deeper than the land after it would show a loss that is not there.
fn check_soil_depths(books: &Books<'_>, depths_cm: &[Traced]) {
    let depths = || depths_cm.iter().copied();
    if let Some((least, most)) = depths().reduce(Traced::min).zip(depths().reduce(Traced::max)) {
        let finding = if least == most { format!("{most} cm") } else { format!("from {least} to {most} cm") };
        books.check("Soil is sampled to one depth in all plots", least == most, finding, None);
    }
}

fn check_resolution(books: &Books<'_>, setting: &str, coarsest_m: f64, declaration: &Declaration) {
    match books.parameters().given_number(setting).map(|m| m.figure(format_args!("maps/{setting}"), "step 2.1.1")) {
        Some(m) => books.check(declaration.statement, m <= coarsest_m, format_args!("{m} m"), Some(m)),
        None => books.ask(declaration),
    }
}

fn check_accuracy(books: &Books<'_>) {
    let matrices = ConfusionMatrix::read(books);
    if matrices.is_empty() {
        return books.check(
            "The map is 90% accurate for forest and non-forest",
            false,
            "map_accuracy.csv has no rows",
            None,
        );
    }
    books.note(&readings::CLASS_ACCURACY);
    for matrix in matrices {
        let (path, map) = match matrix.map_year {
            Some(year) => (format!("map_accuracy/{year}"), format!("map of {year}")),
            None => ("map_accuracy".to_owned(), "map".to_owned()),
        };
        for cover in ["forest", "non_forest"] {
            let figure = |accuracy: Traced, whose: &str| {
                accuracy.figure(format_args!("{path}/{cover}/{whose}_fraction"), "step 2.1.4")
            };
            let users = matrix.users_fraction(cover).map(|accuracy| figure(accuracy, "users"));
            let producers = matrix.producers_fraction(cover).map(|accuracy| figure(accuracy, "producers"));
            let rule = format!("The {map} is 90% accurate for {}", cover.replace('_', "-"));
            match users.zip(producers) {
                Some((users, producers)) => {
                    let lower = if users < producers { users } else { producers };
                    let finding = format!("user's {}, producer's {}", percent(users), percent(producers));
                    books.check(rule, lower >= 0.90, finding, Some(lower));
                }
                None => books.check(rule, false, "it has no check points", None),
            }
        }
    }
}

/// A boundary that was not walked needs check points.
fn check_boundary(books: &Books<'_>) -> Result<(), Faults> {
    let Some(table) = books.given_table("boundary_checks") else {
        books.ask(&declarations::BOUNDARY_WALKED);
        return Ok(());
    };
    books.ask(&declarations::BOUNDARY_UNBIASED);
    let count = Traced::count(table.len()).figure("boundary/check_points", "section 6");
    let positions: Option<Vec<(f64, f64)>> =
        table.rows().map(|row| row.number("latitude").zip(row.number("longitude"))).collect();
    let flaw = match positions {
        Some(positions) => has_close_pair(positions).then_some(", of which two are under 1 km apart"),
        None => Some(", not all with a position"),
    };
    let finding = format!("{count} points{}", flaw.unwrap_or_default());
    books.check(
        "The boundary was checked at 30 points, 1 km apart",
        count >= 30.0 && flaw.is_none(),
        finding,
        Some(count),
    );

    let [far] = Rows::matching(table, |_| true).sum(["is_far"], |row| Ok(Some([is_far_off(row)?])))?;
    let far = (far / count).figure("boundary/over_50_m_off_fraction", "section 6");
    books.check("At most 10% of the boundary's check points are over 50 m off", far <= 0.10, percent(far), Some(far));
    Ok(())
}

/// 1 for a check point that is over 50 m from the mapped boundary, and else 0.
pub(super) fn is_far_off(point: Row<'_>) -> Result<Traced, Fault> {
    Ok(point.needed("offset_m")?.is_above(50.0).then(1.0, 0.0))
}

/// Whether any two (latitude, longitude) are under 1 km apart. Only those in one band of latitude are compared.
fn has_close_pair(mut positions: Vec<(f64, f64)>) -> bool {
    const BAND_DEG: f64 = 0.01;
    positions.sort_by(|a, b| a.0.total_cmp(&b.0));
    positions.iter().enumerate().any(|(index, &from)| {
        let mut near = positions[index + 1..].iter().take_while(|to| to.0 - from.0 < BAND_DEG);
        near.any(|&to| standbook_spatial::distance_m(from, to) < 1000.0)
    })
}
