import { createLocator } from "../../runtime/xml/position.js";
import { Failure } from "./failure.js";

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/**
 * `JSON.parse`, except that a number which a double would change becomes the string of its digits. That is the JSON form
 * of wide integers and decimals, so they arrive exactly.
 */
export function parseExactJson(text: string, name: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw new Failure("usage", `${name} is not valid JSON: ${describe(error as SyntaxError, text)}.`);
  }
  const exact = text.replace(STRING_OR_NUMBER, (token) =>
    token.startsWith('"') || survives(token) ? token : `"${token}"`,
  );
  return exact.length === text.length ? value : JSON.parse(exact);
}

function survives(token: string): boolean {
  const number = Number(token);
  if (/^-?\d+$/.test(token)) return Number.isSafeInteger(number);
  return significantDigits(token) === significantDigits(String(number));
}

function significantDigits(number: string): string {
  const digits = number.replace(/[eE].*|[-.]/g, "");
  return /[1-9](.*[1-9])?/.exec(digits)?.[0] ?? "";
}

function describe({ message }: SyntaxError, text: string): string {
  if (!text.trim()) return "it is empty";
  return message.replace(/(?: in JSON)? at position (\d+).*/, (_, offset: string) => {
    const { line, column } = createLocator(text)(Number(offset));
    return ` at line ${line}, column ${column}`;
  });
}
