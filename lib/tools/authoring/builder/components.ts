import { UsageError } from "../../../runtime/errors.js";
import { XS } from "../../../runtime/xml/names.js";
import { type Attributes, type Content, type Markup, markup } from "./markup.js";
import type {
  Annotated,
  AttributeGroupSpec,
  AttributeSpec,
  AttributeUse,
  ComplexTypeSpec,
  ElementSpec,
  Facets,
  Particle,
  SimpleTypeSpec,
  Value,
} from "./model.js";
import { ncName, type Prefixes, parseReference, QNAME_ATTRIBUTES } from "./names.js";

export const COMPOSITORS = ["sequence", "choice", "all"] as const;
export const FACETS = [
  ...["length", "minLength", "maxLength", "minInclusive", "minExclusive", "maxInclusive", "maxExclusive"],
  ...["totalDigits", "fractionDigits", "whiteSpace", "pattern", "enumeration"],
] as readonly (keyof Facets)[];

type Children = readonly (Content | undefined)[];

function lexical(value: Value | undefined): Value | undefined {
  return value === Infinity ? "INF" : value === -Infinity ? "-INF" : value;
}

/** Turns specs into the markup of one schema. */
export class Components {
  readonly #prefixes: Prefixes;
  readonly #targetNamespace: string;
  readonly #use: (namespace: string) => void;

  /** `use` is told of each namespace that is referred to. */
  constructor(prefixes: Prefixes, targetNamespace: string, use: (namespace: string) => void) {
    this.#prefixes = prefixes;
    this.#targetNamespace = targetNamespace;
    this.#use = use;
  }

