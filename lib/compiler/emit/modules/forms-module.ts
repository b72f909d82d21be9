import type { TypeId } from "../../../runtime/descriptors/schema.js";
import { bracketed, Code, expressionOf } from "../printer/expression.js";
import { quote } from "../printer/text.js";
import { GLOBAL, RUNTIME, reference, type TypeNode } from "../printer/type-node.js";
import { convertedName, FORMS, FORMS_PATH, type FormChoices, rawName } from "../style.js";
import type { ElementTypes } from "../types/element-types.js";
import type { ModuleSet } from "./module-set.js";

const VALUE_FORMS = "src/runtime/forms/value-forms.ts";
const SCHEMA = "src/runtime/codec/schema.ts";

/** The one module that imports the user's converters and validators. Nothing here runs them. */
export function writeFormsModule(forms: FormChoices, elements: ElementTypes, modules: ModuleSet): void {
  const { catalog, simpleTypes } = elements;
  const module = modules.at(FORMS_PATH);
  const { preamble, body } = module;
  const returnType = module.importType(reference(GLOBAL, "ReturnType"));
  // Under names with a `$`, which no type of the contract has.
  preamble.endLine(`import type { Forms as Forms$, Schema as Schema$ } from ${module.specifier(SCHEMA)};`);
  preamble.endLine(`import { valueForms as valueForms$ } from ${module.specifier(VALUE_FORMS)};`);
  const imported = (id: TypeId, role: string, target: string): string => {
    const local = `${id.replace(":", "$")}$${role}`;
    const mark = target.lastIndexOf("#");
    preamble.endLine(`import { ${target.slice(mark + 1)} as ${local} } from ${quote(target.slice(0, mark))};`);
    return local;
  };
  /** So that `tsc` tells the user where their code does not fit the type. */
  const checked = (value: string, kind: string, ...types: TypeNode[]): Code =>
    new Code(`${value} satisfies ${module.typeText(reference(RUNTIME, kind, ...types))}`);
  const typeOf = (id: TypeId, raw: boolean): TypeNode => {
    const type = catalog.own(id);
    if (type && type.kind !== "simple") return catalog.typeReference(type, raw ? rawName(id) : id);
    return raw ? simpleTypes.raw(id) : simpleTypes.use(id);
  };

  const converters = Object.entries(forms.converters ?? {}).map(([id, converter]) => {
    const name =
      typeof converter === "string" ? imported(id, "converter", converter) : `${id.replace(":", "$")}$record`;
    body.endLine(`export type ${convertedName(id)} = ${returnType}<typeof ${name}.decode>;`);
    if (typeof converter === "string") {
      return [id, checked(name, "Converter", typeOf(id, true), reference(FORMS_PATH, convertedName(id)))];
    }
    const open = `const ${name} = /* @__PURE__ */ ${module.importValue(RUNTIME, "fixedWidth")}([`;
    body.expression(bracketed(open, converter.fixedWidth.map(expressionOf), "]);")).endLine();
    return [id, new Code(name)];
  });
  const validators = Object.entries(forms.validators ?? {}).map(([id, validator]) => [
    id,
    checked(imported(id, "validator", validator), "Validator", typeOf(id, false)),
  ]);
  const settings = {
    ...forms,
    converters: forms.converters && Object.fromEntries(converters),
    validators: forms.validators && Object.fromEntries(validators),
  };
  body.endLine().doc({ paragraphs: ["How values differ from the default mapping, as soapstone.config.json asks."] });
  // A declaration, so that it exists even while a converter that imports the bindings is still loading.
  body.endLine(`export function ${FORMS}(schema: Schema$): Forms$ {`);
  body.indented(() => body.write("return valueForms$(schema, ").expression(expressionOf(settings)).endLine(");"));
  body.endLine("}");
}
