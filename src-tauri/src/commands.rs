//! What the screens can ask for. ui/src/tablet/commands.ts is the other side.

use crate::shell::Shell;
use standbook_field::Status;
use standbook_field::crew::{
    Crew, Drive, NestFound, Progress, ProjectLists, Receivers, Refusal, SpeciesFound, StemDraft, StemEntry, Tally,
    Visit, VisitEntry,
};
use standbook_field::receiver::{ReceiverChoice, Reception};
use standbook_records::changes::RecordId;
use standbook_sync::bundle::Taken;
use std::path::PathBuf;
use tauri::ipc::Invoke;
use tauri::{AppHandle, command};

pub(crate) type Answer<T> = Result<T, Refusal>;

pub(crate) fn handler() -> impl Fn(Invoke) -> bool + Send + Sync + 'static {
    tauri::generate_handler![
        join,
        project,
        status,
        memo,
        keep_memo,
        visits,
        open_visit,
        correct_visit,
        set_progress,
        receivers,
        reception,
        crate::way::find_qr_code,
        crate::way::errands,
        crate::way::here,
        crate::way::legs,
        crate::way::placing,
        crate::way::position_doubts,
        crate::way::field_map,
        crate::way::maps,
        crate::way::map_metadata,
        crate::way::map_tile,
        crate::way::map_bytes,
        crate::way::walks,
        crate::way::begin_walk,
        crate::way::walk_points,
        crate::way::steps,
        crate::way::averaged_position,
        crate::way::walk_shape,
        crate::way::extend_walk,
        crate::way::shorten_walk,
        crate::way::finish_walk,
        crate::way::reopen_walk,
        has_dialogs,
        #[cfg(target_os = "android")]
        crate::android::bundles::share_bundle,
        #[cfg(target_os = "android")]
        crate::android::bundles::save_bundle,
        #[cfg(target_os = "android")]
        crate::android::bundles::pick_bundle,
        take_position,
        type_position,
        tally,
        nest,
        find_species,
        keep_draft,
        begin_correction,
        cancel_correction,
        add_stem,
        correct_stem,
        remove_stem,
        undo,
        crate::measuring::planned_visit,
        crate::measuring::quick_tally,
        crate::measuring::hint,
        crate::measuring::save_stem,
        crate::measuring::closing,
        crate::measuring::complete_visit,
        crate::measuring::jobs,
        crate::measuring::subject,
        crate::measuring::worksheet,
        crate::measuring::save_record,
        crate::measuring::remove_record,
        crate::measuring::restore_record,
        crate::measuring::photos,
        crate::measuring::add_photo,
        crate::measuring::picture,
        crate::measuring::remove_photo,
        crate::measuring::free_mb,
        choose_receiver,
        restart_average,
        questions,
        answer_question,
        sync_now,
        crate::survey::lock_state,
        crate::survey::set_passcode,
        crate::survey::unlock,
        crate::survey::lock,
        crate::survey::change_passcode,
        crate::survey::recover,
        crate::survey::survey,
        crate::survey::interviews,
        crate::survey::household,
        crate::survey::begin_interview,
        crate::survey::interview,
        crate::survey::photograph_in_interview,
        crate::survey::interview_photo,
        crate::survey::finish_interview,
        crate::survey::discard_interview,
        drives,
        write_bundle,
        take_bundle,
        choose_backup_folder,
        choose_relay,
        set_metered,
    ]
}

/// Waits for the disk away from the thread that draws the window.
pub(crate) async fn with_crew<T: Send + 'static>(
    app: AppHandle,
    work: impl FnOnce(&mut Crew) -> Answer<T> + Send + 'static,
) -> Answer<T> {
    let done = tauri::async_runtime::spawn_blocking(move || work(&mut Shell::of(&app)?.crew()));
    done.await.map_err(Refusal::failed)?
}

#[command]
async fn join(app: AppHandle, code: String) -> Answer<()> {
    with_crew(app, move |crew| crew.join(&code)).await
}

#[command]
async fn project(app: AppHandle) -> Answer<Option<ProjectLists>> {
    with_crew(app, |crew| crew.project()).await
}

#[command]
async fn status(app: AppHandle) -> Answer<Status> {
    with_crew(app, |crew| crew.status()).await
}

#[command]
async fn memo(app: AppHandle, name: String) -> Answer<Option<String>> {
    with_crew(app, move |crew| crew.memo(&name)).await
}

#[command]
async fn keep_memo(app: AppHandle, name: String, text: Option<String>) -> Answer<()> {
    with_crew(app, move |crew| crew.keep_memo(&name, text.as_deref())).await
}

#[command]
async fn visits(app: AppHandle) -> Answer<Vec<Visit>> {
    with_crew(app, |crew| crew.visits()).await
}

#[command]
async fn open_visit(app: AppHandle, entry: VisitEntry) -> Answer<Visit> {
    with_crew(app, move |crew| crew.open_visit(&entry)).await
}

#[command]
async fn correct_visit(app: AppHandle, visit: RecordId, entry: VisitEntry) -> Answer<Visit> {
    with_crew(app, move |crew| crew.correct_visit(visit, &entry)).await
}

#[command]
async fn set_progress(app: AppHandle, visit: RecordId, progress: Progress, note: String) -> Answer<()> {
    with_crew(app, move |crew| crew.set_progress(visit, progress, &note)).await
}

