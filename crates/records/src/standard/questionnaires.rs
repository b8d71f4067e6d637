//! Filled-in questionnaires. An answer is a record of its own, so no change to a form changes the schema.

use super::date;
use crate::{Column, Kind, Role};

fn response() -> Column {
    Column::text("response").required().about("the id that the tablet, ODK or Kobo gave the filled-in form")
}

pub(super) fn kinds() -> Vec<Kind> {
    vec![
        Kind::new("local_units", Role::Setup, "a local measure, such as a headload").keyed_by(&["unit"]).with([
            Column::text("unit").required().about("the measure's name, as people say it"),
            Column::positive("area_ha").about("the land in one, if it measures land"),
            Column::positive("mass_kg").about("the air-dry mass of one, from weighing some"),
            Column::positive("volume_m3").about("the solid wood in one, from measuring some"),
            Column::note(),
        ]),
        Kind::new("form_responses", Role::Field, "a filled-in questionnaire")
            .keyed_by(&["response"])
            .with([
                response(),
                Column::text("form").required().about("the form's id"),
                Column::text("form_version").about("the version on which it was finished"),
                Column::text("campaign").about("the round of interviews, under any label"),
                Column::text("household").about("the household's code, never a name"),
                Column::text("community").about("where it was filled in"),
                date(),
                Column::text("time").about("the time of day at which it began"),
                Column::amount("duration_min").about("how long it took"),
                Column::text("interviewer").about("the interviewer's code"),
                Column::choice("outcome", &["interviewed", "moved", "not_found", "refused"])
                    .about("how the visit ended: interviewed, moved, not_found or refused"),
                Column::yes_no("supervised").about("whether a supervisor sat in"),
                Column::text("checks_campaign").about("for a re-interview, the campaign that it checks"),
            ])
            .with(Column::position().map(Column::personal)),
        Kind::new("form_answers", Role::Field, "an answer in a filled-in questionnaire")
            .within("form_responses")
            .keyed_by(&["response", "question"])
            .with([
                response(),
                Column::text("question").required().about("the question's name; `area[2]` in a repeat's second round"),
                Column::text("repeat").about("the innermost repeat that the question is in"),
                Column::text("answer").about("what was answered"),
                Column::choice("no_answer", &["dont_know", "not_applicable", "refused"])
                    .about("why there is no answer: dont_know, not_applicable or refused"),
                Column::text("personal_answer").personal().about("an answer that could identify a person"),
            ]),
    ]
}
