import type {
  DerivationMethod,
  ElementDeclaration,
  IdentityConstraint,
  TypeDescriptor,
  TypeId,
  ValueConstraint,
} from "../descriptors/schema.js";
import { nameProblem } from "./declared-name.js";
import type { Schema } from "./schema.js";
import type { TypePlan } from "./type-plan.js";

interface Substitute {
  readonly namespace: string;
  readonly type: TypeDescriptor;
}

/** An element declaration with every property present, so that the hot paths see one shape. */
export class ElementRule {
  readonly namespace: string;
  readonly local: string;
  readonly type: TypeId;
  readonly nillable: boolean;
  readonly abstract: boolean;
  readonly valueConstraint: ValueConstraint | undefined;
  readonly block: readonly DerivationMethod[];
  readonly identityConstraints: readonly IdentityConstraint[] | undefined;
  readonly nameProblem: string | undefined;
  /** That of `type`, once it has been needed. */
  plan: TypePlan | undefined = undefined;
  /** The types that `xsi:type` has rightly named for it, by local name. */
  substitutes: Map<string, Substitute> | undefined = undefined;

  constructor(declaration: ElementDeclaration) {
    this.namespace = declaration.namespace ?? "";
    this.local = declaration.name;
    this.type = declaration.type;
    this.nillable = declaration.nillable === true;
    this.abstract = declaration.abstract === true;
    this.valueConstraint = declaration.valueConstraint;
    this.block = declaration.block ?? [];
    this.identityConstraints = declaration.identityConstraints?.length ? declaration.identityConstraints : undefined;
    this.nameProblem = nameProblem("element", this.namespace, this.local);
  }
}

/** For an element that is assessed with no declaration. */
export const UNDECLARED: ElementDeclaration = { name: "", type: "xs:anyType", nillable: true };

const rules = /* @__PURE__ */ new WeakMap<Schema, WeakMap<ElementDeclaration, ElementRule>>();

export function ruleOf(schema: Schema, declaration: ElementDeclaration): ElementRule {
  let known = rules.get(schema);
  if (!known) {
    known = new WeakMap();
    rules.set(schema, known);
  }
  let rule = known.get(declaration);
  if (!rule) {
    rule = new ElementRule(declaration);
    known.set(declaration, rule);
  }
  return rule;
}
