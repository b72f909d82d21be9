import { encodeElement } from "../../runtime/codec/encoder.js";
import { toJson, valueFromJson } from "../../runtime/codec/json.js";
import { allows } from "../../runtime/codec/model/term.js";
import { NodeBuilder, type XmlNode } from "../../runtime/codec/nodes.js";
import type { Schema } from "../../runtime/codec/schema.js";
import type { Wildcard } from "../../runtime/descriptors/schema.js";
import { expandedName } from "../../runtime/xml/names.js";
import { readXml } from "../../runtime/xml/reader.js";
import type { Contract } from "../contract.js";
import { SampleError, sampleValue } from "../sample/sample.js";
import { findFormType } from "./describe.js";
import type { PrefillWish } from "./model.js";
import { WrappedSchema } from "./wrapped-schema.js";

const renamers = new WeakMap<Contract, { schema: Schema; suffix: string }>();

/** The least valid value for each wish, in JSON form. Where the sampler finds none, an empty one to fill in. */
export function prefill(contract: Contract, wishes: readonly PrefillWish[]): unknown[] {
  const { schema } = contract;
  return wishes.map((wish) => {
    if (!("type" in wish)) return nodeFor(schema, wish);
    const type = findFormType(schema, wish.type);
    if (!type) return {};
    const declaration = { ...wish, type: type.id };
    const json = attempt(() => toJson(sampleValue(schema, declaration)));
    if (json === undefined) return type.kind === "simple" ? "" : type.kind === "array" ? [] : {};
    return toJson(valueFromJson(withNewIds(contract), declaration, json));
  });
}

/** An `ID` must differ from those of the parts that were added before. */
function withNewIds(contract: Contract): Schema {
  const renamer = renamers.get(contract) ?? {
    suffix: "",
    schema: new WrappedSchema(contract, ({ builtIn }) =>
      builtIn === "ID" || builtIn === "IDREF" ? { fromJson: (json): string => `${json}${renamer.suffix}` } : {},
    ),
  };
  renamers.set(contract, renamer);
  renamer.suffix = crypto.randomUUID().slice(0, 6);
  return renamer.schema;
}

function nodeFor(schema: Schema, wildcard: Wildcard): XmlNode {
  for (const element of wildcard.processContents === "strict" ? schema.elements : []) {
    if (element.abstract || !allows(wildcard, element.namespace ?? "")) continue;
    const value = attempt(() => sampleValue(schema, element));
    if (value === undefined) continue;
    const builder = new NodeBuilder();
    readXml(encodeElement(schema, element, value).xml, builder);
    return builder.node;
  }
  const namespace = wildcard.only?.[0] ?? (allows(wildcard, "") ? "" : "urn:example");
  return { name: expandedName(namespace, "item"), children: [] };
}

function attempt(sample: () => unknown): unknown {
  try {
    return sample();
  } catch (error) {
    if (error instanceof SampleError) return undefined;
    throw error;
  }
}
