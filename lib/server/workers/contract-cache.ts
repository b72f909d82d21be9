import { gunzipSync, gzipSync } from "node:zlib";
import type { Diagnostic } from "../../compiler/diagnostic.js";
import type { ContractDescriptor } from "../../runtime/descriptors/service.js";
import { Contract } from "../../tools/contract.js";
import { Problem } from "../problem.js";
import { jsonFromBytes, jsonToBytes } from "../storage/bytes.js";
import { CONTRACT_NOT_LOADED, type ContractReference } from "./protocol.js";

interface StoredContract {
  readonly descriptor: ContractDescriptor;
  readonly diagnostics: Diagnostic[];
  readonly entries: string[];
  /** Of the files that were used. Their bytes are in the revision. */
  readonly paths: string[];
}

interface Kept {
  readonly contract: Contract;
  /** Of its descriptors as JSON and of its files. In memory it takes a few times that. */
  readonly bytes: number;
}

const MAX_KEPT = 16;
const MAX_KEPT_BYTES = 32 * 1024 * 1024;
/** Least recently used first. */
const contracts = new Map<string, Kept>();

export function serialiseContract({ descriptor, diagnostics, entries, files }: Contract): Uint8Array {
  const paths = files.map((file) => file.path);
  return gzipSync(jsonToBytes({ descriptor, diagnostics, entries, paths }), { level: 1 });
}

export function readCompiled(compiled: Uint8Array): StoredContract {
  return jsonFromBytes(gunzipSync(compiled));
}

/** Makes a job of a function on a contract, which this thread keeps for the next job. */
export function withContract<Input, Output>(
  job: (contract: Contract, input: Input) => Output,
): (task: { contract: ContractReference; input: Input }) => Output {
  return ({ contract, input }) => job(load(contract), input);
}

function load({ key, stored }: ContractReference): Contract {
  const wanted = contracts.get(key) ?? restore(stored);
  contracts.delete(key);
  // The one in use does not count, so that small ones stay beside a large one.
  let bytes = [...contracts.values()].reduce((sum, kept) => sum + kept.bytes, 0);
  for (const [oldest, kept] of contracts) {
    if (contracts.size < MAX_KEPT && bytes <= MAX_KEPT_BYTES) break;
    contracts.delete(oldest);
    bytes -= kept.bytes;
  }
  contracts.set(key, wanted);
  return wanted.contract;
}

function restore(stored: ContractReference["stored"]): Kept {
  if (!stored) throw new Problem(500, CONTRACT_NOT_LOADED, "This worker does not have the contract.");
  const json = gunzipSync(stored.compiled);
  const { paths, ...compiled } = jsonFromBytes<StoredContract>(json);
  const byPath = new Map(stored.files.map((file) => [file.path, file]));
  const files = paths.flatMap((path) => byPath.get(path) ?? []);
  const bytes = files.reduce((sum, file) => sum + file.bytes.length, json.length);
  return { contract: new Contract({ ...compiled, files }), bytes };
}
