//! What a crew's assignments need from the rest of the project, and no more.

use crate::assignments::MEASURES;
use crate::central::lock;
use crate::{Central, Error, Merged};
use standbook_accounting::{PlotCalculator, PlotShape, Project};
use standbook_records::changes::{ProjectId, Values};
use standbook_records::{Kind, Row, Schema};
use standbook_sync::{Briefed, Briefing, Counted, Earlier, StratumShape};
use std::collections::{BTreeMap, HashMap, HashSet};
use std::sync::Arc;

/// All that a blind check is told of the record that it checks: where to go, and what to lay out.
const UNMEASURED: [&str; 8] =
    ["plot", "household", "campaign", "stratum", "community", "design", "latitude", "longitude"];

/// The shape of each row of `plots`, at a revision. Working them out reads every stem.
pub(crate) type Shapes = (u64, Arc<Vec<Option<PlotShape>>>);

/// A name and a campaign.
type Key<'a> = (&'a str, &'a str);

/// The text of a column that the row's kind may not have.
fn label<'a>(row: Row<'a>, column: &str) -> &'a str {
    if row.table().has_column(column) { row.label(column) } else { "" }
}

fn stage(record: Row<'_>) -> &'static str {
    match (label(record, "progress"), label(record, "outcome")) {
        ("in_progress", _) => "begun",
        ("" | "complete", "" | "interviewed") => "done",
        _ => "failed",
    }
}

/// Whether a record stands for its campaign.
fn counts(record: Row<'_>) -> bool {
    stage(record) == "done" && label(record, "checks_campaign").is_empty()
}

impl Central {
    /// What a crew is told of the project as it stands.
    pub(crate) fn briefing(&self, project: ProjectId, crew: &str) -> Result<Briefing, Error> {
        let (merged, cache) = (self.merged(project)?, self.cache(project));
        let mut cached = lock(&cache.shapes);
        let shapes = match cached.as_ref().filter(|(revision, _)| *revision == merged.revision) {
            Some((_, shapes)) => shapes.clone(),
            None => cached.insert(shapes_of(&merged)).1.clone(),
        };
        drop(cached);
        Ok(brief(&merged.project, &shapes, crew))
    }
}

fn shapes_of(merged: &Merged) -> Shapes {
    let shapes = PlotCalculator::new(&merged.project).map(|calculator| calculator.shapes());
    (merged.revision, Arc::new(shapes.unwrap_or_default()))
}

fn brief(project: &Project, shapes: &[Option<PlotShape>], crew: &str) -> Briefing {
    let (mut briefing, mut progress) = (Briefing::default(), BTreeMap::new());
    let (crew, mut checked_plots) = (crew.to_lowercase(), HashSet::new());
    for (measure, table, _) in MEASURES {
        let Some(kind) = project.settings.schema().kind(table) else { continue };
        let mut records: HashMap<&str, Vec<Row<'_>>> = HashMap::new();
        // A re-interview leaves a response and no household.
        let responses = project
            .tables
            .rows("form_responses")
            .filter(|it| measure == "interview" && !label(*it, "checks_campaign").is_empty());
        project
            .tables
            .rows(table)
            .chain(responses)
            .for_each(|it| records.entry(label(it, &kind.key[0])).or_default().push(it));
        let named = |assignment: Row<'_>| records.get(assignment.label("name")).into_iter().flatten().copied();

        let mut own = Vec::new();
        for assignment in project.tables.rows("assignments").filter(|it| it.label("measure") == measure) {
            let is_its =
                |record: &Row<'_>| kind.key.len() == 1 || record.label("campaign") == assignment.label("campaign");
            let stage = named(assignment).find(is_its).map(stage);
            count(&mut progress, assignment, stage);
            if assignment.text("crew").is_none_or(|named| named.to_lowercase() == crew) {
                own.push((assignment, stage));
            }
        }
        let open_checks = own.iter().filter(|(_, stage)| *stage != Some("done"));
        let hidden: HashSet<Key<'_>> =
            open_checks.filter_map(|(it, _)| Some((it.label("name"), it.text("checks_campaign")?))).collect();

        let mut wanted: HashMap<Key<'_>, Vec<usize>> = HashMap::new();
        for (assignment, stage) in own {
            let [name, campaign, checked] = ["name", "campaign", "checks_campaign"].map(|it| assignment.label(it));
            let candidates = named(assignment).filter(|&record| {
                let its = label(record, "campaign");
                let is_meant = if checked.is_empty() { its != campaign } else { its == checked };
                kind.key.len() == 2 && stage != Some("done") && counts(record) && is_meant
            });
            let earlier = candidates.max_by_key(|it| (it.label("date"), it.label("campaign"))).map(|record| {
                let key = (name, record.label("campaign"));
                let mut earlier = Earlier::default();
                earlier.is_blind = hidden.contains(&key);
                earlier.record = values(record, |column| !earlier.is_blind || UNMEASURED.contains(&column));
                if !earlier.is_blind {
                    wanted.entry(key).or_default().push(briefing.assignments.len());
                }
                earlier
            });
            if stage.is_some() || earlier.is_some() {
                let mut briefed = Briefed::default();
                briefed.key = [measure, name, campaign].map(str::to_owned);
                (briefed.stage, briefed.earlier) = (stage.map(str::to_owned), earlier);
                briefing.assignments.push(briefed);
            }
        }
        add_descendants(project, kind, &wanted, &mut briefing.assignments);
        if measure == "plot" {
            checked_plots = hidden;
        }
    }
    briefing.progress = progress.into_values().collect();
    briefing.strata = strata(project, shapes, &checked_plots);
    briefing
}

fn count<'a>(progress: &mut BTreeMap<[&'a str; 5], Counted>, assignment: Row<'a>, stage: Option<&str>) {
    let labels = ["measure", "campaign", "stratum", "community", "quota"].map(|column| label(assignment, column));
    let counted = progress.entry(labels).or_insert_with(|| {
        let mut new = Counted::default();
        [new.measure, new.campaign, new.stratum, new.community, new.quota] = labels.map(str::to_owned);
        new
    });
    let is_reserve = assignment.table().has_column("reserve") && assignment.cell("reserve").to_value().is_some();
    counted.assigned += u32::from(!is_reserve);
    counted.done += u32::from(stage == Some("done"));
}

