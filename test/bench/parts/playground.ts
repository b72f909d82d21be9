import assert from "node:assert/strict";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Browser, Page } from "@playwright/test";
import type { Bench } from "../support/bench.js";
import { withPlayground } from "../support/playground-server.js";
import { type Part, size, time, verdict } from "../support/report.js";
import { median } from "../support/turns.js";

const LARGE = "vmware-vim25";
const ONE_MEGABYTE = "travelport-air";

function filesOf(bench: Bench, bundle: string) {
  const folder = join(bench.shared, "corpus", bundle);
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => statSync(join(folder, name)).isFile())
    .map((name) => ({ name, mimeType: "text/xml", buffer: readFileSync(join(folder, name)) }));
}

type Files = ReturnType<typeof filesOf>;

const hydrated = () => Object.keys(document.body).some((key) => key.startsWith("__reactFiber"));

/** Leaves the moment at which the files were chosen in the session storage of the page. */
async function upload(page: Page, files: Files) {
  await page.goto("/");
  await page.waitForFunction(hydrated);
  const input = page.locator('input[type=file][aria-label="Choose files"]');
  // Playwright takes a while to carry files into the page, which a person's browser does not.
  await input.evaluate((element) => {
    element.addEventListener("input", () => sessionStorage.setItem("chosen", String(Date.now())));
  });
  await input.setInputFiles(files);
  await page.waitForURL(/\/p\//, { waitUntil: "commit" });
}

/** The background type check would compete for the processor with what is measured next. */
async function settle(page: Page) {
  const url = `/api/v1/projects/${page.url().split("/")[4]}/typecheck`;
  while ((await (await page.request.get(url)).json()).status === "running") await page.waitForTimeout(200);
}

async function homeScripts(page: Page) {
  await page.goto("/", { waitUntil: "networkidle" });
  const sizes = await page.evaluate(() =>
    (performance.getEntriesByType("resource") as PerformanceResourceTiming[])
      .filter(({ name }) => new URL(name).pathname.endsWith(".js"))
      .map(({ encodedBodySize }) => encodedBodySize),
  );
  assert(sizes.length > 0, "The home page loaded no script.");
  return sizes.reduce((sum, size) => sum + size, 0);
}

/** Each run's files differ, so that nothing derived from an earlier one is reused. The first is not counted. */
async function uploadToTypes(page: Page, files: Files, runs: number) {
  const times = [];
  for (let run = 0; run <= runs; run++) {
    const padding = Buffer.from("\n".repeat(run));
    await upload(
      page,
      files.map((file) => ({ ...file, buffer: Buffer.concat([file.buffer, padding]) })),
    );
    const ms = await page.evaluate(async () => {
      while (!/\bexport\s/.test(document.querySelector("main")?.textContent ?? "")) {
        const links = document.querySelectorAll<HTMLElement>('nav[aria-label="Project"] a:not([data-clicked])');
        const link = [...links].find(({ textContent }) => textContent === "Types");
        link?.setAttribute("data-clicked", "");
        link?.click();
        await new Promise(requestAnimationFrame);
      }
      return Date.now() - Number(sessionStorage.getItem("chosen"));
    });
    if (run > 0) times.push(ms);
    await settle(page);
  }
  return times;
}

/** In a browser with an empty cache, until the operations are listed and the page reacts. */
async function openProject(browser: Browser, owner: Page, runs: number) {
  const storageState = await owner.context().storageState();
  const times = [];
  for (let run = 0; run < runs; run++) {
    const page = await browser.newPage({ storageState });
    await page.goto(owner.url(), { waitUntil: "commit" });
    await page.waitForSelector("[data-row] a");
    await page.waitForFunction(hydrated);
    times.push(await page.evaluate(() => performance.now()));
    await page.context().close();
  }
  return times;
}

/** From a click on an operation not seen before to the frame that shows its request. The first is not counted. */
async function switchOperation(page: Page, runs: number) {
  const times = [];
  for (let row = 1; row <= runs + 1; row++) {
    const time = await page.locator(`[data-row="${row}"] a`).evaluate(async (link: HTMLElement) => {
      const start = performance.now();
      link.click();
      do await new Promise(requestAnimationFrame);
      while (
        document.querySelector("main h2")?.textContent !== link.textContent ||
        [...document.querySelectorAll("main [role=status]")].some(({ textContent }) =>
          textContent?.startsWith("Loading"),
        )
      );
      return performance.now() - start;
    });
    if (row > 1) times.push(time);
    await page.waitForTimeout(row > 1 ? 400 : 3000);
  }
  return times;
}

function row(name: string, times: number[], targetMs: number) {
  const range = `${time(Math.min(...times))} to ${time(Math.max(...times))}`;
  return [name, time(median(times)), range, `under ${time(targetMs)}`, verdict(median(times) < targetMs)];
}

async function measure(bench: Bench, browser: Browser, baseURL: string) {
  const [runs, large] = bench.quick ? [1, "salesforce-partner"] : [5, LARGE];
  const page = await (await browser.newContext({ baseURL })).newPage();
  page.setDefaultTimeout(120_000);
  const scripts = await homeScripts(page);
  const uploads = await uploadToTypes(page, filesOf(bench, ONE_MEGABYTE), runs);
  await upload(page, filesOf(bench, large));
  await settle(page);
  return [
    ["Work", "Median", "Range", "Target", "Result"],
    row(`Upload to types on screen: ${ONE_MEGABYTE}, ${size(bench.bundle(ONE_MEGABYTE).bytes)}`, uploads, 1000),
    row(`Open ${large}`, await openProject(browser, page, runs), 1000),
    row("Switch operation", await switchOperation(page, runs * 3), 100),
    ["The home page's scripts", size(scripts), "", "under 200 kB", verdict(scripts < 200_000)],
  ];
}

export const playground: Part = async (bench) => {
  const { chromium } = await import("@playwright/test");
  const { default: config } = await import("../../../playwright.config.js");
  return withPlayground(bench, async (url) => {
    const browser = await chromium.launch(config.use?.launchOptions);
    // A loop in a page has no deadline of its own.
    const deadline = setTimeout(() => browser.close(), 300_000);
    try {
      return await measure(bench, browser, url);
    } finally {
      clearTimeout(deadline);
      await browser.close();
    }
  });
};
