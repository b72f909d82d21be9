import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { EXIT, statusOf } from "../../../../lib/cli/support/failure.js";
import { callOperation } from "../../../../lib/tools/call.js";
import { compile } from "../../../../lib/tools/contract.js";
import { section, serve, shape } from "./support.js";

const ROOT = fileURLToPath(new URL("../../../cases", import.meta.url));
const folders = readdirSync(ROOT).filter((name) => !name.includes("."));

function checkRequest(wanted, { headers, xml }) {
  if (wanted.header) expect(section(xml, "Header", wanted.envelope)).toEqual([shape(wanted.header)]);
  if (wanted.body) expect(section(xml, "Body", wanted.envelope)).toEqual([shape(wanted.body)]);
  for (const [name, value] of Object.entries(wanted.http ?? {})) {
    expect(headers[name]).toEqual(value === null ? undefined : expect.stringContaining(value));
  }
  for (const piece of wanted.contains ?? []) expect(xml).toContain(piece);
}

describe.each(folders)("%s", async (name) => {
  const folder = join(ROOT, name);
  const contract = await compile([join(folder, "service.wsdl")]);

  for (const item of JSON.parse(readFileSync(join(folder, "cases.json"), "utf8"))) {
    test(item.name, async () => {
      const { operation, input: data, soapHeaders, reply = { status: 500, text: "" }, expect: wanted } = item;
      const received = [];
      const endpoint = await serve((request, response, body) => {
        received.push({ headers: request.headers, xml: body.toString() });
        response.writeHead(reply.status ?? 200, { "Content-Type": "text/xml; charset=utf-8", ...reply.headers });
        response.end(reply.file ? readFileSync(join(folder, reply.file)) : reply.text);
      });
      const { outcome } = await callOperation(contract, { operation, data, soapHeaders }, { endpoint });
      const printed = JSON.stringify(outcome);

      const exit = outcome.error ? statusOf(outcome.error.kind) : outcome.fault ? EXIT.no : EXIT.fine;
      expect([wanted.exit].flat(), printed).toContain(exit);
      expect(received).toHaveLength(wanted.sent === false ? 0 : 1);
      if (item.request) checkRequest(item.request, received[0]);
      expect(outcome).toMatchObject(wanted.output ?? {});
      if (wanted.output?.body) {
        expect({ ...outcome.body, $unknown: undefined }).toEqual(wanted.output.body);
        expect(outcome.warnings.length > 0, printed).toBe(wanted.warns ?? false);
      }
      for (const piece of wanted.mentions ?? []) expect(printed).toContain(piece);
    });
  }
});
