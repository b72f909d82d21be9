import { expect, test } from "vitest";
import { onDisk } from "../compiler/bundle/fixtures.js";
import { ADD, envelope, soapstone, TILL } from "./support.js";

const BAD = '<Add xmlns="urn:till">\n <account>x</account>\n <amount>1e3</amount></Add>';

function validate(...args: string[]) {
  const cwd = onDisk({
    "good.xml": Buffer.from(`\ufeff${ADD}`, "utf16le"),
    "bad.xml": BAD,
    "envelope.xml": envelope(ADD),
    "bad-envelope.xml": envelope(BAD),
    "cut.xml": ADD.slice(0, -6),
  });
  return soapstone(["validate", "--schema", TILL, ...args], { cwd, input: ADD });
}

test("accepts documents, envelopes and standard input", async () => {
  expect(await validate("good.xml", "envelope.xml", "-")).toMatchObject({
    status: 0,
    stdout: "good.xml: valid\nenvelope.xml: valid\n<stdin>: valid\n",
  });
});

test("prints every problem with its place", async () => {
  const { status, stdout } = await validate("bad.xml", "good.xml");
  expect(status).toBe(1);
  expect(stdout).toMatch(/^bad\.xml:2:2: .*account.*\nbad\.xml:3:2: .*amount.*\nbad\.xml: invalid, 2 problems\ngood/);
});

test("--json gives the verdicts and the issues", async () => {
  const { status, json } = await validate("good.xml", "bad-envelope.xml", "cut.xml", "--json");
  expect(status).toBe(1);
  expect(json).toMatchObject({
    valid: false,
    files: [{ valid: true }, { valid: false }, { valid: false }],
    issues: [
      { file: "bad-envelope.xml", line: 2, column: 2, path: expect.stringContaining("account") },
      { file: "bad-envelope.xml", line: 3 },
      { file: "cut.xml", line: 1 },
    ],
  });
});
