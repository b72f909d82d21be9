import { UsageError } from "../../errors.js";
import { escapeAttribute } from "../../xml/characters.js";
import type { StartTag } from "../../xml/events.js";
import { XmlSyntaxError } from "../../xml/syntax-error.js";
import { attributeOf } from "../envelope/recording.js";
import { EnvelopeStructure } from "../envelope/structure.js";
import { envelopeNamespace } from "../envelope/versions.js";
import { EnvelopeError } from "../errors.js";
import { WSSE } from "./names.js";
import type { TokenSettings } from "./settings.js";

/** Puts tokens first in the Security header. An actor has only one, so one that the caller supplied is shared. */
export function addToSecurityHeader(envelope: string, tokens: string, settings: TokenSettings): string {
  const { soapVersion, header, blocks, body } = outline(envelope);
  const soap = envelopeNamespace(soapVersion);
  const [actorName, yes] = soapVersion === "1.1" ? ["actor", "1"] : ["role", "true"];
  const existing = blocks.find(
    (tag) => tag.namespace === WSSE && tag.local === "Security" && attributeOf(tag, soap, actorName) === settings.actor,
  );
  if (existing) return prepend(envelope, existing, tokens);

  const prefix = body.prefix && body.prefix !== "wsse" ? body.prefix : "soap";
  const attributes = [
    (header ?? body).scope.resolve(prefix) === soap ? "" : ` xmlns:${prefix}="${soap}"`,
    settings.mustUnderstand === false ? "" : ` ${prefix}:mustUnderstand="${yes}"`,
    settings.actor === undefined ? "" : ` ${prefix}:${actorName}="${escapeAttribute(settings.actor)}"`,
  ];
  const security = `<wsse:Security xmlns:wsse="${WSSE}"${attributes.join("")}>${tokens}</wsse:Security>`;
  if (header) return prepend(envelope, header, security);
  const created = `<${prefix}:Header xmlns:${prefix}="${soap}">${security}</${prefix}:Header>`;
  return envelope.slice(0, body.offset) + created + envelope.slice(body.offset);
}

interface Outline extends ReturnType<EnvelopeStructure["read"]> {
  readonly header: StartTag | undefined;
  readonly blocks: readonly StartTag[];
}

function outline(envelope: string): Outline {
  const ignore = (): void => undefined;
  const structure = new EnvelopeStructure(() => ({ open: ignore, text: ignore, close: ignore }));
  try {
    return {
      ...structure.read(envelope),
      header: structure.header,
      blocks: structure.headerBlocks.map(({ tag }) => tag),
    };
  } catch (error) {
    if (!(error instanceof XmlSyntaxError || error instanceof EnvelopeError)) throw error;
    throw new UsageError(`WS-Security needs a well-formed SOAP envelope. ${error.message}`);
  }
}

function prepend(xml: string, { offset }: StartTag, content: string): string {
  const startTag = /<([^\s/>]+)((?:"[^"]*"|'[^']*'|[^"'/>])*)(\/?)>/y;
  startTag.lastIndex = offset;
  const [, name, attributes, empty] = startTag.exec(xml) ?? [];
  return `${xml.slice(0, offset)}<${name}${attributes}>${content}${empty && `</${name}>`}${xml.slice(startTag.lastIndex)}`;
}
