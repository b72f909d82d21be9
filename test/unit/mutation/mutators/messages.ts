import { escapeText } from "../../../../lib/runtime/xml/characters.js";
import { type Edit, localOf, mutateXml } from "./markup.js";
import type { Random } from "./random.js";
import { BUILT_IN_TYPES, NAMES, TEXTS } from "./words.js";

const ATTRIBUTES =
  "xsi:nil xsi:type enc:arrayType enc:offset enc:position enc:root enc12:arraySize enc12:itemType href".split(" ");
const ENVELOPE_ATTRIBUTES = ["mustUnderstand", "actor", "role", "encodingStyle"];

const editsFor = (types): Edit[] => [
  (_, all, random) => {
    const leaf = random.pick(all.filter(({ children }) => children.every((child) => typeof child === "string")));
    leaf?.children.splice(0, Infinity, escapeText(random.pick(TEXTS)));
  },
  (node, _, random) => node.children.push(escapeText(random.pick(TEXTS))),
  (node, _, random) =>
    Object.assign(node.attributes, { [random.pick(ATTRIBUTES)]: random.pick(random.oneIn(4) ? NAMES : TEXTS) }),
  (node, _, random) =>
    Object.assign(node.attributes, {
      "xsi:type": random.pick([...BUILT_IN_TYPES.map((name) => `xs:${name}`), "enc:Array", "enc:Struct"]),
    }),
  (node, _, random) => {
    const { namespace, name } = random.pick(types) ?? {};
    Object.assign(node.attributes, { "xmlns:to": namespace || "urn:none", "xsi:type": `to:${name}` });
  },
  (node) => Object.assign(node.attributes, { "xsi:nil": "true" }),
  (node, [root], random) =>
    Object.assign(node.attributes, {
      [root.name.replace(localOf(root), random.pick(ENVELOPE_ATTRIBUTES))]: random.pick(TEXTS),
    }),
  (node, all, random) => {
    const target = random.pick([node, node.parent ?? node, random.pick(all), random.pick(all)]);
    const id = `ref${random.below(3)}`;
    const [own, other] = random.oneIn(2) ? [{ href: `#${id}` }, { id }] : [{ "enc12:ref": id }, { "enc12:id": id }];
    Object.assign(target.attributes, other);
    Object.assign(node.attributes, own);
    node.children = [];
  },
  (node, _, random) => node.children.splice(0, Infinity, `<xop:Include href="${random.pick(["cid:a", ...TEXTS])}"/>`),
];

/** `types` are those that `xsi:type` may name. */
export function mutateMessage(xml: string, types, random: Random): Buffer {
  return mutateXml(xml, editsFor(types), random);
}
