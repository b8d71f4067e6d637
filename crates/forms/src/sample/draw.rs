//! The seeded draw.

use super::rule::{krejcie_morgan, tenth};
use super::{ASSIGNMENTS, Rule, assigned, counted, rows};
use crate::{HOUSEHOLD_LIST, HOUSEHOLDS, RESPONSES, Record, tables_of};
use serde::{Deserialize, Serialize};
use standbook_records::changes::Values;
use standbook_records::{Fault, Faults, Row, Schema, Tables, one_of};
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, HashMap};
use ts_rs::TS;

/// Every tablet gets them with the set-up.
const MOST_ASSIGNMENTS: usize = 20_000;
/// One answer gives a quota no variance.
const LEAST_IN_A_QUOTA: usize = 2;
const LEAST_RESERVES: usize = 2;

/// What a coordinator asks for.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[ts(rename = "SampleDesign")]
#[non_exhaustive]
pub struct Design {
    /// The round of interviews to draw for.
    pub campaign: String,
    /// The questionnaire's id.
    pub form: String,
    /// How many, and which.
    pub rule: Rule,
    /// The one group of the list to draw from, such as those who were given a stove.
    #[serde(default)]
    pub group: Option<String>,
    /// The same seed, campaign and list always give the same sample.
    pub seed: String,
    /// The crews that share the work; none leaves it to any.
    pub teams: Vec<String>,
    /// Replacements for each quota, as a share of it.
    pub reserve_percent: usize,
}

impl Design {
    /// A design for any team, with 30% in reserve.
    pub fn new(campaign: &str, form: &str, rule: Rule, seed: &str) -> Self {
        let [campaign, form, seed] = [campaign, form, seed].map(str::to_owned);
        Design { campaign, form, rule, group: None, seed, teams: Vec::new(), reserve_percent: 30 }
    }

    /// A name's place in the draw: the BLAKE3 hash of `seed/campaign/name`, so that anyone can repeat it, and the
    /// order of the list does not matter.
    fn lot(&self, name: &str) -> [u8; 32] {
        *blake3::hash(format!("{}/{}/{name}", self.seed, self.campaign).as_bytes()).as_bytes()
    }
}

/// One quota of a sample.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[non_exhaustive]
pub struct DrawnQuota {
    /// The community, and the group within it if the list has groups.
    pub quota: String,
    /// How many households it was drawn from.
    pub population: usize,
    /// The interviews wanted.
    pub wanted: usize,
    /// The replacements.
    pub reserves: usize,
    /// Who goes.
    pub team: Option<String>,
}

/// A sample.
#[derive(Clone, Debug, Serialize, TS)]
#[ts(rename = "DrawnSample")]
#[non_exhaustive]
pub struct Drawn {
    /// The questionnaire's id.
    pub form: String,
    /// Its quotas, by name.
    pub quotas: Vec<DrawnQuota>,
    /// What a verifier might ask about.
    pub warnings: Vec<Fault>,
    /// Its rows of `assignments.csv`.
    #[serde(skip)]
    pub tables: Tables,
}

/// A quota's households in the order of the draw: the sample, and then its replacements.
#[derive(Default)]
struct Pool<'a> {
    community: &'a str,
    households: Vec<&'a str>,
    wanted: usize,
    team: Option<&'a str>,
}

type Pools<'a> = BTreeMap<String, Pool<'a>>;

