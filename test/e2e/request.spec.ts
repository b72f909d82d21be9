import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import type { Page } from "@playwright/test";
import { expectAccessible } from "./support/axe.js";
import { expect, test } from "./support/fixtures.js";
import { setRequest, showEditor } from "./support/request.js";
import { ROOT } from "./support/server.js";
import { choose, codeValue, file, markedLines, openSection, send, setCode, upload } from "./support/steps.js";

const received: { headers: Record<string, unknown>; body: string }[] = [];
const service = createServer(async (request, response) => {
  received.push({ headers: request.headers, body: await text(request) });
  response.writeHead(202).end();
});
const VALID = { id: "1", count: 2, speed: "fast", buyer: { $type: "Company", name: "A", vat: "1" }, card: "4" };

const field = (page: Page, name: string) => page.getByLabel(name, { exact: true });
const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();
const verdict = (page: Page) =>
  page.getByRole("region", { name: "Request", exact: true }).locator("p[aria-busy=false]");

test.beforeAll(() => new Promise<void>((resolve) => service.listen(0, "127.0.0.1", resolve)));
test.afterAll(() => void service.close().closeAllConnections());
test.beforeEach(async ({ page }) => {
  received.length = 0;
  await upload(page, join(ROOT, "test/unit/tools/form/orders.wsdl"));
  await openSection(page, "Call");
  await field(page, "Endpoint").fill(`http://127.0.0.1:${(service.address() as AddressInfo).port}/`);
  await setRequest(page, JSON.stringify(VALID));
});

test("the form builds each kind of content, and the other editors follow", async ({ page }) => {
  await showEditor(page, "Form");
  await expect(field(page, "id")).toHaveAccessibleDescription(/The buyer's own number/);
  await field(page, "id").fill("9007199254740993");
  await field(page, "count").fill("100");
  await expect(field(page, "count")).toHaveAccessibleDescription(/100.*99.*1 to 99/);
  await field(page, "count").fill("7");
  await field(page, "speed").selectOption("slow");
  await field(page, "Type of buyer").selectOption("Person");
  await field(page, "buyer.born").fill("1990-01-31");
  await page.getByLabel("Choice of card").selectOption("iban, bic");
  await field(page, "iban").fill("DE1");
  await field(page, "bic").fill("B");
  await press(page, "Add price");
  await expect(field(page, "price")).toBeFocused();
  await field(page, "price").fill("1.10");
  await press(page, "Add scan");
  await choose(page, "Choose a file", file("scan.bin", new Uint8Array([0, 255, 1])));
  await press(page, "Add note");
  await press(page, "Add b to note.$items");
  await field(page, "note.$items[1].b").fill("<now>");
  await field(page, "note.$items[0]").fill("Ship ");
  await press(page, "Add pack | wait");
  await field(page, "$items[0].pack").fill("p");
  await press(page, "Add wait to $items");
  await field(page, "$items[1].wait").fill("");
  await field(page, "$items[1].wait").pressSequentially("1.05");
  await press(page, "Move $items[1] up");
  await press(page, "Add any element");
  await field(page, "$any[0].name").fill("{urn:more}flag");
  await expect(verdict(page)).toHaveText("Valid");
  await expectAccessible(page);

  await showEditor(page, "JSON");
  expect(JSON.parse(await codeValue(page, "Request body"))).toEqual({
    id: "9007199254740993",
    count: 7,
    speed: "slow",
    buyer: { $type: "Person", name: "A", born: "1990-01-31" },
    iban: "DE1",
    bic: "B",
    price: { currency: "EUR", $value: "1.10" },
    scan: "AP8B",
    note: { $items: ["Ship ", { b: "<now>" }] },
    $items: [{ wait: 1.05 }, { pack: "p" }],
    $any: [{ name: "{urn:more}flag", children: [] }],
  });
  await showEditor(page, "XML");
  await setCode(page, "Request envelope", (await codeValue(page, "Request envelope")).replace(">7<", ">8<"));
  await showEditor(page, "Form");
  await expect(field(page, "count")).toHaveValue("8");
  await press(page, "Make price nil");
  await page.keyboard.press("ControlOrMeta+Enter");
  await expect.poll(() => received[0]?.body).toMatch(/>9007199254740993<.*>8<.*price currency="EUR" xsi:nil="true"/);
});

test("text that the other editors cannot follow is kept, and sent only on purpose", async ({ page }) => {
  await showEditor(page, "XML");
  const stray = (await codeValue(page, "Request envelope")).replace(/<(\w+:)?card>/, "<stray/><!-- mine -->$&");
  await setCode(page, "Request envelope", stray);
  const line = stray.split("\n").findIndex((text) => text.includes("<stray")) + 1;
  await expect(markedLines(page)).toHaveAttribute("data-line", `${line}`);
  await showEditor(page, "Form");
  await expect(field(page, "count")).toBeDisabled();
  await send(page);
  await expect(page.getByText("The XML has 1 problem.")).toBeVisible();
  expect(received).toEqual([]);
  await press(page, "Send anyway");
  await expect.poll(() => received[0]?.body).toBe(stray);

  await press(page, "Keep only what is shown");
  await expect(field(page, "count")).toBeEnabled();
  await press(page, "Undo");
  await press(page, "Go to the XML");
  expect(await codeValue(page, "Request envelope")).toBe(stray);

  await press(page, "Undo");
  await setRequest(page, '{ "id": ');
  await showEditor(page, "Form");
  await press(page, "Go to the JSON");
  expect(await codeValue(page, "Request body")).toBe('{ "id": ');
});

test("variables, headers and settings reach the service, and a reload keeps all but typed passwords", async ({
  page,
}) => {
  const api = new URL(page.url()).pathname.replace(/^\/p\/([^/]+).*/, "/api/v1/projects/$1");
  await page.request.post(`${api}/environments`, { data: { name: "Test", variables: { n: "5" } } });
  await showEditor(page, "Form");
  await field(page, "count").fill(`\${n}`);
  await expect(field(page, "count")).toHaveAccessibleDescription(/no variable "n"/);
  await page.getByRole("tab", { name: "SOAP headers" }).click();
  await field(page, "Login.user").fill("ada");
  await field(page, "Login.password").fill("hunter2");

  await page.getByRole("tab", { name: "Settings" }).click();
  await field(page, "HTTP authentication").selectOption("Basic");
  await field(page, "User name").fill("ada");
  await field(page, "Password").fill("hunter3");
  for (const name of ["WS-Security", "TLS", "Proxy", "Timeout and compression", "SOAP, MTOM and addressing"])
    await press(page, name);
  await field(page, "Timestamp").check();
  await field(page, "WS-Addressing").selectOption("On");
  await field(page, "Login").check();
  await expectAccessible(page);

  await page.reload();
  await expect(page.getByText("Passwords typed into this draft were not kept")).toBeVisible();
  expect(await page.evaluate(() => JSON.stringify([{ ...localStorage }, { ...sessionStorage }]))).not.toContain(
    "hunter",
  );
  await page.getByRole("combobox", { name: "Environment" }).selectOption("Test");
  await expect(verdict(page)).toHaveText("Valid");
  await send(page);
  await expect.poll(() => received[0]?.headers.authorization).toBe(`Basic ${btoa("ada:hunter3")}`);
  for (const part of [/count>5</, /Timestamp/, /MessageID/, /Login[^>]*mustUnderstand="1".*>ada</])
    expect(received[0]?.body).toMatch(part);
});
