import { applyOptions } from "../../lib/compiler/options/apply.js";
import { ownKeys } from "../../lib/compiler/options/member-keys.js";
import { methodName } from "../../lib/compiler/options/names.js";
import type { BindingOptions } from "../../lib/compiler/options/schema.js";
import { Schema } from "../../lib/runtime/codec/schema.js";
import { valueForms } from "../../lib/runtime/forms/value-forms.js";
import type { Contract } from "../../lib/tools/contract.js";

export const OWN_CODE = `export const boxed = { decode: (text: string) => ({ text }), encode: (box: { text: string }) => box.text };
export const anything = (): undefined => undefined;
`;

const boxed = { decode: (text) => ({ text }), encode: (box) => box.text };

/** Every option at once, each applied to a share of what the contract has. */
export function withAllOptions({ descriptor, files }: Contract) {
  const { types, elements, services, namespaces } = descriptor;
  const some = types.filter((_, index) => index % 5 === 0);
  const operations = [
    ...new Set(services.flatMap(({ ports }) => ports.flatMap((port) => port.operations.map(methodName)))),
  ];
  const text = types.find((type) => type.kind === "simple" && type.base === "xs:string" && !type.facets?.enumeration);
  const members = some.flatMap((type, index) =>
    type.kind === "complex"
      ? ownKeys(type)
          .slice(0, 1)
          .map((key) => [`${type.id}.${key}`, `member_${index}`])
      : [],
  );
  const options: BindingOptions = {
    rename: {
      types: Object.fromEntries(some.map(({ id }, index) => [id, `Renamed_${index}`])),
      members: Object.fromEntries(members),
      operations: Object.fromEntries(operations.map((name, index) => [name, `call_${index}`])),
    },
    modules: { [namespaces[0].namespace]: "by-namespace", [files.at(-1).path]: "by-file" },
    camelCase: true,
    readonly: true,
    enums: "objects",
    flattenArrays: true,
    wideIntegers: "number",
    decimals: "number",
    dateTime: "Date",
    converters: { [text?.id ?? "xs:date"]: "./own.js#boxed" },
    validators: { [types[0].id]: "./own.js#anything" },
    only: {
      operations,
      elements: elements.map(({ id }) => id),
      types: types.flatMap(({ id, name }) => (name ? id : [])),
    },
  };
  const shaped = applyOptions(
    descriptor,
    files.map(({ path }) => path),
    options,
  );
  const { forms } = shaped.style;
  const definitions = [...shaped.descriptor.types, ...shaped.descriptor.elements, ...shaped.descriptor.attributes];
  const converters = Object.fromEntries(Object.keys(forms.converters ?? {}).map((id) => [id, boxed]));
  const schema = Schema.of({
    uses: () => definitions,
    forms: (own) => valueForms(own, { ...forms, converters, validators: {} }),
  });
  return { options, descriptor: shaped.descriptor, schema };
}
