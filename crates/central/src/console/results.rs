//! Each project's accounting, done once for a revision.

use super::Console;
use super::documents::Document;
use super::history::crews;
use super::problem::Problem;
use super::review::Uncertainty;
use super::worklist::{FromLogs, Worklist};
use crate::central::lock;
use crate::{Central, Error, Merged};
use axum::body::Bytes;
use serde::{Deserialize, Serialize};
use standbook_accounting::{
    Account, AppliedReading, DefaultInUse, PlotSummary, Project, Report, Rule, StratumSummary, Terms, YearTerms,
    account, inventory,
};
use standbook_records::Faults;
use standbook_records::changes::{Author, Clash, ProjectId};
use std::collections::HashMap;
use std::sync::{Arc, Mutex};
use ts_rs::TS;

const MOST_CLASHES_LISTED: usize = 100;

pub(super) type Results = Mutex<HashMap<ProjectId, Arc<Latest>>>;

/// The latest result of a project.
#[derive(Default)]
pub(super) struct Latest {
    known: Mutex<Option<Arc<Accounted>>>,
    /// Requests that need a newer one wait for one accounting, and hold no thread while they do.
    turn: Arc<tokio::sync::Mutex<()>>,
}

impl Latest {
    fn since(&self, revision: u64, epoch: u64) -> Option<Arc<Accounted>> {
        lock(&self.known).clone().filter(|known| known.epoch == epoch && known.overview.revision >= revision)
    }
}

/// The query of a route for which a kept result will do.
#[derive(Deserialize)]
pub(super) struct Since {
    /// The revision that the page shows.
    pub(super) revision: Option<u64>,
}

/// Something that is worked out from a result when it is first asked for.
pub(super) type Kept<T> = Arc<tokio::sync::Mutex<Option<Result<T, Problem>>>>;

/// What follows from the tables and settings alone, and so outlasts an approval.
#[derive(Default)]
pub(super) struct Figures {
    /// The inventory alone while the methodology lacks something.
    account: Option<Account>,
    lacking: Faults,
    /// With no figure listed.
    report: Report,
    /// In the order of the table of plots.
    plots: Vec<PlotSummary>,
    pub(super) uncertainty: Kept<Arc<Uncertainty>>,
    pub(super) documents: Mutex<HashMap<Document, Kept<Bytes>>>,
}

impl Figures {
    fn of(project: &Project) -> Self {
        let mut lacking = Faults::default();
        let account = lacking.keep(account(project)).or_else(|| lacking.keep(inventory(project)));
        let mut report = account.as_ref().map(Account::report).unwrap_or_default();
        report.figures.clear();
        let plots = if account.is_some() { std::mem::take(&mut report.plots) } else { PlotSummary::received(project) };
        Figures { account, lacking, report, plots, ..Figures::default() }
    }
}

pub(super) struct Accounted {
    pub(super) merged: Arc<Merged>,
    pub(super) figures: Arc<Figures>,
    pub(super) overview: Overview,
    /// By plot, then campaign.
    pub(super) plots: Vec<PlotSummary>,
    pub(super) worklist: Worklist,
    epoch: u64,
}

/// A project as it stands. Fields that `standbook account --json` has too mean the same as there.
#[derive(Serialize, TS)]
pub(super) struct Overview {
    revision: u64,
    name: String,
    methodology: Option<String>,
    edition: Option<String>,
    /// What keeps the project from being accounted. While there is any, there are no years, and maybe no stocks.
    lacking: Faults,
    /// How many clashes wait for a person. While there is any, the figures are provisional.
    open_clashes: usize,
    /// The first hundred of them.
    clashes: Vec<Clash>,
    /// How many records feed the result and are not approved. While there is any, the figures are provisional.
    unreviewed: usize,
    /// The last year of the last closed period.
    closed_through: Option<i32>,
    /// The devices that were cloned, or restored from a backup.
    forked: Vec<Author>,
    visits: usize,
    stems: usize,
    pub(super) years: Vec<YearTerms>,
    total: Option<Terms>,
    /// The level of the strata's intervals, if there are any.
    confidence_fraction: Option<f64>,
    pub(super) strata: Vec<StratumSummary>,
    all_strata: Vec<StratumSummary>,
    warnings: Vec<String>,
    rules: Vec<Rule>,
    readings: Vec<AppliedReading>,
    defaults: Vec<DefaultInUse>,
    /// What can be downloaded.
    documents: Vec<Document>,
}

