import { createServer } from "node:http";
import type { Page } from "@playwright/test";
import { expectAccessible } from "./support/axe.js";
import { expect, test } from "./support/fixtures.js";
import { codeValue, createLink, openExample, openSection, setCode, sidebar, visit } from "./support/steps.js";

const CLIENT = `import { createClient, ParcelService } from "./src/index.js";
const client = createClient(ParcelService);
`;

const output = (page: Page) => page.getByRole("log", { name: "Output" });
const status = (page: Page, text: string) => page.getByRole("status").filter({ hasText: text });

async function run(page: Page, script?: string) {
  if (script !== undefined) await setCode(page, "Script", script);
  await page.getByRole("button", { name: "Run", exact: true }).click();
}

test("a script is written with completion and type errors, runs, and can be stopped", async ({ page }) => {
  await openExample(page, "Parcel");
  await openSection(page, "Script");

  await test.step("the example works", async () => {
    await expect(page.getByText("No type errors")).toBeVisible();
    await run(page);
    await expect(status(page, "Finished")).toBeVisible();
    await expect(output(page)).toContainText(/\/examples\/parcels\/soap · 200/);
  });

  await test.step("completion and type errors", async () => {
    await setCode(page, "Script", `${CLIENT}await client`);
    await page.keyboard.type(".Tr");
    await expect(page.getByRole("listbox", { name: "Suggest" })).toContainText("Track");
    await page.keyboard.press("Tab");
    await page.keyboard.insertText("({ trackingNumber: 5 })");
    await expect(page.getByRole("list", { name: "Type errors" })).toContainText(
      "Type 'number' is not assignable to type 'string'",
    );
    await page.keyboard.press("ControlOrMeta+Enter");
    await expect(output(page)).toContainText("The request is invalid at trackingNumber");
    await expectAccessible(page);
  });

  await test.step("values keep their types, timers are waited for, and an error names its line", async () => {
    await run(
      page,
      'console.log({ big: 2n ** 64n, tag: "<b>" });\n\nsetTimeout(() => { throw new Error("late"); }, 50);',
    );
    await expect(status(page, "Failed")).toBeVisible();
    await expect(output(page)).toContainText('{ big: 18446744073709551616n, tag: "<b>" }line 1Error: lateline 3');
  });

  await test.step("an endless loop stops", async () => {
    await run(page, 'for (;;) console.log("again");');
    await expect(output(page)).toContainText("The output is cut");
    await page.getByRole("button", { name: "Stop" }).click();
    await expect(status(page, "Stopped")).toBeVisible();
    await expect.poll(() => page.workers().filter((worker) => worker.url().startsWith("blob:")).length).toBe(0);
  });
});

test("a script has no cookies, storage or network, and calls through the server", async ({ page, watch }) => {
  const seen: string[] = [];
  const service = createServer((request, response) => {
    seen.push(`${request.method} ${request.url} ${request.headers["x-token"]} ${request.headers.cookie}`);
    response.writeHead(500, { "content-type": "text/xml; charset=iso-8859-1" });
    const fault = "<s:Fault><faultcode>s:Server</faultcode><faultstring>Fermé</faultstring></s:Fault>";
    response.end(
      `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body>${fault}</s:Body></s:Envelope>`,
      "latin1",
    );
  });
  await new Promise((resolve) => service.listen(0, "127.0.0.1", resolve));
  const url = `http://127.0.0.1:${service.address().port}`;
  await openExample(page, "Parcel");
  await openSection(page, "Script");
  await run(
    page,
    `${CLIENT}const attempts = {
  storage: () => indexedDB.open("x"),
  fetch: () => WorkerGlobalScope.prototype.fetch.call(self, "${url}/direct", { mode: "no-cors" }),
  scripts: () => importScripts("${url}/direct.js"),
};
console.log(origin, typeof document, typeof localStorage);
for (const [name, attempt] of Object.entries(attempts)) {
  try { await attempt(); } catch { console.log(name, "refused"); }
}
const options = { endpoint: "${url}/soap", headers: { "x-token": "abc" }, validateRequest: false };
await client.Track({ trackingNumber: "1" }, options).catch((fault) => console.log(fault.reason));`,
  );
  await expect(status(page, "Finished")).toBeVisible();
  service.close();
  await expect(output(page).locator("pre")).toHaveText([
    "null undefined undefined",
    "storage refused",
    "fetch refused",
    "scripts refused",
    /^Track → .* 500 /,
    "Fermé",
  ]);
  expect(seen).toEqual(["POST /soap abc undefined"]);
  // The browser logs what its policy refused.
  const others = watch.complaints.filter((complaint) => !/Content Security Policy/.test(complaint));
  watch.complaints.splice(0, Infinity, ...others);
});

test("a saved script is shared without running, and two saves lose nothing", async ({ page, guest, watch }) => {
  await openExample(page, "Thermometer");
  await openSection(page, "Script");
  await setCode(page, "Script", 'console.log("first");');
  await page.reload();
  await expect.poll(() => codeValue(page, "Script")).toBe('console.log("first");');
  await page.getByRole("button", { name: "Save", exact: true }).click();
  await page.getByRole("textbox", { name: "Name" }).fill("Nightly <check>");
  await page.keyboard.press("Enter");
  await expect(sidebar(page).getByRole("link", { name: "Nightly <check>" })).toHaveAttribute("aria-current", "page");

  await visit(guest, await createLink(page, "edit"));
  await visit(guest, page.url());
  await setCode(guest, "Script", 'console.log("theirs");');
  await expect(guest.getByRole("heading", { name: "Nothing has run yet" })).toBeVisible();
  await guest.keyboard.press("ControlOrMeta+s");
  await expect(guest.getByText("Unsaved")).toBeHidden();

  watch.expectStatus(409);
  await setCode(page, "Script", 'console.log("mine");');
  await page.keyboard.press("ControlOrMeta+s");
  expect(await codeValue(page, "Their version")).toBe('console.log("theirs");');
  await page.getByRole("button", { name: "Keep mine" }).click();
  await page.getByRole("button", { name: "Save", exact: true }).click();
  await expect(page.getByText("Unsaved")).toBeHidden();
  await guest.reload();
  await expect.poll(() => codeValue(guest, "Script")).toBe('console.log("mine");');
});
