import { emitPackage } from "../compiler/emit/emit-package.js";
import type { Sampler } from "../compiler/emit/package/first-use.js";
import { defaultPackageName } from "../compiler/emit/package/manifests.js";
import { applyOptions, type Shaped } from "../compiler/options/apply.js";
import { parseOptions } from "../compiler/options/parse.js";
import type { ConfigFile } from "../compiler/options/schema.js";
import { ruleOf } from "../runtime/codec/element-rule.js";
import { Schema } from "../runtime/codec/schema.js";
import { type Issue, UsageError, ValidationError } from "../runtime/errors.js";
import { valueForms } from "../runtime/forms/value-forms.js";
import type { CompiledParts } from "./contract.js";
import { sampleValue } from "./sample/sample.js";

/** `given` may be a whole soapstone.config.json, whose `entries` have done their work by now. */
export function generatePackage(contract: CompiledParts, given: ConfigFile): Map<string, string | Uint8Array> {
  const { files, entries } = contract;
  const { entries: _, packageName, ...options } = parseOptions(given);
  const paths = files.map(({ path }) => path);
  const shaped = applyOptions(contract.descriptor, paths, options);
  return emitPackage(shaped.descriptor, {
    files,
    entries,
    packageName: packageName ?? defaultPackageName(contract.descriptor, entries),
    style: shaped.style,
    config: options,
    sample: samplerOf(shaped),
  });
}

/** The schema that the generated code has, but for the user's own code, which is never run here. */
export function shapedSchema({ descriptor, style: { forms } }: Shaped): Schema {
  const schema = new Schema([...descriptor.types, ...descriptor.elements, ...descriptor.attributes]);
  const refuse = (): never => {
    throw new UsageError("A converter runs in the generated code alone.");
  };
  const converters = Object.keys(forms?.converters ?? {}).map((id) => [id, { decode: refuse, encode: refuse }]);
  schema.forms = forms && valueForms(schema, { ...forms, converters: Object.fromEntries(converters), validators: {} });
  return schema;
}

function samplerOf(shaped: Shaped): Sampler {
  const plain = shapedSchema({ ...shaped, style: {} });
  const formed = shaped.style.forms && shapedSchema(shaped);
  return (element) => {
    const value = sampleValue(plain, element);
    const issues: Issue[] = [];
    const result = formed?.forms ? formed.forms.read(ruleOf(formed, element), value, issues) : value;
    if (issues.length > 0) throw new ValidationError("The sample", issues);
    return result;
  };
}
