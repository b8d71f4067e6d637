// Generated from Rust by ts-rs. Do not edit.

/**
 * One methodology's rule for an equation.
 */
export type Acceptance = {
/**
 * The methodology's id.
 */
methodology: string,
/**
 * What it demands.
 */
rule: string,
/**
 * Whether that holds.
 */
is_met: boolean,
/**
 * What was found.
 */
finding: string, };

/**
 * How many records a request changed.
 */
export type Amended = { records: number, };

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

export type BatchShown = { batch: number, received: string, changes: number,
/**
 * The device's first fifty.
 */
shown: Array<ChangeHeld>, };

/**
 * What came of a bundle.
 */
export type BundleTaken = {
/**
 * Each crew in it, and the number of its last change that is now committed.
 */
committed: Array<[string, number]>,
/**
 * The same for revoked devices, whose changes go into quarantine.
 */
quarantined: Array<[string, number]>, photos: number,
/**
 * Why parts of it were not taken, in English.
 */
problems: Array<string>, };

/**
 * Why a record waits for a person.
 */
export type Cause = "same_field" | "edited_and_removed" | "same_key" | "no_parent" | "invalid" | "not_applied";

export type ChangeHeld = { deed: "create" | "correct" | "remove", kind: string, values: Array<[string, string]>, };

/**
 * A change: the first half of its log's hash up to it. The two branches of a forked log share numbers, never ids.
 */
export type ChangeId = string;

/**
 * The share of a campaign's plots that is to be checked, those checked or drawn before included.
 */
export type CheckDraw = { campaign: string, percent: number, };

export type CheckedCampaign = { campaign: string, plots: number, checked: number,
/**
 * Drawn, and not yet measured again.
 */
waiting: number, };

/**
 * A visit, and the check of it.
 */
export type CheckedPlot = { plot: string, campaign: string,
/**
 * The first visit, and then the check.
 */
records: [RecordId, RecordId], crews: [string | null, string | null], agb_t_ha: [number | null, number | null], stems: [number, number],
/**
 * The first biomass less the check's, over the check's.
 */
error_fraction: number | null,
/**
 * How many stems differ by over 5% in diameter or height.
 */
stems_off: number,
/**
 * Whether the biomass, the number of stems or any stem differs by over 5%.
 */
over_limit: boolean, };

export type Checks = { revision: number, campaigns: Array<CheckedCampaign>, crews: Array<CrewError>,
/**
 * The first 200, those over the limit first.
 */
plots: Array<CheckedPlot>, };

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

export type ClashShown = { id: string, cause: Cause,
/**
 * None if the record has not arrived.
 */
record: NamedRecord | null, column: string | null,
/**
 * What happened, in English.
 */
problem: string,
/**
 * The one that counts for now comes first.
 */
sides: Array<SideShown>, };

export type Closed = { closing: Closing, closed: Happening,
/**
 * How many of its records were changed, rejected or taken back since.
 */
changed: number,
/**
 * The latest hundred of those changes.
 */
changes: Array<[NamedRecord, Happening]>,
/**
 * How many records have come since, and are not rejected.
 */
added: number, };

/**
 * A closed period, as its record has it.
 */
export type Closing = { first_year: number, last_year: number,
/**
 * The revision whose records are its inputs.
 */
revision: number,
/**
 * How many changes the logs had then.
 */
changes: number,
/**
 * How many records counted.
 */
records: number, result: PeriodResult, };

/**
 * One field of a kind of record.
 */
export type Column = {
/**
 * snake_case, ending in the unit. A leading `*` matches any beginning, as in `*_risk_score`.
 */
name: string,
/**
 * What it holds.
 */
holds: Holds,
/**
 * What it is for and where one gets it, for forms and for the message when it is missing.
 */
about: string,
/**
 * Whether every record needs a value.
 */
required: boolean,
/**
 * The kind whose one-column key this column repeats.
 */
refers_to: string | null,
/**
 * Whether it identifies a person, and so is kept beside the log and out of ordinary exports.
 */
personal: boolean, };

/**
 * Where one column comes from. With neither `from` nor `value`, it is empty.
 */
export type ColumnMapping = {
/**
 * The file's headings. Several are joined, as genus and species may be.
 */
from: Array<string>,
/**
 * What stands between them, if not a space.
 */
joined_by: string | null,
/**
 * One value for every row, in place of `from`.
 */
value: string | null,
/**
 * The unit of the file's numbers, if not the column's.
 */
unit: string | null,
/**
 * Whether the file has girths for the column's diameters.
 */
girth: boolean,
/**
 * The file's codes, and what each stands for.
 */
values: { [key in string]: string }, };

/**
 * New values for some columns of a record, as they were typed. An empty one clears its column.
 */
export type Correction = {
/**
 * The record's `version` when it was shown.
 */
version: number, values: { [key in string]: string }, reason: string, };

/**
 * What a person signs in with.
 */
export type Credentials = { name: string, password: string, };

/**
 * The checks of one crew's plots.
 */
export type CrewError = { crew: string | null, plots: number, over_limit: number,
/**
 * The mean size of the errors of biomass, and their mean with their signs.
 */
error_fraction: number | null, bias_fraction: number | null, };

/**
 * The order of a date's three numbers.
 */
export type DateOrder = "day_first" | "month_first" | "year_first";

