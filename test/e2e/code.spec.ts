import { expect, test } from "./support/fixtures.js";
import { code, codeValue, openExample, openSection, placeCursor, setCode, sidebar, visit } from "./support/steps.js";

test("hover, go to definition, and the jump to the schema and back", async ({ page }) => {
  const loaded: string[] = [];
  page.on("request", (request) => request.url().includes("/editor/") && loaded.push(request.url()));
  await openExample(page, "Parcel");
  expect(loaded).toEqual([]);
  await openSection(page, "Types");
  await sidebar(page).getByRole("link", { name: "parcels.ts" }).first().click();

  const point = await placeCursor(page, "src/types/parcels.ts", "Shipment;");
  await page.mouse.move(point.x, point.y);
  await expect(page.getByRole("tooltip").filter({ hasText: "type Shipment" })).toContainText(
    "From schemas/shipping.xsd:",
  );
  await page.keyboard.press("F12");
  const current = (label: string) => code(page, label).locator("[aria-current]");
  await expect(current("src/types/shipping.ts")).toContainText("export type Shipment");

  await page.getByRole("button", { name: "Go to schema" }).click();
  await expect(current("schemas/shipping.xsd")).toContainText('name="Shipment"');
  await placeCursor(page, "schemas/shipping.xsd", 'name="TrackingNumber"');
  await page.keyboard.press("Alt+Enter");
  await expect(current("src/types/shipping.ts")).toContainText("export type TrackingNumber");
  await page.goBack();
  await expect(current("schemas/shipping.xsd")).toContainText('name="TrackingNumber"');
});

test("a phone edits highlighted text, and never loads Monaco", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await page.route("**/editor/main.js", (route) => route.fulfill({ status: 500 }));
  await openExample(page, "Thermometer");
  await visit(page, `${page.url()}/sources`);
  await setCode(page, "thermometer.wsdl", `${await codeValue(page, "thermometer.wsdl")}<extra/>`);
  await expect(page.getByText("1 unsaved file · 1 error")).toBeVisible();
});