impl Console {
    /// A project's result at its present revision or, if one is at hand, at any from `recent_enough` on.
    pub(super) async fn accounted(
        &self,
        project: ProjectId,
        recent_enough: Option<u64>,
    ) -> Result<Arc<Accounted>, Error> {
        let (revision, epoch) =
            self.run(move |central| Ok((central.revision(project)?, central.storage.epoch()))).await?;
        let latest = lock(&self.results).entry(project).or_default().clone();
        let least = recent_enough.unwrap_or(revision).min(revision);
        let Some(known) = latest.since(least, epoch) else { return self.account(project, latest, least, epoch).await };
        if known.overview.revision < revision && latest.turn.try_lock().is_ok() {
            let console = self.clone();
            // A failure is met again, and reported, by whoever next needs a fresh result.
            tokio::spawn(async move { console.account(project, latest, revision, epoch).await.map(drop) });
        }
        Ok(known)
    }

    /// The last result, for lists and maps, which must not wait while crews sync. The next is made meanwhile.
    pub(super) async fn at_hand(&self, project: ProjectId, at_least: Option<u64>) -> Result<Arc<Accounted>, Error> {
        self.accounted(project, at_least.or(Some(0))).await
    }

    async fn account(
        &self,
        project: ProjectId,
        latest: Arc<Latest>,
        least: u64,
        epoch: u64,
    ) -> Result<Arc<Accounted>, Error> {
        let turn = latest.turn.clone().lock_owned().await;
        if let Some(known) = latest.since(least, epoch) {
            return Ok(known);
        }
        self.run(move |central| {
            let (_turn, earlier) = (turn, latest.since(0, epoch));
            let accounted = Arc::new(Accounted::of(central, project, epoch, earlier.as_deref())?);
            *lock(&latest.known) = Some(accounted.clone());
            // Freeing a million stems takes a while, and nobody need wait for it.
            tokio::task::spawn_blocking(move || drop(earlier));
            Ok(accounted)
        })
        .await
    }

    /// Does heavy work on a result once, however many ask for it and whether or not they wait.
    pub(super) async fn kept<T: Clone + Send + 'static>(
        &self,
        accounted: &Arc<Accounted>,
        kept: &Kept<T>,
        work: impl FnOnce(&Accounted) -> Result<T, Problem> + Send + 'static,
    ) -> Result<T, Problem> {
        let (accounted, mut kept) = (accounted.clone(), kept.clone().lock_owned().await);
        self.run(move |_| Ok(kept.get_or_insert_with(|| work(&accounted)).clone())).await?
    }
}

impl Accounted {
    /// The account, or the inventory that stands in for it.
    pub(super) fn account(&self) -> Result<&Account, Problem> {
        self.figures.account.as_ref().ok_or_else(|| Problem::not_ready(self.overview.lacking.clone()))
    }

    /// The account, if it lacks nothing.
    pub(super) fn whole_account(&self) -> Result<&Account, Problem> {
        self.overview.lacking.clone().or(()).map_err(Problem::not_ready)?;
        self.account()
    }

    fn of(central: &Central, project: ProjectId, epoch: u64, earlier: Option<&Self>) -> Result<Self, Error> {
        let crews = crews(central, project)?;
        let (logs, merged) = central.with_books(project, |books| {
            books.merged().map(|merged| (FromLogs::of(&books.ledger, &merged, &crews), merged))
        })?;
        let project = &merged.project;
        let unchanged = earlier.filter(|earlier| Arc::ptr_eq(&earlier.merged.assembly, &merged.assembly));
        let figures = unchanged.map_or_else(|| Arc::new(Figures::of(project)), |earlier| earlier.figures.clone());
        let (lacking, report, mut plots) = (figures.lacking.clone(), figures.report.clone(), figures.plots.clone());
        let worklist = Worklist::of(&merged, &plots, &crews, logs);
        plots.sort_by_cached_key(|visit| (in_counting_order(&visit.plot), in_counting_order(&visit.campaign)));
        let overview = Overview {
            revision: merged.revision,
            name: project.settings.name().to_owned(),
            methodology: project.settings.methodology().map(str::to_owned),
            edition: report.edition,
            documents: Document::available(project, lacking.is_empty()),
            lacking,
            open_clashes: merged.clashes().len(),
            clashes: merged.clashes().iter().take(MOST_CLASHES_LISTED).cloned().collect(),
            unreviewed: worklist.unreviewed(),
            closed_through: worklist.logs.periods.last().map(|it| it.closing.last_year),
            forked: merged.forked.clone(),
            visits: plots.len(),
            stems: plots.iter().map(|visit| visit.stems).sum(),
            years: report.years,
            total: report.total,
            confidence_fraction: (!report.strata.is_empty()).then_some(report.confidence_fraction),
            strata: report.strata,
            all_strata: report.all_strata,
            warnings: report.warnings,
            rules: report.rules,
            readings: report.readings,
            defaults: report.defaults,
        };
        Ok(Accounted { merged, worklist, figures, overview, plots, epoch })
    }
}

/// A key by which P9 comes before P10.
pub(super) fn in_counting_order(label: &str) -> Vec<(usize, Vec<u8>)> {
    let runs = label.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    runs.map(|run| (if run[0].is_ascii_digit() { run.len() } else { usize::MAX }, run.to_ascii_lowercase())).collect()
}
