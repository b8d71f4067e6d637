// The second half of a monitoring period: from the crews' records to its closing.
//
// The crews record the VM0004 example with some faults planted in it. Only if the console mends every one of them does
// the period close on the example's expected credits.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { eventually, standbook } from "../window/programs.mjs";
import { assertAccessible, example, go, inTurn, rowsOf } from "./office.mjs";

const from = example("vm0004");
const read = (name) => readFileSync(join(from, name), "utf8");
const expected = JSON.parse(read("expected.json"));
const numberIn = (text) => Number(text.replace(/[^\d.-]/g, ""));

const HTML = "<img src=x onerror=alert(1)><u>meranti</u>";
const FORMULA = "=1+1+cmd|' /C calc'!A0";
const STEM = "Plot P01, campaign 2016, tag 20";
const stem = (dbh_cm, tag = 20) => ({ "trees.csv": `plot,campaign,tag,dbh_cm\nP01,2016,${tag},${dbh_cm}\n` });

/** The samples with bag numbers, and the dry masses of the first three, which are left to the laboratory. */
function baggedSamples() {
  const [header, ...rows] = read("peat_samples.csv").trim().split("\n").map((line) => line.split(","));
  const mass = header.indexOf("dry_mass_g");
  const bagged = rows.map((cells, index) => [...(index < 3 ? cells.with(mass, "") : cells), 101 + index]);
  return { samples: [[...header, "bag"], ...bagged].join("\n"), masses: rows.slice(0, 3).map((cells) => cells[mass]) };
}

/** A drawing of a tagged stem, as a PNG. */
async function drawPhoto(page) {
  const url = await page.evaluate(() => {
    const pen = Object.assign(document.createElement("canvas"), { width: 400, height: 300 }).getContext("2d");
    for (const [fillStyle, ...box] of [["#5b8c57", 0, 0, 400, 300], ["#6b4f3a", 130, 0, 140, 300], ["#eee", 175, 110, 50, 36]]) {
      Object.assign(pen, { fillStyle }).fillRect(...box);
    }
    Object.assign(pen, { fillStyle: "#000", font: "26px sans-serif" }).fillText("20", 184, 137);
    return pen.canvas.toDataURL();
  });
  return Buffer.from(url.split(",")[1], "base64");
}

