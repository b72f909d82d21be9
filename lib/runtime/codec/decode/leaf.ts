import { Trial } from "../../values/trial.js";
import type { QName } from "../../xml/names.js";
import { sharedName } from "../../xml/shared-name.js";
import type { ElementRule } from "../element-rule.js";
import { mayHavePrefix } from "../nodes.js";
import type { Schema } from "../schema.js";
import { declaredPlan } from "../type-plan.js";
import { addChild } from "./children.js";
import type { Frame } from "./frame.js";
import type { Reading } from "./reading.js";

/** Takes what a codec reports, which the general way will then report in its place. */
const probe = /* @__PURE__ */ new Trial();

/**
 * Reads the commonest element with no frame of its own: valid text, with no attributes, where it is expected. For any
 * other it changes nothing and gives false.
 */
export function readLeaf(reading: Reading, parent: Frame, { namespace, local }: QName, text: string): boolean {
  const { matcher } = parent;
  const via = parent.plan?.model && !parent.nil ? matcher?.sole(namespace, local) : undefined;
  if (!matcher || !via) return false;
  const { schema, builder } = reading;
  const { rule, wildcard } = via.to;
  let value: unknown;
  if (rule) {
    value = atomicValue(schema, rule, text);
    if (value === undefined) return false;
  } else if (wildcard?.processContents !== "skip") {
    if (wildcard?.processContents === "strict" || schema.element(namespace, local)) return false;
  }
  if (builder || (wildcard && parent.object)) {
    if (mayHavePrefix(text)) return false;
    const node = { name: sharedName(namespace, local), children: text === "" ? [] : [text] };
    builder?.add(node);
    value = node;
  }
  matcher.force(via);
  parent.hasChildren = true;
  if (via.to.repeats) parent.count(local);
  if (parent.object) addChild(parent, via, value);
  return true;
}

function atomicValue(schema: Schema, rule: ElementRule, text: string): unknown {
  if (rule.abstract || rule.valueConstraint || rule.identityConstraints) return undefined;
  const { codec, standsAlone, bare, expectedAttributes } = declaredPlan(schema, rule);
  if (!codec || !standsAlone || expectedAttributes.length > 0) return undefined;
  const value = codec.read(text, probe);
  if (probe.passed) return bare ? value : { $value: value };
  probe.problems.length = 0;
  return undefined;
}
