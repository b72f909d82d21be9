import { PROBLEM_JSON } from "../http/responses.js";
import answers from "./answers.json" with { type: "json" };
import { BINDINGS, MESSAGES, REFERENCE } from "./contract-operations.js";
import { describeOperation, methodAndPath, schemaOf } from "./describe-operation.js";
import type { JsonSchema, Operation } from "./operation.js";
import { CALLS, CHECKS, MOCK, SAVED } from "./playground-operations.js";
import { PROJECTS, REVISIONS, SHARING } from "./project-operations.js";
import { ACCOUNTS, SERVER } from "./server-operations.js";

/** By tag. A test holds this to the route files. */
export const OPERATIONS: Readonly<Record<string, readonly Operation[]>> = {
  Projects: PROJECTS,
  Revisions: REVISIONS,
  Sharing: SHARING,
  Bindings: BINDINGS,
  Reference: REFERENCE,
  Messages: MESSAGES,
  Calls: CALLS,
  Saved: SAVED,
  Checks: CHECKS,
  Mock: MOCK,
  Accounts: ACCOUNTS,
  Server: SERVER,
};

const content = { [PROBLEM_JSON]: { schema: schemaOf("ProblemView") } };

const RESPONSES = {
  Problem: { description: "What is wrong, and how to mend it. Anyone without access to a project gets 404.", content },
  TooMany: {
    description: "Past a limit of requests or of waiting jobs.",
    headers: { "Retry-After": { description: "In seconds.", schema: { type: "integer" } } },
    content,
  },
};

let paths: JsonSchema | undefined;

/** The OpenAPI description of Soapstone's own HTTP API. */
export function describeApi(origin: string): JsonSchema {
  paths ??= describePaths();
  const session = `${origin.startsWith("https:") ? "__Secure-" : ""}soapstone.session_token`;
  return {
    openapi: "3.1.0",
    info: { title: "Soapstone", version: "1", description: "Projects of WSDL and XSD contracts, and what they offer." },
    servers: [{ url: origin }],
    tags: Object.keys(OPERATIONS).map((name) => ({ name })),
    paths,
    components: {
      securitySchemes: {
        token: { type: "http", scheme: "bearer", description: "An API token." },
        session: { type: "apiKey", in: "cookie", name: session, description: "Set by signing in." },
        browser: { type: "apiKey", in: "cookie", name: "soapstone", description: "Set by an upload or a share link." },
      },
      responses: RESPONSES,
      schemas: answers,
    },
  };
}

function describePaths(): JsonSchema {
  const described: Record<string, JsonSchema> = {};
  for (const [tag, operations] of Object.entries(OPERATIONS)) {
    for (const operation of operations) {
      const [method, path] = methodAndPath(operation);
      described[path] = { ...described[path], [method]: describeOperation(operation, tag) };
    }
  }
  return described;
}
