import { createHash, verify as verifyBytes, X509Certificate } from "node:crypto";
import { DIGESTS, findDigest, signatureMethod } from "./algorithms.js";
import { canonicalize } from "./canonical.js";
import { distinguishedName } from "./certificates.js";
import { algorithmOf, bytesOf, child, childrenOf, is } from "./dom.js";
import { SecurityError } from "./errors.js";
import { DS, MESSAGE_SECURITY, WSSE } from "./names.js";
import type { Digest, VerifySettings } from "./settings.js";

export interface Trust extends Omit<VerifySettings, "certificates"> {
  readonly certificates: readonly X509Certificate[];
}

type Resolve = (uri: string | null | undefined) => Element;

/** Gives the elements that a Signature covers. Only trusted keys are tried, whatever its KeyInfo says. */
export function verify(signature: Element, resolve: Resolve, trust: Trust): Element[] {
  const signedInfo = child(signature, DS, "SignedInfo");
  if (!signedInfo) throw new SecurityError("The reply's Signature has no SignedInfo.");
  const method = algorithmOf(child(signedInfo, DS, "SignatureMethod"));
  const digest = accepted(method, trust, (each) =>
    ["rsa", "ec"].some((type) => signatureMethod(type, each) === method),
  );
  const signed = Buffer.from(canonicalize(signedInfo, child(signedInfo, DS, "CanonicalizationMethod")));
  const value = bytesOf(child(signature, DS, "SignatureValue"));
  const signers = trust.certificates.filter(({ publicKey: key }) => {
    try {
      return verifyBytes(digest, signed, { key, dsaEncoding: "ieee-p1363" }, value);
    } catch {
      return false;
    }
  });
  const [signer] = signers;
  if (!signer) throw new SecurityError(whyUntrusted(signature, resolve, trust));
  if (
    !signers.some(({ validFrom, validTo }) => Date.parse(validFrom) <= Date.now() && Date.now() <= Date.parse(validTo))
  ) {
    throw new SecurityError(
      `The reply is signed by "${distinguishedName(signer.subject)}", whose certificate is valid from ${signer.validFrom} ` +
        `to ${signer.validTo}. Put the service's current one in verify.certificates.`,
    );
  }
  return childrenOf(signedInfo)
    .filter((element) => is(element, DS, "Reference"))
    .map((reference) => checkReference(reference, resolve, trust));
}

function checkReference(reference: Element, resolve: Resolve, trust: Trust): Element {
  const target = resolve(reference.getAttribute("URI"));
  const [transform, ...more] = childrenOf(child(reference, DS, "Transforms"));
  if (more.length > 0)
    throw new SecurityError("The reply's signature chains transforms. Only canonical XML is accepted.");
  // This form signs a token by way of a reference to it. No token of the reply is relied on, so it needs no check.
  if (algorithmOf(transform) === `${MESSAGE_SECURITY}#STR-Transform` && is(target, WSSE, "SecurityTokenReference"))
    return target;
  const method = algorithmOf(child(reference, DS, "DigestMethod"));
  const hash = createHash(accepted(method, trust, (each) => DIGESTS[each] === method));
  if (
    hash
      .update(canonicalize(target, transform))
      .digest()
      .equals(bytesOf(child(reference, DS, "DigestValue")))
  )
    return target;
  throw new SecurityError(
    `The reply's ${target.localName} was changed after it was signed. Look for a proxy or an envelope hook that rewrites it.`,
  );
}

function accepted(algorithm: string, trust: Trust, matches: (digest: Digest) => boolean): Digest {
  const digest = findDigest(matches);
  if (!digest)
    throw new SecurityError(`The reply is signed with "${algorithm}". Ask the service for RSA or ECDSA with SHA-2.`);
  if (digest !== "sha1" || trust.allowSha1) return digest;
  throw new SecurityError("The reply is signed with SHA-1, which is weak. Set verify.allowSha1 to accept it.");
}

function whyUntrusted(signature: Element, resolve: Resolve, trust: Trust): string {
  const remedy = "Put the service's own signing certificate, not its issuer's, in verify.certificates.";
  try {
    const reference = child(child(child(signature, DS, "KeyInfo"), WSSE, "SecurityTokenReference"), WSSE, "Reference");
    const { raw, subject, fingerprint256 } = new X509Certificate(bytesOf(resolve(reference?.getAttribute("URI"))));
    if (trust.certificates.some((trusted) => trusted.raw.equals(raw)))
      return "The reply's signature is forged or damaged.";
    return `The reply names an untrusted signer, "${distinguishedName(subject)}" (SHA-256 ${fingerprint256}). ${remedy}`;
  } catch {
    return `The reply's signature was made with no trusted key, or is damaged. ${remedy}`;
  }
}
