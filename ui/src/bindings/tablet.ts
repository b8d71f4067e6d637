// Generated from Rust by ts-rs. Do not edit.

/**
 * What is walked.
 */
export type Along = "boundary" | "canal" | "trail";

/**
 * What a question asks for.
 */
export type Asks = "note" | "text" | "integer" | "decimal" | "range" | "date" | "time" | "date_time" | "select_one" | "select_multiple" | "rank" | "acknowledge" | "geopoint" | "geotrace" | "geoshape" | "image" | "barcode";

/**
 * A plot to visit. A text that was left out is empty.
 */
export type AssignedPlot = {
/**
 * The plot's name.
 */
plot: string,
/**
 * The round of measurement.
 */
campaign: string,
/**
 * The stratum.
 */
stratum: string,
/**
 * Where it is planned: latitude and longitude.
 */
position: [number, number] | null,
/**
 * The coordinator's remark.
 */
note: string, };

/**
 * The owner of a log, a device or central: its public Ed25519 key.
 */
export type Author = string;

/**
 * The mean of the fixes taken at one spot.
 */
export type AveragedFix = {
/**
 * The mean position and mean accuracy, with the last fix's time and satellites. The accuracy is not divided by
 * √n, because fixes taken seconds apart share most of their error.
 */
mean: Fix,
/**
 * How many fixes went into it.
 */
fixes: number,
/**
 * The root mean square distance of the fixes from their mean.
 */
spread_m: number, };

/**
 * Why a record waits for a person.
 */
export type Cause = "same_field" | "edited_and_removed" | "same_key" | "no_parent" | "invalid" | "not_applied";

/**
 * A change: the first half of its log's hash up to it. The two branches of a forked log share numbers, never ids.
 */
export type ChangeId = string;

/**
 * A visit beside its stratum, and what it still lacks.
 */
export type Closing = {
/**
 * The visit and its stock.
 */
tally: Tally,
/**
 * What is missing.
 */
lacks: Array<Lack>,
/**
 * Its live stems per hectare, in classes of 10 cm from 0. The last has no upper end.
 */
stems_per_ha: Array<number>,
/**
 * The stratum's other plots, from central or from this device, whichever knows more. A check is shown none.
 */
stratum: StratumShape | null,
/**
 * The change since the last visit.
 */
dynamics: Dynamics | null, };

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
 * How to find a household, from the coordinator's list and its earlier interviews. What is not known is empty.
 */
export type Contact = {
/**
 * Whom to ask for.
 */
name: string,
/**
 * A number to call.
 */
phone: string,
/**
 * The way to the house, in words.
 */
directions: string,
/**
 * The house's latitude and longitude.
 */
position: [number, number] | null,
/**
 * The list's further columns, each a heading and a value.
 */
further: Array<[string, string]>, };

/**
 * How a device's backup stands.
 */
export type DeviceBackup = {
/**
 * The folder that it is kept in.
 */
folder: string,
/**
 * When it was last made, by the device's clock, in RFC 3339.
 */
made: string,
/**
 * How many changes have been made since.
 */
behind: number,
/**
 * Why the last attempt failed, if it did.
 */
problem: string | null, };

/**
 * What is on a device, and how much of it central has.
 */
export type DeviceStatus = {
/**
 * The device's public key.
 */
device: Author,
/**
 * The project's name, once its set-up has arrived.
 */
project: string | null,
/**
 * The crew, once the device has joined.
 */
crew: string | null,
/**
 * Central's address, once the device has joined.
 */
url: string | null,
/**
 * How many records of each kind it has.
 */
records: Record<string, number>,
/**
 * How many changes it has made.
 */
changes: number,
/**
 * How many of them central has committed.
 */
confirmed: number,
/**
 * How many of them it has not.
 */
waiting: number,
/**
 * How many of the waiting ones are in a bundle or at a relay.
 */
handed_on: number,
/**
 * How many of the waiting ones are only on this device.
 */
only_here: number,
/**
 * How many photos central lacks.
 */
photos_waiting: number,
/**
 * The names of the maps that have not arrived.
 */
maps_waiting: Array<string>,
/**
 * Whether photos and maps are held back, because the link is paid for by the byte.
 */
metered: boolean,
/**
 * When a sync last finished, by the device's clock, in RFC 3339.
 */
last_sync: string | null,
/**
 * Why the last sync did not finish, if it did not.
 */
problem: SyncError | null,
/**
 * The clashes that its records were in when central last told.
 */
clashes: Array<Raised>,
/**
 * Whether central has another branch of its log, because it was cloned or restored from a backup.
 */
forked: boolean,
/**
 * By how many days its clock was ahead of central's at the last sync, if it was a day or more off.
 */
clock_ahead_days: number | null,
/**
 * The relay that it uses when central cannot be reached.
 */
relay: string | null,
/**
 * How many parcels it carries for other devices.
 */
carrying: number,
/**
 * Why central has not taken one of them, if it was offered them.
 */
carrying_problem: string | null,
/**
 * Its backup, if it keeps one.
 */
backup: DeviceBackup | null, };

/**
 * A stick, a card or a folder that bundles can be written to and taken from.
 */
