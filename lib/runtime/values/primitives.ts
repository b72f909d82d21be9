import { fromBase64, fromHex, toBase64, toHex } from "./binary.js";
import type { Representation } from "./built-in-types.js";
import { atomic, type Datatype, type Primitive } from "./datatype.js";
import { DATE_LAYOUTS, dateTimeType } from "./date-time.js";
import { durationType } from "./duration.js";
import { decimalType, floatType, integerType } from "./numbers.js";
import { qualifiedNameType } from "./qname.js";
import { stringType } from "./strings.js";

/** The datatype behind an atomic type, given the built-in type that it derives from most closely. */
export function atomicType(builtIn: string, representation: Representation): Datatype {
  switch (representation) {
    case "boolean":
      return atomic(builtIn, booleanType());
    case "number":
    case "bigint":
      return atomic(builtIn, integerType(representation === "bigint"));
    case "decimal":
      return atomic(builtIn, decimalType());
    case "float":
      return atomic(builtIn, floatType(builtIn === "float" ? "float" : "double"));
    case "bytes":
      return atomic(builtIn, binaryType(builtIn));
    case "qname":
      return qualifiedNameType(builtIn);
  }
  const layout = DATE_LAYOUTS[builtIn];
  if (layout) return atomic(builtIn, dateTimeType(builtIn, layout));
  return builtIn === "duration" ? atomic(builtIn, durationType()) : stringType(builtIn);
}

function booleanType(): Primitive {
  const parse = (text: string): boolean | undefined =>
    text === "true" || text === "1" ? true : text === "false" || text === "0" ? false : undefined;
  return {
    space: "boolean",
    expected: "true, false, 1 or 0",
    parse,
    print: (value) => (value === true ? "true" : value === false ? "false" : undefined),
    wanted: () => "true or false",
    key: (text) => String(parse(text)),
    respell: (text, fits) => (parse(text) ? ["true", "1"] : ["false", "0"]).find((form) => fits(form)),
  };
}

function binaryType(builtIn: string): Primitive {
  const hex = builtIn === "hexBinary";
  const print = hex ? toHex : toBase64;
  return {
    space: builtIn,
    unit: "byte",
    expected: hex ? "pairs of hexadecimal digits" : 'base64 in groups of four characters, padded with "="',
    parse: hex ? fromHex : fromBase64,
    print: (value) => (value instanceof Uint8Array ? print(value) : undefined),
    wanted: () => "a Uint8Array, or in JSON a base64 string",
    key: (text) => (hex ? text.toUpperCase() : text.replace(/\s/g, "")),
    fromJson: (json) => (typeof json === "string" && fromBase64(json)) || json,
    respell: (text, fits) => (hex ? [text, text.toLowerCase()] : [text]).find((form) => fits(form)),
  };
}
