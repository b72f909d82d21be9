import { zipSync } from "fflate";
import { mutateBytes } from "./bytes.js";
import type { Random } from "./random.js";
import { NAMES } from "./words.js";

const PATHS = [
  ...[
    "../a.xsd",
    "/a.xsd",
    "C:\\a.xsd",
    "..",
    ".",
    "/",
    "a//b.xsd",
    "a\0.xsd",
    "%.xsd",
    "a.zip",
    "A.XSD",
    "a.xsd/b.xsd",
  ],
  ...[`${"d/".repeat(5000)}a.xsd`, ...NAMES.map((name) => `${name}/${name}`)],
];
/** The signature of each kind of record, and its fixed length. */
const RECORDS = [
  ["PK\x03\x04", 30],
  ["PK\x01\x02", 46],
  ["PK\x01\x02", 46],
  ["PK\x05\x06", 22],
] as const;
const FIELDS = [0, 1, 8, 0xffff, 0x7fffffff, 0xfffffffe, 0xffffffff];

export const ZIP_LIMITS = { maxBytes: 1024 * 1024, maxFiles: 50 };

const pack = (entries, level = 6) => Buffer.from(zipSync(Object.fromEntries(entries), { level, mtime: "2020-02-02" }));
let bomb: Buffer;

const ENTRY_EDITS = [
  (entries, random) => entries.push([random.pick(PATHS), random.pick(entries)[1]]),
  (entries, random) => random.pick(entries).splice(0, 1, random.pick(PATHS)),
  (entries, random) => entries.push([`${random.pick(entries)[0]}/a.xsd`, random.pick(entries)[1]]),
  (entries, random) =>
    entries.push(...Array.from({ length: random.pick([5, 60]) }, (_, index) => [`${index}.xsd`, entries[0][1]])),
  (entries) => {
    bomb ??= pack([["zeros.xsd", new Uint8Array(2 * ZIP_LIMITS.maxBytes)]]);
    entries.push(["bomb.zip", bomb]);
  },
  (entries, random) => {
    for (let depth = random.pick([1, 3, 8]); depth > 0; depth--)
      entries.splice(0, Infinity, ["in.zip", pack(entries, 0)]);
  },
];

function overwriteField(zip: Buffer, random: Random): void {
  const [signature, length] = random.pick(RECORDS);
  const found = zip.indexOf(signature, random.below(zip.length), "latin1");
  const at =
    (found < 0 ? zip.lastIndexOf(signature, undefined, "latin1") : found) + 4 + 2 * random.below(length / 2 - 2);
  const value = Buffer.alloc(4);
  value.writeUInt32LE(random.oneIn(3) ? random.below(zip.length) : random.pick(FIELDS));
  value.copy(zip, at, 0, random.pick([2, 4]));
}

export function mutateZip(files, random: Random): Buffer {
  const entries = files.map(({ path, bytes }) => [path, bytes]);
  if (random.oneIn(2)) for (let left = random.edits(); left > 0; left--) random.pick(ENTRY_EDITS)(entries, random);
  const zip = pack(entries, random.pick([0, 6]));
  if (random.oneIn(4)) return mutateBytes(zip, random);
  for (let left = random.below(3); left > 0; left--) overwriteField(zip, random);
  return zip;
}
