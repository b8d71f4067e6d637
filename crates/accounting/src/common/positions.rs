//! Coordinates that were copied wrongly into a table.

use super::some_of;
use crate::books::Books;
use standbook_spatial::{Extent, Outlines, Slip};
use std::collections::BTreeMap;

/// Reference plots may lie far from their stratum, so only a position that a slip explains is warned of.
pub(crate) fn warn_of_slips(books: &Books<'_>) {
    let outlines = books.project.outlines.get("strata.geojson");
    let Some(outlines) = outlines.and_then(|text| Outlines::parse(text, "stratum").ok()) else { return };
    let extent = |stratum| Some((stratum, Extent::of(outlines.polygons(stratum).ok()?)?));
    let extents: BTreeMap<_, _> = outlines.labels().into_iter().filter_map(extent).collect();
    for (kind, name) in [("plots", "plot"), ("logging_gaps", "gap"), ("peat_cores", "core")] {
        let mut slipped: BTreeMap<Slip, Vec<&str>> = BTreeMap::new();
        for row in books.rows(kind) {
            let position = row.number("latitude").zip(row.number("longitude"));
            let Some((position, extent)) = position.zip(extents.get(row.label("stratum"))) else { continue };
            if let Some(slip) = Slip::explaining(position, |at| Some(extent.distance_m(at))) {
                slipped.entry(slip).or_default().push(row.label(name));
            }
        }
        for (slip, names) in slipped {
            let cause = match slip {
                Slip::Swapped => "latitude and longitude seem swapped",
                Slip::LostSign => "a minus sign seems lost or added",
                Slip::WrongZone => "the UTM zone seems wrong",
            };
            books.warn(format_args!(
                "In {kind}.csv, {cause} for {}: the position is far from its stratum in strata.geojson, and \
                 would otherwise fit it.",
                some_of(names)
            ));
        }
    }
}
