import { type BrowserContext, test as base, expect, type Page } from "@playwright/test";
import { startServer } from "./server.js";

/** Collects what no page may do: log an error, throw, or ask another origin for anything. */
class Watch {
  readonly complaints: string[] = [];
  readonly #origin: string;
  readonly #expected = new Set<number>();

  constructor(origin: string) {
    this.#origin = origin;
  }

  /** Chrome logs every 4xx answer as an error. A test that provokes one says so. */
  expectStatus(status: number) {
    this.#expected.add(status);
  }

  async guard(context: BrowserContext) {
    context.on("weberror", (error) => this.complaints.push(`Uncaught: ${error.error().stack}`));
    context.on("console", (message) => {
      const status = /^Failed to load resource: .* status of (\d+)/.exec(message.text())?.[1];
      if (message.type() !== "error" || this.#expected.has(Number(status))) return;
      this.complaints.push(`Console: ${message.text()} (${message.location().url})`);
    });
    await context.route(
      (url) => url.origin !== this.#origin,
      (route) => {
        this.complaints.push(`Request to another origin: ${route.request().url()}`);
        return route.abort();
      },
    );
  }
}

interface Fixtures {
  watch: Watch;
  /** A page in a second browser, with no cookie. */
  guest: Page;
}

export const test = base.extend<Fixtures, { origin: string }>({
  origin: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's dependencies from this pattern
    async ({}, use) => {
      const server = await startServer();
      await use(server.url);
      await server.stop();
    },
    { scope: "worker", timeout: 120_000 },
  ],
  baseURL: ({ origin }, use) => use(origin),
  watch: [
    async ({ context, origin }, use) => {
      const watch = new Watch(origin);
      await watch.guard(context);
      await use(watch);
      expect(watch.complaints).toEqual([]);
    },
    { auto: true },
  ],
  guest: async ({ browser, origin, watch }, use) => {
    const context = await browser.newContext({ baseURL: origin });
    await watch.guard(context);
    await use(await context.newPage());
    await context.close();
  },
});

export { expect };