/**
 * The mark before a number's decimals.
 */
export type DecimalMark = "." | ",";

/**
 * A setting that a project can give.
 */
export type DeclaredSetting = {
/**
 * Its key, limits and meaning. A `*` in the key stands for any one label.
 */
column: Column,
/**
 * The unit that its key ends in; empty for none.
 */
unit: string,
/**
 * Whether it takes a list of values.
 */
is_list: boolean,
/**
 * Whether the accounting does not begin without it.
 */
is_needed: boolean,
/**
 * The value of a project that gives none, and its source.
 */
default: [Value, string] | null, };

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
 * Whether a device is to be revoked or reinstated.
 */
export type DeviceChange = { revoked: boolean, };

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

export type Doing = "create" | "correct" | "remove" | "keep" | "answer" | "approve" | "reject" | "send_back" | "reopen";

/**
 * With what a flag's `value` and `against` are.
 */
export type Doubt = "biomass" | "diameter" | "height" | "far" | "fast" | "rounded" | "shrunk" | "grown" | "revived" | "check" | "date" | "restored";

/**
 * One quota of a sample.
 */
export type DrawnQuota = {
/**
 * The community, and the group within it if the list has groups.
 */
quota: string,
/**
 * How many households it was drawn from.
 */
population: number,
/**
 * The interviews wanted.
 */
wanted: number,
/**
 * The replacements.
 */
reserves: number,
/**
 * Who goes.
 */
team: string | null, };

/**
 * A sample.
 */
export type DrawnSample = {
/**
 * The questionnaire's id.
 */
form: string,
/**
 * Its quotas, by name.
 */
quotas: Array<DrawnQuota>,
/**
 * What a verifier might ask about.
 */
warnings: Array<Fault>, };

/**
 * The least-squares line of ln(kg) on the logarithm of a measure of size.
 */
export type EquationFit = {
/**
 * The line's intercept.
 */
intercept: number,
/**
 * Its slope.
 */
slope: number,
/**
 * The residual standard error.
 */
residual_sd_log: number,
/**
 * The share of the variance of ln(kg) that it explains.
 */
r_squared: number,
/**
 * The equation as lines for `project.toml`, raised by exp(RSE²/2) to give the mean mass.
 */
settings: string, };

/**
 * An equation against felled trees.
 */
export type EquationReview = {
/**
 * Its name.
 */
name: string,
/**
 * How it was fitted, if it was fitted to these very trees.
 */
fit: EquationFit | null,
/**
 * The trees' measured mass over their predicted mass, less 1: negative where the equation overestimates.
 */
bias_fraction: number,
/**
 * How many trees lack a height or a wood density that it needs.
 */
trees_left_out: number,
/**
 * Each methodology's rules for accepting it. A fit to the same trees is no independent test.
 */
acceptance: Array<Acceptance>,
/**
 * The trees that it was held against.
 */
trees: Array<TreeResidual>, };

/**
 * What `standbook equations --json` prints. There is no review while no tree has been felled.
 */
export type EquationReviews = { reviews: Array<EquationReview>, };

/**
 * What an erasure took out of central's store.
 */
export type Erased = {
/**
 * Who is erased. For a response that names a household, it is the household.
 */
person: Respondent,
/**
 * How many changes lost their personal values.
 */
values: number,
/**
 * How many photos are gone.
 */
photos: number, };

/**
 * The order to erase someone.
 */
export type Erasure = {
/**
 * Who is erased.
 */
person: Respondent,
/**
 * When it was ordered, in RFC 3339.
 */
time: string,
/**
 * Who ordered it.
 */
by: string, };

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
 * What is expected of a stratum's plots, in any one unit per hectare.
 */
export type Expected = { area_ha: number, mean: number, standard_deviation: number, };

/**
 * A step, and the record in each row that it names.
 */
