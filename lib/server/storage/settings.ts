import type { Environment } from "../environment.js";

export type StorageSettings = object;

export function readStorageSettings(_env: Environment, _loopbackOnly: boolean): StorageSettings {
  return {};
}
