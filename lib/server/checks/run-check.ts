import { type Issue, SoapstoneError } from "../../runtime/errors.js";
import type { Exchange } from "../../runtime/http/transport.js";
import type { EnvelopeHook } from "../../runtime/soap/client/options.js";
import { type CallOutcome, callOperation } from "../../tools/call.js";
import { evaluate, type Passed } from "../../tools/checks/evaluate.js";
import type { Assertion } from "../../tools/checks/model.js";
import { typedReply } from "../../tools/checks/typed-reply.js";
import type { Contract } from "../../tools/contract.js";
import type { SecretKey } from "../api/calls.js";
import type { RunnableCheck, RunResult } from "../api/checks.js";
import { secretsIn } from "../calls/call-view.js";
import { type Connect, clientOptions } from "../calls/client-options.js";
import { expandRequest, issueCounter } from "../keep/expand.js";
import { liftSecrets, type Secret } from "../keep/lift.js";
import { secretNamesOf } from "../keep/places.js";
import { referencesIn, type Scopes, scopesOf, type Variables } from "../keep/references.js";
import { Scrubber } from "../keep/scrubber.js";
import { shownCall } from "./shown-call.js";

export interface CheckInput {
  readonly check: RunnableCheck;
  readonly variables: Variables;
  /** The secret values that earlier checks sent and received. */
  readonly hidden: readonly string[];
}

export interface CheckOutput {
  readonly result: RunResult;
  /** For the next checks alone: these may be secret. */
  readonly passed: readonly Passed[];
  readonly hidden: readonly string[];
}

/** What differs between the server and the command line. */
export interface Host {
  readonly connect: Connect;
  /** Where a port's address leads. */
  address(address: string, serviceNamespace: string | undefined): string;
  /** Those of the wanted secrets that it has. */
  secrets(wanted: readonly SecretKey[], scopes: Scopes): readonly Secret[];
  /** Tells how to provide the others. */
  explainMissing(missing: readonly SecretKey[], scopes: Scopes): string;
}

/** Sends a check's request and judges the reply. A failure of any kind is a result, not an exception. */
export async function runCheck(contract: Contract, input: CheckInput, host: Host): Promise<CheckOutput> {
  const { check, variables } = input;
  const isSecret = secretNamesOf(check.request);
  const secretVariables = Object.entries(variables).filter(
    ([name, value]) => isSecret(name) && referencesIn(value).length === 0,
  );
  const hidden = [...input.hidden, ...secretVariables.map(([, value]) => value)];
  const about = { name: check.name, operation: check.request.operation };
  const unanswered = (outcome: CallOutcome, exchange?: Exchange): RunResult => ({
    ...about,
    status: "error",
    findings: [],
    ...shownCall(outcome, exchange, isSecret, hidden),
  });
  try {
    const { service, port, operation } = contract.findOperation(check.request);
    const endpoint = check.request.endpoint || (port.address ? host.address(port.address, service.namespace) : "");
    const template = { ...check.request, endpoint };
    const { proxy } = template.settings ?? {};
    const scopes = scopesOf(endpoint, proxy ? proxy.url : undefined, variables);
    hidden.push(...liftSecrets(template, variables, scopes, []).typed.map(({ value }) => value));

    // Expected values are filled in as the data of a request, so that a reference means the same in both.
    const expected = { operation: "", data: check.assertions };
    const asText = (): number => 0;
    const wanted = [template, expected].flatMap((each) => expandRequest(each, variables, scopes, [], asText).missing);
    const secrets = host.secrets(wanted, scopes);
    hidden.push(...secrets.map(({ value }) => value));
    const sent = expandRequest(template, variables, scopes, secrets, issueCounter(contract));
    const filled = expandRequest(expected, variables, scopes, secrets, asText);
    const missingSecrets = [
      ...new Map([...sent.missing, ...filled.missing].map((key) => [key.origin + key.name, key])).values(),
    ];
    if (missingSecrets.length > 0) {
      const error = { kind: "secret", message: host.explainMissing(missingSecrets, scopes) };
      return { result: { ...unanswered({ error }), missingSecrets }, passed: [], hidden };
    }

    const onlyTo = sent.used.length > 0 ? scopes.service?.origin : undefined;
    const options = await clientOptions({ timeoutMs: 30_000, ...sent.request }, host.connect, onlyTo);
    // The first hook is the last to see a reply: by then it is decrypted.
    let envelope = "";
    const keep: EnvelopeHook = {
      incoming(xml) {
        envelope = xml;
        return xml;
      },
    };
    const validatesFault = ["valid", "fault"].every((kind) => check.assertions.some((each) => each.kind === kind));
    const envelopeHooks = [...(validatesFault ? [keep] : []), ...(options.envelopeHooks ?? [])];
    const { outcome, exchange } = await callOperation(contract, sent.request, { ...options, envelopeHooks });
    if ("error" in outcome || !exchange?.response) return { result: unanswered(outcome, exchange), passed: [], hidden };

    const reply = {
      values: typedReply(contract, operation, outcome),
      fault: "fault" in outcome ? outcome.fault : undefined,
      status: exchange.response.status,
      durationMs: exchange.durationMs,
      issues: (): readonly Issue[] =>
        "body" in outcome ? outcome.warnings : envelope ? contract.validate(envelope).issues : [UNASKED_FAULT],
    };
    const expectations = { assertions: filled.request.data as readonly Assertion[], captures: check.captures };
    // A value that is passed on as a secret must be known before anything is worded.
    const own = new Scrubber(secrets.map(({ value }) => value));
    const discretion = {
      isSecret,
      holdsSecret: (text: string) => own.text(text) !== text,
      scrub: (text: string) => text,
    };
    const { passed } = evaluate({ ...expectations, assertions: [] }, reply, discretion);
    hidden.push(
      ...passed.filter(({ secret }) => secret).map(({ value }) => value),
      ...secretsIn(exchange.response, isSecret),
    );
    const scrubber = new Scrubber(hidden);
    const { findings } = evaluate(expectations, reply, { ...discretion, scrub: (text) => scrubber.message(text) });
    const status = findings.every((finding) => finding.passed) ? "passed" : "failed";
    return {
      result: { ...about, status, findings, ...shownCall(outcome, exchange, isSecret, hidden) },
      passed,
      hidden,
    };
  } catch (error) {
    if (!(error instanceof SoapstoneError)) throw error;
    return { result: unanswered({ error: { kind: error.kind, message: error.message } }), passed: [], hidden };
  }
}

const UNASKED_FAULT: Issue = { path: "", message: "a fault" };
