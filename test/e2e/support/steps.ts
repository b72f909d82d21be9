import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, type Page } from "@playwright/test";
import { ROOT } from "./server.js";

export { codeValue, placeCursor, setCode } from "./editor.js";

export const PROJECT_URL = /\/p\/[^/]+$/;

export function examplePath(path: string) {
  return join(ROOT, "public/examples", path);
}

export function exampleText(path: string) {
  return readFileSync(examplePath(path), "utf8");
}

export function file(name: string, content: string | Uint8Array) {
  return { name, mimeType: "application/octet-stream", buffer: Buffer.from(content) };
}

type Files = string | string[] | ReturnType<typeof file> | ReturnType<typeof file>[];

/** Presses a button that opens the file picker, as a person would. */
export async function choose(page: Page, button: string, files: Files) {
  const chooser = page.waitForEvent("filechooser");
  await page.getByRole("button", { name: button, exact: true }).first().click();
  await (await chooser).setFiles(files);
}

/** Waits for the page's scripts too: a click before them does nothing. */
export async function visit(page: Page, url: string) {
  const response = await page.goto(url);
  await hydrated(page);
  return response;
}

export async function hydrated(page: Page) {
  await page.waitForFunction(() => Object.keys(document.body ?? {}).some((key) => key.startsWith("__reactFiber")));
}

export async function upload(page: Page, files: Files) {
  await visit(page, "/");
  await choose(page, "Choose files", files);
  await expect(page).toHaveURL(PROJECT_URL);
}

export async function openExample(page: Page, name: string, home = "/") {
  await visit(page, home);
  await page.getByRole("region", { name: "Or open an example" }).getByRole("button", { name }).click();
  await expect(page).toHaveURL(PROJECT_URL);
}

export async function openSection(page: Page, name: string) {
  const link = page.getByRole("navigation", { name: "Project" }).getByRole("link", { name });
  await link.click();
  await expect(link).toHaveAttribute("aria-current", "page");
}

export function sidebar(page: Page) {
  return page.getByRole("navigation", { name: /^List of/ });
}

/** Next.js keeps an alert of its own outside `main`. */
export function alert(page: Page) {
  return page.getByRole("main").getByRole("alert");
}

export function code(page: Page, label: string | RegExp) {
  return page.getByRole("region", { name: label });
}

export function markedLines(page: Page) {
  return page.locator("[data-marker]");
}

export async function send(page: Page) {
  await page.getByRole("button", { name: "Send", exact: true }).click();
}

export async function createLink(page: Page, role: "view" | "edit") {
  await page.getByRole("button", { name: "Share" }).click();
  const dialog = page.getByRole("dialog", { name: "Share this project" });
  await dialog.getByRole("radio", { name: `Can ${role}` }).check();
  await dialog.getByRole("button", { name: "Create link" }).click();
  const url = await dialog.getByRole("textbox", { name: `${role} link` }).inputValue();
  await dialog.getByRole("button", { name: "Close" }).click();
  return url;
}
