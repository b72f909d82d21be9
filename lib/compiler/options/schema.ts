import { createRequire } from "node:module";
import type { z as Zod } from "zod";

/** On first use: loading it would add a quarter to the start of every command, most of which have no options. */
export function zod(): typeof Zod {
  return createRequire(import.meta.url)("zod").z;
}

/** The one definition of the options: their type, their check and the JSON Schema all come from it. */
export function configSchema() {
  const z = zod();
  const name = z.string().min(1).max(1000);
  const identifier = z
    .string()
    .max(200)
    .regex(/^[A-Za-z_]\w*$/, "Use letters, digits and _, and no digit first");
  const imported = z
    .string()
    .max(500)
    .regex(/^[^\s"'\\]+#[A-Za-z_$][\w$]*$/, "Give a module and its export, as in ./money.js#money");

  const field = z.strictObject({
    name: identifier,
    width: z.int().min(1).max(100_000).describe("In characters."),
    type: z.enum(["string", "integer"]).optional().describe("By default string. A blank integer is null."),
    align: z.enum(["left", "right"]).optional().describe("By default a string stands left, and an integer right."),
    pad: z.string().length(1).optional().describe("By default a space, and 0 for an integer that stands right."),
  });

  const fields = z
    .array(field)
    .min(1)
    .refine((all) => new Set(all.map((one) => one.name)).size === all.length, "Give each field a name of its own")
    .refine(
      (all) =>
        !all.some(({ type, align, pad = "" }) => type === "integer" && (align === "left" ? /\d/ : /[1-9]/).test(pad)),
      "Padding an integer with this digit would change it",
    );

  return z
    .strictObject({
      $schema: z.string().optional(),
      entries: z.array(z.string().min(1)).optional().describe("The contract's files, relative to this one."),
      packageName: z
        .string()
        .max(214)
        .regex(
          /^(@[a-z\d][a-z\d._-]*\/)?[a-z\d][a-z\d._-]*$/,
          "Use a name that npm accepts, such as billing-client or @acme/billing",
        )
        .optional()
        .describe("The name in package.json."),
      rename: z
        .strictObject({
          types: z.record(name, identifier).optional().describe("New names, by type."),
          members: z.record(name, identifier).optional().describe("New keys, by Type.member."),
          operations: z
            .record(name, identifier)
            .optional()
            .describe("New method names, by Operation or Service.Operation."),
        })
        .optional()
        .describe("Names of your own, in place of the contract's."),
      modules: z
        .record(
          z.string().max(1000),
          z
            .string()
            .regex(/^[a-z\d][a-z\d_-]{0,59}$/, "Use up to 60 small letters, digits, - and _, with no extension"),
        )
        .optional()
        .describe("The module in src/types, by namespace or by file. A file wins over its namespace."),
      camelCase: z.boolean().optional().describe("Members in camel case: OrderID becomes orderId."),
      readonly: z.boolean().optional().describe("Read-only members and arrays."),
      enums: z.enum(["unions", "objects"]).optional().describe("objects adds a constant object to each enumeration."),
      flattenArrays: z
        .union([z.boolean(), z.array(name)])
        .optional()
        .describe("Plain arrays in place of wrappers: those named ArrayOf…, or those listed."),
      wideIntegers: z.enum(["bigint", "number"]).optional().describe("As number, losing digits is an error."),
      decimals: z.enum(["string", "number"]).optional().describe("As number, losing digits is an error."),
      dateTime: z.enum(["string", "Date"]).optional().describe("As Date, a time without a zone is taken for UTC."),
      converters: z
        .record(name, z.union([imported, z.strictObject({ fixedWidth: fields })]))
        .optional()
        .describe("By type: module#export, relative to src/, or the fields of a fixed-width record."),
      validators: z.record(name, imported).optional().describe("By type: module#export, relative to src/."),
      only: z
        .strictObject({
          operations: z.array(name).optional(),
          elements: z.array(name).optional(),
          types: z.array(name).optional(),
        })
        .optional()
        .describe("Generates only these, and what they reach."),
    })
    .meta({ title: "soapstone.config.json" });
}

export type ConfigFile = Zod.infer<ReturnType<typeof configSchema>>;
export type BindingOptions = Omit<ConfigFile, "$schema" | "entries">;
export type ConverterOption = NonNullable<BindingOptions["converters"]>[string];

export function configJsonSchema(): object {
  return zod().toJSONSchema(configSchema(), { target: "draft-7" });
}
