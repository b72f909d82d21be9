import { randomBytes } from "node:crypto";

/** Names a row. It grants nothing. */
export function newId(): string {
  return randomBytes(10).toString("hex");
}

/** A secret of 256 bits. Only its hash is stored. */
export function newToken(): string {
  return randomBytes(32).toString("base64url");
}

export function isToken(text: string): boolean {
  return /^[\w-]{43}$/.test(text);
}
