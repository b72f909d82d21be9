import { readFileSync } from "node:fs";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "./support/fixtures.js";
import { setRequest } from "./support/request.js";
import {
  code,
  createLink,
  examplePath,
  exampleText,
  openSection,
  send,
  sidebar,
  upload,
  visit,
} from "./support/steps.js";

test("upload, read the types, call, download and share", async ({ page, guest, origin }) => {
  await upload(page, examplePath("thermometer/thermometer.wsdl"));
  await expect(page.getByRole("heading", { name: "ThermometerService", level: 3 })).toBeVisible();

  await test.step("types", async () => {
    await openSection(page, "Types");
    const types = code(page, /^src\/types\//);
    await expect(types).toContainText('"Celsius" | "Fahrenheit" | "Kelvin"');
    await expect(types).toContainText("degrees: number");
    await expect(
      types.locator(".text-code-keyword, [class^=mtk]:not(.mtk1)").getByText("export").first(),
    ).toBeVisible();
    await expect(page.getByText("Type check passed")).toBeVisible({ timeout: 90_000 });
  });

  await test.step("live call", async () => {
    await openSection(page, "Call");
    await sidebar(page).getByRole("link", { name: "Convert" }).click();
    await page.getByRole("textbox", { name: "Endpoint" }).fill(`${origin}/examples/thermometer/soap`);
    await send(page);
    const response = page.getByRole("region", { name: "Response", exact: true });
    await expect(response).toContainText("200 OK");

    await setRequest(page, '{ "degrees": 100, "scale": "Celsius" }');
    await page.keyboard.press("Control+Enter");
    await expect(code(page, "Decoded result")).toContainText("fahrenheit: 212");
    await expect(response.getByText(/^[\d.]+ m?s$/)).toBeVisible();
    await page.getByRole("tab", { name: "Received" }).click();
    await expect(code(page, "Response XML")).toContainText("kelvin>373.15<");
    await page.getByRole("tab", { name: "Sent" }).click();
    await expect(code(page, "Request XML")).toContainText("degrees>100<");
  });

  await test.step("zip", async () => {
    const download = page.waitForEvent("download");
    await page.getByRole("link", { name: "Download zip" }).click();
    const entries = Object.entries(unzipSync(readFileSync(await (await download).path())));
    const text = (path: string) => strFromU8(entries.find(([name]) => name.endsWith(path))?.[1] ?? new Uint8Array());
    expect(text("src/index.ts")).toContain("export");
    expect(text("contract/thermometer.wsdl")).toBe(exampleText("thermometer/thermometer.wsdl"));
  });

  await test.step("share link in a second browser", async () => {
    await visit(guest, await createLink(page, "view"));
    await expect(guest.getByText("View only")).toBeVisible();
    await expect(guest.getByRole("button", { name: /Share|Rename/ })).toHaveCount(0);
    await openSection(guest, "Call");
    await guest.getByRole("textbox", { name: "Endpoint" }).fill(`${origin}/examples/thermometer/soap`);
    await setRequest(guest, '{ "degrees": 0, "scale": "Celsius" }');
    await send(guest);
    await expect(code(guest, "Decoded result")).toContainText("fahrenheit: 32");
  });
});
