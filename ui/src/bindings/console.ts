// Generated from Rust by ts-rs. Do not edit.

/**
 * A link's secret, and what its holder will sign in with.
 */
export type Acceptance = { secret: string, credentials: Credentials, };

/**
 * A reading of the methodology's text that affected a result. It is ours, not the standard's ruling.
 */
export type AppliedReading = {
/**
 * Its number in the manual.
 */
id: string,
/**
 * The equations that it touches.
 */
equations: string,
/**
 * What is printed, and what is done instead.
 */
text: string,
/**
 * Whether it can give more credits than the print, so that the verifier must accept it.
 */
may_credit_more: boolean,
/**
 * For such a reading, the totals with this one point taken as printed, where they can be computed.
 */
total_as_printed: Terms | null, };

/**
 * What choosing a plan did.
 */
export type Assigned = { added: number, };

/**
 * A row of `assignments.csv`, and how far it has got.
 */
export type Assignment = { measure: string, name: string, campaign: string, stratum: string | null, community: string | null,
/**
 * Latitude and longitude.
 */
position: [number, number] | null, crew: string | null, note: string | null, stage: Stage, };

/**
 * The owner of a log, a device or central: its public Ed25519 key.
 */
export type Author = string;

/**
 * Why a record waits for a person.
 */
export type Cause = "same_field" | "edited_and_removed" | "same_key" | "no_parent" | "invalid" | "not_applied";

/**
 * A change: the first half of its log's hash up to it. The two branches of a forked log share numbers, never ids.
 */
export type ChangeId = string;

/**
 * The plan to turn into assignments.
 */
export type ChosenPlan = {
/**
 * The revision at which it was shown.
 */
revision: number, goal: Goal, };

/**
 * Something that merging could not decide. Nothing of it is lost, and nothing is counted twice.
 */
export type Clash = {
/**
 * Why it waits.
 */
cause: Cause,
/**
 * The kind of the record.
 */
kind: string,
/**
 * The record.
 */
record: RecordId,
/**
 * The record's key in words, such as `plot A1, campaign 2019, tag 5`.
 */
label: string,
/**
 * The field, if the clash is over one.
 */
column: string | null,
/**
 * The changes involved. The one that counts for now comes first.
 */
sides: Array<Side>,
/**
 * What happened and what counts meanwhile, as a clause with no full stop.
 */
problem: string, };

/**
 * What a person signs in with.
 */
export type Credentials = { name: string, password: string, };

/**
 * Something that a person did.
 */
export type Deed = {
/**
 * By central's clock, in RFC 3339.
 */
time: string, name: string,
/**
 * The method and the route, less the project's part: `POST assignments`.
 */
action: string, detail: string, };

/**
 * Part of the log, the latest first.
 */
export type DeedPage = { deeds: Array<Deed>, page: number, pages: number, };

/**
 * A value that the project left out and the accounting supplied.
 */
export type DefaultInUse = {
/**
 * The setting or quantity.
 */
name: string,
/**
 * The value used.
 */
value: Value,
/**
 * Where it comes from.
 */
source: string, };

/**
 * A device that has joined a project.
 */
export type DeviceSummary = {
/**
 * Its public key.
 */
device: Author,
/**
 * The crew that it was invited for.
 */
crew: string,
/**
 * When it joined, by central's clock, in RFC 3339.
 */
joined: string,
/**
 * When it last reached central.
 */
last_sync: string | null,
/**
 * The number of the last change that central has from it.
 */
changes: number,
/**
 * When it was revoked, if it is.
 */
revoked: string | null, };

/**
 * One source's part in a figure's uncertainty.
 */
export type ErrorShare = {
/**
 * The source.
 */
source: string,
/**
 * The figure's standard deviation when this source alone is drawn.
 */
sd: number,
/**
 * That variance, over the sum of all sources' variances.
 */
share_fraction: number, };

/**
 * One thing wrong with an input.
 */
export type Fault = {
/**
 * The file, such as `trees.csv`.
 */
file: string | null,
/**
 * The row as a spreadsheet numbers it: a header on top is row 1.
 */
row: number | null,
/**
 * The column of a table, or the key of a setting.
 */
column: string | null,
/**
 * What is wrong, as a clause with no full stop.
 */
problem: string,
/**
 * What to do about it, as a sentence with no full stop.
 */
cure: string, };

/**
 * All the faults found in one go, so that they can be mended in one go.
 */