export type Drive = {
/**
 * Its label, or the folder's name.
 */
name: string,
/**
 * Its folder.
 */
path: string,
/**
 * The names of the newest bundles in that folder, newest first.
 */
bundles: Array<string>, };

/**
 * A household that is to be visited next.
 */
export type DueInterview = {
/**
 * What to begin its interview with.
 */
entry: InterviewEntry,
/**
 * Whether it stands in for one that gave no interview.
 */
is_replacement: boolean, };

/**
 * How a stand has changed. Every stem counts once, whatever its nest. A rate that cannot be known is none.
 */
export type Dynamics = {
/**
 * Live at both visits.
 */
survivors: number,
/**
 * Live at the first only.
 */
died: number,
/**
 * Live at the second only.
 */
recruits: number,
/**
 * How many stems have two diameters from the same point.
 */
regrown: number,
/**
 * Their mean increase in diameter.
 */
growth_cm_yr: number | null,
/**
 * ln(live at first / survivors) over the years.
 */
mortality_per_yr: number | null,
/**
 * ln(live at second / survivors) over the years.
 */
recruitment_per_yr: number | null, };

/**
 * A visit in another campaign.
 */
export type EarlierInterview = {
/**
 * Its campaign.
 */
campaign: string,
/**
 * Its day, if that was recorded.
 */
date: string,
/**
 * How it ended.
 */
outcome: VisitOutcome,
/**
 * The parcels that the household had cleared.
 */
parcels: Array<{ [key in string]: Value }>,
/**
 * Those that it meant to clear.
 */
planned_parcels: Array<{ [key in string]: Value }>, };

/**
 * A tagged stem at the last visit. A text that was left out is empty.
 */
export type EarlierStem = {
/**
 * Its tag.
 */
tag: string,
/**
 * Its species.
 */
species: string,
/**
 * Its diameter.
 */
dbh_cm: number | null,
/**
 * Its measured height.
 */
height_m: number | null,
/**
 * Where it was measured, if not at 1.3 m.
 */
pom_height_m: number | null,
/**
 * The forked tree that it is part of.
 */
tree: string,
/**
 * Whether it lived.
 */
status: StemStatus,
/**
 * A remark.
 */
note: string,
/**
 * Whether the project grew it, where the methodology asks.
 */
origin: string, };

/**
 * A stored record, and what follows from it.
 */
export type Entered = {
/**
 * The record. It counts as synced only once all that belongs to it is too.
 */
record: StoredRecord,
/**
 * Its results.
 */
outcomes: Array<Outcome>,
/**
 * How many photos it has.
 */
photos: number,
/**
 * The records that belong to it, such as a felled tree's pieces. A visit's are left out.
 */
parts: Array<StoredRecord>, };

/**
 * An assignment that is still to do. A text that was left out is empty.
 */
export type Errand = {
/**
 * What to measure.
 */
measure: "plot" | "logging_gap" | "peat_core",
/**
 * The name to record it under.
 */
name: string,
/**
 * The round of measurement.
 */
campaign: string,
/**
 * The stratum.
 */
stratum: string,
/**
 * The latitude and longitude at which it was last measured, or else is planned.
 */
position: [number, number] | null,
/**
 * The coordinator's remark.
 */
note: string,
/**
 * Whether it was measured in an earlier campaign.
 */
is_revisit: boolean,
/**
 * Whether it checks another crew's work.
 */
is_check: boolean,
/**
 * Whether central has a record of it that another crew began, or could not make.
 */
was_tried: boolean, };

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
 * The project's ground, and what this device has recorded on it.
 */
export type FieldMap = {
/**
 * The strata that are outlined.
 */
strata: Array<StratumOutline>,
/**
 * The plots, gaps and cores that have a position.
 */
marks: Array<MapMark>,
/**
 * Each walk's latitudes and longitudes.
 */
walks: Array<[Along, Array<[number, number]>]>, };

/**
 * A photo or a map: the BLAKE3 hash of the file.
 */
export type FileHash = string;

/**
 * One position from a receiver.
 */
export type Fix = {
/**
 * The receiver.
 */
source: FixSource,
/**
 * WGS 84 decimal degrees.
 */
latitude: number,
/**
 * WGS 84 decimal degrees.
 */
longitude: number,
/**
 * The receiver's own estimate of its horizontal error. Many give none, and none is made up for them.
 */
accuracy_m: number | null,
/**
 * How many satellites it used.
 */
satellites: number | null,
/**
 * The receiver's UTC time in ISO 8601: the time of day alone until it has told the date.
 */
time: string | null, };

/**
 * The kind of receiver that gave a fix.
 */
export type FixSource = "device" | "nmea" | "gpsd";

/**
 * What is wrong, for a screen to put into words.
 */
export type Flaw = "required" | "constraint" | "must_answer" | "not_a_number" | "ambiguous_number" | "not_whole" | "out_of_range" | "not_a_date" | "not_a_time" | "not_a_choice" | "not_a_position" | "too_long" | "not_asked" | "too_many" | "not_recordable";

/**
 * What was said to a question.
 */
export type FormAnswer = { "given": string } | { "none": NoAnswer };

/**
 * One of a select's choices.
 */
