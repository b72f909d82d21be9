import type { SourceFile } from "../../../compiler/bundle/bundle.js";
import type { ServiceOptions, WrittenWsdl } from "../wsdl/result.js";
import { checkOptions } from "../wsdl/write-wsdl.js";

export interface TypeScriptServiceOptions extends ServiceOptions {
  /** The service's interface, where several are exported. */
  readonly interface?: string | undefined;
  /** Where the WSDL finds `xsd`, if it imports it. By default, the service's name and `.xsd`. */
  readonly schemaLocation?: string | undefined;
}

export interface WrittenContract extends WrittenWsdl {
  readonly xsd: string;
}

export function isTypeScriptPath(path: string): boolean {
  return /\.([cm]?ts|tsx)$/.test(path);
}

/** Writes the contract of an exported interface. A string is a file's path; with none, the disk is never touched. */
export async function wsdlFromTypeScript(
  inputs: readonly (string | SourceFile)[],
  options: TypeScriptServiceOptions = {},
): Promise<WrittenContract> {
  checkOptions(options);
  // ts-morph takes most of a second to load.
  const { readService } = await import("./read-service.js");
  return readService(inputs, options);
}
