// Scripts are stored as text, and run only in a browser. `…` stands for /api/v1/projects/{id}.
import { z } from "zod";
import { rename } from "./requests.js";

const MAX_SCRIPT_LENGTH = 1_000_000;

/** POST …/scripts answers 201 with the `ScriptView`. */
export const newScript = z.strictObject({
  name: rename.shape.name,
  text: z
    .string()
    .max(MAX_SCRIPT_LENGTH)
    .regex(/^[^\0]*$/, "must not hold the character U+0000"),
});

/** PUT …/scripts/{scriptId} answers the `ScriptView`, or 409 where `version` is no longer the stored one. */
export const changedScript = newScript.extend({ version: z.int().min(1) });

export interface ScriptListing {
  readonly id: string;
  readonly name: string;
}

/** GET …/scripts */
export interface ScriptList {
  readonly scripts: readonly ScriptListing[];
}

/** GET …/scripts/{scriptId}. DELETE answers 204. */
export interface ScriptView extends ScriptListing {
  readonly text: string;
  readonly version: number;
}

/** GET …/example-script */
export interface ExampleScript {
  readonly text: string;
}
