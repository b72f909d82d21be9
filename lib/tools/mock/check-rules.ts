import { splitMimeParts } from "../../runtime/attachments/mime-parts.js";
import type { OperationDescriptor } from "../../runtime/descriptors/service.js";
import { type Issue, UsageError, ValidationError } from "../../runtime/errors.js";
import { didYouMean } from "../../runtime/near-miss.js";
import { writeEnvelope } from "../../runtime/soap/envelope/write-envelope.js";
import { writeFault } from "../../runtime/soap/envelope/write-fault.js";
import { issueOf } from "../../runtime/soap/validate-envelope.js";
import type { Contract } from "../contract.js";
import { envelopeResponse, ruleFault, ruleReply } from "./answers.js";
import { compileCondition } from "./conditions.js";
import { formatPath, type Step } from "./paths.js";
import { type MockRule, rulesFile } from "./rules.js";

/** The rules of a rules file. Throws a `ValidationError` with the place of each problem. */
export function readRules(contract: Contract, json: unknown, subject = "The rules file"): MockRule[] {
  const rules = parseRules(json, subject);
  const issues = rules.flatMap((rule, index) => checkRule(contract, rule, index));
  if (issues.length > 0) throw new ValidationError(subject, issues);
  return rules;
}

/** Checks the shape alone. */
export function parseRules(json: unknown, subject: string): MockRule[] {
  const { data, error } = rulesFile.safeParse(json);
  if (data) return data.rules;
  const issues = error.issues.map(({ path, message }) => ({
    path: formatPath(path as Step[]),
    message: path.length > 0 ? `${message}.` : `${message}. A rules file is { "rules": [ … ] }.`,
  }));
  throw new ValidationError(subject, issues);
}

/** What keeps a rule from working with this contract. */
export function checkRule(contract: Contract, rule: MockRule, index: number): Issue[] {
  const { schema } = contract;
  const { operation: key, service, when = [], reply, xml, fault } = rule;
  const issues: Issue[] = [];
  const check = (place: string, find: () => readonly Issue[] | undefined): void => {
    for (const { path, message } of caught(find)) {
      issues.push({ path: `rules[${index}].${place}${/^($|\[)/.test(path) ? "" : "."}${path}`, message });
    }
  };
  let operation: OperationDescriptor | undefined;
  check(key === undefined && service !== undefined ? "service" : "operation", () => {
    if (key !== undefined) operation = contract.findOperation({ operation: key, service }).operation;
    else if (when.length > 0 || reply || fault?.name !== undefined) {
      throw new UsageError("Name the operation: conditions, replies and declared faults belong to one.");
    } else if (service !== undefined && !contract.services.some(({ id, name }) => [id, name].includes(service))) {
      const names = contract.services.map(({ name }) => name);
      throw new UsageError(`The contract has no service "${service}".${didYouMean(service, names)}`);
    }
    return [];
  });
  if (issues.length > 0) return issues;
  if (fault) {
    check("fault", () => writeFault(schema, "1.2", ruleFault(schema, operation, fault), operation?.faults).issues);
  }
  if (xml !== undefined) check("xml", () => checkEnvelope(contract, xml));
  const named = operation;
  if (!named) return issues;
  for (const [place, condition] of when.entries()) {
    check(`when[${place}]`, () => void compileCondition(schema, named.input, condition));
  }
  if (reply) check("reply", () => checkReply(contract, named, reply));
  return issues;
}

function caught(find: () => readonly Issue[] | undefined): readonly Issue[] {
  try {
    return find() ?? [];
  } catch (error) {
    if (error instanceof ValidationError) return error.issues;
    if (error instanceof Error && "kind" in error) return [{ path: "", message: error.message }];
    throw error;
  }
}

function checkReply({ schema }: Contract, operation: OperationDescriptor, reply: MockRule["reply"]): Issue[] {
  const { body: value, headers } = ruleReply(schema, operation, reply);
  const message = operation.output;
  if (!message) return [];
  const { body, issues: missing } = splitMimeParts(message, value);
  const { issues } = writeEnvelope(schema, { soapVersion: "1.1", message, body, headers });
  return [...missing, ...issues].map(({ path, message }) => ({
    path: path.startsWith("soapHeaders") ? path : `data${/^($|\[)/.test(path) ? "" : "."}${path}`,
    message,
  }));
}

/** It may stray from the schema, as real services do. */
function checkEnvelope({ schema }: Contract, xml: string): Issue[] {
  try {
    envelopeResponse(schema, xml);
    return [];
  } catch (error) {
    const { message, line } = issueOf(error, xml);
    const place = line === undefined ? "" : `Line ${line}: `;
    return [{ path: "", message: `${place}${message} Give a whole SOAP envelope, or send other text with "http".` }];
  }
}
