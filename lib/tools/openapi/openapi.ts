import { UsageError } from "../../runtime/errors.js";
import { type OpenApiDocument, type OpenApiOptions, toOpenApi } from "../../runtime/gateway/openapi/document.js";
import type { Contract } from "../contract.js";

export interface OpenApiQuery extends OpenApiOptions {
  /** By default the first, or the first that has `port`. */
  readonly service?: string | undefined;
}

export function describeService({ services }: Contract, query: OpenApiQuery): OpenApiDocument {
  const named = services.filter(({ name, id }) => query.service === undefined || [name, id].includes(query.service));
  const service = named.find(({ ports }) => ports.some(({ name }) => name === query.port)) ?? named[0];
  if (service) return toOpenApi(service, query);
  if (services.length === 0) throw new UsageError("The contract has no SOAP service. Add a WSDL with a SOAP binding.");
  const names = services.map(({ name }) => name).join(", ");
  throw new UsageError(`The contract has no service "${query.service}". Use one of: ${names}.`);
}
