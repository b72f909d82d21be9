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

const CAPACITY = 4;
/** Least recently used first. */
const contracts = new Map<string, Contract>();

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
  const contract = contracts.get(key) ?? restore(stored);
  contracts.delete(key);
  contracts.set(key, contract);
  for (const oldest of [...contracts.keys()].slice(0, -CAPACITY)) contracts.delete(oldest);
  return contract;
}

function restore(stored: ContractReference["stored"]): Contract {
  if (!stored) throw new Problem(500, CONTRACT_NOT_LOADED, "This worker does not have the contract.");
  const { paths, ...compiled } = readCompiled(stored.compiled);
  const byPath = new Map(stored.files.map((file) => [file.path, file]));
  return new Contract({ ...compiled, files: paths.flatMap((path) => byPath.get(path) ?? []) });
}
