import { isMembers, mapMembers } from "../../runtime/codec/properties.js";
import { type IsSecret, secretNames } from "../../runtime/http/mask.js";
import type { RequestContent } from "../api/calls.js";

/** Where a text stands in a request. */
export interface Place {
  /** Its key. */
  readonly name: string;
  readonly syntax: "text" | "xml" | "url" | "header";
  /** Whether all that stands here is a secret. */
  readonly secret: boolean;
  /** The message, or how it travels. */
  readonly part: "message" | "service" | "proxy";
}

/** Numbers are visited only where they are secret, as a PIN is. */
export type Visit = (text: string, place: Place) => unknown;

const SECRET_SETTING = /^(password|keyPassword|bearer|key|keyStore)$/;

export function secretNamesOf({ settings }: RequestContent): IsSecret {
  return secretNames(settings?.maskSecrets ?? []);
}

/** A copy with each text that may hold a reference or a secret replaced. */
export function mapRequest(request: RequestContent, visit: Visit): RequestContent {
  const isSecret = secretNamesOf(request);
  const at = (text: unknown, name: string, syntax: Place["syntax"], part: Place["part"], secret = false): unknown =>
    visit(String(text), { name, syntax, part, secret });
  const setting = (value: unknown, path: readonly string[]): unknown => {
    if (Array.isArray(value)) return value.map((item) => setting(item, path));
    if (isMembers(value)) return mapMembers(value, (member, key) => setting(member, [...path, key]));
    if (typeof value !== "string") return value;
    const name = path.at(-1) ?? "";
    const secret =
      SECRET_SETTING.test(name) ||
      path.join(".") === "tls.clientCertificate.data" ||
      value.includes("PRIVATE KEY-----");
    return at(value, name, name === "url" ? "url" : "text", path[0] === "proxy" ? "proxy" : "service", secret);
  };
  return mapMembers({ ...request }, (value, key) => {
    if (value === undefined) return value;
    if (key === "data" || key === "soapHeaders") return mapValue(value, isSecret, visit, key === "soapHeaders");
    if (key === "envelope") return at(value, key, "xml", "message");
    if (key === "endpoint") return at(value, key, "url", "service");
    if (key === "settings") return setting(value, []);
    if (key !== "headers" || !isMembers(value)) return value;
    return mapMembers(value, (text, name) => at(text, name, "header", "service", isSecret(name)));
  }) as unknown as RequestContent;
}

/** The same for a value in the JSON form. Among SOAP headers, a text in `$any` is XML. */
export function mapValue(root: unknown, isSecret: IsSecret, visit: Visit, isHeaders = false): unknown {
  const known = new Map<string, boolean>();
  const isSecretKey = (key: string): boolean => {
    const secret = known.get(key) ?? isSecret(key.replace(/^\{.*\}|^@|\$\d+$/g, ""));
    known.set(key, secret);
    return secret;
  };
  const walk = (value: unknown, name: string, secret: boolean, depth: number): unknown => {
    if (typeof value === "string" || (typeof value === "number" && secret)) {
      const syntax = isHeaders && depth === 1 && name === "$any" ? "xml" : "text";
      return visit(String(value), { name, syntax, secret, part: "message" });
    }
    if (Array.isArray(value)) return value.map((item) => walk(item, name, secret, depth));
    if (!isMembers(value)) return value;
    const node = typeof value.name === "string" && Array.isArray(value.children) ? value.name : undefined;
    return mapMembers(value, (member, key) => {
      if (node === undefined) {
        return walk(member, key === "$value" ? name : key, key !== "$type" && (secret || isSecretKey(key)), depth + 1);
      }
      const local = node.replace(/^\{.*\}/, "");
      return walk(member, local, key === "children" && (secret || isSecretKey(local)), depth + 1);
    });
  };
  return walk(root, "", false, 0);
}
