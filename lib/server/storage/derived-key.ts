import { hkdfSync } from "node:crypto";

/** A key for one purpose, the same on every instance. */
export function derivedKey({ masterKey }: { readonly masterKey: string }, purpose: string): Buffer {
  return Buffer.from(hkdfSync("sha256", masterKey, "", `soapstone ${purpose}`, 32));
}
