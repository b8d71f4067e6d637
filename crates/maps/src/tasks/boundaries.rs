//! The outlines of strata: checked, measured and made the project's own.

use crate::job::description::{OutlinedTable, needed, setting_fault};
use crate::job::{Replaces, Sheet, Study, ha, row};
use crate::vector::{Feature, FlawKind, area_ha, outlines_geojson, plots_outside};
use standbook_records::{Fault, Faults};

pub(crate) fn boundaries(study: &mut Study<'_>) -> Result<(), Faults> {
    let given = &study.job.boundaries;
    let (table, key, placed) = match given.table.unwrap_or(OutlinedTable::Strata) {
        OutlinedTable::Strata => ("strata", "stratum", "plots"),
        OutlinedTable::PeatStrata => ("peat_strata", "peat_stratum", "peat_cores"),
    };
    if study.project.settings.schema().kind(table).is_none() {
        return Err(setting_fault("boundaries.table", format!("the project has no {table}"), "Choose strata").into());
    }
    let layer = study.layer(needed(&given.file, "boundaries.file")?)?;
    let (mut outlines, mut flaws) = layer.labelled(Some(given.label.as_deref().unwrap_or(key)))?;
    let listed: Vec<&str> =
        study.table(table).iter().flat_map(|table| table.rows()).map(|row| row.label(key)).collect();
    for outline in &mut outlines {
        let known = listed.iter().find(|name| name.to_lowercase() == outline.label.to_lowercase());
        outline.label = known.map_or(outline.label.clone(), |name| (*name).to_owned());
    }
    if let Some(twice) =
        outlines.iter().enumerate().find(|(at, it)| outlines[..*at].iter().any(|other| other.label == it.label))
    {
        let problem = format!("`{}` is written with and without capitals", twice.1.label);
        return Err(Fault::new(problem, "Spell it one way").in_file(&layer.file).into());
    }
    flaws.extend(study.table(placed).map(|plots| plots_outside(&outlines, plots, key)).unwrap_or_default());

    let text = outlines_geojson(&outlines, key);
    study.out.geojson(table, text.clone());
    let marks = flaws.iter().filter_map(|flaw| {
        let properties = vec![("flaw".to_owned(), flaw.text.clone())];
        Some(Feature { properties, points: vec![flaw.lon_lat?.into()], ..Feature::default() })
    });
    let marks: Vec<Feature> = marks.collect();
    if !marks.is_empty() {
        study.out.layer("flaws", &marks);
    }
    flaws.iter().for_each(|flaw| study.out.warn(format!("In {}, {}.", layer.file, flaw.text)));
    let areas = outlines.iter().map(|outline| row![outline.label, ha(area_ha(&outline.ground))]);
    let areas = Sheet::new(table, &format!("{key} area_ha"), areas);

    // The flaws are still shown on the map, where they can be found and mended.
    let is_swapped = flaws.iter().any(|flaw| flaw.kind == FlawKind::SwappedAxes);
    if is_swapped || layer.check_countable(&outlines, &flaws).is_err() {
        study.out.warn(format!("The outlines of {} cannot go into the project until that is mended.", layer.file));
        study.out.report(Sheet { name: "outlined_areas".to_owned(), ..areas });
        study.out.delivery.is_withheld = true;
        return Ok(());
    }
    for name in &listed {
        if !outlines.iter().any(|outline| outline.label == *name) {
            study.out.warn(format!("{} has no outline of `{name}`, whose area stays as it is.", layer.file));
        }
    }
    study.out.table(areas, Replaces::Cells);
    study.out.delivery.outlines.insert(format!("{table}.geojson"), text);
    Ok(())
}
