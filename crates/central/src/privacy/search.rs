//! From a name to a code: someone who asks to be erased knows only the first.

use super::as_sealed;
use crate::{Central, Error};
use serde::Serialize;
use standbook_records::Fault;
use standbook_records::changes::ProjectId;
use standbook_sync::lock::Person;
use std::collections::{BTreeMap, HashMap};
use ts_rs::TS;

const SHORTEST_SEARCH: usize = 2;
const MOST_FOUND: usize = 50;
const LONGEST_SHOWN: usize = 100;

/// Someone whose personal data matches a search.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[non_exhaustive]
pub struct FoundPerson {
    /// Their code.
    pub person: Person,
    /// Their names and phone numbers, and any other personal text that matches.
    pub known_as: Vec<String>,
}

/// Without the capitals, spaces and dashes in which two spellings of a name or a phone number differ.
fn plain(text: &str) -> String {
    text.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

impl Central {
    /// The first 50 people who have a text as their code, or as part of a name or any other personal answer.
    pub fn find_people(&self, project: ProjectId, text: &str) -> Result<Vec<FoundPerson>, Error> {
        let wanted = plain(text);
        if wanted.chars().count() < SHORTEST_SEARCH {
            return Err(Fault::new("the search is too short", "Give two letters or digits, or more").into());
        }
        let tables = self.merged_with_personal_data(project)?.project.tables;
        let responses = tables.rows("form_responses");
        let households: HashMap<&str, &str> =
            responses.filter_map(|row| Some((row.label("response"), row.text("household")?))).collect();
        let mut people = BTreeMap::<Person, (bool, Vec<String>)>::new();
        for table in tables.iter() {
            let kind = as_sealed(table.kind());
            let is_searched = |name: &&str| kind.is_personal(name) && !name.starts_with("position_");
            let columns: Vec<&str> = table.columns().map(|column| column.name.as_str()).filter(is_searched).collect();
            for row in table.rows().filter(|_| kind.columns.iter().any(|column| column.personal)) {
                let code = |column| table.has_column(column).then(|| row.text(column)).flatten();
                let response = code("response").unwrap_or_default();
                let person = match code("household").or(households.get(response).copied()) {
                    Some(code) => Person::Household(code.to_owned()),
                    None => Person::Response(response.to_owned()),
                };
                let is_named = plain(person.named_by().1) == wanted;
                let (is_found, known_as) = people.entry(person).or_insert((is_named, Vec::new()));
                for (column, text) in columns.iter().filter_map(|&column| Some((column, row.text(column)?))) {
                    let (matches, shown) = (plain(text).contains(&wanted), text.chars().take(LONGEST_SHOWN).collect());
                    *is_found |= matches;
                    if (matches || ["respondent_name", "phone"].contains(&column)) && !known_as.contains(&shown) {
                        known_as.push(shown);
                    }
                }
            }
        }
        let found = people.into_iter().filter(|(_, (is_found, _))| *is_found);
        Ok(found.take(MOST_FOUND).map(|(person, (_, known_as))| FoundPerson { person, known_as }).collect())
    }
}
