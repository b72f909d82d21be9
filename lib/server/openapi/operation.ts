import type { z } from "zod";
import type { Action } from "../api/views.js";
import type answers from "./answers.json";

export type JsonSchema = Record<string, unknown>;

/** A type of answers.ts by its name, or the schema of what has none. */
export type Answer = keyof typeof answers | JsonSchema;

/** One method of one route. Its schemas are the very objects that the route parses with. */
export interface Operation {
  /** The `operationId`, which generated clients name their methods after: never change one. */
  readonly id: string;
  readonly summary: string;
  /** The method and the path. `…` stands for /api/v1/projects/{id}. */
  readonly route: `${"GET" | "POST" | "PUT" | "PATCH" | "DELETE"} ${string}`;
  /** What the caller must be allowed in the project; elsewhere, who may ask. */
  readonly needs: Action | "anyone" | "session";
  readonly query?: z.ZodType;
  readonly body?: z.ZodType;
  readonly form?: z.ZodType;
  /** The body may also be the XML document itself. */
  readonly takesXml?: true;
  /** 200 by default, or 204 where nothing is answered. */
  readonly status?: readonly number[];
  /** The JSON of the answer: one of these. */
  readonly answer?: readonly Answer[];
  /** The media type of an answer that is a file. */
  readonly file?: string;
  /** The answer is lines of JSON, each one of these. */
  readonly lines?: keyof typeof answers;
}

type Details = Omit<Operation, "id" | "summary" | "route" | "needs">;

export function operation(
  id: string,
  route: Operation["route"],
  needs: Operation["needs"],
  summary: string,
  details: Details = {},
): Operation {
  return { id, route, needs, summary, ...details };
}

export const CREATED = [201];
/** 200 where nothing had to be made. */
export const CREATED_OR_SAME = [200, 201];
export const ZIP = "application/zip";
