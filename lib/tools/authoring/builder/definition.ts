import { UsageError } from "../../../runtime/errors.js";
import { didYouMean } from "../../../runtime/near-miss.js";
import { COMPOSITORS, type Components, FACETS } from "./components.js";
import { isXs, localOf, type Markup, xsChildren } from "./markup.js";
import type { Annotated, AttributeUse, DefinitionKind, Facets, Particle } from "./model.js";

const ATTRIBUTE_USES = ["attribute", "attributeGroup", "anyAttribute"];

function nameOf({ attributes }: Markup): string {
  return (attributes.get("name") ?? attributes.get("ref") ?? "").replace(/^.*:/, "").trim();
}

function insertBefore(parent: Markup, added: readonly Markup[], ...locals: readonly string[]): void {
  const index = parent.children.findIndex((child) => isXs(child, ...locals));
  parent.children.splice(index < 0 ? parent.children.length : index, 0, ...added);
}

/** Replaces the kinds of annotation that are given, and keeps the other. An empty text removes one. */
export function annotate(components: Components, element: Markup, spec: Annotated): void {
  const fresh = components.annotation(spec);
  const [annotation] = xsChildren(element, "annotation");
  const replaced = (["documentation", "appinfo"] as const).filter((local) => spec[local] !== undefined);
  if (annotation)
    annotation.children = [
      ...(fresh?.children ?? []),
      ...annotation.children.filter((child) => !isXs(child, ...replaced)),
    ];
  else if (fresh) element.children.unshift(fresh);
}

/** A top-level definition of a schema. A change leaves the rest of it as it was. */
export class SchemaDefinition {
  readonly kind: DefinitionKind;
  readonly name: string;
  readonly #element: Markup;
  readonly #components: Components;

  constructor(element: Markup, components: Components) {
    this.kind = localOf(element) as DefinitionKind;
    this.name = nameOf(element);
    this.#element = element;
    this.#components = components;
  }

  annotate(annotation: Annotated): this {
    annotate(this.#components, this.#element, annotation);
    return this;
  }

  /** Adds to the end of the outermost sequence, choice or all. */
  addParticle(particle: Particle): this {
    const body = this.#body("elements", "complexType", "group");
    if (xsChildren(this.#type(), "simpleContent").length > 0) throw this.#cannotHave("elements");
    const added = this.#components.particle(particle);
    const [group] = xsChildren(body, ...COMPOSITORS);
    const references = xsChildren(body, "group");
    if (group) group.children.push(added);
    else {
      body.children = body.children.filter((child) => !isXs(child, "group"));
      insertBefore(body, [this.#components.xs("sequence", {}, [...references, added])], ...ATTRIBUTE_USES);
    }
    return this;
  }

  addAttribute(use: AttributeUse): this {
    const body = this.#body("attributes", "complexType", "attributeGroup");
    const added = this.#components.attributeUse(use);
    if (
      "attribute" in use &&
      xsChildren(body, "attribute").some((other) => other.attributes.get("name") === use.attribute)
    ) {
      throw new UsageError(`${this.name} already has the attribute ${use.attribute}. Remove that first.`);
    }
    insertBefore(body, [added], "anyAttribute");
    return this;
  }

  /** Removes an element or a group by its name, or an attribute or attribute group by `@name`. */
  removeMember(name: string): this {
    const membersOf = (parent: Markup): { parent: Markup; member: Markup; key: string }[] => [
      ...xsChildren(parent, "element", "group", "attribute", "attributeGroup").map((member) => ({
        parent,
        member,
        key: `${isXs(member, ...ATTRIBUTE_USES) ? "@" : ""}${nameOf(member)}`,
      })),
      ...xsChildren(parent, ...COMPOSITORS).flatMap(membersOf),
    ];
    const members = membersOf(this.#body("members", "complexType", "group", "attributeGroup"));
    const found = members.filter(({ key }) => key === name);
    if (found.length === 0) {
      throw new UsageError(
        `${this.name} has no member ${name}.${didYouMean(
          name,
          members.map(({ key }) => key),
        )}`,
      );
    }
    for (const { parent, member } of found) parent.children = parent.children.filter((child) => child !== member);
    return this;
  }

  /** Replaces the facets that are given. `undefined` removes one. */
  setFacets(facets: { readonly [Name in keyof Facets]?: Facets[Name] | undefined }): this {
    const body = this.#body("facets", "simpleType", "complexType");
    const isSimple = isXs(this.#type(), "simpleType") || xsChildren(this.#type(), "simpleContent").length > 0;
    if (!isSimple || !isXs(body, "restriction")) throw this.#cannotHave("facets");
    const added = this.#components.facets(facets as Facets);
    body.children = body.children.filter((child) => !isXs(child, ...FACETS.filter((name) => name in facets)));
    insertBefore(body, added, ...ATTRIBUTE_USES);
    return this;
  }

  /** A declaration stands for its anonymous type. */
  #type(): Markup {
    const isDeclaration = this.kind === "element" || this.kind === "attribute";
    return (isDeclaration && xsChildren(this.#element, "complexType", "simpleType")[0]) || this.#element;
  }

  /** Where the members or facets stand. */
  #body(what: string, ...kinds: readonly string[]): Markup {
    const type = this.#type();
    if (!isXs(type, ...kinds)) throw this.#cannotHave(what);
    const [content = type] = xsChildren(type, "complexContent", "simpleContent");
    return xsChildren(content, "extension", "restriction")[0] ?? content;
  }

  #cannotHave(what: string): UsageError {
    const type = this.#element.attributes.get("type");
    return new UsageError(
      `The ${this.kind} ${this.name} cannot have ${what}.${type ? ` Change its type, ${type}.` : ""}`,
    );
  }
}
