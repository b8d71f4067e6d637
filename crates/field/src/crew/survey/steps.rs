//! What a team does within an interview. Each step is on the disk before its page comes back.

use super::beginning::new_name;
use super::kept::{Kept, now};
use super::{InterviewPage, InterviewPlace, Outcome};
use crate::crew::{Crew, PlotPosition, Refusal, filled, number};
use crate::store::check_picture;
use chrono::TimeDelta;
use serde::Deserialize;
use standbook_forms::{Answer, Flaw, Interview, Item, Problem};
use ts_rs::TS;

/// For so long after its start, a team is taken to be still at the house.
const AT_THE_HOUSE: TimeDelta = TimeDelta::minutes(10);

/// One thing done in an interview.
#[derive(Clone, Debug, PartialEq, Deserialize, TS)]
#[serde(tag = "step", rename_all = "snake_case")]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant says what its fields are")]
pub enum InterviewStep {
    /// Takes it up, so that the time since the last answer is left out of its duration.
    Resume,
    /// Moves to another part of it.
    Go { place: InterviewPlace },
    /// Has the questions in one of the questionnaire's languages.
    Speak { language: String },
    /// Answers the app's own request for consent.
    Consent { outcome: Outcome },
    /// Gives, changes or clears the answer at an address.
    Answer { address: String, answer: Option<Answer> },
    /// Adds a round to a repeat.
    Add { repeat: String },
    /// Removes a round of a repeat.
    Remove { repeat: String, number: u32 },
    /// Records the receiver's position as its place.
    TakePosition,
    /// Records a position that was read off another receiver.
    TypePosition { latitude: String, longitude: String },
    /// Records no place.
    DropPosition,
    /// Says whether a supervisor sits in.
    Supervise { supervised: bool },
    /// Moves it to the questionnaire's newest version, with all its answers.
    UseNewerForm,
    /// Opens a finished interview for correction.
    Reopen,
}

fn refused(problem: Problem) -> Refusal {
    match problem.fault {
        Flaw::TooMany => Refusal::TooManyRounds,
        _ => Refusal::Gone,
    }
}

impl Kept {
    /// Text that is no answer is kept as typed and blanks the question, so that an earlier value cannot stand for it.
    fn answer(&mut self, interview: &mut Interview<'_>, address: &str, answer: Option<Answer>) -> Result<(), Refusal> {
        self.unread.remove(address);
        match (interview.set(address, answer.clone()), answer) {
            (Ok(()), _) => Ok(()),
            (Err(problem), Some(Answer::Given(text))) if problem.fault != Flaw::NotAsked => {
                self.unread.insert(address.to_owned(), (text, problem.fault));
                interview.set(address, None).map_err(refused)
            }
            (Err(problem), _) => Err(refused(problem)),
        }
    }
}

impl Crew {
    /// Takes a step in an interview, and gives its page in the app's language unless another was chosen.
    pub fn interview(
        &mut self,
        response: &str,
        step: &InterviewStep,
        language: &str,
    ) -> Result<InterviewPage, Refusal> {
        self.step_in_interview(response, step, None, language)
    }

    /// Answers a question with a photo.
    pub fn photograph_in_interview(
        &mut self,
        response: &str,
        address: &str,
        picture: &[u8],
        language: &str,
    ) -> Result<InterviewPage, Refusal> {
        let name = format!("{}.{}", new_name()?, check_picture(picture)?);
        let step = InterviewStep::Answer { address: address.to_owned(), answer: Some(name.as_str().into()) };
        self.step_in_interview(response, &step, Some((&name, picture)), language)
    }

    /// The photo that an answer names. Once its interview is finished, only central can open it.
    pub fn interview_photo(&mut self, name: &str) -> Result<Option<Vec<u8>>, Refusal> {
        let key = self.team_key()?;
        Ok(self.device.interview_photo(&key, name)?)
    }

