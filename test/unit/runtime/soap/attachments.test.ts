import { expect, test } from "vitest";
import { unpack } from "../../../../lib/runtime/attachments/read-multipart.js";
import { createAttachment, findAttachment } from "../../../../lib/runtime/soap/index.js";
import { envelope, failure, offline, STORED, text } from "./support.js";

const EVERY_BYTE = Uint8Array.from({ length: 256 }, (_, byte) => byte);
const AWKWARD = new TextEncoder().encode("\r\n--b-not\r\n--bb\r\nx--b\r\n\r\n");
const multipart = (...pieces) => ({
  headers: { "content-type": "Multipart/Related; boundary=b" },
  body: Buffer.concat(pieces.map((piece) => Buffer.from(piece))),
});
/** Answers with the request's own bytes, renamed. */
const echo =
  (from, to) =>
  ({ headers, body }) => ({
    headers,
    body: Buffer.from(Buffer.from(body).toString("latin1").replaceAll(from, to), "latin1"),
  });
const echoStore = echo(/(?<=<\/?(\w+:)?)Store\b/g, "Stored");

test.each(["Depot11", "Depot12"])("MTOM is exact to the byte both ways on %s", async (port) => {
  const { client, sent } = offline(echoStore, { mtom: true, port });
  const item = { id: 1, file: [EVERY_BYTE, new Uint8Array(), AWKWARD] };
  expect(await client.Store.withResponse(item)).toMatchObject({ body: item, warnings: [], attachments: [] });
  expect(Buffer.from(sent[0].body).includes(Buffer.from(EVERY_BYTE))).toBe(true);
  const info = port === "Depot11" ? '"text/xml"' : '"application/soap+xml; action=\\"urn:depot/Store\\""';
  expect(sent[0].headers["content-type"]).toContain(`start-info=${info}`);
});

test("hooks see MTOM content inline, while the wire has it as parts", async () => {
  const seen = [];
  const look = (xml) => {
    seen.push(xml.includes(Buffer.from(EVERY_BYTE).toString("base64")));
    return xml;
  };
  const { client, sent } = offline(echoStore, { mtom: true, envelopeHooks: [{ outgoing: look, incoming: look }] });
  const item = { id: 1, file: [EVERY_BYTE, EVERY_BYTE] };
  expect(await client.Store(item)).toEqual(item);
  expect(seen).toEqual([true, true]);
  expect(sent[0].xml.match(/xop:Include/g)).toHaveLength(2);
});

test("content that a hook has encrypted is not also sent in the clear", async () => {
  const { client, sent } = offline(STORED, { mtom: true, envelopeHooks: [{ outgoing: () => envelope("<Cipher/>") }] });
  await client.Store({ id: 1, file: [EVERY_BYTE] });
  expect(unpack(sent[0].body, sent[0].headers["content-type"]).attachments).toEqual([]);
});

test("a swaRef names an attachment", async () => {
  const part = createAttachment(EVERY_BYTE, "application/pdf");
  const { client, sent } = offline(echoStore);
  const { body, attachments } = await client.Store.withResponse({ id: 1, link: part.href }, { attachments: [part] });
  expect(findAttachment(attachments, body.link)).toMatchObject({ contentType: "application/pdf", data: EVERY_BYTE });
  expect(sent[0].headers["content-type"]).toContain('multipart/related; type="text/xml"');
  const forged = createAttachment(EVERY_BYTE, "a/b\r\nX: 1");
  await expect(client.Store({ id: 1 }, { attachments: [forged] })).rejects.toMatchObject({ kind: "usage" });
});

test("a part of a MIME binding is a member of the message", async () => {
  const { client, sent } = offline(echo(/(?<=<\/?(\w+:)?)swap\b/g, "swapResponse"));
  const message = { name: "a", photo: AWKWARD };
  expect(await client.swap.withResponse(message)).toMatchObject({ body: message, warnings: [], attachments: [] });
  expect(sent[0].xml).toMatch(/Content-Type: image\/jpeg\r\n.*\r\nContent-ID: <photo=/);
  expect((await failure(client.swap({ name: "a" }))).issues).toMatchObject([{ path: "photo" }]);
});

test.each([
  [
    "a preamble, padding and near-boundaries",
    ["hi\r\n--b \r\n\r\nroot\r\n--b\r\n\r\n", AWKWARD, "\r\n--b--\r\nbye"],
    text(AWKWARD),
  ],
  ["bare line feeds", ["--b\nA: 1\n\nroot\n--b\nA: 1\n\ndata\r\n--b--"], "data\r"],
  ["an empty part", ["--b\r\n\r\nroot\r\n--b\r\nA: 1\r\n\r\n\r\n--b--"], ""],
  ["base64", ["--b\r\n\r\nroot\r\n--b\r\ncontent-transfer-encoding:\r\n BASE64\r\n\r\naG\r\nk=\r\n--b--"], "hi"],
  [
    "quoted-printable",
    ["--b\r\n\r\nroot\r\n--b\r\nContent-Transfer-Encoding: quoted-printable\r\n\r\n=C3=A9=\r\nx=3D\r\n--b--"],
    "éx=",
  ],
])("multipart with %s", (_, pieces, data) => {
  const { headers, body } = multipart(...pieces);
  const { root, attachments } = unpack(body, headers["content-type"]);
  expect([root, ...attachments].map((part) => text(part.data))).toEqual(["root", data]);
});

test("a multipart reply that is cut short is no result, and a missing part is reported", async () => {
  await expect(offline(multipart(`--b\r\n\r\n${STORED}\r\n--b\r\n\r\nhal`)).client.Store({ id: 1 })).rejects.toThrow(
    "cut short",
  );
  const include = '<Include xmlns="http://www.w3.org/2004/08/xop/include" href="cid:gone"/>';
  const { client } = offline(envelope(`<d:Stored><d:id>7</d:id><d:file>${include}</d:file></d:Stored>`));
  expect(JSON.stringify((await client.Store.withResponse({ id: 1 })).warnings)).toContain("gone");
});
