import { setOwn } from "../../codec/properties.js";
import type { OperationDescriptor, ServiceDescriptor } from "../../descriptors/service.js";
import type { ClientOptions, SoapRequest } from "./options.js";

/** The signals stay apart, and `soapHeaders` depend on the operation: see `mergeSoapHeaders`. */
export function mergeOptions(client: ClientOptions, call: ClientOptions | undefined): ClientOptions {
  if (!call) return client;
  // Adding keys to the result of a spread is slow in V8.
  const merged: { -readonly [Key in keyof ClientOptions]: ClientOptions[Key] } = Object.assign({}, client);
  for (const [key, value] of Object.entries(call)) if (value !== undefined) setOwn(merged, key, value);
  // A call's own `fetch` must win over the client's transport.
  merged.transport = call.transport ?? (call.fetch ? undefined : client.transport);
  if (merged.headers) merged.headers = { ...lowerCased(client.headers), ...lowerCased(call.headers) };
  if (client.namespaces) merged.namespaces = { ...client.namespaces, ...call.namespaces };
  if (client.interceptors) merged.interceptors = [...client.interceptors, ...(call.interceptors ?? [])];
  if (client.envelopeHooks) merged.envelopeHooks = [...client.envelopeHooks, ...(call.envelopeHooks ?? [])];
  return merged;
}

/** A client's header goes with the operations that declare it. One that none declares stays, to be refused. */
export function mergeSoapHeaders(
  service: ServiceDescriptor,
  operation: OperationDescriptor,
  client: ClientOptions["soapHeaders"],
  call: ClientOptions["soapHeaders"],
): SoapRequest["soapHeaders"] {
  if (!client && !call) return {};
  const applies = ([key]: [string, unknown]): boolean => {
    const declares = ({ input }: OperationDescriptor): boolean =>
      input.headers?.some((header) => header.key === key) ?? false;
    return declares(operation) || !service.ports.some((port) => port.operations.some(declares));
  };
  const raw = [client?.$any ?? [], call?.$any ?? []].flat();
  return {
    ...Object.fromEntries(Object.entries(client ?? {}).filter(applies)),
    ...call,
    ...(raw.length > 0 && { $any: raw }),
  };
}

function lowerCased(headers: ClientOptions["headers"] = {}): Record<string, string> {
  return Object.fromEntries(Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value]));
}
