import type { z as Zod } from "zod";
import { isMembers } from "../../runtime/codec/properties.js";
import { type Issue, SoapstoneError } from "../../runtime/errors.js";
import { didYouMean } from "../../runtime/near-miss.js";
import { type ConfigFile, configSchema, zod } from "./schema.js";

/** Options that are malformed, or that do not fit the contract. */
export class OptionsError extends SoapstoneError {
  override name = "OptionsError";
  declare readonly kind: "usage";
  readonly issues: readonly Issue[];

  constructor(issues: readonly Issue[]) {
    const [first] = issues;
    const more = issues.length > 1 ? ` (and ${issues.length - 1} more)` : "";
    super("usage", `The options cannot be used. ${first?.path ? `${first.path}: ` : ""}${first?.message}${more}`);
    this.issues = issues;
  }
}

/** Throws an `OptionsError`. The keys come back in the schema's order, so that equal options print alike. */
export function parseOptions(given: unknown): ConfigFile {
  if (isMembers(given) && Object.keys(given).length === 0) return {};
  const schema = configSchema();
  const parsed = schema.safeParse(given);
  if (parsed.success) return parsed.data;
  throw new OptionsError(parsed.error.issues.flatMap((issue) => explain(schema, issue, [])));
}

function explain(schema: Zod.ZodObject, issue: Zod.core.$ZodIssue, outer: readonly PropertyKey[]): Issue[] {
  const path = [...outer, ...issue.path];
  if (issue.code === "invalid_union") {
    // The alternative of the right kind knows best what is wrong.
    const near = issue.errors.find((list) => !list.some((one) => one.code === "invalid_type" && !one.path.length));
    if (near) return near.flatMap((one) => explain(schema, one, path));
  }
  if (issue.code !== "unrecognized_keys") return [{ path: path.join("."), message: `${issue.message}.` }];
  const known = keysAt(schema, path);
  return issue.keys.map((key) => {
    const hint = didYouMean(key, known) || (known.length > 0 ? ` Use one of: ${known.join(", ")}.` : "");
    return { path: [...path, key].join("."), message: `There is no option "${key}".${hint}` };
  });
}

function keysAt(schema: unknown, path: readonly PropertyKey[]): string[] {
  const z = zod();
  const [key, ...rest] = path;
  if (schema instanceof z.ZodOptional) return keysAt(schema.unwrap(), path);
  if (schema instanceof z.ZodUnion) return schema.options.flatMap((option) => keysAt(option, path));
  if (schema instanceof z.ZodRecord) return keysAt(schema.valueType, rest);
  if (schema instanceof z.ZodArray) return keysAt(schema.element, rest);
  if (!(schema instanceof z.ZodObject)) return [];
  return key === undefined ? Object.keys(schema.shape) : keysAt(schema.shape[String(key)], rest);
}
