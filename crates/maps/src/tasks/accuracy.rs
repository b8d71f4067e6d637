//! Confusion matrices from ground points.

use crate::Layer;
use crate::job::description::{Cover, DatedLayer, needed, setting_fault, spelt};
use crate::job::{CLOUD, Land, Methodology, Replaces, Sheet, Study, row};
use geo::Coord;
use standbook_records::{Column, Fault, Faults, Kind, Role, Tables, one_of};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

const COVERS: [Cover; 5] = [Cover::Forest, Cover::Cropland, Cover::Settlement, Cover::Infrastructure, Cover::NonForest];

/// What was seen at a point: its cover, and its class where that is told too.
type Seen = (Cover, Option<u8>);

pub(crate) fn accuracy(study: &mut Study<'_>, land: &Land) -> Result<(), Faults> {
    let mut by_year: BTreeMap<i32, Vec<(u8, Seen)>> = BTreeMap::new();
    for DatedLayer { year, file, label } in &study.job.ground_points {
        let (year, file) = (*needed(year, "ground_points.year")?, needed(file, "ground_points.file")?);
        let map = land.years.iter().position(|&known| known == year).map(|at| &land.maps[at]).ok_or_else(|| {
            setting_fault(
                "ground_points.year",
                format!("there is no map of {year}"),
                "Give the year of the map that they check",
            )
        })?;
        let points = points(study, land, file, label.as_deref().unwrap_or("observed"))?;
        let mapped = |at| Some(map[land.grid.cell(land.grid.locate(at)?)?]).filter(|&it| it < CLOUD);
        let pairs: Vec<(u8, Seen)> = points.iter().filter_map(|&(at, seen)| Some((mapped(at)?, seen))).collect();
        if pairs.is_empty() {
            let cure = "Check their positions, and whether latitude and longitude are swapped";
            return Err(Fault::new(format!("none of its points is on the map of {year}"), cure).in_file(file).into());
        }
        if pairs.len() < points.len() {
            let left = points.len() - pairs.len();
            study
                .out
                .warn(format!("{left} points of {file} are off the map of {year} or under cloud, and are left out."));
        }
        by_year.entry(year).or_default().extend(pairs);
    }
    if by_year.is_empty() {
        return Err(setting_fault("ground_points", "there are none", "List the points that check each map").into());
    }

    // Map and ground are compared as finely as every point allows. VMD0007 knows forest and non-forest alone.
    let all_seen = || by_year.values().flatten().map(|(_, seen)| seen);
    let is_binary = study.methodology == Methodology::Vmd0007 || all_seen().any(|it| *it == (Cover::NonForest, None));
    let is_by_class = !is_binary && all_seen().all(|(_, class)| class.is_some());
    let name = |(cover, class): Seen| match class {
        Some(class) if is_by_class => land.name(class).to_owned(),
        _ if is_binary && cover != Cover::Forest => spelt(Cover::NonForest),
        _ => spelt(cover),
    };
    let (mut cells, mut shares) = (Vec::new(), Vec::new());
    for (year, pairs) in &by_year {
        let mut counts: BTreeMap<(String, String), usize> = BTreeMap::new();
        for &(mapped, seen) in pairs {
            *counts.entry((name((land.classes[usize::from(mapped)].cover, Some(mapped))), name(seen))).or_default() +=
                1;
        }
        cells.extend(counts.iter().map(|((mapped, seen), points)| row![year, mapped, seen, points]));
        let count = |is_wanted: &dyn Fn(&str, &str) -> bool| {
            counts.iter().filter(|((a, b), _)| is_wanted(a, b)).map(|it| *it.1 as f64).sum::<f64>()
        };
        let overall = count(&|mapped, seen| mapped == seen) / pairs.len() as f64;
        for class in counts.keys().flat_map(|(mapped, seen)| [mapped, seen]).collect::<BTreeSet<_>>() {
            let (agreed, mapped) =
                (count(&|mapped, seen| mapped == class && seen == class), count(&|mapped, _| mapped == class));
            shares.push(row![year, class, mapped, agreed / mapped, agreed / count(&|_, seen| seen == class), overall]);
        }
    }
    let columns = "map_year class mapped_points users_accuracy_fraction producers_accuracy_fraction overall_fraction";
    study.out.report(Sheet::new("accuracy", columns, shares));
    let matrix = Sheet::new("map_accuracy", "map_year mapped_land_cover observed_land_cover points", cells);
    // Rows that name no map would be counted beside these.
    let years = by_year.keys().map(i32::to_string).chain([String::new()]);
    match study.project.settings.schema().kind("map_accuracy") {
        Some(_) => study.out.table(matrix, Replaces::rows("map_year", years)),
        None => study.out.report(matrix),
    }
    Ok(())
}

/// Each point with what was seen there, from a layer or from a table with latitude and longitude.
fn points(study: &mut Study<'_>, land: &Land, file: &str, label: &str) -> Result<Vec<(Coord, Seen)>, Faults> {
    if Layer::is_named(file) {
        let layer = study.layer(file)?;
        if let Some(index) = layer.features.iter().position(|feature| feature.points.is_empty()) {
            return Err(Fault::new(format!("feature {} is no point", index + 1), "Give points alone")
                .in_file(file)
                .into());
        }
        let seen = Faults::all(layer.labels(label)?.iter().map(|it| seen(land, it).map_err(|it| it.in_file(file))))?;
        let labelled = layer.features.iter().zip(seen);
        return Ok(labelled.flat_map(|(feature, seen)| feature.points.iter().map(move |at| (at.0, seen))).collect());
    }
    let position = Column::position().into_iter().take(2).map(Column::required);
    let column = Column::text(&label.to_lowercase().replace(' ', "_")).required().about("what is on the ground there");
    let kind =
        Kind::new("ground_points", Role::Activity, "a point that checks a map").with(position).with([column.clone()]);
    let bytes = crate::files::read(&study.path(file)?, crate::LARGEST_LAYER_BYTES)?;
    let table = standbook_formats::read_table(file, &bytes, &Arc::new(kind), &Tables::default())?.value;
    Faults::all(table.rows().map(|row| {
        let degrees = |name: &str| row.number(name).ok_or_else(|| row.missing(name));
        let seen = seen(land, row.label(&column.name)).map_err(|it| row.fault(&column.name, it.problem, it.cure))?;
        Ok::<_, Fault>((Coord { x: degrees("longitude")?, y: degrees("latitude")? }, seen))
    }))
}

/// From a stratum's name, its value on the maps, or a cover.
fn seen(land: &Land, text: &str) -> Result<Seen, Fault> {
    let plain = |text: &str| text.to_lowercase().replace([' ', '-'], "_");
    let by_name = land.classes.iter().position(|class| plain(&class.name) == plain(text)).map(|at| at as u8);
    let by_value =
        || text.parse().ok().and_then(|value: i64| land.values.get(&value).copied()).filter(|&it| it < CLOUD);
    let of_class = by_name.or_else(by_value).map(|class| (land.classes[usize::from(class)].cover, Some(class)));
    of_class.or(COVERS.into_iter().find(|cover| spelt(cover) == plain(text)).map(|cover| (cover, None))).ok_or_else(
        || {
            let names = land.classes.iter().map(|class| class.name.as_str()).chain(["forest", "non_forest"]);
            Fault::new(format!("`{text}` is no class of the maps"), one_of(text, names))
        },
    )
}
