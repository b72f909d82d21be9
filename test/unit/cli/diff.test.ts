import { expect, test } from "vitest";
import { complex, element, sequence, wsdl } from "../tools/diff/support.js";
import { soapstone, stub } from "./support.js";

const VERSIONS = {
  "/1": wsdl(),
  "/optional": wsdl(complex(sequence(element("a"), element("b", 'minOccurs="0"')))),
  "/moved": wsdl(undefined, "urn:moved"),
  "/broken": wsdl(complex(sequence(element("a", "", "t:Missing")))),
};

async function diff(old, next, ...flags) {
  const { url } = await stub((response, path) => response.end(VERSIONS[path]));
  return soapstone(["diff", url + old, url + next, ...flags]);
}

test("a compatible change exits with 0", async () => {
  const { status, json } = await diff("/1", "/optional", "--json");
  expect([status, json]).toMatchObject([0, { breaking: false, changes: [{ subject: "T/b", reply: "tolerated" }] }]);
  expect((await diff("/1", "/optional", "--strict-replies")).status).toBe(1);
});

test("a breaking change exits with 1, and says what it touches", async () => {
  const { status, stdout } = await diff("/optional", "/1");
  expect(status).toBe(1);
  expect(
    stdout
      .replace(/ +/g, " ")
      .replace(/At \S+/, "At place")
      .split("\n"),
  ).toEqual([
    "BREAKING T/b: An optional element was removed.",
    " Requests: breaking. Replies: compatible.",
    " In the code: T.b is gone",
    " Operations: Fetch, Send",
    " At place (old)",
    "",
    "1 change, 1 breaking.",
    "",
  ]);
});

test("--namespace pairs two namespaces", async () => {
  const { json } = await diff("/1", "/moved", "--json", "--namespace", "urn:t=urn:moved");
  expect(json.changes.map(({ kind }) => kind)).toEqual(["namespace"]);
});

test("a contract with errors exits with 2, and is named", async () => {
  const { status, stderr } = await diff("/1", "/broken");
  expect([status, stderr]).toEqual([2, expect.stringContaining("The new contract cannot be used")]);
});
