import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { PrismaLibSql } from "@prisma/adapter-libsql";
import { PACKAGE_ROOT } from "../package-root.js";
import { type Prisma, PrismaClient } from "./generated/client.js";
import { migrate } from "./migrate.js";

export type Database = PrismaClient;
export type Transaction = Prisma.TransactionClient;

export async function openDatabase(dataDir: string): Promise<Database> {
  await mkdir(dataDir, { recursive: true, mode: 0o700 });
  const url = pathToFileURL(join(dataDir, "soapstone.db")).href;
  await migrate(url, join(PACKAGE_ROOT, "prisma", "migrations"));
  // Prisma's default of 5 seconds is too short for the largest upload on a slow disk.
  const transactionOptions = { maxWait: 60_000, timeout: 60_000 };
  return new PrismaClient({ adapter: new PrismaLibSql({ url }), transactionOptions });
}
