// The Survey page's Privacy tab, in Chromium.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { standbook } from "../window/programs.mjs";
import { assertAccessible, example, openOffice, startChromium } from "./office.mjs";

const browser = await startChromium();
after(() => browser.close());

test("a coordinator without the right to see names erases a person by a code", async (t) => {
  const files = { "household_list.csv": "household,respondent_name,phone\nH1,Wayan Sudarma,0812555019\nH2,Made Lestari,\n" };
  const { page, central, signIn } = await openOffice(t, browser, { from: example("vmd0007"), files, at: "survey/privacy" });
  page.setDefaultTimeout(120_000);
  await signIn();
  const press = (name) => page.getByRole("button", { name, exact: true }).click();

  await page.getByText("need the right to see personal data").waitFor();
  await page.getByLabel("Household code").fill("H1");
  await press("Erase…");
  await assertAccessible(page, "privacy-erase");
  await press("Erase for good");
  await page.getByText("H1 is erased.").waitFor();
  assert.equal(standbook("central", "find-person", central, "Sudarma"), "");
  assert.match(standbook("central", "find-person", central, "Lestari"), /^household H2/);
});
