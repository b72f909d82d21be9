import type { Page } from "@playwright/test";
import { expectAccessible } from "./support/axe.js";
import { expect, test } from "./support/fixtures.js";
import {
  codeValue,
  createLink,
  markedLines,
  openExample,
  openSection,
  setCode,
  sidebar,
  visit,
} from "./support/steps.js";

const SHIPPING = "schemas/shipping.xsd";
const MESSAGES = "schemas/messages.xsd";

async function edit(page: Page, path: string, change: (text: string) => string) {
  await sidebar(page).getByTitle(path, { exact: true }).click();
  await setCode(page, path, change(await codeValue(page, path)));
}

async function save(page: Page, revision: number) {
  await page.getByRole("button", { name: "Save", exact: true }).click();
  await expect(page.getByText(`Saved as revision ${revision}`)).toBeVisible();
}

async function name(page: Page, button: string, path: string) {
  await page.getByRole("button", { name: button }).click();
  await page.getByRole("textbox", { name: "Path" }).fill(path);
  await page.keyboard.press("Enter");
}

test("files are edited, added, renamed and removed, with live diagnostics and through a reload", async ({ page }) => {
  await openExample(page, "Parcel");
  await openSection(page, "Sources");
  await edit(page, SHIPPING, (text) => text.replace('type="xs:token"', 'type="xs:tokn"'));
  await expect(markedLines(page)).toHaveText([/xs:tokn/]);
  await page.reload();
  await expect(page.getByRole("list", { name: "Diagnostics" })).toContainText("tokn");
  await edit(page, SHIPPING, (text) => text.replace("xs:tokn", "xs:long"));
  await expect(page.getByText("1 unsaved file · No problems")).toBeVisible();
  await save(page, 2);

  await name(page, "New file", "Parcels.wsdl");
  await expect(page.getByRole("dialog")).toContainText("There is already a file");
  await page.getByRole("textbox", { name: "Path" }).fill("extra.xsd");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("heading", { name: "extra.xsd" })).toBeVisible();
  await save(page, 3);
  await name(page, "Rename the file", "more/extra.xsd");
  await save(page, 4);
  expect(await codeValue(page, "more/extra.xsd")).toContain("urn:example:new");
  await page.getByRole("button", { name: "Remove the file" }).click();
  await save(page, 5);
  await expect(sidebar(page).getByRole("link")).toHaveText(["parcels.wsdl", "messages.xsd", "shipping.xsd"]);
});

test("two people save at once and lose nothing", async ({ page, guest, watch }) => {
  watch.expectStatus(409);
  await openExample(page, "Parcel");
  await visit(guest, await createLink(page, "edit"));
  for (const person of [page, guest]) await openSection(person, "Sources");
  await edit(page, SHIPPING, (text) => `${text}<!-- mine -->`);
  await expect(page.getByText("No problems")).toBeVisible();
  await edit(guest, SHIPPING, (text) => `${text}<!-- theirs -->`);
  await edit(guest, MESSAGES, (text) => `${text}<!-- also theirs -->`);
  await save(guest, 2);

  await page.getByRole("button", { name: "Save", exact: true }).click();
  expect(await codeValue(page, "Their version")).toMatch(/<!-- theirs -->$/);
  await expectAccessible(page);
  await edit(page, SHIPPING, (text) => `${text}<!-- both -->`);
  await page.getByRole("button", { name: "Keep mine" }).click();
  await save(page, 3);
  await page.reload();
  expect(await codeValue(page, SHIPPING)).toMatch(/<!-- mine --><!-- both -->$/);
  await sidebar(page).getByTitle(MESSAGES).click();
  expect(await codeValue(page, MESSAGES)).toMatch(/<!-- also theirs -->$/);
});
