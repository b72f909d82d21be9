import { ruleOf } from "../codec/element-rule.js";
import { joinPath, type Key } from "../codec/encode/writing.js";
import { encodePlain } from "../codec/encoder.js";
import type { Forms, Schema } from "../codec/schema.js";
import type { Issue } from "../errors.js";
import type { FormSettings } from "./settings.js";
import { typeForms } from "./type-forms.js";
import { Walk } from "./walk.js";

/** Converts whole values outside the codec, so that bindings without these options neither load nor run any of it. */
export function valueForms(schema: Schema, settings: FormSettings): Forms {
  const formOf = typeForms(schema, settings);
  return {
    formOf,
    read(rule, raw, issues) {
      const walk = new Walk(schema, formOf, "read");
      const value = walk.element(rule, raw);
      for (const { keys, message, unconverted } of walk.findings) {
        issues.push({ path: keys.reduce<string>(joinPath, ""), message, ...(unconverted && { unconverted }) });
      }
      return value;
    },
    fromJson: (rule, json) => new Walk(schema, formOf, "json").element(rule, json),
    plain: (declaration, value) => new Walk(schema, formOf, "write").element(ruleOf(schema, declaration), value),
    encode(declaration, value, options) {
      const walk = new Walk(schema, formOf, "write");
      const encoded = encodePlain(schema, declaration, walk.element(ruleOf(schema, declaration), value), options);
      const issues: Issue[] = [];
      const keysOf = new Map<Issue, readonly Key[]>();
      const add = (keys: readonly Key[], message: string): void => {
        const issue = { path: keys.reduce<string>(joinPath, options.path ?? ""), message };
        issues.push(issue);
        keysOf.set(issue, keys);
      };
      // What was not converted is sure to displease the encoder too, which would only confuse.
      const failed = new Set(walk.findings.flatMap(({ keys, unconverted }) => (unconverted ? keys.join("/") : [])));
      const isTold = (keys: readonly Key[]): boolean =>
        failed.has("") || keys.some((_, index) => failed.has(keys.slice(0, index + 1).join("/")));
      for (const issue of encoded.issues) {
        const written = encoded.keysOf.get(issue);
        const keys = written && withoutWrappers(written, walk.wrapped);
        if (!keys) issues.push(issue);
        else if (!isTold(keys)) add(keys, issue.message);
      }
      for (const { keys, message } of walk.findings) add(keys, message);
      return { xml: encoded.xml, issues, keysOf };
    },
  };
}

/** A path in the value as the program gave it. */
function withoutWrappers(written: readonly Key[], wrapped: ReadonlySet<string>): Key[] {
  const keys: Key[] = [];
  for (const key of written) if (typeof key === "number" || !wrapped.has(JSON.stringify(keys))) keys.push(key);
  return keys;
}