export type Explained = {
/**
 * By file and row, as in `trees.csv:12`.
 */
records: { [key in string]: RecordId },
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
 * A form in which the records can be had.
 */
export type ExportForm = "folder" | "tables" | "geojson" | "kml" | "gpx";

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
 * A named figure.
 */
export type FigureValue = {
/**
 * Its value.
 */
value: number,
/**
 * Its unit; empty for a count or a pure number.
 */
unit: string,
/**
 * Its number in the methodology; empty if it has none.
 */
equation: string,
/**
 * Its spread, if one was simulated.
 */
monte_carlo?: Spread, };

export type Flag = { doubt: Doubt, value: number | null, against: number | null,
/**
 * The stem that it points to, and its tag.
 */
stem: [RecordId, string | null] | null, };

/**
 * What to do to a questionnaire, with its id.
 */
export type FormChange = { "close": string } | { "reopen": string } | { "restore": string };

/**
 * A fault in a form, or a feature of it that is not supported.
 */
export type FormFinding = {
/**
 * The sheet.
 */
sheet: string,
/**
 * The row as a spreadsheet numbers it.
 */
row: number,
/**
 * The column's header.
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
 * Someone whose personal data matches a search.
 */
export type FoundPerson = {
/**
 * Their code.
 */
person: Respondent,
/**
 * Their names and phone numbers, and any other personal text that matches.
 */
known_as: Array<string>, };

/**
 * What a plan is for.
 */
export type Goal = "precision" | "no_deduction" | "less_deduction";

/**
 * Rights to give in a project. With none, the person leaves it.
 */
export type Grant = { name: string, rights: Rights | null, };

/**
 * A line of a record's history.
 */
export type Happening = { deed: Doing,
/**
 * The crew of the device that did it; none for central.
 */
crew: string | null,
/**
 * The person who did it in the console.
 */
person: string | null,
/**
 * By its author's clock, in its author's time zone.
 */
time: string | null, values: Array<ValueSet>,
/**
 * The reason, question or answer.
 */
remark: string | null, };

/**
 * What a column holds.
 */
export type Holds = { "type": "text" } | { "type": "number",
/**
 * The lower limit.
 */
min: number,
/**
 * Whether the lower limit itself is refused, as for a length or a divisor.
 */
above_min: boolean,
/**
 * The upper limit, itself allowed.
 */
max: number,
/**
 * Whether fractions are refused.
 */
whole: boolean, } | { "type": "date" } | { "type": "choice",
/**
 * The words allowed.
 */
choices: Array<string>, };

export type Inbox = { open: number,
/**
 * The first hundred.
 */
clashes: Array<ClashShown>, };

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
 * A join code to make.
 */
export type Invitation = { crew: string,
/**
 * The address at which the tablet will reach central.
 */
url: string,
/**
 * Whether a proxy does the HTTPS at that address, so that the tablet must not expect central's own certificate.
 */
through_proxy: boolean, allow_plain_http: boolean, };

/**
 * A join code, which one tablet can use within a week.
 */
export type Invited = { code: string,
/**
 * Its QR code: a text for each row, with `1` for a dark module.
 */
modules: Array<string>, };

/**
 * A kind of record: one table of a project.
 */
export type Kind = {
/**
 * The table's name, such as `trees`.
 */
name: string,
/**
 * What one row is, such as "a stem in a visit to a plot".
 */
about: string,
/**
 * Who records it.
 */
role: Role,
/**
 * Its fields, in the order that an export gives them.
 */
columns: Array<Column>,
/**
 * The columns that tell its records apart; none if two may be alike. A record that leaves one empty is exempt.
 */
key: Array<string>,
/**
 * The kind that each record belongs to, whose key columns it repeats under the same names.
 */
parent: string | null,
/**
 * Whether `<name>.geojson` may outline its records, and so give the `area_ha` that a row leaves empty.
 */
outlined: boolean, };

/**
 * The laboratory's values for some samples, as they were typed.
 */
export type LaboratoryResults = { results: { [key in RecordId]: { [key in string]: string } },
/**
 * Such as the name of the laboratory's sheet.
 */
reason: string, };

export type LaboratorySample = { record: NamedRecord, bag: string | null,
/**
 * The columns that the laboratory fills, and what they hold.
 */
results: Array<[string, number | null]>, pending: boolean, };

/**
 * A plot of a layout.
 */
export type LaidOut = { name: string, stratum: string, latitude: number | null, longitude: number | null, crew: string | null, };

/**
 * New plots to assign.
 */
export type Layout = { campaign: string,
/**
 * They share the plots, each getting a strip of the area. With none, the plots are for any crew.
 */
crews: Array<string>,
/**
 * Whether to store the plots, or only show them.
 */
store: boolean, } & ({ "pattern": "random", seed: number, counts: { [key in string]: number }, apart_m: number, } | { "pattern": "grid", seed: number, counts: { [key in string]: number }, } | { "pattern": "again", of_campaign: string, });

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
 * A link's secret, and what its holder will sign in with.
 */
export type LinkAcceptance = { secret: string, credentials: Credentials, };

/**
 * A one-time link's secret. It travels in a body, since addresses end up in logs.
 */
export type LinkSecret = { secret: string, };

/**
 * A device, and the lock number that it shows, or none for its newest.
 */
export type LockSought = { device: Author, lock: string | null, };

export type MapBaselineYears = { last_year?: number, yearly_ha?: number, };

export type MapBelt = { extra_hours?: number, speed_km_h?: number, road_speed_km_h?: number, river_speed_km_h?: number, };

export type MapBoundaries = { file?: string, label?: string, table?: MapOutlinedTable, };

/**
 * What a file of maps holds.
 */
export type MapContents = { "holds": "layer",
/**
 * Their areas, lengths and flaws.
 */
measures: MapMeasures,
/**
 * The names of their properties.
 */
properties: Array<string>, } | { "holds": "raster",
/**
 * Its coordinate system.
 */
system: string,
/**
 * Its columns and rows.
 */
size: [number, number],
/**
 * The width of a cell in the middle.
 */
cell_m: number,
/**
 * Its values, if they could be classes.
 */
values: number[], };

export type MapCover = "forest" | "cropland" | "settlement" | "infrastructure" | "non_forest" | "cloud" | "no_data";

/**
 * What a value of the classified rasters stands for.
 */
export type MapCoverClass = { value?: number, cover?: MapCover, stratum?: string, degrades_to?: string, speed_km_h?: number, };

export type MapDatedLayer = { year?: number, file?: string, label?: string, };

/**
 * A classified raster.
 */
export type MapDatedRaster = { year?: number, file?: string, };

export type MapDepthStratum = { name?: string, min_depth_cm?: number, };

/**
 * Something that makes clearing more or less likely.
 */
export type MapFactor = { name?: string, measure?: MapFactorMeasure, file?: string, group?: MapFactorGroup, log?: boolean, };

export type MapFactorGroup = "landscape" | "accessibility" | "anthropogenic" | "tenure";

export type MapFactorMeasure = "distance" | "forest_edge" | "inside" | "values" | "categories" | "slope";

/**
 * What a file does not say of itself.
 */
export type MapFileNote = { file?: string, system?: string, layer?: string, swap_axes?: boolean, };

/**
 * A file of a map job.
 */
export type MapFileSize = { name: string, bytes: number, };

/**
 * Something that may be wrong with boundaries.
 */
export type MapFlaw = {
/**
 * Its kind.
 */
kind: MapFlawKind,
/**
 * What it is and where, as a clause.
 */
text: string,
/**
 * Where it is, in degrees.
 */
lon_lat: [number, number] | null,
/**
 * The ground concerned.
 */
area_ha: number | null, };

/**
 * A kind of flaw.
 */
export type MapFlawKind = "self_crossing" | "overlap" | "gap" | "swapped_axes" | "plot_outside" | "datum";

/**
 * A project's maps, and what is wanted of them.
 */
export type MapJob = { tasks: Array<MapTask>, files: Array<MapFileNote>, maps: Array<MapDatedRaster>, classes: Array<MapCoverClass>, zones: Array<MapZoneFile>, ground_points: Array<MapDatedLayer>, factors: Array<MapFactor>, depth_strata: Array<MapDepthStratum>, canals: Array<MapDatedLayer>, boundaries: MapBoundaries, forest_strata: MapLabelledLayer, census_units: MapLabelledLayer, landscape: MapLandscape, belt: MapBelt, risk: MapRisk, baseline: MapBaselineYears, squares: MapSquares, peat: MapPeat, };

export type MapLabelledLayer = { file?: string, label?: string, };

export type MapLandscape = { roads?: string, rivers?: string, settlements?: string, elevation?: string, soil?: string, };

/**
 * What one colour of a picture stands for.
 */
export type MapLegend = {
/**
 * A class, a year or a value.
 */
label: string,
/**
 * Red, green and blue.
 */
colour: [number, number, number], };

/**
 * What a layer holds, measured on the ellipsoid.
 */
export type MapMeasures = {
/**
 * The sum of its polygons' areas.
 */
area_ha: number,
/**
 * The same with overlaps counted once.
 */
covered_ha: number,
/**
 * The area within those of its lines that return to their start, as a walked boundary does.
 */
enclosed_by_lines_ha: number,
/**
 * The sum of its lines' lengths.
 */
length_m: number,
/**
 * The length of its polygons' rings.
 */
perimeter_m: number,
/**
 * The coordinate system that the file is in.
 */
system: string,
/**
 * How many features it has.
 */
features: number,
/**
 * How many vertices they have, counting both ends of a ring.
 */
vertices: number,
/**
 * West, south, east and north, in degrees.
 */
bbox_lon_lat: [number, number, number, number],
/**
 * What may be wrong with it.
 */
flaws: Array<MapFlaw>, };

export type MapOutlinedTable = "strata" | "peat_strata";

export type MapPeat = { cell_m?: number, power?: number, neighbours?: number, };

/**
 * Where a picture in Web Mercator lies, and how to read it.
 */
export type MapPicture = {
/**
 * West, south, east and north, in degrees.
 */
bbox_lon_lat: [number, number, number, number],
/**
 * Its colours.
 */
legend: Array<MapLegend>, };

/**
 * What a job's last run made.
 */
export type MapResults = {
/**
 * The hash of its record.
 */
id: string, reports: Array<MapTable>, views: Array<MapView>, warnings: Array<string>,
/**
 * What it has for the project.
 */
tables: Array<MapTable>, settings: { [key in string]: string }, is_ready: boolean, is_in_project: boolean,
/**
 * Whether the job, its files or the project have changed since.
 */
is_outdated: boolean, };

export type MapRisk = { name?: string, map?: string, degradation_map?: string, calibration_ends?: number, seed?: number, };

export type MapSquares = { spacing_m?: number, seed?: number, };

/**
 * The start of a table.
 */
export type MapTable = { all_rows: number,
/**
 * The name of its file, without `.csv`.
 */
name: string,
/**
 * Its columns' names.
 */
columns: Array<string>,
/**
 * A cell for each column.
 */
rows: Array<Array<Value | null>>, };

/**
 * Something that a job does. Tasks run in this order, and a later one uses what an earlier one made.
 */
export type MapTask = "boundaries" | "belt" | "changes" | "accuracy" | "similarity" | "risk" | "baseline" | "squares" | "peat" | "canals";

/**
 * A result that can be shown on a map: `NAME.geojson`, or `NAME.tif` with its picture `NAME.png`.
 */
export type MapView = {
/**
 * The name of its files.
 */
name: string,
/**
 * None for GeoJSON.
 */
picture: MapPicture | null, };

/**
 * A project's maps, what is wanted of them, and what came of it.
 */
export type MapWork = { files: Array<MapFileSize>, job: MapJob, results: MapResults | null, };

export type MapZone = "project_area" | "leakage_belt" | "reference_region" | "location_region" | "assisted_regeneration" | "harvest" | "excluded";

/**
 * A zone's polygons: all of a file's, or only those whose property `label` is `only`.
 */
export type MapZoneFile = { zone?: MapZone, file?: string, label?: string, only?: string, };

/**
 * How to read one file as one table. Whatever it leaves out is read as usual.
 */
export type Mapping = {
/**
 * The workbook's sheet.
 */
sheet: string | null,
/**
 * The code page, such as `windows-1252`, of a file that is not Unicode.
 */
encoding: string | null,
/**
 * What decides a number such as `1,234`.
 */
decimal_mark: DecimalMark | null,
/**
 * What decides a date such as `03/04/2020`.
 */
date_order: DateOrder | null,
/**
 * Whether to take the mapped columns alone, and rows that are alike in them once: the plots in a list of stems.
 */
distinct: boolean,
/**
 * By heading, the values whose rows are left out.
 */
skip: { [key in string]: Array<string> },
/**
 * Where each of the table's columns comes from.
 */
columns: { [key in string]: ColumnMapping }, };

/**
 * A methodology that a project can follow.
 */
export type MethodologyChoice = { id: string, title: string, edition: string, };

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
 * How the project's lists know a name. They are listed in this order.
 */
export type NameStanding = "unknown" | "ambiguous" | "local" | "listed";

/**
 * A record, and what to call it by.
 */
export type NamedRecord = { id: RecordId, kind: string,
/**
 * Columns and their values: its key, or else its parent's.
 */
key: Array<[string, string]>, };

/**
 * A project to create. With no methodology it is an inventory alone.
 */
export type NewProject = { name: string, methodology: string | null, };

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
 * How many records feed the result and are not approved. While there is any, the figures are provisional.
 */
unreviewed: number,
/**
 * The last year of the last closed period.
 */
closed_through: number | null,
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
 * What central knows that a device has still to send. Of what it has recorded since its last sync, central cannot know.
 */
export type Owed = { device: Author,
/**
 * Its crew's assignments that no record answers.
 */
assignments: number,
/**
 * Plots that it has begun and not closed.
 */
open_tallies: number,
/**
 * Its records that were sent back, and that it has not answered.
 */
answers: number,
/**
 * Photos that its records name, and that have not arrived whole.
 */
photos: number, };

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
 * Which part of a list this is.
 */
export type Paging = { matching: number,
/**
 * Counted from 1. Asking for a page past the last gives the last.
 */
page: number, pages: number, };

/**
 * A change of one's own password.
 */
export type PasswordChange = { old: string, new: string, };

/**
 * A period's result. It is stored as JSON, so a key may be added but never changed.
 */
export type PeriodResult = {
/**
 * Each year's terms that the methodology defines, under their names in a report.
 */
years: Array<[number, { [key in string]: number }]>, stocks: Array<PeriodStock>, };

export type PeriodStock = { stratum: string, campaign: string, plots: number, agb_t_ha: number, };

/**
 * The period to close.
 */
export type PeriodToClose = {
/**
 * The revision at which its result was shown.
 */
revision: number, last_year: number, remark: string, };

export type Periods = { revision: number,
/**
 * The earliest first, each with its result as the records give it now.
 */
closed: Array<[Closed, PeriodResult]>,
/**
 * The years that the next period may end in. It begins with the first of them.
 */
open_years: Array<number>,
/**
 * Of central's key, which signs each period's package.
 */
fingerprint: string, };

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
 * It is sent as a body, since browsers and proxies keep addresses.
 */
export type PersonSought = { text: string, };

export type PhotoShown = { id: RecordId,
/**
 * The record that it shows: this one, or one within it.
 */
of: NamedRecord | null, caption: string | null, format: string, };

/**
 * What some plots say of a stratum.
 */
export type PilotStratum = { stratum: string, plots: number, mean: number, standard_deviation: number | null, };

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
 * What a plan starts from.
 */
export type PlanBasis = { strata: Array<PlanStratum>, target: PrecisionTarget,
/**
 * By campaign, the above-ground biomass of the plots that count.
 */
pilots: { [key in string]: Array<PilotStratum> },
/**
 * Those of the devices and the assignments.
 */
crews: Array<string>, };

/**
 * A stratum in which plots can be planned.
 */
export type PlanStratum = { stratum: string, area_ha: number | null, is_outlined: boolean,
/**
 * By campaign, its plots that are measured or still to be.
 */
plots: { [key in string]: number }, };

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
 * Plots by stratum, each rounded up, and at least two.
 */
export type PlotsWanted = {
/**
 * For each stratum to meet the target by itself.
 */
each_stratum: Array<number>,
/**
 * For the mean of all strata to meet it, before they are shared out.
 */
total: number,
/**
 * Those, by Neyman's allocation.
 */
all_strata: Array<number>, };

/**
 * How precisely a stratum's stock is to be known.
 */
export type PrecisionTarget = {
/**
 * The widest half-width of its interval, over its mean.
 */
uncertainty_fraction: number,
/**
 * The level of that interval.
 */
confidence_fraction: number, };

/**
 * A file's first rows, as it has them and as they would be stored.
 */
export type Preview = {
/**
 * A workbook's sheets.
 */
sheets: Array<string>,
/**
 * The file's headings.
 */
headings: Array<string>,
/**
 * Its first rows, with a cell for each heading.
 */
file_rows: Array<Array<string>>,
/**
 * Where each of the table's own columns comes from, whether by the mapping or as understood.
 */
found: { [key in string]: ColumnMapping },
/**
 * For each column that can be converted, the units that a mapping may give.
 */
units: { [key in string]: Array<string> },
/**
 * The columns that would be stored.
 */
columns: Array<string>,
/**
 * The first records, with a cell for each column.
 */
rows: Array<Array<string>>,
/**
 * How many records the whole file gives.
 */
records: number,
/**
 * Why it would be refused.
 */
faults: Faults,
/**
 * What its owner should know.
 */
warnings: Array<Fault>, };

/**
 * What can be told of a project's personal data without showing any.
 */
export type Privacy = { erasures: Array<Erasure>,
/**
 * The devices that have a passcode.
 */
locked: Array<DeviceSummary>, };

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
 * All of a project's field work.
 */
export type Progress = { units: Array<WorkUnit>, target: PrecisionTarget, };

/**
 * A file to download.
 */
export type ProjectDocument = "workbook" | "report" | "equations" | "package";

/**
 * A project, drawn at random when central takes it on.
 */
export type ProjectId = string;

/**
 * What a project is given before crews set out.
 */
export type ProjectSetup = {
/**
 * Its project.toml.
 */
text: string,
/**
 * The same, as data.
 */
values: Record<string, unknown>, declared: Array<DeclaredSetting>,
/**
 * The built-in equations.
 */
equations: Array<string>,
/**
 * Those that its methodology reads, and any others that it has.
 */
tables: Array<TableState>, tiles: Array<TileFile>, };

/**
 * What a revoked device has sent.
 */
export type QuarantineShown = { device: Author, crew: string, batches: Array<BatchShown>, };

/**
 * A questionnaire, and what is wrong with it.
 */
export type Questionnaire = {
/**
 * What all its versions share.
 */
id: string,
/**
 * Its title in each of the app's languages.
 */
titles: { [key in string]: string },
/**
 * Its newest version; none where the project has only responses that were imported without a form.
 */
version: string | null,
/**
 * Whether it is, or begins with, a ready-made one.
 */
is_ready_made: boolean,
/**
 * Whether it has a coordinator's questions.
 */
has_own_questions: boolean,
/**
 * Whether tablets offer it no more.
 */
is_closed: boolean,
/**
 * Its questions, notes and calculations.
 */
questions: number,
/**
 * Its languages, as it names them.
 */
languages: Array<string>,
/**
 * The questions whose answers are sealed.
 */
personal: Array<string>,
/**
 * How many responses were finished on each version.
 */
responses: { [key in string]: number },
/**
 * What makes it behave otherwise than its author meant.
 */
errors: Array<FormFinding>,
/**
 * What is doubtful, or not supported but harmless.
 */
warnings: Array<FormFinding>, };

/**
 * A quota to give to another team.
 */
export type QuotaTeam = { campaign: string, quota: string, team: string, };

/**
 * What to do with some assignments.
 */
export type Reassignment = {
/**
 * Each one's measure, name and campaign.
 */
assignments: Array<[string, string, string]>,
/**
 * Their new crew; none for any.
 */
crew: string | null, remove: boolean, };

/**
 * A record: the id of the change that created it.
 */
export type RecordId = string;

/**
 * Records of one kind, as rows.
 */
export type RecordRows = { kind: string, columns: Array<string>, rows: Array<[RecordId, Array<Value | null>]>, };

export type RecordShown = { record: NamedRecord,
/**
 * Those that it belongs to, the outermost first.
 */
parents: Array<NamedRecord>, standing: RecordStanding,
/**
 * None for a kind that is not reviewed by itself.
 */
review: ReviewState | null,
/**
 * Whether crews record its kind, so that it can be rejected.
 */
is_fieldwork: boolean,
/**
 * The crew whose tablet a question would go to.
 */
crew: string | null,
/**
 * To be sent with a ruling.
 */
seen: string,
/**
 * To be sent with a correction.
 */
version: number,
/**
 * The columns that can be corrected, and their values.
 */
columns: Array<Column>, values: { [key in string]: Value }, position: [number, number] | null, flags: Array<Flag>, within: Array<RecordRows>,
/**
 * How many more records are within it than are listed.
 */
unlisted: number, photos: Array<PhotoShown>, history: Array<Happening>, };

export type RecordStanding = "counted" | "set_apart" | "removed" | "rejected" | "within_rejected";

export type RecordedName = { name: string, records: number, standing: NameStanding,
/**
 * The species that it stands for, or likely misspells.
 */
suggestion: string | null, };

/**
 * The code that opens a tablet whose passcode is forgotten. It works once.
 */
export type RecoveryCode = {
/**
 * The digits that the tablet shows for it.
 */
lock: string,
/**
 * What the team types.
 */
code: string, };

/**
 * How far a household's second interview agrees with its first.
 */
export type Reinterview = {
/**
 * The household's code.
 */
household: string,
/**
 * The campaign that is checked.
 */
campaign: string,
/**
 * The numbers, dates and choices that either interview has. Free text and personal answers are not compared.
 */
compared: number,
/**
 * Each question that differs, with its first answer and its second.
 */
differing: Array<[string, string, string]>, };

export type RejectedRecord = { record: NamedRecord, ruling: Happening, };

/**
 * Makes a device's batches count, up to one.
 */
export type Release = { last_batch: number, };

/**
 * Recorded names, and the taxon that each is to become.
 */
export type Renaming = { names: { [key in string]: string },
/**
 * Whether the names also become local names of their taxa, for stems still to come.
 */
remember: boolean, reason: string, };

/**
 * Someone who was interviewed or listed, by the code that the records know them by.
 */
export type Respondent = { "household": string } | { "response": string };

/**
 * Where a record stands in the coordinator's review.
 */
export type ReviewState = "answered" | "unreviewed" | "queried" | "approved" | "rejected";

/**
 * A person's rights in one project.
 */
export type Rights = { role: PersonRole,
/**
 * No role brings this with it.
 */
sees_personal_data: boolean, };

/**
 * Who makes the records of a kind, and so which way they travel.
 */
export type Role = "setup" | "activity" | "field" | "calibration";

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
 * What a coordinator makes of a record.
 */
export type Ruling = "approve" | "reject" | "send_back" | "reopen";

/**
 * A ruling on one record.
 */
export type RulingMade = { record: RecordId,
/**
 * The record's `seen` when it was shown.
 */
seen: string, ruling: Ruling,
/**
 * The reason for rejecting, or the question to the crew.
 */
remark: string, };

/**
 * What a coordinator asks for.
 */
export type SampleDesign = {
/**
 * The round of interviews to draw for.
 */
campaign: string,
/**
 * The questionnaire's id.
 */
form: string,
/**
 * How many, and which.
 */
rule: SampleRule,
/**
 * The one group of the list to draw from, such as those who were given a stove.
 */
group: string | null,
/**
 * The same seed, campaign and list always give the same sample.
 */
seed: string,
/**
 * The crews that share the work; none leaves it to any.
 */
teams: Array<string>,
/**
 * Replacements for each quota, as a share of it.
 */
reserve_percent: number, };

export type SamplePage = {
/**
 * A bag of the very number sought comes first, and then those that are pending.
 */
samples: Array<LaboratorySample>, paging: Paging, total: number, pending: number, };

/**
 * One quota of one campaign.
 */
export type SampleQuota = {
/**
 * The round of interviews.
 */
campaign: string,
/**
 * The questionnaire's id, if the assignments name one.
 */
form: string | null,
/**
 * Its name; for assignments that give none, their community.
 */
quota: string,
/**
 * Who goes; none for any team.
 */
team: string | null,
/**
 * For re-interviews, the campaign that they check.
 */
checks_campaign: string | null,
/**
 * How it was drawn.
 */
note: string | null,
/**
 * The interviews wanted.
 */
wanted: number,
/**
 * Those made.
 */
interviewed: number,
/**
 * Those at which a supervisor sat in.
 */
supervised: number,
/**
 * Households that refused, had moved or were not found.
 */
failed: number,
/**
 * The households to visit next: the sample's, and a replacement for each that failed.
 */
due: Array<string>,
/**
 * The replacements that are not called on yet.
 */
reserves: Array<string>, };

/**
 * What decides a sample's size and its households.
 */
export type SampleRule = { "rule": "tenth" } | { "rule": "communities" } | { "rule": "krejcie_morgan" } | { "rule": "quotas",
/**
 * The interviews wanted in all.
 */
size: number, } | { "rule": "follow_up",
/**
 * That campaign.
 */
of: string, } | { "rule": "reinterviews",
/**
 * The campaign to check.
 */
of: string,
/**
 * The share, rounded up.
 */
percent: number, };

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
 * A setting by its headings and name, and its new value. With none, it and all under it are removed.
 */
export type SettingChange = { path: Array<string>, value: unknown, };

/**
 * A change to project.toml.
 */
export type SettingsChange = { changes: Array<SettingChange>, } | { was: string, text: string, };

/**
 * One of a clash's choices, as `standbook central clashes` numbers them.
 */
export type Settlement = { choice: number, reason: string, };

/**
 * What a laboratory's sheet would change. Nothing is stored until it is sent back as results.
 */
export type SheetReading = {
/**
 * Each sample that would change, with its new values.
 */
changes: Array<[LaboratorySample, { [key in string]: Value }]>,
/**
 * How many rows say what is recorded already, or nothing.
 */
unchanged: number,
/**
 * The bag numbers that no sample has, and those that several have.
 */
unknown: Array<string>, ambiguous: Array<string>,
/**
 * Columns that were not used, and the like.
 */
warnings: Array<string>, };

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
 * One author's part in a clash.
 */
export type SideShown = {
/**
 * None if the change cannot be read.
 */
change: Happening | null,
/**
 * Its value for the column in dispute.
 */
value: Value | null,
/**
 * For a duplicate, the side's own record.
 */
record: RecordId, values: { [key in string]: Value },
/**
 * How many records are in that record, by kind.
 */
within: { [key in string]: number }, position: [number, number] | null, };

/**
 * What the number of plots depends on.
 */
export type SizeQuestion = { strata: Array<Expected>, uncertainty_fraction: number, confidence_fraction: number,
/**
 * With it, the plots' share of the area counts.
 */
plot_area_ha: number | null, };

export type SpeciesPage = { names: Array<RecordedName>, paging: Paging,
/**
 * How many names are unknown or ambiguous.
 */
unresolved: number,
/**
 * The project's species list.
 */
taxa: Array<string>, };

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
 * What an upload did to the records.
 */
export type Stored = { added: number, corrected: number, removed: number, unchanged: number, warnings: Array<Fault>, };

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
 * What an export holds.
 */
export type Submissions = {
/**
 * The id of their form.
 */
form: string,
/**
 * How many the project does not have yet.
 */
new: number,
/**
 * How many were imported before.
 */
known: number,
/**
 * The rounds of repeats in the new ones.
 */
rounds: number,
/**
 * The questions whose answers are sealed.
 */
sealed: Array<string>,
/**
 * Those with text that is not, and which no form vouches for.
 */
open: Array<string>,
/**
 * What the importer should know.
 */
warnings: Array<Fault>, };

/**
 * All that the page shows.
 */
export type Survey = { questionnaires: Array<Questionnaire>,
/**
 * Each look-up list, and how many rows it has.
 */
lookups: Array<[string, number]>,
/**
 * Each local unit, with its size in hectares, kilograms and cubic metres.
 */
local_units: Array<[string, [number | null, number | null, number | null]]>, progress: SurveyProgress, };

/**
 * How a project's survey stands.
 */
export type SurveyProgress = {
/**
 * The methodology's rule for a sample.
 */
rule: SampleRule,
/**
 * Each community, the households on the list, and those that `communities.csv` counts.
 */
communities: Array<[string, number, number | null]>,
/**
 * The groups that the list divides households into.
 */
groups: Array<string>,
/**
 * The campaigns in which a household has been interviewed.
 */
campaigns: Array<string>,
/**
 * The crews that have a device.
 */
teams: Array<string>,
/**
 * Every quota of every campaign.
 */
quotas: Array<SampleQuota>,
/**
 * Each re-interview beside the first.
 */
reinterviews: Array<Reinterview>, };

export type TablePage = {
/**
 * Each table that has rows, and how many.
 */
kinds: Array<[string, number]>, table: RecordRows, paging: Paging, };

/**
 * How a file would be read.
 */
export type TablePreview = { kind: Kind,
/**
 * The one that was sent or, if none was, the one that was last used for a file with these headings.
 */
mapping: Mapping, is_remembered: boolean,
/**
 * The same, for a project folder's `mapping.toml`.
 */
mapping_toml: string, preview: Preview, };

/**
 * One of the tables that a project can have.
 */
export type TableState = { kind: Kind,
/**
 * None if the project lacks the table, which is not the same as one with no rows.
 */
rows: number | null, has_outlines: boolean,
/**
 * Whether the accounting does not begin without it.
 */
is_needed: boolean, };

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
 * A background map that tablets get.
 */
export type TileFile = { name: string, bytes: number, };

/**
 * One tree against an equation.
 */
export type TreeResidual = {
/**
 * Its diameter.
 */
dbh_cm: number,
/**
 * ln(measured / predicted).
 */
log_residual: number, };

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
outlined: Array<boolean>,
/**
 * The result's totals and the strata's biomass, as `standbook account --monte-carlo` gives them.
 */
simulated: { [key in string]: FigureValue }, };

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
 * What an upload's rows mean for the records that are there.
 */
export type UploadMode = "merge" | "add" | "replace";

/**
 * What to do about a user.
 */
export type UserChange = { "change": "role", name: string, everywhere: PersonRole | null, } | { "change": "new_link", name: string, } | { "change": "remove", name: string, };

/**
 * A recorded value. Dates (`2020-03-31`) and choices are text. What was not measured has no value at all.
 */
export type Value = number | string;

/**
 * A value that a change set.
 */
export type ValueSet = { column: string,
/**
 * What it replaced.
 */
from: Value | null, to: Value | null,
/**
 * Whether both are withheld.
 */
withheld: boolean, };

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
 * A visit, gap, core, interview or other record that is reviewed with all that is in it.
 */
export type WorkItem = { record: NamedRecord, state: ReviewState,
/**
 * Whether its crew has changed it since it was approved.
 */
changed: boolean, in_progress: boolean,
/**
 * The stratum or community.
 */
place: string | null, crew: string | null, date: string | null, stems: number | null, agb_t_ha: number | null, flags: Array<Flag>, };

export type WorkPage = { revision: number,
/**
 * Of all the project's work.
 */
states: { [key in ReviewState]?: number },
/**
 * How many of the matching records are unreviewed and complete, and have no flag.
 */
plain: number, items: Array<WorkItem>, paging: Paging, };

/**
 * Which of the work is meant.
 */
export type WorkQuery = { state?: ReviewState, flagged: boolean, search: string, page: number, revision?: number, };

/**
 * How far a piece of work has got.
 */
export type WorkState = "planned" | "begun" | "measured" | "queried" | "approved" | "failed";

/**
 * A plot, gap, core or interview.
 */
export type WorkUnit = { measure: string, name: string,
/**
 * Empty for a gap or a core that was not assigned.
 */
campaign: string,
/**
 * The stratum or community.
 */
place: string | null, crew: string | null, date: string | null,
/**
 * Where it was recorded, or else planned. A house has none here.
 */
latitude: number | null, longitude: number | null, state: WorkState, record: RecordId | null,
/**
 * Whether it measures another crew's plot again, and so enters no mean.
 */
is_check: boolean, };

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
