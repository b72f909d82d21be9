import type { FormSettings } from "../../runtime/forms/settings.js";
import type { ConverterOption } from "../options/schema.js";

export const FORMS_PATH = "src/forms.ts";
export const FORMS = "forms$";

/** With `module#export` where the runtime has the code. */
export type FormChoices = FormSettings<ConverterOption, string>;

/** What the options ask of the emitter, beyond what the descriptors say. */
export interface Style {
  readonly readonly?: boolean | undefined;
  readonly enumObjects?: boolean | undefined;
  /** By the path of a contract's file. */
  readonly fileModules?: ReadonlyMap<string, string>;
  readonly forms?: FormChoices | undefined;
}

/** The type, in the module of forms, of what a type's converter makes. */
export function convertedName(id: string): string {
  return `${id.replace(":", "$")}$converted`;
}

/** A complex type as its converter gets it. */
export function rawName(id: string): string {
  return `${id}$raw`;
}
