import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import type { Page } from "@playwright/test";
import { inEverySection, settled } from "./support/every-section.js";
import { expect, test } from "./support/fixtures.js";
import { MARKUP_FILE, MARKUP_REPLIES, markup, markupContract } from "./support/markup-contract.js";
import { file, openSection, send, sidebar, upload, visit } from "./support/steps.js";

/** Records any element made from the markup, however briefly it is in the page. */
async function watchForInjection(page: Page) {
  const found: string[] = [];
  page.on("dialog", (dialog) => {
    found.push(`A script ran on ${page.url()}`);
    return dialog.dismiss();
  });
  await page.exposeFunction("injected", (html: string) => found.push(`${html} on ${page.url()}`));
  await page.addInitScript(() => {
    new MutationObserver(() => {
      const element = document.querySelector("[data-injected]");
      if (element) window.injected(element.outerHTML);
    }).observe(document, { subtree: true, childList: true, attributeFilter: ["data-injected"] });
  });
  return found;
}

async function expectText(page: Page, ...places: string[]) {
  for (const place of places) await expect(page.getByRole("main")).toContainText(markup(place));
}

test("markup in names, documentation, file names and replies stays text in every view", async ({ page }) => {
  let reply = MARKUP_REPLIES[0];
  const service = createServer((request, response) => {
    request.resume();
    response.writeHead(reply.status, markup("status"), { "content-type": reply.type, "x-note": markup("header") });
    response.end(reply.body);
  }).listen(0, "127.0.0.1");
  await once(service, "listening");
  service.unref();
  const found = await watchForInjection(page);

  await upload(page, file(MARKUP_FILE, markupContract(`http://127.0.0.1:${(service.address() as AddressInfo).port}/`)));
  const project = page.url();
  await page.request.patch(project.replace("/p/", "/api/v1/projects/"), { data: { name: markup("project") } });
  await visit(page, project);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(markup("project"));
  await expect(page).toHaveTitle(`${markup("project")} · Soapstone`);
  await expectText(page, "service", "purpose", "port", "operation", "location");

  await sidebar(page)
    .getByRole("link", { name: markup("operation") })
    .click();
  await expectText(page, "operation");
  for (reply of MARKUP_REPLIES) {
    await send(page);
    const response = page.getByRole("region", { name: "Response", exact: true });
    await expect(response).toContainText(`${reply.status}`);
    await expect(response).toContainText(`<b data-injected>${reply.shows}</b>`);
    for (const tab of (await page.getByRole("main").getByRole("tab").all()).reverse()) {
      await tab.click();
      await settled(page);
    }
  }
  await page.getByRole("tab", { name: "Received" }).click();
  await expectText(page, "page");
  await page.getByRole("radio", { name: "Headers" }).check();
  await expectText(page, "header");
  await inEverySection(page, async (section) => expect(found, section).toEqual([]));

  await openSection(page, "Docs");
  await expectText(page, "namespace", "type");
  await page
    .getByRole("article")
    .getByRole("link", { name: markup("service") })
    .click();
  await expectText(page, "port", "about");
  await page
    .getByRole("article")
    .getByRole("link", { name: markup("operation") })
    .click();
  await expectText(page, "action", "fault", "member", "default");
  await visit(page, page.url());
  await page.getByRole("article").getByRole("link", { name: "Colour" }).click();
  await expectText(page, "colour", "value", "meaning");

  await page.keyboard.press("Control+k");
  await page.getByRole("combobox").fill("data-injected");
  await expect(page.getByRole("option")).toHaveCount(4);
  await page.getByRole("option", { name: markup("type") }).click();
  await expectText(page, "type", "namespace");
  await visit(page, "/");
  await expectText(page, "project");
  expect(found).toEqual([]);

  // The watch does see markup that is taken for HTML.
  await page.evaluate(() => document.body.insertAdjacentHTML("beforeend", "<b data-injected></b>"));
  await expect.poll(() => found.length).toBeGreaterThan(0);
  service.close();
});
