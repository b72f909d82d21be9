// The routes of checks. Types only. `…` stands for /api/v1/projects/{id}.
import type { CheckResult, Expectations } from "../../tools/checks/model.js";
import type { OperationChoice, RequestContent, SecretKey } from "./calls.js";

/** PUT …/checks/{id} takes `{ assertions, captures, version? }`. The id is the saved request's. */
export interface CheckView extends Expectations, OperationChoice {
  readonly id: string;
  readonly name: string;
  /** Rises with each change of the assertions and captures. */
  readonly version: number;
}

/** GET …/checks, in the order that they run in. PUT …/checks takes `{ order }`, their ids. */
export interface CheckList {
  readonly checks: readonly CheckView[];
}

export interface RunResult extends CheckResult {
  readonly missingSecrets?: readonly SecretKey[];
}

/** POST …/checks/run takes `{ environment?, variables?, until? }`, and answers with one of these on each line. */
export type RunEvent =
  | { readonly event: "start"; readonly ids: readonly string[] }
  | { readonly event: "result"; readonly id: string; readonly result: RunResult }
  | { readonly event: "end" };

export interface RunnableCheck extends Expectations {
  readonly name: string;
  readonly request: RequestContent;
}
