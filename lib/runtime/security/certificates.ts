import { createHash, type X509Certificate } from "node:crypto";
import { UsageError } from "../errors.js";
import { escapeText } from "../xml/characters.js";
import { newId } from "./message.js";
import { DS, MESSAGE_SECURITY, MESSAGE_SECURITY_11, WSSE, WSU, X509_PROFILE } from "./names.js";
import type { KeyReference } from "./settings.js";

const BASE64 = `EncodingType="${MESSAGE_SECURITY}#Base64Binary"`;
const X509V3 = `ValueType="${X509_PROFILE}#X509v3"`;

/** RFC 2253's form: the last name first. */
export function distinguishedName(name: string | undefined = ""): string {
  return name
    .split("\n")
    .reverse()
    .join(",")
    .replaceAll(" + ", "+")
    .replace(/(^|[,+])emailAddress=/g, "$11.2.840.113549.1.9.1=")
    .replace(/(^|[,+])serialNumber=/g, "$12.5.4.5=")
    .replace(/(^|[,+])organizationIdentifier=/g, "$12.5.4.97=")
    .replace(/(^|[,+])businessCategory=/g, "$12.5.4.15=")
    .replace(/(^|[,+])postalCode=/g, "$12.5.4.17=")
    .replace(/(^|[,+])description=/g, "$12.5.4.13=");
}

/** A SecurityTokenReference to a certificate, and the token that must precede it, if any. */
export function referTo(certificate: X509Certificate, kind: KeyReference): { token: string; reference: string } {
  const wrap = (xml: string, token = ""): { token: string; reference: string } => ({
    token,
    reference: `<wsse:SecurityTokenReference xmlns:wsse="${WSSE}">${xml}</wsse:SecurityTokenReference>`,
  });
  const identifier = (type: string, value: Buffer): string =>
    `<wsse:KeyIdentifier ${BASE64} ValueType="${type}">${value.toString("base64")}</wsse:KeyIdentifier>`;
  if (kind === "thumbprint") {
    return wrap(
      identifier(`${MESSAGE_SECURITY_11}#ThumbprintSHA1`, createHash("sha1").update(certificate.raw).digest()),
    );
  }
  if (kind === "subjectKeyIdentifier") {
    return wrap(identifier(`${X509_PROFILE}#X509SubjectKeyIdentifier`, subjectKeyIdentifier(certificate)));
  }
  if (kind === "issuerSerial") {
    const issuer = `<ds:X509IssuerName>${escapeText(distinguishedName(certificate.issuer))}</ds:X509IssuerName>`;
    const serial = `<ds:X509SerialNumber>${serialNumber(certificate)}</ds:X509SerialNumber>`;
    return wrap(
      `<ds:X509Data xmlns:ds="${DS}"><ds:X509IssuerSerial>${issuer}${serial}</ds:X509IssuerSerial></ds:X509Data>`,
    );
  }
  const id = newId("X509");
  const attributes = `xmlns:wsse="${WSSE}" xmlns:wsu="${WSU}" ${BASE64} ${X509V3} wsu:Id="${id}"`;
  const token = `<wsse:BinarySecurityToken ${attributes}>${certificate.raw.toString("base64")}</wsse:BinarySecurityToken>`;
  return wrap(`<wsse:Reference URI="#${id}" ${X509V3}/>`, token);
}

function serialNumber({ serialNumber: hex }: X509Certificate): bigint {
  return hex.startsWith("-") ? -BigInt(`0x${hex.slice(1)}`) : BigInt(`0x${hex}`);
}

/** Node does not show this extension: its OID, perhaps a critical flag, and an OCTET STRING in an OCTET STRING. */
function subjectKeyIdentifier({ raw }: X509Certificate): Buffer {
  const oid = Buffer.from("0603551d0e", "hex");
  const found = raw.indexOf(oid);
  const at = found + oid.length + (raw[found + oid.length] === 1 ? 3 : 0);
  if (found >= 0 && raw[at] === 4 && raw[at + 2] === 4) return raw.subarray(at + 4, at + 4 + (raw[at + 3] ?? 0));
  throw new UsageError(
    'The certificate has no subject key identifier. Set reference to "thumbprint" or "issuerSerial".',
  );
}