/** `page` is signed in to a project with the example's set-up and no field records, which both `devices` have joined. */
export async function closePeriod(t, { page, folderWith, devices: [first, second] }) {
  page.setDefaultTimeout(120_000);
  const step = inTurn(t);
  const role = (kind, name, exact = false) => page.getByRole(kind, { name, exact });
  const press = (kind, name) => role(kind, name, true).press("Enter");
  const says = (text) => page.getByRole("status").getByText(text).waitFor();
  const record = (device, files, copied) => standbook("device", "import", device, folderWith(files, copied));
  const sync = (device) => standbook("sync", device, "--once");
  const dialog = page.getByRole("dialog");
  const { samples, masses } = baggedSamples();
  const assertOnlyText = async () => assert.equal(await page.locator("main :is(u, img[src=x])").count(), 0);

  await step("two devices edit the same stem, and both clashes are settled in a click", async () => {
    // Two diameters have lost their decimal points.
    const trees = read("trees.csv").replace(/^(P01,2016,2[02],[^,]+,\d+)\./gm, "$1");
    const misnamed = trees.replace("P01,2016,15,Shorea uliginosa", `P01,2016,15,${HTML}`).replaceAll("Xylopia fusca", "Xylopia fuska");
    sync(first);
    record(first, { "trees.csv": misnamed, "peat_samples.csv": samples }, from);
    record(first, { "trees.csv": `plot,campaign,tag,note\nP01,2016,20,${FORMULA} ${HTML}\n` });
    const photo = join(folderWith({ "stem.png": await drawPhoto(page) }), "stem.png");
    standbook("device", "attach", first, "trees", "plot=P01,tag=20", photo, "--caption", "The tag");
    sync(first);

    // A spare tablet is made from the first one's backup, and each corrects the stem without knowing of the other.
    const [card, spare] = [folderWith({}), join(folderWith({}), "spare")];
    standbook("device", "backup", first, card);
    standbook("device", "restore", spare, join(card, readdirSync(card).find((name) => !name.startsWith("."))));
    record(first, stem(32.5));
    record(spare, stem(35.2));
    // The other crew measures a stem that the first has measured.
    sync(second);
    const [header, , visit] = read("plots.csv").split("\n");
    const again = read("trees.csv").split("\n").filter((line, at) => at === 0 || line.startsWith("P02,2016,"));
    record(second, { "plots.csv": `${header}\n${visit.replace("03-03", "03-04")}\n`, "trees.csv": again.slice(0, -1).join("\n").replace(",18.8,", ",13.8,") });
    [first, spare, second].forEach(sync);

    await page.reload();
    await go(page, "Account");
    await press("link", "2 clashes are open");
    const duplicate = role("article", "Plot P02, campaign 2016 Recorded twice");
    await duplicate.getByRole("row", { name: /^9 .*18\.8.*13\.8/ }).waitFor();
    await assertAccessible(page, "clashes");
    await duplicate.getByRole("button", { name: "Keep this" }).first().press("Enter");
    await role("link", "Clashes (1)").waitFor();
    await role("article", `${STEM} Two values`).getByRole("button", { name: /Keep this: .*, 32\.5/ }).press("Enter");
    await role("heading", "No clash is open").waitFor();
  });

  await step("species names are mapped in bulk, and one that holds HTML stays text", async () => {
    await press("link", "Species names");
    await page.getByLabel(`Change ${HTML} to`).fill("Shorea uliginosa");
    await press("button", "Use Xylopia fusca");
    await assertAccessible(page, "species");
    await assertOnlyText();
    await press("button", "Change 2 names");
    await says(`${read("trees.csv").split("Xylopia fusca").length} records were corrected`);
  });

  await step("laboratory results are typed by bag number, and read from the laboratory's sheet", async () => {
    await press("link", "Laboratory");
    await page.getByText(/^3 of \d+ samples wait/).waitFor();
    await role("searchbox", "Bag number").pressSequentially("101\n");
    await role("form", "Bag 101").locator("input:focus").waitFor();
    await page.keyboard.type(`${masses[0].replace(".", ",")}\n`);
    await says("Bag 101: saved.");
    await page.locator("input[type=search]:focus").waitFor();
    const buffer = Buffer.from(`bag,dry_mass_g\n102,${masses[1]}\n103,${masses[2]}\n999,1\n`);
    await page.getByLabel("Upload the sheet").setInputFiles({ name: "lab.csv", mimeType: "text/csv", buffer });
    await page.getByText("so they are left out: 999").waitFor();
    await assertAccessible(page, "laboratory");
    await press("button", "Save 2 samples’ results");
    await page.getByText(/^0 of \d+ samples wait/).waitFor();
  });

  await step("a flagged plot is sent back, its crew sees the question and mends it, and all is approved", async () => {
    await go(page, "Review");
    const [[visit, , flags]] = await rowsOf(page, "Crews’ work");
    assert.deepEqual([visit, flags], ["Plot P01, campaign 2016", "Unusual biomassUnusual diameter"]);
    await assertAccessible(page, "review");
    await press("link", visit);
    await role("region", "Flags").getByText("532.0 cm").waitFor();
    await assertAccessible(page, "flagged");
    await press("button", "Send back");
    await dialog.getByLabel("Your question to").fill("Is tag 22 really 532 cm?");
    await dialog.getByRole("button", { name: "Send back" }).press("Enter");
    await says("Sent back.");
    sync(first);
    assert.match(standbook("device", "status", first), /^Sent back .*P01.*Is tag 22 really 532 cm\?$/m);
    record(first, stem(53.2, 22));
    sync(first);
    await page.reload();
    await page.getByText("Answered", { exact: true }).waitFor();
    assert.equal(await role("region", "Flags").count(), 0);
    await assertOnlyText();
    await press("button", "Approve");
    await says("Approved.");
    await press("link", "Next to review →");
    await role("heading", "Plot B01, campaign 2019-burn").waitFor();

    await go(page, "Review");
    await press("button", /^Approve the \d+ with no flag/);
    await says("records were approved");
    await role("button", "To review 0", true).waitFor();
  });

  await step("clicks lead from the credits down to a stem, its photo and its history", async () => {
    await go(page, "Account");
    const credits = page.getByTitle("Credits (total)").first();
    assert.equal(numberIn(await credits.textContent()), Math.round(expected.total.credits_tco2e));
    assert.equal(await page.getByText(/provisional/i).count(), 0);
    await assertAccessible(page, "credits");
    await credits.press("Enter");
    const way = JSON.parse(standbook("explain", from, "total/credits_tco2e", "--to", "trees.csv tag dbh_cm", "--json"));
    for (const { name, inputs } of way.slice(0, -1)) {
      await dialog.locator(`[data-figure="${name}"]`).waitFor();
      const symbol = page.getByText(inputs[0].symbol, { exact: true });
      await dialog.getByRole("row").filter({ has: symbol }).getByRole("button").press("Enter");
    }
    await role("button", "tag 20").waitFor();
    await assertAccessible(page, "plot");
    await role("button", "tag 20").press("Enter");
    assert.equal(await dialog.getByRole("row", { name: /Diameter at breast height/ }).locator(".number").textContent(), "32.5 cm");
    await role("img", `Photo of ${STEM}`).scrollIntoViewIfNeeded();
    await eventually(async () => assert.equal(await dialog.locator("img").evaluate((image) => image.naturalWidth), 400));
    await assertAccessible(page, "stem");
    await dialog.getByRole("button", { name: "Back" }).press("Enter");
    await role("button", "tag 20").press("Enter");
    await press("link", "Open the record and its history");
    await role("heading", STEM, true).waitFor();
    await role("region", "As it stands").getByText(`${FORMULA} ${HTML}`).waitFor();
    await role("region", "History").getByText("Clash settled").waitFor();
    await assertOnlyText();
    await assertAccessible(page, "history");
  });

  await step("the period is closed, and a later correction shows as a difference", async () => {
    const stemsPage = page.url();
    await go(page, "Periods");
    await page.getByLabel("up to and including").selectOption("2020");
    await press("button", "Close the period");
    await role("dialog", "Close 2016–2020 for good?").waitFor();
    await assertAccessible(page, "closing");
    await press("button", "Close for good");
    await page.getByText("Today’s records give the same result.").waitFor();
    const closed = await rowsOf(page, "Period 2016–2020");
    const credits = expected.years.slice(0, 5).reduce((sum, year) => sum + year.credits_tco2e, 0);
    assert.ok(Math.abs(numberIn(closed.at(-1).at(-1)) - credits) < 0.1, `${closed.at(-1)} is not ${credits}`);

    await page.goto(stemsPage);
    await press("button", "Correct");
    await dialog.getByLabel("Diameter at breast height (cm)", { exact: true }).fill("62,5");
    await dialog.getByLabel("Reason for the correction").fill("Misread from the field sheet");
    await assertAccessible(page, "correction");
    await page.keyboard.press("Enter");
    await says("Corrected.");
    await go(page, "Periods");
    await page.getByText("Since closing: 1 record changed, 0 added").waitFor();
    const after = await rowsOf(page, "Period 2016–2020");
    assert.deepEqual(after.slice(0, closed.length), closed);
    const [now, difference] = after.slice(closed.length).map((row) => numberIn(row.at(-1)));
    assert.ok(difference !== 0 && Math.abs(now - credits - difference) < 0.2, `${now} and ${difference}`);
    await assertAccessible(page, "periods");
    await page.getByTitle("Credits (year 2016)").press("Enter");
    assert.ok(Math.abs(numberIn(await dialog.locator("[data-figure] b").textContent()) - expected.years[0].credits_tco2e) < 0.1);
    await page.keyboard.press("Escape");
  });
}
