//! Interviews that were made in ODK or Kobo, from their exports.

mod export;
mod headings;
mod known;
mod layout;
mod sealing;
mod submission;

use crate::form::Node;
use crate::{Definition, Form, Lists, Sheet, tables_of};
use export::Part;
use layout::Layout;
use serde::{Deserialize, Serialize};
use standbook_records::{Fault, Faults, Schema, Tables};
use std::collections::{BTreeSet, HashSet};
use ts_rs::TS;

const REJECTED: [&str; 3] = ["rejected", "not approved", "validation_status_not_approved"];

/// What an export does not say itself.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct ImportOptions {
    /// The id to file the responses under where there is no form. The default is the name of the main file.
    pub form: Option<String>,
    /// The campaign of the submissions that name none.
    pub campaign: Option<String>,
    /// Further questions to seal.
    pub personal: Vec<String>,
    /// The ids of the responses that the coordinator has rejected. They count as known.
    #[serde(skip)]
    pub rejected: Vec<String>,
}

/// What an export holds.
#[derive(Clone, Debug, Serialize, TS)]
#[non_exhaustive]
pub struct Submissions {
    /// The id of their form.
    pub form: String,
    /// How many the project does not have yet.
    pub new: usize,
    /// How many were imported before.
    pub known: usize,
    /// The rounds of repeats in the new ones.
    pub rounds: usize,
    /// The questions whose answers are sealed.
    pub sealed: Vec<String>,
    /// Those with text that is not, and which no form vouches for.
    pub open: Vec<String>,
    /// What the importer should know.
    pub warnings: Vec<Fault>,
    /// The new ones' records.
    #[serde(skip)]
    pub tables: Tables,
}

struct Importer<'a> {
    form: &'a Form,
    lists: &'a Lists,
    schema: &'a Schema,
    options: &'a ImportOptions,
    parts: &'a [Part<'a>],
    layouts: Vec<Layout<'a>>,
    sealed: BTreeSet<String>,
}

/// Reads the files of one export: ODK's CSV files, or Kobo's CSV file or sheets. With its form, the answers also fill
/// the tables that the form saves to. Without, they are kept as they stand.
pub fn read_submissions(
    files: &[Sheet],
    definition: Option<&Definition>,
    lists: &Lists,
    (schema, current): (&Schema, &Tables),
    options: &ImportOptions,
) -> Result<Submissions, Faults> {
    let parts = Faults::all(files.iter().map(Part::read))?;
    let mut submissions = export::submissions(&parts)?;
    let main = parts.iter().find(|part| !part.is_repeat()).expect("submissions() wants one");
    let form = definition.map(Form::load_as_written).unwrap_or_else(|| {
        let id = options.form.clone().unwrap_or_else(|| main.stem().to_owned());
        Form { id, nodes: vec![Node::default()], ..Form::default() }
    });
    let mut warnings = Vec::new();
    submissions.retain(|submission| {
        let row = &submission.rows[0];
        let review = ["ReviewState", "_validation_status"].iter().find_map(|column| main.cell(row.cells, column));
        let is_rejected = review.is_some_and(|state| REJECTED.contains(&state.to_lowercase().as_str()));
        let warning =
            || main.fault(row.number, "the submission was rejected, and is left out", "Approve it if it counts");
        warnings.extend(is_rejected.then(warning));
        !is_rejected
    });
    let mut importer =
        Importer { form: &form, lists, schema, options, parts: &parts, layouts: Vec::new(), sealed: BTreeSet::new() };
    importer.lay_out(&mut warnings)?;
    let open = importer.choose_what_to_seal()?;
    let mut all = Faults::all(submissions.iter().map(|submission| importer.read(submission, &mut warnings)))?;
    all.retain(|read| !options.rejected.contains(&read.id));
    known::keep_new(&mut all, current, &mut warnings);
    known::warn_of_strangers(&all, current, &mut warnings);
    known::count_each_household_once(&mut all, current)?;
    let new: HashSet<&str> = all.iter().map(|read| read.id.as_str()).collect();
    let rounds = submissions.iter().filter(|it| new.contains(it.id)).map(|it| it.rows.len() - 1).sum();
    let (new, known) = (all.len(), submissions.len() - all.len());
    let tables = tables_of(schema, &all.into_iter().flat_map(|read| read.records).collect::<Vec<_>>())?;
    Ok(Submissions {
        form: form.id.clone(),
        new,
        known,
        rounds,
        sealed: Vec::from_iter(importer.sealed),
        open,
        warnings,
        tables,
    })
}
