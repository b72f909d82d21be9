import { z } from "zod";
import { UsageError } from "../../runtime/errors.js";
import { ORDERINGS, PRESENCES, TEXT_TESTS } from "../../tools/checks/model.js";
import { parsePath } from "../../tools/checks/path.js";
import { REFERENCE_NAME } from "../keep/references.js";
import { call } from "./call-requests.js";

const MAX_ASSERTIONS = 200;

function pathTo(one: boolean): z.ZodString {
  return z
    .string()
    .max(1000)
    .superRefine((text, context) => {
      try {
        const isOne = parsePath(text).every((step) => typeof step !== "object");
        if (one && !isOne) context.addIssue("Only one value can be passed on. Write an index in place of [*] or [?].");
      } catch (error) {
        if (!(error instanceof UsageError)) throw error;
        context.addIssue(error.message);
      }
    });
}

const path = pathTo(false);
const value = z.string("must be a string, also for a number").max(10_000);
const text = value.exactOptional();

const assertion = z.discriminatedUnion("kind", [
  z.strictObject({ kind: z.literal("noFault") }),
  z.strictObject({ kind: z.literal("fault"), name: text, code: text, reason: text }),
  z.strictObject({ kind: z.literal("valid") }),
  z.strictObject({ kind: z.literal("value"), path, is: z.enum([...ORDERINGS, ...TEXT_TESTS]), value }),
  z.strictObject({ kind: z.literal("count"), path, is: z.enum(ORDERINGS), value }),
  z.strictObject({ kind: z.enum(PRESENCES), path }),
  z.strictObject({ kind: z.literal("status"), status: z.int().min(100).max(599) }),
  z.strictObject({ kind: z.literal("time"), maxMs: z.int().min(1).max(300_000) }),
]);

const capture = z.strictObject({
  variable: z
    .string()
    .regex(REFERENCE_NAME, "must start with a letter, and have only letters, digits, dots, hyphens and underscores"),
  path: pathTo(true),
});

export const expectations = z.strictObject({
  assertions: z.array(assertion).max(MAX_ASSERTIONS).default([]),
  captures: z.array(capture).max(MAX_ASSERTIONS).default([]),
});

export const check = expectations.extend({ version: z.int32().exactOptional() });

export const order = z.strictObject({ order: z.array(z.string()).max(1000) });

export const run = call.pick({ environment: true, variables: true }).extend({ until: z.string().exactOptional() });
