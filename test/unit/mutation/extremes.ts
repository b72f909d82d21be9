import { compileFiles, readDocument, readReply, readRequest, tryContract } from "./exercise.js";
import {
  anEmpty,
  anInt,
  attributeGroup,
  chain,
  complex,
  element,
  extension,
  facet,
  file,
  group,
  LONG,
  restriction,
  schema,
  sequence,
  service,
  simple,
  simpleContent,
  times,
  XS,
} from "./seeds/builders.js";

const SCHEMAS: Record<string, () => string> = {
  "chain of extensions": () => chain(LONG, (name, next) => complex(name, extension(next)), anEmpty),
  "chain of extensions that add": () =>
    chain(
      LONG,
      (name, next) => complex(name, extension(next, `${sequence(element(`e${name}`))}<xs:attribute name="a${name}"/>`)),
      anEmpty,
    ),
  "chain of restrictions": () => chain(LONG, (name, next) => simple(name, restriction(next)), anInt),
  "chain of enumerations": () =>
    chain(LONG, (name, next) => simple(name, restriction(next, '<xs:enumeration value="1"/>')), anInt),
  "chain of restricted contents": () =>
    chain(
      LONG,
      (name, next, index) => complex(name, simpleContent(restriction(next, `<xs:maxInclusive value="${index}"/>`))),
      (name) => complex(name, simpleContent('<xs:extension base="xs:int"/>')),
    ),
  "chain of unions": () => chain(LONG, (name, next) => simple(name, `<xs:union memberTypes="${next}"/>`), anInt),
  "chain of lists": () => chain(LONG, (name, next) => simple(name, `<xs:list itemType="${next}"/>`), anInt),
  "chain of children": () => chain(LONG, (name, next) => complex(name, sequence(element("e", next))), anInt),
  "chain of groups": () =>
    complex("T0", '<xs:group ref="T0"/>') +
    chain(
      LONG,
      (name, next) => group(name, `<xs:group ref="${next}"/>`),
      (name) => group(name, ""),
    ),
  "chain of attribute groups": () =>
    complex("T0", '<xs:attributeGroup ref="T0"/>') +
    chain(LONG, (name, next) => attributeGroup(name, `<xs:attributeGroup ref="${next}"/>`), attributeGroup),
  "chain of substitutes": () =>
    complex("T0", sequence(`<xs:element ref="T${LONG}"/>`)) +
    chain(LONG, (name, next) => `<xs:element name="${name}" substitutionGroup="${next}"/>`, element),
  "doubling groups": () =>
    complex("T0", '<xs:group ref="T0"/>') +
    chain(
      60,
      (name, next) => group(name, `<xs:group ref="${next}"/>`.repeat(2)),
      (name) => group(name, element("e")),
    ),
  "doubling attribute groups": () =>
    complex("T0", '<xs:attributeGroup ref="T0"/>') +
    chain(60, (name, next) => attributeGroup(name, `<xs:attributeGroup ref="${next}"/>`.repeat(2)), attributeGroup),
  "doubling unions": () => chain(40, (name, next) => simple(name, `<xs:union memberTypes="${next} ${next}"/>`), anInt),
  "unions at their limit": () =>
    chain(
      12,
      (name, next) =>
        simple(
          name,
          `<xs:union><xs:simpleType>${restriction(next, '<xs:pattern value="\\d+"/>')}</xs:simpleType></xs:union>`,
        ),
      anInt,
    ),
  "broad unions": () =>
    chain(5, (name, next) => simple(name, `<xs:union memberTypes="${`${next} `.repeat(9)}"/>`), anInt),
  "no XML name": () => complex("T0", sequence(element("a b"))),
  "no XML name, but optional": () => complex("T0", sequence(element("a b", "xs:int", 'minOccurs="0"'))),
  "reserved name": () => complex("T0", '<xs:attribute name="xmlns" use="required"/>'),
  "huge name": () => complex("T0", sequence(element("a".repeat(60_000)))),
  "doubling children": () =>
    chain(60, (name, next) => complex(name, sequence(element("a", next) + element("b", next))), anInt),
  "huge minOccurs": () =>
    complex("T0", sequence(element("e", "xs:int", 'minOccurs="4000000000" maxOccurs="unbounded"'))),
  "huge minOccurs of nothing": () =>
    complex(
      "T0",
      sequence(sequence(element("e", "xs:int", 'minOccurs="0"')), 'minOccurs="4000000000" maxOccurs="unbounded"'),
    ),
  "nested counts": () =>
    complex(
      "T0",
      Array.from({ length: 40 }).reduce<string>(
        (inner) => sequence(inner, 'minOccurs="2" maxOccurs="9"'),
        element("e", "xs:int", 'minOccurs="0"'),
      ),
    ),
  "huge length": () => facet("xs:string", "length", "4000000000"),
  "huge length of bytes": () => facet("xs:hexBinary", "minLength", "4000000000"),
  "huge length of a list": () => facet("xs:NMTOKENS", "minLength", "4000000000"),
  "huge length, and a pattern against it": () =>
    simple("T0", restriction("xs:anyURI", '<xs:minLength value="1000000"/><xs:pattern value="[a-z-[a-z]]"/>')),
  "huge digits": () => facet("xs:decimal", "totalDigits", "4000000000"),
  "huge bound": () => facet("xs:integer", "minExclusive", "9".repeat(20 * LONG)),
  "huge count in a pattern": () => facet("xs:string", "pattern", "((a{9999}){9999}){9999}"),
  "deep pattern": () => facet("xs:string", "pattern", `${"(".repeat(LONG)}a${")".repeat(LONG)}`),
  "long pattern": () => facet("xs:string", "pattern", "[ab]?".repeat(4 * LONG)),
  "many attributes": () =>
    complex(
      "T0",
      times(LONG, (index) => `<xs:attribute name="a${index}" use="required"/>`),
    ),
  "many optional children": () =>
    complex("T0", sequence(times(LONG, (index) => element(`e${index}`, "xs:int", 'minOccurs="0"')))),
  "many children of one name": () => complex("T0", sequence(element("e", "xs:int", 'minOccurs="0"').repeat(LONG / 5))),
  "many values": () =>
    simple(
      "T0",
      restriction(
        "xs:string",
        times(2 * LONG, (index) => `<xs:enumeration value="v${index}"/>`),
      ),
    ),
};

