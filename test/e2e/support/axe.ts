import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { AxeBuilder } from "@axe-core/playwright";
import { expect, type Page } from "@playwright/test";

const fromBuilder = createRequire(createRequire(import.meta.url).resolve("@axe-core/playwright"));
const AXE = readFileSync(fromBuilder.resolve("axe-core/axe.min.js"), "utf8");
const GRAVE = ["serious", "critical"];
/** The themes differ in nothing but colour. */
const BY_COLOUR = ["color-contrast", "link-in-text-block"];

async function findings(scan: AxeBuilder, theme: string) {
  const { violations } = await scan.analyze();
  return violations
    .filter(({ impact }) => GRAVE.includes(impact ?? ""))
    .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${theme}, ${id}: ${html}\n${failureSummary}`));
}

/** The builder would send and compile axe's megabyte twice for each scan. A document gets it once. */
async function loadAxe(page: Page) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(AXE);
}

function scanOf(page: Page) {
  return new AxeBuilder({ page, axeSource: ";" })
    .setLegacyMode()
    .options({ resultTypes: ["violations"], iframes: false });
}

async function showTheme(page: Page, colorScheme: "light" | "dark") {
  await page.emulateMedia({ colorScheme });
  await page.evaluate(async () => {
    await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
    for (const animation of document.getAnimations()) if (animation instanceof CSSTransition) animation.finish();
  });
}

/** No serious or critical axe finding in the page as it stands, in either theme. It is left in the light one. */
export async function expectAccessible(page: Page) {
  await loadAxe(page);
  await showTheme(page, "dark");
  const dark = await findings(scanOf(page).withRules(BY_COLOUR), "dark");
  await showTheme(page, "light");
  const light = await findings(scanOf(page), "light");
  expect.soft([...light, ...dark], `axe on ${page.url()}`).toEqual([]);
}
