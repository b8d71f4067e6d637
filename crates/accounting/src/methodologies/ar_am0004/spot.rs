//! What a tablet shows beside survival counts and fence posts.

use super::leakage::fencing::cylinder_m3;
use super::rules::alive_and_planted;
use crate::inventory::Spot;
use standbook_records::Faults;

pub(super) fn work_out(spot: &mut Spot<'_>) -> Result<(), Faults> {
    match spot.kind {
        "survival_counts" => {
            spot.each("survival_fraction", |count| alive_and_planted(count).map(|[alive, planted]| alive / planted));
        }
        "fence_posts" => {
            spot.each("volume_m3", cylinder_m3);
            spot.mean("mean_volume_m3", cylinder_m3);
        }
        _ => {}
    }
    Ok(())
}
