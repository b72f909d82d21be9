import { z } from "zod";
import type { JsonSchema } from "./operation.js";

/** What a caller may send. Refinements have no JSON Schema, so a route can refuse more than this does. */
export function requestSchema(schema: z.ZodType): JsonSchema {
  const { $schema: _, ...json } = z.toJSONSchema(schema, {
    io: "input",
    unrepresentable: "any",
    override({ zodSchema, jsonSchema }) {
      const { def } = zodSchema._zod;
      if (def.type !== "union" || !jsonSchema.anyOf) return;
      // Bytes stand for a body that is not JSON, and one file is a list of one.
      const members = jsonSchema.anyOf.filter(
        (member, index) => def.options[index]?._zod.def.type !== "custom" && member.format !== "binary",
      );
      if (members.length !== 1) return;
      delete jsonSchema.anyOf;
      Object.assign(jsonSchema, members[0]);
    },
  });
  return json;
}

export function queryParameters(schema: z.ZodType): JsonSchema[] {
  const { properties = {}, required = [] } = requestSchema(schema) as z.core.JSONSchema.ObjectSchema;
  const parsed = z.toJSONSchema(schema, { unrepresentable: "any" }).properties ?? {};
  return Object.entries(properties).map(([name, given]) => {
    const read = parsed[name];
    // A query is all text, so a flag is described as what it is read as.
    const isFlag = typeof read === "object" && typeof read.default === "boolean";
    const value = isFlag ? { type: "boolean", default: read.default } : given;
    return { name, in: "query", required: required.includes(name), schema: value };
  });
}
