//! Drawing a project's sample of households, and following it.

use crate::{Central, Error};
use serde::Serialize;
use standbook_accounting::Project;
use standbook_forms::{
    Design, Drawn, Quota, RESPONSES, Reinterview, Rule, draw, progress, ready_made_for, reinterviews,
};
use standbook_records::changes::ProjectId;
use standbook_records::{Cell, Fault, Table, Tables, one_of};
use std::collections::{BTreeMap, BTreeSet};
use ts_rs::TS;

/// How a project's survey stands.
#[derive(Clone, Debug, Serialize, TS)]
#[non_exhaustive]
pub struct SurveyProgress {
    /// The methodology's rule for a sample.
    pub rule: Rule,
    /// Each community, the households on the list, and those that `communities.csv` counts.
    pub communities: Vec<(String, usize, Option<usize>)>,
    /// The groups that the list divides households into.
    pub groups: Vec<String>,
    /// The campaigns in which a household has been interviewed.
    pub campaigns: Vec<String>,
    /// The crews that have a device.
    pub teams: Vec<String>,
    /// Every quota of every campaign.
    pub quotas: Vec<Quota>,
    /// Each re-interview beside the first.
    pub reinterviews: Vec<Reinterview>,
}

impl Central {
    fn teams(&self, project: ProjectId) -> Result<BTreeSet<String>, Error> {
        Ok(self.devices(project)?.into_iter().filter(|it| it.revoked.is_none()).map(|it| it.crew).collect())
    }

    /// How far each quota has got.
    pub fn survey_progress(&self, id: ProjectId) -> Result<SurveyProgress, Error> {
        let project = &self.merged(id)?.project;
        let (tables, shelf) = (&project.tables, self.shelf(id, project)?);
        let counted = tables.rows("communities").map(|it| (it.label("community"), (0, it.number("households"))));
        let mut communities: BTreeMap<&str, (usize, Option<f64>)> = counted.collect();
        tables.rows("household_list").for_each(|row| communities.entry(row.label("community")).or_default().0 += 1);
        let visits =
            tables.rows("households").chain(tables.rows(RESPONSES).filter(|it| it.text("checks_campaign").is_none()));
        let interviews = visits.filter(|row| row.label("outcome") == "interviewed" && row.text("household").is_some());
        let campaigns: BTreeSet<&str> = interviews.filter_map(|row| row.text("campaign")).collect();
        let groups: BTreeSet<&str> = tables.rows("household_list").filter_map(|row| row.text("group")).collect();
        let again = tables.rows(RESPONSES).filter(|row| row.text("checks_campaign").is_some());
        let forms = BTreeSet::from_iter(again.map(|row| row.label("form"))).into_iter().filter_map(|id| shelf.form(id));
        Ok(SurveyProgress {
            rule: Rule::of_project(project.settings.text()),
            communities: Vec::from_iter(
                communities
                    .into_iter()
                    .map(|(name, (listed, all))| (name.to_owned(), listed, all.map(|it| it as usize))),
            ),
            groups: groups.into_iter().map(str::to_owned).collect(),
            campaigns: campaigns.into_iter().map(str::to_owned).collect(),
            teams: Vec::from_iter(self.teams(id)?),
            quotas: progress(tables),
            reinterviews: forms.flat_map(|(_, form)| reinterviews(&form, tables)).collect(),
        })
    }

    /// The quotas that a design comes to. Nothing is stored. A design that names no questionnaire gets the usual one.
    pub fn plan_sample(&self, id: ProjectId, design: &Design) -> Result<Drawn, Error> {
        self.drawn(id, &self.merged(id)?.project, design)
    }

    /// Draws a sample, and hands it to the teams as assignments. `by` is who drew it, if that is known.
    pub fn draw_sample(&self, id: ProjectId, design: &Design, by: &str) -> Result<Drawn, Error> {
        self.add_to(id, by, |project| self.drawn(id, project, design).map(|drawn| (drawn.tables.clone(), drawn)))
    }

    fn drawn(&self, id: ProjectId, project: &Project, design: &Design) -> Result<Drawn, Error> {
        let mut design = design.clone();
        if design.form.is_empty() {
            design.form = usual_form(project, &design.rule)?;
        }
        if self.shelf(id, project)?.definition(&design.form)?.is_closed() {
            return Err(Fault::new(format!("the questionnaire `{}` is closed", design.form), "Reopen it first").into());
        }
        let (mut drawn, enrolled) = (draw(project.settings.schema(), &project.tables, &design)?, self.teams(id)?);
        for team in
            design.teams.iter().filter(|team| !enrolled.iter().any(|it| it.to_lowercase() == team.to_lowercase()))
        {
            drawn
                .warnings
                .push(Fault::new(format!("team `{team}` has no tablet yet"), "Invite one for a crew of that name"));
        }
        Ok(drawn)
    }

    /// Gives a quota, with its replacements, to another team.
    pub fn assign_quota(&self, id: ProjectId, campaign: &str, quota: &str, team: &str, by: &str) -> Result<(), Error> {
        if team.trim().is_empty() {
            return Err(Fault::new("the team has no name", "Give the name of a crew").into());
        }
        self.add_to(id, by, |project| {
            let kind = project.settings.schema().kind("assignments").expect("a standard kind").clone();
            let (mut table, mut known) = (Table::new(kind, ["measure", "name", "campaign", "crew"]), BTreeSet::new());
            let interviews = project.tables.rows("assignments").filter(|row| row.label("measure") == "interview");
            for row in interviews.filter(|row| row.label("campaign") == campaign) {
                let name = row.text("quota").unwrap_or(row.label("community"));
                known.insert(name);
                if name == quota {
                    table.push(
                        row.row_number(),
                        &["interview", row.label("name"), campaign, team.trim()].map(Cell::Text),
                    )?;
                }
            }
            if table.is_empty() {
                let cure = if known.is_empty() { "Draw its sample first".to_owned() } else { one_of(quota, known) };
                return Err(Fault::new(format!("the campaign `{campaign}` has no quota `{quota}`"), cure).into());
            }
            let mut tables = Tables::default();
            tables.insert(table);
            Ok((tables, ()))
        })
    }
}

fn usual_form(project: &Project, rule: &Rule) -> Result<String, Fault> {
    let mut for_households = ready_made_for(project.settings.methodology());
    for_households.retain(|&id| id != "focus-group");
    let usual = match rule {
        Rule::Reinterviews { of, .. } => {
            let earlier = project.tables.rows(RESPONSES).chain(project.tables.rows("assignments"));
            let earlier = earlier.filter(|row| row.label("campaign") == of).filter_map(|row| row.text("form"));
            let mut forms = BTreeSet::from_iter(earlier.filter(|&id| id != "focus-group"));
            forms.pop_first().filter(|_| forms.is_empty())
        }
        // The baseline's comes first, and then that of later visits if there is one.
        Rule::FollowUp { .. } => for_households.last().copied(),
        _ => for_households.first().copied(),
    };
    usual
        .map(str::to_owned)
        .ok_or_else(|| Fault::new("it is not clear which questionnaire to use", "Name one, in the shell with --form"))
}
