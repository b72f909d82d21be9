import type { Page } from "@playwright/test";
import { expectAccessible } from "./support/axe.js";
import { expect, test } from "./support/fixtures.js";
import { file, openExample, openSection, sidebar, upload, visit } from "./support/steps.js";

async function command(page: Page, text: string, first: RegExp) {
  await page.keyboard.press("Control+k");
  await page.getByRole("combobox", { name: "Search or run a command" }).fill(text);
  await expect(page.getByRole("dialog").getByRole("option", { selected: true })).toHaveText(first);
  await page.keyboard.press("Enter");
}

test("the palette goes to anything, and runs commands", async ({ page }) => {
  await openExample(page, "Parcel carrier");
  await command(page, "track", /^Track.*Operation$/);
  await expect(page.getByRole("button", { name: "Send", exact: true })).toBeVisible();
  const requests = page.url().replace(/\/p\/([^/]+).*/, "/api/v1/projects/$1/requests");
  const request = { service: "ParcelService", operation: "Book", data: {} };
  await expect(await page.request.post(requests, { data: { name: "Locker order", request } })).toBeOK();
  await command(page, "locker order", /Saved request$/);
  await expect(page).toHaveURL(/\/Book\?.*saved=/);
  await command(page, "tn", /^TrackingNumberType$/);
  await expect(page).toHaveURL(/docs\/types\/TrackingNumber$/);
  await command(page, "element book", /^BookElement$/);
  await expect(page).toHaveURL(/docs\/elements\//);
  await command(page, "shipping.x", /File$/);
  await expect(page).toHaveURL(/sources\?file=schemas%2Fshipping.xsd/);
  await command(page, "problems", /View$/);
  await expect(page).toHaveURL(/problems$/);

  const download = page.waitForEvent("download");
  await command(page, "download", /Action$/);
  expect((await download).suggestedFilename()).toMatch(/\.zip$/);
  await command(page, "dark", /Action$/);
  await expect(page.getByRole("button", { name: /^Theme: dark/ })).toBeVisible();
  await command(page, "system", /Action$/);
  await command(page, "share", /Action$/);
  await expect(page.getByRole("dialog", { name: "Share this project" })).toBeVisible();
  await page.keyboard.press("Escape");

  await page.getByRole("button", { name: "Go to anything" }).click();
  await expect(page.getByRole("option", { selected: true })).toHaveText(/^Locker order/);
  await page.keyboard.press("ArrowDown");
  await expect(page.getByRole("option", { selected: true })).toHaveText("OverviewView");
  await expectAccessible(page);
  await page.keyboard.press("Escape");
  await expect(page.getByRole("button", { name: "Go to anything" })).toBeFocused();
  await page.keyboard.press("?");
  await expect(page.getByRole("dialog", { name: "Keyboard shortcuts" })).toContainText("Send the request");
  await expectAccessible(page);
});

test("Back, Forward and a reload follow the operations that were opened", async ({ page }) => {
  const title = page.getByRole("main").getByRole("heading", { level: 2 }).first();
  await openExample(page, "Parcel carrier");
  for (const name of ["Book", "Track"]) {
    await sidebar(page).getByRole("link", { name }).click();
    await expect(title).toHaveText(name);
  }
  await openSection(page, "Docs");
  await page.goBack();
  await expect(title).toHaveText("Track");
  await page.goBack();
  await expect(title).toHaveText("Book");
  await page.goForward();
  await page.reload();
  await expect(title).toHaveText("Track");
});

test("10,000 types stay out of the page, and a pane remembers its size", async ({ page }) => {
  const types = Array.from({ length: 10_000 }, (_, n) => `<complexType name="Type${n}"/>`);
  await upload(page, file("many.xsd", `<schema xmlns="http://www.w3.org/2001/XMLSchema">${types.join("")}</schema>`));
  await expect(sidebar(page).getByRole("button", { name: "Types" })).toContainText("10,000");
  expect(await sidebar(page).getByRole("link").count()).toBeLessThan(100);
  await command(page, "type9876", /^Type9876/);
  await expect(sidebar(page).getByRole("link", { name: "Type9876" })).toBeInViewport();

  const width = async () => Math.round((await sidebar(page).boundingBox())?.width ?? 0);
  const divider = page.getByRole("separator", { name: "Resize the sidebar" });
  const before = await width();
  await divider.press("ArrowRight");
  const after = await width();
  expect(after).toBeGreaterThan(before);
  await visit(page, page.url());
  await expect.poll(width).toBe(after);
  await expect(sidebar(page).getByRole("link", { name: "Type9876" })).toBeInViewport();
  await divider.press("Enter");
  await expect.poll(width).toBe(before);
});