export type FormChoice = {
/**
 * What is stored.
 */
name: string,
/**
 * What is shown.
 */
label: string, };

/**
 * A line of a topic's page.
 */
export type FormItem = { "item": "question" } & FormQuestion | { "item": "heading",
/**
 * The group's label.
 */
label: string, } | { "item": "instance",
/**
 * The repeat's address.
 */
repeat: string,
/**
 * The round, from 1.
 */
number: number,
/**
 * The repeat's label.
 */
label: string,
/**
 * Whether the interviewer may remove it.
 */
removable: boolean, } | { "item": "add",
/**
 * The repeat's address.
 */
repeat: string,
/**
 * The repeat's label.
 */
label: string, };

/**
 * Something that must be mended before an interview can finish.
 */
export type FormProblem = {
/**
 * The question or repeat; empty for the interview as a whole.
 */
address: string,
/**
 * The topic that it is in.
 */
topic: string | null,
/**
 * What is wrong.
 */
fault: Flaw,
/**
 * The form's own words for it.
 */
message: string | null, };

/**
 * A question as it stands. Its texts are plain, never markup.
 */
export type FormQuestion = {
/**
 * What to set its answer by.
 */
address: string,
/**
 * What it asks for.
 */
asks: Asks,
/**
 * What to read out.
 */
label: string,
/**
 * Its hint, and then its guidance.
 */
hint: string | null,
/**
 * Whether it may not be left blank.
 */
required: boolean,
/**
 * Whether its answer is only shown.
 */
read_only: boolean,
/**
 * Whether its answer is sealed.
 */
personal: boolean,
/**
 * Whether "don't know", "not applicable" and "refused" are offered.
 */
may_go_unanswered: boolean,
/**
 * The form's `appearance`, such as `multiline`.
 */
appearance: string,
/**
 * The choices that pass its filter.
 */
choices: Array<FormChoice>,
/**
 * The scale of a range.
 */
range: FormRange | null,
/**
 * Its answer so far.
 */
answer: FormAnswer | null,
/**
 * What is wrong with that.
 */
problem: FormProblem | null, };

/**
 * The scale of a `range` question.
 */
export type FormRange = {
/**
 * The first value.
 */
start: number,
/**
 * The last value.
 */
end: number,
/**
 * The distance between two values.
 */
step: number, };

/**
 * Questions that are asked together.
 */
export type FormTopic = {
/**
 * The name of its first row.
 */
id: string,
/**
 * Its group's label, or else that of its first question.
 */
title: string,
/**
 * How many of its questions still need an answer or a better one.
 */
problems: number, };

/**
 * The latest fix. An average would lag behind someone who walks.
 */
export type Here = {
/**
 * The fix.
 */
fix: Fix,
/**
 * The direction of the last ten metres walked, from true north, unless the crew stands still.
 */
course_deg: number | null, };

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

/**
 * How to find a household, and what it said before.
 */
export type Household = {
/**
 * Whom to ask for, if it is assigned to this team.
 */
contact: Contact | null,
/**
 * Its earlier visits, the latest last. A re-interview is shown none.
 */
earlier: Array<EarlierInterview>,
/**
 * Whether it has been erased, so that no name, position or photo of it will be kept.
 */
is_erased: boolean, };

/**
 * Whom an interview is with, and who does it. A text that is left out is empty. None of it is personal.
 */
export type InterviewEntry = {
/**
 * The questionnaire's id.
 */
form: string,
/**
 * The household's code.
 */
household: string,
/**
 * The round of interviews.
 */
campaign: string,
/**
 * The community.
 */
community: string,
/**
 * The interviewer's code.
 */
interviewer: string,
/**
 * Whether a supervisor sits in.
 */
supervised: boolean,
/**
 * For a re-interview, the campaign that it checks.
 */
checks_campaign: string, };

/**
 * What can be told of an interview with no passcode.
 */
export type InterviewLabel = {
/**
 * Its id.
 */
response: string,
/**
 * Whom it is with.
 */
entry: InterviewEntry,
/**
 * When it began, in RFC 3339.
 */
started: string,
/**
 * How it ended, once it has been finished.
 */
outcome: VisitOutcome | null,
/**
 * Whether it is under way, or being corrected.
 */
is_open: boolean, };

/**
 * One topic of an interview, and how the whole stands.
 */
export type InterviewPage = {
/**
 * Whom it is with.
 */
label: InterviewLabel,
/**
 * The questionnaire's title.
 */
title: string,
/**
 * The languages that the questionnaire has.
 */
languages: Array<string>,
/**
 * The one of them that was chosen, if any was.
 */
language: string | null,
/**
 * Where the team is.
 */
place: InterviewPlace,
/**
 * Whether the questionnaire leaves it to the app to ask for consent.
 */
asks_consent: boolean,
/**
 * The answer to that.
 */
consent: VisitOutcome | null,
/**
 * The topics that the answers so far call for.
 */
topics: Array<FormTopic>,
/**
 * What the present topic shows.
 */
items: Array<FormItem>,
/**
 * What stands in the way of finishing, and belongs to no topic.
 */
problems: Array<FormProblem>,
/**
 * How the visit will be recorded.
 */
outcome: VisitOutcome | null,
/**
 * Where it took place.
 */
position: PlotPosition | null,
/**
 * Whether a later version of the questionnaire has arrived.
 */
has_newer_form: boolean, };

