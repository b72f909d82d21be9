import type { DocumentElement } from "../bundle/bundle.js";
import type { ModelGroup, Particle } from "./components.js";
import { readElementTerm } from "./read-element.js";
import { groupAt, type Site } from "./site.js";
import { annotationsOf, childOf, childrenOf, locationOf, token } from "./syntax.js";
import { readWildcard } from "./wildcard.js";

export const COMPOSITORS = ["sequence", "choice", "all"];
export const PARTICLES = [...COMPOSITORS, "group", "element", "any"];

function readOccurs(node: DocumentElement, name: "minOccurs" | "maxOccurs", { reader }: Site): number {
  const text = token(node, name);
  if (text === undefined) return 1;
  if (name === "maxOccurs" && text === "unbounded") return Infinity;
  if (/^(\+?\d+|-0+)$/.test(text)) {
    const count = Math.abs(Number(text));
    return Number.isSafeInteger(count) ? count : name === "maxOccurs" ? Infinity : Number.MAX_SAFE_INTEGER;
  }
  const unbounded = name === "maxOccurs" && /^(unbound(ed)?|\*|-1)$/i.test(text);
  const message = `${name}="${text}" is not a count, and is read as ${unbounded ? "unbounded" : 1}. Correct it.`;
  reader.diagnostics.warning("invalid-occurs", message, node);
  return unbounded ? Infinity : 1;
}

function readModelGroup(node: DocumentElement, site: Site): Pick<ModelGroup, "kind" | "particles"> {
  const children = childrenOf(node, ...PARTICLES);
  const particles = children.flatMap((child) => readParticle(child, site) ?? []);
  // A restriction empties a choice by giving each branch maxOccurs="0".
  const emptied = children.length > 0 && particles.length === 0;
  return { kind: emptied ? "sequence" : (node.local as ModelGroup["kind"]), particles };
}

function readTerm(node: DocumentElement, site: Site): Particle["term"] | undefined {
  if (node.local === "element") return readElementTerm(node, site);
  if (node.local === "any") return { kind: "any", wildcard: readWildcard(node, site) };
  if (node.local !== "group") return { ...readModelGroup(node, site), name: undefined, source: locationOf(node) };
  const definition = groupAt("group", node, site);
  return definition && site.reader.group(definition);
}

/** Undefined for `maxOccurs="0"`, which stands for no component, and for what is in error. */
export function readParticle(node: DocumentElement, site: Site): Particle | undefined {
  const min = readOccurs(node, "minOccurs", site);
  const max = readOccurs(node, "maxOccurs", site);
  if (max === 0) return undefined;
  if (min > max) {
    const message = `minOccurs is ${min} but maxOccurs is ${max}; both are read as ${min}. Raise maxOccurs.`;
    site.reader.diagnostics.warning("invalid-occurs", message, node);
  }
  if (node.local === "choice" && min > 0 && !childOf(node, ...PARTICLES)) {
    const message = 'This xs:choice has no branch, so no content can satisfy it. Remove it, or add minOccurs="0".';
    site.reader.diagnostics.warning("empty-choice", message, node);
  }
  const term = readTerm(node, site);
  return term && { min, max: Math.max(min, max), term, ...annotationsOf(node) };
}

export function readNamedGroup(group: ModelGroup, node: DocumentElement, site: Site): void {
  const compositor = childOf(node, ...COMPOSITORS);
  if (!compositor) return;
  const particle = readParticle(compositor, site);
  if (!particle || !("particles" in particle.term)) return;
  // XSD allows no occurrence range here, but one that is given is plainly meant.
  const once = particle.min === 1 && particle.max === 1;
  group.kind = once ? particle.term.kind : "sequence";
  group.particles = once ? particle.term.particles : [particle];
}
