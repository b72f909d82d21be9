import { existsSync, renameSync, writeFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { ValidationError } from "../../runtime/errors.js";
import type { Contract } from "../../tools/contract.js";
import { readRules } from "../../tools/mock/check-rules.js";
import type { RecordedExchange } from "../../tools/mock/record.js";
import { ruleFromExchange } from "../../tools/mock/rule-from-exchange.js";
import { MAX_RULES, type MockRule } from "../../tools/mock/rules.js";
import { Failure } from "./failure.js";
import { decodeJson, inputName, readInput } from "./input.js";
import { count, printNotes } from "./output.js";

export async function readRulesFile(contract: Contract, path: string): Promise<MockRule[]> {
  const name = inputName(path);
  try {
    return readRules(contract, decodeJson(await readInput(path), name));
  } catch (error) {
    if (!(error instanceof ValidationError)) throw error;
    const { issues } = error;
    throw new Failure("usage", `${name} cannot be used: it has ${count(issues.length, "problem")}.`, { issues });
  }
}

/** Gives the function that adds an exchange to a rules file. The rules that the file has stay, and come first. */
export async function openRecording(contract: Contract, path: string): Promise<(exchange: RecordedExchange) => void> {
  const rules = existsSync(path) ? await readRulesFile(contract, path) : [];
  const kept = rules.length;
  const write = (): void => {
    // Never half written, whenever the mock is stopped.
    writeFileSync(`${path}.${process.pid}.tmp`, `${JSON.stringify({ rules }, null, 2)}\n`);
    renameSync(`${path}.${process.pid}.tmp`, path);
  };
  if (kept === 0) write();
  return (exchange) => {
    try {
      const rule = ruleFromExchange(contract, exchange);
      const matchOf = ({ operation, service, when }: MockRule): unknown => [operation, service, when];
      const same = rules.findIndex((other) => isDeepStrictEqual(matchOf(other), matchOf(rule)));
      if (same >= 0 && same < kept) throw new Error(`${path} had a rule for this request already.`);
      if (same < 0 && rules.length >= MAX_RULES)
        throw new Error(`${path} holds ${MAX_RULES} rules, which is the limit.`);
      // A request with fewer values would otherwise take the calls of one with more.
      const wider = rules.findIndex(({ when = [] }, index) => index >= kept && when.length < (rule.when?.length ?? 0));
      if (same >= 0) rules[same] = rule;
      else rules.splice(wider < 0 ? rules.length : wider, 0, rule);
      write();
    } catch (error) {
      printNotes([`Not recorded: ${error instanceof Error ? error.message : String(error)}`]);
    }
  };
}
