//! Finding a species by a few letters of any of its names.

use super::{Crew, Refusal, TREES};
use serde::Serialize;
use std::collections::HashSet;
use ts_rs::TS;

/// How many stems back a species counts as recent.
const RECENT_STEMS: u32 = 200;
/// As many as the largest screen has keys for.
const MOST_RECENT: usize = 11;
const MOST_FOUND: usize = 30;

/// A species that a search found.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[non_exhaustive]
pub struct SpeciesFound {
    /// The name to record.
    pub species: String,
    /// Its other names, for showing.
    pub local_names: String,
}

impl Crew {
    /// The best matches among the project's species, the crew's own recent names and the wood density table.
    /// Capitals and accents do not matter, and `sho bal` finds *Shorea balangeran*.
    pub fn find_species(&self, query: &str) -> Result<Vec<SpeciesFound>, Refusal> {
        let (setup, recent, query) = (self.device.setup()?, self.species_in_use()?, plain(query));
        let rows = |kind| setup.tables.rows(kind);
        let listed = rows("species").map(|row| (row.label("species"), row.label("local_names")));
        let others = recent.iter().map(String::as_str).chain(rows("wood_densities").map(|row| row.label("species")));
        let mut seen = HashSet::from([""]);
        let candidates = listed.chain(others.map(|name| (name, ""))).filter(|(name, _)| seen.insert(name));
        let ranked = candidates.filter_map(|(species, local_names)| {
            let ranks = local_names.split(';').chain([species]).filter_map(|name| rank(&plain(name), &query));
            Some((ranks.min()?, species, local_names))
        });
        let mut ranked: Vec<_> = ranked.collect();
        ranked.sort_by_key(|(rank, ..)| *rank);
        let found = ranked.into_iter().take(MOST_FOUND).map(|(_, species, local_names)| SpeciesFound {
            species: species.to_owned(),
            local_names: local_names.split(';').map(str::trim).collect::<Vec<_>>().join(", "),
        });
        Ok(found.collect())
    }

    /// The species used last, filled up from the project's list so that the first plot has keys too.
    pub(super) fn recent_species(&self) -> Result<Vec<String>, Refusal> {
        let setup = self.device.setup()?;
        let rows = setup.tables.rows("species");
        let names = self.species_in_use()?.into_iter().chain(rows.map(|row| row.label("species").to_owned()));
        let mut seen = HashSet::new();
        Ok(names.filter(|name| seen.insert(name.clone())).take(MOST_RECENT).collect())
    }

    fn species_in_use(&self) -> Result<Vec<String>, Refusal> {
        let stems = self.device.latest(TREES, RECENT_STEMS)?;
        Ok(stems.iter().filter_map(|stem| stem.cell("species").text().map(str::to_owned)).collect())
    }
}

/// Lower is better.
fn rank(name: &str, query: &str) -> Option<u8> {
    let begins_a_word = |part: &str| name.split_whitespace().any(|word| word.starts_with(part));
    let tests = [
        query.is_empty() || name == query,
        name.starts_with(query),
        query.split_whitespace().all(begins_a_word),
        name.contains(query),
    ];
    (0..).zip(tests).find_map(|(rank, passes)| passes.then_some(rank))
}

/// In lower case, without the accents of Spanish, French and Portuguese.
fn plain(name: &str) -> String {
    let unaccented = |letter| match letter {
        'à'..='å' => 'a',
        'ç' => 'c',
        'è'..='ë' => 'e',
        'ì'..='ï' => 'i',
        'ñ' => 'n',
        'ò'..='ö' => 'o',
        'ù'..='ü' => 'u',
        other => other,
    };
    name.trim().chars().flat_map(char::to_lowercase).map(unaccented).collect()
}
