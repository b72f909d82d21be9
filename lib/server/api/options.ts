import { z } from "zod";
import type { BindingOptions } from "../../compiler/options/schema.js";
import type { FileText } from "./views.js";

export type { BindingOptions };

const MAX_LENGTH = 500_000;

/** Checked in the worker, with the contract at hand, so that every fault is reported in the same way. */
const options = z
  .record(z.string(), z.unknown())
  .refine((given) => JSON.stringify(given).length <= MAX_LENGTH, "The options may have up to 500,000 characters");

/** PUT …/options. With `version`, it is refused if the options have changed since. */
export const optionsChange = z.strictObject({ options, version: z.int().optional() });

/** POST …/options/preview */
export const previewRequest = z.strictObject({ options, path: z.string().optional() });

/** GET …/modules. Scripts are written against the default bindings, so that no option breaks one. */
export const modulesQuery = z.object({ options: z.enum(["project", "none"]).default("project") });

/** GET and PUT …/options */
export interface OptionsView {
  readonly options: BindingOptions;
  readonly version: number;
}

/** GET …/options/names: what options can name. */
export interface OptionNames {
  readonly types: readonly string[];
  /** By type. */
  readonly members: Readonly<Record<string, readonly string[]>>;
  readonly operations: readonly string[];
  /** Namespaces and files. */
  readonly places: readonly string[];
}

export interface OptionsPreview {
  /** The generated files that people read. */
  readonly paths: readonly string[];
  /** The one that was asked for, or else the largest module of types. */
  readonly file: FileText;
}
