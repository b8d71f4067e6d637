//! The names under which crews recorded species, and mapping them to taxa in bulk.

use super::Amended;
use crate::Merged;
use crate::console::Console;
use crate::console::access::Access;
use crate::console::amending::Amendment;
use crate::console::paging::{Paging, Sought, page_of};
use crate::console::problem::Problem;
use crate::console::projects::ProjectPath;
use axum::Json;
use axum::extract::rejection::{JsonRejection, QueryRejection};
use axum::extract::{Query, State};
use serde::{Deserialize, Serialize};
use standbook_records::changes::{Action, Change, Edits, Field};
use standbook_records::{Cell, Column, Fault, Faults, Table, closest};
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::sync::Arc;
use ts_rs::TS;

const NAMES_PER_PAGE: usize = 50;
const SPECIES: &str = "species";
const LOCAL_NAMES: &str = "local_names";
const SEPARATORS: [char; 3] = [';', ',', '|'];

/// How the project's lists know a name. They are listed in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, TS)]
#[serde(rename_all = "snake_case")]
enum NameStanding {
    Unknown,
    /// It is a local name of several species, so the accounting takes none of them.
    Ambiguous,
    /// It is a local name of one species, or its name in other letter case. The accounting takes that species.
    Local,
    Listed,
}

#[derive(Serialize, TS)]
struct RecordedName {
    name: String,
    records: usize,
    standing: NameStanding,
    /// The species that it stands for, or likely misspells.
    suggestion: Option<String>,
}

