import { expect, test } from "./support/fixtures.js";
import {
  choose,
  code,
  examplePath,
  exampleText,
  file,
  markedLines,
  openSection,
  sidebar,
  upload,
} from "./support/steps.js";

test("a missing import leads to its line, and can be added under any name", async ({ page }) => {
  await upload(page, [examplePath("parcels/parcels.wsdl"), examplePath("parcels/schemas/messages.xsd")]);
  const missing = page.getByRole("list", { name: "Diagnostics" }).getByRole("listitem").first();
  await expect(missing).toContainText("shipping.xsd");

  await missing.getByRole("link", { name: /^messages\.xsd:4:/ }).click();
  await expect(code(page, "messages.xsd").locator("[aria-current]")).toContainText('schemaLocation="shipping.xsd"');
  await expect(markedLines(page).first()).toHaveAttribute("data-line", "4");

  await openSection(page, "Problems");
  await choose(page, "Add shipping.xsd", file("download (1).xml", exampleText("parcels/schemas/shipping.xsd")));
  await expect(page.getByRole("heading", { name: "No problems" })).toBeVisible();
  await openSection(page, "Types");
  await sidebar(page).getByRole("link", { name: "shipping.ts" }).first().click();
  await expect(code(page, "src/types/shipping.ts")).toBeVisible();
  await expect(page.locator("[data-editor=ready]")).toBeVisible();
  await page.getByRole("button", { name: "Find", exact: true }).click();
  await page.getByRole("textbox", { name: "Find" }).fill("type trackingnumber");
  await expect(code(page, "src/types/shipping.ts")).toContainText("1 of 1");
  await expect(code(page, "src/types/shipping.ts")).toContainText("export type TrackingNumber");
});
