import type { Rule } from "../../../../lib/tools/lint/rules.js";
import { type Case, xsd } from "./support.js";

/** `e("a?")`, `e("a*")`, `e("a{2,3}")`: a local element of xs:string. */
const occurs = (range = "") => {
  const [min, max] = { "?": [0, 1], "*": [0, "unbounded"], "+": [1, "unbounded"] }[range] ??
    range.match(/\d+/g) ?? [1, 1];
  return range ? ` minOccurs="${min}" maxOccurs="${max}"` : "";
};
const e = (text: string, more = 'type="string"') => `<element name="${text[0]}"${occurs(text.slice(1))} ${more}/>`;
const compositor =
  (kind: string) =>
  (body: string, range = "") =>
    `<${kind}${occurs(range)}>${body}</${kind}>`;
const [seq, choice, all] = ["sequence", "choice", "all"].map(compositor);
const any = (namespace: string, range = "") => `<any namespace="${namespace}"${occurs(range)}/>`;
const type = (body: string, name = "T", more = "") => `<complexType name="${name}" ${more}>${body}</complexType>`;
const derived =
  (method: string, content: string) =>
  (base: string, own: string, baseMore = "", more = "") =>
    type(base, "B", baseMore) + type(`<${content}><${method} base="t:B">${own}</${method}></${content}>`, "T", more);
const restricted = derived("restriction", "complexContent");
const extended = derived("extension", "complexContent");
const narrowed = derived("restriction", "simpleContent");
const TEXT = '<simpleContent><extension base="int"/></simpleContent>';
const attribute = (more: string, name = "x") => `<attribute name="${name}" ${more}/>`;
/** `facets("length=2")`; a value that ends in `!` is fixed. */
const facets = (text: string) =>
  text.replace(
    /(\w+)=([^\s«¦»!]+)(!?)/g,
    (_, name, value, fixed) => `<${name} value="${value}"${fixed && ' fixed="true"'}/>`,
  );
const simple = (base: string, text: string, name = "S", more = "") =>
  `<simpleType name="${name}" ${more}><restriction base="${base}">${facets(text)}</restriction></simpleType>`;
const twice = (base: string, first: string, second: string) => simple(base, first, "B") + simple("t:B", second);
const HEAD = '<element name="h" type="decimal"/><element name="m" type="int" substitutionGroup="t:h"/>';
const keyed = (constraints: string) => `<element name="r"><complexType/>${constraints}</element>`;
const key = (selector = "a", field = "@x", name = "k") =>
  `<key name="${name}"><selector xpath="${selector}"/><field xpath="${field}"/></key>`;
const keyref = (refer: string, more = "") =>
  `<keyref name="f" refer="${refer}"><selector xpath="b"/><field xpath="@x"/>${more}</keyref>`;

