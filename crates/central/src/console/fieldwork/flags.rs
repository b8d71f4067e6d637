//! What deserves a look. A flag changes no number.

use super::checks::Checks;
use super::stands::{Stand, Stands, Stem};
use chrono::NaiveDate;
use serde::Serialize;
use standbook_records::Row;
use standbook_records::changes::RecordId;
use standbook_spatial::distance_m;
use std::collections::HashMap;
use ts_rs::TS;

/// Iglewicz and Hoaglin's limit for a modified z-score, and the factor that makes a median deviation a standard one.
const MOST_DEVIATIONS: f64 = 3.5;
const DEVIATION_PER_MEDIAN_DEVIATION: f64 = 1.4826;
const FEWEST_PLOTS_COMPARED: usize = 6;
const FEWEST_STEMS_COMPARED: usize = 20;
/// Even-aged stands are so alike that a statistical outlier there may be an ordinary tree.
const LEAST_OUTLYING_MULTIPLE: f64 = 2.5;
/// Metres of height for each centimetre of diameter, for live stems from 5 cm to 1 m.
const SLENDERNESS: std::ops::RangeInclusive<f64> = 0.1..=3.0;
/// A large plot takes days, and a clock that has been reset is out by far more.
const MOST_DAYS_FROM_RECEIVER: i64 = 7;
const FEWEST_STEMS_JUDGED: usize = 10;
const FEWEST_SECONDS_A_STEM: f64 = 10.0;
/// A fifth of diameters that are read to the millimetre end in 0 or 5.
const MOST_ROUNDED_SHARE: f64 = 0.6;
const MOST_STEM_FLAGS_A_VISIT: usize = 30;
/// The settings that tablets query by, each with its value where the project gives none.
const FURTHEST_FROM_PLAN_M: (&str, f64) = ("queries.position_off_m", 50.0);
const MOST_SHRINKAGE_CM: (&str, f64) = ("queries.shrinkage_cm", 0.5);
const MOST_GROWTH_CM_YR: (&str, f64) = ("queries.growth_cm_yr", 4.0);

/// With what a flag's `value` and `against` are.
#[derive(Clone, Copy, PartialEq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
enum Doubt {
    /// The plot's biomass, and the median of its stratum in the campaign.
    Biomass,
    /// A diameter, and the median of the stratum's stems.
    Diameter,
    /// A height, and the stem's diameter.
    Height,
    /// Metres from the planned point.
    Far,
    /// Seconds taken, and stems.
    Fast,
    /// Diameters that end in .0 or .5, and all diameters.
    Rounded,
    /// The diameter, and the one before.
    Shrunk,
    Grown,
    Revived,
    /// The error of the biomass that a blind check found, if it has one.
    Check,
    /// Days between the record's date and the receiver's.
    Date,
    /// Its tablet was restored or cloned while it was under way.
    Restored,
}

#[derive(Clone, Serialize, TS)]
pub(in crate::console) struct Flag {
    doubt: Doubt,
    value: Option<f64>,
    against: Option<f64>,
    /// The stem that it points to, and its tag.
    stem: Option<(RecordId, Option<String>)>,
}

impl Flag {
    pub(super) fn stem(&self) -> Option<RecordId> {
        self.stem.as_ref().map(|(id, _)| *id)
    }
}

struct Raising<'a> {
    stands: &'a Stands<'a>,
    furthest_from_plan_m: f64,
    most_shrinkage_cm: f64,
    most_growth_cm_yr: f64,
    flags: HashMap<RecordId, Vec<Flag>>,
}