/**
 * Where in an interview the team is.
 */
export type InterviewPlace = "consent" | { "topic": string } | "end";

/**
 * One thing done in an interview.
 */
export type InterviewStep = { "step": "resume" } | { "step": "go", place: InterviewPlace, } | { "step": "speak", language: string, } | { "step": "consent", outcome: VisitOutcome, } | { "step": "answer", address: string, answer: FormAnswer | null, } | { "step": "add", repeat: string, } | { "step": "remove", repeat: string, number: number, } | { "step": "take_position" } | { "step": "type_position", latitude: string, longitude: string, } | { "step": "drop_position" } | { "step": "supervise", supervised: boolean, } | { "step": "use_newer_form" } | { "step": "reopen" };

/**
 * A kind of record that a crew can make here.
 */
export type Job = {
/**
 * Its declaration.
 */
kind: Kind,
/**
 * How many there are.
 */
count: number,
/**
 * Whether each record has a screen of its own, for its position or for what belongs to it.
 */
opens: boolean, };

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
 * Something that a visit lacks. Only missing fates keep it from being closed.
 */
export type Lack = { "lack": "fates", count: number, } | { "lack": "unsaved_stem" } | { "lack": "position" } | { "lack": "stems" } | { "lack": "flagged", count: number, } | { "lack": "species", count: number, } | { "lack": "unsaved", kind: string, } | { "lack": "samples", kind: string, } | { "lack": "values", kind: string, count: number, };

/**
 * The last thing done to a visit's stems.
 */
export type LastStep = {
/**
 * What was done.
 */
action: StepAction,
/**
 * The stem as it is now, or as it was when removed.
 */
stem: Stem, };

/**
 * The straight way from one position to another.
 */
export type Leg = {
/**
 * On the ellipsoid, so level.
 */
distance_m: number,
/**
 * Clockwise from true north.
 */
bearing_deg: number, };

/**
 * Whether the team's names and interviews can be read.
 */
export type Lock = { "state": "unset" } | { "state": "locked",
/**
 * The digits by which the coordinator finds the recovery code.
 */
number: string,
/**
 * Whether central has that code yet.
 */
is_recoverable: boolean, } | { "state": "unlocked" };

/**
 * A record with a position.
 */
export type MapMark = {
/**
 * The record.
 */
id: RecordId,
/**
 * Its kind.
 */
kind: string,
/**
 * Its name.
 */
name: string,
/**
 * Latitude and longitude.
 */
position: [number, number], };

/**
 * The nest that a diameter belongs to. The nest for the thinnest stems is number 1.
 */
export type NestFound = { "state": "circle", number: number, radius_m: number, } | { "state": "rectangle", number: number, length_m: number, width_m: number, } | { "state": "too_thin", min_dbh_cm: number, };

/**
 * Why a question has no value. None of these is ever taken for zero.
 */
export type NoAnswer = "dont_know" | "not_applicable" | "refused";

/**
 * A questionnaire that the team can begin.
 */
export type OfferedForm = {
/**
 * Its id.
 */
id: string,
/**
 * Its title.
 */
title: string,
/**
 * Whether it needs a household's code, a campaign and a community.
 */
is_about_a_household: boolean,
/**
 * Whether the coordinator has closed it, so that only interviews under way can be finished.
 */
is_closed: boolean, };

/**
 * One result.
 */
export type Outcome = {
/**
 * It ends in its unit.
 */
name: string,
/**
 * None while something is lacking. It is never zero in place of that.
 */
value: number | null,
/**
 * The column that is lacking or at fault, with the cause.
 */
lacks: Fault | null,
/**
 * Whether that is a value of the laboratory's.
 */
is_pending: boolean, };

/**
 * A photo of a record. [`Writer::remove`] and [`Writer::restore`] take its id.
 */
export type Photo = {
/**
 * Its id.
 */
id: RecordId,
/**
 * The record that it shows.
 */
record: RecordId,
/**
 * What the crew said of it, unless that is personal.
 */
caption: string | null,
/**
 * `jpg`, `png`, `webp` or `heic`.
 */
format: string,
/**
 * Whether it is of an interview, so that only central can open it.
 */
personal: boolean,
/**
 * The hash of its file.
 */
hash: FileHash,
/**
 * Whether central has committed both the file and its record.
 */
synced: boolean, };

/**
 * Where a record is, and where it should be.
 */
export type Placing = {
/**
 * The record's name.
 */
name: string,
/**
 * Its position.
 */
position: PlotPosition | null,
/**
 * The latitude and longitude that its assignment leads to.
 */
planned: [number, number] | null,
/**
 * What is odd about its position.
 */
doubts: Array<PositionDoubt>, };

/**
 * A stored position, and how it was got.
 */
export type PlotPosition = {
/**
 * WGS 84 decimal degrees.
 */
latitude: number,
/**
 * WGS 84 decimal degrees.
 */
longitude: number,
/**
 * The kind of receiver, or `typed`; empty if an imported table did not say.
 */
source: string,
/**
 * The accuracy that the receiver gave.
 */
accuracy_m: number | null,
/**
 * How many fixes were averaged.
 */
fixes: number | null,
/**
 * The receiver's time at the last of them.
 */
time: string | null, };

