//! The strata that the values of a job's classified maps stand for.

use super::description::{Cover, CoverClass, needed, setting_fault, spelt, within};
use crate::raster::NO_DATA;
use standbook_records::Fault;
use std::collections::BTreeMap;

pub(super) const MOST_CLASSES: usize = 250;

/// The class of a cell under cloud.
pub(crate) const CLOUD: u8 = NO_DATA - 1;

/// A stratum as the maps show it.
#[derive(Clone)]
pub(crate) struct Class {
    pub name: String,
    pub cover: Cover,
    pub degrades_to: Option<u8>,
    pub speed_km_h: Option<f64>,
}

/// A class's place in a list, to which it is added unless one of its name is there.
pub(super) fn place(classes: &mut Vec<Class>, class: Class) -> Result<u8, Fault> {
    let at = classes.iter().position(|known| known.name == class.name).unwrap_or(classes.len());
    match classes.get(at) {
        Some(known) if known.cover != class.cover => {
            Err(setting_fault("classes", format!("`{}` has two covers", class.name), "Give it one"))
        }
        Some(_) => Ok(at as u8),
        None if at == MOST_CLASSES => Err(setting_fault("classes", "there are over 250 strata", "Group them")),
        None => {
            classes.push(class);
            Ok(at as u8)
        }
    }
}

/// The classes, and the place among them of each value of the maps.
pub(super) fn classes(given: &[CoverClass]) -> Result<(Vec<Class>, BTreeMap<i64, u8>), Fault> {
    let (mut classes, mut values, mut steps) = (Vec::new(), BTreeMap::new(), Vec::new());
    for CoverClass { value, cover, stratum, degrades_to, speed_km_h } in given {
        let (value, cover) = (*needed(value, "classes.value")?, *needed(cover, "classes.cover")?);
        let speed_km_h = speed_km_h.map(|speed| within(speed, 0.0..=200.0, "classes.speed_km_h")).transpose()?;
        let name = stratum.as_deref().map_or(spelt(cover), |name| name.trim().to_owned());
        let class = match cover {
            Cover::Cloud => CLOUD,
            Cover::NoData => NO_DATA,
            _ => place(&mut classes, Class { name, cover, degrades_to: None, speed_km_h })?,
        };
        if values.insert(value.into(), class).is_some() {
            return Err(setting_fault("classes", format!("the value {value} is listed twice"), "List it once"));
        }
        steps.extend(degrades_to.as_deref().map(|to| (usize::from(class), to)));
    }
    for (from, to) in steps {
        let is_forest = |at: usize| classes.get(at).is_some_and(|class: &Class| class.cover == Cover::Forest);
        let at = classes.iter().position(|class| class.name == to).filter(|&at| is_forest(at) && is_forest(from));
        let mut onwards = std::iter::successors(at, |&at| classes[at].degrades_to.map(usize::from));
        if at.is_none() || onwards.any(|later| later == from) {
            let problem = format!("`{to}` is not a poorer forest stratum among the classes");
            return Err(setting_fault("classes.degrades_to", problem, "Lead each forest stratum to the next one down"));
        }
        classes[from].degrades_to = at.map(|at| at as u8);
    }
    Ok((classes, values))
}
