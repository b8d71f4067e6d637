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
 * Why nothing was changed. A `field` is the name of a column, such as `dbh_cm`.
 */
export type Refusal = { "refusal": "needed", field: string, } | { "refusal": "not_a_number", field: string, text: string, } | { "refusal": "above", field: string, value: number, limit: number, } | { "refusal": "below", field: string, value: number, limit: number, } | { "refusal": "not_a_date", text: string, } | { "refusal": "not_a_coordinate", field: string, text: string, } | { "refusal": "not_an_address", text: string, } | { "refusal": "not_listed", field: string, text: string, } | { "refusal": "zero_position" } | { "refusal": "no_fix" } | { "refusal": "visit_exists" } | { "refusal": "walk_exists" } | { "refusal": "walk_finished" } | { "refusal": "closed" } | { "refusal": "has_stems" } | { "refusal": "locked" } | { "refusal": "wrong_passcode" } | { "refusal": "short_passcode", shortest: number, } | { "refusal": "wrong_recovery_code" } | { "refusal": "code_too_long", field: string, longest: number, } | { "refusal": "interviewed" } | { "refusal": "unanswered" } | { "refusal": "finished" } | { "refusal": "too_many_rounds" } | { "refusal": "gone" } | { "refusal": "not_joined", cause: string, } | { "refusal": "disk_full" } | { "refusal": "failed", cause: string, };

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
at_central: boolean, };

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
 * Needed for a stem that stands.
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
note: string, };

/**
 * The field of a stem that the keypad types into.
 */
export type StemField = "tag" | "dbh_cm" | "height_m";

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
last_step: LastStep | null, };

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
at_central: boolean, };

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
note: string, };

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
