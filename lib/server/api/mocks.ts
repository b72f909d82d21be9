// A project's mock. `…` stands for /api/v1/projects/{id}.
import { z } from "zod";
import type { MockExchange } from "../../tools/mock/record.js";
import type { MockRule } from "../../tools/mock/rules.js";
import type { IssueView } from "./views.js";

export type { MockCondition, MockRule } from "../../tools/mock/rules.js";

/** GET …/mock, and the answer to each change of it. */
export interface MockView {
  /** Absent until it is given an address, and once that is revoked. */
  readonly url?: string;
  /** The real service. Those who cannot edit see its origin alone. */
  readonly forward?: string;
  readonly rules: readonly MockRule[];
  /** Rises with each change of the rules. */
  readonly version: number;
  /** Where rules no longer fit the contract. Each path starts with `rules[index]`. */
  readonly problems: readonly IssueView[];
}

/** PATCH …/mock. With `version`, rules that someone changed meanwhile are a 409. */
export const mockChange = z.strictObject({
  rules: z.unknown().optional(),
  version: z.int().optional(),
  forward: z.string().max(2000).nullable().optional(),
});

/** POST …/mock/rules makes the first rule of a recorded exchange, or of a call in the caller's history. */
export const ruleSource = z.union([z.strictObject({ exchange: z.string() }), z.strictObject({ call: z.string() })], {
  error: 'Give the id of one "exchange" or one "call"',
});

export interface ExchangeListing extends Pick<MockExchange, "operation" | "answeredBy" | "rule" | "durationMs"> {
  readonly id: string;
  readonly createdAt: string;
  readonly status: number;
  readonly fault: boolean;
}

/** GET …/mock/exchanges, newest first. DELETE clears them. */
export interface ExchangeList {
  readonly exchanges: readonly ExchangeListing[];
  /** How many are kept. */
  readonly limit: number;
  /** How much of each body is kept. */
  readonly maxBytes: number;
}

/** GET …/mock/exchanges/{id} */
export interface ExchangeView extends MockExchange {
  readonly id: string;
  readonly createdAt: string;
}
