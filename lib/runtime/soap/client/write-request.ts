import { type Attachment, hrefOf, newContentId } from "../../attachments/attachment.js";
import { splitMimeParts } from "../../attachments/mime-parts.js";
import { extractXop } from "../../attachments/xop.js";
import type { Schema } from "../../codec/schema.js";
import { addressingHeaders } from "../addressing.js";
import { writeEnvelope } from "../envelope/write-envelope.js";
import { InvalidMessageError } from "../errors.js";
import { remapNamespaces } from "../remap-namespaces.js";
import type { ClientOptions, EnvelopeContext, SoapRequest } from "./options.js";

/** One attempt at a call. */
export interface Call {
  readonly schema: Schema;
  readonly request: SoapRequest;
  readonly options: ClientOptions;
  readonly context: EnvelopeContext;
}

export interface WrittenRequest {
  readonly xml: string;
  readonly action: string;
  readonly attachments: readonly Attachment[];
}

/** The envelope as it goes on the wire, after validation, remapping and the hooks. */
export async function writeRequest(call: Call, mtom: boolean): Promise<WrittenRequest> {
  const { request, options, context } = call;
  const hooks = options.envelopeHooks?.filter((hook) => hook.outgoing) ?? [];
  const { action, addressing } = actionsOf(call);
  const binaries: Attachment[] = [];
  let mimeParts: readonly Attachment[] = [];
  let xml: string;

  if (request.envelope !== undefined) xml = adaptRaw(request.envelope, addressing);
  else {
    const message = request.operation.input;
    const { body, parts, issues } = splitMimeParts(message, request.body);
    const attach = (data: Uint8Array, contentType = "application/octet-stream"): string | undefined => {
      if (data.length === 0) return undefined;
      const contentId = newContentId();
      binaries.push({ contentId, contentType, data });
      // A hook must see the content itself; it is moved out afterwards.
      return hooks.length > 0 ? undefined : hrefOf(contentId);
    };
    const written = writeEnvelope(call.schema, {
      soapVersion: context.soapVersion,
      message,
      body,
      headers: request.soapHeaders,
      mustUnderstand: options.mustUnderstand,
      headerBlocks: addressing,
      attach: mtom ? attach : undefined,
    });
    if (options.validateRequest !== false && written.issues.length + issues.length > 0) {
      throw new InvalidMessageError("request", [...written.issues, ...issues]);
    }
    mimeParts = parts;
    xml = options.namespaces ? remapNamespaces(written.xml, Object.entries(options.namespaces)) : written.xml;
  }

  for (const hook of hooks) xml = (await hook.outgoing?.(xml, context)) ?? xml;
  const optimized = hooks.length > 0 ? extractXop(xml, binaries) : { xml, parts: binaries };
  return { xml: optimized.xml, action, attachments: [...optimized.parts, ...mimeParts, ...request.attachments] };
}

/** A raw envelope goes as UTF-8 whatever it declares, and gets the addressing headers if it has none. */
function adaptRaw(envelope: string, addressing: string): string {
  const xml = envelope.replace(/^(\s*<\?xml\s[^>]*?encoding\s*=\s*["'])(?!utf-8["'])[^"']*/i, "$1UTF-8");
  if (addressing === "" || /xmlns[^=<>]*=\s*["'][^"'<]*\/addressing["']/.test(xml)) return xml;
  return xml.replace(
    /<([\w.-]+:)?(Header|Body)(\s[^<>]*?)?(\/?)>/,
    (tag, prefix = "", local, attributes = "", empty) => {
      if (local === "Body") return `<${prefix}Header>${addressing}</${prefix}Header>${tag}`;
      return `<${prefix}Header${attributes}>${addressing}${empty ? `</${prefix}Header>` : ""}`;
    },
  );
}

/** The action for HTTP, and the WS-Addressing header blocks. Where both name an action, they must agree. */
function actionsOf({ request, options }: Call): { action: string; addressing: string } {
  const { port, operation, endpoint, soapHeaders } = request;
  const soapAction = options.soapAction ?? remapAction(operation.soapAction ?? "", options.namespaces);
  const wanted = options.addressing ?? port.addressing !== undefined;
  if (!wanted) return { action: soapAction, addressing: "" };
  const given = wanted === true ? {} : wanted;
  const stated = operation.input.action && remapAction(operation.input.action, options.namespaces);
  const action = given.action || options.soapAction || stated || soapAction;
  const blocks = addressingHeaders(
    { ...given, action, namespace: given.namespace ?? port.addressing, to: given.to ?? endpoint },
    operation.output !== undefined,
  );
  // A block that the caller supplies takes the place of ours.
  for (const { key, element } of operation.input.headers ?? []) {
    if (soapHeaders[key] !== undefined && element.namespace?.endsWith("/addressing")) blocks.delete(element.name);
  }
  for (const raw of [soapHeaders.$any ?? []].flat()) {
    const name =
      typeof raw === "string"
        ? raw.includes("/addressing") && /<(?:[\w.-]+:)?(\w+)/.exec(raw)
        : /\/addressing\}(\w+)$/.exec(raw?.name);
    if (name) blocks.delete(name[1] ?? "");
  }
  return { action: soapAction && action, addressing: [...blocks.values()].join("") };
}

/** Actions are commonly the target namespace and the operation's name. */
function remapAction(action: string, namespaces: ClientOptions["namespaces"]): string {
  if (!namespaces) return action;
  const isPrefix = (from: string): boolean =>
    action.startsWith(from) && (/[/:#]$/.test(from) || /^([/:#]|$)/.test(action.slice(from.length)));
  const [from] = Object.keys(namespaces)
    .filter(isPrefix)
    .sort((a, b) => b.length - a.length);
  return from ? namespaces[from] + action.slice(from.length) : action;
}
