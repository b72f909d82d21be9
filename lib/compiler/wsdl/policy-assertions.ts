import type { DocumentElement } from "../bundle/bundle.js";
import { addressingOf } from "./addressing.js";
import { attributeOf } from "./syntax.js";

const CLIENT_CERTIFICATE = "present a TLS client certificate";

/** By local name, which WS-SecurityPolicy's versions and Microsoft's HTTP assertions share. */
const PHRASES: ReadonlyMap<string, string> = new Map([
  ["HttpsToken", "call over HTTPS"],
  ["RequireClientCertificate", CLIENT_CERTIFICATE],
  ["HttpBasicAuthentication", "use HTTP Basic authentication"],
  ["BasicAuthentication", "use HTTP Basic authentication"],
  ["HttpDigestAuthentication", "use HTTP Digest authentication"],
  ["DigestAuthentication", "use HTTP Digest authentication"],
  ["NtlmAuthentication", "use NTLM authentication"],
  ["NegotiateAuthentication", "use Negotiate (Kerberos or NTLM) authentication"],
  ["IncludeTimestamp", "send a WS-Security Timestamp"],
  ["AsymmetricBinding", "sign with your own key and encrypt for the service's (asymmetric binding)"],
  ["SymmetricBinding", "sign and encrypt with a shared key (symmetric binding)"],
  ["X509Token", "use an X.509 certificate for WS-Security"],
  ["SamlToken", "send a SAML token"],
  ["IssuedToken", "send a token issued by a security token service (WS-Trust)"],
  ["KerberosToken", "send a Kerberos token"],
  ["SpnegoContextToken", "negotiate a security context with SPNEGO"],
  ["SslContextToken", "negotiate a security context with TLS over WS-Trust"],
  ["SecureConversationToken", "set up a WS-SecureConversation session"],
  ["SecurityContextToken", "send a WS-SecureConversation context token"],
  ["EncryptBeforeSigning", "encrypt before signing"],
  ["EncryptSignature", "encrypt the signature"],
  ["ProtectTokens", "sign the signing token too"],
  ["SignedElements", "sign the elements that the policy selects by XPath"],
  ["EncryptedElements", "encrypt the elements that the policy selects by XPath"],
  ["RMAssertion", "use WS-ReliableMessaging"],
  ["BinaryEncoding", "use .NET's binary message encoding"],
]);

export function isMtomAssertion({ local }: DocumentElement): boolean {
  return local === "OptimizedMimeSerialization" || local === "MTOM";
}

function isSecurityPolicy({ namespace }: DocumentElement): boolean {
  return /securitypolicy/i.test(namespace);
}

/** Whether the policy nested in an assertion makes demands of its own. A bootstrap policy is about other messages. */
export function hasNestedDemands(assertion: DocumentElement): boolean {
  return isSecurityPolicy(assertion) && !/^(?:UsernameToken|AlgorithmSuite|BootstrapPolicy)$/.test(assertion.local);
}

/** What one assertion asks of a caller, as imperative phrases. */
export function phrasesOf(assertion: DocumentElement): string[] {
  const { local } = assertion;
  if (addressingOf(assertion)) return ["send WS-Addressing headers"];
  if (isMtomAssertion(assertion)) return ["send messages as MTOM"];
  if (local === "UsernameToken") return [usernameToken(assertion)];
  if (local === "SignedParts") return protectedParts("sign", assertion);
  if (local === "EncryptedParts") return protectedParts("encrypt", assertion);
  if (local === "AlgorithmSuite") {
    const suite = nestedNames(assertion).find((name) => /^(?:Basic\d|TripleDes)/.test(name));
    return suite ? [`use the algorithm suite ${suite}`] : [];
  }
  const phrase = PHRASES.get(local);
  if (phrase === undefined) return isSecurityPolicy(assertion) ? [] : [`meet the policy assertion ${local}`];
  return attributeOf(assertion, "RequireClientCertificate") === "true" ? [phrase, CLIENT_CERTIFICATE] : [phrase];
}

function nestedNames(element: DocumentElement): string[] {
  return element.children.flatMap((child) => [child.local, ...nestedNames(child)]);
}

function usernameToken(assertion: DocumentElement): string {
  const nested = nestedNames(assertion);
  const password = nested.includes("HashPassword") ? "a password digest" : "the password as text";
  const contents = [nested.includes("NoPassword") ? "no password" : password];
  if (nested.includes("Nonce")) contents.push("a nonce");
  if (nested.includes("Created")) contents.push("its creation time");
  return `send a WS-Security UsernameToken with ${joinWords(contents)}`;
}

function protectedParts(verb: "sign" | "encrypt", { children }: DocumentElement): string[] {
  if (children.length === 0) return [verb === "sign" ? "sign the Body and all headers" : "encrypt the Body"];
  const headers = new Set(
    children
      .filter(({ local }) => local === "Header")
      .map((header) => attributeOf(header, "Name") ?? `in ${attributeOf(header, "Namespace")}`),
  );
  const parts = children.filter(({ local }) => local !== "Header").map(({ local }) => `the ${local}`);
  if (headers.size > 0) parts.push(`the header${headers.size > 1 ? "s" : ""} ${[...headers].join(", ")}`);
  return [`${verb} ${joinWords(parts)}`];
}

export function joinWords(words: readonly string[]): string {
  return words.length > 1 ? `${words.slice(0, -1).join(", ")} and ${words.at(-1)}` : words.join("");
}
