import { createHash } from "node:crypto";
import type { Socket } from "node:net";
import type { TLSSocket } from "node:tls";
import { TransportError } from "../../http/errors.js";
import type { Pool } from "../pool.js";
import type { NtlmCredentials } from "../settings.js";
import type { Reply, Trip } from "../trip.js";
import { authenticateMessage, negotiateMessage } from "./messages.js";

/** The signature algorithms, RSA and ECDSA, whose hash is not SHA-256 or weaker. */
const STRONGER_HASHES: readonly (readonly [string, RegExp])[] = [
  ["sha384", /06092a864886f70d01010c|06082a8648ce3d040303/],
  ["sha512", /06092a864886f70d01010d|06082a8648ce3d040304/],
];

/** Signs the pool's one connection in. The body goes only with the last step, so it is sent once. */
export async function handshake(pool: Pool, trip: Trip, credentials: NtlmCredentials): Promise<Reply> {
  const authorized = (scheme: string, message: Buffer): Trip => ({
    ...trip,
    headers: { ...trip.headers, authorization: `${scheme} ${message.toString("base64")}` },
  });
  const negotiate = (scheme: string): Promise<Reply> => {
    const { "content-encoding": _, ...headers } = authorized(scheme, negotiateMessage()).headers;
    return pool.send({
      ...trip,
      headers: { ...headers, "content-length": "0" },
      body: new Uint8Array(),
      stream: false,
    });
  };
  let reply = await negotiate("NTLM");
  // Windows takes NTLM under that name too.
  if (!challengeOf(reply) && offers(reply, /\bNegotiate\b/i)) reply = await negotiate("Negotiate");
  const [, scheme, challenge] = challengeOf(reply) ?? [];
  if (!scheme || !challenge) return reply.status === 401 || trip.body.length === 0 ? reply : pool.send(trip);

  const { host, authority } = trip.route;
  if (!reply.socket.writable) {
    throw new TransportError(
      `${authority} closed the connection in the middle of NTLM. Turn keep-alive on in the service and in any gateway before it.`,
    );
  }
  let answer: Buffer;
  try {
    const channel = { host, certificateHash: certificateHash(reply.socket) };
    answer = authenticateMessage(Buffer.from(challenge, "base64"), credentials, channel);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new TransportError(`${authority} sent a challenge that is not NTLM. Ask whether it takes Kerberos alone.`);
  }
  return pool.send(authorized(scheme, answer));
}

function offers({ status, headers }: Reply, pattern: RegExp): RegExpExecArray | null {
  return status === 401 ? pattern.exec(headers["www-authenticate"] ?? "") : null;
}

function challengeOf(reply: Reply): RegExpExecArray | null {
  return offers(reply, /(?:^|,)\s*(NTLM|Negotiate) +([A-Za-z\d+/]+=*)/i);
}

function certificateHash(socket: Socket | TLSSocket): Buffer | undefined {
  const der = "getPeerCertificate" in socket ? socket.getPeerCertificate().raw : undefined;
  if (!der) return undefined;
  // The signature's algorithm follows the serial number.
  const start = der.toString("hex", 0, 64);
  const [hash = "sha256"] = STRONGER_HASHES.find(([, pattern]) => pattern.test(start)) ?? [];
  return createHash(hash).update(der).digest();
}