    fn step_in_interview(
        &mut self,
        response: &str,
        step: &InterviewStep,
        photo: Option<(&str, &[u8])>,
        language: &str,
    ) -> Result<InterviewPage, Refusal> {
        use InterviewStep as Step;
        let (mut kept, now) = (self.kept(response)?, now());
        let only_looks = matches!(step, Step::Resume | Step::Go { .. } | Step::Speak { .. } | Step::Reopen);
        if !kept.label.is_open && !only_looks {
            return Err(Refusal::Finished);
        }
        let newer = self.offered_form(&kept.label.entry.form)?.filter(|offered| offered.digest != kept.version);
        match step {
            Step::Resume => kept.draft.resume(now),
            Step::Go { place } => kept.place = place.clone(),
            Step::Speak { language } => kept.language = Some(language.clone()),
            Step::Consent { outcome } => kept.consent = Some(*outcome),
            Step::TakePosition => kept.position = filled(self.averaged_position()?.edits()?),
            Step::TypePosition { latitude, longitude } => {
                kept.position = filled(self.typed_position(latitude, longitude)?.edits()?);
            }
            Step::DropPosition => kept.position.clear(),
            &Step::Supervise { supervised } => {
                (kept.label.entry.supervised, kept.draft.visit_mut().supervised) = (supervised, supervised);
            }
            Step::UseNewerForm => kept.version = newer.as_ref().map_or(kept.version, |newer| newer.digest.clone()),
            Step::Reopen => kept.label.is_open = true,
            Step::Answer { .. } | Step::Add { .. } | Step::Remove { .. } => {}
        }
        let form = self.form(&kept.version)?;
        let lists = self.lists_for(&form)?;
        let mut interview = Interview::open(&form, &lists, kept.draft.clone(), now);
        match step {
            Step::Answer { address, answer } => kept.answer(&mut interview, address, answer.clone())?,
            Step::Add { repeat } => drop(interview.add_instance(repeat).map_err(refused)?),
            Step::Remove { repeat, number } => {
                let in_view = kept.page(&form, &interview, language).items;
                interview.remove_instance(repeat, *number).map_err(refused)?;
                // The rounds have moved up, and these would now stand beside another round's questions.
                for item in in_view {
                    if let Item::Question(question) = item
                        && question.address.contains('[')
                    {
                        kept.unread.remove(&question.address);
                    }
                }
            }
            _ => {}
        }
        kept.draft = interview.draft().clone();
        kept.photos.extend(photo.map(|(name, _)| (name.to_owned(), None)));
        if matches!(step, Step::Answer { .. } | Step::Consent { .. })
            && kept.label.outcome.is_none()
            && now - kept.draft.started() < AT_THE_HOUSE
        {
            self.note_the_place(&mut kept);
        }
        self.device.write(|writer| {
            // The daemon may have followed an erasure since the interview was read.
            writer.require_interview(response)?;
            if let Some(newer) = newer.as_ref().filter(|newer| newer.digest == kept.version) {
                writer.keep_form_version(&newer.definition)?;
            }
            kept.store(writer)?;
            photo.map_or(Ok(()), |(name, picture)| writer.keep_interview_photo(response, name, picture))?;
            Ok::<_, Refusal>(())
        })?;
        let has_newer_form = kept.label.is_open && newer.is_some_and(|newer| newer.digest != kept.version);
        Ok(InterviewPage { has_newer_form, ..kept.page(&form, &interview, language) })
    }

    /// Takes the receiver's position unasked, and again whenever it is more accurate.
    fn note_the_place(&self, kept: &mut Kept) {
        let Ok(position) = self.averaged_position() else { return };
        let so_far_m = number(&kept.position, "position_accuracy_m");
        if kept.position.is_empty() || position.accuracy_m.zip(so_far_m).is_some_and(|(new, old)| new < old) {
            kept.position = PlotPosition::edits(position).map(filled).unwrap_or_default();
        }
    }
}
