import { expectAccessible } from "./support/axe.js";
import { inEverySection, settled } from "./support/every-section.js";
import { expect, test } from "./support/fixtures.js";
import { openExample, send, sidebar, visit } from "./support/steps.js";

test("no view has a serious axe finding, in either theme", async ({ page, watch }) => {
  await openExample(page, "Parcel carrier");
  const project = page.url();
  await sidebar(page).getByRole("link", { name: "Quote" }).click();
  await send(page);
  await expect(page.getByRole("main")).toContainText("200 OK");
  await expectAccessible(page);
  await inEverySection(page, async (section) => {
    if (section !== "Call") await expectAccessible(page);
  });

  watch.expectStatus(404);
  const docs = ["services/ParcelService", "operations/ParcelService/Track", "types/Item"].map(
    (path) => `${project}/docs/${path}`,
  );
  for (const url of docs) {
    await visit(page, url);
    await settled(page);
    await expect(page.getByRole("article")).toBeVisible();
    await expectAccessible(page);
  }
  for (const url of ["/", "/p/none"]) {
    await visit(page, url);
    await expectAccessible(page);
  }
});

test("home and every section fit a phone", async ({ page }) => {
  const overflow = () =>
    page.evaluate(() =>
      [document.documentElement, ...document.querySelectorAll("main, main article")]
        .map((box) => box.scrollWidth - box.clientWidth)
        .filter((extra) => extra > 0),
    );
  await page.setViewportSize({ width: 360, height: 740 });
  await visit(page, "/");
  expect(await overflow()).toEqual([]);
  await openExample(page, "Parcel carrier");
  await inEverySection(page, async (section) => expect(await overflow(), section).toEqual([]));

  await page.getByRole("navigation", { name: "Project" }).getByRole("link", { name: "Docs" }).click();
  await page.getByRole("button", { name: "Sidebar" }).click();
  await sidebar(page).getByRole("link", { name: "Quote" }).first().click();
  await page.getByRole("article").getByRole("button", { name: "shipment" }).click();
  await expect(page.getByRole("link", { name: "Address" })).toBeVisible();
  expect(await overflow()).toEqual([]);
  await expectAccessible(page);
});
