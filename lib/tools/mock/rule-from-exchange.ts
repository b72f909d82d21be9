import type { XmlNode } from "../../runtime/codec/nodes.js";
import { UsageError } from "../../runtime/errors.js";
import { isAddressing } from "../../runtime/soap/server/addressing.js";
import { parseExpandedName } from "../../runtime/xml/names.js";
import type { Contract } from "../contract.js";
import { checkRule } from "./check-rules.js";
import { formatPath, leavesOf } from "./paths.js";
import { MASK, type RecordedExchange } from "./record.js";
import { MAX_CONDITIONS, type MockCondition, type MockRule } from "./rules.js";

const LONGEST_VALUE = 500;

/** A rule that answers this request as it was answered then. Masked values do not take part in the match. */
export function ruleFromExchange(contract: Contract, exchange: RecordedExchange): MockRule {
  const { operation, service, request, response } = exchange;
  if (request.truncated || response.truncated) {
    throw new UsageError("This exchange was too large to keep whole. Write its rule by hand.");
  }
  if (operation === undefined) throw new UsageError("This request is for no operation of the contract.");
  const head = { operation, ...(service !== undefined && { service }) };
  const fits = (part: MockRule): boolean => checkRule(contract, { ...head, ...part }, 0).length === 0;
  const when: MockCondition[] = [];
  for (const [steps, equals] of request.decoded ? leavesOf(request.decoded.data) : []) {
    if (when.length === MAX_CONDITIONS) break;
    if (equals === MASK || String(equals).length > LONGEST_VALUE) continue;
    const condition = { path: formatPath(steps), equals };
    if (fits({ when: [condition] })) when.push(condition);
  }
  const answer = answersOf(response).find(fits) ?? { http: { status: response.status, body: response.body } };
  return { ...head, ...(when.length > 0 && { when }), ...answer };
}

/** From the easiest to edit to the most literal. The JSON form would drop what strays from the schema. */
function answersOf({ decoded, envelope, body, size, status }: RecordedExchange["response"]): MockRule[] {
  if (size === 0) return [{ http: { status } }];
  const literal = { xml: envelope ?? body };
  if (!decoded || decoded.issues.length > 0 || JSON.stringify(decoded).includes('"$unknown"')) return [literal];
  const { data, fault } = decoded;
  const soapHeaders = lastingHeaders(decoded.soapHeaders);
  if (!fault) return [{ reply: { data, soapHeaders } }, literal];
  const { node, role, headers: _, subcodes, ...rest } = fault;
  if (node || role || Object.keys(soapHeaders).length > 0) return [literal];
  return [{ fault: { ...rest, ...(subcodes && { subcodes: [...subcodes] }) } }, literal];
}

/** Without those that hold for one message alone: its addressing, which the mock writes anew, and its signature. */
function lastingHeaders({ $any = [], ...declared }: Record<string, unknown>): Record<string, unknown> {
  const kept = ($any as XmlNode[]).filter(({ name }) => {
    const { namespace, local } = parseExpandedName(name);
    return !isAddressing(namespace) && local !== "Security";
  });
  return { ...declared, ...(kept.length > 0 && { $any: kept }) };
}