/// Draws a sample from a project's tables.
pub fn draw(schema: &Schema, tables: &Tables, design: &Design) -> Result<Drawn, Faults> {
    check(tables, design)?;
    let mut warnings = Vec::new();
    let mut pools = pools(of_the_group(frame(tables, &design.rule)?, tables, design)?, design);
    let listed = pools.values().map(|pool| pool.households.len()).sum::<usize>();
    let is_of_all = design.group.is_none();
    let census = if is_of_all { census(tables, &design.rule, &pools, &mut warnings) } else { HashMap::new() };
    let population = listed.max(census.values().sum());
    match &design.rule {
        Rule::Tenth => take_first(&mut pools, design, tenth(population, 30)),
        Rule::Communities => {
            let mut communities: Vec<&str> = pools.values().map(|pool| pool.community).collect();
            communities.sort_by_cached_key(|name| design.lot(name));
            communities.truncate(tenth(communities.len().max(census.len()), 10));
            for pool in pools.values_mut().filter(|pool| communities.contains(&pool.community)) {
                pool.wanted = tenth(pool.households.len().max(census.get(pool.community).copied().unwrap_or(0)), 10);
            }
        }
        Rule::KrejcieMorgan => share_out(&mut pools, krejcie_morgan(population), listed),
        Rule::Quotas { size } => share_out(&mut pools, *size, listed),
        Rule::FollowUp { .. } => take_first(&mut pools, design, listed),
        Rule::Reinterviews { percent, .. } => take_first(&mut pools, design, (listed * percent).div_ceil(100)),
    }
    pools.values_mut().for_each(|pool| pool.wanted = pool.wanted.min(pool.households.len()));
    pools.retain(|_, pool| pool.wanted > 0);
    give_to_teams(&mut pools, tables, design, &mut warnings);

    let (mut quotas, mut records) = (Vec::new(), Vec::new());
    let group = design.group.as_ref().map(|group| format!("; group {group}")).unwrap_or_default();
    let note = format!("{}{group}; seed {}", design.rule.in_words(), design.seed);
    let checked = if let Rule::Reinterviews { of, .. } = &design.rule { of.as_str() } else { "" };
    let mut turns = [0, 0];
    for (quota, pool) in &pools {
        let spare = (pool.wanted * design.reserve_percent).div_ceil(100).max(LEAST_RESERVES);
        let is_replaced = design.reserve_percent > 0 && !matches!(design.rule, Rule::FollowUp { .. });
        let reserves = if is_replaced { spare.min(pool.households.len() - pool.wanted) } else { 0 };
        for (index, household) in pool.households[..pool.wanted + reserves].iter().enumerate() {
            let reserve = (index + 1).checked_sub(pool.wanted).filter(|&turn| turn > 0);
            // Every tenth, right through the communities, since VM0006 wants supervision throughout a campaign.
            let turn = &mut turns[usize::from(reserve.is_some())];
            let is_supervised = *turn % 10 == 0 && checked.is_empty();
            *turn += 1;
            let texts = [
                ("measure", "interview"),
                ("name", household),
                ("campaign", &design.campaign),
                ("community", pool.community),
                ("crew", pool.team.unwrap_or_default()),
                ("note", &note),
                ("form", &design.form),
                ("quota", quota),
                ("supervised", if is_supervised { "yes" } else { "" }),
                ("checks_campaign", checked),
            ];
            let texts = texts.into_iter().filter(|(_, text)| !text.is_empty());
            let mut values: Values = texts.map(|(column, text)| (column.to_owned(), text.into())).collect();
            values.extend(reserve.map(|turn| ("reserve".to_owned(), (turn as f64).into())));
            records.push(Record { kind: ASSIGNMENTS.to_owned(), values });
        }
        let (population, team) = (pool.households.len(), pool.team.map(str::to_owned));
        quotas.push(DrawnQuota { quota: quota.clone(), population, wanted: pool.wanted, reserves, team });
    }
    if records.len() > MOST_ASSIGNMENTS {
        let problem = format!("the sample and its replacements are over {MOST_ASSIGNMENTS} households");
        return Err(Fault::new(problem, "Choose a smaller size, or fewer groups").into());
    }
    Ok(Drawn { form: design.form.clone(), quotas, warnings, tables: tables_of(schema, &records)? })
}

fn check(tables: &Tables, design: &Design) -> Result<(), Faults> {
    let mut faults = Faults::default();
    let mut need = |holds: bool, problem: &str, cure: &str| {
        if !holds {
            faults.push(Fault::new(problem, cure));
        }
    };
    let is_label = |text: &str| (1..=100).contains(&text.len()) && text.trim() == text;
    let label = "Give 1 to 100 letters, with no space at either end";
    need(is_label(&design.campaign), "the campaign has no usable name", label);
    need(is_label(&design.seed), "the seed cannot be used", label);
    need(design.teams.iter().all(|team| is_label(team)), "a team has no usable name", label);
    need(design.reserve_percent <= 500, "the replacements are over 500% of the sample", "Ask for fewer");
    match &design.rule {
        Rule::Quotas { size } => {
            need((1..=MOST_ASSIGNMENTS).contains(size), "the size is out of range", "Give 1 to 20000");
        }
        Rule::Reinterviews { percent, .. } => {
            need((1..=100).contains(percent), "the share to interview again is out of range", "Give 1 to 100");
        }
        _ => {}
    }
    // Drawing again until the result pleases would not be a random sample.
    let is_taken = assigned(tables).chain(rows(tables, HOUSEHOLDS)).any(|it| it.label("campaign") == design.campaign);
    let problem = format!("the campaign `{}` has a sample or interviews already", design.campaign);
    need(!is_taken, &problem, "Draw for a campaign with another name");
    faults.or(())
}

