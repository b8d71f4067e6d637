import assert from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pitchCamp } from "./camp.mjs";
import { faultsOfLayout, SIZES } from "./layout.mjs";
import { eventually, standbook } from "./programs.mjs";
import { at, startReceiver } from "./receiver.mjs";

const PASSCODE = "seven blue herons";
const HOUSE = at(0, 0);
const ASSIGNED = "C01,Crew 1,ar-am0004-follow-up,C01";
const FILES = {
  "local_units.csv": "unit,area_ha,volume_m3\nmanzana,0.7,\ncarga,,0.08\n",
  "household_list.csv": `household,community,respondent_name,phone,directions,latitude,longitude
H1,C01,Xiomara Paz,504 9988 7766,Behind the school,${at(120, 160)}
H2,C01,Elvin Zelaya,,,,
H3,C01,Dunia Mejía,,,,`,
  "assignments.csv": `measure,name,campaign,community,crew,form,quota,reserve
interview,H1,T5,${ASSIGNED},
interview,H2,T5,${ASSIGNED},
interview,H3,T5,${ASSIGNED},1`,
  "households.csv": "household,campaign,date,community,outcome\nH1,T1,2014-11-04,C01,interviewed\n",
  "household_parcels.csv": "household,campaign,parcel,previous_land_cover,area_ha,year_converted\nH1,T1,1,cropland,0.9,2014\n",
};
const OWN_FORM = {
  "settings.csv": "form_id,form_title,default_language\nhoney,Honey,English (en)\n",
  "survey.csv": `type,name,label::English (en),label::Bahasa Indonesia (id),parameters,appearance,choice_filter
begin_group,bees,Bees,Lebah,,
range,hives,Hives <script>alert(1)</script>,Sarang,start=1 end=5 step=1,
select_multiple goods,products,What do you sell?,Apa yang dijual?,,,name != 'wax' or \${hives} > 2
rank goods,best,What pays best?,Apa yang paling laku?,,
select_one_from_file markets.csv,market,Where?,Di mana?,,
end_group,,,,,
begin_group,harvest,Harvest,Panen,,
date,harvested,When was the last?,Kapan yang terakhir?,,
text,story,How did it go?,Bagaimana hasilnya?,,multiline
geopoint,apiary,Where are the hives?,Di mana sarangnya?,,
acknowledge,thanked,Thank them.,Ucapkan terima kasih.,,
end_group,,,,,`,
  "choices.csv": "list_name,name,label::English (en),label::Bahasa Indonesia (id)\ngoods,honey,Honey,Madu\ngoods,wax,Wax,Lilin\n",
  "markets.csv": ["name,label", ...Array.from({ length: 40 }, (_, index) => `m${index},Market ${index}`)].join("\n"),
};
/** A name from the list, one that is typed, and the house's longitude as far as every spelling of it agrees. */
const SECRETS = ["Xiomara", "Yadira", "170.50011"];

/** Some columns of each row. None of this test's cells needs quotation marks. */
function table(folder, name, columns) {
  const [header, ...rows] = readFileSync(join(folder, name), "utf8").trim().split(/\r?\n/).map((line) => line.split(","));
  return rows.map((row) => columns.split(",").map((column) => row[header.indexOf(column)]).join()).sort();
}

/** The secrets in any file below a folder, as UTF-8 or as the UTF-16 in which a web view keeps texts. */
function secretsIn(folder) {
  const files = readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
  return files
    .filter((file) => statSync(file).isFile())
    .flatMap((file) => {
      const bytes = readFileSync(file);
      const isThere = (secret) => ["utf8", "utf16le"].some((encoding) => bytes.includes(secret, 0, encoding));
      return SECRETS.filter(isThere).map((secret) => `${secret} in ${file}`);
    });
}

/** Runs in the page: hands the camera's input a picture. */
async function takePhotograph() {
  const canvas = Object.assign(document.createElement("canvas"), { width: 800, height: 600 });
  const context = Object.assign(canvas.getContext("2d"), { fillStyle: "#3f8fd2" });
  context.fillRect(0, 0, 800, 600);
  const files = new DataTransfer();
  files.items.add(new File([await new Promise((done) => canvas.toBlob(done, "image/jpeg"))], "house.jpg"));
  const input = Object.assign(document.querySelector("input[name=photo]"), { files: files.files });
  input.dispatchEvent(new Event("change", { bubbles: true }));
}

