import { z } from "zod";

export type { FormTypes, RequestForm } from "../../tools/form/model.js";
export type { Synchronised } from "../../tools/form/synchronise.js";

const choice = { operation: z.string(), service: z.string().exactOptional(), port: z.string().exactOptional() };
const namespaces = z.array(z.string()).exactOptional();

/** GET …/form answers a `RequestForm`. */
export const formQuery = z.object(choice);

/** POST …/form answers `FormTypes`. */
export const formTypes = z.strictObject({ types: z.array(z.string()).max(1000) });

/** POST …/form/prefill answers an array with a value for each wish. */
export const formPrefill = z.strictObject({
  wishes: z
    .array(
      z.union([
        z.object({
          name: z.string().regex(/^[\p{L}_][\p{L}\p{N}\p{M}_.·-]*$/u, "must be an XML name"),
          type: z.string(),
          valueConstraint: z
            .object({
              value: z.string(),
              fixed: z.literal(true).exactOptional(),
              namespaces: z.record(z.string(), z.string()).exactOptional(),
            })
            .exactOptional(),
        }),
        z.object({ only: namespaces, not: namespaces, processContents: z.enum(["strict", "lax", "skip"]) }),
      ]),
    )
    .max(1000),
});

/** POST …/form/sync answers `Synchronised`. */
export const formSync = z.strictObject({
  ...choice,
  envelope: z.string().exactOptional(),
  data: z.unknown().exactOptional(),
  soapHeaders: z.record(z.string(), z.unknown()).exactOptional(),
  variables: z.record(z.string(), z.string()).exactOptional(),
});
