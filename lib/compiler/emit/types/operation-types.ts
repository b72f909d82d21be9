import type { MessageDescriptor, OperationDescriptor } from "../../../runtime/descriptors/service.js";
import {
  GLOBAL,
  intersectionOf,
  keyword,
  type Member,
  objectOf,
  reference,
  type TypeNode,
} from "../printer/type-node.js";
import type { ElementTypes } from "./element-types.js";
import { admitInherited } from "./helpers.js";
import { docOf } from "./jsdoc.js";

/** The type of a message's value; `undefined` for the reply of a one-way operation. */
export function messageType(elements: ElementTypes, message: MessageDescriptor | undefined): TypeNode {
  if (!message) return keyword("undefined");
  const bytes = reference(GLOBAL, "Uint8Array");
  const attachments = (message.mimeParts ?? []).map(({ name }) => required(name, bytes));
  return intersectionOf([elements.use(message.element), ...(attachments.length > 0 ? [objectOf(attachments)] : [])]);
}

/** An operation's entry in the interface of its service: the runtime's `OperationTypes`. */
export function operationMember(elements: ElementTypes, operation: OperationDescriptor): Member {
  const faults = new Map((operation.faults ?? []).toReversed().map((fault) => [fault.name, fault]));
  const details = [...faults.values()].reverse().map((fault) => ({
    ...required(fault.name, elements.use(fault.element)),
    doc: docOf(elements.catalog, { ...(fault.documentation && { documentation: fault.documentation }) }),
  }));
  const type = objectOf([
    required("input", messageType(elements, operation.input)),
    required("output", messageType(elements, operation.output)),
    required("requestHeaders", headersType(elements, operation.input)),
    required("responseHeaders", headersType(elements, operation.output)),
    required("faults", objectOrUnknown(details)),
  ]);
  return { ...required(operation.key ?? operation.name, type), doc: docOf(elements.catalog, operation) };
}

function headersType(elements: ElementTypes, message: MessageDescriptor | undefined): TypeNode {
  const headers = message?.headers ?? [];
  return objectOrUnknown(
    headers.map(({ key, element }) => admitInherited({ key, type: elements.use(element), optional: true })),
  );
}

function objectOrUnknown(members: readonly Member[]): TypeNode {
  return members.length > 0 ? objectOf(members) : keyword("unknown");
}

function required(key: string, type: TypeNode): Member {
  return { key, type, optional: false };
}