/// The flags of each record that has any.
pub(super) fn raise(stands: &Stands<'_>, checks: &Checks) -> HashMap<RecordId, Vec<Flag>> {
    let given = stands.merged.project.settings.given();
    let limit = |(key, usual): (&str, f64)| {
        given.iter().find(|setting| setting.key == key).and_then(|it| it.value.parse().ok()).unwrap_or(usual)
    };
    let mut raising = Raising {
        stands,
        furthest_from_plan_m: limit(FURTHEST_FROM_PLAN_M),
        most_shrinkage_cm: limit(MOST_SHRINKAGE_CM),
        most_growth_cm_yr: limit(MOST_GROWTH_CM_YR),
        flags: HashMap::new(),
    };
    ["plots", "logging_gaps", "peat_cores"].into_iter().for_each(|kind| raising.misdated(kind));
    for (&record, _) in stands.merged.fieldwork.pieces.iter().filter(|(_, piece)| piece.is_continued_after_a_fork) {
        raising.flag(record, Doubt::Restored, None, None);
    }
    raising.far_from_plan("plot", "plots");
    raising.far_from_plan("peat_core", "peat_cores");
    for (visit, error_fraction) in checks.over_the_limit() {
        raising.flag(visit, Doubt::Check, error_fraction, None);
    }
    let (mut by_stratum, mut by_plot) = (HashMap::<_, Vec<_>>::new(), HashMap::<_, Vec<_>>::new());
    for visit in stands.visits.iter().filter(|visit| visit.counts) {
        by_stratum.entry([visit.row.label("stratum"), visit.row.label("campaign")]).or_default().push(visit);
        by_plot.entry(visit.row.label("plot")).or_default().extend(day_of(visit.row).map(|day| (day, visit)));
    }
    stands.visits.iter().for_each(|visit| raising.tally(visit));
    by_stratum.values().for_each(|visits| raising.outliers(visits));
    for visits in by_plot.values_mut() {
        visits.sort_by_key(|(day, _)| *day);
        for [(then, first), (now, second)] in visits.array_windows() {
            raising.growth(first, second, (*now - *then).num_days() as f64 / 365.25);
        }
    }
    raising.flags
}

/// A visit with no date is put in the middle of the year that its campaign is named after.
fn day_of(visit: Row<'_>) -> Option<NaiveDate> {
    visit.date("date").or_else(|| NaiveDate::from_ymd_opt(visit.label("campaign").parse().ok()?, 7, 1))
}

fn position(row: Row<'_>) -> Option<(f64, f64)> {
    row.number("latitude").zip(row.number("longitude"))
}

/// The median, and how far from it a value must lie to be an outlier.
fn usual(mut values: Vec<f64>, fewest: usize) -> Option<(f64, f64)> {
    let median = |values: &mut [f64]| *values.select_nth_unstable_by(values.len() / 2, f64::total_cmp).1;
    let middle = (values.len() >= fewest).then(|| median(&mut values))?;
    values.iter_mut().for_each(|value| *value = (*value - middle).abs());
    Some((middle, MOST_DEVIATIONS * DEVIATION_PER_MEDIAN_DEVIATION * median(&mut values)))
}

