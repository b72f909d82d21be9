import { zipSync } from "fflate";
import { expect, test } from "./support/fixtures.js";
import {
  alert,
  choose,
  examplePath,
  exampleText,
  file,
  openExample,
  PROJECT_URL,
  sidebar,
  upload,
  visit,
} from "./support/steps.js";

const PARCELS = ["parcels.wsdl", "schemas/messages.xsd", "schemas/shipping.xsd"];

test("starts from a folder", async ({ page }) => {
  await visit(page, "/");
  await choose(page, "Choose a folder", examplePath("parcels"));
  await expect(sidebar(page).getByRole("link")).toHaveText(["Quote", "Book", "Track"]);
  await expect(page.getByRole("list", { name: "Diagnostics" })).toHaveCount(0);
});

test("starts from a zip", async ({ page }) => {
  const zip = zipSync(Object.fromEntries(PARCELS.map((path) => [path, Buffer.from(exampleText(`parcels/${path}`))])));
  await upload(page, file("parcels.zip", zip));
  await expect(page.getByRole("link", { name: /See the files/ })).toContainText("3 files");
});

test("starts from a dropped file", async ({ page }) => {
  await visit(page, "/");
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "recipe.xsd"));
    return transfer;
  }, exampleText("recipe/recipe.xsd"));
  await expect(async () => {
    await page.dispatchEvent("main", "dragover", { dataTransfer });
    await expect(page.getByText("Let go to upload")).toBeVisible({ timeout: 500 });
  }).toPass();
  await page.dispatchEvent("main", "drop", { dataTransfer });
  await expect(sidebar(page).getByRole("link", { name: "recipe" })).toBeVisible();
});

test("starts from pasted text", async ({ page }) => {
  await visit(page, "/");
  await page.getByRole("radio", { name: "Paste" }).check();
  await page.getByRole("textbox", { name: "WSDL or XSD text" }).fill(exampleText("thermometer/thermometer.wsdl"));
  await page.getByRole("button", { name: "Create project" }).click();
  await expect(sidebar(page).getByRole("link")).toHaveText(["Convert"]);
});

test("starts from a URL, and follows its imports", async ({ page, origin }) => {
  await visit(page, "/");
  await page.getByRole("radio", { name: "URL" }).check();
  await page.getByLabel("Address of the WSDL or XSD").fill(`${origin}/examples/parcels/parcels.wsdl`);
  await page.keyboard.press("Enter");
  await expect(page.getByRole("link", { name: /See the files/ })).toContainText("3 files");
});

test("a bad upload names the file and makes no project", async ({ page, watch }) => {
  watch.expectStatus(422);
  await visit(page, "/");
  const uploads = [
    [file("login.wsdl", "<!DOCTYPE html><html><body>Sign in</body></html>"), /HTML/],
    [file("nothing.wsdl", ""), /empty/],
    [file("cut.zip", zipSync({ "a.xsd": Buffer.from("<a/>") }).subarray(0, 40)), /zip/],
  ] as const;
  for (const [bad, cause] of uploads) {
    await choose(page, "Choose files", bad);
    await expect(alert(page)).toContainText(bad.name);
    await expect(alert(page)).toContainText(cause);
  }
  await page.reload();
  await expect(page.getByRole("region", { name: "Your projects" })).toContainText("None yet");
});

test("lists, renames and deletes projects, and a name stays text", async ({ page }) => {
  await openExample(page, "Recipe");
  await page.goBack();
  const projects = page.getByRole("region", { name: "Your projects" });
  const name = "<b>Soups</b> & stews";
  await projects.getByRole("button", { name: "Rename Recipe" }).click();
  await page.getByRole("textbox", { name: "Name" }).fill(name);
  await page.keyboard.press("Enter");
  await expect(projects.getByRole("link")).toHaveText(name);
  await expect(projects.getByRole("link")).toHaveAttribute("href", PROJECT_URL);

  await projects.getByRole("button", { name: `Delete ${name}` }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Delete" }).click();
  await expect(projects).toContainText("None yet");
});

test("the theme follows the system until it is switched, and the choice is kept", async ({ page }) => {
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  await page.emulateMedia({ colorScheme: "light" });
  await visit(page, "/");
  const light = await background();
  await page.emulateMedia({ colorScheme: "dark" });
  expect(await background()).not.toBe(light);
  await page.getByRole("button", { name: "Switch to light" }).click();
  expect(await background()).toBe(light);
  await page.reload();
  expect(await background()).toBe(light);
});