/// The rows to draw from, each with a household and a community.
fn frame<'a>(tables: &'a Tables, rule: &Rule) -> Result<Vec<Row<'a>>, Faults> {
    if let Rule::FollowUp { of } | Rule::Reinterviews { of, .. } = rule {
        let visits = || rows(tables, HOUSEHOLDS).chain(rows(tables, RESPONSES));
        let interviews =
            || visits().filter(|it| it.label("outcome") == "interviewed" && it.text("household").is_some());
        let mut seen = BTreeSet::new();
        let found = interviews().filter(|row| row.label("campaign") == of && seen.insert(row.label("household")));
        let found: Vec<_> = found.collect();
        if found.is_empty() {
            let campaigns: BTreeSet<&str> = interviews().filter_map(|row| row.text("campaign")).collect();
            let cure = if campaigns.is_empty() { "Interview some first".to_owned() } else { one_of(of, campaigns) };
            return Err(Fault::new(format!("no household was interviewed in `{of}`"), cure).into());
        }
        return Ok(found);
    }
    let only_users = matches!(rule, Rule::Tenth | Rule::Communities);
    let listed = rows(tables, HOUSEHOLD_LIST).filter(|row| !only_users || row.label("uses_project_land") != "no");
    let listed: Vec<_> = listed.collect();
    if listed.is_empty() {
        let problem = match rows(tables, HOUSEHOLD_LIST).next() {
            Some(_) => "no household on the list uses project land",
            None => "the project has no list of households",
        };
        return Err(Fault::new(problem, "Import the households and their communities as household_list.csv").into());
    }
    if rows(tables, "communities").next().is_some() {
        Faults::all(listed.iter().map(|row| row.text("community").ok_or_else(|| row.missing("community"))))?;
    }
    Ok(listed)
}

fn of_the_group<'a>(mut frame: Vec<Row<'a>>, tables: &Tables, design: &Design) -> Result<Vec<Row<'a>>, Fault> {
    let Some(group) = &design.group else { return Ok(frame) };
    let members = rows(tables, HOUSEHOLD_LIST).filter(|row| row.label("group") == group);
    let members: BTreeSet<&str> = members.map(|row| row.label("household")).collect();
    frame.retain(|row| members.contains(row.label("household")));
    if frame.is_empty() {
        let groups: BTreeSet<&str> = rows(tables, HOUSEHOLD_LIST).filter_map(|row| row.text("group")).collect();
        let cure = if groups.is_empty() { "Fill in the list's column `group`".into() } else { one_of(group, groups) };
        return Err(Fault::new(format!("no household to draw from is in the group `{group}`"), cure));
    }
    Ok(frame)
}

fn pools<'a>(frame: Vec<Row<'a>>, design: &Design) -> Pools<'a> {
    let has_groups = matches!(design.rule, Rule::KrejcieMorgan | Rule::Quotas { .. });
    let mut pools = Pools::new();
    for row in frame {
        let community = row.label("community");
        let name = match (community, if has_groups { row.label("group") } else { "" }) {
            ("", "") => "all".to_owned(),
            (only, "") | ("", only) => only.to_owned(),
            (community, group) => format!("{community}, {group}"),
        };
        pools.entry(name).or_insert(Pool { community, ..Pool::default() }).households.push(row.label("household"));
    }
    pools.values_mut().for_each(|pool| pool.households.sort_by_cached_key(|name| design.lot(name)));
    pools
}

