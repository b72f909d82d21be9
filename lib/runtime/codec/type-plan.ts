import type { AttributeUse, TypeDescriptor, TypeId, ValueConstraint, Wildcard } from "../descriptors/schema.js";
import type { SimpleCodec } from "../values/simple-codec.js";
import { intern } from "../xml/names.js";
import { nameProblem } from "./declared-name.js";
import { ElementRule } from "./element-rule.js";
import { ContentModel } from "./model/content-model.js";
import type { Term } from "./model/term.js";
import { addTo } from "./properties.js";
import type { Schema } from "./schema.js";

export interface AttributeRule {
  readonly namespace: string;
  readonly local: string;
  readonly key: string;
  readonly type: TypeId;
  readonly codec: SimpleCodec;
  readonly required: boolean;
  readonly valueConstraint: ValueConstraint | undefined;
  readonly nameProblem: string | undefined;
}

/** All that reading and writing need to know of a type, worked out on first use. */
export class TypePlan {
  readonly type: TypeDescriptor;
  readonly abstract: boolean;
  readonly mixed: boolean;
  /** For simple content. */
  readonly codec: SimpleCodec | undefined;
  /** For element-only, mixed and empty content. */
  readonly model: ContentModel | undefined;
  /** Not even white space may stand in it. */
  readonly empty: boolean;
  /** For a SOAP-encoded array. */
  readonly item: ElementRule | undefined;
  /** The value is the content itself, with no object around it. */
  readonly bare: boolean;
  readonly attributes: readonly AttributeRule[];
  readonly attributeWildcard: Wildcard | undefined;
  /** The attributes that matter also when they are absent. */
  readonly expectedAttributes: readonly AttributeRule[];
  readonly requiredAttributes: number;
  /** An absent attribute refers to an ID, by its default. */
  readonly hasDefaultReference: boolean;
  /** Its content is an atomic value that needs nothing from the rest of the document. */
  readonly standsAlone: boolean;
  readonly #attributesByName = new Map<string, AttributeRule[]>();
  #keys: ReadonlySet<string> | undefined = undefined;
  #mixedLeaves: ReadonlyMap<string, Term> | undefined = undefined;

  constructor(schema: Schema, type: TypeDescriptor) {
    const complex = type.kind === "complex" ? type : undefined;
    const simple = type.kind === "simple" ? type.id : complex?.simpleContent;
    this.type = type;
    this.abstract = complex?.abstract === true;
    this.mixed = complex?.mixed === true && simple === undefined;
    this.codec = simple === undefined ? undefined : schema.simple(simple);
    this.model = complex && simple === undefined ? new ContentModel(schema.particleOf(complex)) : undefined;
    this.empty = !this.mixed && this.model?.root.children.length === 0;
    this.item =
      type.kind === "array"
        ? new ElementRule({ name: "item", ...type.item, type: type.itemType, nillable: true })
        : undefined;
    this.attributes = complex ? schema.attributesOf(complex).map((use) => attributeRule(schema, use)) : [];
    this.attributeWildcard = complex?.attributeWildcard;
    this.expectedAttributes = this.attributes.filter((rule) => rule.required || rule.valueConstraint);
    this.bare = !this.model && this.attributes.length === 0 && !this.attributeWildcard;
    this.requiredAttributes = this.attributes.filter((rule) => rule.required).length;
    this.hasDefaultReference = this.expectedAttributes.some((rule) => !rule.required && rule.codec.builtIn === "IDREF");
    this.standsAlone = !this.abstract && !/^(ID|IDREF|ENTITY|QName|NOTATION|)$/.test(this.codec?.builtIn ?? "");
    for (const rule of this.attributes) addTo(this.#attributesByName, intern(rule.local), rule);
  }

  attributesNamed(local: string): readonly AttributeRule[] {
    return this.#attributesByName.get(local) ?? [];
  }

  /** The properties that a value's object may have. */
  get keys(): ReadonlySet<string> {
    this.#keys ??= new Set([
      ...(this.model ? (this.mixed ? ["$items"] : this.model.root.members.keys()) : ["$value"]),
      ...this.attributes.map(({ key }) => key),
      ...(this.attributeWildcard ? ["$anyAttributes"] : []),
      "$type",
      "$nil",
      "$unknown",
    ]);
    return this.#keys;
  }

  /** The first leaf for each key that a child may have in mixed content. */
  get mixedLeaves(): ReadonlyMap<string, Term> {
    this.#mixedLeaves ??= new Map([...(this.model?.leaves ?? [])].reverse().map((leaf) => [leaf.key, leaf]));
    return this.#mixedLeaves;
  }
}

const plans = /* @__PURE__ */ new WeakMap<Schema, Map<TypeId, TypePlan>>();

export function planOf(schema: Schema, id: TypeId): TypePlan {
  let known = plans.get(schema);
  if (!known) {
    known = new Map();
    plans.set(schema, known);
  }
  let plan = known.get(id);
  if (!plan) {
    plan = new TypePlan(schema, schema.type(id));
    known.set(id, plan);
  }
  return plan;
}

export function declaredPlan(schema: Schema, rule: ElementRule): TypePlan {
  rule.plan ??= planOf(schema, rule.type);
  return rule.plan;
}

function attributeRule(
  schema: Schema,
  { name, namespace, key, type, required, valueConstraint }: AttributeUse,
): AttributeRule {
  return {
    namespace: namespace ?? "",
    local: name,
    key: intern(key ?? name),
    type,
    codec: schema.simple(type),
    required: required === true,
    valueConstraint,
    nameProblem: nameProblem("attribute", namespace ?? "", name),
  };
}
