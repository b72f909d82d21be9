// Prisma turns bytes into base64 and back on the request thread, which takes 15 ms a megabyte. So large ones go round
// it: Prisma carries a ticket, and the bytes wait here.
import { randomBytes } from "node:crypto";
import { ownBuffer, unshared } from "../bytes.js";
import type { SqlQuery, SqlResultSet } from "./protocol.js";

const LARGE_BYTES = 65_536;

// Shared with the Next.js bundle's copy of this module.
const SLOT: unique symbol = Symbol.for("soapstone.tickets");
const slots = globalThis as { [SLOT]?: Map<string, Uint8Array> };
slots[SLOT] ??= new Map();
const waiting = slots[SLOT];

const keyOf = (ticket: Uint8Array): string => Buffer.from(ticket).toString("base64");

function issue(bytes: Uint8Array): Uint8Array {
  const ticket = randomBytes(18);
  waiting.set(keyOf(ticket), bytes);
  return ticket;
}

/** Runs a write, in which `ticketFor(bytes)` stands for the bytes. */
export async function withTickets<T>(
  write: (ticketFor: (bytes: Uint8Array) => Uint8Array<ArrayBuffer>) => Promise<T>,
): Promise<T> {
  const keys: string[] = [];
  try {
    return await write((bytes) => {
      if (bytes.length < LARGE_BYTES) return unshared(bytes);
      const ticket = issue(ownBuffer(bytes));
      keys.push(keyOf(ticket));
      return unshared(ticket);
    });
  } finally {
    for (const key of keys) waiting.delete(key);
  }
}

/** The bytes of a column that was selected `AS "ticket"`. Each ticket is good once. */
export function redeem(ticket: Uint8Array): Uint8Array {
  const bytes = waiting.get(keyOf(ticket));
  if (!bytes) throw new Error("The ticket is unknown, or was redeemed before.");
  waiting.delete(keyOf(ticket));
  return ownBuffer(bytes);
}

/** For the adapter: puts the bytes in place of their tickets. */
export function withBytes(query: SqlQuery): SqlQuery {
  const args = query.args.map((arg, index) => {
    if (query.argTypes[index]?.scalarType !== "bytes") return arg;
    const key = arg instanceof Uint8Array && arg.length < LARGE_BYTES ? keyOf(arg) : arg;
    return (typeof key === "string" && waiting.get(key)) || arg;
  });
  return { ...query, args };
}

/** For the adapter: puts tickets in the column of that name. */
export function ticketed(result: SqlResultSet): SqlResultSet {
  const column = result.columnNames.indexOf("ticket");
  if (column >= 0) for (const row of result.rows) row[column] = issue(row[column] as Uint8Array);
  return result;
}
