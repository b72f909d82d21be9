// How fast the playground feels, against the production build: tsx test/bench/playground.ts CORPUS_FOLDER
import { readdirSync, readFileSync, statSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { type Browser, chromium, type Page } from "@playwright/test";
import config from "../../playwright.config.js";
import { startServer } from "../e2e/support/server.js";

const LARGE = "vmware-vim25";
const ONE_MEGABYTE = "travelport-air";
const RUNS = 5;
const SWITCHES = 20;

const corpus = process.argv[2];
if (!corpus) throw new Error(`Give the folder that holds ${LARGE} and ${ONE_MEGABYTE}.`);

function filesOf(bundle: string) {
  const folder = join(corpus, bundle);
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => statSync(join(folder, name)).isFile())
    .map((name) => ({ name, mimeType: "text/xml", buffer: readFileSync(join(folder, name)) }));
}

function report(what: string, times: number[], aim: string) {
  const sorted = times.map(Math.round).sort((a, b) => a - b);
  const figures = `median ${sorted[sorted.length >> 1]} ms, ${sorted[0]} to ${sorted.at(-1)} in ${sorted.length} runs`;
  console.log(`${what}: ${figures}${aim && ` (aim: ${aim})`}`);
}

const hydrated = () => Object.keys(document.body).some((key) => key.startsWith("__reactFiber"));

async function openHome(page: Page) {
  await page.goto("/");
  await page.waitForFunction(hydrated);
}

/** Gives the moment at which the files were chosen. */
async function upload(page: Page, files: ReturnType<typeof filesOf>) {
  await openHome(page);
  const start = performance.now();
  await page.locator('input[type=file][aria-label="Choose files"]').setInputFiles(files);
  await page.waitForURL(/\/p\//);
  return start;
}

/** The background type check would compete for the processor with what is measured next. */
async function settle(page: Page, project: string) {
  const url = `/api/v1/projects/${project.split("/")[4]}/typecheck`;
  while ((await (await page.request.get(url)).json()).status === "running") await page.waitForTimeout(500);
}

async function homeScripts(page: Page) {
  await page.goto("/", { waitUntil: "networkidle" });
  const sizes = await page.evaluate(() =>
    (performance.getEntriesByType("resource") as PerformanceResourceTiming[])
      .filter(({ name }) => new URL(name).pathname.endsWith(".js"))
      .map(({ encodedBodySize }) => encodedBodySize),
  );
  const total = sizes.reduce((sum, size) => sum + size, 0);
  console.log(`Home page's scripts, as sent: ${Math.round(total / 1000)} kB in ${sizes.length} files (aim: under 200)`);
}

/** In a browser with an empty cache, until the operations are listed and the page reacts. */
async function openProject(browser: Browser, owner: Page, url: string) {
  const storageState = await owner.context().storageState();
  const times = [];
  for (let run = 0; run < RUNS; run++) {
    const page = await browser.newPage({ storageState });
    await page.goto(url, { waitUntil: "commit" });
    await page.waitForSelector("[data-row] a");
    await page.waitForFunction(hydrated);
    times.push(await page.evaluate(() => performance.now()));
    await page.context().close();
  }
  report(`Open ${LARGE}`, times, "1,000");
}

/** From a click on an operation not seen before to the frame that shows its request. The first is not counted. */
async function switchOperation(page: Page) {
  const times = [];
  for (let row = 1; row <= SWITCHES + 1; row++) {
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
  report("Switch operation", times, "100");
}

/** Each run's files differ, so that nothing derived from an earlier one is reused. The first is not counted. */
async function uploadToTypes(page: Page) {
  const files = filesOf(ONE_MEGABYTE);
  const times = [];
  for (let run = 0; run <= RUNS; run++) {
    const fresh = files.map((file) => ({
      ...file,
      buffer: Buffer.concat([file.buffer, Buffer.from("\n".repeat(run))]),
    }));
    const start = await upload(page, fresh);
    await page.getByRole("navigation", { name: "Project" }).getByRole("link", { name: "Types" }).click();
    await page.waitForFunction(() => /\bexport\s/.test(document.querySelector("main")?.textContent ?? ""));
    if (run > 0) times.push(performance.now() - start);
    await settle(page, page.url());
  }
  const megabytes = files.reduce((sum, file) => sum + file.buffer.length, 0) / 1e6;
  report(`Upload to types on screen, ${ONE_MEGABYTE} (${megabytes.toFixed(1)} MB)`, times, "");
}

console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.versions.node}`);
const server = await startServer();
const browser = await chromium.launch(config.use?.launchOptions);
try {
  const page = await (await browser.newContext({ baseURL: server.url })).newPage();
  page.setDefaultTimeout(120_000);
  await homeScripts(page);
  await upload(page, filesOf(LARGE));
  const project = page.url();
  await settle(page, project);
  await openProject(browser, page, project);
  await switchOperation(page);
  await uploadToTypes(page);
} finally {
  await browser.close();
  await server.stop();
}
