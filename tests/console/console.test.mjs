// The console in Chromium, served by the real program. Build both first; see docs/console.md.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { eventually, standbook } from "../window/programs.mjs";
import { assertAccessible, example, go, openOffice, rowsOf, startChromium } from "./office.mjs";

const from = example("local-redd");
const expected = JSON.parse(readFileSync(join(from, "expected.json"), "utf8"));
const browser = await startChromium();
after(() => browser.close());

const INVENTORY = {
  "project.toml": `format = 1
name = "<i>Sungai</i>"
[biomass]
equation = "ipcc-2003-moist"
carbon_fraction = 0.5
[designs.square]
nests = [{ min_dbh_cm = 1, length_m = 100, width_m = 100 }]
`,
  "strata.csv": "stratum,area_ha\n<b>A</b>,100\n",
};

const numberIn = (text) => Number(text.replaceAll("\u202f", ""));

function assertShows(text, value) {
  if (value === null) assert.equal(text, "–");
  else assert.ok(Math.abs(numberIn(text) - value) <= 0.0501, `${text} is not ${value}`);
}

test("records that a device syncs appear by themselves, with the expected figures", async (t) => {
  const { page, project, record, signIn, wait } = await openOffice(t, browser, { from });
  await signIn();
  await page.getByRole("heading", { name: "No plots have arrived yet" }).waitFor();
  await assertAccessible(page);

  record("Crew 1", project)();
  await wait();
  const years = await rowsOf(page, "Yearly result");
  const terms = ["baseline", "project", "leakage", "uncertainty_deduction", "net", "buffer", "credits"];
  const wanted = [...expected.years, { year: "Total", ...expected.total }];
  assert.deepEqual(
    years.map(([year]) => year),
    wanted.map(({ year }) => `${year}`),
  );
  wanted.forEach((year, row) => terms.forEach((term, at) => assertShows(years[row][at + 1], year[`${term}_tco2e`])));

  const figure = (...path) => expected.figures[path.join("/")].value;
  const namesOf = (pattern) => Object.keys(expected.figures).filter((name) => pattern.test(name));
  const strata = (await rowsOf(page, "Stratum stocks")).filter(([name]) => !name.startsWith("All"));
  assert.equal(strata.length, namesOf(/^stratum\/.*\/agb_t_ha$/).length);
  await page.getByText("90% confidence interval").waitFor();
  // Student's t at that level, by the number of plots, from a table.
  const student = { 4: 2.353363, 5: 2.131847 };
  for (const [stratum, campaign, , plots, biomass] of strata) {
    const [mean, halfWidth] = biomass.split(" ± ");
    assertShows(mean, figure("stratum", stratum, campaign, "agb_t_ha"));
    assertShows(halfWidth, student[plots] * figure("stratum", stratum, campaign, "agb_se_t_ha"));
  }
  const plots = await rowsOf(page, "Plots received");
  assert.equal(plots.length, Math.min(25, readFileSync(join(from, "plots.csv"), "utf8").trim().split("\n").length - 1));
  plots.forEach(([plot, campaign, ...rest]) => assertShows(rest[4], figure("plot", plot, campaign, "agb_t_ha")));

  await page.getByRole("link", { name: /^\d+ records are not approved/ }).waitFor();
  await assertAccessible(page, "account");

  await go(page, "Follow");
  const [[crew, , , lastSync]] = await rowsOf(page, "Devices");
  assert.deepEqual([crew, /\d\d:\d\d/.test(lastSync)], ["Crew 1", true]);
});

test("only the right password signs in, and signing out or a new password ends the session", async (t) => {
  const { central, page, signIn, wait } = await openOffice(t, browser, { from });
  await signIn("not the password");
  await page.getByRole("alert").getByText("The name or password is wrong.").waitFor();
  await assertAccessible(page);
  await signIn();
  await page.getByRole("button", { name: "Sign out" }).click();
  await page.getByLabel("Password").waitFor();
  await page.reload();

  await signIn(standbook("central", "user", central, "Ana").trim(), "ana");
  await page.getByRole("heading", { name: "No plots have arrived yet" }).waitFor();
  standbook("central", "user", central, "ana");
  await wait();
  await page.getByLabel("Password").waitFor();
});

test("the routes need a session, changes need the page's token, and guessing is slowed", async (t) => {
  const { url, password } = await openOffice(t, browser, { from });
  const call = (route, request) => fetch(`${url}/api/v1/${route}`, request);
  const signIn = (password, headers = {}) =>
    call("sign-in", {
      method: "POST",
      headers: { "content-type": "application/json", ...headers },
      body: JSON.stringify({ name: "coordinator", password }),
    });
  assert.match((await fetch(url)).headers.get("content-security-policy"), /^default-src 'none'; script-src 'self';/);
  assert.equal((await signIn(password, { "content-type": "text/plain" })).status, 415);
  assert.equal((await signIn("x".repeat(5000))).status, 413);

  const opened = await signIn(password, { origin: "https://localhost" });
  assert.match(opened.headers.get("set-cookie"), /; HttpOnly; SameSite=Strict; Secure$/);
  const headers = { cookie: opened.headers.get("set-cookie").split(";")[0] };
  const [{ id }] = await (await call("projects", { headers })).json();
  for (const route of ["session", "projects", `projects/${id}`, `projects/${id}/plots`, `projects/${id}/devices`]) {
    assert.deepEqual([(await call(route)).status, (await call(route, { headers })).status], [401, 200], route);
  }
  assert.equal((await call(`projects/${"0".repeat(32)}`, { headers })).status, 404);

  const signOut = (token) => call("session", { method: "DELETE", headers: { ...headers, "x-csrf-token": token } });
  assert.equal((await signOut("0".repeat(64))).status, 403);
  assert.equal((await signOut((await opened.json()).csrf_token)).status, 204);
  assert.equal((await call("projects", { headers })).status, 401);

  const statuses = await Promise.all(Array.from({ length: 12 }, async () => (await signIn("guess")).status));
  assert.deepEqual(statuses.sort(), [...Array(10).fill(401), 429, 429]);
});

