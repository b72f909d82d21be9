import { startPostgres } from "../support/postgres.js";

/** Starts the server on which each test file makes its database, unless one is named. */
export default async function setup() {
  if (process.env.SOAPSTONE_TEST_DATABASE_URL) return undefined;
  // No test here cuts the power, and each new database would wait for the disk.
  const cluster = await startPostgres({ settings: { fsync: "off" } });
  process.env.SOAPSTONE_TEST_DATABASE_URL = cluster.url;
  return cluster.remove;
}
