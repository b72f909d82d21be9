import { expect, test } from "./support/fixtures.js";
import { createLink, openExample, visit } from "./support/steps.js";

test("a project is a 404 without a link, and again once the link is revoked", async ({ page, guest, watch }) => {
  watch.expectStatus(404);
  await openExample(page, "Recipe");
  expect((await guest.goto(page.url()))?.status()).toBe(404);

  const link = await createLink(page, "view");
  await guest.goto(link);
  await expect(guest.getByRole("heading", { name: "Recipe", level: 1 })).toBeVisible();

  await page.getByRole("button", { name: "Share" }).click();
  await page.getByRole("button", { name: "Revoke" }).click();
  await expect(page.getByText("No links.")).toBeVisible();
  expect((await guest.reload())?.status()).toBe(404);
  await expect(guest.getByText("Nothing to see at this address")).toBeVisible();
  expect((await guest.goto(link))?.status()).toBe(404);
});

test("a viewer forks a copy of their own", async ({ page, guest }) => {
  await openExample(page, "Recipe");
  await visit(guest, await createLink(page, "view"));
  await guest.getByRole("button", { name: "Fork" }).click();
  await expect(guest.getByRole("button", { name: "Share" })).toBeVisible();
  expect(guest.url()).not.toBe(page.url());
});

test("an edit link renames the project for everyone, but cannot share it", async ({ page, guest }) => {
  await openExample(page, "Recipe");
  await visit(guest, await createLink(page, "edit"));
  await guest.getByRole("button", { name: "Rename project" }).click();
  await guest.getByRole("textbox", { name: "Name" }).fill("Cookbook");
  await guest.keyboard.press("Enter");
  await expect(guest.getByRole("heading", { level: 1 })).toHaveText("Cookbook");
  await expect(guest.getByRole("button", { name: "Share" })).toHaveCount(0);
  await page.reload();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Cookbook");
});
