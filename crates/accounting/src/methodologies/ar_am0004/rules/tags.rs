//! Follows each tagged stem from one campaign to the next, and warns of what a tree cannot do.

use super::super::growth::is_pre_existing;
use super::super::run::{Run, Verification};
use crate::common::{Groups, some_of};
use crate::inventory::{Visit, is_live};
use foldhash::HashMap;
use standbook_records::Row;

/// Bark and the tape's place account for this much.
const SHRINKAGE_TOLERANCE: f64 = 0.05;

pub(super) fn review(run: &Run<'_>, verifications: &[Verification]) {
    let before_clearing = run.books.parameters().given_text("site_preparation_campaign");
    let campaigns: Vec<&str> =
        before_clearing.into_iter().chain(verifications.iter().map(|at| at.label.as_str())).collect();
    let visits = Groups::of(&run.inventory.visits, |visit| visit.campaign.as_str());
    for pair in campaigns.windows(2) {
        let later: HashMap<&str, &Visit> =
            visits.get(&pair[1]).iter().map(|&visit| (visit.plot.as_str(), visit)).collect();
        let (mut oddities, mut unvisited) = (Vec::new(), Vec::new());
        for earlier in visits.get(&pair[0]) {
            match later.get(earlier.plot.as_str()) {
                Some(later) => oddities.extend(compare(earlier, later, Some(pair[0]) == before_clearing)),
                None => unvisited.push(&earlier.plot),
            }
        }
        for (what, stems) in Groups::of(oddities, |&(what, ..)| what).iter() {
            let stems = some_of(stems.iter().map(|(_, plot, tag)| format!("{plot} tag {tag}")));
            run.books.warn(format_args!("Between {} and {}, stems {what}: {stems}.", pair[0], pair[1]));
        }
        if !unvisited.is_empty() && Some(pair[0]) != before_clearing {
            let plots = some_of(unvisited);
            run.books.warn(format_args!(
                "Plots of {} that were not measured in {} show no change: {plots}.",
                pair[0], pair[1]
            ));
        }
    }

    let monitored = || verifications.iter().flat_map(|at| visits.get(&at.label.as_str()));
    let untagged = monitored().filter(|visit| visit.stand.stems.iter().any(|stem| stem.text("tag").is_none()));
    super::check_all(
        run,
        "Every stem in a plot is tagged",
        untagged.map(|it| format!("{} ({})", it.plot, it.campaign)),
    );
    if monitored().any(|visit| visit.stand.stems.iter().any(is_pre_existing)) {
        run.books
            .warn("Trees that predate the project are not credited, so their death or felling is not debited either.");
    }
}

/// What is odd about each stem of the earlier visit, with its plot and tag.
fn compare<'a>(earlier: &'a Visit, later: &Visit, is_before_clearing: bool) -> Vec<(&'static str, &'a str, &'a str)> {
    let by_tag: HashMap<&str, Row<'_>> =
        later.stand.stems.iter().filter_map(|stem| Some((stem.text("tag")?, stem))).collect();
    // The tag of a tree that was cleared is free for a seedling.
    let standing = earlier.stand.stems.iter().filter(|&stem| !is_before_clearing || stem.label("cleared") == "no");
    let oddities = standing.filter_map(|stem| {
        let tag = stem.text("tag")?;
        Some((oddity(stem, by_tag.get(tag).copied(), is_before_clearing)?, earlier.plot.as_str(), tag))
    });
    oddities.collect()
}

fn oddity(before: Row<'_>, after: Option<Row<'_>>, is_before_clearing: bool) -> Option<&'static str> {
    let was_live = is_live(before.cell("status"));
    let Some(after) = after else { return was_live.then_some("vanished without a status") };
    let diameters = before.number("dbh_cm").zip(after.number("dbh_cm"));
    if !is_live(after.cell("status")) {
        None
    } else if (is_before_clearing || is_pre_existing(before)) && !is_pre_existing(after) {
        Some("that predate the project came to be credited as planted")
    } else if !was_live {
        (before.label("status") != "missing").then_some("came back to life")
    } else if !before.label("species").eq_ignore_ascii_case(after.label("species")) {
        Some("changed species")
    } else {
        diameters.is_some_and(|(was, is)| is < was * (1.0 - SHRINKAGE_TOLERANCE)).then_some("shrank by over 5%")
    }
}
