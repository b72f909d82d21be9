// No Node API here: the pages use it too.
import type { SecretScope } from "../api/calls.js";

export type Variables = Readonly<Record<string, string>>;

export type Scopes = Readonly<Record<"service" | "proxy", SecretScope | undefined>>;

export const REFERENCE_NAME = /^[A-Za-z_][\w.-]{0,63}$/;
/** `$${name}` is the text `${name}`. */
const REFERENCE = /\$(\$?)\{(secret:)?([A-Za-z_][\w.-]{0,63})\}/g;

export interface Reference {
  readonly name: string;
  readonly secret: boolean;
  readonly text: string;
  readonly offset: number;
}

export function secretReference(name: string): string {
  return `\${secret:${name}}`;
}

export function referencesIn(text: string): Reference[] {
  return [...text.matchAll(REFERENCE)]
    .filter(([, escaped]) => !escaped)
    .map(({ 0: text, 2: secret, 3: name = "", index }) => ({ name, secret: !!secret, text, offset: index }));
}

/** In one pass: what `replace` gives is not read again. */
export function replaceReferences(text: string, replace: (reference: Reference) => string): string {
  return text.replace(REFERENCE, (whole, escaped: string, secret: string | undefined, name: string, offset: number) =>
    escaped ? whole.slice(1) : replace({ name, secret: !!secret, text: whole, offset }),
  );
}

/** Makes a text stand for itself where references are read. */
export function escapeReferences(text: string): string {
  return text.replace(REFERENCE, (whole) => `$${whole}`);
}

/** Secrets and unknown variables stay as they are written. */
export function withVariables(text: string, variables: Variables): string {
  return replaceReferences(text, ({ name, secret, text }) =>
    !secret && Object.hasOwn(variables, name) ? (variables[name] ?? "") : text,
  );
}

/** Undefined unless the address is a URL whose scheme, host and port hold no reference. */
export function originIn(address: string | undefined, variables: Variables): string | undefined {
  const text = withVariables(address ?? "", variables).trim();
  const [, scheme, host] = /^([a-z][a-z\d]*):\/\/(?:[^/?#]*@)?([^/?#]+)/i.exec(text) ?? [];
  if (!host || /[${}\\]/.test(host) || !URL.canParse(`${scheme}://${host}`)) return undefined;
  const url = new URL(`${scheme}://${host}`);
  return `${url.protocol}//${url.host}`;
}

/** The scopes of a request's secrets: those in its proxy's settings belong to the proxy, the rest to the service. */
export function scopesOf(endpoint: string | undefined, proxyUrl: string | undefined, variables: Variables): Scopes {
  const origin = originIn(endpoint, variables);
  const proxy = proxyUrl
    ? originIn(proxyUrl.includes("://") || proxyUrl.startsWith("$") ? proxyUrl : `http://${proxyUrl}`, variables)
    : "";
  return {
    service: origin && proxy !== undefined ? { origin, proxy } : undefined,
    proxy: proxy ? { origin: proxy, proxy: "" } : undefined,
  };
}

export function inScope(secret: SecretScope, scope: SecretScope | undefined): boolean {
  return secret.origin === scope?.origin && secret.proxy === scope.proxy;
}
