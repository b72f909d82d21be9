import type { JsonText } from "@/app/_lib/json-text";
import type { Marker } from "@/app/_ui/code/types";
import { isMembers } from "@/lib/runtime/codec/properties";
import type { Issue } from "@/lib/runtime/errors";
import { referencesIn, type Variables } from "@/lib/server/keep/references";
import { pathTo } from "../form/slots";
import type { JsonPart } from "./read";

/** A problem, with its path for the form and its line for the text. */
export interface Problem extends Marker {
  readonly path: string;
}

const SOAP_HEADERS_PATH = /^soapHeaders(\.|$)/;
const MOST_MARKED = 200;

function unknownIn(text: string, variables: Variables): { message: string; offset: number }[] {
  return referencesIn(text)
    .filter(({ name, secret }) => !secret && !Object.hasOwn(variables, name))
    .slice(0, MOST_MARKED)
    .map(({ name, offset }) => ({
      offset,
      message: `There is no variable "${name}". Choose an environment that has it, or write $\${${name}} for the text itself.`,
    }));
}

export function unknownVariables(text: string, variables: Variables): Problem[] {
  return unknownIn(text, variables).map(({ message, offset }) => {
    const lines = text.slice(0, offset).split("\n");
    return { path: "", message, severity: "error", line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
  });
}

function unknownInValue(value: unknown, path: string, variables: Variables): Issue[] {
  if (typeof value === "string") return unknownIn(value, variables).map(({ message }) => ({ path, message }));
  if (Array.isArray(value)) return value.flatMap((item, index) => unknownInValue(item, `${path}[${index}]`, variables));
  if (!isMembers(value)) return [];
  return Object.entries(value).flatMap(([key, member]) => unknownInValue(member, pathTo(path, key), variables));
}

export function jsonProblems(
  part: JsonPart,
  json: JsonText,
  issues: readonly Issue[],
  variables: Variables,
): Problem[] {
  if (json.problem) return [{ ...json.problem, path: "" }];
  const own = issues
    .filter(({ path }) => SOAP_HEADERS_PATH.test(path) === (part === "soapHeaders"))
    .map(({ path, message }) => ({ path: path.replace(SOAP_HEADERS_PATH, ""), message }));
  return [...own, ...unknownInValue(json.value, "", variables)]
    .slice(0, MOST_MARKED)
    .map(({ path, message }) => ({ ...json.locate(path), path, message, severity: "error" }));
}

export function xmlProblems(xml: string, issues: readonly Issue[], variables: Variables): Problem[] {
  const found = issues.map(
    ({ path, message, line = 1, column }): Problem => ({ path, message, line, column, severity: "error" }),
  );
  return [...found, ...unknownVariables(xml, variables)];
}
