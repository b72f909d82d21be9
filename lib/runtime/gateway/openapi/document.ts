import { Schema } from "../../codec/schema.js";
import type { MessageDescriptor, OperationDescriptor } from "../../descriptors/service.js";
import type { Service } from "../../soap/service.js";
import { offersOf, SOAP_HEADERS } from "../operations.js";
import { Components } from "./components.js";
import { anyOf, closedObject, type JsonSchema, reference } from "./json-schema.js";

export interface OpenApiOptions {
  /** By default, each operation is described as its first port has it. */
  readonly port?: string | undefined;
  /** The gateway's URL. */
  readonly serverUrl?: string | undefined;
  /** `info.version`; `1.0.0` by default. */
  readonly version?: string | undefined;
}

export interface OpenApiDocument {
  readonly openapi: "3.1.0";
  readonly info: { readonly title: string; readonly version: string; readonly description?: string };
  readonly servers?: readonly { readonly url: string }[];
  readonly paths: Record<string, { readonly post: Record<string, unknown> }>;
  readonly components: { readonly schemas: Record<string, JsonSchema>; readonly responses: Record<string, unknown> };
}

const PROBLEM = "gateway.Problem";
const FAILURES = {
  400: "The request is not JSON, or breaks the schema. Nothing was sent.",
  502: "The service failed, or could not be reached.",
  504: "The service did not answer in time.",
} as const;

/** An OpenAPI 3.1 description of what `createGateway` serves. */
export function toOpenApi(service: Service<unknown>, options: OpenApiOptions = {}): OpenApiDocument {
  const { port, serverUrl, version = "1.0.0" } = options;
  const components = new Components(Schema.of(service));
  const paths = Array.from(offersOf(service, port), ([key, { operation }]) => [
    `/${encodeURIComponent(key).replaceAll("%24", "$")}`,
    { post: { operationId: key, ...operationObject(components, operation) } },
  ]);
  const responses = Object.entries(FAILURES).map(([status, description]) => [
    status,
    problem(description, reference(PROBLEM)),
  ]);
  return {
    openapi: "3.1.0",
    info: { title: service.name, version, ...(service.documentation && { description: service.documentation }) },
    ...(serverUrl && { servers: [{ url: serverUrl }] }),
    paths: Object.fromEntries(paths),
    components: {
      schemas: { ...components.all(), [PROBLEM]: problemSchema() },
      responses: Object.fromEntries(responses),
    },
  };
}

function operationObject(
  components: Components,
  { documentation, input, output, faults = [] }: OperationDescriptor,
): object {
  const headersOf = ({ headers = [] }: MessageDescriptor): object =>
    json(closedObject(headers.map(({ key, element }) => [key, components.element(element)])));
  const details = faults.map(({ name, element }) => ({
    properties: { name: { const: name }, detail: components.element(element) },
    required: ["name"],
  }));
  const fault = anyOf([...details, { not: { required: ["name"] } }]);
  const success = output && {
    description: "The reply.",
    ...(output.headers?.length && { headers: { [SOAP_HEADERS]: headersOf(output) } }),
    ...json(components.message(output)),
  };
  return {
    ...(documentation && { description: documentation }),
    ...(input.headers?.length && { parameters: [{ name: SOAP_HEADERS, in: "header", ...headersOf(input) }] }),
    requestBody: { required: true, ...json(components.message(input)) },
    responses: {
      ...(success ? { 200: success } : { 202: { description: "Accepted. The operation is one-way." } }),
      422: problem("The service answered with a declared fault, or blamed the request.", {
        allOf: [reference(PROBLEM), { properties: { fault }, required: ["fault"] }],
      }),
      ...Object.fromEntries(
        Object.keys(FAILURES).map((status) => [status, { $ref: `#/components/responses/${status}` }]),
      ),
    },
  };
}

function json(schema: JsonSchema): object {
  return { content: { "application/json": { schema } } };
}

function problem(description: string, schema: JsonSchema): object {
  return { description, content: { "application/problem+json": { schema } } };
}

function problemSchema(): JsonSchema {
  const text = { type: "string" };
  const object = (properties: object, required: string[]): JsonSchema => ({ type: "object", properties, required });
  const issues = { type: "array", items: object({ path: text, message: text }, ["path", "message"]) };
  const subcodes = { type: "array", items: text };
  const fault = object({ code: text, subcodes, reason: text, name: text, detail: {} }, ["code", "reason"]);
  return object({ status: { type: "integer" }, detail: text, issues, fault }, ["status", "detail"]);
}