/// The households that `communities.csv` counts. The accounting checks a sample's size against these.
fn census<'a>(
    tables: &'a Tables,
    rule: &Rule,
    pools: &Pools<'_>,
    warnings: &mut Vec<Fault>,
) -> HashMap<&'a str, usize> {
    let column = match rule {
        Rule::Tenth | Rule::Communities => "households_using_project_land",
        Rule::KrejcieMorgan | Rule::Quotas { .. } => "households",
        Rule::FollowUp { .. } | Rule::Reinterviews { .. } => return HashMap::new(),
    };
    let mut listed: HashMap<&str, usize> = HashMap::new();
    pools.values().for_each(|pool| *listed.entry(pool.community).or_default() += pool.households.len());
    let counts = rows(tables, "communities").filter_map(|row| {
        let (name, counted) = (row.label("community"), counted(row, column)?);
        let listed = listed.get(name).copied().unwrap_or(0);
        if listed != counted {
            let problem = format!("`{name}` has {counted} households here, and {listed} to draw from on the list");
            warnings.push(row.fault(column, problem, "Make them agree: a household left off cannot be drawn"));
        }
        (counted > 0).then_some((name, counted))
    });
    counts.collect()
}

/// A simple random sample of the whole. A community's quota is however many fall in it.
fn take_first(pools: &mut Pools<'_>, design: &Design, size: usize) {
    let mut all: Vec<&str> = pools.values().flat_map(|pool| pool.households.iter().copied()).collect();
    all.sort_by_cached_key(|name| design.lot(name));
    let taken: BTreeSet<&str> = all.into_iter().take(size).collect();
    for pool in pools.values_mut() {
        pool.wanted = pool.households.iter().filter(|&name| taken.contains(name)).count();
    }
}

/// Each share is rounded up, since a quota is a least number.
fn share_out(pools: &mut Pools<'_>, size: usize, listed: usize) {
    for pool in pools.values_mut() {
        pool.wanted = (size * pool.households.len()).div_ceil(listed).max(LEAST_IN_A_QUOTA);
    }
}

/// Whole communities, the largest first, each to the team that has least so far. A follow-up goes to the team that
/// knows the place, and a re-interview to any other.
fn give_to_teams<'a>(pools: &mut Pools<'a>, tables: &'a Tables, design: &'a Design, warnings: &mut Vec<Fault>) {
    let (earlier, wants_same) = match &design.rule {
        Rule::FollowUp { of } => (of.as_str(), true),
        Rule::Reinterviews { of, .. } => (of.as_str(), false),
        _ => ("", false),
    };
    let before = assigned(tables).filter(|row| row.label("campaign") == earlier);
    let went: BTreeSet<(&str, &str)> =
        before.filter_map(|it| Some((it.label("community"), it.text("crew")?))).collect();
    let mut teams: BTreeMap<&str, usize> = design.teams.iter().map(|team| (team.as_str(), 0)).collect();
    if teams.is_empty() {
        teams.extend(went.iter().map(|&(_, team)| (team, 0)));
    }
    let mut sizes: BTreeMap<&str, usize> = BTreeMap::new();
    pools.values().for_each(|pool| *sizes.entry(pool.community).or_default() += pool.wanted);
    let mut largest_first = Vec::from_iter(sizes);
    largest_first.sort_by_key(|&(_, size)| Reverse(size));
    let mut chosen = HashMap::new();
    for (community, size) in largest_first {
        let is_unfit =
            |team: &str| went.iter().any(|&(at, it)| at == community && it.eq_ignore_ascii_case(team)) != wants_same;
        let Some((&team, load)) = teams.iter_mut().min_by_key(|(team, load)| (is_unfit(team), **load)) else {
            let cure = "Name the teams: a tablet gets the names and directions only of its own households";
            return warnings.push(Fault::new("the sample is assigned to no team", cure));
        };
        if is_unfit(team) && !wants_same {
            let problem = format!("team `{team}` would check its own interviews in `{community}`");
            warnings.push(Fault::new(problem, "Name a further team"));
        }
        *load += size;
        chosen.insert(community, team);
    }
    pools.values_mut().for_each(|pool| pool.team = chosen.get(pool.community).copied());
    for (team, _) in teams.iter().filter(|(_, load)| **load == 0 && !design.teams.is_empty()) {
        let cure = "A community goes to one team, so let two tablets share that team's name";
        warnings.push(Fault::new(format!("team `{team}` gets no household"), cure));
    }
}
