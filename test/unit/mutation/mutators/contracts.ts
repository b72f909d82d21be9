import { posix } from "node:path";
import { escapeAttribute } from "../../../../lib/runtime/xml/characters.js";
import { type Edit, localOf, mutateXml, type Node } from "./markup.js";
import type { Random } from "./random.js";
import { BUILT_IN_TYPES, FACETS, NAMES, NUMERALS, PATTERNS, TEXTS } from "./words.js";

const REFERENCES =
  "type base ref itemType memberTypes substitutionGroup refer element message binding interface extends".split(" ");
const PARTICLES = /^(element|any|sequence|choice|all|group)$/;
const FLAGS = [
  ...["abstract", "nillable", "mixed", "required"].map((name) => [name, "true"]),
  ...["required", "prohibited", "encoded", "literal"].map((value) => ["use", value]),
  ...["rpc", "document"].map((value) => ["style", value]),
  ...["block", "final"].map((name) => [name, "#all"]),
  ["form", "unqualified"],
  ["processContents", "strict"],
];

/** An edit of one of the nodes that `fits`, where there is any. */
const where =
  (fits: RegExp | ((node: Node) => unknown), edit: Edit): Edit =>
  (_, all, random) => {
    const node = random.pick(all.filter((one) => (fits instanceof RegExp ? fits.test(localOf(one)) : fits(one))));
    return node && edit(node, all, random);
  };
const set = (node: Node, name: string, value: string) => Object.assign(node.attributes, { [name]: value });
const referencesOf = (node: Node) => REFERENCES.filter((name) => name in node.attributes);
const lineOf = (node?: Node): Node[] => (node ? [node, ...lineOf(node.parent)] : []);

/** A reference from `from` to what holds it, or to anything else that has a name. */
function reference(from: Node, all: Node[], random: Random): string {
  const named = (random.oneIn(2) ? lineOf(from) : all).filter(({ attributes }) => attributes.name);
  const target = random.pick(named) ?? from;
  const home = lineOf(target).find(({ attributes }) => attributes.targetNamespace);
  if (home) set(from, "xmlns:to", home.attributes.targetNamespace);
  return `${home ? "to:" : ""}${target.attributes.name}`;
}

function facet(random: Random): string {
  const name = random.pick(FACETS);
  const value = random.pick(name === "pattern" ? PATTERNS : random.oneIn(3) ? TEXTS : NUMERALS);
  return `<xs:${name} value="${escapeAttribute(value)}"/>`;
}

function component(to: string, random: Random): string {
  return random.pick([
    `<xs:group ref="${to}"/>`,
    `<xs:element ref="${to}"/>`,
    `<xs:element name="self" type="${to}"/>`,
    `<xs:attributeGroup ref="${to}"/>`,
    `<xs:attribute ref="${to}"/>`,
    `<xs:complexContent><xs:extension base="${to}"/></xs:complexContent>`,
    `<xs:simpleContent><xs:restriction base="${to}">${facet(random)}</xs:restriction></xs:simpleContent>`,
    `<xs:union memberTypes="${to} xs:int"/>`,
    `<xs:list itemType="${to}"/>`,
    `<xs:key name="k"><xs:selector xpath="${random.pick([".//*", ".", "|", "a/"])}"/><xs:field xpath="@*|."/></xs:key>`,
    '<xs:any maxOccurs="unbounded"/>',
    "<xs:choice/>",
  ]);
}

const editsFor = (paths: string[]): Edit[] => [
  where(
    (node) => referencesOf(node).length,
    (node, all, random) => set(node, random.pick(referencesOf(node)), reference(node, all, random)),
  ),
  where(
    (node) => referencesOf(node).length,
    (node, _, random) => set(node, random.pick(referencesOf(node)), `xs:${random.pick(BUILT_IN_TYPES)}`),
  ),
  where(
    (node) => node.attributes.name,
    (node, all, random) => set(node, random.pick(REFERENCES), reference(node, all, random)),
  ),
  where(
    (node) => node.attributes.name,
    (node, all, random) => set(node, "name", random.pick(all).attributes.name ?? ""),
  ),
  where(
    (node) => node.attributes.name,
    (node, all, random) => {
      // With its references, so that the contract still holds together.
      const [old, name] = [node.attributes.name, random.pick(NAMES)];
      for (const one of all) {
        for (const key of ["name", ...referencesOf(one)]) {
          const value = one.attributes[key];
          if (value === old || value?.endsWith(`:${old}`)) set(one, key, value.slice(0, -old.length) + name);
        }
      }
    },
  ),
  where(PARTICLES, (node, _, random) => set(node, random.pick(["minOccurs", "maxOccurs"]), random.pick(NUMERALS))),
  where(/^(element|attribute)$/, (node, _, random) => set(node, random.pick(["default", "fixed"]), random.pick(TEXTS))),
  where(/^(sequence|choice|all)$/, (node, _, random) =>
    Object.assign(node, { name: `xs:${random.pick(["sequence", "choice", "all"])}` }),
  ),
  where(/^(element|attribute|any|complexType|body|binding|operation|header)$/, (node, _, random) =>
    set(node, ...random.pick(FLAGS)),
  ),
  where(/^restriction$/, (node, _, random) => node.children.push(facet(random))),
  where(/^(element|attribute)$/, (node, _, random) => {
    delete node.attributes.type;
    const restriction = `<xs:restriction base="xs:${random.pick(BUILT_IN_TYPES)}">${facet(random)}${random.oneIn(2) ? facet(random) : ""}</xs:restriction>`;
    node.children = [`<xs:simpleType>${restriction}</xs:simpleType>`];
  }),
  where(/^(sequence|choice|complexType|simpleType|attributeGroup|element)$/, (node, all, random) => {
    const child = component(reference(node, all, random), random);
    node.children.splice(0, random.oneIn(2) ? node.children.length : 0, child);
  }),
  where(/^schema$/, (node, _, random) => {
    const kind = random.pick(["include", "import", "redefine"]);
    const again = kind === "redefine" ? node.children.filter(() => random.oneIn(3)) : [];
    node.children.unshift({ name: `xs:${kind}`, attributes: { schemaLocation: random.pick(paths) }, children: again });
  }),
  where(/^(import|include|address|endpoint)$/, (node, _, random) => {
    const name = ["schemaLocation", "address"].find((key) => key in node.attributes) ?? "location";
    set(node, name, random.pick(random.oneIn(2) ? paths : TEXTS));
  }),
  where(
    (node) => node.attributes.targetNamespace,
    (node, _, random) => set(node, "targetNamespace", random.pick([...NAMES, ...Object.values(node.attributes)])),
  ),
];

export function mutateContract(files, random: Random) {
  const chosen = random.pick(files);
  const edits = editsFor(files.map(({ path }) => posix.relative(posix.dirname(chosen.path), path)));
  return files.map((file) => (file === chosen ? { ...file, bytes: mutateXml(file.text, edits, random) } : file));
}
