import type { KeyObject } from "node:crypto";
import { decrypt } from "./decrypt.js";
import { child, childrenOf, is } from "./dom.js";
import { SecurityError } from "./errors.js";
import type { Message } from "./message.js";
import { DS, WSSE, WSSE11, XENC } from "./names.js";
import { type Trust, verify } from "./verify.js";

/** Each costs a private-key operation or a pass over the message, and the sender chooses how many there are. */
const MAX_STEPS = 256;

export interface Protection {
  /** The nodes themselves, not their IDs or names: only these are trusted. */
  readonly signed: ReadonlySet<Element>;
  readonly isBodyEncrypted: boolean;
}

/** Works through the Security header from the top, which undoes the sender's steps in reverse. Decrypts in place. */
export function unprotect(message: Message, trust: Trust | undefined, privateKey: KeyObject | undefined): Protection {
  const { security, body } = message;
  const signed = new Set<Element>();
  const wasAllCiphertext = childrenOf(body).every((element) => is(element, XENC, "EncryptedData"));
  let steps = 0;
  const count = (): void => {
    if (++steps > MAX_STEPS) throw new SecurityError(`The reply has over ${MAX_STEPS} signatures and encrypted parts.`);
  };

  function open(target: Element, listedBy?: Element): void {
    count();
    if (!privateKey) throw new SecurityError("The reply is encrypted. Give your private key in the decrypt setting.");
    const data = is(target, WSSE11, "EncryptedHeader") ? child(target, XENC, "EncryptedData") : target;
    if (!data || !is(data, XENC, "EncryptedData"))
      throw new SecurityError("The reply lists a plain element as encrypted.");
    const parent = data.parentNode as Element;
    const replaced = is(parent, WSSE11, "EncryptedHeader") ? parent : data;
    const elements = decrypt(data, listedBy ?? keyOf(data, message), privateKey, replaced);
    if (signed.delete(replaced) || signed.delete(data)) for (const element of elements) signed.add(element);
  }

  // Decryption may add to the header, as when the Signature is encrypted.
  const done = new Set<Element>();
  const isDue = (step: Element): boolean =>
    !done.has(step) && (is(step, DS, "Signature") || is(step, XENC, "EncryptedKey") || is(step, XENC, "ReferenceList"));
  for (let step = childrenOf(security).find(isDue); step; step = childrenOf(security).find(isDue)) {
    count();
    done.add(step);
    if (step.localName === "Signature") {
      for (const element of trust ? verify(step, message.resolver(), trust) : []) signed.add(element);
    } else {
      const key = step.localName === "EncryptedKey" ? step : undefined;
      for (const reference of childrenOf(key ? child(key, XENC, "ReferenceList") : step)) {
        if (is(reference, XENC, "DataReference")) open(message.resolver()(reference.getAttribute("URI")), key);
      }
    }
  }
  // Some stacks list nothing, and put the key in the data.
  for (const element of childrenOf(body)) if (is(element, XENC, "EncryptedData")) open(element);
  return { signed, isBodyEncrypted: wasAllCiphertext };
}

function keyOf(data: Element, message: Message): Element {
  const keyInfo = child(data, DS, "KeyInfo");
  const reference =
    child(child(keyInfo, WSSE, "SecurityTokenReference"), WSSE, "Reference") ?? child(keyInfo, DS, "RetrievalMethod");
  const key = reference
    ? message.resolver()(reference.getAttribute("URI"))
    : (child(keyInfo, XENC, "EncryptedKey") ?? child(message.security, XENC, "EncryptedKey"));
  if (key && is(key, XENC, "EncryptedKey")) return key;
  throw new SecurityError(
    "The reply is encrypted with a shared or derived key. Ask the service for an asymmetric binding.",
  );
}
