import type { EnvelopeContext, EnvelopeHook } from "../soap/client/options.js";
import { addToSecurityHeader } from "../soap/tokens/security-header.js";
import { writeTokens } from "../soap/tokens/write-tokens.js";
import { SOAP12_ENVELOPE } from "../xml/names.js";
import { serialize } from "./dom.js";
import { encrypt } from "./encrypt.js";
import { SecurityError } from "./errors.js";
import { keepSigned } from "./keep-signed.js";
import { Message } from "./message.js";
import { XENC } from "./names.js";
import { checkSecuritySettings, type Prepared, prepare } from "./prepare.js";
import type { SecuritySettings } from "./settings.js";
import { sign } from "./sign.js";
import { unprotect } from "./unprotect.js";

const OUR_ROLES = [
  "",
  `${SOAP12_ENVELOPE}/role/ultimateReceiver`,
  `${SOAP12_ENVELOPE}/role/next`,
  "http://schemas.xmlsoap.org/soap/actor/next",
];

/** WS-Security for `envelopeHooks`, where it goes last. Keys are read once, before the first request is sent. */
export function wsSecurity(settings: SecuritySettings): Required<EnvelopeHook> {
  checkSecuritySettings(settings);
  let prepared: Promise<Prepared> | undefined;
  const keys = (): Promise<Prepared> => (prepared ??= prepare(settings));
  const actor = settings.actor ?? "";

  async function outgoing(envelope: string): Promise<string> {
    const { signer, recipient } = await keys();
    const tokens = await writeTokens(settings);
    if (!signer && !recipient) return tokens ? addToSecurityHeader(envelope, tokens, settings) : envelope;
    const message = new Message(addToSecurityHeader(envelope, tokens, settings), [actor]);
    const security = message.security as Element;
    // Each step goes before the one it follows, so that the receiver meets them in the order to undo them.
    let next: Node | null = null;
    if (recipient?.beforeSigning) next = encrypt(message, security, next, recipient) ?? next;
    if (signer) next = sign(message, security, next, signer) ?? next;
    if (recipient && !recipient.beforeSigning) encrypt(message, security, next, recipient);
    return `<?xml version="1.0" encoding="UTF-8"?>${serialize(message.envelope)}`;
  }

  async function incoming(envelope: string, { operation }: EnvelopeContext): Promise<string> {
    const { signer, recipient, trust, decryptionKey } = await keys();
    if (!trust && !settings.decrypt && !((signer || recipient) && envelope.includes(XENC))) return envelope;
    const message = new Message(envelope, [actor, ...OUR_ROLES]);
    const { signed, isBodyEncrypted } = unprotect(message, trust, decryptionKey);
    if (trust) keepSigned(message, signed, trust, operation.output);
    if (settings.decrypt?.required && !isBodyEncrypted && !message.fault) {
      throw new SecurityError("The reply's Body is not encrypted, which decrypt.required demands.");
    }
    return serialize(message.envelope);
  }

  return { outgoing, incoming };
}
