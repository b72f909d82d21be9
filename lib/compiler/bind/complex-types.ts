import type {
  AttributeUse as AttributeUseDescriptor,
  ComplexTypeDescriptor,
} from "../../runtime/descriptors/schema.js";
import { ANY_CONTENT, groupOf } from "../xsd/built-ins.js";
import type { AttributeUse, ComplexType, Particle } from "../xsd/components.js";
import { attributeUsesOf, extendedType, particlesOf } from "../xsd/inheritance.js";
import { reportRepeatedAttribute } from "../xsd/read-attribute.js";
import type { Binding } from "./binding.js";
import { annotated, blocked, describeAttribute, typeHeader } from "./declarations.js";
import { type Content, Expander, ExpansionLimitError } from "./expand.js";
import { KeyScope } from "./key-scope.js";
import { describeContent, hasElementNamed } from "./particles.js";
import { simplify } from "./simplify.js";

/** What the extensions of a type need to know of it. */
interface Layout {
  readonly scope: KeyScope;
  readonly hasParticle: boolean;
  readonly hasAll: boolean;
  /** The value is the bare simple value, which nothing can extend. */
  readonly bare: boolean;
}

type Members = Pick<ComplexTypeDescriptor, "inherits" | "particle" | "attributes">;

function isAll(particle: Particle | undefined): boolean {
  return particle?.term.kind === "all";
}

/** The content of a type with that of the types it extends. */
function wholeParticle(type: ComplexType): Particle | undefined {
  const particles = particlesOf(type);
  const [first, second] = particles;
  if (!first || !second) return first;
  if (!particles.every(isAll)) return groupOf("sequence", particles, type.source);
  const optional = particles.every(({ min }) => min === 0);
  const members = particles.flatMap(({ term, min }) =>
    "particles" in term ? term.particles.map((member) => (min === 0 && !optional ? { ...member, min } : member)) : [],
  );
  return { ...groupOf("all", members, type.source), min: optional ? 0 : 1 };
}

function describeUses(uses: Iterable<AttributeUse>, scope: KeyScope, binding: Binding): AttributeUseDescriptor[] {
  return [...uses].flatMap((use) => {
    const { attribute, required, valueConstraint } = use;
    const key = scope.attribute(attribute);
    if (key === undefined) {
      reportRepeatedAttribute(use, binding.diagnostics);
      return [];
    }
    return {
      ...(key !== attribute.name && { key }),
      ...describeAttribute(attribute, binding),
      ...(required && { required }),
      ...(valueConstraint && { valueConstraint }),
      ...annotated(use.documentation, use.source),
    };
  });
}

class MemberBinder {
  readonly #binding: Binding;
  readonly #expander = new Expander();
  readonly #layouts = new Map<ComplexType | undefined, Layout>();
  /** How many of a type's extensions are still to come. The last takes over its scope, which keeps a chain linear. */
  readonly #heirs = new Map<ComplexType | undefined, number>();

  constructor(types: readonly ComplexType[], binding: Binding) {
    this.#binding = binding;
    for (const base of types.map(extendedType)) this.#heirs.set(base, (this.#heirs.get(base) ?? 0) + 1);
  }

  /** The base must have been bound before. */
  bind(type: ComplexType): Members {
    const base = extendedType(type);
    const inherited = this.#layouts.get(base);
    const heirsLeft = (this.#heirs.get(base) ?? 1) - 1;
    this.#heirs.set(base, heirsLeft);

    const builds = inherited && !inherited.bare && !type.mixed && !type.simpleContent === !base?.simpleContent;
    const joinsAll = type.particle && inherited?.hasParticle && (inherited.hasAll || isAll(type.particle));
    const own = builds && !joinsAll ? this.#contentOf(type.particle, type) : undefined;
    const inherits =
      builds && !joinsAll && !(own && hasElementNamed(own, (name) => inherited.scope.heldByAttribute(name)));

    const scope = inherits ? (heirsLeft > 0 ? inherited.scope.copy() : inherited.scope) : new KeyScope();
    const content = inherits ? own : this.#contentOf(type.simpleContent ? undefined : wholeParticle(type), type);
    const particle =
      content && describeContent(content, type.mixed ? new KeyScope() : scope, type.mixed, this.#binding);
    const attributes = describeUses(
      inherits ? type.attributeUses : attributeUsesOf(type).values(),
      scope,
      this.#binding,
    );
    if (this.#heirs.has(type)) {
      this.#layouts.set(type, {
        scope,
        hasParticle: !!type.particle || !!inherited?.hasParticle,
        hasAll: particle?.kind === "all" || !!inherited?.hasAll,
        bare: !!type.simpleContent && !inherits && attributes.length === 0 && !type.attributeWildcard,
      });
    }
    return {
      ...(inherits && { inherits }),
      ...(particle && { particle }),
      ...(attributes.length > 0 && { attributes }),
    };
  }

  #contentOf(particle: Particle | undefined, type: ComplexType): Content | undefined {
    try {
      return particle && simplify(this.#expander.expand(particle));
    } catch (error) {
      if (!(error instanceof ExpansionLimitError)) throw error;
      const message = `The type "${type.name ?? this.#binding.idOf(type)}" ${error.message}. Give the repeated groups types of their own.`;
      this.#binding.diagnostics.error("limit-content-model", message, type.source);
      return new Expander().expand(ANY_CONTENT);
    }
  }
}

export function describeComplexTypes(binding: Binding): void {
  const types = binding.input.schemas.types
    .filter((type) => type.kind === "complex")
    .filter((type) => !binding.arrays.has(type));
  const members = new MemberBinder(types, binding);
  for (const type of types) {
    const { abstract, mixed, simpleContent, attributeWildcard } = type;
    const unionId = binding.unionIds.get(type);
    binding.types.push({
      kind: "complex",
      ...typeHeader(type, binding),
      ...(unionId && { unionId }),
      ...(type.derivationMethod === "extension" && { extension: true }),
      ...(abstract && { abstract }),
      ...blocked(type.block),
      ...(mixed && { mixed }),
      ...(simpleContent && { simpleContent: binding.idOf(simpleContent) }),
      ...members.bind(type),
      ...(attributeWildcard && { attributeWildcard }),
      ...annotated(type.documentation, type.source),
    });
  }
}
