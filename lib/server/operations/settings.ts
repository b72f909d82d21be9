import type { Environment } from "../environment.js";

export type OperationSettings = object;

export function readOperationSettings(_env: Environment, _loopbackOnly: boolean): OperationSettings {
  return {};
}
