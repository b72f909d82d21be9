import { expect, test } from "vitest";
import { complex, element, schema, sequence, verdicts, wsdl } from "./support.js";

const [a, b, c] = ["a", "b", "c"].map((name) => element(name));
const OPTIONAL = 'minOccurs="0"';
const of = (...members) => complex(sequence(...members));
const choice = (...members) => `<choice>${members.join("")}</choice>`;
const all = (...members) => complex(`<all>${members.join("")}</all>`);
const one = (more, type?) => of(element("a", more, type));
const attribute = (more = "", type = "string") => complex(`<attribute name="x" type="${type}" ${more}/>`);
const simple = (content) => `${one("", "t:S")}<simpleType name="S">${content}</simpleType>`;
const restriction = (base, facets = {}) =>
  `<restriction base="${base}">${Object.entries(facets)
    .flatMap(([name, values]) => [values].flat().map((value) => `<${name} value="${value}"/>`))
    .join("")}</restriction>`;
const restricted = (base, facets?) => simple(restriction(base, facets));
const text = (facets?) => restricted("string", facets);
const listOf = (...enumeration) => text({ enumeration });
const any = (more) => of(a, `<any ${more}/>`);
const anyAttribute = (more = "") => complex(`<anyAttribute ${more}/>`);
const extension = (name, base, content = "") =>
  complex(`<complexContent><extension base="t:${base}">${content}</extension></complexContent>`, name);
const subtypes = (...names) => of(a) + names.map((name) => extension(name, "T")).join("");
const group = (...members) =>
  of('<element ref="t:head"/>') +
  element("head") +
  members.map((name) => element(name, 'substitutionGroup="t:head"')).join("");
const many = (count, more = OPTIONAL) => Array.from({ length: count }, (_, index) => element(`e${index}`, more));
const keyed = (rule) =>
  of(`<element name="l"><complexType>${sequence(element("a", 'maxOccurs="9"'))}</complexType>${rule}</element>`);
const withText = (content) => complex(`<simpleContent><extension base="string">${content}</extension></simpleContent>`);

