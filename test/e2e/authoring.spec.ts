import { expectAccessible } from "./support/axe.js";
import { expect, test } from "./support/fixtures.js";
import { alert, file, send, sidebar, upload, visit } from "./support/steps.js";

const DESK = `<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:desk">
  <element name="PingRQ" type="string"/><element name="PingRS" type="string"/></schema>`;

test("a schema becomes a service whose mock answers", async ({ page, watch }) => {
  watch.expectStatus(422);
  await upload(page, file("desk.xsd", DESK));
  const make = page.getByRole("button", { name: "Make a service" });
  await make.click();
  await expect(alert(page)).toContainText("request suffix to RQ");
  await expectAccessible(page);
  await page.getByLabel("Request suffix").fill("RQ");
  await page.getByLabel("Response suffix").fill("RS");
  await make.click();
  await page.getByRole("link", { name: "Call the mock" }).click();
  await expect(page.getByRole("button", { name: "Mock", exact: true })).toHaveAttribute("aria-pressed", "true");
  const answer = page.waitForResponse(/\/call$/);
  await send(page);
  expect(await (await answer).json()).toMatchObject({ outcome: { body: expect.any(String) } });
});

test("a project starts from TypeScript, and an error selects its line", async ({ page, watch }) => {
  watch.expectStatus(422);
  await visit(page, "/");
  await page.getByRole("radio", { name: "TypeScript" }).check();
  await page.getByRole("button", { name: "Use an example" }).click();
  const source = page.getByRole("textbox", { name: "TypeScript with a service interface" });
  const example = await source.inputValue();
  await source.fill(example.replace("title: string", "title: any"));
  await page.getByRole("button", { name: "Write the WSDL" }).click();
  await expect(alert(page)).toContainText("service.ts:11:3");
  await expect
    .poll(() => source.evaluate((area) => area.value.slice(area.selectionStart, area.selectionEnd)))
    .toBe("  title: any;");
  await source.fill(example);
  await page.getByRole("button", { name: "Write the WSDL" }).click();
  await expect(sidebar(page).getByRole("link")).toHaveText(["findBook"]);
});
