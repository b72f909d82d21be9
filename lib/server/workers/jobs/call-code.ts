import { UsageError } from "../../../runtime/errors.js";
import type { HttpRequest, Transport } from "../../../runtime/http/transport.js";
import { splitEndpoint } from "../../../runtime/soap/client/http-request.js";
import { wsSecurity } from "../../../runtime/soap/tokens/ws-security.js";
import { callOperation } from "../../../tools/call.js";
import type { Contract } from "../../../tools/contract.js";
import type { CallCode, RequestContent } from "../../api/calls.js";
import { curlCommand } from "../../calls/code/curl.js";
import { Placeholders } from "../../calls/code/placeholders.js";
import { typescriptModule } from "../../calls/code/typescript.js";
import { expandRequest, issueCounter } from "../../keep/expand.js";
import { liftSecrets } from "../../keep/lift.js";
import { destinationOf, type RequestJob, templateOf } from "./call.js";

/** Built with no secret's value at hand, so none can be in the code. */
export async function callCode(contract: Contract, job: RequestJob): Promise<CallCode> {
  const template = templateOf(job);
  const { endpoint, scopes } = destinationOf(contract, { ...job, request: template });
  const { request: lifted, variables } = liftSecrets(
    { ...template, endpoint },
    job.variables ?? {},
    scopes,
    job.secrets,
  );
  const placeholders = new Placeholders();
  const { missing } = expandRequest(lifted, variables, scopes, [], () => 0);
  const stand = missing.map((key) => ({ ...key, value: placeholders.for(key.name) }));
  const { request } = expandRequest(lifted, variables, scopes, stand, issueCounter(contract));
  const address = splitEndpoint(request.endpoint ?? "");
  const settings = { ...request.settings, auth: request.settings?.auth ?? address.auth };
  const whole = { ...request, endpoint: address.endpoint, settings };
  return {
    typescript: typescriptModule(contract, whole, placeholders),
    curl: curlCommand(await httpRequestOf(contract, whole), settings, placeholders),
  };
}

/** What the client would send, less what needs a secret's value. */
async function httpRequestOf(contract: Contract, request: RequestContent): Promise<HttpRequest> {
  const {
    endpoint,
    headers,
    settings: { mtom, addressing, soapAction, mustUnderstand, namespaces, security } = {},
  } = request;
  const { sign: _, verify: __, encrypt: ___, decrypt: ____, usernameToken, ...tokens } = security ?? {};
  const plain = usernameToken?.passwordType === "digest" ? undefined : usernameToken;
  const envelopeHooks = plain || tokens.timestamp ? [wsSecurity({ ...tokens, usernameToken: plain })] : [];
  const transport: Transport = async () => ({ status: 202, statusText: "", headers: {}, body: new Uint8Array() });
  const options = {
    endpoint,
    headers,
    mtom,
    addressing,
    soapAction,
    mustUnderstand,
    namespaces,
    envelopeHooks,
    transport,
  };
  const { outcome, exchange } = await callOperation(contract, request, {
    ...options,
    validateRequest: false,
    maskSecrets: false,
  });
  if (exchange) return exchange.request;
  throw new UsageError("error" in outcome ? outcome.error.message : "The request could not be written.");
}
