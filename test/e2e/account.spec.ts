import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { expectAccessible } from "./support/axe.js";
import { expect, test } from "./support/fixtures.js";
import { alert, choose, createLink, file, hydrated, openExample, PROJECT_URL, visit } from "./support/steps.js";

const [EMAIL, PASSWORD, NEW_PASSWORD] = ["user@example.com", "the first password", "the second password"];

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const title = (page: Page) => page.getByRole("heading", { level: 1 });

async function enter(page: Page, password: string) {
  await hydrated(page);
  await page.getByLabel("E-mail address").fill(EMAIL);
  await page.getByLabel("Password").fill(password);
  await page.keyboard.press("Enter");
}

async function signUp(page: Page) {
  await page.getByRole("link", { name: "Create an account" }).click();
  await expect(title(page)).toHaveText("Create an account");
  await enter(page, PASSWORD);
  await expect(button(page, "Account menu")).toBeVisible();
  await hydrated(page);
}

test("an account keeps a project, makes tokens, and goes for good", async ({ page, request, serve, watch }) => {
  for (const status of [401, 403, 413]) watch.expectStatus(status);
  const origin = await serve({
    SOAPSTONE_ANONYMOUS_DAYS: "30",
    SOAPSTONE_LIMIT_UPLOAD_MB: "1",
    SOAPSTONE_LIMIT_STORAGE_MB: "5",
  });
  const projects = page.getByRole("region", { name: "Your projects" });
  const dialog = page.getByRole("dialog");

  await test.step("a visitor is told the limits, and signing up keeps the project", async () => {
    await visit(page, origin);
    await expect(projects).toContainText("deleted 30 days after it was last used. Sign in to keep yours.");
    await expect(page.getByText("Up to 1 MB and 2,000 files.")).toBeVisible();
    await choose(page, "Choose files", file("large.xsd", " ".repeat(1_200_000)));
    await expect(alert(page)).toContainText("1 MB");
    await page.getByRole("button", { name: "Recipe" }).click();
    await expect(page.getByRole("main")).toContainText("deleted in 30 days");
    const project = page.url();
    await page.getByRole("main").getByRole("link", { name: "Sign in" }).click();
    await signUp(page);
    await expect(page).toHaveURL(project);
    await expect(page.getByRole("main")).not.toContainText("deleted in");
  });

  await test.step("a link expires, and an export is imported", async () => {
    await button(page, "Share").click();
    await dialog.getByLabel("Expiry").selectOption("Expires in 7 days");
    await button(page, "Create link").click();
    await expect(dialog.getByRole("listitem")).toContainText("Expires in 7 days");
    await page.keyboard.press("Escape");
    await button(page, "Project menu").click();
    await button(page, "Export project…").click();
    const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Export").click()]);
    await expect(button(page, "Project menu")).toBeFocused();
    await page.getByRole("link", { name: "all projects" }).click();
    await choose(page, "Choose files", file(download.suggestedFilename(), readFileSync(await download.path())));
    await expect(page).toHaveURL(PROJECT_URL);
    await expect(title(page)).toHaveText("Recipe");
  });

  await test.step("a token is shown once, reaches one project, and is revoked", async () => {
    await button(page, "Account menu").click();
    await page.getByRole("link", { name: "Account and API tokens" }).click();
    await expect(page.getByRole("region", { name: "Storage" })).toContainText(/\d kB of 5 MB used/);
    await button(page, "New token").click();
    await dialog.getByLabel("Name").fill("<Nightly>");
    await dialog.getByLabel("Project").selectOption({ index: 1 });
    await button(page, "Create token").click();
    const row = page.getByRole("list", { name: "Tokens" });
    await expect(row).toContainText("<Nightly> Expires in 90 days");
    const [token, command] = await row.getByRole("code").allTextContents();
    expect(command).toContain(`SOAPSTONE_TOKEN=${token} soapstone push`);
    await expectAccessible(page);
    const list = () => request.get(`${origin}/api/v1/projects`, { headers: { authorization: `Bearer ${token}` } });
    expect((await (await list()).json()).projects).toHaveLength(1);
    await visit(page, page.url());
    await expect(row).toContainText("Read and write · Recipe · Last used just now");
    await expect(row).not.toContainText(token);
    await button(page, "Revoke <Nightly>").click();
    await button(page, "Revoke").click();
    await expect(page.getByText("No tokens.")).toBeVisible();
    expect((await list()).status()).toBe(401);
  });

  await test.step("the password changes, and signing in returns to this site alone", async () => {
    await page.getByLabel("Current password").fill(PASSWORD);
    await page.getByLabel("New password").fill(NEW_PASSWORD);
    await button(page, "Change password").click();
    await expect(page.getByText("The password is changed")).toBeVisible();
    await button(page, "Account menu").click();
    await button(page, "Sign out").click();
    await expect(projects).toContainText("None yet");
    await visit(page, `${origin}/sign-in?next=//localhost:1&error=account_not_linked`);
    await expect(alert(page)).toContainText("signs in another way");
    await enter(page, PASSWORD);
    await expect(alert(page).last()).toContainText(/password/i);
    await expectAccessible(page);
    await enter(page, NEW_PASSWORD);
    await expect(projects.getByRole("link")).toHaveText(["Recipe", "Recipe"]);
  });

  await test.step("deleting the account needs its address typed", async () => {
    await visit(page, `${origin}/account`);
    await button(page, "Delete account…").click();
    await expect(dialog).toContainText("The 2 projects that you own");
    await dialog.getByLabel("Password").fill(NEW_PASSWORD);
    await expect(button(page, "Delete for good")).toBeDisabled();
    await dialog.getByLabel("to confirm").fill(EMAIL);
    await button(page, "Delete for good").click();
    await expect(projects).toContainText("None yet");
    const again = await request.post(`${origin}/api/auth/sign-in/email`, {
      data: { email: EMAIL, password: NEW_PASSWORD },
    });
    expect(again.status()).toBe(401);
  });
});

