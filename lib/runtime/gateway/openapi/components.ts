import { concreteTypes } from "../../codec/derivation.js";
import { ruleOf } from "../../codec/element-rule.js";
import { ANY_TYPE, type Schema } from "../../codec/schema.js";
import { planOf } from "../../codec/type-plan.js";
import type {
  ComplexTypeDescriptor,
  ElementDeclaration,
  TypeDescriptor,
  TypeId,
  ValueConstraint,
} from "../../descriptors/schema.js";
import type { MessageDescriptor } from "../../descriptors/service.js";
import { expandedName } from "../../xml/names.js";
import { membersOf, mixedItems, objectOf } from "./content.js";
import { allOf, anyOf, closedObject, described, type JsonSchema, reference } from "./json-schema.js";
import { constants, simpleSchema } from "./simple-types.js";

type Property = [key: string, schema: JsonSchema];

const TEXTS: JsonSchema = { type: "object", additionalProperties: { type: "string" } };

/** The schemas of the JSON form. Each type that is reached becomes a component. */
export class Components {
  readonly #schema: Schema;
  readonly #makers = new Map<string, () => JsonSchema>([["xml.Node", nodeSchema]]);

  constructor(schema: Schema) {
    this.#schema = schema;
  }

  /** Making one can add others, which the iteration then reaches too. */
  all(): Record<string, JsonSchema> {
    return Object.fromEntries(Array.from(this.#makers, ([name, make]) => [name, make()]));
  }

  message({ element, mimeParts }: MessageDescriptor): JsonSchema {
    const type = this.#schema.type(element.type);
    if (!mimeParts || type.kind !== "complex") return this.element(element);
    const parts = mimeParts.map(({ name }): Property => [name, this.#type("xs:base64Binary")]);
    return allOf([this.#complex(type, parts), { required: parts.map(([name]) => name) }]);
  }

  readonly element = (declaration: ElementDeclaration): JsonSchema => {
    const { type: id, nillable, abstract, valueConstraint, block } = declaration;
    const declared = this.#schema.type(id);
    if (abstract) return anyOf([]);
    if (declared === ANY_TYPE) return { description: "Any content: a plain value, or an object with $type or $items." };
    const isPolymorphic = declared.kind === "complex" && (declared.derived || declared.abstract);
    const types = isPolymorphic ? concreteTypes(this.#schema, ruleOf(this.#schema, declaration)) : [declared];
    const union = (): JsonSchema =>
      anyOf(
        types.map((type) => this.#arm(type, type === declared)),
        "oneOf",
      );
    const isShared = isPolymorphic && !block;
    let value = isShared ? this.#component(declared.unionId ?? `${id}.any`, union) : union();
    if (declared.kind === "simple") value = this.#constrained(id, valueConstraint);
    if (id === "xs:anySimpleType") value = anyOf([value, { type: "object", required: ["$type", "$value"] }]);
    if (!nillable || valueConstraint?.fixed) return value;
    return anyOf([value, ...types.flatMap((type) => this.#nil(type, declared))]);
  };

  #component(id: string, make: () => JsonSchema): JsonSchema {
    const name = id.replace(/^xs:/, "xs.").replace(/[^\w.]/gu, (found) => `-${found.codePointAt(0)?.toString(16)}-`);
    if (!this.#makers.has(name)) this.#makers.set(name, make);
    return reference(name);
  }

  readonly #type = (id: TypeId): JsonSchema => {
    if (id === "xs:string" || id === "xs:boolean") return { type: id.slice(3) };
    const type = this.#schema.type(id);
    return this.#component(id, () => described(this.#definition(type), type.documentation));
  };

  #definition(type: TypeDescriptor): JsonSchema {
    if (type.kind === "simple") return simpleSchema(this.#schema, type.id, this.#type);
    if (type.kind === "complex") {
      const isBare = type.simpleContent !== undefined && planOf(this.#schema, type.id).bare;
      return isBare ? this.#type(type.simpleContent) : this.#complex(type);
    }
    let items = this.element({ name: "item", type: type.itemType, nillable: true });
    for (let rank = type.dimensions ?? 1; rank > 0; rank--) items = { type: "array", items };
    return items;
  }

  #complex(type: ComplexTypeDescriptor, extra: Property[] = []): JsonSchema {
    const particle = this.#schema.particleOf(type);
    const { simpleContent, mixed } = type;
    const content = particle && !mixed && !simpleContent ? membersOf(particle, this.element) : undefined;
    const attributes = this.#attributes(type);
    const properties = [...(content?.properties ?? []), ...attributes.properties, ...extra];
    if (simpleContent) properties.unshift(["$value", this.#type(simpleContent)]);
    else if (mixed) properties.unshift(["$items", mixedItems(particle, this.element)]);
    properties.push(["$unknown", this.#component("xml.Unknown", unknownSchema)]);
    const rule = allOf([content?.rule ?? {}, attributes.rule, simpleContent ? { required: ["$value"] } : {}]);
    return objectOf({ properties, rule });
  }

  /** With `$type`, which stands for one. */
  #attributes(type: ComplexTypeDescriptor): { properties: Property[]; rule: JsonSchema } {
    const uses = this.#schema.attributesOf(type);
    const properties = uses.map(
      (use): Property => [
        use.key ?? use.name,
        described(this.#constrained(use.type, use.valueConstraint), use.documentation),
      ],
    );
    if (type.attributeWildcard) properties.push(["$anyAttributes", TEXTS]);
    if (type.name !== undefined) properties.push(["$type", this.#tags(type)]);
    return { properties, rule: { required: uses.filter((use) => use.required).map(({ key, name }) => key ?? name) } };
  }

  #constrained(id: TypeId, constraint: ValueConstraint | undefined): JsonSchema {
    const values = constraint?.fixed && constants(this.#schema, id, constraint.value, constraint.namespaces);
    return values?.length ? { enum: values } : this.#type(id);
  }

  #tags(type: TypeDescriptor): JsonSchema {
    return { enum: [...new Set([this.#schema.tagOf(type), expandedName(type.namespace, type.name ?? "")])] };
  }

  #arm(type: TypeDescriptor, isDeclared: boolean): JsonSchema {
    const value = this.#type(type.id);
    if (isDeclared) return value;
    if (!planOf(this.#schema, type.id).bare) return tagged(value);
    return {
      ...closedObject(Object.entries({ $type: this.#tags(type), $value: value })),
      required: ["$type", "$value"],
    };
  }

  #nil(type: TypeDescriptor, declared: TypeDescriptor): JsonSchema[] {
    const { attributes, attributeWildcard } = planOf(this.#schema, type.id);
    const standsFor = type === declared || planOf(this.#schema, declared.id).abstract;
    const plain = standsFor && !attributes.some(({ required }) => required) ? [{ type: "null" }] : [];
    if (type.kind !== "complex" || (attributes.length === 0 && !attributeWildcard)) return plain;
    const nil = this.#component(`${type.id}.nil`, () => {
      const { properties, rule } = this.#attributes(type);
      return objectOf({
        properties: [["$nil", { const: true }], ...properties],
        rule: allOf([{ required: ["$nil"] }, rule]),
      });
    });
    return [...plain, type === declared ? nil : tagged(nil)];
  }
}

/** Many tools drop the keywords beside a `$ref`. */
function tagged(schema: JsonSchema): JsonSchema {
  return { allOf: [schema], required: ["$type"] };
}

function nodeSchema(): JsonSchema {
  const children = { type: "array", items: anyOf([{ type: "string" }, reference("xml.Node")]) };
  const properties = { name: { type: "string" }, attributes: TEXTS, children, namespaces: TEXTS };
  const description = "An element that no type describes. Names are {namespace}local.";
  return { description, ...closedObject(Object.entries(properties)), required: ["name"] };
}

function unknownSchema(): JsonSchema {
  return { description: "What a reply holds against the schema. It is never sent.", type: "array" };
}