const ROWS: [Rule, string, string][] = [
  ["schema-for-schemas", "a misspelt attribute", e("a", '«nilable¦nillable»="true"')],
  ["schema-for-schemas", "a count at top level", e("a", '«minOccurs="0"¦»')],
  ["schema-for-schemas", "a local type with a name", '<element name="a"><complexType «name="T"¦»/></element>'],
  ["schema-for-schemas", "attributes first", type(`«${attribute("") + seq("")}¦${seq("") + attribute("")}»`)],
  ["schema-for-schemas", "a late import", `«${e("a")}¦»<import namespace="http://www.w3.org/XML/1998/namespace"/>`],
  ["schema-for-schemas", "a count that is none", type(seq(e("a", 'maxOccurs="«many¦9»"')))],
  ["schema-for-schemas", "a broken pattern", simple("string", "«pattern=[a¦pattern=[a]»")],
  ["src-resolve", "an unknown type", e("a", 'type="«t:Nope¦int»"')],
  ["src-resolve", "an unknown type, with no echo", restricted(seq(e("a")), seq(e("a", 'type="«t:Nope¦string»"')))],
  ["src-resolve", "an unknown base, with no echo", simple("«t:Nope¦int»", "maxInclusive=1")],
  ["src-import", "its own namespace", '«<import namespace="urn:t"/>¦»'],
  ["src-element", "default and fixed", e("a", 'default="1" «fixed="1"¦»')],
  ["src-element", "two types", '<element name="a" «type="int"¦»><complexType/></element>'],
  ["src-element", "a reference with a type", e("a") + type(seq('<element ref="t:a" «type="int"¦»/>'))],
  ["src-attribute", "a required default", type(attribute('default="1" «use="required"¦»'))],
  ["src-attribute_group", "a circle", '<attributeGroup name="g">«<attributeGroup ref="t:g"/>¦»</attributeGroup>'],
  ["src-ct", "restricting a simple type", type('<simpleContent><«restriction¦extension» base="int"/></simpleContent>')],
  [
    "src-ct",
    "text from elements",
    narrowed(seq(e("a?")), '<simpleType><restriction base="int"/></simpleType>', '«¦mixed="true"»'),
  ],
  ["src-simple-type", "a list of nothing", '<simpleType name="S"><list «¦itemType="int"»/></simpleType>'],
  ["src-single-facet-value", "a facet twice", simple("string", "length=1 «length=1¦»")],
  ["sch-props-correct", "a copy", `${e("a")}\n«${e("a")}¦»`],
  ["sch-props-correct", "two keys", keyed(key() + key("a", "@x", "«k¦l»"))],
  ["no-xmlns", "xmlns", type(attribute("", "«xmlns¦ns»"))],
  ["e-props-correct", "an unreadable default", e("a", 'type="int" default="«x¦1»"')],
  [
    "e-props-correct",
    "a default outside a facet",
    simple("int", "maxInclusive=5") + type(seq(e("a", 'type="t:S" default="«6¦5»"'))),
  ],
  ["e-props-correct", "a fixed ID", e("a", 'type="ID" «fixed="x"¦»')],
  ["e-props-correct", "an alien substitute", HEAD + e("n", 'type="«string¦int»" substitutionGroup="t:h"')],
  [
    "e-props-correct",
    "a final head",
    e("h", 'type="long" «final="#all"¦»') + e("m", 'type="int" substitutionGroup="t:h"'),
  ],
  [
    "a-props-correct",
    "a default that is not listed",
    simple("string", "enumeration=a") + type(attribute('type="t:S" default="«b¦a»"')),
  ],
  ["a-props-correct", "an unreadable default", attribute('type="date" default="«today¦2020-01-01»"')],
  [
    "au-props-correct",
    "another fixed value",
    attribute('type="int" fixed="1"') + type('<attribute ref="t:x" fixed="«2¦01»"/>'),
  ],
  ["ct-props-correct", "an attribute twice", type(attribute("") + attribute("", "«x¦y»"))],
  ["ct-props-correct", "an inherited attribute again", extended(attribute(""), attribute("", "«x¦y»"))],
  ["ct-props-correct", "two IDs", extended(attribute('type="ID"'), attribute('type="«ID¦NCName»"', "y"))],
  ["st-props-correct", "a final base", simple("int", "", "B", '«final="restriction"¦»') + simple("t:B", "")],
  ["st-props-correct", "a circle", simple("«t:S¦int»", "")],
  ["mg-props-correct", "a circle", `<group name="g">${seq('«<group ref="t:g"/>¦»')}</group>`],
  ["p-props-correct", "min above max", type(seq(e("a", 'minOccurs="2" «¦maxOccurs="2"»')))],
  ["p-props-correct", "max 0 alone", type(seq(e("a", 'maxOccurs="0" «¦minOccurs="0"»')))],
  ["c-props-correct", "a keyref to nothing", keyed(key() + keyref("t:«z¦k»"))],
  ["c-props-correct", "a keyref with more fields", keyed(key() + keyref("t:k", '«<field xpath="@y"/>¦»'))],
  ["c-selector-xpath", "an attribute", keyed(key("«@¦»a"))],
  ["c-fields-xpaths", "a parent step", keyed(key("a", "«../¦»b"))],
  [
    "cos-valid-default",
    "required children",
    type(seq(`«${e("a")}¦${e("a?")}»`), "T", 'mixed="true"') + e("r", 'type="t:T" default="x"'),
  ],
  ["cos-nonambig", "an optional twin", type(seq(`${e("a?")}«¦${e("b")}»${e("a")}`))],
  ["cos-nonambig", "branches that start alike", type(choice(seq(e("a") + e("b")) + seq(`«${e("a")}¦»${e("c")}`)))],
  ["cos-nonambig", "a loose count", type(seq(`«${e("a{2,3}")}¦${e("a{99999,99999}")}»${e("a")}`))],
  ["cos-nonambig", "a loop's end and start", type(seq(`${e("a")}${e("b")}«${e("a?")}¦${e("a")}»`, "*"))],
  [
    "cos-nonambig",
    "rounds that can be counted in two ways",
    type(seq(`<choice minOccurs="«3¦2»" maxOccurs="«3¦2»">${e("a{2,3}") + e("x")}</choice>${e("x")}`)),
  ],
  ["cos-nonambig", "a wildcard after an option", type(seq(e("a?") + any("«##any¦##other»")))],
  ["cos-nonambig", "two wildcards", type(seq(any("##other", "*") + any("«urn:x¦##local»")))],
  ["cos-nonambig", "a substitute", HEAD + type(seq('<element ref="t:h" «minOccurs="0"¦»/><element ref="t:m"/>'))],
  ["cos-nonambig", "across an extension", extended(seq(e("a*")), seq(`«${e("a")}¦${e("b")}»`))],
  [
    "cos-nonambig",
    "a group used twice",
    `<group name="g">${seq(e("a"))}</group>${type(seq('<group ref="t:g" «minOccurs="0"¦»/><group ref="t:g"/>'))}`,
  ],
  ["cos-nonambig", "twins in an all", type(all(`${e("a")}«${e("a")}¦${e("b")}»`))],
  ["cos-element-consistent", "two types", type(seq(e("a") + e("a", 'type="«int¦string»"')))],
  [
    "cos-element-consistent",
    "a substitute's twin",
    HEAD + type(seq(`<element ref="t:h"/>${e("m", 'form="qualified" type="«date¦int»"')}`)),
  ],
  ["cos-all-limited", "a repeating member", type(all(`«${e("a*")}¦${e("a?")}»`))],
  ["cos-all-limited", "a repeating all", type(`<all «maxOccurs="2"¦»>${e("a")}</all>`)],
  ["cos-all-limited", "inside a sequence", type(`«<sequence>¦»${all(e("a"))}«</sequence>¦»`)],
  [
    "cos-all-limited",
    "by reference",
    `<group name="g">${all(e("a"))}</group>${type('«<sequence>¦»<group ref="t:g"/>«</sequence>¦»')}`,
  ],
  ["cos-all-limited", "extended", extended(all(e("a")), `«${seq(e("b"))}¦${attribute("")}»`)],
  ["cos-ct-extends", "a final base", extended("", "", 'final="«extension¦restriction»"')],
  ["cos-ct-extends", "mixed from element-only", extended(seq(e("a")), seq(e("b")), '«¦mixed="true"»', 'mixed="true"')],
  ["cos-ct-extends", "elements beside a value", extended(TEXT, `«${seq(e("a"))}¦»`)],
  ["derivation-ok-restriction", "a final base", restricted("", "", 'final="«restriction¦extension»"')],
  ["derivation-ok-restriction", "a new attribute", restricted("«¦<anyAttribute/>»", attribute(""))],
  [
    "derivation-ok-restriction",
    "an attribute made optional",
    restricted(attribute('use="required"'), attribute('«¦use="required"»')),
  ],
  [
    "derivation-ok-restriction",
    "an attribute prohibited",
    restricted(attribute('«use="required"¦»'), attribute('use="prohibited"')),
  ],
  [
    "derivation-ok-restriction",
    "a wider attribute",
    restricted(attribute('type="int"'), attribute('type="«long¦short»"')),
  ],
  [
    "derivation-ok-restriction",
    "an attribute unfixed",
    restricted(attribute('fixed="1"'), attribute('«default¦fixed»="1"')),
  ],
  [
    "derivation-ok-restriction",
    "a wider attribute wildcard",
    restricted('<anyAttribute namespace="##other"/>', '<anyAttribute «¦namespace="urn:x"»/>'),
  ],
  [
    "derivation-ok-restriction",
    "mixed from element-only",
    restricted(seq(e("a")), seq(e("a")), '«¦mixed="true"»', 'mixed="true"'),
  ],
  ["derivation-ok-restriction", "emptied", restricted(seq(`«${e("a")}¦${e("a?")}»`), "")],
  ["derivation-ok-restriction", "filled", restricted(`«¦${seq(e("a"))}»`, seq(e("a")))],
  [
    "derivation-ok-restriction",
    "other text",
    narrowed(TEXT, '<simpleType><restriction base="«string¦short»"/></simpleType>'),
  ],
  [
    "cos-particle-restrict",
    "a choice for a sequence",
    restricted(seq(e("a?") + e("b?")), `«${choice(e("a") + e("b"))}¦${seq(e("b"))}»`),
  ],
  ["range-ok", "more often", restricted(seq(e("a{1,3}") + e("b")), seq(`«${e("a+")}¦${e("a{2,3}")}»${e("b")}`))],
  [
    "rcase-NameAndTypeOK",
    "a wider type",
    restricted(seq(e("a?", 'type="int"') + e("b")), seq(e("a", 'type="«long¦short»"') + e("b"))),
  ],
  ["rcase-NameAndTypeOK", "nillable", restricted(seq(e("a")), seq(e("a", 'type="string" «nillable="true"¦»')))],
  [
    "rcase-NameAndTypeOK",
    "unfixed",
    restricted(seq(e("a", 'type="int" fixed="1"')), seq(e("a", 'type="int" «¦fixed="+1"»'))),
  ],
  [
    "rcase-NameAndTypeOK",
    "no substitute",
    HEAD + e("n") + restricted(seq('<element ref="t:h"/>'), seq('<element ref="t:«n¦m»"/>')),
  ],
  ["rcase-NSCompat", "another namespace", restricted(seq(any("«##other¦##local»")), seq(e("a")))],
  ["rcase-NSSubset", "a wider wildcard", restricted(seq(any("##other")), seq(any("«##any¦urn:x»")))],
  [
    "rcase-NSRecurseCheckCardinality",
    "too many",
    restricted(seq(any("##any", "{1,2}")), seq(`${e("a")}${e("b")}«${e("c")}¦»`)),
  ],
  [
    "rcase-Recurse",
    "a required element left out",
    restricted(seq(e("a") + e("b") + e("c?")), seq(`${e("a")}«${e("c")}¦${e("b")}»`)),
  ],
  [
    "rcase-Recurse",
    "another order",
    restricted(seq(e("a?") + e("b?")), seq(`«${e("b") + e("a")}¦${e("a") + e("b")}»`)),
  ],
  [
    "rcase-RecurseLax",
    "a new branch",
    restricted(choice(e("a") + e("b") + e("c")), choice(`${e("a")}«${e("d")}¦${e("c")}»`)),
  ],
  [
    "rcase-RecurseUnordered",
    "a member left out",
    restricted(all(`${e("a")}${e("b")}«${e("c")}¦${e("c?")}»`), seq(e("b") + e("a"))),
  ],
  [
    "rcase-MapAndSum",
    "two for one",
    restricted(`<choice «¦maxOccurs="2"»>${e("a") + e("b")}</choice>`, seq(e("b") + e("a"))),
  ],
  ["cos-st-restricts", "anySimpleType", simple("«anySimpleType¦string»", "")],
  [
    "cos-st-restricts",
    "a final item",
    `${simple("int", "", "B", '«final="list"¦»')}<simpleType name="S"><list itemType="t:B"/></simpleType>`,
  ],
  ["cos-list-of-atomic", "lists in a list", '<simpleType name="S"><list itemType="NMTOKEN«S¦»"/></simpleType>'],
  ["cos-applicable-facets", "a number's length", simple("«int¦string»", "maxLength=3")],
  ["length-minLength-maxLength", "both at once", simple("string", "length=3 «maxLength=5¦»")],
  ["length-minLength-maxLength", "outside the base's", twice("string", "maxLength=5", "«length=6¦length=5»")],
  ["minLength-less-than-equal-to-maxLength", "crossed", twice("string", "maxLength=5", "«minLength=6¦minLength=5»")],
  ["fractionDigits-totalDigits", "crossed", simple("decimal", "totalDigits=2 «fractionDigits=3¦fractionDigits=2»")],
  ["maxInclusive-maxExclusive", "both", simple("int", "maxInclusive=1 «maxExclusive=2¦»")],
  ["minInclusive-minExclusive", "both", simple("int", "minInclusive=1 «minExclusive=0¦»")],
  [
    "minInclusive-less-than-equal-to-maxInclusive",
    "crossed",
    simple("decimal", "minInclusive=10 «maxInclusive=9.9¦maxInclusive=10.0»"),
  ],
  [
    "minInclusive-less-than-maxExclusive",
    "equal",
    simple("date", "minInclusive=2020-01-01 «maxExclusive=2020-01-01¦maxExclusive=2020-01-02»"),
  ],
  [
    "minExclusive-less-than-equal-to-maxExclusive",
    "crossed",
    simple("double", "minExclusive=1e2 «maxExclusive=99¦maxExclusive=101»"),
  ],
  [
    "minExclusive-less-than-maxInclusive",
    "equal",
    simple("duration", "minExclusive=P1D «maxInclusive=PT24H¦maxInclusive=P2D»"),
  ],
  ["length-valid-restriction", "changed", twice("string", "length=2", "«length=1¦length=2»")],
  ["minLength-valid-restriction", "loosened", twice("string", "minLength=2", "«minLength=1¦minLength=3»")],
  ["maxLength-valid-restriction", "loosened", twice("string", "maxLength=2", "«maxLength=3¦maxLength=1»")],
  ["maxLength-valid-restriction", "fixed", twice("string", "«maxLength=2!¦maxLength=2»", "maxLength=1")],
  ["totalDigits-valid-restriction", "loosened", twice("decimal", "totalDigits=2", "«totalDigits=3¦totalDigits=1»")],
  ["fractionDigits-valid-restriction", "on an integer", simple("«int¦decimal»", "fractionDigits=2")],
  ["whiteSpace-valid-restriction", "loosened", simple("«token¦string»", "whiteSpace=replace")],
  ["minInclusive-valid-restriction", "below a built-in", simple("unsignedInt", "«minInclusive=-1¦minInclusive=0»")],
  [
    "maxInclusive-valid-restriction",
    "by one in many digits",
    simple("long", "«maxInclusive=9223372036854775808¦maxInclusive=9223372036854775807»"),
  ],
  ["maxInclusive-valid-restriction", "unreadable", simple("int", "«maxInclusive=1.5¦maxInclusive=1»")],
  [
    "maxInclusive-valid-restriction",
    "in simple content",
    narrowed(TEXT, facets("«maxInclusive=3000000000¦maxInclusive=3»")),
  ],
  ["minExclusive-valid-restriction", "loosened", twice("int", "minExclusive=2", "«minExclusive=1¦minExclusive=2»")],
  ["maxExclusive-valid-restriction", "loosened", twice("int", "maxInclusive=2", "«maxExclusive=4¦maxExclusive=2»")],
  [
    "enumeration-valid-restriction",
    "not in the base's",
    twice("string", "enumeration=a enumeration=b", "«enumeration=c¦enumeration=b»"),
  ],
  ["enumeration-valid-restriction", "unreadable", simple("int", "enumeration=1 «enumeration=x¦»")],
];

