/** JSON Schema 2020-12, as OpenAPI 3.1 uses it. */
export type JsonSchema = Record<string, unknown>;

export const NOTHING: JsonSchema = { not: {} };

export function anyOf(schemas: readonly JsonSchema[], keyword: "anyOf" | "oneOf" = "anyOf"): JsonSchema {
  const distinct = [...new Map(schemas.map((schema) => [JSON.stringify(schema), schema])).values()];
  return distinct.length > 1 ? { [keyword]: distinct } : (distinct[0] ?? NOTHING);
}

/** Flat where it can be: `required` lists are joined, and only a keyword that comes twice needs `allOf`. */
export function allOf(schemas: readonly JsonSchema[]): JsonSchema {
  const merged: JsonSchema = {};
  const required = new Set<string>();
  const rest: JsonSchema[] = [];
  for (const { required: keys = [], allOf: nested = [], ...own } of schemas) {
    for (const key of keys as string[]) required.add(key);
    rest.push(...(nested as JsonSchema[]));
    if (Object.keys(own).some((keyword) => keyword in merged)) rest.push(own);
    else Object.assign(merged, own);
  }
  return { ...merged, ...(required.size > 0 && { required: [...required] }), ...(rest.length > 0 && { allOf: rest }) };
}

export function closedObject(properties: Iterable<readonly [string, JsonSchema]>): JsonSchema {
  return { type: "object", properties: Object.fromEntries(properties), additionalProperties: false };
}

export function described(schema: JsonSchema, ...texts: (string | undefined)[]): JsonSchema {
  const description = [...texts, schema.description].filter(Boolean).join("\n\n");
  return description ? { ...schema, description } : schema;
}

export function reference(name: string): JsonSchema {
  return { $ref: `#/components/schemas/${name}` };
}
