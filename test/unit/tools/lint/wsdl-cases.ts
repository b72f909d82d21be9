import type { Rule } from "../../../../lib/tools/lint/rules.js";
import { XS } from "../../compiler/bundle/fixtures.js";
import { type Case, xsd } from "./support.js";

const WSDL = "http://schemas.xmlsoap.org/wsdl/";
const ENCODING = "http://schemas.xmlsoap.org/soap/encoding/";

export const DOCUMENT = `<definitions xmlns="${WSDL}" xmlns:w="${WSDL}" xmlns:soap="${WSDL}soap/" xmlns:xs="${XS}" xmlns:t="urn:t" xmlns:o="urn:o" targetNamespace="urn:t">
<types><xs:schema targetNamespace="urn:t">
<xs:element name="Ask"/><xs:element name="Tell"/><xs:element name="Key"/>
</xs:schema></types>
<message name="In"><part name="ask" element="t:Ask"/></message>
<message name="Out"><part name="tell" element="t:Tell"/></message>
<message name="Head"><part name="key" element="t:Key"/></message>
<message name="Oops"><part name="why" element="t:Key"/></message>
<portType name="P">
<operation name="Do"><input message="t:In"/><output message="t:Out"/><fault name="F" message="t:Oops"/></operation>
</portType>
<binding name="B" type="t:P">
<soap:binding style="document" transport="http://schemas.xmlsoap.org/soap/http"/>
<operation name="Do"><soap:operation soapAction="urn:do"/>
<input><soap:body use="literal"/><soap:header message="t:Head" part="key"/></input>
<output><soap:body/></output>
<fault name="F"><soap:fault name="F"/></fault>
</operation>
</binding>
<service name="S"><port name="A" binding="t:B"><soap:address location="http://127.0.0.1/a"/></port></service>
</definitions>`;

const RPC = DOCUMENT.replace('"document"', '"rpc"')
  .replace(/element="t:(Ask|Tell)"/g, 'type="xs:int"')
  .replaceAll("<soap:body", '<soap:body namespace="urn:t"');

/** Replaces the first of each text. `$&` in a replacement stands for that text. */
function edit(text: string, ...pairs: string[]): string {
  const [from, to, ...rest] = pairs;
  if (from === undefined) return text;
  if (!text.includes(from)) throw new Error(`The WSDL has no ${from}`);
  return edit(text.replace(from, to), ...rest);
}

const other = (body = "", namespace = "urn:o") =>
  `<definitions xmlns="${WSDL}" targetNamespace="${namespace}">${body}</definitions>`;
const OTHER_SCHEMA = xsd('<element name="Far"/>', 'targetNamespace="urn:o"');
const IMPORT = '<import namespace="urn:o" location="o.wsdl"/>';
const SCHEMA_IMPORT = '<xs:import namespace="urn:o" schemaLocation="o.xsd"/>';
const ASK = '<xs:element name="Ask"/>';
const SECOND_PART = ['element="t:Ask"/>', '$&<part name="more" element="t:Key"/>'];
const second = (name: string, message: string, style = "document") => [
  "</portType>",
  `<operation name="${name}"><input name="Two" message="${message}"/></operation>$&`,
  "</binding>",
  `<operation name="${name}"><soap:operation style="${style}"/><input name="Two"><soap:body/></input></operation>$&`,
];
const one = (rule: Rule, title: string, ...pairs: string[]): Case => [
  rule,
  title,
  { "a.wsdl": edit(DOCUMENT, ...pairs) },
];
const rpc = (rule: Rule, title: string, ...pairs: string[]): Case => [rule, title, { "a.wsdl": edit(RPC, ...pairs) }];
const withFiles = ([rule, title, files]: Case, more: Record<string, string>): Case => [
  rule,
  title,
  { ...files, ...more },
];
const declared = (version: string, encoding: string) => `<?xml version="${version}" encoding="${encoding}"?>`;
const array = (body: string) => [
  ASK,
  `<xs:import namespace="${ENCODING}"/>$&<xs:complexType name="L" xmlns:e="${ENCODING}">${body}</xs:complexType>`,
];