#[derive(Serialize, TS)]
pub(in crate::console) struct SpeciesPage {
    names: Vec<RecordedName>,
    paging: Paging,
    /// How many names are unknown or ambiguous.
    unresolved: usize,
    /// The project's species list.
    taxa: Vec<String>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(in crate::console) struct SpeciesQuery {
    search: String,
    page: usize,
    revision: Option<u64>,
}

/// As the accounting compares names.
fn plain(name: &str) -> String {
    name.to_lowercase().replace('_', " ").split_whitespace().collect::<Vec<_>>().join(" ")
}

fn tables_with_species(merged: &Merged) -> impl Iterator<Item = &Arc<Table>> {
    merged.project.tables.iter().filter(|it| it.kind().role.is_recorded_by_crews() && it.has_column(SPECIES))
}

/// The binomials of the table of wood densities.
fn taxa_with_densities(merged: &Merged) -> impl Iterator<Item = String> {
    merged.project.tables.rows("wood_densities").filter_map(|row| match (row.text("genus"), row.text(SPECIES)?) {
        (Some(genus), epithet) if !epithet.contains(' ') && epithet != genus => Some(format!("{genus} {epithet}")),
        (_, binomial) => Some(binomial.to_owned()),
    })
}

fn recorded_names(merged: &Merged, query: &SpeciesQuery) -> SpeciesPage {
    let mut counts: HashMap<&str, usize> = HashMap::new();
    for table in tables_with_species(merged) {
        let position = table.position(SPECIES);
        let names = table.distinct(position);
        let mut by_code = vec![0; names.len()];
        table.rows().filter_map(|row| row.code_at(position)).for_each(|code| by_code[code] += 1);
        names.into_iter().zip(by_code).for_each(|(name, count)| *counts.entry(name).or_default() += count);
    }
    let taxa: Vec<String> = merged.project.tables.rows(SPECIES).map(|row| row.label(SPECIES).to_owned()).collect();
    let densities: Vec<String> = taxa_with_densities(merged).collect();
    let listed: HashSet<&str> = taxa.iter().chain(&densities).map(String::as_str).collect();
    let mut meanings: HashMap<String, BTreeSet<&str>> = HashMap::new();
    for row in merged.project.tables.rows(SPECIES) {
        for name in row.label(LOCAL_NAMES).split(SEPARATORS) {
            meanings.entry(plain(name)).or_default().insert(row.label(SPECIES));
        }
    }
    meanings.extend(densities.iter().chain(&taxa).map(|taxon| (plain(taxon), [taxon.as_str()].into())));

    let mut names: Vec<_> = (counts.into_iter())
        .map(|(name, records)| match meanings.get(&plain(name)) {
            _ if listed.contains(name) => (NameStanding::Listed, Reverse(records), name, None),
            Some(meant) if meant.len() == 1 => (NameStanding::Local, Reverse(records), name, meant.first().copied()),
            Some(_) => (NameStanding::Ambiguous, Reverse(records), name, None),
            None => (NameStanding::Unknown, Reverse(records), name, None),
        })
        .collect();
    let (unresolved, sought) =
        (names.iter().filter(|it| it.0 < NameStanding::Local).count(), Sought::new(&query.search));
    names.retain(|&(_, _, name, _)| sought.matches([name]));
    names.sort_unstable();
    let (shown, paging) = page_of(&names, query.page, NAMES_PER_PAGE);
    let names = shown.iter().map(|&(standing, Reverse(records), name, meant)| {
        // A world's list of densities is too long to measure every name against, and people get the first letters right.
        let start = name.as_bytes().get(..3);
        let near = densities
            .iter()
            .filter(|it| it.as_bytes().get(..3).zip(start).is_some_and(|(a, b)| a.eq_ignore_ascii_case(b)));
        let misspelt = || closest(name, taxa.iter().chain(near).map(String::as_str));
        let suggestion = if standing == NameStanding::Unknown { misspelt() } else { meant };
        RecordedName { name: name.to_owned(), records, standing, suggestion: suggestion.map(str::to_owned) }
    });
    SpeciesPage { names: names.collect(), paging, unresolved, taxa }
}

pub(in crate::console) async fn list(
    State(console): State<Console>,
    project: ProjectPath,
    query: Result<Query<SpeciesQuery>, QueryRejection>,
) -> Result<Json<SpeciesPage>, Problem> {
    let Query(query) = query?;
    let accounted = console.at_hand(project?.0, query.revision).await?;
    Ok(Json(console.run(move |_| Ok(recorded_names(&accounted.merged, &query))).await?))
}

/// Recorded names, and the taxon that each is to become.
#[derive(Deserialize, TS)]
pub(in crate::console) struct Renaming {
    names: BTreeMap<String, String>,
    /// Whether the names also become local names of their taxa, for stems still to come.
    remember: bool,
    #[serde(default)]
    reason: String,
}

/// Corrects each record, so that its history keeps what the crew wrote.
fn rename_records(amendment: &mut Amendment<'_>, names: &BTreeMap<&str, &str>) -> Result<usize, Faults> {
    let (merged, mut renamed) = (amendment.merged, 0);
    // A correction would settle these without anyone seeing the other side.
    let disputed: HashSet<_> = merged.clashes().iter().map(|clash| clash.record).collect();
    for table in tables_with_species(merged) {
        let position = table.position(SPECIES);
        let edits = |name| names.get(name).map(|&taxon| Edits::from([(SPECIES.to_owned(), Some(taxon.into()))]));
        let by_code: Vec<_> = table.distinct(position).into_iter().map(edits).collect();
        for (row, record) in table.rows().zip(merged.ids(&table.kind().name)) {
            let Some(edits) = row.code_at(position).and_then(|code| by_code[code].as_ref()) else { continue };
            if !disputed.contains(record) {
                amendment.correct(table.kind(), *record, edits)?;
                renamed += 1;
            }
        }
    }
    Ok(renamed)
}

/// Puts a taxon on the species list unless a list has it, and adds local names to it.
fn list_taxon(amendment: &mut Amendment<'_>, taxon: &str, local: &[&str]) -> Result<(), Faults> {
    let merged = amendment.merged;
    let row = merged.project.tables.rows(SPECIES).find(|row| row.label(SPECIES) == taxon);
    let before = row.map_or("", |row| row.label(LOCAL_NAMES));
    let known: Vec<String> = before.split(SEPARATORS).chain([taxon]).map(plain).collect();
    let new: Vec<&str> =
        local.iter().copied().filter(|it| !it.contains(SEPARATORS) && !known.contains(&plain(it))).collect();
    let all = [before].iter().filter(|it| !it.is_empty()).chain(&new).copied().collect::<Vec<_>>().join("; ");
    match row {
        Some(row) if !new.is_empty() => {
            let edits = Edits::from([(LOCAL_NAMES.to_owned(), Some(all.as_str().into()))]);
            amendment.correct(row.table().kind(), merged.ids(SPECIES)[row.index()], &edits)?;
        }
        None if !new.is_empty() || !taxa_with_densities(merged).any(|it| it == taxon) => {
            let mut change = Change::new(Action::Create, SPECIES, amendment.now);
            for (column, text) in [(SPECIES, taxon), (LOCAL_NAMES, &all)].into_iter().filter(|it| !it.1.is_empty()) {
                Column::text(column).check(Cell::Text(text))?;
                change.fields.push((column, Field::Text(text)));
            }
            amendment.add(change);
        }
        _ => {}
    }
    Ok(())
}

pub(in crate::console) async fn rename(
    State(console): State<Console>,
    access: Access,
    renaming: Result<Json<Renaming>, JsonRejection>,
) -> Result<Json<Amended>, Problem> {
    let Json(Renaming { names, remember, reason }) = renaming?;
    let renamed = console.amend(&access, &reason, move |amendment| {
        let listed = || amendment.merged.project.tables.rows(SPECIES).map(|row| row.label(SPECIES));
        let names = names.iter().map(|(name, typed)| {
            // Other letter case must not put a species on the list a second time.
            let taxon =
                listed().find(|it| *it == typed.trim()).or_else(|| listed().find(|it| plain(it) == plain(typed)));
            (name.as_str(), taxon.unwrap_or(typed.trim()))
        });
        let mut names: BTreeMap<&str, &str> = names.collect();
        if let Some((name, _)) = names.iter().find(|(_, taxon)| taxon.is_empty()) {
            return Err(Problem::from(Fault::new(format!("`{name}` has no taxon"), "Give one, or leave it out")));
        }
        for taxon in names.values().copied().collect::<BTreeSet<_>>() {
            let local: Vec<&str> = names.iter().filter(|it| remember && *it.1 == taxon).map(|it| *it.0).collect();
            list_taxon(amendment, taxon, &local)?;
        }
        names.retain(|name, taxon| name != taxon);
        Ok(Json(Amended { records: rename_records(amendment, &names)? }))
    });
    renamed.await.inspect(|it| access.note(it.records.to_string()))
}
