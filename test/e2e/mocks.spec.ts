import { readFileSync } from "node:fs";
import { expectAccessible } from "./support/axe.js";
import { expect, test } from "./support/fixtures.js";
import {
  alert,
  choose,
  code,
  createLink,
  file,
  openExample,
  openSection,
  send,
  setCode,
  visit,
} from "./support/steps.js";

const button = (page, name) => page.getByRole("button", { name, exact: true });
const rules = (page) => page.getByRole("list", { name: "Rules" }).getByRole("listitem");

/** As an outside client would: with no cookie. */
async function convert(url: string, degrees: number, header = "") {
  const body = `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Header>${header}</s:Header><s:Body>
<Convert xmlns="urn:soapstone:examples:thermometer"><degrees>${degrees}</degrees><scale>Celsius</scale></Convert></s:Body></s:Envelope>`;
  const response = await fetch(url, { method: "POST", body, headers: { "content-type": "text/xml" } });
  return `${response.status} ${await response.text()}`;
}

async function openMock(page) {
  await openExample(page, "Thermometer");
  await openSection(page, "Mock");
  await button(page, "Create a mock address").click();
  return page.getByLabel("Mock address").inputValue();
}

test("a mock gets an address, follows its rules, exports and imports them, and is revoked", async ({
  page,
  guest,
  watch,
}) => {
  const url = await openMock(page);
  expect(await convert(url, 1)).toMatch(/^200 .*ConvertResponse/s);

  await button(page, "New rule").click();
  await page.getByLabel("Name", { exact: true }).fill("<b>Hot</b>");
  await button(page, "Add a condition").click();
  await page.getByLabel("Path of condition 1").fill("degres");
  await page.getByLabel("Test of condition 1").selectOption("is more than");
  await page.getByLabel("Value of condition 1").fill("100");
  await page.getByRole("radio", { name: "Reply" }).check();
  await setCode(page, "The reply as JSON", '{ "data": { "celsius": 4242, "fahrenheit": 0, "kelvin": 0 } }');
  watch.expectStatus(422);
  await button(page, "Save rule").click();
  await expect(alert(page).first()).toContainText('Did you mean "degrees"?');
  await expectAccessible(page);
  await page.getByLabel("Path of condition 1").fill("degrees");
  await button(page, "Save rule").click();
  await expect(rules(page)).toHaveText([/<b>Hot<\/b>/]);
  expect(await convert(url, 101)).toContain("4242");
  expect(await convert(url, 99)).not.toContain("4242");

  const download = page.waitForEvent("download");
  await page.getByRole("link", { name: "Export" }).click();
  const exported = JSON.parse(readFileSync(await (await download).path(), "utf8"));
  const more = { rules: [...exported.rules, { operation: "Convert", fault: { reason: "Broken glass" } }] };
  await choose(page, "Import", [file("rules.json", JSON.stringify(more))]);
  await expect(rules(page)).toHaveCount(2);
  await button(page, "Move Rule 2 up").click();
  await expect(rules(page)).toHaveText([/Fault/, /Hot/]);
  expect(await convert(url, 101)).toMatch(/^500 .*Broken glass/s);

  await visit(guest, await createLink(page, "view"));
  await openSection(guest, "Mock");
  await expect(rules(guest)).toHaveCount(2);
  await expect(button(guest, "New rule")).toHaveCount(0);

  await button(page, "Revoke…").click();
  await button(page, "Revoke").click();
  await expect(button(page, "Create a mock address")).toBeVisible();
  expect(await convert(url, 1)).toMatch(/^404 /);
});

test("a mock records the real service as calls pass, and an exchange becomes a rule", async ({ page }) => {
  const url = await openMock(page);
  await expect(page.getByLabel("Real service")).toHaveValue(/\/examples\/thermometer\/soap$/);
  await button(page, "Forward and record").click();
  await expect(page.getByText("Waiting for calls")).toBeVisible();
  expect(await convert(url, 100, '<password xmlns="urn:x">hunter2</password>')).toContain("373.15");

  await page
    .getByRole("list", { name: "Exchanges" })
    .getByRole("button", { name: /Convert.*Real service/ })
    .click();
  await expect(code(page, "Response, decoded")).toContainText('"kelvin": 373.15');
  await expectAccessible(page);
  await page.getByRole("radio", { name: "Raw" }).check();
  await expect(code(page, "Request, raw")).toContainText(">***</password>");

  await button(page, "Make a mock rule").click();
  await expect(page.getByLabel("Value of condition 1")).toHaveValue("100");
  await button(page, "Stop forwarding").click();
  await expect(button(page, "Forward and record")).toBeVisible();
  expect(await convert(url, 100)).toContain("373.15");
});

test("the call page switches to the mock and back, and a past call becomes a rule", async ({ page }) => {
  await openExample(page, "Thermometer");
  await openSection(page, "Call");
  const endpoint = page.getByLabel("Endpoint", { exact: true });
  await button(page, "Mock").click();
  await expect(endpoint).toHaveValue(/\/mock\/[\w-]{43}$/);
  const answered = page.waitForResponse(/\/call$/);
  await send(page);
  expect((await (await answered).json()).outcome).toHaveProperty("body.kelvin");
  await button(page, "Mock").click();
  await expect(endpoint).toHaveValue(/\/examples\//);

  await openSection(page, "History");
  await page.getByRole("list", { name: "Past calls" }).getByRole("link").click();
  await button(page, "Make a mock rule").click();
  await expect(rules(page)).toHaveText([/Reply.*Convert: degrees/]);
});

test("markup in a served WSDL does not run on the app's origin", async ({ page, browser, origin }) => {
  const script = '<script xmlns="http://www.w3.org/1999/xhtml">document.documentElement.id = "ran"</script>';
  const wsdl = readFileSync("public/examples/thermometer/thermometer.wsdl", "utf8");
  const text = wsdl.replace("Converts temperatures.", script);
  const { id } = await (await page.request.post("/api/v1/projects", { data: { text } })).json();
  const { url } = await (await page.request.put(`/api/v1/projects/${id}/mock/address`)).json();
  // Unwatched, since the browser logs what it blocks.
  const visitor = await browser.newPage();
  const response = await visitor.goto(`${url}?wsdl`);
  expect(await response.text()).toContain(script);
  expect(response.headers()["content-security-policy"]).toMatch(/^sandbox;/);
  expect(url).toContain(origin);
  expect(await visitor.evaluate(() => [document.documentElement.id, window.origin])).toEqual(["", "null"]);
  await visitor.close();
});