test("plots and strata show while the methodology lacks a table, which is named", async (t) => {
  const { page, project, record, signIn } = await openOffice(t, browser, { from, files: { "mapped_areas.csv": null } });
  record("Crew 1", project)();
  await signIn();
  await page.getByRole("region", { name: "still needs" }).getByText("mapped_areas.csv").first().waitFor();
  assertShows((await rowsOf(page, "Stratum stocks"))[0][4].split(" ± ")[0], expected.figures["stratum/A/2019/agb_t_ha"].value);
  assert.equal((await rowsOf(page, "Plots received"))[0][0], "A1");
  assert.equal(await page.getByRole("region", { name: "Yearly result" }).count(), 0);
});

test("a plot is listed even when its biomass cannot be computed", async (t) => {
  const files = {
    ...INVENTORY,
    "project.toml": INVENTORY["project.toml"].replace("ipcc-2003-moist", "chave-2014"),
    "plots.csv": "plot,campaign,stratum\nP1,2020,<b>A</b>\n",
    "trees.csv": "plot,campaign,tag,dbh_cm\nP1,2020,1,30\nP1,2020,2,40\n",
  };
  const { page, project, record, signIn } = await openOffice(t, browser, { files });
  record("Crew 1", project)();
  await signIn();
  assert.deepEqual(await rowsOf(page, "Plots received"), [["P1", "2020", "<b>A</b>", "–", "–", "2", "–", "–"]]);
  await page.getByRole("region", { name: "still needs" }).getByText("trees.csv").first().waitFor();
});

test("a clash marks the figures provisional, and names that hold HTML stay text", async (t) => {
  const { page, folderWith, record, signIn } = await openOffice(t, browser, { files: INVENTORY });
  const [plot, species] = ["<img src=x onerror=alert(1)>", "<u>ramin</u>"];
  const visit = (dbh_cm) => ({
    "plots.csv": `plot,campaign,stratum\n${plot},2020,<b>A</b>\n`,
    "trees.csv": `plot,campaign,tag,species,dbh_cm\n${plot},2020,1,${species},${dbh_cm}\n`,
  });
  for (const sync of [record("<s>One</s>", folderWith(visit(300))), record("Two", folderWith(visit(310)))]) sync();
  await signIn();
  await page.getByRole("heading", { name: "Stratum stocks Provisional" }).waitFor();
  assert.equal((await rowsOf(page, "Plots received"))[0][0], plot);
  await page.getByRole("main").getByText("<i>Sungai</i>").waitFor();
  assert.equal(await page.locator("main :is(img, i, u, s)").count(), 0);
  await page.getByRole("link", { name: "1 clash is open" }).press("Enter");
  await page.getByRole("article", { name: plot }).getByRole("columnheader", { name: "<s>One</s>" }).first().waitFor();
  assert.equal(await page.locator("main :is(img, i, u, s)").count(), 0);
  await assertAccessible(page);
});

test("ten thousand plots are paged and searched by keyboard", async (t) => {
  const visits = Array.from({ length: 10_000 }, (_, index) => `P${10_000 - index},2020,<b>A</b>,crew-${index % 2}\n`);
  const files = { ...INVENTORY, "plots.csv": `plot,campaign,stratum,crew\n${visits.join("")}` };
  const { page, project, record, signIn } = await openOffice(t, browser, { files });
  record("Crew 1", project)();
  await signIn();
  const names = async () => (await rowsOf(page, "Plots received")).map(([plot]) => plot);
  await page.getByText("page 1 of 400").waitFor();
  await page.getByRole("button", { name: "Next" }).press("Enter");
  await page.getByText("page 2 of 400").waitFor();
  assert.deepEqual((await names()).slice(0, 2), ["P26", "P27"]);
  await page.getByRole("searchbox").pressSequentially("p999 CREW-1");
  await eventually(async () => assert.deepEqual(await names(), ["P999", "P9991", "P9993", "P9995", "P9997", "P9999"]));
});

test("a second project can be chosen, and a central that has stopped is reported", async (t) => {
  const { central, folderWith, page, server, signIn, wait } = await openOffice(t, browser, { files: INVENTORY });
  assert.doesNotMatch(standbook("central", "init", central, "--from", folderWith({}, from)), /Password/);
  await signIn();
  await page.getByLabel("Project", { exact: true }).selectOption({ index: 1 });
  await page.reload();
  assert.equal((await rowsOf(page, "Yearly result")).length, expected.years.length + 1);
  await server.stop();
  await wait();
  await page.getByRole("alert").getByText("Central does not answer").waitFor();
});