export type Faults = { listed: Array<Fault>,
/**
 * How many more there were than could be listed.
 */
unlisted: number, };

/**
 * What a plan is for.
 */
export type Goal = "precision" | "no_deduction" | "less_deduction";

/**
 * Rights to give in a project. With none, the person leaves it.
 */
export type Grant = { name: string, rights: Rights | null, };

/**
 * A value that a formula starts from.
 */
export type Input = {
/**
 * What stands for it.
 */
symbol: string,
/**
 * Its value.
 */
value: number,
/**
 * Its unit.
 */
unit: string,
/**
 * Where it comes from.
 */
origin: Origin, };

/**
 * A mean, give or take.
 */
export type Interval = {
/**
 * The mean.
 */
mean: number,
/**
 * Half the width of its confidence interval; none for a single plot.
 */
half_width: number | null, };

/**
 * A step within a formula.
 */
export type Line = {
/**
 * What stands for it.
 */
symbol: string,
/**
 * How it is computed.
 */
formula: string,
/**
 * Its value.
 */
value: number,
/**
 * Its number in the methodology, if it has one.
 */
equation: string, };

/**
 * A one-time link's secret. It travels in a body, since addresses end up in logs.
 */
export type LinkSecret = { secret: string, };

/**
 * How a simulation was run, and what it covers.
 */
export type MonteCarlo = {
/**
 * How many draws.
 */
draws: number,
/**
 * The seed.
 */
seed: number,
/**
 * The sources of error that were drawn.
 */
sources: Array<string>,
/**
 * The errors that were left out for lack of data.
 */
left_out: Array<string>, };

/**
 * Where an input comes from.
 */
export type Origin = { "from": "figure",
/**
 * Its name.
 */
name: string, } | { "from": "cell",
/**
 * The table's file.
 */
file: string,
/**
 * The row, as a spreadsheet numbers it.
 */
row: number,
/**
 * The column; for an answer that counts as 1 or 0, with its text.
 */
column: string,
/**
 * The record's key in words; empty if its kind has none.
 */
record: string, } | { "from": "setting",
/**
 * The setting's key.
 */
key: string, } | { "from": "default",
/**
 * What it stands in for.
 */
key: string,
/**
 * Where the value comes from.
 */
source: string, } | { "from": "rows",
/**
 * The table's file.
 */
file: string,
/**
 * The rows that were traced.
 */
rows: Array<RowStep>,
/**
 * How many more were not.
 */
untraced: number, };

/**
 * A project as it stands. Fields that `standbook account --json` has too mean the same as there.
 */
export type Overview = { revision: number, name: string, methodology: string | null, edition: string | null,
/**
 * What keeps the project from being accounted. While there is any, there are no years, and maybe no stocks.
 */
lacking: Faults,
/**
 * How many clashes wait for a person. While there is any, the figures are provisional.
 */
open_clashes: number,
/**
 * The first hundred of them.
 */
clashes: Array<Clash>,
/**
 * The devices that were cloned, or restored from a backup.
 */
forked: Array<Author>, visits: number, stems: number, years: Array<YearTerms>, total: Terms | null,
/**
 * The level of the strata's intervals, if there are any.
 */
confidence_fraction: number | null, strata: Array<StratumSummary>, all_strata: Array<StratumSummary>, warnings: Array<string>, rules: Array<Rule>, readings: Array<AppliedReading>, defaults: Array<DefaultInUse>,
/**
 * What can be downloaded.
 */
documents: Array<ProjectDocument>, };

/**
 * A project, and the rights in it of the person who asks.
 */
export type OwnProject = {
/**
 * Its id.
 */
id: ProjectId,
/**
 * The name in its project.toml, which no other project here has.
 */
name: string,
/**
 * See [`Central::revision`].
 */
revision: number, role: PersonRole,
/**
 * No role brings this with it.
 */
sees_personal_data: boolean, };

/**
 * A change of one's own password.
 */
export type PasswordChange = { old: string, new: string, };

/**
 * Someone who can sign in, or has been invited to.
 */
export type Person = { name: string,
/**
 * Their role in every project, present and future.
 */
everywhere: PersonRole | null,
/**
 * In the project that was asked about.
 */
rights: Rights | null, has_password: boolean, };

/**
 * Each may do all that those before it may.
 */
export type PersonRole = "verifier" | "coordinator" | "administrator";

/**
 * The cheapest further sampling that reaches a goal.
 */
