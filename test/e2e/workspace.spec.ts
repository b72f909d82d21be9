import { expect, test } from "./support/fixtures.js";
import { file, sidebar, upload, visit } from "./support/steps.js";

function manyOperations(count: number) {
  const each = (write: (name: string) => string) => Array.from({ length: count }, (_, n) => write(`Op${n}`)).join("");
  return `<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" xmlns:soap="http://schemas.xmlsoap.org/wsdl/soap/"
      xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:t="urn:many" targetNamespace="urn:many">
    <message name="In"><part name="text" type="xs:string"/></message>
    <portType name="Many">${each((name) => `<operation name="${name}"><input message="t:In"/></operation>`)}</portType>
    <binding name="Many" type="t:Many"><soap:binding style="rpc" transport="http://schemas.xmlsoap.org/soap/http"/>
      ${each((name) => `<operation name="${name}"><input><soap:body use="literal" namespace="urn:many"/></input></operation>`)}
    </binding>
    <service name="Many"><port name="Many" binding="t:Many"><soap:address location="http://localhost/many"/></port></service>
  </definitions>`;
}

test("the sidebar holds 1,000 operations, and works by keyboard", async ({ page }) => {
  await upload(page, file("many.wsdl", manyOperations(1000)));
  await expect(sidebar(page).getByRole("button", { name: "Many" })).toContainText("1,000");
  expect(await sidebar(page).getByRole("link").count()).toBeLessThan(100);

  await page.keyboard.press("/");
  // The last two rows are the closed groups of services and files.
  for (const key of ["ArrowDown", "End", "ArrowUp", "ArrowUp", "ArrowUp", "Enter"]) await page.keyboard.press(key);
  await expect(page.getByRole("heading", { name: "Op998", level: 2 })).toBeVisible();

  await visit(page, page.url());
  await expect(sidebar(page).getByRole("link", { name: "Op998" })).toBeInViewport();
  await page.getByRole("searchbox", { name: "Filter operations" }).fill("op777");
  await expect(sidebar(page).getByRole("link")).toHaveText(["Op777"]);
  await page.keyboard.press("Enter");
  await expect(page.getByRole("heading", { name: "Op777", level: 2 })).toBeVisible();
});
