import type { IncomingHttpHeaders } from "node:http";
import { unescape as percentDecode } from "node:querystring";
import { inspect, stripVTControlCharacters } from "node:util";

export interface LoggedError {
  readonly type: string;
  readonly message: string;
  readonly code?: string;
  /** What Next.js tells the browser of an error in a page. */
  readonly digest?: string;
  readonly stack?: readonly string[];
  readonly cause?: LoggedError;
}

const HIDDEN = "[hidden]";
const LONGEST_TEXT = 4000;
/** A shorter value would blot out ordinary words. */
const SHORTEST_SECRET = 8;

/** The values in a request's query, cookies and credentials, and the parts of its path that are not the route's own. */
export function secretsOf(target: string, route: string, { cookie, authorization }: IncomingHttpHeaders): string[] {
  const [path = "", ...query] = target.split("?");
  const fixed = route.split("/");
  const pairs = [...query.join("?").split("&"), ...(cookie ?? "").split(";")];
  return [
    ...path.split("/").filter((segment) => !fixed.includes(segment)),
    ...pairs.map((pair) => pair.slice(pair.indexOf("=") + 1).trim()),
    authorization?.split(" ").at(-1) ?? "",
  ]
    .flatMap((value) => [value, percentDecode(value)])
    .filter((value) => value.length >= SHORTEST_SECRET)
    .sort((a, b) => b.length - a.length);
}

/** Hides the given values, and whatever has the place or the shape of a secret. */
export function redact(text: string, secrets: readonly string[]): string {
  const known = secrets.reduce((rest, secret) => rest.replaceAll(secret, HIDDEN), text).slice(0, LONGEST_TEXT);
  return withoutTokens(stripVTControlCharacters(known))
    .replace(/:\/\/[^\s/]*@/g, `://${HIDDEN}@`)
    .replace(/\?[^\s"']+/g, `?${HIDDEN}`)
    .replace(/(\/(?:s|mock)\/+)[^\s"'/?]+/gi, `$1${HIDDEN}`)
    .replace(/\b(Bearer |Basic |(?:password|secret|token|code)=)[^\s"']+/gi, `$1${HIDDEN}`);
}

/** For text that a library wrote: parsers and databases put the values that they object to in quotes or brackets. */
export function redactQuoting(text: string, secrets: readonly string[]): string {
  const unquoted = text
    .replace(/"(?:.*"|.*)/s, `"${HIDDEN}"`)
    .replace(/(?<!\w|\((?:reading|setting) |find (?:module|package) )'(?:.*'|.*)/s, `'${HIDDEN}'`)
    .replace(/(\)=|row contains )\(.*/s, `$1(${HIDDEN})`);
  return redact(unquoted, secrets);
}

/** Only these members are kept: others, such as a URL error's `input` or a query's parameters, hold users' values. */
export function describeError(error: unknown, secrets: readonly string[], depth = 0): LoggedError {
  if (!(error instanceof Error)) {
    return { type: typeof error, message: redactQuoting(typeof error === "string" ? error : inspect(error), secrets) };
  }
  const { code, digest, syscall } = error as { code?: unknown; digest?: unknown; syscall?: unknown };
  const cause: unknown = error instanceof AggregateError ? error.errors[0] : error.cause;
  // Prisma prints the whole call with its arguments, and then the reason.
  const message = error.name.startsWith("PrismaClient") ? error.message.trim().replace(/\n.*\n/s, " ") : error.message;
  return {
    type: error.name,
    // What a system call quotes is a file of the server's.
    message: (syscall ? redact : redactQuoting)(message, secrets),
    ...(typeof code === "string" && { code: redact(code, secrets) }),
    ...(typeof digest === "string" && { digest: redact(digest, secrets) }),
    stack: framesOf(error),
    ...(cause !== undefined && depth < 4 && { cause: describeError(cause, secrets, depth + 1) }),
  };
}

function framesOf({ stack, message }: Error): string[] {
  const lines = String(stack).replace(message, "").split("\n");
  return lines.filter((line) => line.startsWith("    at ")).map((line) => withoutTokens(line.trim()));
}

/** Every token is a run of 32 characters or more, however it is escaped. The names of variables are spared. */
function withoutTokens(text: string): string {
  return text.replace(/[\w%+-]{32,}/g, (run) => (/^[A-Z]+(_[A-Z]+)+$/.test(run) ? run : HIDDEN));
}
