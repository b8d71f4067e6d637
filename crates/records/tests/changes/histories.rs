//! Random histories of three crews who edit the same few stems and hear from each other now and then.

use crate::{COORDINATOR, Crew, Entry, ledger, lines, merge, seeded};
use proptest::prelude::*;
use standbook_records::Schema;
use standbook_records::changes::{Action, Assembly, Cause, ChangeId, Field, Ledger, RecordId, Ruling};
use std::collections::BTreeSet;

const COLUMNS: [&str; 2] = ["dbh_cm", "height_m"];

#[derive(Clone, Debug)]
enum Step {
    Visit { plot: u8 },
    Stem { tag: u8 },
    Set { stem: usize, column: usize },
    Remove { stem: usize },
    Hear { from: usize },
    BecomeCloneOf { other: usize },
}

fn steps(with_removals: bool) -> impl Strategy<Value = Vec<(usize, Step)>> {
    let step = prop_oneof![
        1 => (0..2_u8).prop_map(|plot| Step::Visit { plot }),
        2 => (0..3_u8).prop_map(|tag| Step::Stem { tag }),
        8 => (0..3_usize, 0..2_usize).prop_map(|(stem, column)| Step::Set { stem, column }),
        2 => (0..3_usize).prop_map(|stem| Step::Remove { stem }),
        4 => (0..3_usize).prop_map(|from| Step::Hear { from }),
        1 => (0..3_usize).prop_map(|other| Step::BecomeCloneOf { other }),
    ];
    let step = step.prop_filter("wanted", move |step| with_removals || !matches!(step, Step::Remove { .. }));
    prop::collection::vec((0..3_usize, step), 0..40)
}

/// One value given to one field, with all that its author knew then.
struct Written {
    stem: RecordId,
    column: usize,
    value: u32,
    change: ChangeId,
    knew: Vec<ChangeId>,
}

struct History {
    everyone: Crew,
    stems: Vec<RecordId>,
    written: Vec<Written>,
}

fn play(steps: &[(usize, Step)]) -> History {
    let mut crews = [1, 2, 3].map(Crew::new);
    let mut visits = vec![crews[0].visit("0")];
    let first = crews[0].clone();
    crews.iter_mut().for_each(|crew| crew.hear(&first));
    let mut history = History { everyone: first, stems: Vec::new(), written: Vec::new() };
    // Each step writes a value that no other does.
    for (value, (who, step)) in (1_u32..).zip(steps) {
        let others = crews.clone();
        let crew = &mut crews[*who];
        crew.clock_s = i64::from(value * 7919 % 101);
        let knew: Vec<ChangeId> = crew.known.iter().map(|(_, link, _)| link.id()).collect();
        let known =
            |ids: &[RecordId]| -> Vec<_> { ids.iter().copied().filter(|id| knew.contains(&ChangeId(id.0))).collect() };
        let (known_visits, known_stems) = (known(&visits), known(&history.stems));
        let mut wrote = None;
        match *step {
            Step::Visit { plot } => visits.push(crew.visit(&plot.to_string())),
            Step::Stem { tag } => {
                let stem = crew.stem(*known_visits.last().unwrap(), &tag.to_string(), value.into());
                history.stems.push(stem);
                wrote = Some((stem, 0));
            }
            Step::Set { stem, column } if stem < known_stems.len() => {
                crew.set(known_stems[stem], COLUMNS[column], value.into());
                wrote = Some((known_stems[stem], column));
            }
            Step::Remove { stem } if stem < known_stems.len() => {
                crew.make(Action::Remove(known_stems[stem]), "trees", &[]);
            }
            Step::Hear { from } => crew.hear(&others[from]),
            Step::BecomeCloneOf { other } => *crew = others[other].clone(),
            _ => {}
        }
        let change = crew.last.id();
        history.written.extend(wrote.map(|(stem, column)| Written { stem, column, value, change, knew }));
        history.everyone.hear(crew);
    }
    history
}

fn outcome(entries: &[Entry]) -> String {
    let ledger = ledger(entries);
    format!("{} {:?}", in_words(&ledger.assemble(&Schema::standard(), None)), ledger.forked())
}

