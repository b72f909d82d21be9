import { expectAccessible } from "./support/axe.js";
import { expect, test } from "./support/fixtures.js";
import { alert, code, openSection, visit } from "./support/steps.js";

test("options are previewed, saved and honoured by Types; a viewer can only read them", async ({
  page,
  guest,
  origin,
  watch,
}) => {
  const post = async (path: string, data: object) =>
    (await page.request.post(`/api/v1/projects${path}`, { data, headers: { origin } })).json();
  const { id } = await post("", { example: "thermometer" });
  await visit(page, `/p/${id}/settings`);
  const preview = code(page, "Preview of the bindings");
  await page.getByRole("checkbox", { name: "Read-only types" }).check();
  await expect(preview).toContainText("readonly degrees");

  const rename = async (type: string) => {
    const form = page.getByRole("form", { name: "Rename types" });
    await form.getByLabel("Type", { exact: true }).fill(type);
    await form.getByLabel("New name").fill("Reading");
    await form.getByRole("button", { name: "Add" }).click();
  };
  const save = page.getByRole("button", { name: "Save", exact: true });
  watch.expectStatus(422);
  await rename("Covnert");
  await expect(alert(page)).toContainText('Did you mean "Convert"?');
  await expect(save).toBeDisabled();
  await expectAccessible(page);
  await page.getByRole("button", { name: "Remove Covnert" }).click();
  await rename("Convert");
  await expect(preview).toContainText("interface Reading");
  await save.click();
  await expect(page.getByRole("status").filter({ hasText: "Saved" })).toBeVisible();
  await openSection(page, "Types");
  await expect(page.getByRole("main")).toContainText(/interface\sReading/);

  await guest.request.get((await post(`/${id}/shares`, { role: "view" })).url);
  await visit(guest, `/p/${id}/settings`);
  await expect(guest.getByText("Only editors can change the binding options")).toBeVisible();
  await expect(code(guest, "Options as JSON")).toContainText("Reading");
});