test("where sign-in is required, pages lead there and back, and lose no text", async ({ page, serve, watch }) => {
  watch.expectStatus(401);
  const origin = await serve({ SOAPSTONE_REQUIRE_SIGN_IN: "true" });
  await visit(page, origin);
  await expect(page).toHaveURL(`${origin}/sign-in`);
  await signUp(page);
  await openExample(page, "Recipe", origin);
  const [project, link] = [page.url(), await createLink(page, "view")];

  await button(page, "Rename project").click();
  await page.getByRole("textbox", { name: "Name" }).fill("Cookbook");
  await page.context().clearCookies();
  await page.keyboard.press("Enter");
  await page.getByRole("dialog", { name: "Sign in to go on" }).getByLabel("Password").fill(PASSWORD);
  await page.keyboard.press("Enter");
  await expect(title(page)).toHaveText("Cookbook");

  const view = `${project}/validate?element=recipe`;
  for (const [start, end] of [
    [view, view],
    [link, project],
  ]) {
    await page.context().clearCookies();
    await page.goto(start);
    await enter(page, PASSWORD);
    await expect(page).toHaveURL(end);
  }
});

test("every page has a nonce of its own, and no other inline script runs", async ({ page, request, watch }) => {
  const nonces = new Set<string>();
  const paths = ["/", "/", "/sign-in", "/p/none", "/no/such/page"];
  for (const path of paths) {
    const response = await request.get(path);
    const policy = response.headers()["content-security-policy"];
    const nonce = /script-src 'self' 'nonce-([^']{24})';/.exec(policy)?.[1];
    expect(policy).toContain("object-src 'none'");
    const scripts = (await response.text()).match(/<script[^>]*>/g);
    expect(scripts.filter((tag) => !tag.includes(" src=") && !tag.includes(`nonce="${nonce}"`))).toEqual([]);
    nonces.add(nonce);
  }
  expect(nonces.size).toBe(paths.length);

  await visit(page, "/");
  await page.evaluate(() => {
    document.body.append(Object.assign(document.createElement("script"), { text: "document.title = 'ran'" }));
  });
  await expect.poll(() => watch.complaints.join()).toContain("script-src-elem refused inline");
  await expect(page).toHaveTitle("Soapstone");
  watch.complaints.length = 0;
});
