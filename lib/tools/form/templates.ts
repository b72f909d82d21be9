import { toJson, valueFromJson } from "../../runtime/codec/json.js";
import { isMembers, mapMembers } from "../../runtime/codec/properties.js";
import type { ElementDeclaration } from "../../runtime/descriptors/schema.js";
import type { SimpleCodec, ValueContext } from "../../runtime/values/simple-codec.js";
import type { Contract } from "../contract.js";
import type { OperationQuery } from "../lookup.js";
import { readQuietly, WrappedSchema } from "./wrapped-schema.js";

/** Gives a text with its variables filled in, or undefined where a value is not known. */
export type Substitute = (text: string) => string | undefined;

interface Message {
  readonly data?: unknown;
  readonly soapHeaders?: Readonly<Record<string, unknown>> | undefined;
}

const VARIABLE = /\$\{[^{}]+\}/;

function isTemplate(value: unknown): value is string {
  return typeof value === "string" && VARIABLE.test(value);
}

const templating = new WeakMap<Contract, { contract: Contract; substitute: Substitute }>();

/**
 * The contract, but a value of any simple type may be a text with `${variables}`, which is read and written as it is.
 * What it stands for is checked, where that is known. It holds until the next call for the same contract.
 */
export function withTemplates(contract: Contract, substitute: Substitute): Contract {
  const known = templating.get(contract);
  if (known) return Object.assign(known, { substitute }).contract;
  const check = (codec: SimpleCodec, text: string, { report }: ValueContext): string => {
    const resolved = state.substitute(text);
    if (resolved === undefined || codec.builtIn === "QName") return text;
    codec.read(resolved, {
      report: (message) => report(`With its variables filled in: ${message}`),
      identify() {},
      hasUnparsedEntity: () => true,
      resolve: () => "",
    });
    return text;
  };
  const schema = new WrappedSchema(contract, (codec) => ({
    read: (text, context) => (isTemplate(text) ? check(codec, text, context) : codec.read(text, context)),
    write: (value, context) => (isTemplate(value) ? check(codec, value, context) : codec.write(value, context)),
  }));
  const state = { contract: Object.create(contract, { schema: { value: schema } }) as Contract, substitute };
  templating.set(contract, state);
  return state.contract;
}

/** Stands for a text that has been filled in, until its field's type reads it. */
class Filled {
  readonly [Symbol.toStringTag] = "Filled";
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

const readers = new WeakMap<Contract, WrappedSchema>();

/** Fills in a request's variables, and reads each result as its field's type: "5" becomes 5 for an `xs:int`. */
export function resolveTemplates(
  contract: Contract,
  query: OperationQuery,
  { data, soapHeaders }: Message,
  substitute: (text: string) => string,
): { data: unknown; soapHeaders: Record<string, unknown> } {
  const schema = readers.get(contract) ?? new WrappedSchema(contract, readFilled);
  readers.set(contract, schema);
  const resolve = (json: unknown, element: ElementDeclaration | undefined): unknown => {
    const filled = mapLeaves(json, (leaf) => (isTemplate(leaf) ? new Filled(substitute(leaf)) : leaf));
    const typed = element ? valueFromJson(schema, element, filled) : filled;
    return mapLeaves(typed, (leaf) => (leaf instanceof Filled ? leaf.text : leaf));
  };
  const { element, headers = [] } = contract.findOperation(query).operation.input;
  const headerFor = (key: string): ElementDeclaration | undefined =>
    headers.find((header) => header.key === key)?.element ?? schema.elements.find(({ name }) => name === key);
  return {
    data: resolve(data, element),
    soapHeaders: mapMembers(soapHeaders ?? {}, (value, key) => resolve(value, headerFor(key))),
  };
}

function readFilled(codec: SimpleCodec): Partial<SimpleCodec> {
  const read = (json: unknown): unknown =>
    json instanceof Filled ? toJson(readQuietly(codec, json.text) ?? json.text) : json;
  return { fromJson: (json) => (Array.isArray(json) ? json.flatMap(read) : read(json)) };
}

function mapLeaves(value: unknown, map: (leaf: unknown) => unknown): unknown {
  if (Array.isArray(value)) return value.map((item) => mapLeaves(item, map));
  return isMembers(value) ? mapMembers(value, (member) => mapLeaves(member, map)) : map(value);
}
