import { toJson } from "../../runtime/codec/json.js";
import { SoapFault } from "../../runtime/soap/errors.js";
import type { CallContext } from "../../runtime/soap/server/types.js";
import type { Contract } from "../contract.js";
import { jsonMembers } from "../message-json.js";
import { checkRule } from "./check-rules.js";
import { compileCondition, type RequestValues } from "./conditions.js";
import { type MockRule, ruleTitle } from "./rules.js";

/** The first rule that matches. Throws a fault for one that a change of the contract has broken. */
export function chooseRule(
  contract: Contract,
  rules: readonly MockRule[],
  input: unknown,
  { name, operation, port, soapHeaders }: CallContext,
): { rule: MockRule; title: string } | undefined {
  const offers = (wanted: string): boolean =>
    contract.services.some(
      (service) =>
        (service.id === wanted || service.name === wanted) &&
        service.ports.some(({ portType }) => portType === port.portType),
    );
  let request: RequestValues | undefined;
  for (const [index, rule] of rules.entries()) {
    if (rule.enabled === false || (rule.operation ?? name) !== name) continue;
    if (rule.service !== undefined && !offers(rule.service)) continue;
    const title = ruleTitle(rule, index);
    const refuseIfBroken = (): void => {
      const [issue] = checkRule(contract, rule, index);
      if (!issue) return;
      const reason = `The mock's rule "${title}" does not fit the contract. ${issue.path}: ${issue.message}`;
      throw new SoapFault({ code: "Server", reason });
    };
    request ??= { body: toJson(input), soapHeaders: jsonMembers(soapHeaders) };
    const values = request;
    try {
      if (!(rule.when ?? []).every((each) => compileCondition(contract.schema, operation.input, each)(values)))
        continue;
    } catch {
      // Unless the rule is broken, it is for another port's operation of the same name.
      refuseIfBroken();
      continue;
    }
    refuseIfBroken();
    return { rule, title };
  }
  return undefined;
}
