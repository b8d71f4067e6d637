//! The TypeScript that the tablet's screens are checked against.

#[path = "../../../../tests/bindings/mod.rs"]
mod generator;

use standbook_field::Status;
use standbook_field::crew;
use standbook_field::crew::{Closing, Recording, Saving, StemHint, Subject};
use standbook_field::crew::{Household, InterviewPage, InterviewStep, Lock, Survey};
use standbook_field::crew::{NestFound, ProjectLists, Receivers, Refusal, SpeciesFound, Tally};
use standbook_field::receiver::Reception;

#[test]
fn the_tablets_typescript_is_current() {
    generator::Bindings::default()
        .with::<(Status, Refusal, ProjectLists)>()
        .with::<standbook_field::crew::Queried>()
        .with::<(Receivers, Reception)>()
        .with::<(crew::Errand, crew::Placing, standbook_field::receiver::Here)>()
        .with::<(crew::FieldMap, crew::Leg)>()
        .with::<(crew::Walk, crew::Steps, crew::WalkShape)>()
        .with::<(standbook_sync::bundle::Taken, standbook_field::Photo, standbook_field::crew::Drive)>()
        .with::<(Tally, NestFound, SpeciesFound)>()
        .with::<(InterviewPage, InterviewStep, Household, Lock, Survey)>()
        .with::<(Closing, Recording, Saving, StemHint, Subject)>()
        .assert_current("tablet.ts");
}