// The two versions, then the verdicts from the first to the second and back: the kind, requests, replies.
// B is breaking, ? undecided, t tolerated, c compatible and - unaffected.
const TABLE = {
  "an optional element": [of(a), of(a, element("b", OPTIONAL)), "element ct", "element Bc"],
  "a required element": [of(a), of(a, b), "element Bt", "element BB"],
  "a first element": [complex(""), one(OPTIONAL), "element ct", "element Bc"],
  "a renamed element": [of(a, b), of(a, c), "element BB", "element BB"],
  "an element's form": [of(a), one('form="unqualified"'), "element BB", "element BB"],
  "an element that a wildcard covers": [
    any(`${OPTIONAL} maxOccurs="unbounded"`),
    of(a, element("b", OPTIONAL), `<any ${OPTIONAL} maxOccurs="unbounded"/>`),
    "element cc",
    "element cc",
  ],
  "an element in an optional group": [
    of(`<sequence ${OPTIONAL}>${a}${b}</sequence>`),
    of(`<sequence ${OPTIONAL}>${a}${b}${c}</sequence>`),
    "element Bt",
    "element BB",
  ],
  "one of many optional elements": [of(...many(300)), of(...many(301)), "element ct", "element Bc"],
  "a member of a large all": [all(...many(40)), all(...many(41)), "element ct", "element Bc"],
  minOccurs: [of(a), one(OPTIONAL), "occurrence cB", "occurrence Bc"],
  maxOccurs: [of(a), one('maxOccurs="unbounded"'), "occurrence cB", "occurrence Bc"],
  "a large maxOccurs": [one('maxOccurs="999999"'), one('maxOccurs="9999999"'), "occurrence cB", "occurrence Bc"],
  "a group's occurrence": [
    of(a, b),
    complex(`<sequence ${OPTIONAL}>${a}${b}</sequence>`),
    "occurrence cB",
    "occurrence Bc",
  ],
  order: [of(a, b), of(b, a), "order BB", "order BB"],
  "the order of optional elements": [of(...many(30)), of(...many(30).reverse()), "order BB", "order BB"],
  "order beside an addition": [
    of(a, b),
    of(b, a, element("c", OPTIONAL)),
    "element ct, order BB",
    "element Bc, order BB",
  ],
  "any order": [of(a, b), all(a, b), "order cB", "order Bc"],
  "a branch": [of(choice(a, b)), of(choice(a, b, c)), "choice cB", "choice Bc"],
  "an element that becomes a choice": [of(a), of(choice(a, b)), "choice cB", "choice Bc"],
  "a sequence that becomes a choice": [of(a, b), of(choice(a, b)), "choice BB", "choice BB"],
  nillable: [of(a), one('nillable="true"'), "nillable cB", "nillable Bc"],
  "a new default": [of(a), one('default="x"'), "default cc", "default BB"],
  "another default": [attribute('default="x"'), attribute('default="y"'), "default BB", "default BB"],
  "a fixed value": [attribute(), attribute('fixed="x"'), "fixed Bc", "fixed cB"],
  "another fixed value": [one('fixed="x"'), one('fixed="y"'), "fixed BB", "fixed BB"],
  "an optional attribute": [complex(""), attribute(), "attribute ct", "attribute Bc"],
  "a required attribute": [complex(""), attribute('use="required"'), "attribute Bt", "attribute BB"],
  "an attribute's use": [attribute(), attribute('use="required"'), "occurrence Bc", "occurrence cB"],
  "an attribute's form": [attribute(), attribute('form="qualified"'), "attribute BB", "attribute BB"],
  "an attribute's type": [attribute("", "int"), attribute("", "long"), "type cB", "type Bc"],
  maxLength: [text({ maxLength: 5 }), text({ maxLength: 9 }), "facet cB", "facet Bc"],
  minLength: [text(), text({ minLength: 1 }), "facet Bc", "facet cB"],
  length: [text({ length: 2 }), text({ length: 3 }), "facet BB", "facet BB"],
  "a bound": [restricted("int", { maxInclusive: 9 }), restricted("int", { maxInclusive: 10 }), "facet cB", "facet Bc"],
  "an open bound": [
    restricted("decimal", { minExclusive: 0 }),
    restricted("decimal", { minInclusive: 0 }),
    "facet cB",
    "facet Bc",
  ],
  "a bound of dates": [
    restricted("date", { minInclusive: "2020-01-01" }),
    restricted("date", { minInclusive: "2021-01-01" }),
    "facet Bc",
    "facet cB",
  ],
  totalDigits: [
    restricted("decimal", { totalDigits: 5 }),
    restricted("decimal", { totalDigits: 7 }),
    "facet cB",
    "facet Bc",
  ],
  fractionDigits: [restricted("decimal", { fractionDigits: 2 }), restricted("decimal"), "facet cB", "facet Bc"],
  whiteSpace: [text(), text({ whiteSpace: "collapse" }), "facet Bc", "facet cB"],
  "a first pattern": [text(), text({ pattern: "a+" }), "facet Bc", "facet cB"],
  "two patterns": [text({ pattern: "a+" }), text({ pattern: "[ab]+" }), "facet ??", "facet ??"],
  "a further pattern": [text({ pattern: "a" }), text({ pattern: ["a", "b"] }), "facet c?", "facet ?c"],
  "an enumeration value": [listOf("x"), listOf("x", "y"), "enumeration cB", "enumeration Bc"],
  "a replaced value": [listOf("x"), listOf("y"), "enumeration Bc, enumeration cB", "enumeration Bc, enumeration cB"],
  "an enumeration": [text(), listOf("x"), "enumeration Bc", "enumeration cB"],
  "an enumeration against a pattern": [
    listOf("x"),
    text({ pattern: "[a-z]" }),
    "enumeration cB, facet cc",
    "enumeration Bc, facet cc",
  ],
  "a wider integer": [one("", "int"), one("", "long"), "type cB", "type Bc"],
  "an unsigned integer": [one("", "int"), one("", "unsignedInt"), "type BB", "type BB"],
  "integer and decimal": [one("", "int"), one("", "decimal"), "type cB", "type Bc"],
  "float and double": [one("", "float"), one("", "double"), "type cB", "type Bc"],
  "number and string": [one("", "int"), of(a), "type cB", "type Bc"],
  "date and dateTime": [one("", "date"), one("", "dateTime"), "type BB", "type BB"],
  "facets across primitives": [restricted("int"), text({ maxLength: 20 }), "type ?B", "type B?"],
  "a list's items": [simple('<list itemType="int"/>'), simple('<list itemType="long"/>'), "type cB", "type Bc"],
  "a list": [restricted("int"), simple('<list itemType="int"/>'), "type cB", "type Bc"],
  "a union's member": [restricted("int"), simple('<union memberTypes="int date"/>'), "type cB", "type Bc"],
  "simple and complex": [of(a), withText(""), "type BB", "type BB"],
  "a simple type that gets an attribute": [
    `<simpleType name="T">${restriction("string")}</simpleType>`,
    withText('<attribute name="x"/>'),
    "attribute ct, name cc",
    "attribute Bc, name cc",
  ],
  anyType: [of(a), one("", "anyType"), "type cB", "type Bc"],
  "mixed content": [of(a), complex(sequence(a), "T", 'mixed="true"'), "content cB, name cc", "content Bc, name cc"],
  "a base's element": [
    extension("T", "B") + complex(sequence(a), "B"),
    extension("T", "B") + complex(sequence(a, b), "B"),
    "element Bt",
    "element BB",
  ],
  "a subtype": [subtypes("U"), subtypes("U", "V"), "subtype cB", "subtype Bc"],
  "a first subtype": [subtypes(), subtypes("U"), "subtype cB", "subtype Bc"],
  "a subtype's element": [subtypes("U"), of(a) + extension("U", "T", sequence(b)), "element Bt", "element BB"],
  "an abstract type": [
    subtypes("U"),
    subtypes("U").replace('name="T"', '$& abstract="true"'),
    "subtype Bc",
    "subtype cB",
  ],
  "a blocked subtype": [
    subtypes("U"),
    subtypes("U").replace('name="T"', '$& block="#all"'),
    "subtype Bc",
    "subtype cB",
  ],
  "a substitute": [group("x"), group("x", "y"), "element --, substitution cB", "element --, substitution Bc"],
  "a wildcard": [of(a), any(`${OPTIONAL} namespace="##other"`), "wildcard ct", "wildcard Bc"],
  "a wildcard's namespaces": [any('namespace="urn:x"'), any('namespace="##other"'), "wildcard cB", "wildcard Bc"],
  processContents: [any('processContents="lax"'), any('processContents="skip"'), "wildcard cB", "wildcard Bc"],
  "an attribute wildcard": [complex(""), anyAttribute(), "wildcard ct", "wildcard Bc"],
  "an attribute wildcard's namespaces": [
    anyAttribute('namespace="##local"'),
    anyAttribute(),
    "wildcard cB",
    "wildcard Bc",
  ],
  "an identity constraint": [
    keyed(""),
    keyed('<unique name="u"><selector xpath="t:a"/><field xpath="."/></unique>'),
    "identity Bc",
    "identity cB",
  ],
  "a renamed type": [
    one("", "t:U") + complex(sequence(b), "U"),
    one("", "t:V") + complex(sequence(b), "V"),
    "name cc",
    "name cc",
  ],
  "a type made anonymous": [
    one("", "t:U") + complex(sequence(b), "U"),
    of(`<element name="a"><complexType>${sequence(b)}</complexType></element>`),
    "name cc",
    "name cc",
  ],
  "a simple type made anonymous": [
    listOf("x"),
    of(`<element name="a"><simpleType>${restriction("string", { enumeration: "x" })}</simpleType></element>`),
    "name cc",
    "",
  ],
  "the order of branches": [of(choice(a, b)), of(choice(b, a)), "", ""],
  "the order of values": [listOf("x", "y"), listOf("y", "x"), "", ""],
  "a named group": [of(a, b), `${of('<group ref="t:g"/>')}<group name="g">${sequence(a, b)}</group>`, "", ""],
  "the same bound": [restricted("int", { minExclusive: 0 }), restricted("int", { minInclusive: "01" }), "", ""],
  "the same default": [one('default="1.0"', "decimal"), one('default="1.00"', "decimal"), "", ""],
  "a factored choice": [of(choice(sequence(a, b), sequence(a, c))), of(a, choice(b, c)), "", ""],
  documentation: [of(a), complex(`<annotation><documentation>New</documentation></annotation>${sequence(a)}`), "", ""],
};

