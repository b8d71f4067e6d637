//! Changes, logs and merging.

mod bytes;
mod clashes;
mod histories;
mod rulings;

use proptest::test_runner::{Config, RngSeed};
use standbook_records::Schema;
use standbook_records::changes::{Action, Assembly, Author, Change, Field, Ledger, Link, ProjectId, RecordId, Ruling};

const COORDINATOR: Author = Author([0; 32]);

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2026), failure_persistence: None, ..Config::default() }
}

type Entry = (Author, Link, Vec<u8>);

/// An author, with every change that it has made or heard of.
#[derive(Clone)]
struct Crew {
    author: Author,
    last: Link,
    clock_s: i64,
    known: Vec<Entry>,
}

impl Crew {
    fn new(number: u8) -> Self {
        let author = Author([number; 32]);
        Crew { author, last: Link::start(ProjectId([1; 16]), author), clock_s: 1_800_000_000, known: Vec::new() }
    }

    fn hear(&mut self, other: &Crew) {
        let news: Vec<_> = other.known.iter().filter(|entry| !self.known.contains(entry)).cloned().collect();
        self.known.extend(news);
    }

    fn append(&mut self, bytes: Vec<u8>) -> RecordId {
        self.last = self.last.then(&bytes);
        self.known.push((self.author, self.last, bytes));
        self.last.id().into()
    }

    fn make(&mut self, action: Action, kind: &str, fields: &[(&str, Field<'_>)]) -> RecordId {
        let mut change = Change::new(action, kind, chrono::DateTime::from_timestamp(self.clock_s, 0).unwrap().into());
        let ledger = ledger(&self.known);
        change.fields = fields.to_vec();
        change.replaces = match action {
            Action::Correct(record) => ledger.state(record, true).unwrap().replaced_by_setting(fields),
            Action::Remove(record) => ledger.state(record, true).unwrap().replaced_by_removing(),
            _ => Vec::new(),
        };
        self.append(change.encode())
    }

    fn visit(&mut self, plot: &str) -> RecordId {
        let fields = [("plot", plot), ("campaign", "2026"), ("stratum", "swamp")];
        self.make(Action::Create, "plots", &fields.map(|(column, text)| (column, Field::Text(text))))
    }

    fn stem(&mut self, visit: RecordId, tag: &str, dbh_cm: f64) -> RecordId {
        let fields =
            [(Change::PARENT, Field::Record(visit)), ("tag", Field::Text(tag)), ("dbh_cm", Field::Number(dbh_cm))];
        self.make(Action::Create, "trees", &fields)
    }

    fn rule(&mut self, record: RecordId, ruling: Ruling) {
        let seen = ledger(&self.known).crews_digest(record);
        self.append(ruling.change(record, &seen, chrono::DateTime::UNIX_EPOCH.into()).encode());
    }

    fn set(&mut self, stem: RecordId, column: &str, number: f64) {
        self.make(Action::Correct(stem), "trees", &[(column, Field::Number(number))]);
    }
}

fn ledger<'a>(entries: impl IntoIterator<Item = &'a Entry>) -> Ledger {
    let mut ledger = Ledger::new(COORDINATOR);
    entries.into_iter().for_each(|(author, link, bytes)| ledger.add(*author, *link, bytes));
    ledger
}

fn merge(crews: &[&Crew]) -> Assembly {
    ledger(crews.iter().flat_map(|crew| &crew.known)).assemble(&Schema::standard(), None)
}

/// A table's header and rows, with commas.
fn lines(tables: &standbook_records::Tables, kind: &str) -> Vec<String> {
    let Some(table) = tables.get(kind) else { return Vec::new() };
    let header = table.columns().map(|column| column.name.clone()).collect::<Vec<_>>();
    let rows = table.rows().map(|row| row.cells().map(|cell| cell.to_string()).collect());
    [header].into_iter().chain(rows).map(|cells| cells.join(",")).collect()
}
