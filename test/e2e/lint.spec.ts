import { DOCUMENT } from "../unit/tools/lint/wsdl-cases.js";
import { expect, test } from "./support/fixtures.js";
import { code, file, openSection, upload } from "./support/steps.js";

const AMBIGUOUS = '<xs:complexType name="T"><xs:choice><xs:element name="a"/><xs:any/></xs:choice></xs:complexType>';

test("lint's findings stand beside the compiler's, can be switched off, and lead to their line", async ({ page }) => {
  const wsdl = DOCUMENT.replace("</xs:schema>", `${AMBIGUOUS}$&`).replace('soap:fault name="F"', 'soap:fault name="G"');
  await upload(page, file("a.wsdl", wsdl));
  await openSection(page, "Problems");
  await expect(page.getByRole("region", { name: "Compiler" })).toContainText("every name was resolved");
  const schema = page.getByRole("region", { name: "XML Schema" });
  await expect(schema.getByRole("listitem")).toContainText([/<a> could match.*cos-nonambig/]);

  await schema.getByRole("checkbox", { name: "cos-nonambig" }).uncheck();
  await page.reload();
  await expect(schema).toContainText("Switched off");
  await expect(schema.getByRole("listitem")).toHaveCount(0);

  await page.getByRole("region", { name: "WS-I Basic Profile" }).getByRole("link", { name: "a.wsdl:17:17" }).click();
  await expect(code(page, "a.wsdl").locator("[aria-current]")).toContainText('name="G"');
});
