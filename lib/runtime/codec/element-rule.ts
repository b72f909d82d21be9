import type {
  DerivationMethod,
  ElementDeclaration,
  IdentityConstraint,
  TypeId,
  ValueConstraint,
} from "../descriptors/schema.js";
import type { TypePlan } from "./type-plan.js";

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
  /** That of `type`, once it has been needed. */
  plan: TypePlan | undefined = undefined;

  constructor(declaration: ElementDeclaration) {
    this.namespace = declaration.namespace ?? "";
    this.local = declaration.name;
    this.type = declaration.type;
    this.nillable = declaration.nillable === true;
    this.abstract = declaration.abstract === true;
    this.valueConstraint = declaration.valueConstraint;
    this.block = declaration.block ?? [];
    this.identityConstraints = declaration.identityConstraints?.length ? declaration.identityConstraints : undefined;
  }
}
