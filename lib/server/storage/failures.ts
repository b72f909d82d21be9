import { Problem } from "../problem.js";

/** What a driver's error says of itself, however deep Prisma has wrapped it. */
function signsOf(error: unknown, depth = 0): string[] {
  if (typeof error !== "object" || error === null || depth > 5) return [];
  const { code, kind, originalCode, extendedCode, rawCode, cause, meta, driverAdapterError } = error as Record<
    string,
    unknown
  >;
  // The low byte is SQLite's primary result code.
  const result = rawCode ?? extendedCode;
  const sqlite = typeof result === "number" && `sqlite:${result & 0xff}`;
  const own = [code, kind, originalCode, sqlite].filter((sign) => typeof sign === "string");
  return [...own, ...[cause, meta, driverAdapterError].flatMap((inner) => signsOf(inner, depth + 1))];
}

function shows(error: unknown, pattern: RegExp): boolean {
  return signsOf(error).some((sign) => pattern.test(sign));
}

// Prisma's kinds and P codes, PostgreSQL's SQLSTATEs, SQLite's result codes and the system's own.
const FULL = /^(53100|sqlite:13|ENOSPC|EDQUOT)$/;
const UNWRITABLE = /^(58030|25006|sqlite:(8|10|14))$/;
const BUSY = /^(SocketTimeout|TooManyConnections|TransactionWriteConflict|P2024|P2028|55P03|57014|53200|sqlite:[56])$/;
const LOST =
  /^(Database(NotReachable|DoesNotExist|AccessDenied)|ConnectionClosed|AuthenticationFailed|TlsConnectionError|08...|57P0.|25P03|55000)$/;
const OVERTAKEN = /^(UniqueConstraintViolation|ForeignKeyConstraintViolation|RestrictViolation|P2025)$/;

/** Whether another transaction got in this one's way, so that a second try can succeed. */
export function isConflict(error: unknown): boolean {
  return shows(error, /^(TransactionWriteConflict|P2034)$/) || shows(error, OVERTAKEN);
}

/** The answer to a failure of the database or its disk. Undefined for any other error. */
export function storageProblem(error: unknown): Problem | undefined {
  if (shows(error, FULL)) {
    const detail = "The server's disk is full, so this was not stored. Try again when its operator has made room.";
    return new Problem(507, "storage-full", detail);
  }
  if (shows(error, UNWRITABLE)) {
    const detail = "The database cannot use its disk, which may be full or read-only. Tell the server's operator.";
    return new Problem(507, "storage-failed", detail);
  }
  if (shows(error, LOST)) {
    const detail = "The server cannot reach its database. Try again in a moment; if this lasts, tell its operator.";
    return new Problem(503, "database-unavailable", detail);
  }
  if (shows(error, BUSY)) return new Problem(503, "database-busy", "The database is busy. Try again in a moment.");
  if (shows(error, OVERTAKEN)) {
    return new Problem(409, "conflict", "What this refers to was changed or deleted meanwhile. Load it again.");
  }
  if (shows(error, /^54000$/)) {
    return new Problem(422, "limit-name", "A name, path or address is too long to store. Shorten it.");
  }
  return undefined;
}
