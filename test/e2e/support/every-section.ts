import { expect, type Page } from "@playwright/test";

/** Waits until the view has all that it fetches, the code editor included. */
export async function settled(page: Page) {
  await expect(page.getByRole("main")).not.toBeEmpty();
  await expect(page.getByRole("status").filter({ hasText: /^(Loading|Generating)/ })).toHaveCount(0);
}

/** Opens each section of the rail in turn, so that a new one is covered without being named. */
export async function inEverySection(page: Page, check: (section: string) => Promise<void>) {
  const links = await page.getByRole("navigation", { name: "Project" }).getByRole("link").all();
  expect(links.length).toBeGreaterThan(5);
  for (const link of links) {
    await link.click();
    await expect(link).toHaveAttribute("aria-current", "page");
    await settled(page);
    await check(await link.innerText());
  }
}
