import { expect, test } from "./support/fixtures.js";
import { choose, code, codeValue, file, markedLines, openExample, openSection, setCode } from "./support/steps.js";

const RECIPE = `<recipe xmlns="urn:soapstone:examples:recipe" serves="2">
  <title>Crème</title>
  <cookingTime>PT5M</cookingTime>
  <ingredient><name>milk</name><millilitres>0.50</millilitres></ingredient>
  <step>Wait <timer>PT1M</timer>.</step>
</recipe>`;

test.describe("an XSD alone", () => {
  test.beforeEach(async ({ page }) => {
    await openExample(page, "Recipe");
    await openSection(page, "Validate");
  });

  test("gives a valid sample", async ({ page }) => {
    await page.getByRole("link", { name: "Load a sample of recipe" }).click();
    await expect(code(page, "The document as JSON")).toContainText('"cookingTime"');
    await expect(code(page, "The document as JSON")).not.toContainText('"diets"');
    await page.getByRole("button", { name: "Full sample" }).click();
    await expect(code(page, "The document as JSON")).toContainText('"diets"');
  });

  test("marks every problem in place", async ({ page }) => {
    await setCode(page, "Document", RECIPE.replace("PT5M", "five minutes").replace("0.50", "half"));
    const problems = page.getByRole("list", { name: "Problems" }).getByRole("button");
    await expect(problems).toHaveText([/five minutes.*line 3/, /half.*line 4/]);
    await expect(markedLines(page)).toHaveText([/five minutes/, /half/]);
    await problems.first().click();
    await expect(page.getByRole("textbox", { name: "Document" })).toBeFocused();
  });

  test("does not indent white space into mixed content", async ({ page }) => {
    await setCode(page, "Document", RECIPE.replace("Wait ", "").replace("</timer>.", "</timer>"));
    await page.getByRole("button", { name: "Edit as JSON" }).click();
    await expect(code(page, "The document as XML")).toContainText(/step><[\w:]*timer>PT1M/);
    await page.getByRole("button", { name: "Edit as XML" }).click();
    await expect(code(page, "The document as JSON")).toContainText(/"\$items": \[\s*\{\s*"timer": "PT1M"\s*\}\s*\]/);
  });

  test("converts to JSON and back, and marks problems in the JSON", async ({ page, watch }) => {
    await choose(page, "Open a file", file("recipe.xml", Buffer.from(`\uFEFF${RECIPE}`, "utf16le")));
    await expect(code(page, "The document as JSON")).toContainText('"millilitres": "0.50"');
    await page.getByRole("button", { name: "Edit as JSON" }).click();
    await expect(code(page, "The document as XML")).toContainText("Crème");
    await expect(code(page, "The document as XML")).toContainText("millilitres>0.50<");

    watch.expectStatus(422);
    const json = await codeValue(page, "Document");
    await setCode(page, "Document", json.replace("0.50", "half"));
    await expect(markedLines(page)).toHaveText([/"millilitres": "half"/]);
  });
});

test("checks a whole envelope against a WSDL", async ({ page }) => {
  const envelope = (scale: string) => `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body>
    <Convert xmlns="urn:soapstone:examples:thermometer"><degrees>1</degrees><scale>${scale}</scale></Convert>
  </s:Body></s:Envelope>`;
  await openExample(page, "Thermometer");
  await openSection(page, "Validate");
  await setCode(page, "Document", envelope("Rankine"));
  await expect(markedLines(page)).toHaveAttribute("data-line", "2");
  await setCode(page, "Document", envelope("Kelvin"));
  await expect(page.getByRole("region", { name: "Verdict" }).getByRole("status")).toHaveText("Valid");
});
