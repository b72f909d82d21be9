import { z } from "zod";

export const MAX_RULES = 500;
export const MAX_CONDITIONS = 50;
export const MAX_DELAY_MS = 60_000;

export const TESTS = ["equals", "contains", "greaterThan", "lessThan", "exists"] as const;
const ANSWERS = ["reply", "xml", "fault", "http"] as const;

const bound = z.union([z.string().max(200), z.number()]);

const condition = z
  .strictObject({
    /** Where the path starts. The body by default. */
    in: z.enum(["body", "soapHeaders"]).optional(),
    path: z.string().max(1000),
    equals: z.union([z.string(), z.number(), z.boolean(), z.null()]).optional(),
    contains: z.string().optional(),
    greaterThan: bound.optional(),
    lessThan: bound.optional(),
    exists: z.boolean().optional(),
  })
  .refine((value) => TESTS.filter((test) => value[test] !== undefined).length === 1, {
    error: `Give exactly one of ${TESTS.join(", ")}`,
  });

const rule = z
  .strictObject({
    name: z.string().max(200).optional(),
    enabled: z.boolean().optional(),
    /** Left out for every operation. */
    operation: z.string().optional(),
    service: z.string().optional(),
    when: z.array(condition).max(MAX_CONDITIONS).optional(),
    delayMs: z.int().min(0).max(MAX_DELAY_MS).optional(),
    reply: z.strictObject({ data: z.unknown().optional(), soapHeaders: z.unknown().optional() }).optional(),
    /** A whole envelope, sent as it is. */
    xml: z.string().optional(),
    fault: z
      .strictObject({
        /** A fault that the operation declares. Its `detail` is a sample unless given. */
        name: z.string().optional(),
        code: z.string().optional(),
        subcodes: z.array(z.string()).optional(),
        reason: z.string().optional(),
        detail: z.unknown().optional(),
      })
      .optional(),
    http: z.strictObject({ status: z.int().min(200).max(599), body: z.string().optional() }).optional(),
  })
  .refine((value) => ANSWERS.filter((answer) => value[answer] !== undefined).length <= 1, {
    error: `Give at most one of ${ANSWERS.join(", ")}`,
  });

export const rulesFile = z.strictObject({ rules: z.array(rule).max(MAX_RULES) });

export type MockCondition = z.infer<typeof condition>;
export type MockRule = z.infer<typeof rule>;
/** What a rules file holds. */
export type MockRules = z.infer<typeof rulesFile>;

/** How a rule is called in logs and faults. */
export function ruleTitle({ name }: MockRule, index: number): string {
  return name || `Rule ${index + 1}`;
}
