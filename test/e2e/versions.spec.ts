import { expectAccessible } from "./support/axe.js";
import { expect, test } from "./support/fixtures.js";
import { choose, exampleText, file, visit } from "./support/steps.js";

const FIRST = exampleText("thermometer/thermometer.wsdl");
const SECOND = FIRST.replace('value="Kelvin"', 'value="Rankine"');

test("a new version shows what it breaks and its code, and the old one can be restored", async ({ page }) => {
  const { id } = await (await page.request.post("/api/v1/projects", { data: { text: FIRST } })).json();
  const request = { operation: "Convert", data: { degrees: 1, scale: "Kelvin" } };
  await page.request.post(`/api/v1/projects/${id}/requests`, { data: { name: "Cold", request } });
  await visit(page, `/p/${id}/versions`);
  await expect(page.getByRole("heading", { name: "One version so far" })).toBeVisible();

  await choose(page, "Upload a new version", file("next.wsdl", SECOND));
  const lost = page
    .getByRole("list", { name: "Changes" })
    .getByRole("listitem")
    .filter({ hasText: 'No longer allowed: "Kelvin"' });
  await expect(lost).toContainText("Requests: breaking");
  await expect(lost.getByRole("link")).toHaveText([/next\.wsdl:\d+/, "Convert", "Cold"]);
  await expectAccessible(page);

  await page.getByRole("tab", { name: "Generated code" }).click();
  await expect(page.getByRole("row").filter({ hasText: "Rankine" }).first()).toContainText("Kelvin");
  await expect(page).toHaveURL(/view=code/);
  await expectAccessible(page);

  const download = page.waitForEvent("download");
  await page.getByRole("link", { name: "Files of revision 1" }).click();
  expect((await download).suggestedFilename()).toMatch(/-r1-files\.zip$/);
  await page.getByRole("button", { name: "Restore revision 1" }).click();
  await expect(page.getByRole("button", { name: /Revision 3/ })).toContainText("Restored from revision 1");
  await page.getByRole("combobox", { name: "Old revision" }).selectOption("1");
  await expect(page.getByRole("heading", { name: "The same contract" })).toBeVisible();
});
