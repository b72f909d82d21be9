import { once } from "node:events";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import { chromium } from "@playwright/test";
import { build } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import playwright from "../../playwright.config.js";
import { generateBindings } from "./support/bindings.js";
import { startPhp } from "./support/php.js";

const here = (path: string) => fileURLToPath(new URL(path, import.meta.url));

const SCRIPT = `import { createClient, LedgerService } from "./src/index.js";
const entry = { id: 9007199254740993n, amount: "1.10", booked: "2024-02-29T23:59:59Z", memo: null, receipt: Uint8Array.of(255), tag: ["Zürich"] };
globalThis.outcome = createClient(LedgerService, { endpoint: "/soap" })
  .Post({ entry, payee: { name: "Mill" } })
  .then(({ entry }) => [entry.id + 1n, entry.amount, entry.receipt, entry.tag].join(" "));`;

test("a plain generated client bundles with no dependency, and calls PHP from a browser", async () => {
  const php = await startPhp(here("php/ledger.php"));
  onTestFinished(() => php.stop());
  const bindings = await generateBindings(here("php/ledger.wsdl"));
  onTestFinished(() => bindings.remove());
  bindings.write("page.js", SCRIPT);
  const options = { bundle: true, write: false, metafile: true, platform: "browser" };
  const { outputFiles, metafile } = await build({
    absWorkingDir: bindings.folder,
    entryPoints: ["page.js"],
    ...options,
  });
  expect(Object.keys(metafile.inputs).filter((path) => /node_modules|runtime\/(node|security)\//.test(path))).toEqual(
    [],
  );

  const server = createServer(async (request, response) => {
    if (request.url === "/page.js") return response.end(outputFiles[0].contents);
    if (request.url !== "/soap") return response.end('<!doctype html><script src="/page.js"></script>');
    const headers = { "content-type": request.headers["content-type"], soapaction: request.headers.soapaction };
    const reply = await fetch(php.url, { method: "POST", headers, body: Buffer.concat(await request.toArray()) });
    response.writeHead(reply.status, { "content-type": reply.headers.get("content-type") }).end(await reply.text());
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => server.close().closeAllConnections());

  const browser = await chromium.launch(playwright.use.launchOptions);
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  expect(await page.evaluate("outcome")).toBe("9007199254740994 1.10 255 Zürich");
});
