import { type JsonText, readJson } from "@/app/_lib/json-text";
import type { Marker } from "@/app/_ui/code/types";
import { isMembers } from "@/lib/runtime/codec/properties";

export type JsonPart = "body" | "soapHeaders";

const HTTP_HEADER = /^([\w!#$%&'*+.^`|~-]+):(.*)$/;

export function readPart(part: JsonPart, text: string): JsonText {
  const read = readJson(part === "soapHeaders" && text.trim() === "" ? "{}" : text);
  if (part === "body" || read.problem || isMembers(read.value)) return read;
  return {
    problem: { line: 1, severity: "error", message: "SOAP headers are an object, keyed by the name of each header." },
  };
}

export function readHttpHeaders(text: string): { headers: Record<string, string>; problems: Marker[] } {
  const headers = new Map<string, [string, string]>();
  const problems: Marker[] = [];
  for (const [index, line] of text.split("\n").entries()) {
    const refuse = (message: string): number => problems.push({ line: index + 1, severity: "error", message });
    const [, name, value = ""] = HTTP_HEADER.exec(line.trim()) ?? [];
    if (/^\s*(#|$)/.test(line)) continue;
    if (!name) refuse("Write one header on each line, as Name: value.");
    else if (headers.has(name.toLowerCase())) refuse(`${name} is given twice. Join its values with commas.`);
    else headers.set(name.toLowerCase(), [name, value.trim()]);
  }
  return { headers: Object.fromEntries(headers.values()), problems };
}
