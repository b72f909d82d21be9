import fc from "fast-check";
import { expect, test } from "vitest";
import { fromBase64, toBase64 } from "../../../../lib/runtime/values/binary.js";
import { compareDecimals } from "../../../../lib/runtime/values/decimal.js";
import { clean, codec, list, restrict, union } from "./harness.js";

const SEEDED = { seed: 1, numRuns: 500 };
const instant = fc.date({ min: new Date("0002-01-01"), max: new Date("9998-01-01"), noInvalidDate: true });

test.each<[string, fc.Arbitrary<unknown>]>([
  ["xs:string", fc.string({ unit: "grapheme" })],
  ["xs:int", fc.integer()],
  ["xs:integer", fc.bigInt()],
  ["xs:double", fc.double()],
  ["xs:float", fc.float()],
  ["xs:hexBinary", fc.uint8Array()],
  ["xs:base64Binary", fc.uint8Array()],
  ["xs:dateTime", instant.map((date) => date.toISOString())],
  [list("xs:double"), fc.array(fc.double())],
  [union("xs:boolean", "xs:int"), fc.oneof(fc.boolean(), fc.integer({ min: -2, max: 2 }))],
  [restrict("xs:double", { pattern: ["-?\\d\\.\\d{17}E[+\\-]\\d{3}|-?INF|NaN"] }), fc.double()],
  [restrict("xs:int", { pattern: ["[+\\-]\\d{12}"] }), fc.integer()],
])("values of %s survive writing and reading", (type, values) => {
  const { read, write } = codec(type);
  fc.assert(
    fc.property(values, (value) => {
      expect(read(write(value).result as string)).toEqual(clean(value));
    }),
    SEEDED,
  );
});

test("base64 agrees with Node's", () => {
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 200 }), (bytes) => {
      const text = Buffer.from(bytes).toString("base64");
      expect(toBase64(bytes)).toBe(text);
      expect(fromBase64(text.replace(/.{7}/g, "$&\r\n"))).toEqual(bytes);
    }),
    SEEDED,
  );
});

test("a number given for a decimal keeps its value and has no exponent", () => {
  const { write } = codec("xs:decimal");
  fc.assert(
    fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (value) => {
      const { result } = write(value);
      return /^-?\d+(\.\d+)?$/.test(result as string) && Number(result) === value;
    }),
    SEEDED,
  );
});

test("decimals are ordered as the integers they are scaled from", () => {
  const scaled = (value: bigint) =>
    (value < 0n ? "-" : "") + `${value < 0n ? -value : value}`.padStart(8, "0").replace(/\d{6}$/, ".$&");
  const integer = fc.oneof(fc.bigInt(), fc.bigInt(-20n, 20n));
  fc.assert(
    fc.property(
      integer,
      integer,
      (a, b) => Math.sign(compareDecimals(scaled(a), scaled(b))) === Math.sign(Number(a - b)),
    ),
    SEEDED,
  );
});

test("moments are ordered as Date orders them, in whatever zone they are written", () => {
  fc.assert(
    fc.property(instant, fc.integer({ min: -2, max: 2 }), fc.integer({ min: -840, max: 840 }), (date, step, offset) => {
      const zone = (offset < 0 ? "-" : "+") + new Date(Math.abs(offset) * 60_000).toISOString().slice(11, 16);
      const local = new Date(date.getTime() + step + offset * 60_000).toISOString().replace("Z", zone);
      return codec(restrict("xs:dateTime", { maxInclusive: date.toISOString() })).accepts(local) === step <= 0;
    }),
    SEEDED,
  );
});
