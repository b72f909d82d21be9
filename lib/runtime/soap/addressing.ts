import { randomUuid } from "../http/random.js";
import { escapeAttribute, escapeText } from "../xml/characters.js";

export const WS_ADDRESSING = "http://www.w3.org/2005/08/addressing";

export interface AddressingOptions {
  /** By default the port's, else that of WS-Addressing 1.0. */
  readonly namespace?: string | undefined;
  readonly action?: string | undefined;
  /** The endpoint by default. */
  readonly to?: string | undefined;
  /** A fresh `urn:uuid:` by default. */
  readonly messageId?: string | undefined;
  /** The anonymous address by default. */
  readonly replyTo?: string | undefined;
  readonly faultTo?: string | undefined;
  readonly from?: string | undefined;
  readonly relatesTo?: string | undefined;
}

/** The message addressing properties as header blocks, by local name. */
export function addressingHeaders(options: AddressingOptions, expectsReply: boolean): Map<string, string> {
  const namespace = options.namespace ?? WS_ADDRESSING;
  const anonymous = namespace + (namespace === WS_ADDRESSING ? "/anonymous" : "/role/anonymous");
  const blocks = new Map<string, string>();
  const add = (name: string, value: string | undefined, before = "", after = ""): void => {
    if (!value) return;
    const content = before + escapeText(value) + after;
    blocks.set(name, `<wsa:${name} xmlns:wsa="${escapeAttribute(namespace)}">${content}</wsa:${name}>`);
  };
  const addReference = (name: string, address: string | undefined): void =>
    add(name, address, "<wsa:Address>", "</wsa:Address>");
  add("Action", options.action);
  add("MessageID", options.messageId ?? `urn:uuid:${randomUuid()}`);
  add("To", options.to);
  add("RelatesTo", options.relatesTo);
  addReference("ReplyTo", options.replyTo ?? (expectsReply ? anonymous : undefined));
  addReference("FaultTo", options.faultTo);
  addReference("From", options.from);
  return blocks;
}