export const WSDL_CASES: Case[] = [
  one("wsdl-reference", "a message", '"t:In"', '"t:«Im¦In»"'),
  one("wsdl-reference", "a port type", '"t:P"', '"t:«Q¦P»"'),
  one("wsdl-reference", "a binding", '"t:B"', '"«o¦t»:B"'),
  one("wsdl-reference", "a header's part", 'part="key"', 'part="«kay¦key»"'),
  one(
    "wsdl-reference",
    "in a port type that nothing binds",
    "<binding",
    '<portType name="Q"><operation name="X"><input message="t:«No¦In»"/></operation></portType>$&',
  ),
  one(
    "wsdl-reference",
    "an unused message's type",
    "<portType",
    '<message name="M"><part name="p" type="«t:No¦xs:int»"/></message>$&',
  ),
  one("wsdl-reference", "parameterOrder", 'name="Do"', '$& parameterOrder="«nope¦ask»"'),
  one("wsdl-duplicate", "a message", "<portType", '<message name="«In¦More»"/>$&'),
  one(
    "wsdl-duplicate",
    "a part",
    "<portType",
    '<message name="M"><part name="p" type="xs:int"/><part name="«p¦q»" type="xs:int"/></message>$&',
  ),
  one("wsdl-part", "no type", "<portType", '<message name="M"><part name="p" «¦type="xs:int"»/></message>$&'),
  one("wsdl-part", "a fault of two parts", '<part name="why"', '«<part name="how" element="t:Key"/>¦»$&'),
  one("wsdl-binding-mismatch", "no output", "<output><soap:body/></output>", "«¦$&»"),
  one("wsdl-binding-mismatch", "an undeclared output", '<output message="t:Out"/>', "«¦$&»"),
  one("wsdl-binding-mismatch", "an undeclared fault", '<fault name="F" message="t:Oops"/>', "«¦$&»"),
  one(
    "wsdl-binding-mismatch",
    "another name",
    "<input message",
    '<input name="I" message',
    "<input>",
    '<input name="«J¦I»">',
  ),
  one("wsdl-address", "none", '<soap:address location="http://127.0.0.1/a"/>', "«¦$&»"),
  one("wsdl-address", "of the other version", "<soap:address", `$& «xmlns:soap="${WSDL}soap12/"¦»`),
  withFiles(one("R2001", "a schema", "<types>", '«<import namespace="urn:o" location="o.xsd"/>¦»$&'), {
    "o.xsd": OTHER_SCHEMA,
  }),
  withFiles(one("R2003", "in types", "<types>", `$&«¦<xs:schema>»${SCHEMA_IMPORT}«¦</xs:schema>»`), {
    "o.xsd": OTHER_SCHEMA,
  }),
  withFiles(one("R2004", "a WSDL", ASK, `${SCHEMA_IMPORT.replace("xsd", "«wsdl¦xsd»")}$&`), {
    "o.wsdl": other(`<types>${OTHER_SCHEMA}</types>`),
    "o.xsd": `«<other/>¦${OTHER_SCHEMA}»`,
  }),
  withFiles(one("R2005", "another namespace", "<types>", `${IMPORT}$&`), { "o.wsdl": other("", "urn:«x¦o»") }),
  withFiles(one("R2007", "no location", "<types>", '<import namespace="urn:o" «¦location="o.wsdl"»/>$&'), {
    "o.wsdl": other(),
  }),
  withFiles(one("R2010", "Latin-1", ASK, `${SCHEMA_IMPORT}$&`), {
    "o.xsd": declared("1.0", "«ISO-8859-1¦UTF-8»") + OTHER_SCHEMA,
  }),
  withFiles(one("R2011", "XML 1.1", ASK, `${SCHEMA_IMPORT}$&`), {
    "o.xsd": declared("«1.1¦1.0»", "UTF-8") + OTHER_SCHEMA,
  }),
  withFiles(one("R2022", "after types", "<types>", `«¦${IMPORT}»$&`, "</types>", `$&«${IMPORT}¦»`), {
    "o.wsdl": other(),
  }),
  one("R2023", "after a message", "<types>", '«<message name="M"/>¦<documentation/>»$&'),
  one("R2026", "a required extension", "<soap:binding", '<o:magic w:required="«true¦false»"/>$&'),
  one("R2028", "a misspelt element", "<portType", '<«mesage¦message» name="M"/>$&'),
  one("R2028", "no name", "<portType", '<message «¦name="M"»/>$&'),
  one("R2029", "a misspelt attribute", "soapAction", "«soapaction¦$&»"),
  one("R2029", "an unknown use", '"literal"', '"«plain¦literal»"'),
  withFiles(
    one(
      "R2101",
      "by way of another",
      "<types>",
      `<import namespace="urn:m" location="m.wsdl"/>«¦${IMPORT}»$&`,
      '"t:In"',
      '"o:Far"',
    ),
    {
      "m.wsdl": other(IMPORT, "urn:m"),
      "o.wsdl": other('<message name="Far"/>'),
    },
  ),
  withFiles(
    one(
      "R2102",
      "in a schema",
      ASK,
      `«¦${SCHEMA_IMPORT}»$&<xs:group name="g"><xs:all><xs:element ref="o:Far"/></xs:all></xs:group>`,
    ),
    { "o.xsd": OTHER_SCHEMA },
  ),
  withFiles(
    one("R2102", "in a part", ASK, `<xs:include schemaLocation="i.xsd"/>«¦${SCHEMA_IMPORT}»$&`, '"t:Ask"', '"o:Far"'),
    {
      "i.xsd": xsd(SCHEMA_IMPORT.replace("xs:", "")),
      "o.xsd": OTHER_SCHEMA,
    },
  ),
  one(
    "R2105",
    "no namespace",
    "</types>",
    '<xs:schema «¦targetNamespace="urn:o"»><xs:element name="x"/></xs:schema>$&',
  ),
  one(
    "R2110",
    "an encoded array",
    ...array('«<xs:complexContent><xs:restriction base="e:Array"/></xs:complexContent>¦»'),
  ),
  one("R2111", "arrayType", ...array('«<xs:attribute ref="e:arrayType" w:arrayType="xs:int[]"/>¦»')),
  one("R2112", "ArrayOf", ASK, '$&<xs:element name="«ArrayOfInt¦Numbers»"/>'),
  one(
    "R2201",
    "two parts listed",
    ...SECOND_PART,
    'use="literal"/>',
    'parts="ask« more¦»"/>«¦<soap:header message="t:In" part="more"/>»',
  ),
  rpc("R2203", "an element", 'type="xs:int"', '«element="t:Ask"¦$&»'),
  one("R2204", "a type", 'element="t:Ask"', '«type="xs:int"¦$&»'),
  one("R2205", "a header's type", 'name="key" element="t:Key"', '«name="key" type="xs:int"¦$&»'),
  one("R2205", "a fault's type", 'name="why" element="t:Key"', '«name="why" type="xs:int"¦$&»'),
  one("R2206", "no such element", '"t:Ask"', '"«xs:string¦t:Ask»"'),
  one(
    "R2209",
    "a part left out",
    ...SECOND_PART,
    'use="literal"/>',
    'parts="ask"/>«¦<soap:header message="t:In" part="more"/>»',
  ),
  one("R2740", "a fault left out", '<fault name="F"><soap:fault name="F"/></fault>', "«¦$&»"),
  one(
    "R2210",
    "two parts",
    ...SECOND_PART,
    'use="literal"/>',
    '«¦parts="ask"»/><soap:header message="t:In" part="more"/>',
  ),
  one(
    "R2303",
    "a notification",
    "<binding",
    '<portType name="Q"><operation name="X"><«output¦input» message="t:In"/></operation></portType>$&',
  ),
  one("R2304", "an overload", ...second("«Do¦Undo»", "t:Out")),
  rpc(
    "R2305",
    "two results",
    'name="tell" type="xs:int"/>',
    '$&<part name="more" type="xs:int"/>',
    'name="Do"',
    '$& parameterOrder="ask«¦ more»"',
  ),
  one("R2306", "both", 'element="t:Ask"', '$& «type="xs:int"¦»'),
  one(
    "R2401",
    "an HTTP binding",
    "<service",
    `«<binding name="H" type="t:P"><binding xmlns="${WSDL}http/" verb="GET"/></binding>¦»$&`,
  ),
  one("R2701", "no transport", 'transport="http://schemas.xmlsoap.org/soap/http"', "«¦$&»"),
  one("R2702", "JMS", "soap/http", "soap/«jms¦http»"),
  one(
    "R2705",
    "two styles",
    ...second("Undo", "t:None", "«rpc¦document»"),
    "<portType",
    '<message name="None"/>$&',
    '"Two"><soap:body',
    '$& «namespace="urn:t"¦»',
  ),
  rpc("R2706", "encoded", '"literal"', '"«encoded¦literal»"'),
  one("R2710", "one element for two", ...second("Undo", "t:«In¦Out»")),
  one(
    "R2711",
    "one address for two",
    "</service>",
    '<port name="Z" binding="t:B"><soap:address location="http://127.0.0.1/«a¦z»"/></port>$&',
  ),
  one("R2716", "on a body", 'use="literal"', '«namespace="urn:t"¦»'),
  rpc("R2717", "relative", 'body namespace="urn:t"', 'body namespace="«¦urn:»t"'),
  one("R2718", "an operation left out", "</portType>", '«<operation name="X"><input message="t:In"/></operation>¦»$&'),
  one("R2718", "an operation too many", "</binding>", '«<operation name="X"/>¦»$&'),
  one("R2720", "no part", 'part="key"', "«¦$&»"),
  one("R2721", "no name", 'soap:fault name="F"', "«soap:fault¦$&»"),
  one("R2723", "encoded", "<soap:fault", '$& use="«encoded¦literal»"'),
  rpc("R2726", "on a header", 'part="key"', '$& «namespace="urn:t"¦»'),
  one("R2749", "parts", 'part="key"', '$& «parts="key"¦»'),
  one("R2754", "another name", 'soap:fault name="F"', 'soap:fault name="«G¦F»"'),
  one("R2801", "a draft", XS, "«http://www.w3.org/1999/XMLSchema¦$&»"),
  one("R2801", "XSD 1.1", ASK, '$&<xs:complexType name="C">«<xs:assert test="true()"/>¦»</xs:complexType>'),
  withFiles(one("R2803", "relative", "<types>", '<import namespace="«¦urn:»o" location="o.wsdl"/>$&'), {
    "o.wsdl": other("", "«¦urn:»o"),
  }),
  one("R4003", "Latin-1", "<definitions", `${declared("1.0", "«ISO-8859-1¦utf-8»")}$&`),
  one("R4004", "XML 1.1", "<definitions", `${declared("«1.1¦1.0»", "UTF-8")}$&`),
  one(
    "R4005",
    "xmlns:xml",
    "<types>",
    '«¦<!-- »<documentation xmlns:xml="http://www.w3.org/XML/1998/namespace"/>«¦ -->»$&',
  ),
];
