import { SoapstoneError, UsageError } from "../../../runtime/errors.js";
import { callOperation } from "../../../tools/call.js";
import type { Contract } from "../../../tools/contract.js";
import type { BodyForm, CallView, OperationChoice, RequestContent } from "../../api/calls.js";
import { callView } from "../../calls/call-view.js";
import { clientOptions } from "../../calls/client-options.js";
import { recordOf } from "../../calls/record.js";
import { workerTransport } from "../../calls/worker-transport.js";
import { addressOn } from "../../examples/catalogue.js";
import { expandRequest, issueCounter } from "../../keep/expand.js";
import type { CallRecord } from "../../keep/history.js";
import { liftSecrets, type Secret } from "../../keep/lift.js";
import { mapRequest, secretNamesOf } from "../../keep/places.js";
import { escapeReferences, type Scopes, scopesOf, type Variables } from "../../keep/references.js";
import { jsonToBytes } from "../../storage/bytes.js";

export interface RequestJob {
  readonly request: RequestContent;
  /** Undefined where the request's text is to be taken as it is. */
  readonly variables: Variables | undefined;
  /** All that the caller has in the project. */
  readonly secrets: readonly Secret[];
  /** This server's. */
  readonly origin: string;
}

export interface CallJob extends RequestJob {
  readonly forms: readonly BodyForm[];
  readonly history: boolean;
}

/** The view is in JSON already, as it may be too large to write out on the request thread. */
export async function call(contract: Contract, job: CallJob): Promise<{ view: Uint8Array; record?: CallRecord }> {
  const { view, ...rest } = await perform(contract, job);
  return { view: jsonToBytes(view), ...rest };
}

async function perform(contract: Contract, job: CallJob): Promise<{ view: CallView; record?: CallRecord }> {
  const { variables = {}, secrets, forms } = job;
  const template = templateOf(job);
  const { choice, endpoint, scopes } = destinationOf(contract, { ...job, request: template });
  const lifted = liftSecrets(template, variables, scopes, secrets);
  const values = (found: readonly { value: string }[]): string[] => found.map(({ value }) => value);
  // What was typed into the message itself may come back: a script passes a session's token on, and reads exact bytes.
  const hidden = values([
    ...secrets.filter(({ transient }) => !transient),
    ...lifted.typed.filter(({ part }) => part !== "message"),
  ]);
  const options = { forms, isSecret: secretNamesOf(template), secrets: hidden, forHistory: false };
  try {
    const { request, used, missing } = job.variables
      ? expandRequest({ ...template, endpoint }, variables, scopes, secrets, issueCounter(contract))
      : { request: { ...job.request, endpoint: job.request.endpoint || endpoint }, used: [], missing: [] };
    if (missing.length > 0) {
      const names = missing.map(({ name, origin }) => `${name} for ${origin}`).join(", ");
      return {
        view: {
          outcome: { error: { kind: "secret", message: `You have not stored these secrets: ${names}.` } },
          missingSecrets: missing,
        },
      };
    }
    hidden.push(...values(used));
    const client = await clientOptions(
      request,
      workerTransport(job.origin),
      used.length > 0 ? scopes.service?.origin : undefined,
    );
    const { outcome, exchange } = await callOperation(contract, request, client);
    const view = callView(outcome, exchange, options);
    if (!exchange || !job.history) return { view };
    return { view, record: recordOf(choice, { outcome, exchange }, lifted, values([...secrets, ...lifted.typed])) };
  } catch (error) {
    if (!(error instanceof SoapstoneError)) throw error;
    return { view: callView({ error: { kind: error.kind, message: error.message } }, undefined, options) };
  }
}

export function prepareToSave(
  contract: Contract,
  job: RequestJob,
): { choice: OperationChoice; request: RequestContent; secrets: readonly Secret[] } {
  const { choice, scopes } = destinationOf(contract, job);
  const { request, secrets, lost } = liftSecrets(job.request, job.variables ?? {}, scopes, job.secrets);
  if (!lost) return { choice, request, secrets };
  throw new UsageError(
    scopes.service
      ? "The request holds more secrets than can be kept apart from it. Remove some."
      : "The request holds a secret, which must belong to one origin. Give the endpoint as a URL, or choose the environment that completes it.",
  );
}

export function templateOf({ request, variables }: RequestJob): RequestContent {
  return variables ? request : mapRequest(request, escapeReferences);
}

export function destinationOf(
  contract: Contract,
  job: RequestJob,
): { choice: OperationChoice; endpoint: string; scopes: Scopes } {
  const { request, variables = {}, origin } = job;
  const { service, port, operation } = contract.findOperation(request);
  const endpoint = request.endpoint || (port.address && addressOn(origin, service.namespace, port.address)) || "";
  const { proxy } = request.settings ?? {};
  const choice = { service: service.id, port: port.name, operation: operation.key ?? operation.name };
  return { choice, endpoint, scopes: scopesOf(endpoint, proxy ? proxy.url : undefined, variables) };
}
