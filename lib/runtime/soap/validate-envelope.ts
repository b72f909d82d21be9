import type { Schema } from "../codec/schema.js";
import type {
  FaultDescriptor,
  HeaderDescriptor,
  MessageDescriptor,
  ServiceDescriptor,
} from "../descriptors/service.js";
import type { Issue } from "../errors.js";
import { nearMiss } from "../near-miss.js";
import type { StartTag } from "../xml/events.js";
import { expandedName } from "../xml/names.js";
import { createLocator } from "../xml/position.js";
import { readXml } from "../xml/reader.js";
import { XmlSyntaxError } from "../xml/syntax-error.js";
import { startsMessage } from "./envelope/match-message.js";
import { readEnvelope } from "./envelope/read-envelope.js";
import { BODY_PATH } from "./envelope/reading.js";
import { type EnvelopeStart, isFaultTag, peekEnvelope } from "./envelope/structure.js";
import { versionOf } from "./envelope/versions.js";
import { EnvelopeError } from "./errors.js";

/** Checks a whole envelope as the request, reply or fault that it fits best. Undefined where the root is no Envelope. */
export function validateEnvelope(
  schema: Schema,
  services: readonly ServiceDescriptor[],
  text: string,
): Issue[] | undefined {
  const root = text.includes("Envelope") ? rootOf(text) : undefined;
  if (root?.local !== "Envelope" || !versionOf(root.namespace)) return undefined;
  try {
    const start = peekEnvelope(text);
    // With no message in it, an envelope is a document like any other to a contract that declares it.
    if (!start.first && schema.element(root.namespace, root.local)) return undefined;
    return issuesOf(schema, services, text, start);
  } catch (error) {
    return [issueOf(error, text, root)];
  }
}

/** The issue for what `readEnvelope` throws. */
export function issueOf(error: unknown, text: string, root = rootOf(text)): Issue {
  if (error instanceof XmlSyntaxError)
    return { path: "/", message: error.message, line: error.line, column: error.column };
  if (!(error instanceof EnvelopeError)) throw error;
  return { path: `/${root?.local ?? ""}`, message: error.message, ...createLocator(text)(root?.offset ?? 0) };
}

function issuesOf(schema: Schema, services: readonly ServiceDescriptor[], text: string, start: EnvelopeStart): Issue[] {
  const { first, headerBlocks } = start;
  const operations = services.flatMap(({ ports }) => ports).flatMap((port) => port.operations);
  // A header block that no message declares may still be a global element.
  const globals = headerBlocks.flatMap(({ tag }, index): HeaderDescriptor[] => {
    const element = schema.element(tag.namespace, tag.local);
    return element ? [{ key: `${index}`, element }] : [];
  });
  const check = (declared: MessageDescriptor, faults?: FaultDescriptor[]): Issue[] => {
    const message = { ...declared, headers: [...(declared.headers ?? []), ...globals] };
    const read = (checkOnly: boolean): Issue[] => readEnvelope(schema, text, { message, faults, checkOnly }).issues;
    // A valid message needs no values. An invalid one is reported just as its receiver would.
    return !schema.forms && !message.encoded && read(true).length === 0 ? [] : read(false);
  };

  if (first && isFaultTag(first)) {
    const faults = operations.flatMap((operation) => operation.faults ?? []);
    const anything: MessageDescriptor = { layout: "element", element: { name: "Fault", type: "xs:anyType" } };
    return check({ ...anything, ...(faults.some((fault) => fault.encoded) && { encoded: true }) }, faults);
  }
  const messages = operations.flatMap(({ input, output }) => (output ? [input, output] : [input]));
  const candidates = messages.filter((message) => startsMessage(schema, message, first));
  const element = first && schema.element(first.namespace, first.local);
  if (element && candidates.length === 0) candidates.push({ layout: "element", element });
  let fewest: Issue[] | undefined;
  for (const candidate of candidates) {
    const issues = check(candidate);
    if (!fewest || issues.length < fewest.length) fewest = issues;
    if (fewest.length === 0) break;
  }
  return fewest ?? [unknownMessage(text, first, messages)];
}

export function unknownMessage(
  text: string,
  first: StartTag | undefined,
  messages: readonly MessageDescriptor[],
): Issue {
  const place = createLocator(text)(first?.offset ?? Math.max(text.search(/<([\w.-]+:)?Body\b/), 0));
  if (!first)
    return { path: BODY_PATH, message: "The Body is empty, but each message of the contract has content.", ...place };
  const elements = messages.filter(({ layout }) => layout !== "parts").map(({ element }) => element);
  const names = elements.map(({ name }) => name);
  const local = names.includes(first.local) ? first.local : nearMiss(first.local, names);
  const guess = elements.find(({ name }) => name === local);
  const remedy = guess ? ` Did you mean ${expandedName(guess.namespace, guess.name)}?` : "";
  const message = `No message of the contract starts with ${expandedName(first.namespace, first.local)}.${remedy}`;
  return { path: `${BODY_PATH}/${first.local}`, message, ...place };
}

export function rootOf(text: string): StartTag | undefined {
  let root: StartTag | undefined;
  const stop = (tag: StartTag): never => {
    root = tag;
    throw tag;
  };
  try {
    readXml(text, { open: stop, text: () => undefined, close: () => undefined });
  } catch (error) {
    if (error !== root && !(error instanceof XmlSyntaxError)) throw error;
  }
  return root;
}
