/** The profile's rules on `soap:body`, `soap:header`, `soap:headerfault` and `soap:fault`. */
import type { DocumentElement } from "../../../compiler/bundle/bundle.js";
import type { Definitions } from "../../../compiler/wsdl/definitions.js";
import { attributeOf, childrenOf, nameOf, tokensOf } from "../../../compiler/wsdl/syntax.js";
import { MIME_BINDING, soapExtensions } from "../../../compiler/wsdl/wsdl11/extensions.js";
import { soapBodyOf } from "../../../compiler/wsdl/wsdl11/message.js";
import { findPart } from "../../../compiler/wsdl/wsdl11/parts.js";
import { descendants, type Report } from "../subject.js";
import { isAbsoluteUri } from "./documents.js";
import { messageOf } from "./port-types.js";

export interface BoundOperation {
  /** The port type's `operation`, and the binding's. */
  readonly abstract: DocumentElement;
  readonly bound: DocumentElement;
  readonly style: "document" | "rpc";
  readonly definitions: Definitions;
  readonly report: Report;
}

/** Checks `use` and `namespace`, and says whether the extension is literal. The other rules are for those that are. */
function checkLiteral(extension: DocumentElement, { style, report }: BoundOperation): boolean {
  const { local } = extension;
  if (attributeOf(extension, "use")?.toLowerCase() === "encoded") {
    const message = `This soap:${local} is SOAP-encoded, which the profile excludes. Write use="literal", and describe the XML in the schema.`;
    report(local === "fault" ? "R2723" : "R2706", extension, message);
    return false;
  }
  if (style === "rpc" && local === "body") {
    if (!isAbsoluteUri(attributeOf(extension, "namespace") ?? "")) {
      report(
        "R2717",
        extension,
        'In rpc style, soap:body names the wrapper\'s namespace. Give it a "namespace" that is an absolute URI.',
      );
    }
  } else if (extension.attributes.has("namespace")) {
    const message = `The schema decides the namespace of a literal soap:${local} in ${style} style. Remove the "namespace" attribute.`;
    report(style === "rpc" ? "R2726" : "R2716", extension, message);
  }
  return true;
}

function isOnly(kind: "element" | "type", part: DocumentElement): boolean {
  return part.attributes.has(kind) && !part.attributes.has(kind === "type" ? "element" : "type");
}

function requireElement(part: DocumentElement | undefined, extension: DocumentElement, report: Report): void {
  if (!part || !isOnly("type", part)) return;
  const message = `The part "${nameOf(part)}" has a type, but a soap:${extension.local} needs an element. Declare a global element, and name it with element="…".`;
  report("R2205", extension, message);
}

/** Gives the part that a header or a header fault binds. */
function checkHeader(header: DocumentElement, operation: BoundOperation): DocumentElement | undefined {
  const { definitions, report } = operation;
  const isLiteral = checkLiteral(header, operation);
  if (header.attributes.has("parts")) {
    report("R2749", header, `A soap:${header.local} has no "parts" attribute. Name its one part with "part".`);
  }
  if (tokensOf(header, "part").length !== 1) {
    report("R2720", header, `A soap:${header.local} binds exactly one part. Name it with part="…".`);
    return undefined;
  }
  const message = messageOf(header, definitions);
  const part = message && findPart(message, header, definitions);
  if (isLiteral) requireElement(part, header, report);
  return part;
}

/** Gives the parts in the Body, where those are known. */
export function checkMessage(operation: BoundOperation, direction: "input" | "output"): DocumentElement[] | undefined {
  const { abstract, bound, definitions, report } = operation;
  const [given] = childrenOf(bound, direction);
  if (!given) return undefined;
  const nodes = descendants(given);
  const headers = nodes.flatMap((node) => [...soapExtensions(node, "header"), ...soapExtensions(node, "headerfault")]);
  const inHeaders = headers.map((header) => checkHeader(header, operation));
  const body = soapBodyOf(given);
  const isLiteral = body !== undefined && checkLiteral(body, operation);
  const message = messageOf(childrenOf(abstract, direction)[0], definitions);
  if (!message) return undefined;

  const attached = nodes.filter(({ namespace }) => namespace === MIME_BINDING).map((node) => attributeOf(node, "part"));
  const parts = childrenOf(message, "part").filter((part) => !attached.includes(nameOf(part)));
  const listed = body?.attributes.has("parts") ? tokensOf(body, "parts") : undefined;
  const inBody = parts.filter((part) => body && (listed ? listed.includes(nameOf(part)) : !inHeaders.includes(part)));
  for (const part of parts.filter((one) => !inBody.includes(one) && !inHeaders.includes(one))) {
    const text = `The part "${nameOf(part)}" of the message "${nameOf(message)}" is bound to nothing, so it is never sent. Bind it with soap:body or soap:header, or remove it.`;
    report("R2209", body ?? given, text);
  }
  if (isLiteral) checkBody(body, inBody, listed ?? parts.map(nameOf), operation);
  return inBody;
}

function checkBody(
  body: DocumentElement,
  parts: readonly DocumentElement[],
  names: readonly string[],
  operation: BoundOperation,
): void {
  const { style, report } = operation;
  const [wanted, other] = style === "rpc" ? (["type", "element"] as const) : (["element", "type"] as const);
  for (const part of parts.filter((one) => isOnly(other, one))) {
    const message = `The part "${nameOf(part)}" is defined with ${other}="…", but in ${style} style the parts of the Body need ${wanted}="…". Change the part, or the style.`;
    report(style === "rpc" ? "R2203" : "R2204", body, message);
  }
  if (style === "rpc" || names.length < 2) return;
  if (body.attributes.has("parts")) {
    report(
      "R2201",
      body,
      `In document style the Body has at most one part, but "parts" lists ${names.join(", ")}. Wrap them in one element.`,
    );
  } else {
    const message = `In document style the Body has at most one part, but the message has ${names.join(", ")}. Name the Body's with parts="…", or wrap them in one element.`;
    report("R2210", body, message);
  }
}

export function checkFaults(operation: BoundOperation): void {
  const { abstract, bound, definitions, report } = operation;
  for (const fault of childrenOf(bound, "fault")) {
    const name = nameOf(fault);
    const declared = childrenOf(abstract, "fault").find((one) => nameOf(one) === name);
    const [extension] = soapExtensions(fault, "fault");
    if (!extension) {
      if (declared)
        report("R2740", fault, `The fault "${name}" has no soap:fault, so its part is bound to nothing. Add one.`);
      continue;
    }
    if (!nameOf(extension)) report("R2721", extension, `This soap:fault has no name. Add name="${name}".`);
    else if (nameOf(extension) !== name) {
      report(
        "R2754",
        extension,
        `This soap:fault is named "${nameOf(extension)}", unlike its wsdl:fault. Write name="${name}".`,
      );
    }
    if (!checkLiteral(extension, operation)) continue;
    requireElement(childrenOf(messageOf(declared, definitions), "part")[0], extension, report);
  }
}