const doubling = Array.from(
  { length: 17 },
  (_, n) => `<group name="g${n + 1}">${seq(`<group ref="t:g${n}"/>`.repeat(2))}</group>`,
);

export const SCHEMA_CASES: Case[] = [
  ...ROWS.map(([rule, title, body]): Case => [rule, title, { "a.xsd": xsd(body) }]),
  [
    "src-import",
    "another namespace",
    {
      "a.xsd": xsd('<import namespace="urn:«x¦o»" schemaLocation="o.xsd"/>'),
      "o.xsd": xsd("", 'targetNamespace="urn:o"'),
    },
  ],
  [
    "src-include",
    "another namespace",
    { "a.xsd": xsd('<include schemaLocation="o.xsd"/>'), "o.xsd": xsd("", 'targetNamespace="urn:«o¦t»"') },
  ],
  [
    "src-redefine",
    "a fresh start",
    {
      "a.xsd": xsd(`<redefine schemaLocation="o.xsd">${simple("«int¦t:S»", "")}</redefine>`),
      "o.xsd": xsd(simple("int", "")),
    },
  ],
  [
    "no-xsi",
    "an attribute",
    { "a.xsd": xsd(attribute(""), 'targetNamespace="«http://www.w3.org/2001/XMLSchema-instance¦urn:t»"') },
  ],
  [
    "content-model-unchecked",
    "doubling groups",
    { "a.xsd": xsd(`<group name="g0">${seq(e("a"))}</group>${doubling.join("")}${type('<group ref="t:g«17¦3»"/>')}`) },
  ],
];
