import { execFile } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { promisify } from "node:util";
import { expectAccessible } from "./support/axe.js";
import { expect, test } from "./support/fixtures.js";
import { ROOT } from "./support/server.js";
import { code, send, visit } from "./support/steps.js";

const ref = (name: string) => `\${${name}}`;
const shipment = {
  address: { street: "Quay 1", city: "Bergen", country: "NO" },
  item: [{ $type: "Box", grams: 900, fragile: false }],
};
const BOOK = { operation: "Book", data: { shipment, speed: "express", accountNumber: "9007199254740993" } };
const track = (trackingNumber: string) => ({ operation: "Track", data: { trackingNumber } });

/** A project of the parcels example, with requests saved through the API. */
async function parcels(page, origin: string) {
  const call = async (method: string, path: string, data: unknown) => {
    const response = await page.request.fetch(`/api/v1/projects${path}`, { method, data, headers: { origin } });
    expect(response.ok(), await response.text()).toBe(true);
    return response.json();
  };
  const { id } = await call("POST", "", { example: "parcels" });
  return {
    url: `/p/${id}`,
    post: (path: string, data: unknown) => call("POST", `/${id}${path}`, data),
    async save(name: string, request: object, expectations?: object) {
      const saved = await call("POST", `/${id}/requests`, { name, request });
      if (expectations) await call("PUT", `/${id}/checks/${saved.id}`, expectations);
      return saved;
    },
  };
}

const button = (page, name: string) => page.getByRole("button", { name, exact: true });
const summary = (page) => page.getByRole("status").filter({ hasText: /\d passed/ });

test("checks are made from a reply, edited, ordered and run", async ({ page, origin }) => {
  const project = await parcels(page, origin);
  await project.save("Track <b>it</b>", track(ref("trackingNumber")));
  const book = await project.save("Book", BOOK);
  await visit(page, `${project.url}/checks`);
  await button(page, "Add checks").click();
  await page.getByRole("checkbox", { name: "Track <b>it</b>" }).check();
  await button(page, "Add").click();
  await button(page, "Run all").click();
  await expect(page.getByRole("region", { name: "Check" })).toContainText("There is no variable trackingNumber");

  await visit(page, `${project.url}/operations/${book.service}/Book?saved=${book.id}`);
  await send(page);
  await button(page, "Add assertions").click();
  for (const name of ["Pass on body.trackingNumber", "Assert body.offer.price.$value"]) {
    await button(page, name).click();
    await expect(button(page, name)).toHaveAttribute("aria-pressed", "true");
  }
  await expectAccessible(page);
  await page.getByRole("link", { name: "Open the check" }).click();
  await button(page, "Move Book up").click();
  await expect(page.getByRole("list", { name: "Checks in order" }).getByRole("listitem")).toHaveText([
    /^Book/,
    /^Track <b>it<\/b>/,
  ]);
  await button(page, "Run all").click();
  await expect(summary(page)).toHaveText("2 passed");

  await page.getByRole("tab", { name: "Assertions" }).click();
  const price = page.getByRole("group", { name: "assertion 3" });
  await expect(price.getByLabel("Expected value")).toHaveValue("12.20");
  await price.getByLabel("Comparison").selectOption("is less than");
  await price.getByLabel("Expected value").fill("12.2");
  await expectAccessible(page);
  await button(page, "Save and run").click();
  await expect(summary(page)).toHaveText("1 passed, 1 failed");
  await expect(page.getByRole("definition")).toHaveText(['body.offer.price.$value is less than "12.2"', '"12.20"']);
  await page.getByRole("tab", { name: "Sent" }).click();
  await expect(code(page, "The request")).toContainText("9007199254740993");
});

test("a run shows its progress, and can be cancelled", async ({ page, origin }) => {
  const silent = createServer().listen(0, "127.0.0.1");
  await once(silent, "listening");
  const hungUp = once(silent, "request").then(([, response]) => [once(response, "close")]);
  const project = await parcels(page, origin);
  await project.save("Quick", track("PX123456780"), {});
  await project.save("Silent", { ...track("PX123456780"), endpoint: `http://127.0.0.1:${silent.address().port}` }, {});
  await visit(page, `${project.url}/checks`);
  await button(page, "Run all").click();
  await expect(page.getByRole("progressbar", { name: "Running 2 of 2" })).toBeVisible();
  const [closed] = await hungUp;
  await button(page, "Cancel").click();
  await expect(summary(page)).toHaveText("Stopped after 1 of 2: 1 passed");
  await closed;
  silent.close();
});

test("a viewer runs and exports the checks, and the CLI runs the export", async ({ page, guest, origin }, info) => {
  const project = await parcels(page, origin);
  await project.post("/environments", { name: "Test", variables: { unknown: "PX123456404" } });
  const settings = { auth: { bearer: ref("secret:token") } };
  await project.save(
    "Book",
    { ...BOOK, settings },
    { captures: [{ variable: "number", path: "body.trackingNumber" }] },
  );
  await project.save("Track", track(ref("number")), {
    assertions: [{ kind: "count", path: "body.event", is: "equals", value: "3" }],
  });
  await project.save("Unknown", track(ref("unknown")), {
    assertions: [{ kind: "fault", name: "UnknownShipment" }, { kind: "valid" }],
  });
  await guest.goto((await project.post("/shares", { role: "view" })).url);
  await visit(guest, `${project.url}/checks`);
  await guest.getByLabel("Environment").selectOption("Test");
  await expect(guest.getByRole("button", { name: /^(Add|Move|Delete|Save)/ })).toHaveCount(0);
  await button(guest, "Run all").click();
  await guest.getByLabel(`token for ${origin}`).fill("the-viewers-own");
  await guest.getByRole("button", { name: /^Store and/ }).click();
  await expect(summary(guest)).toHaveText("3 passed in Test");

  await button(guest, "Export").click();
  await expect(guest.getByRole("dialog").getByRole("listitem")).toHaveText("SOAPSTONE_SECRET_TOKEN");
  const download = guest.waitForEvent("download");
  await guest.getByRole("link", { name: "Download checks.json" }).click();
  const [file, report] = [info.outputPath("checks.json"), info.outputPath("report.xml")];
  await (await download).saveAs(file);
  expect(readFileSync(file, "utf8")).not.toContain("the-viewers-own");
  const env = { ...process.env, SOAPSTONE_SECRET_TOKEN: "that-of-the-pipeline" };
  const args = [join(ROOT, "dist/cli/main.js"), "test", file, "--env", "Test", "--junit", report];
  expect((await promisify(execFile)(process.execPath, args, { env })).stdout).toContain("\n3 passed\n");
  expect(readFileSync(report, "utf8")).toContain('tests="3" failures="0" errors="0"');
});
