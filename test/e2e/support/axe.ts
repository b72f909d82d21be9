import { AxeBuilder } from "@axe-core/playwright";
import { expect, type Page } from "@playwright/test";

const GRAVE = ["serious", "critical"];

async function findings(scan: AxeBuilder, theme: string) {
  const { violations } = await scan
    .setLegacyMode()
    .options({ resultTypes: ["violations"], iframes: false })
    .analyze();
  return violations
    .filter(({ impact }) => GRAVE.includes(impact ?? ""))
    .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${theme}, ${id}: ${html}\n${failureSummary}`));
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
  await showTheme(page, "dark");
  const dark = await findings(new AxeBuilder({ page }), "dark");
  await showTheme(page, "light");
  const light = await findings(new AxeBuilder({ page }), "light");
  expect.soft([...light, ...dark], `axe on ${page.url()}`).toEqual([]);
}
