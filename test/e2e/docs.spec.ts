import type { Page } from "@playwright/test";
import { expect, test } from "./support/fixtures.js";
import { file, openExample, openSection, sidebar, upload, visit } from "./support/steps.js";

const RECURSIVE = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:complexType name="Folder"><xs:sequence><xs:element name="entry" type="Entry" minOccurs="0" maxOccurs="9"/></xs:sequence></xs:complexType>
  <xs:complexType name="Entry"><xs:choice><xs:element name="folder" type="Folder"/><xs:element name="size" type="xs:int" default="0"/></xs:choice></xs:complexType>
  <xs:complexType name="Link"><xs:complexContent><xs:extension base="Entry"/></xs:complexContent></xs:complexType>
  <xs:complexType name="HardLink"><xs:complexContent><xs:extension base="Link"/></xs:complexContent></xs:complexType>
</xs:schema>`;

const title = (page: Page) => page.getByRole("main").getByRole("heading", { level: 2 });
const part = (page: Page, name: string) => page.getByRole("region", { name, exact: true });

test("the reference leads from a service to a type, its schema line and its TypeScript, and to a call", async ({
  page,
}) => {
  await openExample(page, "Parcel carrier");
  await openSection(page, "Docs");
  await part(page, "Services").getByRole("link").click();
  await part(page, "Operations").getByRole("link", { name: "Quote" }).click();
  await expect(page.getByRole("article")).toContainText(/Quote\(input: Quote\): Promise<.*SOAP action/);
  const operation = page.url();

  await part(page, "Request").getByRole("button", { name: "shipment" }).click();
  await part(page, "Request").getByRole("link", { name: "Address" }).click();
  await expect(part(page, "Used by")).toContainText("Shipment as address");
  await part(page, "Structure").getByRole("link", { name: "CountryCode" }).click();
  await expect(part(page, "Facets")).toContainText("pattern[A-Z]{2}");
  await visit(page, page.url());
  await expect(title(page)).toHaveText("CountryCode");
  await expect(sidebar(page).getByRole("link", { name: "CountryCode" })).toHaveAttribute("aria-current", "page");

  const lineAt = async (name: RegExp, route: string) => {
    const link = page.getByRole("article").getByRole("link", { name });
    await expect(link).toHaveAttribute("href", /line=/);
    const { pathname, searchParams } = new URL((await link.getAttribute("href")) ?? "", page.url());
    const answer = await page.request.get(
      `/api/v1/projects/${pathname.split("/")[2]}/${route}/${searchParams.get("file")}`,
    );
    return (await answer.json()).text.split("\n")[Number(searchParams.get("line")) - 1];
  };
  expect(await lineAt(/^shipping\.xsd:/, "files")).toContain('<xs:simpleType name="CountryCode">');
  expect(await lineAt(/^TypeScript$/, "generated")).toContain("export type CountryCode =");

  await visit(page, operation);
  expect(await lineAt(/^TypeScript$/, "generated")).toBe("  Quote: {");
  await page.getByRole("link", { name: "Try it" }).click();
  await expect(page.getByRole("button", { name: "Send", exact: true })).toBeVisible();
});

test("the diagrams open by keyboard, and stop at recursion", async ({ page, watch }) => {
  await upload(page, file("folders.xsd", RECURSIVE));
  await sidebar(page).getByRole("link", { name: "Folder" }).click();
  const structure = part(page, "Structure");
  await expect(structure).toContainText("0 to 9");
  await structure.getByRole("button", { name: "entry" }).press("ArrowRight");
  await expect(structure).toContainText(/choice.*folder.*recursive.*size.*default "0"/);
  await expect(structure.getByRole("button", { name: "folder" })).toHaveCount(0);
  await page.keyboard.press("ArrowDown");
  await expect(structure.getByRole("button", { name: "choice" })).toBeFocused();
  for (const key of ["ArrowLeft", "ArrowLeft", "Enter"]) await page.keyboard.press(key);
  await expect(structure).not.toContainText("choice");

  await page.keyboard.press("Enter");
  await structure.getByRole("button", { name: "1 subtype of Entry" }).click();
  await expect(structure.getByRole("link", { name: "Link" })).toBeVisible();
  await structure.getByRole("link", { name: "Entry" }).click();
  await part(page, "Inheritance").getByRole("button", { name: "1 subtype of Link" }).click();
  await part(page, "Inheritance").getByRole("link", { name: "HardLink" }).click();
  await expect(title(page)).toHaveText("HardLink");
  await expect(part(page, "Inheritance").getByRole("link")).toHaveText(["Entry", "Link"]);
  await expect(structure).toContainText("from Entry");

  watch.expectStatus(404);
  await visit(page, `${page.url()}s`);
  await expect(page.getByRole("main")).toContainText('The contract has no type "HardLinks"');
});
