import { Validator } from "@seriousme/openapi-schema-validator";
import { Ajv2020 } from "ajv/dist/2020.js";
import { expect, test } from "vitest";
import { compile } from "../../../lib/index.js";
import { buildEnvelope } from "../../../lib/tools/envelope.js";
import { describeService } from "../../../lib/tools/openapi/openapi.js";

const TYPES = `
<complexType name="Pet" abstract="true"><attribute name="id" type="int" use="required"/></complexType>
<complexType name="Dög"><complexContent><extension base="t:Pet"><sequence><element name="breed" type="string"/></sequence></extension></complexContent></complexType>
<complexType name="Cat"><complexContent><extension base="t:Pet"/></complexContent></complexType>
<complexType name="Money"><simpleContent><extension base="decimal"><attribute name="unit" type="string" fixed="EUR"/></extension></simpleContent></complexType>`;

const wsdl = (
  content,
) => `<w:definitions xmlns:w="http://schemas.xmlsoap.org/wsdl/" xmlns:s="http://schemas.xmlsoap.org/wsdl/soap/" xmlns="http://www.w3.org/2001/XMLSchema" xmlns:t="urn:t" targetNamespace="urn:t">
<w:types><schema targetNamespace="urn:t">${TYPES}<element name="In">${content}</element></schema></w:types>
<w:message name="M"><w:part name="p" element="t:In"/></w:message>
<w:portType name="T"><w:operation name="Do"><w:input message="t:M"/></w:operation></w:portType>
<w:binding name="B" type="t:T"><s:binding transport="http://schemas.xmlsoap.org/soap/http"/><w:operation name="Do"><w:input><s:body use="literal"/></w:input></w:operation></w:binding></w:definitions>`;

const el = (name, more = "") => `<element name="${name}" type="int" ${more}/>`;
const complex = (model, more = "") => `<complexType ${more}>${model}</complexType>`;
const member = (attributes) => complex(`<sequence><element name="v" ${attributes}/></sequence>`);
const simple = (base, facets = {}) =>
  `<simpleType><restriction base="${base}">${Object.entries(facets)
    .map(([name, value]) => `<${name} value="${value}"/>`)
    .join("")}</restriction></simpleType>`;
const values = (...all) => all.map((v) => ({ v }));

test.each([
  [
    "a choice",
    complex(`<choice>${el("a")}${el("b")}</choice>`),
    [{ a: 1 }, { b: 1 }],
    [{}, { a: 1, b: 1 }, { a: 1, c: 1 }],
  ],
  [
    "an optional choice",
    complex(`<choice minOccurs="0">${el("a")}${el("b")}</choice>`),
    [{}, { b: 1 }],
    [{ a: 1, b: 1 }],
  ],
  [
    "branches that share a key",
    complex(
      `<choice><sequence>${el("a")}${el("c")}</sequence><sequence>${el("b")}${el("c", 'minOccurs="0"')}</sequence></choice>`,
    ),
    [{ a: 1, c: 1 }, { b: 1 }, { b: 1, c: 1 }],
    [{ a: 1 }, { c: 1 }, { a: 1, b: 1, c: 1 }],
  ],
  [
    "all or nothing",
    complex(`<sequence minOccurs="0">${el("a")}${el("b")}</sequence>`),
    [{}, { a: 1, b: 1 }],
    [{ a: 1 }],
  ],
  [
    "repetition",
    complex(`<sequence maxOccurs="2">${el("a")}</sequence>`),
    [{ a: [1, 2] }],
    [{ a: 1 }, { a: [] }, { a: [1, 2, 3] }],
  ],
  [
    "$items",
    complex(`<choice maxOccurs="unbounded">${el("a")}${el("b")}</choice>`),
    [{ $items: [{ b: 1 }, { a: 1 }] }],
    [{}, { $items: [{ a: 1, b: 1 }] }],
  ],
  [
    "mixed content",
    complex(`<sequence>${el("a", 'minOccurs="0"')}</sequence>`, 'mixed="true"'),
    [{ $items: ["x", { a: 1 }] }],
    [{ a: 1 }, { $items: [1] }],
  ],
  [
    "$type",
    member('type="t:Pet"'),
    values({ $type: "Dög", id: 1, breed: "x" }, { $type: "{urn:t}Cat", id: 1 }),
    values({ id: 1 }, { $type: "Cat", id: 1, breed: "x" }, { $type: "Dög", id: 1 }, null),
  ],
  ["nil", member('type="int" nillable="true"'), values(null, 1), [{}, ...values("1", 2 ** 31, 1.5)]],
  [
    "nil with attributes",
    member('type="t:Cat" nillable="true"'),
    values({ $nil: true, id: 1 }),
    values(null, { $nil: true }),
  ],
  [
    "simple content",
    member('type="t:Money"'),
    values({ $value: "1.50", unit: "EUR" }, { $value: 2 }),
    values({}, { $value: "x" }, { $value: "1", unit: "SEK" }),
  ],
  [
    "a pattern",
    simple("string", { pattern: "[A-Z-[AEIOU]]{2}\\.\\d?$", maxLength: 4 }),
    ["BC.$"],
    ["AB.$", "BCx$", "xBC.$", "BC.1$"],
  ],
  [
    "digits",
    simple("decimal", { totalDigits: 4, fractionDigits: 2, minExclusive: 0 }),
    ["12.34", "0012.340", "0.05", "1234", "1234.0", 1.5],
    ["123.45", "1.234", "12345", "0.00", "-1", -1, "1e2"],
  ],
  ["a long", simple("unsignedLong"), ["18446744073709551615", 5], ["-1", "1.0", 2 ** 60]],
  ["an enumeration", simple("long", { enumeration: "09007199254740993" }), ["9007199254740993"], ["8"]],
  ["a double", simple("double", { minInclusive: 0 }), [1.5, "INF"], [-1, "-INF", "1.5"]],
  [
    "a dateTime",
    simple("dateTime"),
    ["2024-02-29T12:00:00", "2024-02-29T12:00:00.5+01:00"],
    ["2024-02-29", "2024-13-01T00:00:00"],
  ],
  ["a list", '<simpleType><list itemType="boolean"/></simpleType>', [[true]], ["true", [1]]],
])("JSON Schema and the encoder agree on %s", async (_, content, valid, invalid) => {
  const contract = await compile([{ path: "a.wsdl", bytes: Buffer.from(wsdl(content)) }]);
  const document = describeService(contract, {});
  const { schema } = document.paths["/Do"].post.requestBody.content["application/json"];
  const accepts = new Ajv2020({ strict: false, validateSchema: false }).compile({
    ...schema,
    components: document.components,
  });
  const verdicts = [...valid, ...invalid].map((data) => [
    data,
    accepts(data),
    buildEnvelope(contract, { operation: "Do", data }).issues.length === 0,
  ]);
  expect(verdicts).toEqual([
    ...valid.map((data) => [data, true, true]),
    ...invalid.map((data) => [data, false, false]),
  ]);
});

const validator = new Validator();

test.each(["public/examples/parcels", "test/unit/runtime/soap/depot.wsdl", "test/interop/php/encoded.wsdl"])(
  "an outside validator accepts the description of %s",
  async (path) => {
    const document = describeService(await compile([path]), { serverUrl: "/api" });
    expect(await validator.validate(document)).toEqual({ valid: true });
    expect(await validator.validate({ ...document, info: {} })).toMatchObject({ valid: false });
  },
  30_000,
);

test("names the services that there are", async () => {
  const contract = await compile(["public/examples/parcels"]);
  expect(() => describeService(contract, { service: "Post" })).toThrow("Use one of: ParcelService.");
});
