import { STATUS_CODES } from "node:http";
import type { Answer, JsonSchema, Operation } from "./operation.js";
import { queryParameters, requestSchema } from "./request-schema.js";

const TEXT = { type: "string" };
const BINARY = { type: "string", format: "binary" };

const PATH_PARAMETERS: Readonly<Record<string, JsonSchema>> = {
  id: { description: "The project's id." },
  number: { description: "The revision's number.", schema: { type: "integer", minimum: 1 } },
  path: { description: "The file's path. Its slashes may be written as they are, or as %2F." },
  operation: { description: "The operation's `key`." },
  kind: { schema: { enum: ["services", "operations", "elements", "types"] } },
  name: { description: "The id of what the page is about." },
};

const ROLES: Readonly<Record<Operation["needs"], string>> = {
  anyone: "",
  session: "For a signed-in user, not for an API token.",
  read: "For anyone with access to the project.",
  call: "For anyone with access to the project. An API token needs `calls`.",
  fork: "For anyone with access to the project. An API token needs `write`, for all projects.",
  edit: "For the owner and editors. An API token needs `write`.",
  share: "For the owner, not for an API token.",
  delete: "For the owner. An API token needs `write`, for all projects.",
};

export function methodAndPath({ route }: Operation): [method: string, path: string] {
  const [method = "", path = ""] = route.split(" ");
  return [method.toLowerCase(), path.replace("…", "/api/v1/projects/{id}")];
}

export function schemaOf(answer: Answer): JsonSchema {
  return typeof answer === "string" ? { $ref: `#/components/schemas/${answer}` } : answer;
}

export function describeOperation(operation: Operation, tag: string): JsonSchema {
  const { id, summary, needs, query } = operation;
  const inPath = [...methodAndPath(operation)[1].matchAll(/\{(\w+)\}/g)].map(([, name = ""]) => ({
    name,
    in: "path",
    required: true,
    schema: TEXT,
    ...PATH_PARAMETERS[name],
  }));
  const parameters = [...inPath, ...(query ? queryParameters(query) : [])];
  return {
    operationId: id,
    tags: [tag],
    summary,
    ...(ROLES[needs] && { description: ROLES[needs] }),
    security: securityOf(needs),
    ...(parameters.length > 0 && { parameters }),
    ...requestBodyOf(operation),
    responses: responsesOf(operation),
  };
}

function securityOf(needs: Operation["needs"]): JsonSchema[] {
  if (needs === "session") return [{ session: [] }];
  const token = needs === "share" ? [] : [{ token: [] }];
  return [...token, { session: [] }, { browser: [] }, ...(needs === "anyone" ? [{}] : [])];
}

function requestBodyOf({ body, form, takesXml }: Operation): JsonSchema {
  const content = {
    ...(body && { "application/json": { schema: requestSchema(body) } }),
    ...(form && { "multipart/form-data": { schema: requestSchema(form) } }),
    ...(takesXml && { "application/xml": { schema: BINARY } }),
  };
  return body || form ? { requestBody: { required: true, content } } : {};
}

function responsesOf({ answer = [], file, lines, status }: Operation): JsonSchema {
  const [first, ...others] = answer.map(schemaOf);
  const content = {
    ...(first && { "application/json": { schema: others.length > 0 ? { anyOf: [first, ...others] } : first } }),
    ...(file && { [file]: { schema: BINARY } }),
    ...(lines && { "application/x-ndjson": { schema: schemaOf(lines) } }),
  };
  const isEmpty = Object.keys(content).length === 0;
  const successes = (status ?? [isEmpty ? 204 : 200]).map((code) => [
    code,
    { description: lines ? "One JSON value on each line" : STATUS_CODES[code], ...(!isEmpty && { content }) },
  ]);
  const problem = { $ref: "#/components/responses/Problem" };
  return { ...Object.fromEntries(successes), 429: { $ref: "#/components/responses/TooMany" }, default: problem };
}