fn in_words(merged: &Assembly) -> String {
    let tables = [&merged.tables, &merged.set_apart].map(|tables| ["plots", "trees"].map(|kind| lines(tables, kind)));
    format!("{tables:?} {:?} {:?}", merged.clashes, merged.ids("trees"))
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn neither_the_order_of_delivery_nor_repeats_change_the_outcome(
        (entries, delivered) in steps(true).prop_flat_map(|steps| {
            let entries = play(&steps).everyone.known;
            (Just(entries.clone()), Just([entries.clone(), entries].concat()).prop_shuffle())
        })
    ) {
        prop_assert_eq!(outcome(&delivered), outcome(&entries));
    }

    #[test]
    fn merging_on_from_the_last_assembly_gives_what_merging_afresh_does(
        delivered in (steps(true), prop::collection::vec((0..40_usize, 0..4_u8), 0..8)).prop_flat_map(|(steps, rulings)| {
            let mut office = Crew::new(0);
            office.hear(&play(&steps).everyone);
            let ledger = ledger(&office.known);
            let made = office.known.iter().filter_map(|(_, link, _)| ledger.logged(link.id()));
            let made: Vec<_> = made.filter(|it| it.change.action == Action::Create).collect();
            for (which, what) in rulings {
                let (record, kind) = (made[which % made.len()].id.into(), made[which % made.len()].change.kind);
                match what {
                    0 => office.rule(record, Ruling::Reject),
                    1 => office.rule(record, Ruling::Reopen),
                    2 => drop(office.make(Action::Correct(record), kind, &[("plot", Field::Text("renamed"))])),
                    _ => drop(office.make(Action::Remove(record), kind, &[])),
                }
            }
            prop_oneof![Just(office.known.clone()), Just(office.known).prop_shuffle()]
        })
    ) {
        let (mut ledger, mut merged, schema) = (Ledger::new(COORDINATOR), Assembly::default(), Schema::standard());
        for (author, link, change) in delivered {
            ledger.add(author, link, &change);
            merged = ledger.assemble_after(&schema, &merged);
            prop_assert_eq!(in_words(&merged), in_words(&ledger.assemble(&schema, None)));
        }
    }

    #[test]
    fn every_stem_is_counted_or_set_apart_exactly_once_and_no_key_counts_twice(steps in steps(false)) {
        let history = play(&steps);
        let merged = merge(&[&history.everyone]);
        let apart = merged.set_apart.get("trees").into_iter().flat_map(|table| table.rows());
        let apart = apart.map(|row| row.label("set_apart_record").parse::<RecordId>().unwrap());
        let (mut found, mut made): (Vec<_>, _) = (apart.chain(merged.ids("trees").iter().copied()).collect(), history.stems);
        found.sort_unstable();
        made.sort_unstable();
        prop_assert_eq!(found, made);
        let faults = merged.tables.check(&Schema::standard()).unwrap_err();
        prop_assert!(faults.iter().all(|fault| fault.problem.starts_with("strata.csv has no row")), "{}", faults);
    }

    /// The expected values come from what each author knew, and not from the changes that a change names.
    #[test]
    fn a_value_stands_unless_someone_who_knew_it_wrote_another(steps in steps(false)) {
        let history = play(&steps);
        let (ledger, merged) = (ledger(&history.everyone.known), merge(&[&history.everyone]));
        for (&stem, column) in history.stems.iter().flat_map(|stem| [(stem, 0), (stem, 1)]) {
            let writes = || history.written.iter().filter(|it| (it.stem, it.column) == (stem, column));
            let standing = writes().filter(|write| !writes().any(|later| later.knew.contains(&write.change)));
            let expected: BTreeSet<_> = standing.map(|write| write.value.to_string()).collect();
            let state = ledger.state(stem, true).unwrap();
            let winner = state.fields().filter(|(name, _)| *name == COLUMNS[column]).flat_map(|(_, it)| it.to_value());
            let clashes = merged.clashes.iter().filter(|clash| clash.cause == Cause::SameField && clash.record == stem);
            let clashes = clashes.filter(|clash| clash.column.as_deref() == Some(COLUMNS[column]));
            let sides = clashes.flat_map(|clash| &clash.sides).flat_map(|side| side.value.clone());
            prop_assert_eq!(winner.chain(sides).map(|value| value.to_string()).collect::<BTreeSet<_>>(), expected);
        }
    }
}