  /** Attributes that hold QNames are given as references. */
  xs(local: string, attributes: Attributes = {}, children: Children = []): Markup {
    const element = markup(XS, `${this.#prefixes.of(XS, "xs")}:${local}`, attributes, children);
    for (const name of QNAME_ATTRIBUTES) {
      const references = element.attributes.get(name)?.split(" ");
      if (references) element.attributes.set(name, references.map((each) => this.#qName(each, element)).join(" "));
    }
    return element;
  }

  annotation({ documentation, appinfo }: Annotated): Markup | undefined {
    const texts = Object.entries({ documentation, appinfo }).filter(([, text]) => text);
    const children = texts.map(([local, text]) => this.xs(local, {}, [text]));
    return children.length > 0 ? this.xs("annotation", {}, children) : undefined;
  }

  facets(facets: Facets): Markup[] {
    return FACETS.flatMap((name) =>
      [facets[name] ?? []].flat().map((facet) => {
        if (typeof facet !== "object") return this.xs(name, { value: lexical(facet) });
        return this.xs(name, { value: lexical(facet.value) }, [this.annotation(facet)]);
      }),
    );
  }

  simpleType(spec: SimpleTypeSpec, name?: string): Markup {
    return this.xs("simpleType", { name }, [this.annotation(spec), this.#variety(spec)]);
  }

  complexType(spec: ComplexTypeSpec, name?: string): Markup {
    const { abstract, mixed, simpleContent, restricts } = spec;
    const [base, ...otherBases] = [spec.extends, restricts, simpleContent].filter((each) => each !== undefined);
    const groups = this.modelGroups(spec);
    if (otherBases.length > 0 || groups.length > (simpleContent ? 0 : 1)) {
      throw new UsageError(
        `${name ?? "A complex type"} can have one of extends, restricts and simpleContent, and one of sequence, choice, all and simpleContent. Remove the others.`,
      );
    }
    const members = [...groups, ...this.attributeUses(spec)];
    const derivation = base && this.xs(restricts ? "restriction" : "extension", { base }, members);
    const content = derivation
      ? [this.xs(simpleContent ? "simpleContent" : "complexContent", {}, [derivation])]
      : members;
    return this.xs("complexType", { name, abstract, mixed }, [this.annotation(spec), ...content]);
  }

  modelGroups(spec: Pick<ComplexTypeSpec, "sequence" | "choice" | "all">): Markup[] {
    return COMPOSITORS.flatMap((local) => {
      const particles = spec[local]?.map((particle) => this.particle(particle));
      return particles ? this.xs(local, {}, particles) : [];
    });
  }

  declaration(
    local: "element" | "attribute",
    name: string,
    spec: ElementSpec | AttributeSpec,
    more: Attributes,
  ): Markup {
    const { type } = spec;
    const attributes = { name: ncName(name), type: typeof type === "string" ? type : undefined, ...more };
    return this.xs(local, { ...attributes, default: lexical(spec.default), fixed: lexical(spec.fixed) }, [
      this.annotation(spec),
      typeof type === "object" ? this.#anonymous(type) : undefined,
    ]);
  }

  particle(spec: Particle): Markup {
    const { minOccurs = 1, maxOccurs = 1 } = spec;
    const isCount = (count: number): boolean => Number.isSafeInteger(count) && count >= 0;
    if (!isCount(minOccurs) || (maxOccurs !== "unbounded" && !(isCount(maxOccurs) && maxOccurs >= minOccurs))) {
      throw new UsageError(
        `minOccurs ${minOccurs} and maxOccurs ${maxOccurs} must be whole numbers, in that order of size.`,
      );
    }
    const occurs = { minOccurs: spec.minOccurs, maxOccurs: spec.maxOccurs };
    if ("element" in spec)
      return this.declaration("element", spec.element, spec, { ...occurs, nillable: spec.nillable });
    const annotation = [this.annotation(spec)];
    if ("ref" in spec) return this.xs("element", { ref: spec.ref, ...occurs }, annotation);
    if ("group" in spec) return this.xs("group", { ref: spec.group, ...occurs }, annotation);
    if ("any" in spec) return this.xs("any", { ...spec.any, ...occurs }, annotation);
    const [group] = this.modelGroups(spec);
    if (!group) throw new UsageError("A particle needs one of element, ref, group, any, sequence, choice and all.");
    return markup(XS, group.name, occurs, [...annotation, ...group.children]);
  }

  attributeUse(spec: AttributeUse): Markup {
    if ("attribute" in spec) return this.declaration("attribute", spec.attribute, spec, { use: spec.use });
    const annotation = [this.annotation(spec)];
    if ("attributeGroup" in spec) return this.xs("attributeGroup", { ref: spec.attributeGroup }, annotation);
    const constraint = { default: lexical(spec.default), fixed: lexical(spec.fixed) };
    return this.xs("attribute", { ref: spec.ref, use: spec.use, ...constraint }, annotation);
  }

  attributeUses({ attributes = [], anyAttribute }: AttributeGroupSpec): Markup[] {
    const uses = attributes.map((use) => this.attributeUse(use));
    return anyAttribute ? [...uses, this.xs("anyAttribute", { ...anyAttribute })] : uses;
  }

  #anonymous(spec: SimpleTypeSpec | ComplexTypeSpec): Markup {
    return "base" in spec || "list" in spec || "union" in spec ? this.simpleType(spec) : this.complexType(spec);
  }

  #variety(spec: SimpleTypeSpec): Markup {
    if ("base" in spec) return this.xs("restriction", { base: spec.base }, this.facets(spec));
    const members = "list" in spec ? [spec.list] : spec.union;
    // The order of a union's members counts, and those named in the attribute come first.
    if (members.every((member) => typeof member === "string")) {
      return "list" in spec
        ? this.xs("list", { itemType: members[0] })
        : this.xs("union", { memberTypes: members.join(" ") });
    }
    const types = members.map((member) => this.simpleType(typeof member === "string" ? { base: member } : member));
    return this.xs("list" in spec ? "list" : "union", {}, types);
  }

  #qName(reference: string, holder: Markup): string {
    const { namespace, local } = parseReference(reference, this.#targetNamespace);
    this.#use(namespace);
    const wish = namespace === XS ? "xs" : namespace === this.#targetNamespace ? "tns" : "ns";
    if (namespace) return `${this.#prefixes.of(namespace, wish)}:${local}`;
    if (this.#prefixes.mayHaveDefault) holder.attributes.set("xmlns", "");
    return local;
  }
}
