// biome-ignore-all lint/suspicious/noTemplateCurlyInString: references are written so
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { expectAccessible } from "./support/axe.js";
import { ECHO_WSDL, echoed, envelope } from "./support/echo.js";
import { expect, test } from "./support/fixtures.js";
import { alert, code, openSection, send, visit } from "./support/steps.js";

const DIFFGRAM = `<d:diffgram xmlns:d="urn:schemas-microsoft-com:xml-diffgram-v1"><Shop xmlns=""><Item d:id="1"><Name>&lt;b>Tea</Name></Item></Shop></d:diffgram>`;
const PDF = Buffer.from([37, 80, 68, 70, 0, 255]);
const RICH = Buffer.concat([
  Buffer.from(`--b\r\nContent-Type: text/xml\r\n\r\n${echoed(`<text>hello</text><rows>${DIFFGRAM}</rows><stray/>`)}`),
  Buffer.from("\r\n--b\r\nContent-Type: application/pdf\r\nContent-ID: <label@shop>\r\n\r\n"),
  PDF,
  Buffer.from("\r\n--b--\r\n"),
]);
const REPLIES = {
  "/rich": () => RICH,
  "/large": () => echoed("<text>A line of a long reply.</text>".repeat(280_000)),
  "/fault": () => envelope("<s:Fault><faultcode>s:MustUnderstand</faultcode><faultstring>No.</faultstring></s:Fault>"),
  "/echo": ({ headers }) => echoed(`<text>${headers.authorization}</text>`),
};
const seen = [];
const service = createServer((request, response) => {
  seen.push(request.headers.authorization);
  const type = request.url === "/rich" ? "multipart/related; boundary=b" : "text/xml";
  request
    .resume()
    .on("end", () => response.writeHead(200, { "content-type": type }).end(REPLIES[request.url](request)));
});
const address = () => `http://127.0.0.1:${service.address().port}`;
test.beforeAll(() => new Promise((resolve) => service.listen(0, "127.0.0.1", resolve)));
test.afterAll(() => void service.close());

async function open(page, endpoint, more = {}) {
  const { id } = await (await page.request.post("/api/v1/projects", { data: { text: ECHO_WSDL } })).json();
  const request = { operation: "Echo", data: { text: "hi" }, endpoint, ...more };
  await page.request.post(`/api/v1/projects/${id}/requests`, { data: { name: "Greeting", request } });
  await visit(page, `/p/${id}/saved`);
  await page.getByRole("link", { name: "Greeting" }).click();
  const pane = page.getByRole("region", { name: "Response", exact: true });
  await expect(pane).toBeVisible();
  return pane;
}

async function download(page, name) {
  const started = page.waitForEvent("download");
  await page.getByRole("button", { name }).click();
  return readFileSync(await (await started).path());
}

test("an answer shows as a tree, tables, attachments, bytes, timing and code", async ({ page }) => {
  const pane = await open(page, `${address()}/rich`);
  await send(page);
  await expect(code(page, "Decoded result")).toContainText('"hello"');
  await expect(pane.getByRole("list", { name: "Warnings" })).toContainText("stray");
  await expectAccessible(page);
  await pane.getByRole("tab", { name: "Tables" }).click();
  await expect(pane.getByRole("cell")).toHaveText("<b>Tea");
  await pane.getByRole("tab", { name: "Attachments" }).click();
  expect(await download(page, "Download label@shop")).toEqual(PDF);
  await pane.getByRole("tab", { name: "Received" }).click();
  await pane.getByRole("radio", { name: "Hex" }).check();
  await expect(code(page, "Response bytes")).toContainText("00000000  2d 2d 62 0d 0a");
  expect(await download(page, "Download the response")).toEqual(RICH);
  await pane.getByRole("tab", { name: "Timing" }).click();
  await expect(pane).toContainText("Send and wait");
  await pane.getByRole("button", { name: "Copy as code" }).click();
  await expect(page.getByRole("dialog")).toContainText("await client.Echo(");
  await page.getByRole("radio", { name: "curl" }).check();
  await expect(page.getByRole("dialog")).toContainText(`--url '${address()}/rich'`);
});

test("a fault comes with its remedy, and is replayed from the history", async ({ page }) => {
  await open(page, `${address()}/fault`);
  await send(page);
  await expect(alert(page)).toContainText("marks as mandatory");
  await openSection(page, "History");
  const calls = page.getByRole("list", { name: "Past calls" }).getByRole("link");
  await calls.click();
  await expect(alert(page)).toContainText("SOAP fault: MustUnderstand");
  await page.getByRole("button", { name: "Replay" }).click();
  await expect(calls).toHaveCount(2);
});

test("of a 10 MB reply, only a part is in the page", async ({ page }) => {
  const pane = await open(page, `${address()}/large`);
  await send(page);
  await expect(pane.getByRole("button", { name: "Show more (279,900 left)" })).toBeVisible({ timeout: 60_000 });
  await pane.getByRole("tab", { name: "Received" }).click();
  await pane.getByRole("button", { name: "Previous part" }).click();
  await expect(pane).toContainText(/Part (\d+) of \1/);
  expect(await pane.locator("*").count()).toBeLessThan(3000);
});

test("a link opens a saved request, where the guest is asked for a secret of their own", async ({ page, guest }) => {
  const pane = await open(page, "${host}/echo", { headers: { Authorization: "Bearer ${secret:token}" } });
  await page.getByRole("button", { name: "New environment" }).click();
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Name", { exact: true }).fill("Test");
  await dialog.getByLabel("Name of variable 1").fill("host");
  await dialog.getByLabel("Value of variable 1").fill(address());
  await dialog.getByRole("button", { name: "Save" }).click();
  await expect(dialog).toBeHidden();
  await send(page);
  await page.getByLabel(`token for ${address()}`).fill("owners-token");
  await page.getByRole("button", { name: "Store and send" }).click();
  await expect(code(page, "Decoded result")).toContainText("Bearer ***");
  await expect(pane).toContainText("held one of your secrets");
  expect(seen.at(-1)).toBe("Bearer owners-token");

  await page.getByRole("button", { name: "Save", exact: true }).click();
  await dialog.getByLabel("Name").fill("Second");
  await dialog.getByRole("button", { name: "Save as new" }).click();
  await expect(page.getByTitle("Second")).toBeVisible();
  await page.getByRole("button", { name: "Share" }).click();
  await dialog.getByRole("button", { name: "Create link" }).click();
  await visit(guest, await dialog.getByRole("textbox", { name: "View link" }).inputValue());
  await expect(guest).toHaveURL(page.url());
  await guest.getByLabel("Environment", { exact: true }).selectOption("Test");
  await send(guest);
  await expect(guest.getByLabel(`token for ${address()}`)).toBeVisible();
  await expect(guest.getByRole("button", { name: "Save", exact: true })).toHaveCount(0);
});
