import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { splitMimeParts } from "../../lib/runtime/attachments/mime-parts.js";
import { unpack } from "../../lib/runtime/attachments/read-multipart.js";
import { pack } from "../../lib/runtime/attachments/write-multipart.js";
import { createClient } from "../../lib/runtime/index.js";
import { readEnvelope } from "../../lib/runtime/soap/envelope/read-envelope.js";
import { writeEnvelope } from "../../lib/runtime/soap/envelope/write-envelope.js";
import { writeFault } from "../../lib/runtime/soap/envelope/write-fault.js";
import { compile } from "../../lib/tools/contract.js";
import { sampleValue } from "../../lib/tools/sample/sample.js";

const CORPUS = join(process.env.SOAPSTONE_SHARED ?? "../shared", "corpus");
const bundles = JSON.parse(readFileSync(join(CORPUS, "manifest.json"), "utf8"));

function sampleOf(schema, { element, headers = [], mimeParts }) {
  const content = sampleValue(schema, element);
  const parts = Object.fromEntries((mimeParts ?? []).map(({ name }) => [name, Uint8Array.of(0, 255)]));
  const entries = headers.map((header) => [header.key, sampleValue(schema, header.element)]);
  return { content, body: mimeParts ? { ...content, ...parts } : content, headers: Object.fromEntries(entries) };
}

/** Calls one operation through a transport that plays the service, so that nothing leaves the process. */
async function call(schema, method, { name: port, soapVersion }, { input, output, faults = [] }) {
  const request = sampleOf(schema, input);
  const answer = (xml, attachments) => async (sent) => {
    const { root } = unpack(sent.body, sent.headers["content-type"]);
    const received = readEnvelope(schema, new TextDecoder().decode(root.data), { message: input });
    expect([received.issues, received.body]).toEqual([[], request.content]);
    expect(received.headers).toMatchObject(request.headers);
    const { contentType, body } = pack(xml, { soapVersion, mtom: false, attachments });
    return { status: 200, statusText: "OK", headers: { "content-type": contentType }, body };
  };
  const options = {
    port,
    endpoint: "http://127.0.0.1:9/",
    soapHeaders: request.headers,
    mtom: false,
    strictReplies: true,
  };
  const send = (xml, attachments = []) =>
    method.withResponse(request.body, { ...options, transport: answer(xml, attachments) });

  if (output) {
    const { content, body, headers } = sampleOf(schema, output);
    const { xml } = writeEnvelope(schema, { soapVersion, message: output, body: content, headers });
    const reply = await send(xml, splitMimeParts(output, body).parts);
    expect([reply.body, reply.headers]).toEqual([body, headers]);
  } else expect((await send("")).body).toBeUndefined();

  for (const { name, element } of faults.slice(-1)) {
    const detail = sampleValue(schema, element);
    const { xml } = writeFault(schema, soapVersion, { code: "Server", reason: "No", faultName: name, detail }, faults);
    await expect(send(xml)).rejects.toMatchObject({ faultName: name, detail, warnings: [] });
  }
}

test("every SOAP operation of the corpus completes a sample call, and a declared fault", async () => {
  const failures = [];
  let count = 0;
  for (const { name, entry } of bundles.filter(({ entry }) => !entry.every((path) => path.endsWith(".xsd")))) {
    const { schema, services } = await compile(entry.map((path) => join(CORPUS, name, path)));
    for (const service of services) {
      const client = createClient(service);
      for (const port of service.ports) {
        for (const operation of port.operations) {
          count++;
          await call(schema, client[operation.key ?? operation.name], port, operation).catch((error) => {
            failures.push(`${name} ${port.name} ${operation.name}: ${error.message}`);
          });
        }
      }
    }
  }
  console.log(`${count - failures.length} of ${count} operations`);
  expect(failures).toEqual([]);
  expect(count).toBeGreaterThan(1000);
});