impl Raising<'_> {
    fn flag(&mut self, record: RecordId, doubt: Doubt, value: Option<f64>, against: Option<f64>) {
        self.flags.entry(record).or_default().push(Flag { doubt, value, against, stem: None });
    }

    fn flag_stem(&mut self, visit: &Stand<'_>, stem: Stem<'_>, doubt: Doubt, value: Option<f64>, against: Option<f64>) {
        let flags = self.flags.entry(visit.id).or_default();
        if flags.len() < MOST_STEM_FLAGS_A_VISIT || flags.iter().all(|flag| flag.doubt != doubt) {
            let stem = Some((self.stands.merged.ids("trees")[stem.index], stem.tag().map(str::to_owned)));
            flags.push(Flag { doubt, value, against, stem });
        }
    }

    fn far_from_plan(&mut self, measure: &str, kind: &str) {
        let merged = self.stands.merged;
        let rows = |kind| merged.project.tables.rows(kind);
        let has_campaigns = kind == "plots";
        let planned: HashMap<_, _> = (rows("assignments").filter(|row| row.label("measure") == measure))
            .filter_map(|row| Some(((row.label("name"), has_campaigns.then(|| row.label("campaign"))), position(row)?)))
            .collect();
        for (row, &id) in rows(kind).zip(merged.ids(kind)) {
            let key = (row.label(&row.table().kind().key[0]), has_campaigns.then(|| row.label("campaign")));
            let off_m = planned.get(&key).zip(position(row)).map(|(&planned, actual)| distance_m(planned, actual));
            let most_m = self.furthest_from_plan_m + row.number("position_accuracy_m").unwrap_or(0.0);
            if off_m.is_some_and(|off_m| off_m > most_m) {
                self.flag(id, Doubt::Far, off_m, None);
            }
        }
    }

    /// A flat tablet forgets the date, and the satellites do not.
    fn misdated(&mut self, kind: &str) {
        let merged = self.stands.merged;
        let Some(table) = merged.project.tables.get(kind) else { return };
        for (row, &id) in table.rows().zip(merged.ids(kind)) {
            let received = row.text("position_time").and_then(|time| time.get(..10)?.parse::<NaiveDate>().ok());
            let days = row.date("date").zip(received).map(|(dated, received)| (dated - received).num_days().abs());
            if let Some(days) = days.filter(|days| *days > MOST_DAYS_FROM_RECEIVER) {
                self.flag(id, Doubt::Date, Some(days as f64), None);
            }
        }
    }

    /// How one visit's stems were taken down.
    fn tally(&mut self, visit: &Stand<'_>) {
        let (stands, stems) = (self.stands, visit.stems.len());
        let tally_s = stands.merged.fieldwork.pieces.get(&visit.id).and_then(|piece| piece.tally_s).map(|it| it as f64);
        let is_fast = |seconds| (0.0..FEWEST_SECONDS_A_STEM * stems as f64).contains(&seconds);
        if stems >= FEWEST_STEMS_JUDGED && tally_s.is_some_and(is_fast) {
            self.flag(visit.id, Doubt::Fast, tally_s, Some(stems as f64));
        }
        let (mut measured, mut rounded) = (0, 0);
        for (stem, dbh_cm) in stands.stems(visit).filter_map(|stem| Some((stem, stem.dbh_cm()?))) {
            (measured, rounded) = (measured + 1, rounded + usize::from((2.0 * dbh_cm).fract() == 0.0));
            let is_odd =
                |height_m: &f64| (5.0..=100.0).contains(&dbh_cm) && !SLENDERNESS.contains(&(height_m / dbh_cm));
            if let Some(height_m) = stem.height_m().filter(is_odd).filter(|_| stem.status() == "live") {
                self.flag_stem(visit, stem, Doubt::Height, Some(height_m), Some(dbh_cm));
            }
        }
        if measured >= FEWEST_STEMS_JUDGED && rounded as f64 > MOST_ROUNDED_SHARE * measured as f64 {
            self.flag(visit.id, Doubt::Rounded, Some(rounded as f64), Some(measured as f64));
        }
    }

    /// Among the visits to one stratum in one campaign.
    fn outliers(&mut self, visits: &[&Stand<'_>]) {
        let stands = self.stands;
        if let Some((median, most)) = usual(visits.iter().filter_map(|it| it.agb_t_ha).collect(), FEWEST_PLOTS_COMPARED)
        {
            // A few plots that happen to agree must not make outliers of the rest.
            for visit in
                visits.iter().filter(|it| it.agb_t_ha.is_some_and(|it| (it - median).abs() > most.max(median / 2.0)))
            {
                self.flag(visit.id, Doubt::Biomass, visit.agb_t_ha, Some(median));
            }
        }
        // Diameters are skewed, and their logarithms much less so.
        let logarithms = visits.iter().flat_map(|visit| stands.stems(visit)).filter_map(Stem::dbh_cm).map(f64::ln);
        let Some((median, most)) = usual(logarithms.collect(), FEWEST_STEMS_COMPARED) else { return };
        let (median_cm, most_cm) = (median.exp(), median.exp() * most.exp().max(LEAST_OUTLYING_MULTIPLE));
        for visit in visits {
            for stem in stands.stems(visit).filter(|stem| stem.dbh_cm().is_some_and(|dbh_cm| dbh_cm > most_cm)) {
                self.flag_stem(visit, stem, Doubt::Diameter, stem.dbh_cm(), Some(median_cm));
            }
        }
    }

    fn growth(&mut self, first: &Stand<'_>, second: &Stand<'_>, years: f64) {
        let stands = self.stands;
        for (before, stem) in stands.twice(first, second).into_iter().filter(|(_, stem)| stem.status() == "live") {
            // A stem seems to shrink when its point of measurement moves up.
            let diameters = stem.dbh_cm().zip(before.dbh_cm()).filter(|_| stem.pom_height_m() == before.pom_height_m());
            let doubt = match diameters.map(|(now, then)| now - then) {
                _ if !["live", "missing"].contains(&before.status()) => Doubt::Revived,
                Some(growth_cm) if growth_cm < -self.most_shrinkage_cm - 1e-9 => Doubt::Shrunk,
                Some(growth_cm) if growth_cm > self.most_growth_cm_yr * years.max(1.0) + 1e-9 => Doubt::Grown,
                _ => continue,
            };
            self.flag_stem(second, stem, doubt, stem.dbh_cm(), before.dbh_cm());
        }
    }
}
