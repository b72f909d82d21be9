/** The constraints of XML Schema's part 2 on the facets of one restriction. */
import type { DocumentElement } from "../../../compiler/bundle/bundle.js";
import { primitiveOf } from "../../../compiler/xsd/built-ins.js";
import type { SimpleType } from "../../../compiler/xsd/components.js";
import { childOf, childrenOf, flag } from "../../../compiler/xsd/syntax.js";
import type { Facets } from "../../../runtime/descriptors/schema.js";
import type { Rule } from "../rules.js";
import { describeType } from "./particles.js";
import type { SchemaContext } from "./schemas.js";

type Facet = Exclude<keyof Facets, "pattern" | "enumeration" | "namespaces">;
type Relation = "at least" | "at most" | "above" | "below" | "equal to";

/** What each facet must be beside the facets of the base. */
const AGAINST_BASE: Readonly<Record<Facet, Partial<Record<Facet, Relation>>>> = {
  length: { length: "equal to" },
  minLength: { minLength: "at least" },
  maxLength: { maxLength: "at most" },
  totalDigits: { totalDigits: "at most" },
  fractionDigits: { fractionDigits: "at most" },
  whiteSpace: { whiteSpace: "at least" },
  minInclusive: { minInclusive: "at least", minExclusive: "above", maxInclusive: "at most", maxExclusive: "below" },
  maxInclusive: { maxInclusive: "at most", maxExclusive: "below", minInclusive: "at least", minExclusive: "above" },
  minExclusive: { minExclusive: "at least", minInclusive: "at least", maxInclusive: "at most", maxExclusive: "below" },
  maxExclusive: { maxExclusive: "at most", maxInclusive: "at most", minInclusive: "above", minExclusive: "above" },
};

/** Bounds are held to their base's above, so they count here only where one restriction states both. */
const PAIRS: readonly (readonly [Facet, Relation, Facet, Rule])[] = [
  ["minLength", "at most", "maxLength", "minLength-less-than-equal-to-maxLength"],
  ["minLength", "at most", "length", "length-minLength-maxLength"],
  ["maxLength", "at least", "length", "length-minLength-maxLength"],
  ["fractionDigits", "at most", "totalDigits", "fractionDigits-totalDigits"],
  ["minInclusive", "at most", "maxInclusive", "minInclusive-less-than-equal-to-maxInclusive"],
  ["minInclusive", "below", "maxExclusive", "minInclusive-less-than-maxExclusive"],
  ["minExclusive", "at most", "maxExclusive", "minExclusive-less-than-equal-to-maxExclusive"],
  ["minExclusive", "below", "maxInclusive", "minExclusive-less-than-maxInclusive"],
];

const RIVALS: readonly (readonly [Facet, Facet, Rule])[] = [
  ["minInclusive", "minExclusive", "minInclusive-minExclusive"],
  ["maxInclusive", "maxExclusive", "maxInclusive-maxExclusive"],
];

/** The signs of a comparison that break each relation. Values with no order break none. */
const BREACHES: Readonly<Record<Relation, readonly number[]>> = {
  "at least": [-1],
  "at most": [1],
  above: [-1, 0],
  below: [0, 1],
  "equal to": [-1, 1],
};

const WHITE_SPACE = ["preserve", "replace", "collapse"];

export function checkFacets(type: SimpleType, context: SchemaContext): void {
  const { base, facets: own } = type;
  const { subject, values, report } = context;
  const restriction = restrictionOf(type, context);
  if (!base || !own || !restriction || !subject.isSound(restriction)) return;
  const { facets, builtInFacets, whiteSpace } = values.derivationOf(base);
  const [atom = ""] = base.atoms;
  const isInteger = base.variety === "atomic" && atom !== "decimal" && primitiveOf(atom) === "decimal";
  const inherited: Facets = { ...builtInFacets, ...(isInteger && { fractionDigits: 0 }), ...facets, whiteSpace };
  const placeOf = (...names: Facet[]): DocumentElement => childrenOf(restriction, ...names).at(-1) ?? restriction;

  const breaks = (facet: Facet, a: string | number | undefined, relation: Relation, b: typeof a): boolean => {
    if (a === undefined || b === undefined) return false;
    const rank = (value: string | number): number => (typeof value === "number" ? value : WHITE_SPACE.indexOf(value));
    const order = facet.endsWith("clusive") ? values.compare(String(a), String(b), base) : rank(a) - rank(b);
    return BREACHES[relation].includes(Math.sign(order));
  };

  for (const facet of Object.keys(AGAINST_BASE) as Facet[]) {
    if (own[facet] === undefined) continue;
    const fixed = isFixed(facet, base, context);
    const limits = Object.entries({ ...AGAINST_BASE[facet], ...(fixed && { [facet]: "equal to" }) }) as [
      Facet,
      Relation,
    ][];
    const [other, relation] = limits.find(([name, wanted]) => breaks(facet, own[facet], wanted, inherited[name])) ?? [];
    if (!other) continue;
    const message = `${facet} is ${own[facet]}, but the base, ${describeType(base)}, has ${fixed && other === facet ? "the fixed " : ""}${other} ${inherited[other]}. Make it ${relation} ${inherited[other]}, or restrict another type.`;
    report(`${facet}-valid-restriction`, placeOf(facet), message);
  }

  const all = { ...inherited, ...own };
  for (const [a, relation, b, rule] of PAIRS) {
    const stated = [a, b].filter((facet) => own[facet] !== undefined).length;
    if (stated < (a.endsWith("clusive") ? 2 : 1)) continue;
    if (breaks(a, all[a], relation, all[b])) {
      report(rule, placeOf(a, b), `${a} ${all[a]} contradicts ${b} ${all[b]}. Make ${a} ${relation} ${b}.`);
    } else if (b === "length" && all.length !== undefined && all[a] !== inherited[a]) {
      report(rule, placeOf(a), `A type with a length cannot be given a ${a} too. Remove one of the two.`);
    }
  }
  for (const [a, b, rule] of RIVALS) {
    if (own[a] === undefined || own[b] === undefined) continue;
    report(rule, placeOf(a, b), `One restriction cannot have both ${a} and ${b}. Keep the tighter one.`);
  }

  for (const node of childrenOf(restriction, "enumeration")) {
    const value = node.attributes.get("value");
    const refusal = value !== undefined && values.refusal(value, base, node.scope);
    if (!refusal) continue;
    const message = `The base, ${describeType(base)}, refuses this value: ${refusal} Correct or remove it.`;
    report("enumeration-valid-restriction", node, message);
  }
}

/** The facets of simple content have no `xs:simpleType` around them. */
function restrictionOf({ source }: SimpleType, { subject }: SchemaContext): DocumentElement | undefined {
  const node = subject.nodeAt(source);
  return node?.local === "simpleType" ? childOf(node, "restriction") : node;
}

function isFixed(facet: Facet, type: SimpleType, context: SchemaContext): boolean {
  for (let step: SimpleType | undefined = type; step; step = step.base) {
    const restriction = step.facets?.[facet] !== undefined && restrictionOf(step, context);
    const node = restriction && childOf(restriction, facet);
    if (node && flag(node, "fixed")) return true;
  }
  return false;
}
