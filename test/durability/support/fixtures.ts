import { tmpdir } from "node:os";
import { expect, onTestFailed, onTestFinished } from "vitest";
import { startPostgres } from "../../support/postgres.js";
import { Instance } from "./instance.js";
import type { Answer } from "./visitor.js";

/** A server for one test, not yet started. Its errors are printed if the test fails. */
export function instance(variables = {}, parent = tmpdir()) {
  const server = new Instance({ SOAPSTONE_LOG_LEVEL: "warn", ...variables }, parent);
  onTestFailed(() => console.error(server.log.slice(-6000)));
  onTestFinished(() => server.remove());
  return server;
}

/** A cluster for one test. */
export async function cluster() {
  const postgres = await startPostgres();
  onTestFinished(() => postgres.remove());
  return postgres;
}

export function expectProblem(answer: Answer | undefined, status: number, code: string, detail: RegExp) {
  expect({ status: answer?.status, type: answer?.type, json: answer?.json }).toMatchObject({
    status,
    type: "application/problem+json",
    json: { status, code, detail: expect.stringMatching(detail) },
  });
}

export const expectUnavailable = (answer: Answer | undefined) =>
  expectProblem(answer, 503, "database-unavailable", /database/);
