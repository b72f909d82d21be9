import type { DerivationMethod, SourceLocation } from "../../runtime/descriptors/schema.js";
import { expandedName } from "../../runtime/xml/names.js";
import type { Diagnostics } from "../diagnostic.js";
import { ANY_SIMPLE_TYPE, ANY_TYPE } from "./built-ins.js";
import { dependencyOrder } from "./collections.js";
import type { AttributeUse, ComplexType, Particle, TypeDefinition } from "./components.js";

/** The complex type whose particle and attribute uses come before this one's own. */
export function extendedType({ base, derivationMethod }: ComplexType): ComplexType | undefined {
  return derivationMethod === "extension" && base?.kind === "complex" && base !== ANY_TYPE ? base : undefined;
}

/** The type and those that it extends, base first. */
function extensionChain(type: ComplexType): ComplexType[] {
  const chain: ComplexType[] = [];
  for (let step: ComplexType | undefined = type; step; step = extendedType(step)) chain.push(step);
  return chain.reverse();
}

/** The particles that make the type's whole content, one after another. */
export function particlesOf(type: ComplexType): Particle[] {
  const particles: Particle[] = [];
  for (const { particle } of extensionChain(type)) if (particle) particles.push(particle);
  return particles;
}

/** All of the type's attribute uses, by expanded name. */
export function attributeUsesOf(type: ComplexType): Map<string, AttributeUse> {
  const uses = new Map<string, AttributeUse>();
  for (const use of extensionChain(type).flatMap((step) => step.attributeUses)) {
    const name = expandedName(use.attribute.namespace, use.attribute.name);
    if (!uses.has(name)) uses.set(name, use);
  }
  return uses;
}

/** The types that must be complete before this one is. */
export function dependenciesOf(type: TypeDefinition): TypeDefinition[] {
  const parts = type.kind === "simple" ? [type.itemType, ...(type.memberTypes ?? [])] : [type.simpleContent];
  return [type.base, ...parts].filter((part): part is TypeDefinition => part !== undefined && !part.builtIn);
}

export interface Derivation {
  readonly methods: ReadonlySet<DerivationMethod>;
  /** What the ancestor and the types on the way to it block. */
  readonly blocked: ReadonlySet<string>;
}

/** How a type derives from another, or undefined where it does not. A member of a union counts as its restriction. */
export function derivationOf(type: TypeDefinition, ancestor: TypeDefinition): Derivation | undefined {
  const methods = new Set<DerivationMethod>();
  const blocked = new Set<string>();
  const members = new Set(
    ancestor.kind === "simple" && ancestor.variety === "union"
      ? dependencyOrder(
          [ancestor],
          (part) => part.memberTypes ?? (part.variety === "union" && part.base ? [part.base] : []),
        )
      : [],
  );
  for (let step = type; step !== ancestor; ) {
    if (step === ANY_TYPE) return undefined;
    if (step.kind === "simple" && members.has(step)) return { methods: methods.add("restriction"), blocked };
    methods.add(step.kind === "complex" ? step.derivationMethod : "restriction");
    step = step.base ?? (step === ANY_SIMPLE_TYPE ? ANY_TYPE : ANY_SIMPLE_TYPE);
    if (step.kind === "complex") for (const method of step.block) blocked.add(method);
  }
  return { methods, blocked };
}

export function checkFinal(base: TypeDefinition, method: string, at: SourceLocation, diagnostics: Diagnostics): void {
  if (base.name === undefined || !base.final.has(method)) return;
  const message = `The type "${base.name}" is final for ${method}, so other tools will refuse this derivation. Change its "final", or use another type.`;
  diagnostics.warning("final-violated", message, at);
}
