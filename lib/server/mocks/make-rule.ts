import type { MockRule } from "../api/mocks.js";
import type { ProjectRouteInput } from "../http/route.js";
import { readCall } from "../keep/history.js";
import { holderOf } from "../keep/secrets.js";
import { runOnContract } from "../projects/derived.js";
import { readExchange } from "./exchanges.js";
import { changeMock, readRules } from "./mocks.js";

type Source = { exchange: string } | { call: string };

/** It goes first, so that it answers. Making the same rule twice gives one. */
export async function makeRule(input: ProjectRouteInput<object>, source: Source): Promise<void> {
  const { server, project, revision } = input;
  const { db } = server;
  const rule =
    "call" in source
      ? await runOnContract(server, revision, "ruleFromCall", await readCall(db, holderOf(input), source.call))
      : await runOnContract(server, revision, "ruleFromExchange", await readExchange(db, project.id, source.exchange));
  const { rules, version } = await readRules(db, project.id);
  const isTwin = (other: MockRule): boolean => JSON.stringify(other) === JSON.stringify(rule);
  await changeMock(input, { rules: [rule, ...rules.filter((other) => !isTwin(other))], version });
}