/**
 * Something to look into before a position is stored.
 */
export type PositionDoubt = { "doubt": "outside_stratum", stratum: string, distance_m: number, inside: string | null, } | { "doubt": "outside_project", distance_m: number, } | { "doubt": "far_from_planned", distance_m: number, } | { "doubt": "swapped" } | { "doubt": "lost_sign" } | { "doubt": "wrong_zone" } | { "doubt": "poor", accuracy_m: number, } | { "doubt": "other_date", recorded: string, receiver: string, };

/**
 * How far a visit's tally got. Only a complete visit enters a mean.
 */
export type Progress = "complete" | "in_progress" | "not_reached";

/**
 * What a crew chooses from when it opens a visit.
 */
export type ProjectLists = {
/**
 * The project's name.
 */
name: string,
/**
 * The crew that the device joined as.
 */
crew: string,
/**
 * The strata.
 */
strata: Array<string>,
/**
 * The plot designs.
 */
designs: Array<string>,
/**
 * What can be filled in beforehand. The stratum is not carried over, since a wrong one would go unnoticed.
 */
next_visit: VisitEntry,
/**
 * The plots that this crew is asked to measure, and has not begun.
 */
assigned: Array<AssignedPlot>, };

/**
 * A record of this crew's that the coordinator asks about, or has rejected.
 */
export type Queried = {
/**
 * What the coordinator said.
 */
sent_back: SentBack,
/**
 * The record's kind.
 */
kind: string,
/**
 * The values of the record's key.
 */
key: Array<string>,
/**
 * What the crew has answered.
 */
answer: string | null, };

/**
 * Why a measurement is unlikely. The crew measures again, or keeps it and says why.
 */
export type Query = { "query": "repeated_tag", tag: string, } | { "query": "shrunk", from_cm: number, to_cm: number, } | { "query": "grew_fast", from_cm: number, to_cm: number, years: number, } | { "query": "maybe_girth", typed_cm: number, dbh_cm: number, } | { "query": "height_at_odds", height_m: number, dbh_cm: number, usual_m: number, } | { "query": "alive_again" } | { "query": "point_moved", from_m: number, to_m: number, } | { "query": "large_recruit", dbh_cm: number, } | { "query": "top_wider", top_cm: number, bottom_cm: number, } | { "query": "pieces_too_long", pieces_m: number, bole_m: number, } | { "query": "overlap", top_cm: number, bottom_cm: number, } | { "query": "unsampled", top_cm: number, bottom_cm: number, } | { "query": "below_peat", depth_cm: number, } | { "query": "repeated_bag", bag: string, } | { "query": "tall_stump", height_m: number, } | { "query": "no_peat_stratum" };

/**
 * A clash that one of a device's records is in. Central keeps the record either way.
 */
export type Raised = {
/**
 * Why it waits for the coordinator.
 */
cause: Cause,
/**
 * The kind of the record.
 */
kind: string,
/**
 * The record's key in words.
 */
label: string,
/**
 * The record, which for a shared key may be another crew's.
 */
record: RecordId,
/**
 * What happened and what counts meanwhile, in English.
 */
problem: string, };

/**
 * Where positions come from.
 */
export type ReceiverChoice = { "type": "none" } | { "type": "device" } | { "type": "serial",
/**
 * Such as `/dev/ttyUSB0` or `COM3`.
 */
port: string,
/**
 * Bits a second.
 */
baud: number, } | { "type": "tcp",
/**
 * `host:port`.
 */
address: string, } | { "type": "gpsd",
/**
 * `host:port`.
 */
address: string, };

/**
 * The receivers that a crew can choose from.
 */
export type Receivers = {
/**
 * The one in use.
 */
chosen: ReceiverChoice,
/**
 * Each kind that this platform has, with its usual settings.
 */
offered: Array<ReceiverChoice>,
/**
 * This computer's serial ports.
 */
serial_ports: Array<string>, };

/**
 * What the receiver has to offer now.
 */
export type Reception = { "state": "off" } | { "state": "unreachable",
/**
 * The system's own words.
 */
cause: string, } | { "state": "searching" } | { "state": "simulating" } | { "state": "fixed",
/**
 * The average since the crew came to this spot.
 */
average: AveragedFix, };

/**
 * A record: the id of the change that created it.
 */
export type RecordId = string;

/**
 * A record as typed.
 */
export type Recording = {
/**
 * Its kind.
 */
kind: string,
/**
 * What it belongs to.
 */
parent: RecordId | null,
/**
 * The saved record that this corrects. Columns that are not given then stay as they are.
 */
correcting: RecordId | null,
/**
 * By column. An empty text was not measured.
 */
typed: { [key in string]: string },
/**
 * Why it is right, although it was queried.
 */
reason: string, };

/**
 * Why nothing was changed. A `field` is the name of a column, such as `dbh_cm`.
 */
