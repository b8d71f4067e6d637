//! How far each quota has got, and which households are still to be visited.

use super::{assigned, counted, given, rows};
use crate::{HOUSEHOLDS, RESPONSES};
use serde::{Deserialize, Serialize};
use standbook_records::{Row, Tables};
use std::collections::{BTreeMap, HashMap};
use ts_rs::TS;

/// One quota of one campaign.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[ts(rename = "SampleQuota")]
#[non_exhaustive]
pub struct Quota {
    /// The round of interviews.
    pub campaign: String,
    /// The questionnaire's id, if the assignments name one.
    pub form: Option<String>,
    /// Its name; for assignments that give none, their community.
    pub quota: String,
    /// Who goes; none for any team.
    pub team: Option<String>,
    /// For re-interviews, the campaign that they check.
    pub checks_campaign: Option<String>,
    /// How it was drawn.
    pub note: Option<String>,
    /// The interviews wanted.
    pub wanted: usize,
    /// Those made.
    pub interviewed: usize,
    /// Those at which a supervisor sat in.
    pub supervised: usize,
    /// Households that refused, had moved or were not found.
    pub failed: usize,
    /// The households to visit next: the sample's, and a replacement for each that failed.
    pub due: Vec<String>,
    /// The replacements that are not called on yet.
    pub reserves: Vec<String>,
}

#[derive(Clone, Copy, Default)]
struct Visited {
    is_interviewed: bool,
    is_supervised: bool,
}

fn label<'a>(row: Row<'a>, column: &str) -> &'a str {
    given(row, column).unwrap_or_default()
}

/// Every quota, from `assignments`, `households` and `form_responses`.
pub fn progress(tables: &Tables) -> Vec<Quota> {
    // By campaign, household and form. A row of `households` answers any form.
    let mut visits: HashMap<[&str; 3], Visited> = HashMap::new();
    for row in rows(tables, HOUSEHOLDS).chain(rows(tables, RESPONSES)) {
        let visited = visits.entry(["campaign", "household", "form"].map(|column| label(row, column))).or_default();
        let is_interviewed = ["interviewed", ""].contains(&row.label("outcome"));
        visited.is_interviewed |= is_interviewed;
        visited.is_supervised |= is_interviewed && label(row, "supervised") == "yes";
    }
    let visited = |row: Row<'_>| {
        let by_form = |form| visits.get(&[row.label("campaign"), row.label("name"), form]).copied();
        let (household, response) = (by_form(""), by_form(label(row, "form")));
        let is_supervised = [household, response].iter().flatten().any(|it| it.is_supervised);
        household.or(response).map(|it| Visited { is_supervised: is_supervised && it.is_interviewed, ..it })
    };
    let mut quotas: BTreeMap<[&str; 4], Vec<Row<'_>>> = BTreeMap::new();
    for row in assigned(tables) {
        let name = given(row, "quota").unwrap_or(row.label("community"));
        quotas.entry([row.label("campaign"), name, label(row, "form"), row.label("crew")]).or_default().push(row);
    }
    let quotas = quotas.into_iter().map(|([campaign, name, ..], mut rows)| {
        rows.sort_by_key(|row| counted(*row, "reserve"));
        let [form, team, checks_campaign, note] =
            ["form", "crew", "checks_campaign", "note"].map(|column| given(rows[0], column).map(str::to_owned));
        let (campaign, name) = (campaign.to_owned(), name.to_owned());
        let mut quota = Quota { campaign, form, quota: name, team, checks_campaign, note, ..Quota::default() };
        quota.wanted = rows.iter().filter(|&&row| counted(row, "reserve").is_none()).count();
        for visit in rows.iter().filter_map(|&row| visited(row)) {
            *(if visit.is_interviewed { &mut quota.interviewed } else { &mut quota.failed }) += 1;
            quota.supervised += usize::from(visit.is_supervised);
        }
        for row in rows.iter().filter(|&&row| visited(row).is_none()) {
            let is_due = counted(*row, "reserve").is_none() || quota.interviewed + quota.due.len() < quota.wanted;
            (if is_due { &mut quota.due } else { &mut quota.reserves }).push(row.label("name").to_owned());
        }
        quota
    });
    quotas.collect()
}

/// The campaign and household of each interview to make next.
pub fn due(tables: &Tables) -> Vec<(String, String)> {
    let each = |Quota { campaign, due, .. }| due.into_iter().map(move |household| (campaign.clone(), household));
    progress(tables).into_iter().flat_map(each).collect()
}
