import { createHash, type KeyObject, sign as signBytes, type X509Certificate } from "node:crypto";
import { type HashAlgorithm, type SignatureAlgorithm, SignedXml } from "xml-crypto";
import { UsageError } from "../errors.js";
import { expandedName } from "../xml/names.js";
import { DIGESTS, signatureMethod } from "./algorithms.js";
import { Exclusive } from "./canonical.js";
import { referTo } from "./certificates.js";
import { childrenOf, insert, isElement, serialize } from "./dom.js";
import { ensureId, type Message, newId } from "./message.js";
import { EXCLUSIVE_C14N } from "./names.js";
import type { Digest, SignSettings } from "./settings.js";

export interface Signer extends Omit<SignSettings, "certificate"> {
  readonly privateKey: KeyObject;
  readonly certificate: X509Certificate;
}

/** Adds a Signature to the Security header, before `next`. Gives the first element that it added. */
export function sign(message: Message, security: Element, next: Node | null, signer: Signer): Element | undefined {
  const { privateKey, digest = "sha256", signatureDigest = digest } = signer;
  const { token, reference } = referTo(signer.certificate, signer.reference ?? "binarySecurityToken");
  const added = insert(token, security, next);
  const targets = targetsOf(message, security, signer);
  if (targets.length === 0) throw new UsageError("The request has none of the parts to sign. Add Body to sign.parts.");

  const signatureAlgorithm = signatureMethod(privateKey.asymmetricKeyType, signatureDigest);
  const signature = new SignedXml({
    privateKey,
    signatureAlgorithm,
    idMode: "wssecurity",
    canonicalizationAlgorithm: EXCLUSIVE_C14N,
    getKeyInfoContent: () => reference,
  });
  signature.CanonicalizationAlgorithms[EXCLUSIVE_C14N] = Exclusive;
  signature.HashAlgorithms[DIGESTS[digest]] = hashAlgorithm(digest);
  signature.SignatureAlgorithms[signatureAlgorithm] = signingAlgorithm(privateKey, signatureDigest);
  for (const target of targets) {
    ensureId(target);
    signature.addReference({ xpath: pathOf(target), transforms: [EXCLUSIVE_C14N], digestAlgorithm: DIGESTS[digest] });
  }
  signature.computeSignature(serialize(message.envelope), { prefix: "ds", attrs: { Id: newId("SIG") } });
  return [...added, ...insert(signature.getSignatureXml(), security, next)][0];
}

function targetsOf({ header, body }: Message, security: Element, signer: Signer): Element[] {
  const { headers = [] } = signer;
  const parts: readonly string[] = signer.parts ?? ["Body", "Timestamp", "UsernameToken", "Addressing"];
  const isChosen = ({ namespaceURI, localName }: Element): boolean =>
    (parts.includes("Addressing") && namespaceURI?.endsWith("/addressing")) ||
    ["*", localName, expandedName(namespaceURI ?? "", localName)].some((name) => headers.includes(name));
  return [
    ...childrenOf(security).filter(({ localName }) => parts.includes(localName)),
    ...childrenOf(header).filter((block) => block !== security && isChosen(block)),
    ...(parts.includes("Body") ? [body] : []),
  ];
}

function pathOf(element: Element): string {
  const parent = element.parentNode;
  return parent && isElement(parent) ? `${pathOf(parent)}/*[${childrenOf(parent).indexOf(element) + 1}]` : "/*";
}

// xml-crypto has neither SHA-384 nor ECDSA, and takes algorithms as classes.
function hashAlgorithm(digest: Digest): new () => HashAlgorithm {
  return class {
    getAlgorithmName = (): string => DIGESTS[digest];
    getHash = (xml: string): string => createHash(digest).update(xml).digest("base64");
  };
}

function signingAlgorithm(key: KeyObject, digest: Digest): new () => SignatureAlgorithm {
  return class {
    getAlgorithmName = (): string => signatureMethod(key.asymmetricKeyType, digest);
    getSignature = (signedInfo: unknown): string =>
      signBytes(digest, Buffer.from(String(signedInfo)), { key, dsaEncoding: "ieee-p1363" }).toString("base64");
    verifySignature = (): boolean => false;
  };
}