#[command]
async fn receivers(app: AppHandle) -> Answer<Receivers> {
    with_crew(app, |crew| crew.receivers()).await
}

#[command]
async fn reception(app: AppHandle) -> Answer<Reception> {
    with_crew(app, |crew| Ok(crew.receiver().reception())).await
}

#[command]
async fn take_position(app: AppHandle, visit: RecordId) -> Answer<()> {
    with_crew(app, move |crew| crew.take_position(visit)).await
}

#[command]
async fn type_position(app: AppHandle, visit: RecordId, latitude: String, longitude: String) -> Answer<()> {
    with_crew(app, move |crew| crew.type_position(visit, &latitude, &longitude)).await
}

#[command]
async fn tally(app: AppHandle, visit: RecordId, listed: usize) -> Answer<Tally> {
    with_crew(app, move |crew| crew.tally(visit, listed)).await
}

#[command]
async fn nest(app: AppHandle, visit: RecordId, dbh_cm: String) -> Answer<Option<NestFound>> {
    with_crew(app, move |crew| crew.nest(visit, &dbh_cm)).await
}

#[command]
async fn find_species(app: AppHandle, query: String) -> Answer<Vec<SpeciesFound>> {
    with_crew(app, move |crew| crew.find_species(&query)).await
}

#[command]
async fn keep_draft(app: AppHandle, visit: RecordId, draft: StemDraft) -> Answer<()> {
    with_crew(app, move |crew| crew.keep_draft(visit, &draft)).await
}

#[command]
async fn begin_correction(app: AppHandle, visit: RecordId, stem: RecordId) -> Answer<()> {
    with_crew(app, move |crew| crew.begin_correction(visit, stem)).await
}

#[command]
async fn cancel_correction(app: AppHandle, visit: RecordId) -> Answer<()> {
    with_crew(app, move |crew| crew.cancel_correction(visit)).await
}

#[command]
async fn add_stem(app: AppHandle, visit: RecordId, entry: StemEntry) -> Answer<RecordId> {
    with_crew(app, move |crew| crew.add_stem(visit, &entry)).await
}

#[command]
async fn correct_stem(app: AppHandle, visit: RecordId, stem: RecordId, entry: StemEntry) -> Answer<()> {
    with_crew(app, move |crew| crew.correct_stem(visit, stem, &entry)).await
}

#[command]
async fn remove_stem(app: AppHandle, visit: RecordId, stem: RecordId) -> Answer<()> {
    with_crew(app, move |crew| crew.remove_stem(visit, stem)).await
}

#[command]
async fn undo(app: AppHandle, visit: RecordId) -> Answer<()> {
    with_crew(app, move |crew| crew.undo(visit)).await
}

#[command]
async fn choose_receiver(app: AppHandle, choice: ReceiverChoice) -> Answer<()> {
    with_crew(app.clone(), move |crew| crew.choose_receiver(choice)).await?;
    #[cfg(mobile)]
    crate::mobile::follow_receiver(&app, true);
    Ok(())
}

#[command]
async fn restart_average(app: AppHandle) -> Answer<()> {
    with_crew(app, |crew| {
        crew.receiver().restart_average();
        Ok(())
    })
    .await
}

#[command]
fn sync_now(app: AppHandle) -> Answer<()> {
    Shell::of(&app).map(|shell| shell.daemon.nudge())
}

/// Whether bundles go through the system's dialogs.
#[command]
fn has_dialogs() -> bool {
    cfg!(target_os = "android")
}

#[command]
async fn questions(app: AppHandle) -> Answer<Vec<standbook_field::crew::Queried>> {
    with_crew(app, |crew| crew.questions()).await
}

#[command]
async fn answer_question(app: AppHandle, question: standbook_records::changes::ChangeId, answer: String) -> Answer<()> {
    with_crew(app, move |crew| crew.answer_question(question, &answer)).await
}

#[command]
async fn drives(app: AppHandle) -> Answer<Vec<Drive>> {
    #[cfg(not(target_os = "android"))]
    let downloads = tauri::Manager::path(&app).download_dir().ok();
    // There the downloads folder is the app's own, and a bundle in it would have gone nowhere.
    #[cfg(target_os = "android")]
    let downloads = {
        let app = app.clone();
        tauri::async_runtime::spawn_blocking(move || crate::android::card_folder(&app)).await.ok().flatten()
    };
    with_crew(app, move |crew| crew.drives(downloads)).await
}

#[command]
async fn write_bundle(app: AppHandle, drive: PathBuf, with_photos: bool) -> Answer<String> {
    with_crew(app, move |crew| crew.write_bundle(&drive, with_photos)).await
}

#[command]
async fn take_bundle(app: AppHandle, drive: PathBuf, name: String) -> Answer<Taken> {
    with_crew(app, move |crew| crew.take_bundle(&drive, &name)).await
}

#[command]
async fn choose_backup_folder(app: AppHandle, folder: String) -> Answer<()> {
    with_crew(app, move |crew| crew.choose_backup_folder(&folder)).await
}

#[command]
async fn choose_relay(app: AppHandle, address: String) -> Answer<()> {
    with_crew(app, move |crew| crew.choose_relay(&address)).await
}

#[command]
async fn set_metered(app: AppHandle, metered: bool) -> Answer<()> {
    with_crew(app.clone(), move |crew| crew.set_metered(metered)).await?;
    sync_now(app)
}
