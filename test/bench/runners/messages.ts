// Decodes, encodes or validates one message, by turns with the peer.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { XmlDocument, XmlValidateError, XsdValidator } from "libxml2-wasm";
import soap from "soap";
import { compareDocuments, compareValues, eventsOf } from "../support/same-data.js";
import { byTurns, QUICK } from "../support/turns.js";
import { envelope, type Workload } from "../workloads.js";
import { answering, entryOf, importFile } from "./load-package.js";

const { work, workloadFile, wsdl, folder, quick } = JSON.parse(process.argv[2]);
const { xsd, service, operation, element, document, reply }: Workload = JSON.parse(readFileSync(workloadFile, "utf8"));
const bindings = await importFile(entryOf(folder));
const replyBytes = Buffer.from(reply);

// The request is empty, and so need not be valid. The option has no bearing on the reply.
const method = bindings.createClient(bindings[service], { transport: answering(replyBytes) })[operation];
const receive = () => method.withResponse({}, { validateRequest: false });

async function decode() {
  const request = async () => ({ status: 200, headers: {}, data: replyBytes.toString() });
  const peer = await soap.createClientAsync(wsdl, { request });
  const theirs = () => peer[`${operation}Async`]({});
  const { body, warnings } = await receive();
  assert.deepEqual(warnings, []);
  const texts = eventsOf(reply).filter((event) => event.startsWith("="));
  assert.equal(compareValues(body, (await theirs())[0]), texts.length, "Both sides lost values.");
  return { bytes: replyBytes.length, sides: [receive, theirs] };
}

async function encode() {
  const { body } = await receive();
  const peer = await soap.createClientAsync(wsdl);
  const [port] = Object.values(Object.values(peer.wsdl.definitions.services)[0].ports);
  const { $name, targetNSAlias, targetNamespace, $type, $lookupType } = port.binding.methods[operation].input;
  const plain = JSON.parse(JSON.stringify(body, (_, value) => (typeof value === "bigint" ? String(value) : value)));
  const [head, tail] = envelope("|").split("|");
  const ours = async () => Buffer.from(await method.buildEnvelope(body));
  const theirs = () =>
    Buffer.from(
      head + peer.wsdl.objectToDocumentXML($name, plain, targetNSAlias, targetNamespace, $type || $lookupType) + tail,
    );
  const written = await ours();
  const theirsWritten = theirs();
  compareDocuments(written.toString(), theirsWritten.toString());
  assert.equal(eventsOf(written.toString()).length, eventsOf(reply).length, "Both sides lost values.");
  await assert.rejects(async () => method.buildEnvelope({ ...body, stray: 1 }), bindings.ValidationError);
  // Longer prefixes are no more work done.
  return { bytes: Math.min(written.length, theirsWritten.length), sides: [ours, theirs] };
}

async function validate() {
  const schema = XmlDocument.fromString(xsd);
  const validator = XsdValidator.fromDoc(schema);
  const ours = (bytes: Uint8Array) => bindings[element].validate(bytes).valid;
  const theirs = (bytes: Uint8Array) => {
    const parsed = XmlDocument.fromBuffer(bytes);
    try {
      validator.validate(parsed);
      return true;
    } catch (error) {
      if (error instanceof XmlValidateError) return false;
      throw error;
    } finally {
      parsed.dispose();
    }
  };
  const good = Buffer.from(document);
  const bad = Buffer.from(document.replace(/<\/[^<]*$/, "<stray/>$&"));
  assert.deepEqual([ours(good), theirs(good), ours(bad), theirs(bad)], [true, true, false, false]);
  return { bytes: good.length, sides: [() => ours(good), () => theirs(good)] };
}

const { bytes, sides } = await { decode, encode, validate }[work]();
const [ours, theirs] = await byTurns(sides, quick ? QUICK : { warmUpMs: 700, turnMs: 200, rounds: 7 });
console.log(JSON.stringify({ bytes, ours, theirs }));