fn values(row: Row<'_>, is_wanted: impl Fn(&str) -> bool) -> Values {
    let mut values = row.values();
    values.retain(|column, _| is_wanted(column) && !row.table().kind().is_personal(column));
    values
}

fn descends(schema: &Schema, kind: &Kind, ancestor: &Kind) -> bool {
    let parent = kind.parent.as_deref().and_then(|parent| schema.kind(parent));
    parent.is_some_and(|parent| parent.name == ancestor.name || descends(schema, parent, ancestor))
}

/// `wanted` gives the indices of the assignments that need each record of a kind.
fn add_descendants(project: &Project, kind: &Kind, wanted: &HashMap<Key<'_>, Vec<usize>>, briefed: &mut [Briefed]) {
    let schema = project.settings.schema();
    for table in project.tables.iter().filter(|table| !wanted.is_empty() && descends(schema, table.kind(), kind)) {
        let key = [0, 1].map(|part| table.position(&kind.key[part]));
        for row in table.rows() {
            let [name, campaign] = key.map(|column| row.cell_at(column).text().unwrap_or_default());
            for &index in wanted.get(&(name, campaign)).into_iter().flatten() {
                if let Some(earlier) = &mut briefed[index].earlier {
                    let own = values(row, |column| !kind.key.iter().any(|key| key == column));
                    earlier.descendants.entry(table.kind().name.clone()).or_default().push(own);
                }
            }
        }
    }
}

/// A visit that the crew is to check is left out, since a mean over few plots would give it away.
fn strata(project: &Project, shapes: &[Option<PlotShape>], hidden: &HashSet<Key<'_>>) -> Vec<StratumShape> {
    let mut groups: BTreeMap<Key<'_>, Vec<(&str, &PlotShape)>> = BTreeMap::new();
    for (visit, shape) in project.tables.rows("plots").zip(shapes) {
        let [plot, campaign, stratum, date] = ["plot", "campaign", "stratum", "date"].map(|it| visit.label(it));
        if let Some(shape) = shape.as_ref().filter(|_| counts(visit) && !hidden.contains(&(plot, campaign))) {
            groups.entry((stratum, campaign)).or_default().push((date, shape));
        }
    }
    let means = groups.into_iter().map(|((stratum, campaign), visits)| {
        let mean =
            |of: &dyn Fn(&PlotShape) -> f64| visits.iter().map(|(_, it)| of(it)).sum::<f64>() / visits.len() as f64;
        let mut shape = StratumShape::default();
        (shape.stratum, shape.campaign, shape.plots) = (stratum.to_owned(), campaign.to_owned(), visits.len() as u32);
        shape.date = visits.iter().map(|(date, _)| *date).max().unwrap_or_default().to_owned();
        shape.agb_t_ha = mean(&|plot| plot.agb_t_ha);
        let classes = 0..PlotShape::default().stems_per_ha.len();
        shape.stems_per_ha = classes.map(|class| mean(&|plot| plot.stems_per_ha[class])).collect();
        shape.largest_dbh_cm = visits.iter().map(|(_, plot)| plot.largest_dbh_cm).fold(0.0, f64::max);
        shape
    });
    // JSON has no infinity, and one absurd equation must not cost a device its review.
    means.filter(|shape| shape.agb_t_ha.is_finite()).collect()
}