export type Refusal = { "refusal": "needed", field: string, } | { "refusal": "not_a_number", field: string, text: string, } | { "refusal": "above", field: string, value: number, limit: number, } | { "refusal": "below", field: string, value: number, limit: number, } | { "refusal": "not_a_date", text: string, } | { "refusal": "not_a_coordinate", field: string, text: string, } | { "refusal": "not_an_address", text: string, } | { "refusal": "not_listed", field: string, text: string, } | { "refusal": "zero_position" } | { "refusal": "no_fix" } | { "refusal": "visit_exists" } | { "refusal": "walk_exists" } | { "refusal": "walk_finished" } | { "refusal": "closed" } | { "refusal": "has_stems" } | { "refusal": "locked" } | { "refusal": "wrong_passcode" } | { "refusal": "short_passcode", shortest: number, } | { "refusal": "wrong_recovery_code" } | { "refusal": "code_too_long", field: string, longest: number, } | { "refusal": "interviewed" } | { "refusal": "unanswered" } | { "refusal": "finished" } | { "refusal": "too_many_rounds" } | { "refusal": "not_awaited", tag: string, } | { "refusal": "fates_wanted", count: number, } | { "refusal": "being_checked" } | { "refusal": "checks_itself" } | { "refusal": "in_column", column: string, why: Refusal, } | { "refusal": "taken", field: string, text: string, } | { "refusal": "not_whole", field: string, value: number, } | { "refusal": "not_a_photo" } | { "refusal": "gone" } | { "refusal": "not_joined", cause: string, } | { "refusal": "disk_full" } | { "refusal": "failed", cause: string, };

/**
 * How far a revisit has got with last time's stems.
 */
export type Revisit = {
/**
 * The last visit's campaign.
 */
campaign: string,
/**
 * Its date, or empty.
 */
date: string,
/**
 * How many of its standing stems have no fate yet.
 */
awaited: number,
/**
 * The next of them, in the order in which they were tallied.
 */
next: Array<EarlierStem>,
/**
 * A free tag for a stem that is new.
 */
new_tag: string, };

/**
 * Who makes the records of a kind, and so which way they travel.
 */
export type Role = "setup" | "activity" | "field" | "calibration";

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
 * What came of saving.
 */
export type Saving = { "state": "saved",
/**
 * Its record.
 */
id: RecordId, } | { "state": "queried",
/**
 * What is unlikely.
 */
queries: Array<Query>, };

/**
 * A record of a device's that the coordinator has sent back with a question, or has rejected.
 */
export type SentBack = {
/**
 * The coordinator's ruling.
 */
id: ChangeId,
/**
 * The record.
 */
record: RecordId,
/**
 * Whether it counts no more. Otherwise the coordinator waits for an answer.
 */
rejected: boolean,
/**
 * The question, or the reason for rejecting.
 */
remark: string,
/**
 * Who wrote that.
 */
by: string, };

/**
 * The scale that a slope was read on. Ten percent is 5.7°.
 */
export type SlopeUnit = "degrees" | "percent";

/**
 * A species that a search found.
 */
export type SpeciesFound = {
/**
 * The name to record.
 */
species: string,
/**
 * Its other names, for showing.
 */
local_names: string, };

/**
 * A stem as it is stored. A text that was left out is empty.
 */
export type Stem = {
/**
 * Its record.
 */
id: RecordId,
/**
 * Its tag.
 */
tag: string,
/**
 * Its species.
 */
species: string,
/**
 * Its diameter.
 */
dbh_cm: number | null,
/**
 * Its measured height.
 */
height_m: number | null,
/**
 * Whether it lives.
 */
status: StemStatus,
/**
 * A remark.
 */
note: string,
/**
 * What deserves a second look.
 */
flags: Array<StemWarning>,
/**
 * Whether central has it as it stands.
 */
at_central: boolean,
/**
 * Its girth, if that is what was taped.
 */
girth_cm: number | null,
/**
 * Where it was measured, if not at 1.3 m.
 */
pom_height_m: number | null,
/**
 * The forked tree that it is part of.
 */
tree: string,
/**
 * Last time's tag, if it has a new one.
 */
replaces_tag: string,
/**
 * What was queried, and why the crew kept it.
 */
confirmed_because: string,
/**
 * Its diameter at the last visit.
 */
earlier_dbh_cm: number | null, };

/**
 * A stem that is being typed.
 */
export type StemDraft = {
/**
 * What is typed so far.
 */
entry: StemEntry,
/**
 * Where the next key goes.
 */
field: StemField,
/**
 * Whether the crew has typed the tag. Until it does, the tag is the next one.
 */
has_own_tag: boolean,
/**
 * The saved stem that this corrects. The new stem's draft waits behind it.
 */
correcting: RecordId | null, };

/**
 * A stem, as typed. What is empty was not measured.
 */
