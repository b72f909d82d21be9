import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { fetchBundle } from "../../../../lib/compiler/bundle/fetch.js";
import { listen } from "../../runtime/node/support.js";
import { element, include, load, onDisk, schema, toBytes, uses, wsdl } from "./fixtures.js";

async function serve(pages: Record<string, string>) {
  const requests: { url?: string; authorization?: string }[] = [];
  const server = createServer(({ url = "", headers }, response) => {
    requests.push({ url, authorization: headers.authorization });
    const page = pages[url];
    if (page?.startsWith("/")) response.writeHead(302, { location: page }).end();
    else response.writeHead(page === undefined ? 404 : 200).end(page);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close());
  return { origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, requests };
}

const service = (body: string) => wsdl("urn:w", `<types>${schema("urn:a", body)}</types>`);

test("follows imports and redirects, and the files resolve the same offline, with or without their URLs", async () => {
  const { origin, requests } = await serve({
    "/api/Shop.svc?wsdl": service(uses("urn:b", "Shop.svc?xsd=xsd0") + uses("urn:c", "/old/c.xsd")),
    "/api/Shop.svc?xsd=xsd0": schema("urn:b", include("?xsd=xsd1")),
    "/api/Shop.svc?xsd=xsd1": schema("urn:b", include("?xsd=xsd0") + element("b")),
    "/old/c.xsd": "/new/c2.xsd",
    "/new/c2.xsd": schema("urn:c", include("d.xsd")),
    "/new/d.xsd": schema("", element("d")),
  });
  const { files, entries } = await fetchBundle(`${origin}/api/Shop.svc?wsdl`);
  expect(entries).toEqual(["api/Shop.wsdl"]);
  expect(requests).toHaveLength(6);
  const paths = ["api/Shop.wsdl", "api/Shop.xsd0.xsd", "api/Shop.xsd1.xsd", "new/c.xsd", "new/d.xsd"];
  for (const inputs of [files, files.map(({ path, bytes }) => ({ path, bytes })), [`${origin}/api/Shop.svc?wsdl`]]) {
    expect(await load(inputs)).toMatchObject({ problems: [], paths });
  }
});

test("fetches a local file's imports only when asked, and says why one failed", async () => {
  const { origin, requests } = await serve({ "/b.xsd": schema("urn:b", uses("urn:c", "c.xsd")) });
  const folder = onDisk({ "a.wsdl": service(uses("urn:b", `${origin}/b.xsd`)), "c.xsd": schema("urn:c") });
  expect((await load([join(folder, "a.wsdl")])).diagnostics).toMatchObject([
    { message: expect.stringContaining("--fetch-imports") },
  ]);
  expect(requests).toEqual([]);
  const { paths, diagnostics } = await load([join(folder, "a.wsdl")], { fetchImports: true });
  expect(paths).toEqual(["a.wsdl", "b.xsd"]);
  expect(diagnostics).toMatchObject([{ file: "b.xsd", wantedFile: "c.xsd", message: expect.stringContaining("404") }]);
});

test("a fetched document cannot pull in a local file", async () => {
  const path = join(onDisk({ "b.xsd": schema("urn:b") }), "b.xsd");
  const { origin } = await serve({ "/a.wsdl": service(uses("urn:b", `file://${path}`) + uses("urn:b", path)) });
  expect(await load([`${origin}/a.wsdl`])).toMatchObject({
    paths: ["a.wsdl"],
    problems: ["error missing-import", "error missing-import"],
  });
});

test("sends a URL's credentials to its origin alone, and keeps them out of the result", async () => {
  const other = await serve({ "/b.xsd": schema("urn:b") });
  const own = await serve({
    "/a.wsdl": service(uses("urn:b", `${other.origin}/b.xsd`) + include("c.xsd")),
    "/c.xsd": schema(""),
  });
  const { files } = await fetchBundle(`${own.origin.replace("//", "//me:secret@")}/a.wsdl`);
  expect(own.requests.map(({ authorization }) => authorization)).toEqual(Array(2).fill(`Basic ${btoa("me:secret")}`));
  expect(other.requests).toEqual([{ url: "/b.xsd" }]);
  expect(files.map(({ url }) => url).join()).not.toContain("secret");
});

test("refuses a first document that is missing or too large, and endless imports", async () => {
  const { origin } = await serve({ "/big": "x".repeat(2000) });
  await expect(fetchBundle(`${origin}/gone`)).rejects.toMatchObject({
    code: "fetch-failed",
    message: expect.stringContaining("404"),
  });
  await expect(fetchBundle(`${origin}/big`, { limits: { maxBytes: 1000 } })).rejects.toMatchObject({
    code: "limit-size",
  });
  await expect(fetchBundle("file:///a.wsdl")).rejects.toMatchObject({ code: "invalid-url" });
  let next = 0;
  const fetch = async (url: string) => ({ url, bytes: toBytes(schema("urn:a", include(`${next++}.xsd`))) });
  await expect(fetchBundle(origin, { fetch, limits: { maxFiles: 20 } })).rejects.toMatchObject({ code: "limit-files" });
});

test("the transport's credentials follow neither an import nor a redirect to an origin that was not named", async () => {
  const other = await listen((request, response) =>
    request.url === "/c.xsd" ? response.end(schema("urn:c")) : response.writeHead(401).end(),
  );
  const own = await listen((request, response) => {
    if (request.url === "/c.xsd") response.writeHead(302, { location: `${other.url}/c.xsd` }).end();
    else
      response
        .setHeader("set-cookie", "a=s3cret")
        .end(service(uses("urn:b", `${other.url}/b.xsd`) + uses("urn:c", "c.xsd")));
  });
  const transport = { auth: { bearer: "s3cret" }, headers: { "x-key": "s3cret" } };
  const { diagnostics } = await load([`${own.url}/a.wsdl`], { transport });
  expect(diagnostics).toMatchObject([{ message: expect.stringContaining("--credential-origin") }]);
  expect(own.requests[1].headers).toMatchObject({
    authorization: "Bearer s3cret",
    "x-key": "s3cret",
    cookie: "a=s3cret",
  });
  expect(other.requests.map(({ rawHeaders }) => rawHeaders.join().includes("s3cret"))).toEqual([false, false]);
  await load([`${own.url}/a.wsdl`], { transport, credentialOrigins: [other.url] });
  expect(other.requests[2].headers.authorization).toBe("Bearer s3cret");
});

test("gives up on a silent server and on endless redirects", async () => {
  await expect(fetchBundle((await listen(() => {})).url, { timeoutMs: 100 })).rejects.toThrow("no answer in 0.1 s");
  await expect(fetchBundle(`${(await serve({ "/a": "/a" })).origin}/a`)).rejects.toThrow("redirects more than");
});
