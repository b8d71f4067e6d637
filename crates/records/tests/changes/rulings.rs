//! Approving and rejecting.

use crate::{Crew, ledger, lines, merge};
use standbook_records::changes::{Cause, Ruling};

#[test]
fn a_rejected_visit_is_in_no_table_and_gives_way_to_a_new_one_until_it_is_reopened() {
    let [mut office, mut first, mut second] = [0, 1, 2].map(Crew::new);
    let visit = first.visit("A");
    let stem = first.stem(visit, "1", 30.0);
    first.stem(visit, "2", 40.0);
    let again = second.visit("A");
    second.stem(again, "1", 31.0);
    office.hear(&first);
    office.rule(visit, Ruling::Reject);

    let merged = merge(&[&office, &second]);
    assert_eq!(lines(&merged.tables, "trees"), ["plot,campaign,tag,dbh_cm", "A,2026,1,31"]);
    assert!(merged.clashes.is_empty() && merged.set_apart.iter().next().is_none() && merged.is_rejected(stem));

    office.rule(visit, Ruling::Reopen);
    let merged = merge(&[&office, &second]);
    assert_eq!(lines(&merged.tables, "trees")[1..], ["A,2026,1,30", "A,2026,2,40"]);
    assert_eq!(merged.clashes[0].cause, Cause::SameKey);
}

#[test]
fn a_device_cannot_rule() {
    let mut crew = Crew::new(1);
    let visit = crew.visit("A");
    crew.rule(visit, Ruling::Reject);
    let merged = merge(&[&crew]);
    assert_eq!((merged.ids("plots"), merged.clashes[0].cause), (&[visit][..], Cause::NotApplied));
}

#[test]
fn the_digest_of_a_visit_follows_its_crews_changes_and_not_the_coordinators() {
    let [mut office, mut crew] = [0, 1].map(Crew::new);
    let visit = crew.visit("A");
    let stem = crew.stem(visit, "1", 30.0);
    let digest = |crew: &Crew| ledger(&crew.known).crews_digest(visit);
    let before = digest(&crew);
    office.hear(&crew);
    office.set(stem, "dbh_cm", 31.0);
    assert_eq!(digest(&office), before);
    crew.set(stem, "height_m", 20.0);
    assert_ne!(digest(&crew), before);
}
