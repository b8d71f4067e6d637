//! A job's zones: their outlines, and which comes first where they overlap.

use super::Study;
use super::description::{Zone, ZoneFile, needed, spelt};
use crate::vector::{FlawKind, Outline};
use geo::{BooleanOps, MultiPolygon};
use standbook_records::{Fault, Faults, one_of};

/// Some zones, as bits.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Zones(u8);

impl Zones {
    pub(crate) fn has(self, zone: Zone) -> bool {
        self.0 >> zone as u8 & 1 == 1
    }

    pub(crate) fn set(&mut self, zone: Zone, is_in: bool) {
        self.0 = self.0 & !(1 << zone as u8) | u8::from(is_in) << zone as u8;
    }

    /// The project comes before its belt, and both before the reference region. Neither loses excluded land.
    pub(crate) fn settle(&mut self) {
        let is_project = self.has(Zone::ProjectArea);
        self.set(Zone::LeakageBelt, self.has(Zone::LeakageBelt) && !is_project);
        self.set(Zone::Harvest, self.has(Zone::Harvest) && is_project);
        let is_regenerating = self.has(Zone::AssistedRegeneration) && is_project && !self.has(Zone::Harvest);
        self.set(Zone::AssistedRegeneration, is_regenerating);
        let (is_own, is_excluded) = (is_project || self.has(Zone::LeakageBelt), self.has(Zone::Excluded));
        self.set(Zone::ReferenceRegion, self.has(Zone::ReferenceRegion) && !is_own && !is_excluded);
        self.set(Zone::LocationRegion, self.has(Zone::LocationRegion) && (is_own || !is_excluded));
    }

    /// The one zone that a cell is accounted in. Of the project's, `ProjectArea` is the land that is only protected.
    pub(crate) fn own(self) -> Option<Zone> {
        [Zone::Harvest, Zone::AssistedRegeneration, Zone::ProjectArea, Zone::LeakageBelt, Zone::ReferenceRegion]
            .into_iter()
            .find(|&zone| self.has(zone))
    }
}

impl Study<'_> {
    /// The ground of a zone, in degrees.
    pub(crate) fn zone(&mut self, wanted: Zone) -> Result<Option<MultiPolygon>, Faults> {
        let parts =
            zone_outlines(self)?.into_iter().filter(|(zone, ..)| *zone == wanted).flat_map(|(.., ground)| ground);
        Ok(Some(crate::vector::dissolve(&parts.collect::<Vec<_>>())).filter(|ground| !ground.0.is_empty()))
    }
}

/// The belt and the reference region, less the zones that [`Zones::settle`] puts before them.
pub(super) fn cut_apart(outlines: &[(Zone, String, MultiPolygon)]) -> Vec<Outline> {
    let cut = |(zone, _, ground): &(Zone, String, MultiPolygon)| {
        let before: &[Zone] = match zone {
            Zone::LeakageBelt => &[Zone::ProjectArea],
            Zone::ReferenceRegion => &[Zone::ProjectArea, Zone::LeakageBelt, Zone::Excluded],
            _ => &[],
        };
        let others = outlines.iter().filter(|(other, ..)| before.contains(other));
        Outline { label: spelt(zone), ground: others.fold(ground.clone(), |left, (.., it)| left.difference(it)) }
    };
    outlines.iter().map(cut).collect()
}

pub(super) fn zone_outlines(study: &mut Study<'_>) -> Result<Vec<(Zone, String, MultiPolygon)>, Faults> {
    Faults::all(study.job.zones.iter().map(|ZoneFile { zone, file, label, only }| -> Result<_, Faults> {
        let (zone, file) = (*needed(zone, "zones.zone")?, needed(file, "zones.file")?);
        let layer = study.layer(file)?;
        let label = only.as_ref().map(|_| needed(label, "zones.label")).transpose()?;
        let (outlines, mut flaws) = layer.labelled(label.map(String::as_str))?;
        // A zone's polygons are joined, so their overlaps do no harm.
        flaws.retain(|flaw| flaw.kind != FlawKind::Overlap);
        layer.check_countable(&outlines, &flaws)?;
        flaws
            .iter()
            .filter(|flaw| flaw.kind == FlawKind::Datum)
            .for_each(|it| study.out.warn(format!("In {file}, {}.", it.text)));
        let wanted = only.as_deref().unwrap_or_default();
        let ground = outlines.iter().find(|outline| outline.label == wanted).ok_or_else(|| {
            let cure = one_of(wanted, outlines.iter().map(|outline| outline.label.as_str()));
            Fault::new(format!("no polygon is labelled `{wanted}`"), cure).in_file(file)
        })?;
        Ok((zone, file.clone(), ground.ground.clone()))
    }))
}