test.each(Object.entries(TABLE))("%s", async (_, [first, second, forth, back]) => {
  expect(await verdicts(wsdl(first), wsdl(second))).toBe(forth);
  expect(await verdicts(wsdl(second), wsdl(first))).toBe(back);
});

test.each(Object.entries(TABLE).filter(([, row]) => /^\w+ ..$/.test(row[2])))(
  "%s counts only where it is reached",
  async (_, row) => {
    const [first, second, verdict] = row;
    const without = (name) => (types) => wsdl(types).replace(`"${name}" type="t:T"`, `"${name}" type="string"`);
    const [inRequests, inReplies] = [without("Out"), without("In")];
    expect(await verdicts(inRequests(first), inRequests(second))).toBe(verdict.replace(/.$/, "-"));
    expect(await verdicts(inReplies(first), inReplies(second))).toBe(verdict.replace(/.(.)$/, "-$1"));
  },
);

test.each([
  [
    "a document",
    element("d", "", "t:T") + of(a),
    element("d", "", "t:T") + one(OPTIONAL),
    "occurrence cB",
    "occurrence Bc",
  ],
  ["a type that no element has", of(a), one(OPTIONAL), "occurrence cB", "occurrence Bc"],
  ["a global element", a, a + b, "element cc", "element Bc"],
  ["a named type", a, a + of(b), "type --", "type Bc"],
])("in a schema alone: %s", async (_, first, second, forth, back) => {
  expect(await verdicts(schema(first), schema(second))).toBe(forth);
  expect(await verdicts(schema(second), schema(first))).toBe(back);
});

test.each([
  ["nothing", of(a), "type --"],
  ["a wildcard", any('processContents="lax"'), "type cB"],
  ["a wildcard that skips it", any('processContents="skip"'), "type --"],
])("an element that no message names is carried by %s", async (_, types, verdict) => {
  expect(await verdicts(wsdl(types + element("x", "", "int")), wsdl(types + element("x", "", "long")))).toBe(verdict);
});

test("a type that no message names is carried by anyType", async () => {
  const [first, second] = [a, a + b].map((members) => wsdl(one("", "anyType") + complex(sequence(members), "U")));
  expect(await verdicts(first, second)).toBe("element Bt");
  expect(await verdicts(first, second, { strictReplies: true })).toBe("element BB");
});
