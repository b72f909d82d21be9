import type { Page } from "@playwright/test";
import { setCode } from "./editor.js";

export async function showEditor(page: Page, name: "Form" | "JSON" | "XML") {
  await page.getByRole("radiogroup", { name: "Editor" }).getByRole("radio", { name }).check();
}

export async function setRequest(page: Page, json: string) {
  await showEditor(page, "JSON");
  await setCode(page, "Request body", json);
}
