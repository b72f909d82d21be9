import { expect, test } from "vitest";
import { expandRequest } from "../../../lib/server/keep/expand.js";

test("a variable takes the type that its field wants, however XML Schema lets it be spelt", () => {
  const wanted = { count: 5, urgent: true, paid: false, zip: "05" };
  const data = Object.fromEntries(Object.keys(wanted).map((key) => [key, `\${${key}}`]));
  const wrongTypes = (request) =>
    Object.keys(wanted).filter((key) => typeof request.data[key] !== typeof wanted[key]).length;
  const variables = { count: "05", urgent: "1", paid: "false", zip: "05" };
  expect(expandRequest({ operation: "Any", data }, variables, {}, [], wrongTypes).request.data).toEqual(wanted);
});
