import { expect, test } from "vitest";
import { envelope, failure, offline, S12 } from "./support.js";

const grow = (body, options) => offline(envelope(body, options)).client.grow.withResponse({ name: "a" });
const wrapped = (content) => `<d:growResponse>${content}</d:growResponse>`;
const TWINS = { tree: { left: { name: "x" }, right: { name: "x" } } };

test("a target may come before the wrapper, and the return value may have any name", async () => {
  const target = '<m id="a" enc:root="0" xsi:type="d:Tree"><name>x</name></m>';
  const reply = `${target}<d:anything id="w"><return><left href="#a"/><right href="#a"/></return></d:anything>`;
  const { body, warnings } = await grow(reply);
  expect([body, warnings]).toEqual([TWINS, []]);
});

test("SOAP 1.2 has enc:ref and rpc:result", async () => {
  const result = '<r:result xmlns:r="http://www.w3.org/2003/05/soap-rpc">tree</r:result>';
  const reply = wrapped(`${result}<tree><left enc:ref="a"/><right enc:id="a"><name>x</name></right></tree>`);
  expect((await grow(reply, { soap: S12 })).body).toEqual(TWINS);
});

test("PHP's references are resolved in a literal message, and a schema's own href is left alone", async () => {
  const reply =
    '<d:findResponse><tree><left id="ref1"><name>x</name></left><right href="#ref1"/></tree></d:findResponse>';
  const { body, warnings } = await offline(envelope(reply)).client.find.withResponse({ name: "a" });
  expect([body, warnings]).toEqual([TWINS, []]);
  expect(await offline(envelope('<d:Stored href="#ref1"/>')).client.Store({ id: 1 })).toEqual({ href: "#ref1" });
});

test("a cycle or a dangling reference is nil, with a warning", async () => {
  const { body, warnings } = await grow(
    `${wrapped('<tree href="#a"/>')}<m id="a"><left href="#a"/><right href="#b"/></m>`,
  );
  expect(body).toEqual({ tree: { left: null, right: null } });
  expect(warnings.map(({ message }) => message)).toEqual([
    expect.stringContaining("contains it"),
    expect.stringContaining("lacks"),
  ]);
  const loop = await grow(`${wrapped('<tree><left href="#a"/></tree>')}<m id="a" href="#b"/><m id="b" href="#a"/>`);
  expect(loop.body).toEqual({ tree: { left: null } });
});

test.each([
  ["double at each level", 60, (next) => `<left href="#${next}"/><right href="#${next}"/>`, "expand"],
  ["form a very long chain", 20_000, (next) => `<left href="#${next}"/>`, "deep"],
])("references that %s are refused", async (_, count, content, message) => {
  const targets = Array.from({ length: count }, (_, id) => `<m id="${id}">${content(id + 1)}</m>`).join("");
  const error = await failure(grow(`${wrapped('<tree href="#0"/>')}${targets}<m id="${count}"/>`));
  expect(error).toMatchObject({ kind: "transport", message: expect.stringContaining(message) });
});

test("an encoded fault is known by the type of its detail", async () => {
  const fault =
    '<e:Fault><faultcode>e:Server</faultcode><faultstring>No</faultstring><detail><d:fault href="#a"/></detail></e:Fault>';
  const error = await failure(grow(`${fault}<m id="a" xsi:type="d:Tree"><name>x</name></m>`));
  expect([error.faultName, error.detail]).toEqual(["Felled", { name: "x" }]);
});
