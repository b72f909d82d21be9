import type { Environment } from "../environment.js";

export type AccountSettings = object;

export function readAccountSettings(_env: Environment, _loopbackOnly: boolean): AccountSettings {
  return {};
}
