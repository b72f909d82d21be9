import { SaxesParser } from "saxes";
import { describe, expect, test } from "vitest";
import { evaluate } from "../../../lib/tools/checks/evaluate.js";
import { junitReport } from "../../../lib/tools/checks/junit.js";
import { formatPath, parsePath } from "../../../lib/tools/checks/path.js";
import { suggestionsFor } from "../../../lib/tools/checks/suggest.js";
import { typedReply } from "../../../lib/tools/checks/typed-reply.js";
import { compile } from "../../../lib/tools/contract.js";
import { ECHO_WSDL } from "../server/support/echo.js";

const TYPES = {
  id: "long",
  amount: "decimal",
  code: "string",
  ratio: "double",
  rate: "float",
  ok: "boolean",
  at: "dateTime",
  wait: "duration",
  "a.b": "int",
  password: "string",
  gone: "string",
  tags: "NMTOKENS",
};
const members = `${Object.entries(TYPES)
  .map(([name, type]) => `<xs:element name="${name}" type="xs:${type}" nillable="true"/>`)
  .join("")}
<xs:element name="line" maxOccurs="unbounded"><xs:complexType><xs:simpleContent><xs:extension base="xs:decimal">
<xs:attribute name="unit" type="xs:string"/></xs:extension></xs:simpleContent></xs:complexType></xs:element>`;
const wsdl = ECHO_WSDL.replace('<xs:element name="sessionId"', `${members}$&`);
const contract = await compile([{ path: "echo.wsdl", bytes: Buffer.from(wsdl) }]);
const body = {
  id: "9007199254740993",
  amount: "12345678901234567890.10",
  code: "007",
  ratio: "INF",
  rate: 0.1,
  ok: true,
  at: "2024-05-31T12:00:00Z",
  wait: "PT36H",
  "a.b": 5,
  password: "hunter2",
  gone: null,
  tags: ["red", "green"],
  line: [{ $value: "1.50", unit: "kg" }, { $value: "10" }],
};
const RESULT = { body, headers: {}, warnings: [] };
const FAULT = {
  fault: { code: "{urn:soap}Client.Auth", subcodes: ["{urn:x}Expired"], reason: "Too late", name: "Late" },
};
const isSecret = (name) => name === "password";

function judge(assertions, outcome = RESULT, captures = []) {
  const values = typedReply(contract, contract.findOperation({ operation: "Echo" }).operation, outcome);
  const reply = { values, fault: outcome.fault, status: 200, durationMs: 100.2, issues: () => outcome.warnings };
  return evaluate({ assertions, captures }, reply, { isSecret, holdsSecret: () => false, scrub: (text) => text });
}

test.each([
  ["id", "equals", "9007199254740993", true],
  ["id", "equals", "9007199254740992", false],
  ["id", "greaterThan", "9007199254740992", true],
  ["id", "notEquals", "many", false],
  ["amount", "equals", "12345678901234567890.1", true],
  ["amount", "atLeast", "12345678901234567890.100000000000000001", false],
  ["amount", "lessThan", "12345678901234567890.11", true],
  ["code", "equals", "7", false],
  ["code", "equals", "007", true],
  ["code", "atMost", "7", true],
  ["code", "lessThan", "abc", false],
  ["code", "matches", "\\d{3}", true],
  ["code", "matches", "\\d", false],
  ["code", "matches", "(", false],
  ["code", "startsWith", "00", true],
  ["code", "endsWith", "0", false],
  ["code", "notContains", "07", false],
  ["ratio", "greaterThan", "1e308", true],
  ["ratio", "equals", "INF", true],
  ["rate", "equals", "1E-1", true],
  ["ok", "equals", "1", true],
  ["ok", "equals", "false", false],
  ["at", "equals", "2024-05-31T14:00:00+02:00", true],
  ["at", "lessThan", "2024-05-31T13:00:00+02:00", false],
  ["wait", "greaterThan", "P1D", true],
  ["gone", "equals", "null", false],
  ["gone", "notEquals", "", true],
  ["tags", "contains", "green", true],
  ["tags", "contains", "gree", false],
  ["line[0]", "equals", "1.5", true],
  ["line[-1].$value", "equals", "10.0", true],
  ["line[*]", "greaterThan", "1", true],
  ["line[*]", "greaterThan", "2", false],
  ["line[?].unit", "equals", "kg", true],
  ["line[*].unit", "equals", "kg", false],
  ["line", "notEquals", "1", false],
  ["typo", "notEquals", "1", false],
  ["constructor", "notEquals", "1", false],
])("body.%s %s %s: %s", (path, is, value, passed) => {
  expect(judge([{ kind: "value", path: `body.${path}`, is, value }]).findings[0].passed).toBe(passed);
});

