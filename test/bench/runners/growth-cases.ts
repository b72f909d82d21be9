// Work whose input can be made at any size. Each case prepares its input, and gives the work, which checks its result.
import assert from "node:assert/strict";
import { orders, wsdlAround } from "../workloads.js";
import { answering } from "./load-package.js";

const NAMESPACE = "urn:example:growth";

const repeat = (count: number, item: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => item(index)).join("");
const sequence = (content: string) => `<xs:sequence>${content}</xs:sequence>`;
const items = (type: string) => `<xs:element name="item" type="${type}" maxOccurs="unbounded"/>`;
const root = (content: string) => `<Root xmlns="${NAMESPACE}">${content}</Root>`;

function service(types: string, content: string) {
  const element = `<xs:element name="Root"><xs:complexType>${content}</xs:complexType></xs:element>`;
  const xsd = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" targetNamespace="${NAMESPACE}" elementFormDefault="qualified">${types}${element}</xs:schema>`;
  return wsdlAround(xsd, NAMESPACE, "Send", "Root");
}

async function compiled(product, wsdl: string) {
  const contract = await product.compile([{ path: "service.wsdl", bytes: Buffer.from(wsdl) }]);
  assert.deepEqual(
    contract.diagnostics.filter(({ severity }) => severity === "error"),
    [],
  );
  return contract;
}

/** Compiles and generates; then decodes and encodes a document that uses every part of the contract. */
function contractCase(make: (count: number) => { types: string; content: string; instance: string }) {
  return async (product, count: number) => {
    const { types, content, instance } = make(count);
    const wsdl = service(types, content);
    return async () => {
      const contract = await compiled(product, wsdl);
      assert(contract.generate().has("src/index.ts"));
      const written = contract.encode(contract.decode(root(instance)));
      assert.equal(written.split("</").length, root(instance).split("</").length);
    };
  };
}

const FIELDS = repeat(8, (index) => `<xs:element name="f${index}" type="xs:string" minOccurs="0"/>`);

const types = contractCase((count) => ({
  types: repeat(count, (index) => {
    const link = `<xs:element name="link" type="t:T${index >> 1}" minOccurs="0"/>`;
    return `<xs:complexType name="T${index}">${sequence(FIELDS + link)}</xs:complexType>`;
  }),
  content: sequence(repeat(count, (index) => `<xs:element name="e${index}" type="t:T${index}"/>`)),
  instance: repeat(count, (index) => `<e${index}><f3>text</f3></e${index}>`),
}));

const enumeration = contractCase((count) => ({
  types: `<xs:simpleType name="Code"><xs:restriction base="xs:string">${repeat(count, (index) => `<xs:enumeration value="C${index}"/>`)}</xs:restriction></xs:simpleType>`,
  content: sequence(items("t:Code")),
  instance: repeat(count, (index) => `<item>C${index}</item>`),
}));

const choice = contractCase((count) => ({
  types: `<xs:complexType name="One"><xs:choice>${repeat(count, (index) => `<xs:element name="e${index}" type="xs:int"/>`)}</xs:choice></xs:complexType>`,
  content: sequence(items("t:One")),
  instance: repeat(count, (index) => `<item><e${index}>1</e${index}></item>`),
}));

const chain = contractCase((count) => ({
  types: repeat(count, (index) => {
    const own = sequence(`<xs:element name="e${index}" type="xs:int"/>`);
    const derived = `<xs:complexContent><xs:extension base="t:T${index - 1}">${own}</xs:extension></xs:complexContent>`;
    return `<xs:complexType name="T${index}">${index === 0 ? own : derived}</xs:complexType>`;
  }),
  content: sequence(items(`t:T${count - 1}`)),
  instance: `<item>${repeat(count, (index) => `<e${index}>1</e${index}>`)}</item>`,
}));

async function clientOf(product, wsdl: string, options: object) {
  return product.createClient((await compiled(product, wsdl)).services[0], options);
}

async function decode(product, count: number, shared: string) {
  const { wsdl, reply } = orders(shared, count);
  const client = await clientOf(product, wsdl, { transport: answering(Buffer.from(reply)) });
  return async () => assert.equal((await client.Sync({ order: [] })).order.length, count);
}

async function encode(product, count: number, shared: string) {
  const { wsdl, reply } = orders(shared, count);
  const client = await clientOf(product, wsdl, { transport: answering(Buffer.from(reply)) });
  const value = await client.Sync({ order: [] });
  return async () => assert((await client.Sync.buildEnvelope(value)).includes(`Customer ${count - 1} `));
}

async function validate(product, count: number, shared: string) {
  const { wsdl, document } = orders(shared, count);
  const [contract, bytes] = [await compiled(product, wsdl), Buffer.from(document)];
  return async () => assert(contract.validate(bytes).valid);
}

/** The request and the reply have one type, so the transport answers with what it was sent. */
function attachment(mtom: boolean) {
  return async (product, megabytes: number) => {
    const data = Buffer.alloc(megabytes * 1e6, "Soapstone\xff\x00\r\n", "latin1");
    const transport = ({ body, headers }) => {
      assert.equal(headers["content-type"].startsWith("multipart/related"), mtom);
      return answering(body, headers["content-type"])();
    };
    const wsdl = service("", sequence('<xs:element name="data" type="xs:base64Binary"/>'));
    const client = await clientOf(product, wsdl, { transport, mtom });
    return async () => assert(data.equals((await client.Send({ data })).data));
  };
}

/** With the size that counts as one. */
export const GROWTH_CASES = {
  "Contract: types": [500, types],
  "Contract: values of one enumeration": [5000, enumeration],
  "Contract: branches of one choice": [500, choice],
  "Contract: levels of one inheritance chain": [100, chain],
  "Decode: orders": [20_000, decode],
  "Encode: orders": [20_000, encode],
  "Validate: orders": [20_000, validate],
  "Send and receive: MB of one MTOM attachment": [5, attachment(true)],
  "Send and receive: MB of one base64 value": [5, attachment(false)],
} as const;
