// The client's side of [MS-NLMP], with NTLMv2 responses alone.
import { createHash, createHmac, randomBytes } from "node:crypto";
import type { NtlmCredentials } from "../settings.js";
import { md4 } from "./md4.js";

const SIGNATURE = "NTLMSSP\0";
/** Unicode, request target, NTLM, always sign, extended session security, target info, version, 128 and 56 bits. */
const FLAGS = 0xa2888205;
/** Windows 10, NTLM revision 15. */
const VERSION = "0a00614a0000000f";
const AV = { end: 0, flags: 6, timestamp: 7, targetName: 9, channelBindings: 10 } as const;
const HAS_MIC = 2;
const MIC_OFFSET = 72;

export interface Channel {
  readonly host: string;
  /** The hash of the server's TLS certificate (RFC 5929), which IIS's extended protection asks for. */
  readonly certificateHash: Buffer | undefined;
}

export function negotiateMessage(): Buffer {
  const message = header(1, 40);
  message.writeUInt32LE(FLAGS, 12);
  message.write(VERSION, 32, "hex");
  return message;
}

/** Throws a `RangeError` for a challenge that cannot be read. */
export function authenticateMessage(challenge: Buffer, credentials: NtlmCredentials, channel: Channel): Buffer {
  if (!challenge.subarray(0, 12).equals(header(2, 12))) throw new RangeError("This is no NTLM challenge.");
  const slash = credentials.username.indexOf("\\");
  const user = credentials.username.slice(slash + 1);
  const domain = slash < 0 ? (credentials.domain ?? "") : credentials.username.slice(0, slash);
  const key = hmac(md4(utf16(credentials.password)), utf16(upperCase(user) + domain));

  const pairs = targetInfo(challenge);
  const serverTime = pairs.get(AV.timestamp);
  if (serverTime) pairs.set(AV.flags, uint32((pairs.get(AV.flags)?.readUInt32LE() ?? 0) | HAS_MIC));
  pairs.set(AV.targetName, utf16(`HTTP/${channel.host}`));
  if (channel.certificateHash) pairs.set(AV.channelBindings, channelBindings(channel.certificateHash));
  const serverNonce = challenge.subarray(24, 32);
  const nonce = randomBytes(8);
  const info = [...pairs, [AV.end, Buffer.alloc(0)] as const].flatMap(([id, value]) => [
    uint32(id | (value.length << 16)),
    value,
  ]);
  const blob = Buffer.concat([uint32(0x101), uint32(0), serverTime ?? now(), nonce, uint32(0), ...info, uint32(0)]);
  const proof = hmac(key, serverNonce, blob);
  const lm = serverTime ? Buffer.alloc(24) : Buffer.concat([hmac(key, serverNonce, nonce), nonce]);

  const names = [domain, user, credentials.workstation ?? "WORKSTATION"].map(utf16);
  const fields = [lm, Buffer.concat([proof, blob]), ...names, Buffer.alloc(0)];
  const head = header(3, MIC_OFFSET + 16);
  let offset = head.length;
  for (const [index, { length }] of fields.entries()) {
    head.writeUInt16LE(length, 12 + index * 8);
    head.writeUInt16LE(length, 14 + index * 8);
    head.writeUInt32LE(offset, 16 + index * 8);
    offset += length;
  }
  head.writeInt32LE((challenge.readUInt32LE(20) & FLAGS) | 1, 60);
  head.write(VERSION, 64, "hex");
  const message = Buffer.concat([head, ...fields]);
  if (serverTime) hmac(hmac(key, proof), negotiateMessage(), challenge, message).copy(message, MIC_OFFSET);
  return message;
}

function targetInfo(challenge: Buffer): Map<number, Buffer> {
  const pairs = new Map<number, Buffer>();
  if (challenge.length < 48 || !(challenge.readUInt32LE(20) & 0x800000)) return pairs;
  const start = challenge.readUInt32LE(44);
  for (let at = start; at < start + challenge.readUInt16LE(40) && challenge.readUInt16LE(at) !== AV.end; ) {
    const end = at + 4 + challenge.readUInt16LE(at + 2);
    pairs.set(challenge.readUInt16LE(at), challenge.subarray(at + 4, end));
    at = end;
  }
  return pairs;
}

function channelBindings(certificateHash: Buffer): Buffer {
  const data = Buffer.concat([Buffer.from("tls-server-end-point:"), certificateHash]);
  return createHash("md5").update(Buffer.alloc(16)).update(uint32(data.length)).update(data).digest();
}

function header(type: number, size: number): Buffer {
  const bytes = Buffer.alloc(size);
  bytes.write(SIGNATURE, "latin1");
  bytes.writeUInt32LE(type, 8);
  return bytes;
}

/** In tenths of a microsecond since 1601. */
function now(): Buffer {
  const bytes = Buffer.alloc(8);
  bytes.writeBigUInt64LE(BigInt(Date.now() + 11_644_473_600_000) * 10_000n);
  return bytes;
}

/** Windows maps letter for letter, so ß stays. */
function upperCase(text: string): string {
  return Array.from(text, (letter) => (letter.toUpperCase().length > 1 ? letter : letter.toUpperCase())).join("");
}

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeInt32LE(value);
  return bytes;
}

function utf16(text: string): Buffer {
  return Buffer.from(text, "utf16le");
}

function hmac(key: Buffer, ...pieces: Buffer[]): Buffer {
  return createHmac("md5", key).update(Buffer.concat(pieces)).digest();
}
