// The JSON of the HTTP API. Types only, so that pages can import it. `…` stands for /api/v1/projects/{id}.
// Values of a contract's types are in the JSON form.
import type { Diagnostic } from "../../compiler/diagnostic.js";

export type { CallRequest, CallView, HttpMessageView, OperationChoice } from "./calls.js";
export type { Diagnostic };

export type Role = "owner" | "edit" | "view";
/** `edit` is renaming and adding files. */
export type Action = "read" | "call" | "fork" | "edit" | "share" | "delete";

export interface IssueView {
  readonly path: string;
  readonly message: string;
  readonly line?: number;
  readonly column?: number;
}

/** Every 4xx and 5xx, as `application/problem+json`. */
export interface ProblemView {
  readonly type: string;
  readonly title: string;
  readonly status: number;
  /** Stable, in kebab case. */
  readonly code: string;
  /** What is wrong, where, and how to mend it. */
  readonly detail: string;
  readonly diagnostics?: readonly Diagnostic[];
  readonly issues?: readonly IssueView[];
  /** In seconds, with a 429. */
  readonly retryAfter?: number;
}

/** GET /api/v1/examples */
export interface ExampleList {
  readonly examples: readonly { readonly id: string; readonly name: string; readonly description: string }[];
}

/** PATCH … with `{ name }` answers this. DELETE … answers 204. */
export interface ProjectListing {
  readonly id: string;
  /** `{origin}/p/{id}` */
  readonly url: string;
  readonly name: string;
  readonly role: Role;
  readonly can: readonly Action[];
  readonly createdAt: string;
  readonly updatedAt: string;
  /** When it is deleted unless it is used again. Only where projects without an account expire. */
  readonly expiresAt?: string;
}

/** GET /api/v1/projects: owned and shared, last changed first. */
export interface ProjectList {
  readonly projects: readonly ProjectListing[];
}

/**
 * POST /api/v1/projects as JSON. As multipart it takes `files` (several, or a zip; a file's name may be its path in a
 * folder) and an optional `name`.
 */
export type CreateProjectRequest = { readonly name?: string } & (
  | { readonly url: string }
  | { readonly text: string; readonly fileName?: string }
  | { readonly example: string }
);

/** 201 from POST /api/v1/projects and POST …/fork */
export interface CreatedProject {
  readonly id: string;
  readonly url: string;
  readonly name: string;
  readonly diagnostics: readonly Diagnostic[];
}

export interface PortView {
  readonly name: string;
  readonly soapVersion: "1.1" | "1.2";
  /** As written, so not always a URL. An example's is its address on this server. */
  readonly address?: string;
  /** What the WSDL's policies demand of a caller, as sentences. */
  readonly policy: readonly string[];
}

export interface OperationListing {
  readonly name: string;
  /** What the routes take as `operation`: `name`, or `name$2` for a later overload. */
  readonly key: string;
  /** The names of the ports that offer it. The first is the default. */
  readonly ports: readonly string[];
}

export interface ServiceView {
  readonly name: string;
  readonly namespace?: string;
  /** The constant that the generated package exports. */
  readonly id: string;
  readonly documentation?: string;
  readonly ports: readonly PortView[];
  readonly operations: readonly OperationListing[];
}

/** GET …/files/{path} answers a `FileText`, or with `?download` the exact bytes. */
export interface FileListing {
  readonly path: string;
  /** In bytes. */
  readonly size: number;
}

/**
 * GET …, and 201 from POST …/files, which makes a revision. That takes multipart `files`, and with one file an
 * optional `path` to store it under, such as a diagnostic's `wantedFile`.
 */
export interface ProjectView extends ProjectListing {
  readonly revision: number;
  /** Counts the changes of the binding options. At 0 there are none. */
  readonly optionsVersion: number;
  /** As uploaded. A diagnostic's `file` is one of these paths. */
  readonly files: readonly FileListing[];
  /** The files that compilation started from. */
  readonly entries: readonly string[];
  readonly services: readonly ServiceView[];
  /** The global elements, as `{namespace}local`. */
  readonly elements: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
}

/** GET …/generated: the files of …/bindings.zip. */
export interface GeneratedList {
  readonly files: readonly FileListing[];
}

/** GET …/generated/{path} and GET …/files/{path} */
export interface FileText {
  readonly path: string;
  readonly text: string;
}

/** GET …/typecheck starts the check of the generated code, and never waits for it: ask again while it is `running`. */
export type TypeCheckView =
  | { readonly status: "running" }
  | { readonly status: "passed" | "failed"; readonly durationMs: number; readonly diagnostics: readonly Diagnostic[] }
  | { readonly status: "stopped"; readonly reason: string };

/** GET …/operations/{operation}?service=&port=&full=true */
export interface OperationView {
  readonly service: string;
  readonly port: string;
  readonly name: string;
  readonly key: string;
  readonly documentation?: string;
  /** The client's method in TypeScript. */
  readonly signature: string;
  readonly soapVersion: "1.1" | "1.2";
  readonly soapAction?: string;
  readonly endpoint?: string;
  readonly oneWay: boolean;
  readonly faults: readonly string[];
  /** A valid request, with a few optional members or, with `full`, all. Failing that, `data` is `{}` and `problem` says why. */
  readonly sample: MessageSample & { readonly problem?: string };
}

export interface MessageSample {
  readonly data: unknown;
  /** By the header element's local name. */
  readonly soapHeaders: Readonly<Record<string, unknown>>;
  /** The whole envelope. */
  readonly xml: string;
}

/** POST …/validate with `{ xml }`, or with the document itself as an XML body. A document or a whole envelope. */
export interface ValidationView {
  readonly valid: boolean;
  readonly issues: readonly IssueView[];
}

/** POST …/convert answers this for `{ xml }` or an XML body. Invalid input is a 422 with `issues`. */
export interface DocumentView {
  /** `{namespace}local`. In a request, a local name will do where it is unique. */
  readonly element: string;
  readonly value: unknown;
}

/** POST …/convert answers this for a `DocumentView`. */
export interface XmlView {
  readonly xml: string;
}

/**
 * GET …/sample?element=&full=true. GET …/sample?operation=&service=&port=&response=true&full=true answers a
 * `MessageSample`.
 */
export interface ElementSample extends DocumentView, XmlView {}

/** DELETE …/shares/{shareId} revokes it, and answers 204. */
export interface ShareView {
  readonly id: string;
  readonly role: "view" | "edit";
  readonly createdAt: string;
  /** An expired link stays in the list until it is revoked. */
  readonly expiresAt?: string;
}

/** GET …/shares */
export interface ShareList {
  readonly shares: readonly ShareView[];
}

/**
 * 201 from POST …/shares with `{ role, expiresAt? }`. `url` is `{origin}/s/{token}`, and is given only now: the token
 * is stored hashed. A GET of it redirects to the project.
 */
export interface CreatedShare extends ShareView {
  readonly url: string;
}
