import { UsageError } from "../../runtime/errors.js";
import type { Contract } from "../../tools/contract.js";
import { buildEnvelope } from "../../tools/envelope.js";
import type { RequestContent, SecretKey } from "../api/calls.js";
import type { Secret } from "./lift.js";
import { mapRequest, type Place } from "./places.js";
import { inScope, type Reference, replaceReferences, type Scopes, type Variables } from "./references.js";

export interface Expanded {
  readonly request: RequestContent;
  readonly used: readonly Secret[];
  readonly missing: readonly SecretKey[];
}

/** Whether a request is acceptable to its schema, as a count of problems. */
type CountIssues = (request: RequestContent) => number;

export function issueCounter(contract: Contract): CountIssues {
  return (request) => buildEnvelope(contract, { data: {}, ...request }).issues.length;
}

/** Each costs an encoding of the message. */
const MAX_TYPED = 200;

/** Puts values in place of references, each escaped for where it stands. */
export function expandRequest(
  template: RequestContent,
  variables: Variables,
  scopes: Scopes,
  secrets: readonly Secret[],
  countIssues: CountIssues,
): Expanded {
  const used = new Set<Secret>();
  const missing = new Map<string, SecretKey>();

  function secretOf({ name, secret, text }: Reference, place: Place): string {
    if (!secret)
      throw new UsageError(`A variable's value holds ${text}. It may refer to secrets, but not to variables.`);
    const scope = place.part === "proxy" ? scopes.proxy : scopes.service;
    if (!scope) {
      throw new UsageError(
        `${text} has no origin to go to. Give the endpoint, and any proxy, as a URL with no secret in its host.`,
      );
    }
    const found = secrets.find((each) => each.name === name && inScope(each, scope));
    if (found) used.add(found);
    else missing.set(`${scope.origin} ${name}`, { ...scope, name });
    return found?.value ?? "";
  }

  function expand(text: string, place: Place): string {
    return replaceReferences(text, (reference) => {
      const { name, offset } = reference;
      const escaped = (value: string): string => escapeFor(place.syntax, value, text, offset);
      if (reference.secret) return escaped(secretOf(reference, place));
      const value = Object.hasOwn(variables, name) ? variables[name] : undefined;
      if (value === undefined) {
        throw new UsageError(
          `There is no variable ${name}. Choose an environment that has it, or write $${reference.text} to send that text.`,
        );
      }
      // Before the query, a variable is a piece of the address itself.
      if (place.syntax === "url" && text.lastIndexOf("?", offset) < 0 && !/^[^/]*@/.test(text.slice(offset))) {
        return replaceReferences(value, (inner) => escaped(secretOf(inner, place)));
      }
      return escaped(replaceReferences(value, (inner) => secretOf(inner, place)));
    });
  }

  // The endpoint first, since a mistake in it also takes the secrets' origin away.
  if (template.endpoint) expand(template.endpoint, { name: "endpoint", syntax: "url", part: "service", secret: false });

  // Variables are text. One that is the whole of a field becomes a number or a boolean where the schema wants that.
  const typed = new Map<number, unknown>();
  const candidates: (number | boolean)[][] = [];
  const build = (): RequestContent => {
    candidates.length = 0;
    return mapRequest(template, (text, place) => {
      const value = expand(text, place);
      const fits = place.part === "message" && place.syntax === "text" && (value !== text || place.secret);
      const readings = fits ? readingsOf(value) : [];
      return readings.length > 0 ? (typed.get(candidates.push(readings) - 1) ?? value) : value;
    });
  };
  let request = build();
  let issues = candidates.length > 0 && missing.size === 0 ? countIssues(request) : 0;
  for (const [index, readings] of candidates.slice(0, MAX_TYPED).entries()) {
    for (const reading of issues > 0 ? readings : []) {
      const kept = typed.get(index);
      typed.set(index, reading);
      const attempt = build();
      const count = countIssues(attempt);
      if (count < issues) [request, issues] = [attempt, count];
      else typed.set(index, kept);
    }
  }
  return { request, used: [...used], missing: [...missing.values()] };
}

/** What else a text means in XML Schema: `05` is a number, and `1` also a boolean. */
function readingsOf(text: string): (number | boolean)[] {
  const number = /^[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?$/.test(text) ? [Number(text)] : [];
  return /^(true|false|1|0)$/.test(text) ? [...number, text === "true" || text === "1"] : number;
}

/** A header's value needs none: the client refuses a line break in it. */
function escapeFor(syntax: Place["syntax"], value: string, text: string, offset: number): string {
  if (syntax === "url") return escapeUrl(value);
  if (syntax !== "xml") return value;
  const isData = text.lastIndexOf("<![CDATA[", offset) > text.lastIndexOf("]]>", offset);
  return isData ? `]]>${escapeXml(value)}<![CDATA[` : escapeXml(value);
}

export function escapeUrl(value: string): string {
  return encodeURIComponent(value.replace(/\p{Cs}/gu, "\uFFFD"));
}

/** Fit for text and for an attribute in either kind of quotes. */
export function escapeXml(value: string): string {
  return value.replace(/[&<>"'\t\r\n]/g, (mark) => ENTITIES[mark] ?? `&#${mark.charCodeAt(0)};`);
}

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
