import type { Markup } from "../builder/markup.js";
import { SchemaBuilder } from "../builder/schema-builder.js";

export function pathToLocation(path: string): string {
  return path.split("/").map(encodeURIComponent).join("/");
}

/** The content of `wsdl:types` for schemas that stay in their files. */
export function importSchemas(schemas: readonly { namespace: string; location: string }[]): Markup[] {
  return [...new Set(schemas.map(({ namespace }) => namespace))].map((namespace) => {
    const [first = "", ...more] = schemas
      .filter((schema) => schema.namespace === namespace)
      .map(({ location }) => location);
    if (namespace && more.length === 0) return SchemaBuilder.create().import(namespace, first).root;
    // Most readers follow only the first import of a namespace, and a schema with none cannot import its like.
    const wrapper = SchemaBuilder.create({ targetNamespace: namespace });
    for (const location of [first, ...more]) wrapper.include(location);
    return wrapper.root;
  });
}
