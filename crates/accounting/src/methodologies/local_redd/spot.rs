//! What a tablet shows beside tariff trees and the corners of parcels.

use super::tariffs::huber_volume_m3;
use crate::common::Groups;
use crate::inventory::Spot;
use foldhash::HashMap;
use standbook_figures::{Traced, TracedRow};
use standbook_records::{Fault, Faults, Row};

pub(super) fn work_out(spot: &mut Spot<'_>) -> Result<(), Faults> {
    match spot.kind {
        "tariff_trees" => spot.each("volume_m3", huber_volume_m3),
        "parcel_corners" => {
            let parcels = Groups::of(spot.rows.iter().copied(), |&corner| parcel_of(corner));
            let areas: HashMap<_, _> = parcels.iter().map(|(&parcel, corners)| (parcel, area_ha(corners))).collect();
            spot.each("parcel_area_ha", |corner| areas[&parcel_of(corner)].clone());
        }
        _ => {}
    }
    Ok(())
}

fn parcel_of<'a>(corner: Row<'a>) -> (&'a str, &'a str) {
    (corner.label("participant"), corner.label("parcel"))
}

/// Within the corners, taken in the order of their numbers.
fn area_ha(corners: &[Row<'_>]) -> Result<Traced, Fault> {
    let mut corners = corners.to_vec();
    corners.sort_by_key(|corner| (corner.label("corner").len(), corner.label("corner")));
    let ring = corners.iter().map(|it| Ok((it.needed("latitude")?.value(), it.needed("longitude")?.value())));
    let area_ha = standbook_spatial::enclosed_area_ha(&ring.collect::<Result<Vec<_>, Fault>>()?);
    let cure = "Take three corners at least, and number them in order round the parcel";
    area_ha.map(Traced::from).ok_or_else(|| corners[0].fault("corner", "the corners enclose no area", cure))
}
