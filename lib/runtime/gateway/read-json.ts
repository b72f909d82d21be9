import { isMembers, mapMembers } from "../codec/properties.js";
import { HttpRefusal } from "../http/request-body.js";

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** Parses JSON and converts it. A numeral that a double would round keeps its digits where it is a decimal or a long. */
export function readJson(text: string, subject: string, convert: (json: unknown) => unknown): unknown {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    throw new HttpRefusal(400, `${subject} is not JSON: ${(error as Error).message}`);
  }
  const quoted = text.replace(STRING_OR_NUMBER, (token) => (/^-?[\d.]{16,}$/.test(token) ? `"${token}"` : token));
  return quoted.length === text.length ? convert(json) : exact(convert(json), convert(JSON.parse(quoted)), json);
}

function exact(rounded: unknown, quoted: unknown, json: unknown): unknown {
  if (typeof json === "number") return typeof quoted === "bigint" || typeof rounded === "string" ? quoted : rounded;
  const inside = (member: unknown, key: string | number): unknown =>
    exact(member, Reflect.get(Object(quoted), key), Reflect.get(Object(json), key));
  if (Array.isArray(rounded)) return rounded.map(inside);
  return isMembers(rounded) ? mapMembers(rounded, inside) : rounded;
}
