import type { Schema } from "../../codec/schema.js";
import type { MessageDescriptor } from "../../descriptors/service.js";
import type { StartTag } from "../../xml/events.js";
import { partsOf } from "./read-body.js";
import { hasName } from "./recording.js";

/** Whether a Body with this first element, or with none, can be the message. */
export function startsMessage(schema: Schema, message: MessageDescriptor, first: StartTag | undefined): boolean {
  if (message.layout !== "parts") return first !== undefined && hasName(first, message.element);
  const parts = partsOf(schema, message);
  return first ? parts.some((part) => hasName(first, part)) : parts.length === 0;
}