test("a survey team's day", async (t) => {
  const camp = await pitchCamp(t, join(import.meta.dirname, "../../examples/ar-am0004"));
  const central = join(camp.folder, "central");
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(camp.folder, name), text);
  camp.importAtCentral(...Object.keys(FILES).map((name) => join(camp.folder, name)));
  let server = await camp.startCentral();
  const receiver = await startReceiver(t);
  let window = await camp.openTablet();
  const faults = [];

  /** Each stage builds on the last, so the first to fail ends the day, and tells what the screen said. */
  async function stage(name, work) {
    let failure;
    await t.test(name, () => work().catch((error) => Promise.reject((failure = error))));
    if (failure) assert.fail(`the screen said: ${await window.texts("body")}`);
  }

  /** What fits a phone both ways fits a tablet, so that is drawn only for its pictures. */
  async function inspect(screen) {
    for (const [width, height] of process.env.SCREENSHOTS ? SIZES : SIZES.slice(0, 2)) {
      await window.resize(width, height);
      await window.photograph(`survey-${screen}-${width}x${height}`);
      faults.push(...(await window.run(faultsOfLayout)).map((fault) => `${screen} at ${width}x${height}: ${fault}`));
    }
  }
  const question = (address) => `[data-question="${address}"]`;
  const say = (address, text) => window.fill(address, text);
  async function pick(address, name) {
    const button = `${question(address)} button[value="${name}"]`;
    await window.click(button);
    await window.shows(`${button}[aria-pressed=true]`, /./);
  }
  async function next(topic) {
    await window.click("#next:enabled");
    await window.shows("#topic", topic);
  }
  const holds = (address, text) =>
    eventually(async () => assert.equal(await window.run((name) => document.getElementsByName(name)[0].value, address), text));
  async function choosePasscode(passcode) {
    await window.fill("new", passcode);
    await window.fill("again", passcode);
    await window.tap("Set the passcode");
  }

  await stage("the team's households arrive once it has a passcode", async () => {
    await camp.join(window);
    await window.click("header > button");
    await window.tap("NMEA over TCP");
    await window.fill("address", receiver.address);
    await window.tap("Use this receiver");
    await receiver.connected(1);
    receiver.walk([0, 0]);
    await window.tap("Back");
    await window.tap("Interviews");
    await window.shows("h2", "Choose a passcode for your team");
    await inspect("passcode");
    await choosePasscode(PASSCODE);
    await window.shows("#due strong", ["H1 · Xiomara Paz", "H2 · Elvin Zelaya"], 90);
    await window.shows("#quotas strong", "0 of 2");
    await server.stop();
    await window.click("#due li button");
    await window.shows("#bearing .far", "200 m");
    await window.shows("#earlier .parcel", "Parcel 1: 0.9 ha · cropland · 2014");
    await inspect("door");
  });

  await stage("an interview with a skip and a repeat is killed midway", async () => {
    await window.fill("interviewer", "E7");
    await window.tap("Begin");
    await window.shows("#topic", "Consent");
    await pick("found", "yes");
    await pick("consent", "yes");
    await inspect("consent");
    await next("Fields");
    await window.shows(".round", []);
    await pick("has_parcels", "yes");
    await holds("parcel_area_amount[1]", "0.9");
    await window.tap("Add: Field");
    await pick("parcel_cover[2]", "bush_fallow");
    await say("parcel_area_amount[2]", "2,5");
    await pick("parcel_area_unit[2]", "manzana");
    await window.shows(`${question("parcel_area_note[2]")} .label`, "That makes 1.75 ha.");
    await say("parcel_year[2]", "217");
    await window.shows(`${question("parcel_year[2]")} [role=alert]`, /./);
    await window.run((selector) => document.querySelector(selector).scrollIntoView(), question("parcel_area_amount[2]"));
    await inspect("fields");
    await say("parcel_year[2]", "2017");
    await window.tap("Add: Field");
    await pick("parcel_cover[3]", "dont_know");
    await window.click(`${question("parcel_area_outline[3]")} button`);
    await window.tap("Start walking");
    await window.shows("#walk-points", "1");
    receiver.walk([0, 25], [0, 50], [0, 75], [0, 100]);
    await window.shows("#walk-length", "100 m");
    await inspect("walk");
    await window.kill();
  });

  await stage("it resumes where it stood, behind the passcode", async () => {
    window = await camp.openTablet();
    await window.fill("passcode", "seven red herons");
    await window.tap("Unlock");
    await window.shows("[role=alert]", /not the passcode/);
    await inspect("locked");
    await window.fill("passcode", PASSCODE);
    await window.tap("Unlock");
    await window.shows("h1, #topic, #earlier h2", ["H1", "Fields", "Earlier visits"]);
    await holds("parcel_year[2]", "2017");
    await window.click(`${question("parcel_area_outline[3]")} button`);
    await window.tap("Walk on");
    await window.shows("#walk-state", /Recording/);
    receiver.walk([20, 100], [40, 100], [40, 75], [40, 50], [40, 25], [40, 0]);
    await window.shows("#walk-length", "240 m");
    await window.tap("Pause");
    await window.tap("Use this area");
    await window.shows(`${question("parcel_area_note[3]")} .label`, "That makes 0.4 ha.");
    await window.click("#next");
    await window.shows(".flawed [role=alert]", "This needs an answer.");
    await say("parcel_year[3]", "2018");
    await window.shows("#next", "Next");
    await next("Animals");
    await pick("has_herds", "no");
    await next("Firewood");
    await pick("has_fuelwood", "yes");
    await pick("fuelwood_place[1]", "elsewhere");
    await say("loads_per_week[1]", "0");
    await say("weeks_per_year[1]", "40");
    await say("load_volume_amount[1]", "2");
    await pick("load_volume_unit[1]", "carga");
    await next("To finish");
    await say("respondent_name", "Yadira Paz");
    await pick("phone", "refused");
    await window.run(takePhotograph);
    await eventually(async () => assert.equal(await window.run(() => document.querySelector("canvas").width), 640));
    await inspect("contact");
    await window.click("#contents");
    await inspect("topics");
    await window.tap("Summary");
    await window.shows("#position", /^45\.87756\d° S 170\.50011\d° E/);
    await inspect("summary");
    await window.tap("Finish the interview");
    await window.shows("#quotas strong", "1 of 2");
  });

  await stage("a household that has moved calls up its replacement", async () => {
    await window.click("#due li button");
    await window.tap("Begin");
    await pick("found", "moved");
    await window.tap("Back");
    await window.tap("Back");
    await window.shows("main", /1 interview is paused/);
    await window.tap("Interviews");
    await window.click("#paused li button");
    await next("Summary");
    await window.tap("Finish the interview");
    await window.shows("#due strong", "H3 · Dunia Mejía");
    await inspect("overview");
  });

  await stage("the locked app syncs, and the export has every answer and no name", async () => {
    await window.tap("Lock now");
    await window.shows("h2", "The interviews are locked");
    server = await camp.startCentral();
    await camp.delivery(window);
    const exported = camp.exportCentral();
    assert.deepEqual(table(exported, "household_parcels.csv", "campaign,parcel,previous_land_cover,area_ha,year_converted"), [
      "T1,1,cropland,0.9,2014",
      "T5,1,cropland,0.9,2014",
      "T5,2,bush_fallow,1.75,2017",
      "T5,3,,0.4,2018",
    ]);
    const fuelwood = table(exported, "household_fuelwood.csv", "household,place,loads_per_week,weeks_per_yr,load_volume_m3");
    assert.deepEqual(fuelwood, ["H1,elsewhere,0,40,0.16"]);
    const visits = table(exported, "form_responses.csv", "household,outcome,interviewer,supervised");
    assert.deepEqual(visits, ["H1,interviewed,E7,no", "H2,moved,E7,no"]);
    assert.match(table(exported, "form_responses.csv", "household,date,time,duration_min")[0], /^H1,\d{4}-\d\d-\d\d,\d\d:\d\d,\d/);
    const answers = table(exported, "form_answers.csv", "question,answer,no_answer");
    const said = ["parcel_area_amount[2],2.5,", "parcel_area_unit[2],manzana,", "parcel_cover[3],,dont_know", "phone,,refused"];
    assert.deepEqual(said.filter((answer) => !answers.includes(answer)), []);
    assert.deepEqual(answers.filter((answer) => answer.includes("herd")), ["has_herds,no,"]);

    // The folder holds the device, the web view's own files, central and the export.
    await window.kill();
    assert.deepEqual(secretsIn(camp.folder), [`Xiomara in ${join(camp.folder, "household_list.csv")}`]);
    const personal = join(camp.folder, "personal");
    standbook("central", "export", central, personal, "--with-personal-data");
    const [name, ...place] = table(personal, "households.csv", "campaign,household,respondent_name,latitude,longitude")[1].split(",").slice(2);
    assert.equal(name, "Yadira Paz");
    place.forEach((degrees, axis) => assert.ok(Math.abs(degrees - HOUSE[axis]) < 1e-7, degrees));
    assert.deepEqual(new Set(secretsIn(personal).map((found) => found.split(" ")[0])), new Set(SECRETS));
    assert.equal(readdirSync(join(personal, "photos"), { recursive: true }).filter((file) => file.endsWith(".jpg")).length, 1);
  });

  await stage("a forgotten passcode loses nothing", async () => {
    window = await camp.openTablet();
    await window.tap("Forgotten the passcode?");
    await window.shows("#lock-number", /^\w{6}$/);
    await inspect("recovery");
    const [lock] = await window.texts("#lock-number");
    await window.fill("recovery", standbook("central", "recovery-code", central, "Crew 1", "--lock", lock).trim());
    await choosePasscode("two red canoes");
    await window.shows("#finished strong", ["H2 · Elvin Zelaya", "H1 · Yadira Paz"], 90);
  });

  await stage("a coordinator's own form asks for consent, takes every type of answer, and changes midway", async () => {
    async function handDown(survey) {
      const form = join(camp.folder, "honey");
      mkdirSync(form, { recursive: true });
      for (const [name, text] of Object.entries({ ...OWN_FORM, "survey.csv": survey })) writeFileSync(join(form, name), text);
      standbook("form", "add", central, form);
      standbook("sync", join(camp.folder, "device"), "--once");
    }
    await handDown(OWN_FORM["survey.csv"]);
    await window.tap("New interview");
    await window.tap("Honey");
    await window.fill("household", "h3");
    await inspect("new");
    await window.tap("Begin");
    await window.shows("h1, #topic", ["H3", "Consent"]);
    await inspect("own-consent");
    await window.tap("Yes, they agree");
    await next("Bees");
    await window.shows(`${question("hives")} .label`, "Hives <script>alert(1)</script>");
    await pick("hives", "3");
    await pick("products", "wax");
    await pick("hives", "1");
    await window.shows(`${question("products")} [role=alert]`, /no longer fits/);
    await window.tap("Clear");
    await window.shows("[role=alert]", []);
    await pick("hives", "4");
    await pick("products", "wax");
    await pick("products", "honey");
    await pick("best", "wax");
    await pick("best", "honey");
    await window.click(`${question("market")} input`);
    await window.type("t 27");
    await window.shows(`${question("market")} .options button`, "Market 27");
    await pick("market", "m27");
    await window.run(() => document.querySelector("[data-question=hives]").scrollIntoView());
    await inspect("own-choices");
    await next("Harvest");
    await say("harvested", "31/3/19");
    await window.shows(`${question("harvested")} [role=alert]`, /not a date/);
    await say("harvested", "2019-03-31");
    await window.click("textarea");
    await window.type("=1+1");
    await window.click(`${question("apiary")} button`);
    await window.tap("Use this position");
    await pick("thanked", "OK");
    await inspect("own-typed");

    await handDown(OWN_FORM["survey.csv"].replace(/^text,story.*$/m, "decimal,price,Price?,Harga?,,"));
    await window.click("#contents");
    await window.tap("Bahasa Indonesia");
    await window.tap("Use the newer version");
    await window.tap("Close");
    await window.shows(`#topic, ${question("price")} .label`, ["Panen", "Harga?"]);
    await say("price", "7,5");
    await next("Summary");
    await window.tap("Finish the interview");
    await window.shows("#finished strong", /H3/);
    await camp.delivery(window);
    const answers = table(camp.exportCentral(), "form_answers.csv", "question,answer");
    const said = ["hives,4", "products,wax honey", "best,wax honey", "market,m27", "harvested,2019-03-31", "thanked,OK"];
    assert.deepEqual([...said, "apiary,", "price,7.5"].filter((answer) => !answers.includes(answer)), []);
    assert.ok(answers.some((answer) => /^story,.*=1\+1/.test(answer)));
  });

  await stage("these screens fit a phone in the longest language too", async () => {
    await window.tap("Back");
    await window.click("header > button");
    await window.tap("Français");
    await window.tap("Retour");
    await window.tap("Entretiens");
    await window.shows("#quotas strong", "1 sur 2");
    await inspect("overview-fr");
    await window.click("#finished li:last-child button");
    await window.click("main li:nth-child(2) button");
    await holds("parcel_year[2]", "2017");
    await inspect("fields-fr");
  });
  assert.deepEqual(faults, []);
});
