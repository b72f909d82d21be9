import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { expect, test } from "./support/fixtures.js";
import { setRequest } from "./support/request.js";
import {
  alert,
  code,
  codeValue,
  markedLines,
  openExample,
  openSection,
  send,
  setCode,
  sidebar,
} from "./support/steps.js";

test("every operation of an example answers its prefilled request", async ({ page }) => {
  await openExample(page, "Parcel carrier");
  for (const name of ["Quote", "Book", "Track"]) {
    await sidebar(page).getByRole("link", { name }).click();
    await expect(page.getByRole("heading", { name, level: 2 })).toBeVisible();
    await send(page);
    await expect(page.getByRole("region", { name: "Response", exact: true })).toContainText("200 OK");
  }
});

test.describe("with the thermometer", () => {
  test.beforeEach(async ({ page }) => {
    await openExample(page, "Thermometer");
    await openSection(page, "Call");
  });

  test("shows a fault, and keeps the draft over a reload", async ({ page }) => {
    const request = '{ "degrees": -5, "scale": "Kelvin" }';
    await setRequest(page, request);
    await send(page);
    await expect(alert(page)).toContainText(/SOAP fault.*absolute zero/);
    await page.reload();
    expect(await codeValue(page, "Request body")).toBe(request);
  });

  test("marks what is wrong with a request, and sends it only on purpose", async ({ page }) => {
    await setRequest(page, '{\n"degrees": 1\n"scale": "Celsius"\n}');
    await expect(markedLines(page)).toHaveAttribute("data-line", "3");

    await setRequest(page, '{\n"degrees": 1,\n\n"scale": "Celcius"\n}');
    await send(page);
    await expect(alert(page)).toContainText("Not sent");
    await expect(markedLines(page)).toHaveAttribute("data-line", "4");
    await page.getByRole("button", { name: "Send anyway" }).click();
    await page.getByRole("tab", { name: "Sent" }).click();
    await expect(code(page, "Request XML")).toContainText("Celcius");
  });

  test("calls another endpoint with HTTP headers, cancels, and explains an answer that is not SOAP", async ({
    page,
  }) => {
    const tokens: unknown[] = [];
    const service = createServer((request, response) => {
      tokens.push(request.headers["x-token"]);
      if (tokens.length > 1) response.writeHead(502, { "content-type": "text/html" }).end("<h1>Down for repairs</h1>");
    });
    await new Promise<void>((resolve) => service.listen(0, "127.0.0.1", resolve));
    try {
      await page
        .getByRole("textbox", { name: "Endpoint" })
        .fill(`http://127.0.0.1:${(service.address() as AddressInfo).port}/`);
      await page.getByRole("tab", { name: "HTTP headers" }).click();
      await setCode(page, "HTTP headers", "X-Token: abc");
      await send(page);
      await expect.poll(() => tokens).toEqual(["abc"]);
      await page.getByRole("button", { name: "Cancel" }).click();
      await send(page);
      await expect(alert(page)).toContainText(/The call failed.*502/);
      await page.getByRole("tab", { name: "Received" }).click();
      await expect(code(page, "Response XML")).toContainText("<h1>Down for repairs</h1>");
    } finally {
      service.closeAllConnections();
      service.close();
    }
  });
});