export type Plan = {
/**
 * The goal.
 */
goal: Goal,
/**
 * The units to add to each sample, in the order of the review's samples.
 */
more: Array<number>,
/**
 * Their cost.
 */
cost: number,
/**
 * The credits that they would regain; none where there are no credits.
 */
regained_tco2e: number | null, };

/**
 * Some of the visits that match a search.
 */
export type PlotPage = { matching: number,
/**
 * Counted from 1. Asking for a page past the last gives the last.
 */
page: number, pages: number, plots: Array<PlotSummary>, };

/**
 * A visit to a plot.
 */
export type PlotSummary = {
/**
 * The plot.
 */
plot: string,
/**
 * The campaign.
 */
campaign: string,
/**
 * The stratum.
 */
stratum: string,
/**
 * The day, if it was recorded.
 */
date: string | null,
/**
 * The crew, if it was recorded.
 */
crew: string | null,
/**
 * How many stems were recorded, living or not.
 */
stems: number,
/**
 * Dry mass of live trees above ground; none if the plot was not reached or its tally cannot be computed yet.
 */
agb_t_ha: number | null,
/**
 * Their carbon.
 */
carbon_tc_ha: number | null,
/**
 * Why the visit enters no mean: `in_progress`, `not_reached` or `check`.
 */
left_out: string | null, };

/**
 * Why a request was refused.
 */
export type Problem = {
/**
 * For programs. A code keeps its meaning.
 */
code: string,
/**
 * For people: the cause and the cure.
 */
message: string,
/**
 * With the code `invalid`, each thing that is wrong with what was sent.
 */
faults?: Faults, };

/**
 * A file to download.
 */
export type ProjectDocument = "workbook" | "report" | "equations" | "package";

/**
 * A project, drawn at random when central takes it on.
 */
export type ProjectId = string;

/**
 * A record: the id of the change that created it.
 */
export type RecordId = string;

/**
 * A person's rights in one project.
 */
export type Rights = { role: PersonRole,
/**
 * No role brings this with it.
 */
sees_personal_data: boolean, };

/**
 * One row's term in a sum.
 */
export type RowStep = {
/**
 * The row, as a spreadsheet numbers it.
 */
row: number,
/**
 * The record's key in words; empty if its kind has none.
 */
record: string,
/**
 * How its term came about.
 */
step: Step, };

/**
 * An applicability, sampling or quality rule. None changes a number.
 */
export type Rule = {
/**
 * What the methodology demands.
 */
rule: string,
/**
 * How the project stands with it.
 */
verdict: Verdict,
/**
 * What was found.
 */
finding: string,
/**
 * The name of the figure behind the verdict.
 */
figure: string | null, };

/**
 * A sample, and what enlarging it would bring.
 */
export type SampleWorth = {
/**
 * The sample's name.
 */
name: string,
/**
 * The table of its units: `plots`, `logging_gaps`, `peat_cores` or `households`.
 */
table: string,
/**
 * The stratum, if all its units lie in one.
 */
stratum: string | null,
/**
 * The campaign, if all its units belong to one.
 */
campaign: string | null,
/**
 * Every label that its units share, by column: those two, and such as `community` or `peat_stratum`.
 */
labels: { [key in string]: string },
/**
 * How many units it has.
 */
measured: number,
/**
 * What one more costs.
 */
unit_cost: number,
/**
 * The credits that one more would regain; none where there are no credits.
 */
next_unit_tco2e: number | null,
/**
 * The credits that twice as many would regain.
 */
doubled_tco2e: number | null, };

/**
 * Who is signed in.
 */
export type Session = { name: string,
/**
 * Their role in every project, or `member` if they have only those that each project gave them.
 */
role: string,
/**
 * To be sent as `X-CSRF-Token` with every request that changes something.
 */
csrf_token: string, };

/**
 * One author's part in a clash.
 */
export type Side = {
/**
 * Who made the change.
 */
author: Author,
/**
 * The change.
 */
change: ChangeId,
/**
 * The value that it gave, if the clash is over one field that is not personal.
 */
value: Value | null, };

/**
 * How a figure came out over the draws.
 */
export type Spread = {
/**
 * The mean.
 */
mean: number,
/**
 * The standard deviation.
 */
sd: number,
/**
 * The 2.5% quantile.
 */
q025: number,
/**
 * The 97.5% quantile.
 */
q975: number, };

