import { valueFromJson } from "../../runtime/codec/json.js";
import { mapMembers } from "../../runtime/codec/properties.js";
import type { ElementDeclaration } from "../../runtime/descriptors/schema.js";
import type { OperationDescriptor } from "../../runtime/descriptors/service.js";
import type { SimpleCodec } from "../../runtime/values/simple-codec.js";
import type { CallOutcome } from "../call.js";
import type { Contract } from "../contract.js";
import { WrappedSchema } from "../form/wrapped-schema.js";

/** A simple value with its type. In JSON alone, the string "007" and the decimal 7 could not be told apart. */
export class Typed {
  readonly [Symbol.toStringTag] = "Typed";
  readonly json: unknown;
  readonly codec: SimpleCodec;

  constructor(json: unknown, codec: SimpleCodec) {
    this.json = json;
    this.codec = codec;
  }

  toJSON(): unknown {
    return this.json;
  }
}

const schemas = new WeakMap<Contract, WrappedSchema>();

function marking(codec: SimpleCodec): Partial<SimpleCodec> {
  const mark = (json: unknown): unknown => (Array.isArray(json) ? json.map(mark) : new Typed(json, codec));
  return { fromJson: mark };
}

/** What paths are followed in: the outcome, with each simple value whose type is known as a `Typed`. */
export function typedReply(contract: Contract, operation: OperationDescriptor, outcome: CallOutcome): unknown {
  const schema = schemas.get(contract) ?? new WrappedSchema(contract, marking);
  schemas.set(contract, schema);
  const typed = (json: unknown, element: ElementDeclaration | undefined): unknown =>
    element ? valueFromJson(schema, element, json) : json;
  const headers = (json: Record<string, unknown> = {}): unknown =>
    mapMembers(json, (value, key) =>
      typed(value, operation.output?.headers?.find((each) => each.key === key)?.element),
    );
  if ("error" in outcome) return {};
  if ("fault" in outcome) {
    const { fault } = outcome;
    const detail = typed(fault.detail, operation.faults?.find(({ name }) => name === fault.name)?.element);
    return { fault: { ...fault, detail }, headers: headers(fault.headers) };
  }
  const { body, dataSets } = outcome;
  return { body: typed(body, operation.output?.element), headers: headers(outcome.headers), dataSets };
}
