//! What a tablet shows beside the boundary's check points.

use super::rules::is_far_off;
use crate::inventory::Spot;
use standbook_records::Faults;

pub(super) fn work_out(spot: &mut Spot<'_>) -> Result<(), Faults> {
    if spot.kind == "boundary_checks" {
        spot.mean("over_50_m_off_fraction", is_far_off);
    }
    Ok(())
}