export type StemEntry = {
/**
 * Its tag.
 */
tag: string,
/**
 * Any name, listed or not.
 */
species: string,
/**
 * Needed for a stem that stands. It is the girth if `is_girth`.
 */
dbh_cm: string,
/**
 * Its total height.
 */
height_m: string,
/**
 * Whether it lives.
 */
status: StemStatus,
/**
 * A remark.
 */
note: string,
/**
 * Whether the tape reads the way round.
 */
is_girth: boolean,
/**
 * Whether the diameter was judged by eye.
 */
is_estimated: boolean,
/**
 * Where it was measured, if not at 1.3 m.
 */
pom_height_m: string,
/**
 * What the tape reads at last time's point, if that has moved.
 */
old_pom_dbh_cm: string,
/**
 * The label that the stems of a forked tree share.
 */
tree: string,
/**
 * Last time's tag, if it has a new one.
 */
replaces_tag: string,
/**
 * The horizontal distance to the stem. With the two angles it gives the height, in place of `height_m`.
 */
sighted_from_m: string,
/**
 * The clinometer's reading to the top.
 */
sighted_top: string,
/**
 * Its reading to the base, negative below the eye.
 */
sighted_base: string,
/**
 * The clinometer's scale.
 */
sighted_in: SlopeUnit,
/**
 * The further columns that the methodology declares. One that is left out stays as it is.
 */
declared: { [key in string]: string }, };

/**
 * The field of a stem that the keypad types into.
 */
export type StemField = "tag" | "dbh_cm" | "height_m";

/**
 * What can be told of a stem while it is typed.
 */
export type StemHint = {
/**
 * Its diameter, also where the girth is typed.
 */
dbh_cm: number | null,
/**
 * Its nest.
 */
nest: NestFound | null,
/**
 * Its height by the clinometer's readings.
 */
sighted_m: number | null,
/**
 * The same stem last time.
 */
earlier: EarlierStem | null, };

/**
 * Whether a stem lives, or what became of it.
 */
export type StemStatus = "live" | "dead_with_branches" | "dead_large_branches" | "cut" | "fallen" | "missing";

/**
 * Why a stem deserves a second look. It is kept all the same.
 */
export type StemWarning = "repeated_tag" | "outside_range" | "too_thin" | "needs_height";

/**
 * What was done to a stem.
 */
export type StepAction = "added" | "corrected" | "removed";

/**
 * What a visit's live stems add up to, above ground.
 */
export type Stock = { "state": "known",
/**
 * Dry mass.
 */
agb_t_ha: number,
/**
 * Carbon.
 */
carbon_tc_ha: number, } | { "state": "unknown",
/**
 * What is lacking.
 */
faults: Array<Fault>, };

/**
 * A record as it stands on this device.
 */
export type StoredRecord = {
/**
 * Its id, which no correction changes.
 */
id: RecordId,
/**
 * Its kind.
 */
kind: string,
/**
 * The record that it belongs to.
 */
parent: RecordId | null,
/**
 * Its values, with the key columns that it takes from its parent.
 */
values: { [key in string]: Value },
/**
 * The personal columns that have a value, which only central can read.
 */
withheld: Array<string>,
/**
 * Whether central has committed it as it stands.
 */
synced: boolean, };

/**
 * A stratum's ground.
 */
export type StratumOutline = {
/**
 * Its name.
 */
stratum: string,
/**
 * The coordinates of a GeoJSON MultiPolygon, longitude first.
 */
polygons: Array<Array<Array<[number, number]>>>, };

/**
 * The mean of a stratum's complete visits in one campaign.
 */
export type StratumShape = {
/**
 * The stratum.
 */
stratum: string,
/**
 * The campaign.
 */
campaign: string,
/**
 * The date of its last visit, or empty.
 */
date: string,
/**
 * How many visits there are.
 */
plots: number,
/**
 * Live trees' dry mass above ground.
 */
agb_t_ha: number,
/**
 * Live stems in classes of 10 cm from 0, the last of which has no upper end.
 */
stems_per_ha: Array<number>,
/**
 * The thickest live stem.
 */
largest_dbh_cm: number, };

/**
 * One record with all that belongs to it, such as a gap or a core.
 */
export type Subject = {
/**
 * Its kind, with only the columns that the crew fills in.
 */
job: Job,
/**
 * The record.
 */
record: StoredRecord,
/**
 * Whether its kind has a position.
 */
is_placed: boolean,
/**
 * A worksheet for each kind that belongs to it.
 */
parts: Array<Worksheet>, };

/**
 * All that the team's list of interviews shows.
 */
export type Survey = {
/**
 * The questionnaires.
 */
forms: Array<OfferedForm>,
/**
 * The project's communities.
 */
communities: Array<string>,
/**
 * The quotas of this team, and those of any.
 */
quotas: Array<SampleQuota>,
/**
 * Their households that are still to be visited.
 */
due: Array<DueInterview>,
/**
 * The interviews on this tablet, the newest first.
 */
interviews: Array<InterviewLabel>,
/**
 * How to find the team's households, by their codes, or `None` as for [`Crew::contacts`].
 */
contacts: { [key in string]: Contact } | null, };

/**
 * Why a sync did not finish.
 */
export type SyncError = {
/**
 * The sort of failure.
 */
kind: SyncErrorKind,
/**
 * The cause and the cure, in English, with no final full stop.
 */
message: string, };

/**
 * The sort of failure, for a screen to put into the crew's language.
 */
export type SyncErrorKind = "not_joined" | "bad_code" | "bad_address" | "unreachable" | "not_central" | "unknown_device" | "refused" | "device" | "bundle" | "revoked";

/**
 * What came of taking a bundle.
 */
