import type { Contract } from "../../../tools/contract.js";
import { workerTransport } from "../../calls/worker-transport.js";
import { type Export, writeChecksFile } from "../../checks/file.js";
import { type CheckInput, type CheckOutput, runCheck } from "../../checks/run-check.js";
import { addressOn } from "../../examples/catalogue.js";
import type { Secret } from "../../keep/lift.js";

export interface CheckJob extends CheckInput {
  /** All that the caller has in the project. */
  readonly secrets: readonly Secret[];
  /** This server's. */
  readonly origin: string;
}

export function check(contract: Contract, { secrets, origin, ...input }: CheckJob): Promise<CheckOutput> {
  return runCheck(contract, input, {
    connect: workerTransport(origin),
    address: (address, namespace) => addressOn(origin, namespace, address),
    secrets: (wanted) => secrets.filter(({ name, transient }) => !transient || wanted.some((key) => key.name === name)),
    explainMissing: (missing) =>
      `You have not stored these secrets: ${missing.map((key) => `${key.name} for ${key.origin}`).join(", ")}.`,
  });
}

export function checksFile(content: Export): Uint8Array {
  return new TextEncoder().encode(writeChecksFile(content));
}
