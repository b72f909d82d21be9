import { randomBytes } from "node:crypto";
import { percentDecoded } from "../../runtime/attachments/attachment.js";
import { type IsSecret, secretRanges } from "../../runtime/http/mask.js";
import type { RequestContent, SecretKey } from "../api/calls.js";
import { mapRequest, type Place, secretNamesOf } from "./places.js";
import {
  inScope,
  referencesIn,
  replaceReferences,
  type Scopes,
  secretReference,
  type Variables,
} from "./references.js";

export interface Secret extends SecretKey {
  readonly value: string;
  /** Typed into a call and kept only for its replay. */
  readonly transient?: boolean;
}

export interface Lifted {
  /** With a reference in place of each secret. */
  readonly request: RequestContent;
  /** The variables that the request uses, likewise. */
  readonly variables: Variables;
  /** The secrets that it now refers to, new and old. */
  readonly secrets: readonly Secret[];
  /** Every value that was taken out. */
  readonly typed: readonly { readonly value: string; readonly part: Place["part"] }[];
  /** Whether a value could not be kept: it has no origin to belong to, or there are too many. */
  readonly lost: boolean;
}

const MAX_LIFTED = 50;
/** A shorter secret may be an ordinary word in another field. */
const MIN_RECOGNISED_LENGTH = 8;
const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** Takes the secrets that were typed as plain text out of a request, so that it can be stored and shared. */
export function liftSecrets(
  request: RequestContent,
  variables: Variables,
  scopes: Scopes,
  stored: readonly Secret[],
): Lifted {
  const isSecret = secretNamesOf(request);
  const secrets = new Set<Secret>();
  const typed: Lifted["typed"][number][] = [];
  const used = new Map<string, string>();
  let lost = false;
  const scopeOf = ({ part }: Place): Scopes["service"] => (part === "proxy" ? scopes.proxy : scopes.service);

  function take(text: string, hint: string, place: Place): string {
    const references = referencesIn(text);
    for (const { name, secret } of references) {
      const value = !secret && Object.hasOwn(variables, name) ? variables[name] : undefined;
      if (value && referencesIn(value).length === 0) used.set(name, take(value, name, place));
    }
    if (references.length > 0 || text.trim() === "") return text;
    const value = replaceReferences(text, () => "");
    typed.push({ value, part: place.part });
    const scope = scopeOf(place);
    const name = `${/[a-z][\w.-]{0,40}/i.exec(hint)?.[0] ?? "secret"}-${randomBytes(3).toString("hex")}`;
    const known = [...stored, ...secrets].find((secret) => secret.value === value && inScope(secret, scope));
    const secret = known ?? (scope && secrets.size < MAX_LIFTED ? { ...scope, name, value } : undefined);
    if (secret) secrets.add(secret);
    else lost = true;
    return secretReference(secret?.name ?? name);
  }

  const byName = mapRequest(request, (text, place) => {
    const hide: Hide = (value, hint) => take(value, hint, place);
    if (place.syntax === "url") return liftFromUrl(text, isSecret, hide);
    if (place.syntax === "xml") return liftFromXml(text, isSecret, hide);
    if (!place.secret) return text;
    const scheme = (place.syntax === "header" && /^\s*(Basic|Bearer|Digest|Token) +/i.exec(text)?.[0]) || "";
    return scheme + hide(text.slice(scheme.length), place.name);
  });

  // The same secret again, under a name that gives nothing away.
  const recognised = [...stored, ...secrets].filter(({ value }) => value.length >= MIN_RECOGNISED_LENGTH);
  const lifted = mapRequest(byName, (text, place) => {
    let result = text;
    for (const secret of recognised.filter((each) => inScope(each, scopeOf(place)))) {
      const value =
        place.syntax === "xml" ? secret.value.replaceAll("&", "&amp;").replaceAll("<", "&lt;") : secret.value;
      if (result.includes(value)) result = replaceValue(result, value, secretReference(secret.name), place.syntax);
    }
    const note = (within: string): void => {
      for (const { name, secret } of referencesIn(within)) {
        const held = secret && stored.find((each) => each.name === name && inScope(each, scopeOf(place)));
        if (held) secrets.add(held);
        if (secret || used.has(name) || !Object.hasOwn(variables, name)) continue;
        used.set(
          name,
          liftFromUrl(variables[name] ?? "", isSecret, (value, hint) => take(value, hint, place), true),
        );
        note(used.get(name) ?? "");
      }
    };
    note(result);
    return result;
  });
  return { request: lifted, variables: Object.fromEntries(used), secrets: [...secrets], typed, lost };
}

type Hide = (value: string, hint: string) => string;

/** Leaves references, tags and a URL's origin alone. */
function replaceValue(text: string, value: string, reference: string, syntax: Place["syntax"]): string {
  const fixed = { xml: /(\$\{[^{}]*\}|<\/?[\w.:-]+)/, url: /(\$\{[^{}]*\}|^[^/]*\/\/[^/?#]*)/ };
  const pieces = text.split(syntax === "xml" || syntax === "url" ? fixed[syntax] : /(\$\{[^{}]*\})/);
  return pieces.map((piece, index) => (index % 2 ? piece : piece.split(value).join(reference))).join("");
}

/** Also where the password makes the URL unreadable, as an unescaped `#` or `/` does. */
export function liftFromUrl(url: string, isSecret: IsSecret, hide: Hide, needsScheme = false): string {
  if (needsScheme && !/^\s*\w+:\/\//.test(url)) return url;
  const decoded = (text: string, hint: string): string => {
    const hidden = hide(percentDecoded(text), hint);
    return hidden === percentDecoded(text) ? text : hidden;
  };
  const [, scheme = "", rest = ""] = /^(\s*\w+:\/\/)?(.*)$/s.exec(url) ?? [];
  const [whole = "", user = "", password] =
    /^([^/?#:$]*:|\$\{[^{}]*\}:)([^/?#]*)@/.exec(rest) ??
    /^([^/?#:$[]*:)(?!\d+[/?#]|\$\{)(.*)@/s.exec(rest) ??
    /^()([^/?#]+)@/.exec(rest) ??
    [];
  const credentials = password === undefined ? "" : `${user}${decoded(password, "password")}@`;
  const tail = rest
    .slice(whole.length)
    .replace(/([?&;])([^=&#?;]*)=([^&#]*)/g, (pair, mark: string, name: string, value: string) =>
      isSecret(percentDecoded(name)) || name === "key" ? `${mark}${name}=${decoded(value, name)}` : pair,
    );
  return scheme + credentials + tail;
}

function liftFromXml(xml: string, isSecret: IsSecret, hide: Hide): string {
  let result = "";
  let kept = 0;
  for (const [start, end] of secretRanges(xml, isSecret)) {
    const text = xmlText(xml.slice(start, end));
    const before = xml.slice(xml.lastIndexOf("<", start - 1), start);
    const hidden = hide(
      text,
      (/([\w.-]+)\s*=\s*["']$/.exec(before) ?? /^<(?:[\w.-]+:)?([\w.-]+)/.exec(before))?.[1] ?? "",
    );
    if (hidden === text) continue;
    result += xml.slice(kept, start) + hidden;
    kept = end;
  }
  return result + xml.slice(kept);
}

export function xmlText(markup: string): string {
  return markup.replace(/<!\[CDATA\[(.*?)\]\]>|&(?:#(x[\da-f]{1,5}|\d{1,6})|(\w+));/gis, (whole, data, code, name) =>
    code
      ? String.fromCodePoint(Number(`0${code}`))
      : (data ?? (Object.hasOwn(ENTITIES, name) ? ENTITIES[name] : whole)),
  );
}
