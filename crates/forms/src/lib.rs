//! Questionnaires: XLSForm, its expressions, and interviews.
//!
//! A [`Definition`] is what a project stores: a ready-made questionnaire's id, a coordinator's sheets, or both. It
//! loads as a [`Form`]. An [`Interview`] is a [`Draft`] opened on a form, and finishes as [`Record`]s. Nothing here
//! touches a file, a clock or a network.

mod answer_sheets;
mod definition;
mod expression;
mod form;
mod import;
mod interview;
mod lists;
mod load;
mod personal;
mod ready_made;
mod sample;
mod shapes;
mod words;

pub use answer_sheets::answer_sheets;
pub use definition::{Definition, Finding, Sheet};
pub use form::{Asks, Form, Range};
pub use import::{ImportOptions, Submissions, read_submissions};
pub use interview::{
    Answer, Choice, Draft, Flaw, Interview, Item, NoAnswer, Problem, Question, Record, Topic, Visit, tables_of,
};
pub use lists::Lists;
pub use ready_made::{ready_made_as_xlsform, ready_made_for, ready_made_ids};
pub use sample::{Design, Drawn, DrawnQuota, Quota, Reinterview, Rule, draw, due, progress, reinterviews};
pub use shapes::shape_area_m2;

/// The kind of record that stands for one filled-in form.
pub const RESPONSES: &str = "form_responses";
/// The kind of record that holds one answer of a response.
pub const ANSWERS: &str = "form_answers";
const HOUSEHOLD_LIST: &str = "household_list";
const HOUSEHOLDS: &str = "households";
