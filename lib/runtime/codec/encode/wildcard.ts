import type { Wildcard } from "../../descriptors/schema.js";
import { escapeText, findIllegalCharacter } from "../../xml/characters.js";
import { parseExpandedName } from "../../xml/names.js";
import { allows, type Term } from "../model/term.js";
import { isNode, printNode } from "../nodes.js";
import { isMembers } from "../properties.js";
import { describeWildcard, inNamespace } from "../wording.js";
import type { Writing } from "./writing.js";

/** How a node with a valid name, and nothing but text, is written at one wildcard. */
interface Field {
  readonly empty: string;
  readonly start: string;
  readonly end: string;
  /** The schema has something to say about an element of this name. */
  readonly isAssessed: boolean;
}

/** Names come from values, so there is no end to them. */
const MAX_FIELDS = 1000;
const fields = /* @__PURE__ */ new WeakMap<Term, Map<string, Field>>();

export function writeWildcard(writing: Writing, term: Term, wildcard: Wildcard, value: unknown): string {
  // Records, as in Salesforce's partner API, are many such nodes with few names.
  const text = soleText(value);
  const field = text === undefined ? undefined : fields.get(term)?.get((value as { name: string }).name);
  if (field) {
    writing.needsReading ||= field.isAssessed;
    return text ? field.start + escapeText(text) + field.end : field.empty;
  }
  const known = writing.issues.length;
  const node = isNode(value) ? value : undefined;
  const name = node && parseExpandedName(node.name);
  if (name && !allows(wildcard, name.namespace)) {
    writing.report(`<${name.local}> is ${inNamespace(name.namespace)}, but is expected ${describeWildcard(wildcard)}.`);
  }
  const xml = printNode(value, writing.report);
  let isAssessed = wildcard.processContents !== "skip";
  if (node && name && text !== undefined && writing.issues.length === known) {
    isAssessed &&=
      writing.schema.element(name.namespace, name.local) !== undefined || isClaimed(rootOf(term), name.local);
    const byName = fields.get(term) ?? new Map<string, Field>();
    if (byName.size >= MAX_FIELDS) byName.clear();
    const empty = printNode({ name: node.name }, writing.report);
    const [start, end] = [[empty.slice(0, -2), ">"].join(""), ["</", /[^<\s/]+/.exec(empty), ">"].join("")];
    fields.set(term, byName.set(node.name, { empty, start, end, isAssessed }));
  }
  writing.needsReading ||= isAssessed;
  return xml;
}

/** Undefined unless a node is `{ name, children }` with at most one child, a text that XML can hold. */
function soleText(value: unknown): string | undefined {
  if (!isMembers(value) || value.attributes !== undefined || value.namespaces !== undefined) return undefined;
  for (const key in value) if (key !== "name" && key !== "children") return undefined;
  const { children } = value;
  if (!Array.isArray(children) || children.length > 1) return undefined;
  const text: unknown = children.length === 0 ? "" : children[0];
  return typeof text === "string" && findIllegalCharacter(text) < 0 ? text : undefined;
}

function rootOf(term: Term): Term {
  return term.parent ? rootOf(term.parent) : term;
}

/** Whether a reader might match the name to a declaration, or to a wildcard that demands one. */
function isClaimed({ rule, wildcard, children }: Term, local: string): boolean {
  if (wildcard) return wildcard.processContents !== "lax" && wildcard.processContents !== "skip";
  return rule?.local === local || children.some((child) => isClaimed(child, local));
}
