//! What a survey team's screens can ask for. ui/src/tablet/survey/commands.ts is the other side.

use crate::commands::{Answer, with_crew};
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use standbook_field::crew::{
    Household, InterviewEntry, InterviewLabel, InterviewPage, InterviewStep, Lock, Refusal, Survey,
};
use tauri::{AppHandle, command};

#[command]
pub(crate) async fn lock_state(app: AppHandle) -> Answer<Lock> {
    with_crew(app, |crew| crew.lock_state()).await
}

#[command]
pub(crate) async fn set_passcode(app: AppHandle, passcode: String) -> Answer<()> {
    with_crew(app, move |crew| crew.set_passcode(&passcode)).await
}

#[command]
pub(crate) async fn unlock(app: AppHandle, passcode: String) -> Answer<()> {
    with_crew(app, move |crew| crew.unlock(&passcode)).await
}

#[command]
pub(crate) async fn lock(app: AppHandle) -> Answer<()> {
    with_crew(app, |crew| {
        crew.lock();
        Ok(())
    })
    .await
}

#[command]
pub(crate) async fn change_passcode(app: AppHandle, present: String, passcode: String) -> Answer<()> {
    with_crew(app, move |crew| crew.change_passcode(&present, &passcode)).await
}

#[command]
pub(crate) async fn recover(app: AppHandle, code: String, passcode: String) -> Answer<()> {
    with_crew(app, move |crew| crew.recover(&code, &passcode)).await
}

#[command]
pub(crate) async fn survey(app: AppHandle, language: String) -> Answer<Survey> {
    with_crew(app, move |crew| crew.survey(&language)).await
}

#[command]
pub(crate) async fn interviews(app: AppHandle) -> Answer<Vec<InterviewLabel>> {
    with_crew(app, |crew| crew.interviews()).await
}

#[command]
pub(crate) async fn household(app: AppHandle, entry: InterviewEntry) -> Answer<Household> {
    with_crew(app, move |crew| crew.household(&entry)).await
}

#[command]
pub(crate) async fn begin_interview(app: AppHandle, entry: InterviewEntry) -> Answer<String> {
    with_crew(app, move |crew| crew.begin_interview(&entry)).await
}

#[command]
pub(crate) async fn interview(
    app: AppHandle,
    response: String,
    step: InterviewStep,
    language: String,
) -> Answer<InterviewPage> {
    with_crew(app, move |crew| crew.interview(&response, &step, &language)).await
}

#[command]
pub(crate) async fn photograph_in_interview(
    app: AppHandle,
    response: String,
    address: String,
    picture: String,
    language: String,
) -> Answer<InterviewPage> {
    let picture = STANDARD.decode(picture).map_err(Refusal::failed)?;
    with_crew(app, move |crew| crew.photograph_in_interview(&response, &address, &picture, &language)).await
}

#[command]
pub(crate) async fn interview_photo(app: AppHandle, name: String) -> Answer<Option<String>> {
    with_crew(app, move |crew| Ok(crew.interview_photo(&name)?.map(|picture| STANDARD.encode(picture)))).await
}

#[command]
pub(crate) async fn finish_interview(app: AppHandle, response: String) -> Answer<()> {
    with_crew(app, move |crew| crew.finish_interview(&response)).await
}

#[command]
pub(crate) async fn discard_interview(app: AppHandle, response: String) -> Answer<()> {
    with_crew(app, move |crew| crew.discard_interview(&response)).await
}
