//! Fence posts cut where the wood does not grow back (equations 64 and 134).

use super::super::readings;
use super::super::run::{Run, Stage, Yearly};
use super::wood;
use crate::common::cross_section_m2;
use standbook_figures::{Traced, TracedRow};
use standbook_records::{Fault, Faults, Row};

/// Before the 2% rule.
pub(in super::super) fn tco2e(run: &Run<'_>) -> Result<Yearly, Faults> {
    if run.log("fences")?.iter().all(|fence| fence.number("non_renewable_biomass_fraction") == Some(0.0)) {
        return Ok(run.by_year([]));
    }
    run.books.note(&readings::POST_SPACING);
    let post_tco2e = (post_volume_m3(run)? * wood::tco2e_m3(run.books, "fence_posts")?).named("post_tco2e", "");
    run.sum_log("fences", |fence| {
        let posts = (fence.needed("length_m")? / fence.needed("post_spacing_m")?).named("posts_count", "");
        let tco2e = posts * fence.needed("non_renewable_biomass_fraction")? * post_tco2e;
        Ok(tco2e.named("fence_tco2e", run.number(["64", "134"])))
    })
}

/// APV: the mean cylinder of the sampled posts, unless a forecast has a volume of its own.
fn post_volume_m3(run: &Run<'_>) -> Result<Traced, Faults> {
    let parameters = run.books.parameters();
    let has_sample = run.books.given_table("fence_posts").is_some();
    if run.stage == Stage::ExAnte && (!has_sample || parameters.given_number("forecast.post_volume_m3").is_some()) {
        return Ok(parameters.number("forecast.post_volume_m3")?);
    }
    let volumes_m3 = Faults::all(run.books.table("fence_posts")?.rows().map(cylinder_m3))?;
    Ok(Traced::mean(volumes_m3).unwrap_or_default().figure("fencing/post_volume_m3", "64, 134"))
}

pub(in super::super) fn cylinder_m3(post: Row<'_>) -> Result<Traced, Fault> {
    Ok(cross_section_m2(post.needed("diameter_cm")?) * post.needed("length_m")?)
}
