//! How many plots a target precision takes.

use crate::console::Console;
use crate::console::access::Access;
use crate::console::mapped::{MappedUpload, TablePreview};
use crate::console::problem::Problem;
use axum::Json;
use axum::extract::rejection::QueryRejection;
use axum::extract::{Query, State};
use serde::{Deserialize, Serialize};
use standbook_biomass::{Sample, StratumSpread, plots_needed};
use standbook_figures::Traced;
use standbook_records::{Cell, Column, Fault, Faults, Kind, Role};
use std::collections::BTreeMap;
use std::sync::Arc;
use ts_rs::TS;

/// One plot gives no interval.
const FEWEST_PLOTS: f64 = 2.0;
const MOST_PLOTS: f64 = 1e6;

/// What some plots say of a stratum.
#[derive(Serialize, TS)]
pub(in crate::console) struct PilotStratum {
    stratum: String,
    plots: usize,
    mean: f64,
    standard_deviation: Option<f64>,
}

pub(super) fn pilot<'a>(plots: impl IntoIterator<Item = (&'a str, f64)>) -> Vec<PilotStratum> {
    let mut strata: BTreeMap<&str, Vec<Traced>> = BTreeMap::new();
    plots.into_iter().for_each(|(stratum, stock)| strata.entry(stratum).or_default().push(stock.into()));
    let summaries = strata.into_iter().filter_map(|(stratum, stocks)| {
        let sample = Sample::of(stocks)?;
        let standard_deviation = sample.standard_deviation.map(Traced::value);
        Some(PilotStratum {
            stratum: stratum.into(),
            plots: sample.count,
            mean: sample.mean.value(),
            standard_deviation,
        })
    });
    summaries.collect()
}

fn pilot_kind() -> Arc<Kind> {
    let stock = Column::amount("stock").required().about("the plot's biomass, carbon or volume per hectare");
    Arc::new(
        Kind::new("pilot", Role::Activity, "a plot of a pilot inventory").with([Column::stratum().required(), stock]),
    )
}

pub(super) async fn preview_pilot(
    State(console): State<Console>,
    access: Access,
    upload: MappedUpload,
) -> Result<Json<TablePreview>, Problem> {
    access.changed_nothing();
    let (project, kind) = (access.project, pilot_kind());
    Ok(Json(
        console.run(move |central| upload.preview(central, project, &kind, &central.setup(project)?.tables)).await?,
    ))
}

/// Sums up a pilot that was measured outside the project. Nothing is stored.
pub(super) async fn read_pilot(
    State(console): State<Console>,
    access: Access,
    upload: MappedUpload,
) -> Result<Json<Vec<PilotStratum>>, Problem> {
    access.changed_nothing();
    let read = console.run(move |central| {
        let table = upload.read(&pilot_kind(), &central.setup(access.project)?.tables)?.value;
        Ok(pilot(table.rows().filter_map(|row| Some((row.label("stratum"), row.number("stock")?)))))
    });
    Ok(Json(read.await?))
}

/// What is expected of a stratum's plots, in any one unit per hectare.
#[derive(Clone, Copy, Deserialize, TS)]
struct Expected {
    area_ha: f64,
    mean: f64,
    standard_deviation: f64,
}

/// What the number of plots depends on.
#[derive(Deserialize, TS)]
pub(in crate::console) struct SizeQuestion {
    strata: Vec<Expected>,
    uncertainty_fraction: f64,
    confidence_fraction: f64,
    /// With it, the plots' share of the area counts.
    plot_area_ha: Option<f64>,
}

/// Plots by stratum, each rounded up, and at least two.
#[derive(Debug, Serialize, TS)]
pub(in crate::console) struct PlotsWanted {
    /// For each stratum to meet the target by itself.
    each_stratum: Vec<usize>,
    /// For the mean of all strata to meet it, before they are shared out.
    total: usize,
    /// Those, by Neyman's allocation.
    all_strata: Vec<usize>,
}