/**
 * How far an assignment has got, by the record of its name.
 */
export type Stage = "open" | "begun" | "failed" | "done";

/**
 * How one figure, or one row's term, follows from its nearest inputs.
 */
export type Step = {
/**
 * The figure's name, or the heading of the sum.
 */
name: string,
/**
 * Its value.
 */
value: number,
/**
 * Its unit.
 */
unit: string,
/**
 * Its number in the methodology, if it has one.
 */
equation: string,
/**
 * Its formula, in the symbols of `lines` and `inputs`.
 */
formula: string,
/**
 * The steps in between.
 */
lines: Array<Line>,
/**
 * What it starts from.
 */
inputs: Array<Input>, };

/**
 * The live trees of a stratum in one campaign, above ground.
 */
export type StratumSummary = {
/**
 * The stratum.
 */
stratum: string,
/**
 * The campaign.
 */
campaign: string,
/**
 * The stratum's area, if it is known.
 */
area_ha: number | null,
/**
 * How many plots are in the mean.
 */
plots: number,
/**
 * Dry mass.
 */
agb_t_ha: Interval,
/**
 * Carbon.
 */
carbon_tc_ha: Interval, };

/**
 * The terms of a year, or their totals. One that the methodology does not define is `None`.
 */
export type Terms = {
/**
 * What would have been emitted without the project.
 */
baseline_tco2e: number | null,
/**
 * What was emitted with it.
 */
project_tco2e: number | null,
/**
 * What it pushed elsewhere.
 */
leakage_tco2e: number | null,
/**
 * What is withheld for imprecision.
 */
uncertainty_deduction_tco2e: number | null,
/**
 * Baseline, less the three above.
 */
net_tco2e: number | null,
/**
 * What is set aside against reversal.
 */
buffer_tco2e: number | null,
/**
 * Net, less the buffer.
 */
credits_tco2e: number | null, };

/**
 * What `standbook uncertainty --json` prints, and how much of each plan is assigned.
 */
export type Uncertainty = { revision: number, review: UncertaintyReview,
/**
 * For each plan and each sample, the units that no open assignment covers.
 */
unassigned: Array<Array<number>>,
/**
 * For each sample, whether its assignments get a position.
 */
outlined: Array<boolean>, };

/**
 * Where the result's uncertainty comes from, and what more sampling would bring.
 */
export type UncertaintyReview = {
/**
 * The figure under review: the total credits, or else the baseline, or else the last campaign's mean biomass.
 */
figure: string,
/**
 * Its unit.
 */
unit: string,
/**
 * Its value.
 */
value: number,
/**
 * Its spread with every error drawn.
 */
spread: Spread,
/**
 * How that was simulated.
 */
monte_carlo: MonteCarlo,
/**
 * The sources that move it, the largest first.
 */
shares: Array<ErrorShare>,
/**
 * The samples that could be enlarged.
 */
samples: Array<SampleWorth>,
/**
 * A plan for each goal that is not reached yet, and that more sampling can reach.
 */
plans: Array<Plan>, };

/**
 * What to do about a user.
 */
export type UserChange = { "change": "role", name: string, everywhere: PersonRole | null, } | { "change": "new_link", name: string, } | { "change": "remove", name: string, };

/**
 * A recorded value. Dates (`2020-03-31`) and choices are text. What was not measured has no value at all.
 */
export type Value = number | string;

/**
 * How a project stands with a rule.
 */
export type Verdict = "met" | "not_met" | "needs_declaration";

/**
 * Whom a link is for. The first administrator has no name yet.
 */
export type Welcome = { name: string | null, };

/**
 * The secret of a one-time link with which to choose a password, if one was made.
 */
export type Welcomed = { secret: string | null, };

/**
 * One year of the result.
 */
export type YearTerms = {
/**
 * The calendar year.
 */
year: number,
/**
 * What would have been emitted without the project.
 */
baseline_tco2e: number | null,
/**
 * What was emitted with it.
 */
project_tco2e: number | null,
/**
 * What it pushed elsewhere.
 */
leakage_tco2e: number | null,
/**
 * What is withheld for imprecision.
 */
uncertainty_deduction_tco2e: number | null,
/**
 * Baseline, less the three above.
 */
net_tco2e: number | null,
/**
 * What is set aside against reversal.
 */
buffer_tco2e: number | null,
/**
 * Net, less the buffer.
 */
credits_tco2e: number | null, };
