import { crc32, inflateRawSync } from "node:zlib";
import { BundleError } from "./limits.js";

export interface ZipEntry {
  readonly name: string;
  /** As declared. `read` refuses an entry that inflates to more. */
  readonly size: number;
  read(): Uint8Array;
}

const END_OF_DIRECTORY = 0x06054b50;
const ZIP64_LOCATOR = 0x07064b50;
const DIRECTORY_ENTRY = 0x02014b50;
const IN_ZIP64_FIELD = 0xffffffff;
const STORED = 0;
const DEFLATED = 8;
const SYMBOLIC_LINK = 0o12;
/** The letters of code page 437 from 0x80, which Windows uses for names without the UTF-8 flag. */
const CODE_PAGE_437 = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑ";

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && (bytes[2] === 3 || bytes[2] === 5) && bytes[3] === bytes[2] + 1;
}

/**
 * The regular files of a zip, not yet inflated. fflate is not used here: it checks neither checksums nor the encryption
 * flag, and keeps inflating past the declared size.
 */
export function* listZip(file: string, bytes: Uint8Array): Generator<ZipEntry> {
  const zip = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  try {
    let { count, offset } = findDirectory(zip);
    for (; count > 0; count--) {
      if (zip.readUInt32LE(offset) !== DIRECTORY_ENTRY) throw new RangeError("No directory entry");
      const nameEnd = offset + 46 + zip.readUInt16LE(offset + 28);
      const extraEnd = nameEnd + zip.readUInt16LE(offset + 30);
      const name = decodeName(zip.subarray(offset + 46, nameEnd));
      const isFile = !/[\\/]$/.test(name) && zip.readUInt32LE(offset + 38) >>> 28 !== SYMBOLIC_LINK;
      if (isFile) yield toEntry(file, zip, name, zip.subarray(offset, nameEnd), zip.subarray(nameEnd, extraEnd));
      offset = extraEnd + zip.readUInt16LE(offset + 32);
    }
  } catch (error) {
    throw error instanceof RangeError ? broken(file, "its list of files is missing or damaged") : error;
  }
}

function broken(file: string, cause: string): BundleError {
  return new BundleError("broken-zip", `${file} is a broken zip: ${cause}. Download or pack it again.`, file);
}

function findDirectory(zip: Buffer): { count: number; offset: number } {
  let end = zip.length - 22;
  while (zip.readUInt32LE(end) !== END_OF_DIRECTORY) end--;
  if (end < 20 || zip.readUInt32LE(end - 20) !== ZIP64_LOCATOR) {
    return { count: zip.readUInt16LE(end + 10), offset: zip.readUInt32LE(end + 16) };
  }
  const wide = (offset: number): number => Number(zip.readBigUInt64LE(offset));
  return { count: wide(wide(end - 12) + 32), offset: wide(wide(end - 12) + 48) };
}

function decodeName(bytes: Buffer): string {
  const name = bytes.toString("utf8");
  if (!name.includes("\ufffd")) return name;
  return Array.from(bytes, (byte) =>
    byte < 0x80 ? String.fromCharCode(byte) : (CODE_PAGE_437[byte - 0x80] ?? "_"),
  ).join("");
}

function toEntry(file: string, zip: Buffer, name: string, header: Buffer, extra: Buffer): ZipEntry {
  let zip64 = 0;
  while (zip64 + 4 <= extra.length && extra.readUInt16LE(zip64) !== 1) zip64 += 4 + extra.readUInt16LE(zip64 + 2);
  let wideFields = 0;
  const field = (offset: number): number => {
    const value = header.readUInt32LE(offset);
    return value === IN_ZIP64_FIELD ? Number(extra.readBigUInt64LE(zip64 + 4 + 8 * wideFields++)) : value;
  };
  const [size, packedSize, local] = [field(24), field(20), field(42)];
  const method = header.readUInt16LE(10);
  if (header.readUInt16LE(8) & 1) {
    throw new BundleError(
      "encrypted-zip",
      `${file} is encrypted. Unpack it with its password, and use the files.`,
      file,
    );
  }
  if (method !== STORED && method !== DEFLATED) {
    const message = `${file} packs ${name} with a method other than Deflate. Unpack it, and use the files.`;
    throw new BundleError("unsupported-zip", message, file);
  }
  const read = (): Uint8Array => {
    let content: Buffer;
    try {
      const start = local + 30 + zip.readUInt16LE(local + 26) + zip.readUInt16LE(local + 28);
      const packed = zip.subarray(start, start + packedSize);
      content =
        method === STORED || size === 0 ? packed.subarray(0, size) : inflateRawSync(packed, { maxOutputLength: size });
    } catch {
      throw broken(file, `${name} is damaged, or larger than it claims`);
    }
    if (crc32(content) !== header.readUInt32LE(16)) throw broken(file, `${name} fails its checksum`);
    // A copy, since a small Buffer shares its memory with others and could not be transferred to a worker.
    return new Uint8Array(content);
  };
  return { name, size, read };
}
