import { expect, test } from "vitest";
import { mergeOptions } from "../../../../lib/runtime/soap/client/merge-options.js";

const client = { transport() {}, namespaces: { a: "b" }, interceptors: [() => {}], envelopeHooks: [{}] };

test.each([undefined, null])("a call's %s takes away no transport, namespace, interceptor or hook", (nothing) => {
  const call = Object.fromEntries(Object.keys(client).map((key) => [key, nothing]));
  expect(mergeOptions(client, call)).toEqual(client);
});
