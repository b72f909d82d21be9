import { describe, expect, test } from "vitest";
import { toJson } from "../../../../lib/index.js";
import { el, expectMapping, rootOf, schemaOf, XSI } from "./support.js";

describe("elements and attributes", () => {
  test("absent, nil and empty are three values, and an empty element takes its default", async () => {
    const contract = await rootOf(
      `<xs:sequence>${el("a", 'minOccurs="0" nillable="true"')}${el("b", 'minOccurs="0" default="7"', "xs:int")}</xs:sequence>`,
    );
    expectMapping(contract, "<r/>", {});
    expectMapping(contract, `<r ${XSI}><a xsi:nil="true"/></r>`, { a: null });
    expectMapping(contract, "<r><a/><b/></r>", { a: "", b: 7 });
  });

  test("the schema decides the order, and one item is still an array", async () => {
    const contract = await rootOf(`<xs:sequence>${el("a", 'maxOccurs="9"')}${el("b")}</xs:sequence>`);
    expectMapping(contract, "<r><a>1</a><b>2</b></r>", { a: ["1"], b: "2" });
    expect(contract.encode({ element: "r", value: { b: "<&>\r", a: [" x "] } })).toBe(
      "<r><a> x </a><b>&lt;&amp;&gt;&#13;</b></r>",
    );
  });

  test("simple content, a clashing attribute and nil with attributes", async () => {
    const price = `<xs:element name="price" nillable="true"><xs:complexType><xs:simpleContent><xs:extension base="xs:decimal"><xs:attribute name="unit"/></xs:extension></xs:simpleContent></xs:complexType></xs:element>`;
    const contract = await rootOf(`<xs:sequence>${price}</xs:sequence><xs:attribute name="price" type="xs:long"/>`);
    expectMapping(contract, '<r price="9007199254740993"><price unit="EUR">1.50</price></r>', {
      "@price": 9007199254740993n,
      price: { unit: "EUR", $value: "1.50" },
    });
    expectMapping(contract, `<r ${XSI}><price unit="EUR" xsi:nil="1"/></r>`, { price: { $nil: true, unit: "EUR" } });
  });

  test("names that every object inherits are ordinary members", async () => {
    const optional = 'minOccurs="0" maxOccurs="2"';
    const contract = await rootOf(
      `<xs:sequence>${el("constructor", optional)}${el("__proto__", optional)}${el("toString", 'minOccurs="0"')}</xs:sequence>`,
    );
    expect(contract.encode({ element: "r", value: {} })).toBe("<r/>");
    const xml = "<r><constructor>a</constructor><__proto__>b</__proto__></r>";
    const decoded = contract.decode(xml);
    expect(JSON.stringify(decoded.value)).toBe('{"constructor":["a"],"__proto__":["b"]}');
    expect(contract.encode(contract.fromJson(JSON.parse(JSON.stringify(decoded))))).toBe(xml);
  });

  test("a QName keeps its namespace under other prefixes", async () => {
    const contract = await schemaOf(el("r", "", "xs:QName"), 'targetNamespace="urn:t"');
    expectMapping(contract, '<r xmlns="urn:t">x</r>', "{urn:t}x");
    expectMapping(contract, '<t:r xmlns:t="urn:t">x</t:r>', "x");
  });
});

describe("groups", () => {
  test("a repeating choice keeps document order", async () => {
    const contract = await rootOf(`<xs:choice maxOccurs="unbounded">${el("a")}${el("b", 'maxOccurs="2"')}</xs:choice>`);
    expectMapping(contract, "<r><b>1</b><b>2</b><b>3</b><a>4</a></r>", {
      $items: [{ b: ["1", "2"] }, { b: ["3"] }, { a: "4" }],
    });
  });

  test("an ambiguous model is read the way that lets it end", async () => {
    const contract = await rootOf(`<xs:sequence>${el("a", 'minOccurs="0"')}${el("a")}</xs:sequence>`);
    expectMapping(contract, "<r><a>1</a></r>", { a$2: "1" });
    expectMapping(contract, "<r><a>1</a><a>2</a></r>", { a: "1", a$2: "2" });
  });

  test("all, and branches that differ only in order, keep the document's order", async () => {
    const both = `<xs:choice><xs:sequence>${el("a")}${el("b")}</xs:sequence><xs:sequence>${el("b")}${el("a")}</xs:sequence></xs:choice>`;
    for (const content of [`<xs:all>${el("a")}${el("b")}</xs:all>`, both]) {
      const xml = "<r><b>1</b><a>2</a></r>";
      expect(expectMapping(await rootOf(content), xml, { b: "1", a: "2" })).toBe(xml);
    }
  });

  test("mixed content keeps its white space", async () => {
    const contract = await schemaOf(
      `<xs:element name="r"><xs:complexType mixed="true"><xs:sequence>${el("b", 'maxOccurs="2"', "xs:int")}</xs:sequence></xs:complexType></xs:element>`,
    );
    expectMapping(contract, "<r>a &amp; <![CDATA[<c>]]><b>1</b> <b>2</b></r>", {
      $items: ["a & <c>", { b: 1 }, " ", { b: 2 }],
    });
  });
});