export type Taken = {
/**
 * How many parcels of other devices' are now carried that were not before.
 */
parcels: number,
/**
 * How many replies for other devices are now carried.
 */
replies: number,
/**
 * Whether it held a receipt and set-up for this device that is newer than anything heard from central before.
 */
receipt: boolean, };

/**
 * A visit with its stems and what they add up to.
 */
export type Tally = {
/**
 * The visit.
 */
visit: Visit,
/**
 * Its newest stems, the newest first.
 */
stems: Array<Stem>,
/**
 * The biomass and carbon of all its stems.
 */
stock: Stock,
/**
 * How many of all its stems are flagged.
 */
flagged: number,
/**
 * The stem that is being typed, or a blank one with the next tag.
 */
draft: StemDraft,
/**
 * The species to offer, the most recently used first.
 */
recent_species: Array<string>,
/**
 * What an undo would take back.
 */
last_step: LastStep | null,
/**
 * Whether the stock takes in all that the newest stems change for the others, through the height model or the
 * plot's mean wood density. Only [`Crew::quick_tally`] leaves it unsettled.
 */
is_settled: boolean,
/**
 * What is owed to the last visit, if this one follows one.
 */
revisit: Revisit | null,
/**
 * How a further stem of the newest tree begins, if that has a tag.
 */
fork: StemEntry | null,
/**
 * What the methodology asks of a stem beyond what every project does.
 */
declared: Array<Column>, };

/**
 * A recorded value. Dates (`2020-03-31`) and choices are text. What was not measured has no value at all.
 */
export type Value = number | string;

/**
 * A visit as it is stored. A text that was left out is empty.
 */
export type Visit = {
/**
 * Its record.
 */
id: RecordId,
/**
 * The plot's name.
 */
plot: string,
/**
 * The round of measurement.
 */
campaign: string,
/**
 * Year-month-day.
 */
date: string,
/**
 * The stratum.
 */
stratum: string,
/**
 * The plot's layout.
 */
design: string,
/**
 * The slope that the nests' areas are corrected for.
 */
slope_deg: number | null,
/**
 * A remark.
 */
note: string,
/**
 * How far the tally got.
 */
progress: Progress,
/**
 * Where the crew stood.
 */
position: PlotPosition | null,
/**
 * How many stems it has.
 */
stems: number,
/**
 * Whether central has it and everything in it, as they stand.
 */
at_central: boolean,
/**
 * For a blind check, the campaign that is checked.
 */
checks_campaign: string, };

/**
 * A visit's details, as typed.
 */
export type VisitEntry = {
/**
 * The plot's name.
 */
plot: string,
/**
 * The round of measurement.
 */
campaign: string,
/**
 * Year-month-day.
 */
date: string,
/**
 * One of the project's strata.
 */
stratum: string,
/**
 * One of the project's designs.
 */
design: string,
/**
 * Empty if the crew corrected the distances in the field.
 */
slope: string,
/**
 * The slope's scale.
 */
slope_unit: SlopeUnit,
/**
 * A remark.
 */
note: string,
/**
 * For a blind check, the campaign that is checked; empty for any other visit. With none, a new visit is what its
 * assignment says, and a corrected one stays what it was.
 */
checks_campaign: string | null, };

/**
 * How a visit to a household ended.
 */
export type VisitOutcome = "interviewed" | "moved" | "not_found" | "refused";

/**
 * A walk as it is stored.
 */
export type Walk = {
/**
 * Its record.
 */
id: RecordId,
/**
 * Its name.
 */
name: string,
/**
 * What is walked.
 */
along: Along,
/**
 * Year-month-day.
 */
date: string,
/**
 * Whether points can be added.
 */
is_open: boolean,
/**
 * How many it has.
 */
points: number,
/**
 * Whether central has it and all its points, as they stand.
 */
at_central: boolean, };

/**
 * What a walk's points come to.
 */
export type WalkShape = {
/**
 * From the first point to the last, by way of all.
 */
length_m: number,
/**
 * From the last point straight back to the first.
 */
closing_m: number,
/**
 * What they enclose, unless they are too few or cross their own line.
 */
area_ha: number | null, };

/**
 * The points that a crew has walked past since it last asked.
 */
export type WalkSteps = {
/**
 * In the order walked.
 */
points: Array<PlotPosition>,
/**
 * Whether the latest fix was too poor to be a point, if any has come.
 */
is_too_poor: boolean | null, };

/**
 * The records of one kind within a record, or on the whole device.
 */
export type Worksheet = {
/**
 * The kind, with only the columns that the crew fills in.
 */
job: Job,
/**
 * What they belong to.
 */
parent: StoredRecord | null,
/**
 * Oldest first.
 */
rows: Array<Entered>,
/**
 * The results of the whole: the visit's samples of this kind, the gap or the core.
 */
totals: Array<Outcome>,
/**
 * Why nothing could be worked out. Records are saved all the same.
 */
faults: Array<Fault>,
/**
 * What the next record begins with.
 */
suggested: { [key in string]: Value },
/**
 * The values that a column may take, where it names a row of one of the project's lists.
 */
listed: { [key in string]: Array<string> },
/**
 * Whether they belong to a visit that is closed.
 */
is_closed: boolean, };
