import { type BrowserContext, test as base, expect, type Page } from "@playwright/test";
import { startServer } from "./server.js";

/** Collects what no page may do: log an error, throw, break its policy, name its path in a Referer, or ask another origin. */
class Watch {
  readonly complaints: string[] = [];
  readonly origins: Set<string>;
  readonly #expected = new Set<number>();

  constructor(origin: string) {
    this.origins = new Set([origin]);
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
    // Only watched: routing would turn the browser's cache off. playwright.config.ts keeps requests on loopback.
    context.on("request", async (request) => {
      const { origin, protocol } = new URL(request.url());
      if (protocol === "data:" || protocol === "blob:") return;
      if (!this.origins.has(origin)) this.complaints.push(`Request to another origin: ${request.url()}`);
      // After a redirect, `headers` has the referrer as it was before the policy cut it.
      const { referer } = request.redirectedFrom() ? await request.allHeaders().catch(() => ({})) : request.headers();
      if (referer && referer !== new URL("/", referer).href) this.complaints.push(`Referer with a path: ${referer}`);
    });
    await context.addInitScript(() =>
      addEventListener("securitypolicyviolation", ({ effectiveDirective, blockedURI, sourceFile }) =>
        console.error(`Content Security Policy: ${effectiveDirective} refused ${blockedURI} in ${sourceFile}`),
      ),
    );
  }
}

interface Fixtures {
  watch: Watch;
  /** A page in a second browser, with no cookie. */
  guest: Page;
  /** Starts a further server with these settings, and gives its origin. */
  serve: (settings: Record<string, string>) => Promise<string>;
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
  serve: async ({ page, watch }, use) => {
    const servers: Awaited<ReturnType<typeof startServer>>[] = [];
    await use(async (settings) => {
      const server = await startServer(settings);
      servers.push(server);
      watch.origins.add(server.url);
      return server.url;
    });
    // An open page would report the server's end as a failed request.
    await page.close();
    await Promise.all(servers.map((server) => server.stop()));
  },
});

export { expect };