describe("open content", () => {
  test("a subtype has $type, and the declared type has none", async () => {
    const types = `<xs:complexType name="Pet"/><xs:complexType name="Dog"><xs:complexContent><xs:extension base="Pet"><xs:sequence>${el("age", "", "xs:long")}</xs:sequence></xs:extension></xs:complexContent></xs:complexType>`;
    const contract = await schemaOf(el("r", "", "Pet") + types);
    expectMapping(contract, `<r ${XSI} xsi:type="Pet"/>`, {});
    expectMapping(contract, `<r ${XSI} xsi:type="Dog"><age>3</age></r>`, { $type: "Dog", age: 3n });
    expect(contract.fromJson({ element: "r", value: { $type: "{}Dog", age: "3" } }).value).toEqual({
      $type: "{}Dog",
      age: 3n,
    });
  });

  test("anyType is its xsi:type, or generic content", async () => {
    const contract = await schemaOf(el("r", "", "xs:anyType"));
    expectMapping(contract, `<r ${XSI} xsi:type="xs:int">5</r>`, { $type: "xs:int", $value: 5 });
    expectMapping(contract, '<r a="1">x<y/></r>', {
      $anyAttributes: { a: "1" },
      $items: ["x", { $any: { name: "y", children: [] } }],
    });
    expect(contract.decode(contract.encode({ element: "r", value: 1.5 })).value).toEqual({
      $type: "xs:double",
      $value: 1.5,
    });
  });

  test("a wildcard keeps the prefixes that its values use, also one that the writer would take", async () => {
    const contract = await rootOf(
      '<xs:sequence><xs:any processContents="skip"/></xs:sequence><xs:anyAttribute processContents="skip"/>',
    );
    expectMapping(
      contract,
      '<r xmlns:ns1="urn:p" xmlns:unused="urn:u" ref="ns1:a"><x xmlns="urn:x" xml:lang="en">ns1:b<y xmlns=""/></x></r>',
      {
        $anyAttributes: { ref: "ns1:a", "{http://www.w3.org/2000/xmlns/}ns1": "urn:p" },
        $any: [
          {
            name: "{urn:x}x",
            attributes: { "{http://www.w3.org/XML/1998/namespace}lang": "en" },
            children: ["ns1:b", { name: "y", children: [] }],
            namespaces: { ns1: "urn:p" },
          },
        ],
      },
    );
  });
});

test("the JSON form goes both ways", async () => {
  const members = [
    el("n", "", "xs:long"),
    el("f", 'maxOccurs="3"', "xs:double"),
    el("b", "", "xs:hexBinary"),
    el("d", "", "xs:decimal"),
  ];
  const contract = await rootOf(`<xs:sequence>${members.join("")}</xs:sequence>`);
  const { value } = contract.decode(
    "<r><n>-9223372036854775808</n><f>INF</f><f>NaN</f><f>0.5</f><b>00FF</b><d>0.10</d></r>",
  );
  const json = { n: "-9223372036854775808", f: ["INF", "NaN", 0.5], b: "AP8=", d: "0.10" };
  expect(toJson(value)).toEqual(json);
  expect(contract.fromJson({ element: "r", value: json }).value).toEqual(value);
});

test("a whole envelope converts with its body typed and its headers kept", async () => {
  const contract = await schemaOf(el("r", "", "xs:long"), 'targetNamespace="urn:t"');
  const soap = "http://schemas.xmlsoap.org/soap/envelope/";
  const xml = `<s:Envelope xmlns:s="${soap}"><s:Header><h xmlns="urn:h" s:mustUnderstand="1">x</h></s:Header><s:Body><r xmlns="urn:t">5</r></s:Body></s:Envelope>`;
  expectMapping(contract, xml, {
    Header: { $any: [{ name: "{urn:h}h", attributes: { [`{${soap}}mustUnderstand`]: "1" }, children: ["x"] }] },
    Body: { element: "{urn:t}r", value: 5n },
  });
  expect(() => contract.decode(xml.replace(">5<", ">x<"))).toThrow("/Envelope/Body/r");
});