impl SizeQuestion {
    fn check(&self) -> Result<(), Faults> {
        let mut numbers = vec![
            (Column::between("uncertainty_fraction", 0.001, 1.0), self.uncertainty_fraction),
            (Column::between("confidence_fraction", 0.5, 0.999), self.confidence_fraction),
        ];
        numbers.extend(self.plot_area_ha.map(|area_ha| (Column::positive("plot_area_ha"), area_ha)));
        for stratum in &self.strata {
            numbers.push((Column::positive("area_ha"), stratum.area_ha));
            numbers.push((Column::positive("mean"), stratum.mean));
            numbers.push((Column::amount("standard_deviation"), stratum.standard_deviation));
        }
        let check = |(column, number): &(Column, f64)| {
            column.check(Cell::Number(*number)).map_err(|fault| fault.in_column(&column.name))
        };
        Faults::all(numbers.iter().map(check)).map(drop)
    }

    /// The fewest plots n that are enough with Student's t on n − 1 degrees of freedom, and their allocation.
    fn fewest(&self, strata: &[Expected]) -> Option<(usize, Vec<usize>)> {
        let area_ha: f64 = strata.iter().map(|it| it.area_ha).sum();
        let half_width =
            self.uncertainty_fraction * strata.iter().map(|it| it.area_ha * it.mean).sum::<f64>() / area_ha;
        let spread = |it: &Expected| StratumSpread {
            area_ha: it.area_ha.into(),
            standard_deviation: it.standard_deviation.into(),
            plot_cost: None,
        };
        let (spreads, probability) =
            (Vec::from_iter(strata.iter().map(spread)), (1.0 + self.confidence_fraction) / 2.0);
        let needed =
            |quantile| plots_needed(&spreads, self.plot_area_ha.map(Traced::from), half_width.into(), quantile);
        // Student's t is above the normal quantile, so no smaller number can be enough.
        let mut count = needed(Traced::normal_quantile(probability))?.total.value().ceil().max(FEWEST_PLOTS);
        while count <= MOST_PLOTS {
            let plots = needed(Traced::student_quantile(probability, count - 1.0))?;
            let total = plots.total.value();
            if total <= count {
                let share = |it: &Traced| if total > 0.0 { it.value() / total * count } else { 0.0 };
                let shares = plots.by_stratum.iter().map(|it| share(it).ceil().max(FEWEST_PLOTS) as usize);
                return Some((count as usize, shares.collect()));
            }
            count += 1.0;
        }
        None
    }

    fn answer(&self) -> Result<PlotsWanted, Faults> {
        self.check()?;
        let wanted = || {
            let each_stratum = self.strata.iter().map(|&it| Some(self.fewest(&[it])?.0)).collect::<Option<_>>()?;
            self.fewest(&self.strata).map(|(total, all_strata)| PlotsWanted { each_stratum, total, all_strata })
        };
        let cure = "Check the means and standard deviations, or allow a wider interval";
        Ok(wanted().ok_or_else(|| Fault::new("a million plots would not meet this target", cure))?)
    }
}

#[derive(Deserialize)]
pub(super) struct Asked {
    /// A [`SizeQuestion`] in JSON. It is in the query so that a verifier, who can only read, can ask it too.
    question: String,
}

pub(super) async fn show(
    State(console): State<Console>,
    asked: Result<Query<Asked>, QueryRejection>,
) -> Result<Json<PlotsWanted>, Problem> {
    let Json(question) = Json::<SizeQuestion>::from_bytes(asked?.question.as_bytes())?;
    Ok(Json(console.run(move |_| Ok(question.answer()?)).await?))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn question(standard_deviation: f64, uncertainty_fraction: f64) -> SizeQuestion {
        let strata = vec![Expected { area_ha: 100.0, mean: 100.0, standard_deviation }];
        SizeQuestion { strata, uncertainty_fraction, confidence_fraction: 0.95, plot_area_ha: None }
    }

    #[test]
    fn a_small_sample_is_the_least_that_students_t_allows() {
        // From a table of t: 2.571 × 10 / √6 = 10.5, and 2.447 × 10 / √7 = 9.2.
        assert_eq!(question(10.0, 0.1).answer().unwrap().each_stratum, [7]);
        assert_eq!(question(0.0, 0.1).answer().unwrap().all_strata, [2]);
    }

    #[test]
    fn an_impossible_question_is_refused() {
        for question in [question(-1.0, 0.1), question(10.0, 0.0), question(1e9, 0.001)] {
            assert!(question.answer().is_err());
        }
    }
}
