import type { Random } from "./random.js";
import { CHARSETS } from "./words.js";

const MARKUP = [
  ..."<>&\"'=/:\0\r\n",
  ...["]]>", "<![CDATA[", "<![CDATA[]]>", "<!--", "<!-- -->", "<?a ?>", "<?", "&#0;", "&#xD800;", "&#x110000;", "&a;"],
  ...['<!DOCTYPE a [<!ENTITY a "&a;">]>', ' xmlns=""', "--", "\r\n\r\n"],
].map((text) => Buffer.from(text));
const NOT_UTF8 = ["ff", "c080", "eda080", "f4908080", "e282", "efbbbf", "fffe", "efbfbe"].map((hex) =>
  Buffer.from(hex, "hex"),
);

const splice = (bytes: Buffer, at: number, remove: number, insert: Uint8Array = Buffer.alloc(0)) =>
  Buffer.concat([bytes.subarray(0, at), insert, bytes.subarray(at + remove)]);

const EDITS: ((bytes: Buffer, at: number, random: Random) => Buffer)[] = [
  (bytes, at, random) => splice(bytes, at, 1, Buffer.of(bytes[at] ^ (1 << random.below(8)))),
  (bytes, at, random) => splice(bytes, at, 1, Buffer.of(random.below(256))),
  (bytes, at) => bytes.subarray(0, at),
  (bytes, at, random) => splice(bytes, at, 1 + random.below(40)),
  (bytes, at, random) =>
    splice(bytes, at, 0, bytes.subarray(random.below(bytes.length)).subarray(0, random.below(200))),
  (bytes, at, random) => {
    const stretch = bytes.subarray(at, at + 1 + random.below(30));
    return splice(bytes, at, 0, Buffer.concat(Array(random.pick([2, 300, 5000])).fill(stretch)));
  },
  (bytes, at, random) => splice(bytes, at, 0, random.pick(MARKUP)),
  (bytes, at, random) => splice(bytes, bytes.indexOf(">", at) + 1, 0, random.pick(MARKUP)),
  (bytes, at, random) => splice(bytes, at, 0, random.pick(NOT_UTF8)),
  (bytes, _, random) => Buffer.from(random.pick(["\ufeff", ""]) + bytes.toString(), "utf16le"),
  (bytes, _, random) => {
    const rest = bytes.toString("latin1").replace(/^<\?xml.*?\?>/, "");
    return Buffer.from(`<?xml version="1.0" encoding="${random.pick(CHARSETS)}"?>${rest}`, "latin1");
  },
];

export function mutateBytes(original: Uint8Array | string, random: Random): Buffer {
  let bytes = Buffer.from(original);
  for (let left = random.edits(); left > 0; left--)
    bytes = random.pick(EDITS)(bytes, random.below(bytes.length), random);
  return bytes;
}
