import { Trial } from "../../values/trial.js";
import type { QName } from "../../xml/names.js";
import { declaredPlan } from "../type-plan.js";
import { addChild } from "./children.js";
import type { Frame } from "./frame.js";
import type { Reading } from "./reading.js";

/** Takes what a codec reports, which the general way will then report in its place. */
const probe = /* @__PURE__ */ new Trial();

/**
 * Reads the commonest element with no frame of its own: a valid atomic value, with no attributes, where it is expected.
 * For any other it changes nothing and gives false.
 */
export function readLeaf(reading: Reading, parent: Frame, { namespace, local }: QName, text: string): boolean {
  const { matcher } = parent;
  if (!matcher || !parent.plan?.model || parent.nil) return false;
  const via = matcher.sole(namespace, local);
  const rule = via?.to.rule;
  if (!rule || rule.abstract || rule.valueConstraint || rule.identityConstraints) return false;
  const { codec, standsAlone, bare, expectedAttributes } = declaredPlan(reading.schema, rule);
  if (!codec || !standsAlone || expectedAttributes.length > 0) return false;
  const value = codec.read(text, probe);
  if (!probe.passed) {
    probe.problems.length = 0;
    return false;
  }
  matcher.force(via);
  parent.hasChildren = true;
  if (via.to.repeats) parent.count(local);
  if (parent.object) addChild(parent, via, bare ? value : { $value: value });
  return true;
}
