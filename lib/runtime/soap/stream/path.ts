import type { ElementRule } from "../../codec/element-rule.js";
import { ruleOf } from "../../codec/element-rule.js";
import type { Term } from "../../codec/model/term.js";
import { isMembers, own } from "../../codec/properties.js";
import type { Schema } from "../../codec/schema.js";
import { declaredPlan, planOf, type TypePlan } from "../../codec/type-plan.js";
import { alternatives } from "../../codec/wording.js";
import type { OperationDescriptor } from "../../descriptors/service.js";
import { UsageError } from "../../errors.js";
import { didYouMean } from "../../near-miss.js";

/** The way from a reply's value to its items. */
export interface ItemPath {
  readonly text: string;
  readonly keys: readonly string[];
  /** The last key holds one item in each repetition of a group, and not a list of them. */
  readonly isSingle: boolean;
}

/** The element of a wrapper that binding options have turned into its array. */
export function flattenedLeaf(schema: Schema, plan: TypePlan): Term | undefined {
  return schema.forms?.formOf(plan.type.id).flattened ? plan.model?.leaves[0] : undefined;
}

/** Throws a `UsageError` for a path that leads to nothing that can be streamed. */
export function resolvePath(schema: Schema, { name, output }: OperationDescriptor, text: string): ItemPath {
  const refusal = (problem: string): Error => new UsageError(`Cannot stream "${text}" of ${name}: ${problem}`);
  if (!output) throw refusal("the operation has no reply.");
  if (typeof text !== "string") throw refusal("give the path of a repeating element, after the input.");

  /** What stands for a value's lists on the way down: the rules of their entries. */
  const entriesOf = (rule: ElementRule): ElementRule | undefined => {
    const plan = declaredPlan(schema, rule);
    const entry = plan.item ?? flattenedLeaf(schema, plan)?.rule;
    if (entry) checked(plan);
    return entry;
  };
  const checked = (plan: TypePlan): TypePlan => {
    const { type } = plan;
    const form = schema.forms?.formOf(type.id);
    if (form?.converter || form?.validators.length) {
      throw refusal(`${type.id} has a converter or a validator, which needs all its items at once. Put it on theirs.`);
    }
    if (type.kind === "array" && (type.dimensions ?? 1) > 1) throw refusal(`${type.id} has several dimensions.`);
    return plan;
  };
  const membersOf = (rule: ElementRule): Members[] => {
    const { type } = declaredPlan(schema, rule);
    const types = type.kind === "complex" && type.derived ? [type, ...schema.subtypesOf(type)] : [type];
    return types.map(({ id }) => planOf(schema, id)).map((plan) => ({ plan, terms: termsOf(plan) }));
  };

  const root = ruleOf(schema, output.element);
  if (text === "" && entriesOf(root)) return { text, keys: [], isSingle: false };
  const keys: string[] = [];
  let level = membersOf(entriesOf(root) ?? root);
  for (let rest = text; ; ) {
    const known = [...new Set(level.flatMap(({ terms }) => [...terms.keys()]))];
    const key = known.includes(rest) ? rest : firstKey(rest, known);
    const where = keys.length > 0 ? `"${keys.join(".")}"` : "the reply";
    if (key === undefined) {
      const step = rest.split(".")[0] ?? "";
      const choices = known.length > 0 ? ` It has ${alternatives(known.map((each) => `"${each}"`))}.` : "";
      throw refusal(`${where} has no element "${step}".${didYouMean(step, known) || choices}`);
    }
    const found = level.flatMap(({ plan, terms }) => {
      if (plan && terms.has(key)) checked(plan);
      return terms.get(key) ?? [];
    });
    const isInGroup = keys.at(-1)?.startsWith("$items") === true;
    keys.push(key);
    const isList = found.some((step) => step.array || (step.rule && entriesOf(step.rule)));
    if (key === rest && (isList || isInGroup)) return { text, keys, isSingle: !isList };
    level = found.flatMap(({ rule, array, members }) =>
      rule ? membersOf((!array && entriesOf(rule)) || rule) : [{ plan: undefined, terms: members }],
    );
    if (key === rest) {
      const inner = level.flatMap(({ terms }) => [...terms]).find(([, steps]) => steps.some(({ array }) => array));
      throw refusal(
        `"${key}" does not repeat. Name an element that does${inner ? `, such as "${text}.${inner[0]}"` : ""}.`,
      );
    }
    rest = rest.slice(key.length + 1);
  }
}

interface Step {
  readonly rule: ElementRule | undefined;
  readonly array: boolean;
  readonly members: ReadonlyMap<string, readonly Step[]>;
}

interface Members {
  /** Undefined for a repetition of a group. */
  readonly plan: TypePlan | undefined;
  readonly terms: Step["members"];
}

function termsOf({ mixed, mixedLeaves, model }: TypePlan): Step["members"] {
  if (!mixed) return model?.root.members ?? new Map();
  const members = new Map(Array.from(mixedLeaves, ([key, leaf]) => [key, [leaf]]));
  return new Map([["$items", [{ rule: undefined, array: true, members }]]]);
}

/** A name may hold dots itself. The shortest that fits is taken, as in `StreamPath`. */
function firstKey(path: string, known: readonly string[]): string | undefined {
  return known.filter((key) => path.startsWith(`${key}.`)).sort((a, b) => a.length - b.length)[0];
}

/** Adds the items of a finished value to `items`, and gives the value without them. The value itself is not changed. */
export function splitItems(value: unknown, { keys, isSingle }: Omit<ItemPath, "text">, items: unknown[]): unknown {
  const visit = (node: unknown, at: number): unknown => {
    const key = keys[at];
    if (key === undefined) {
      if (Array.isArray(node)) for (const item of node) items.push(item);
      else if (isSingle) items.push(node);
      else return node;
      return isSingle ? undefined : [];
    }
    if (Array.isArray(node)) return node.map((entry) => visit(entry, at)).filter((entry) => entry !== undefined);
    if (!isMembers(node) || own(node, key) === undefined) return node;
    const { [key]: member, ...others } = node;
    const left = visit(member, at + 1);
    if (left !== undefined) return { ...node, [key]: left };
    return Object.keys(others).length > 0 ? others : undefined;
  };
  return visit(value, 0);
}
