import type { Schema } from "../runtime/codec/schema.js";
import { alternatives } from "../runtime/codec/wording.js";
import type { GlobalElement } from "../runtime/descriptors/schema.js";
import type { OperationDescriptor, PortDescriptor } from "../runtime/descriptors/service.js";
import { UsageError } from "../runtime/errors.js";
import { didYouMean } from "../runtime/near-miss.js";
import type { Service } from "../runtime/soap/service.js";
import { expandedName, parseExpandedName } from "../runtime/xml/names.js";

export interface OperationQuery {
  /** The client's method: the operation's name, or `name$2` for a later overload. */
  readonly operation: string;
  readonly service?: string | undefined;
  readonly port?: string | undefined;
}

export interface FoundOperation {
  readonly service: Service;
  readonly port: PortDescriptor;
  readonly operation: OperationDescriptor;
}

/** By `{namespace}local`, or by a local name that only one element has. */
export function findElement(schema: Schema, name: string): GlobalElement {
  const { namespace, local } = parseExpandedName(name);
  const exact = schema.element(namespace, local);
  if (exact) return exact;
  const namesakes = schema.elements.filter((element) => element.name === local);
  const [only, second] = namesakes;
  if (only && !second && name === local) return only;
  if (!only)
    throw unknown(
      "global element",
      local,
      schema.elements.map((element) => element.name),
    );
  const names = alternatives(namesakes.map((element) => `"${expandedName(element.namespace, local)}"`));
  const problem = name === local ? `Several elements are called "${name}"` : `The contract has no element "${name}"`;
  throw new UsageError(`${problem}. Did you mean ${names}?`);
}

/** The first port that has the operation, among those that the query allows. */
export function findOperation(services: readonly Service[], query: OperationQuery): FoundOperation {
  if (services.length === 0) throw new UsageError("The contract has no SOAP service. Add a WSDL with a SOAP binding.");
  const chosen = pick("service", query.service, services, ({ name, id }) => (id === query.service ? id : name));
  const ports = chosen.flatMap((service) => service.ports.map((port) => ({ service, port })));
  const operations = pick("port", query.port, ports, ({ port }) => port.name).flatMap((place) =>
    place.port.operations.map((operation) => ({ ...place, operation })),
  );
  const where = query.port ?? query.service;
  const subject = where === undefined ? "SOAP operation" : `operation in ${where} called`;
  return pick(
    subject,
    query.operation,
    operations,
    ({ operation }) => operation.key ?? operation.name,
  )[0] as FoundOperation;
}

function pick<T>(
  subject: string,
  name: string | undefined,
  all: readonly T[],
  nameOf: (item: T) => string,
): readonly T[] {
  const found = all.filter((item) => name === undefined || nameOf(item) === name);
  if (found.length === 0 && name !== undefined) throw unknown(subject, name, all.map(nameOf));
  return found;
}

function unknown(subject: string, name: string, known: readonly string[]): UsageError {
  const offer = known.length > 0 ? ` Choose from ${alternatives(known.map((item) => `"${item}"`))}.` : "";
  return new UsageError(`The contract has no ${subject} "${name}".${didYouMean(name, known) || offer}`);
}