const OPEN = complex(
  "T0",
  sequence(
    element("e", "T0", 'minOccurs="0" maxOccurs="unbounded"') +
      element("n", "xs:integer", 'minOccurs="0"') +
      element("any", "xs:anyType", 'minOccurs="0"'),
  ),
);
const envelope = (body: string) =>
  `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/" xmlns:a="urn:a" ${XS} xmlns:c="http://schemas.xmlsoap.org/soap/encoding/" xmlns:i="http://www.w3.org/2001/XMLSchema-instance"><s:Body>${body}</s:Body></s:Envelope>`;
const links = (count: number, children: (next: string) => string) =>
  `<a:go><p href="#0"/></a:go>${times(count, (index) => `<m id="${index}">${children(`<e href="#${index + 1}"/>`)}</m>`)}<m id="${count}"/>`;

/** The content of a Body, for `OPEN` as an encoded service. */
const MESSAGES: Record<string, () => string> = {
  "chain of references": () => links(LONG, (next) => next),
  "cycle of references": () => links(9, (next) => `${next}<e href="#0"/>`),
  "deep message": () => `<a:go><p>${"<e>".repeat(LONG)}${"</e>".repeat(LONG)}</p></a:go>`,
  "many attributes in a message": () => `<a:go><p ${times(10 * LONG, (index) => `a${index}="" `)}/></a:go>`,
  "many namespaces in a message": () =>
    `<a:go><p ${times(LONG, (index) => `xmlns:p${index}="urn:${index}" `)}><any>${times(LONG, (index) => `<p${index}:e xmlns:q="urn:q"/>`)}</any></p></a:go>`,
  "many strangers in a message": () => `<a:go><p>${"<x/>".repeat(4 * LONG)}</p></a:go>`,
  "huge name of a secret": () => `<a:go><p><${"a".repeat(45_000)}Password>1</${"a".repeat(45_000)}Password></p></a:go>`,
  "huge numeral": () => `<a:go><p><n>${"9".repeat(200 * LONG)}</n></p></a:go>`,
  "huge sparse array": () =>
    '<a:go><p><any i:type="c:Array" c:arrayType="xs:int[4000000000,4000000000]"><i c:position="[3999999999,1]">1</i></any></p></a:go>',
};

async function tryMessage(trial, body: string) {
  const contract = await compileFiles(trial, service(OPEN, "", "encoded"));
  const call = { contract, query: { operation: "go" }, request: { data: { p: {} } } };
  await readRequest(trial, call, envelope(body));
  await readReply(trial, call, Buffer.from(envelope(body.replaceAll("a:go", "a:goResponse"))));
  await readDocument(trial, contract, envelope(body));
}

const description = (body: string) => [
  file(
    "a.wsdl",
    `<description xmlns="http://www.w3.org/ns/wsdl" xmlns:a="urn:a" targetNamespace="urn:a">${body}</description>`,
  ),
];
const policy = (name: string, body = "") =>
  `<p:Policy xmlns:p="http://www.w3.org/ns/ws-policy" xml:id="${name}" Name="${name}">${body}</p:Policy>`;
const withPolicies = (count: number, copies: number) =>
  service(
    anInt("T0"),
    chain(count, (name, next) => policy(name, `<p:PolicyReference URI="#${next}"/>`.repeat(copies)), policy),
  ).map(({ path, bytes }) =>
    file(path, bytes.toString().replace("<s:binding", `${policy("own", '<p:PolicyReference URI="#T0"/>')}$&`)),
  );

const CONTRACTS = {
  "chain of includes": () =>
    Array.from({ length: LONG / 4 }, (_, index) =>
      file(
        `${index}.xsd`,
        schema(index + 1 < LONG / 4 ? `<xs:include schemaLocation="${index + 1}.xsd"/>` : element("e")),
      ),
    ),
  "chain of interfaces": () =>
    description(
      chain(
        LONG,
        (name, next) => `<interface name="${name}" extends="a:${next} a:${next}"/>`,
        (name) => `<interface name="${name}"/>`,
      ),
    ),
  "chain of policies": () => withPolicies(LONG, 1),
  "doubling policies": () => withPolicies(60, 2),
};

async function write(trial, types: string, value: unknown) {
  const contract = await compileFiles(trial, service(types));
  await trial.step("encode", () => contract.encode({ element: "root", value }));
}

const each = (cases, run) => Object.entries(cases).map(([name, make]) => [name, (trial) => run(trial, make())]);

/** What mutation is unlikely to come upon. */
export const EXTREMES = Object.fromEntries([
  ...each(SCHEMAS, (trial, types) => tryContract(trial, service(types))),
  ...each(CONTRACTS, tryContract),
  ...each(MESSAGES, tryMessage),
  ["writing what is no XML name", (trial) => write(trial, complex("T0", sequence(element("a b"))), { "a b": 1 })],
  [
    "writing a reserved name",
    (trial) => write(trial, complex("T0", '<xs:attribute name="xmlns"/>'), { xmlns: "urn:b" }),
  ],
]);
