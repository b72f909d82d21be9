import type { GlobalAttribute, Wildcard } from "../descriptors/schema.js";
import { didYouMean } from "../near-miss.js";
import type { QName } from "../xml/names.js";
import { allows } from "./model/term.js";
import type { Schema } from "./schema.js";
import type { TypePlan } from "./type-plan.js";
import { alternatives, describeWildcard, inNamespace } from "./wording.js";

/** The declaration that a wildcard checks an attribute against, or why it refuses the attribute. */
export function assessAttribute(schema: Schema, plan: TypePlan, name: QName): GlobalAttribute | string | undefined {
  const wildcard = plan.attributeWildcard;
  if (!wildcard || !allows(wildcard, name.namespace)) return refusal(plan, name, wildcard);
  if (wildcard.processContents === "skip") return undefined;
  const declaration = schema.attribute(name.namespace, name.local);
  if (declaration || wildcard.processContents === "lax") return declaration;
  return `The contract declares no attribute "${name.local}" ${inNamespace(name.namespace)}, which the strict wildcard here demands.`;
}

function refusal(plan: TypePlan, { namespace, local }: QName, wildcard: Wildcard | undefined): string {
  const namesake = plan.attributesNamed(local)[0];
  if (namesake) {
    return `The attribute "${local}" is ${inNamespace(namespace)}, but is expected ${inNamespace(namesake.namespace)}.`;
  }
  const names = plan.attributes.map((attribute) => attribute.local);
  const expected = [...names.map((name) => `"${name}"`), ...(wildcard ? [`one ${describeWildcard(wildcard)}`] : [])];
  const offer = expected.length > 0 ? ` Expected ${alternatives(expected)}.` : " This element takes none.";
  return `The attribute "${local}" is not allowed here.${didYouMean(local, names) || offer}`;
}
