// The Survey page, in Chromium: questionnaires, a sample, and interviews from ODK.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { eventually, standbook } from "../window/programs.mjs";
import { assertAccessible, example, openOffice, rowsOf, startChromium } from "./office.mjs";

const browser = await startChromium();
after(() => browser.close());

const file = (name, text) => ({ name, mimeType: "text/csv", buffer: Buffer.from(text) });
const survey = (relevant) =>
  file("survey.csv", `type,name,label,relevant\ninteger,hives,Hives?,\nselect_one_from_file flowers.csv,flower,Flower?,${relevant}\n`);
const FLOWERS = file("flowers.csv", "name,label\nacacia,Acacia\nmango,Mango\n");

test("a coordinator adds questions, draws a sample and imports its interviews", async (t) => {
  const files = { "communities.csv": "community,households\nC01,60\nC02,40\n" };
  const { page, central, folderWith, record, signIn } = await openOffice(t, browser, { from: example("vmd0007"), files, at: "survey" });
  page.setDefaultTimeout(120_000);
  const visit = { "households.csv": "household,campaign,community,outcome\nH0,pilot,C01,moved\n" };
  for (const team of ["North", "South"]) record(team, folderWith(visit));
  await signIn();
  const dialog = page.getByRole("dialog");
  const open = (tab) => page.getByRole("navigation", { name: "Survey" }).getByRole("link", { name: tab }).click();
  const press = (name, within = page) => within.getByRole("button", { name, exact: true }).click();
  const listed = () => JSON.parse(standbook("form", "list", central, "--json"));
  const quotas = () => JSON.parse(standbook("sample", "progress", central, "--json")).quotas;

  await t.test("a form's fault is shown by its row, and the mended form follows the ready-made one", async () => {
    const choose = (...chosen) => page.getByLabel("Choose an XLSForm or lists").setInputFiles(chosen);
    await choose(survey("${hive} > 0"), FLOWERS);
    await dialog.getByText("survey, row 3, relevant:").waitFor();
    await assertAccessible(page, "survey-faults");
    await press("Close", dialog);
    await choose(survey("${hives} > 0"), FLOWERS);
    await dialog.getByLabel("Ask these questions").selectOption("vmd0007");
    await dialog.getByRole("heading", { name: "Family and new land" }).waitFor();
    await press("Send to the tablets", dialog);
    await page.getByText("flowers.csv (2 rows)").waitFor();
    assert.deepEqual([listed()[0].has_own_questions, listed()[0].errors], [true, []]);
    await press("Close to new interviews", page.getByRole("group", { name: "Focus group" }));
    await page.getByRole("button", { name: "Reopen" }).waitFor();
    assert.equal(listed()[1].is_closed, true);
    await assertAccessible(page, "survey-questionnaires");
  });

  await t.test("Krejcie and Morgan's 80 of 100 are shared between the teams, and a quota changes hands", async () => {
    await open("Sample");
    await page.getByLabel("New campaign").fill("2024");
    await press("Show the quotas");
    await page.getByText("the project has no list of households").waitFor();
    const lines = Array.from({ length: 100 }, (_, index) => `H${index},${index < 60 ? "C01" : "C02"}\n`);
    await page.getByLabel("Upload: List of households").setInputFiles(file("list.csv", `household,community\n${lines.join("")}`));
    await dialog.locator("button.primary:not([aria-disabled=true])").click();
    await dialog.getByText(/100/).and(dialog.getByRole("status")).waitFor();
    await page.keyboard.press("Escape");
    assert.deepEqual((await rowsOf(page, "List of households")).at(-1), ["In all", "100", "100"]);
    for (const team of ["North", "South"]) await page.getByRole("checkbox", { name: team }).check();
    await press("Show the quotas");
    await dialog.getByRole("row", { name: "C01 North 60 48 12" }).waitFor();
    await dialog.getByRole("row", { name: "C02 South 40 32 8" }).waitFor();
    await assertAccessible(page, "survey-quotas");
    await press("Close", dialog);
    assert.deepEqual(quotas(), []);
    await assertAccessible(page, "survey-sample");
    await press("Show the quotas");
    await press("Draw and assign", dialog);
    await page.getByLabel("Team: C02").selectOption("North");
    await press("Give the quota", dialog);
    await dialog.waitFor({ state: "detached" });
    assert.equal(quotas()[1].team, "North");
  });

  await t.test("ODK's files are previewed and imported, with a further question sealed, and count towards the quota", async () => {
    const [first, second] = quotas()[0].due;
    const main = `start,household,campaign,community,supervised,found,consent,moved_here,born_here,has_cleared,neighbour,KEY
2024-03-04T09:00:00-05:00,${first},2024,C01,yes,yes,yes,2,1,yes,Luis Paz,uuid:a
2024-03-04T11:00:00-05:00,${second},2024,C01,no,yes,no,,,,,uuid:b\n`;
    const clearings = "year_cleared,clearing_area_amount,clearing_area_unit,permitted,PARENT_KEY,KEY\n2019,2,ha,no,uuid:a,uuid:a/clearings[1]\n";
    await open("From ODK or Kobo");
    await page.getByLabel("Choose an export").setInputFiles(file("vmd0007.csv", main));
    await page.getByText("the export lacks the repeat").waitFor();
    await page.getByLabel("Choose an export").setInputFiles([file("vmd0007.csv", main), file("vmd0007-clearings.csv", clearings)]);
    await page.getByRole("checkbox", { name: "neighbour" }).check();
    await assertAccessible(page, "survey-import");
    await press("Import");
    await page.getByText("Interviews imported: 2.").waitFor();
    const exported = join(folderWith({}), "export");
    standbook("central", "export", central, exported);
    const answers = readFileSync(join(exported, "form_answers.csv"), "utf8");
    assert.ok(answers.includes("neighbour") && !answers.includes("Luis"), answers);

    await open("Progress");
    await eventually(async () => assert.deepEqual((await rowsOf(page, "2024")).at(-1), ["In all", "80", "1", "1", "1", "79", "19"]));
    await assertAccessible(page, "survey-progress");
    await open("Questionnaires");
    const [saved] = await Promise.all([page.waitForEvent("download"), press("Answers")]);
    assert.equal(saved.suggestedFilename(), "vmd0007-answers.xlsx");
    await open("Privacy");
    await page.getByRole("heading", { name: "Erase a person" }).waitFor();
    await assertAccessible(page, "survey-privacy");
  });
});