test.each([
  [{ kind: "exists", path: "body.gone" }, true, "nil"],
  [{ kind: "nil", path: "body.code" }, false, '"007"'],
  [{ kind: "absent", path: "body.text" }, true, expect.stringContaining("body has no text")],
  [{ kind: "absent", path: "body.line.unit" }, false, expect.stringContaining("is a list")],
  [{ kind: "exists", path: "body.amuont" }, false, expect.stringContaining('Did you mean "amount"')],
  [{ kind: "exists", path: "body.line[2]" }, false, "nothing: body.line has only 2 items"],
  [{ kind: "count", path: "body.line", is: "equals", value: "2" }, true, "2"],
  [{ kind: "value", path: 'body["a.b"]', is: "equals", value: "05" }, true, '"5"'],
  [{ kind: "value", path: "body.line[*]", is: "lessThan", value: "2" }, false, '"10", in body.line[1]'],
  [{ kind: "value", path: "body.password", is: "startsWith", value: "x" }, false, "***"],
  [{ kind: "time", maxMs: 100 }, false, "101 ms"],
  [{ kind: "time", maxMs: 101 }, true, "101 ms"],
  [{ kind: "status", status: 202 }, false, "HTTP status 200"],
  [{ kind: "fault" }, false, "no fault"],
])("%j", (assertion, passed, actual) => {
  expect(judge([assertion]).findings).toMatchObject([{ passed, actual }]);
});

test.each([
  [{}, true],
  [{ name: "Late", code: "Sender", reason: "late" }, true],
  [{ code: "{urn:x}Expired" }, true],
  [{ code: "Cli" }, false],
  [{ code: "Server" }, false],
  [{ name: "Early" }, false],
  [{ reason: "soon" }, false],
])("an expected fault %j: %s", (wanted, passed) => {
  expect(judge([{ kind: "fault", ...wanted }], FAULT).findings).toMatchObject([{ passed }]);
});

test("a fault that nothing speaks of fails the check", () => {
  expect(judge([], FAULT).findings).toEqual([
    { passed: false, expected: "no fault", actual: "the fault Late (Client.Auth, Expired): Too late" },
  ]);
});

test("simple values are passed on exactly", () => {
  const captures = ["id", "line[0]", "password", "line", "gone"].map((path) => ({
    variable: "v",
    path: `body.${path}`,
  }));
  const { passed, findings } = judge([], RESULT, captures);
  expect(passed.map(({ value, secret }) => [value, secret])).toEqual([
    ["9007199254740993", false],
    ["1.50", false],
    ["hunter2", true],
  ]);
  expect(findings.map((finding) => finding.passed)).toEqual([true, true, true, false, false]);
});

test.each([RESULT, FAULT])("every suggestion holds for the reply that it came from", (outcome) => {
  const assertions = [...suggestionsFor(outcome, (text) => text, isSecret)].map(({ assertion }) => assertion);
  expect(assertions.length).toBeGreaterThan(3);
  expect(JSON.stringify(assertions)).not.toContain("hunter2");
  const ending = { kind: outcome.fault ? "fault" : "noFault" };
  expect(judge([ending, ...assertions], outcome).findings.filter(({ passed }) => !passed)).toEqual([]);
});

describe("paths", () => {
  test.each(["body", 'body["a.b"][0].@id', "fault.detail.$items[-1][*][?]", 'body["{urn:a b}\\"c"].größe$2'])(
    "%s",
    (path) => {
      expect(formatPath(parsePath(path))).toBe(path);
    },
  );
  test.each(["", "total", "body.", "body[", "body[a]", "body..a", 'body["\\x"]', "body.a b"])(
    "%j is refused",
    (path) => {
      expect(() => parsePath(path)).toThrow(/path/);
    },
  );
});

test("any text stays text in a JUnit report", () => {
  const text = '<a b="c">&amp; ]]>\n\t😀';
  const check = { name: text, operation: "Echo", durationMs: 1234, findings: [] };
  const results = [
    { ...check, status: "failed", findings: [{ passed: false, expected: text, actual: "\0\u001b\ud800\uffff" }] },
    { ...check, status: "passed" },
    { ...check, status: "error", error: { kind: "timeout", message: text } },
    { ...check, status: "skipped", error: { kind: "skipped", message: text } },
  ];
  const [parser, tags, texts] = [new SaxesParser(), [], []];
  parser.on("opentag", ({ name, attributes }) => tags.push({ tag: name, ...attributes }));
  parser.on("text", (content) => texts.push(content));
  parser.write(junitReport(text, results, new Date(0))).close();
  expect(tags).toMatchObject([
    { tag: "testsuites" },
    {
      tag: "testsuite",
      name: text,
      tests: "4",
      failures: "1",
      errors: "1",
      skipped: "1",
      timestamp: "1970-01-01T00:00:00",
    },
    { tag: "testcase", name: text, time: "1.234" },
    { tag: "failure" },
    { tag: "testcase", name: `${text} (2)` },
    { tag: "testcase" },
    { tag: "error", type: "timeout", message: text },
    { tag: "testcase" },
    { tag: "skipped" },
  ]);
  expect(texts).toContain(`Expected: ${text}\nReceived: \\u0000\\u001b\\ud800\\uffff`);
});
