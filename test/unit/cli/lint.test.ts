import { expect, test } from "vitest";
import { DOCUMENT } from "../tools/lint/wsdl-cases.js";
import { soapstone } from "./support.js";

const input = DOCUMENT.replace('"literal"', '"encoded"').replace('"Key"/>', '$&<xs:element name="ArrayOfKey"/>');

test("exits with 1 for an error, and names its place and rule", async () => {
  const { status, stdout } = await soapstone(["lint", "-"], { input });
  expect(status).toBe(1);
  expect(stdout).toMatch(/^stdin\.xml:15:8: error: .*use="literal".* \[R2706\]\n.*\[R2112\]\n\n1 error, 1 warning\n$/);
});

test("exits with 0 where only warnings are left", async () => {
  const { status, json } = await soapstone(["lint", "-", "--json", "--disable", "xsd,R2706"], { input });
  expect(status).toBe(0);
  expect(json).toMatchObject({ errors: 0, warnings: 1, diagnostics: [{ code: "R2112", group: "ws-i", line: 3 }] });
});

test("exits with 1 for a broken reference, and 2 for what cannot be read or an unknown rule", async () => {
  const [broken, unreadable, unknown] = await Promise.all([
    soapstone(["lint", "-"], { input: DOCUMENT.replace("t:In", "t:Nope") }),
    soapstone(["lint", "-", "--json"], { input: "<definitions" }),
    soapstone(["lint", "-", "--json", "--disable", "R1"], { input }),
  ]);
  expect(broken.status).toBe(1);
  expect(unreadable).toMatchObject({ status: 2, json: { error: { kind: "contract" } } });
  expect(unknown).toMatchObject({ status: 2, json: { error: { kind: "usage" } } });
});
