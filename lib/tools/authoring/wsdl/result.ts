import type { Diagnostic, Diagnostics } from "../../../compiler/diagnostic.js";
import { SoapstoneError } from "../../../runtime/errors.js";

export interface ServiceOptions {
  /** Of the service. By default, that of the schema's file or of the interface. */
  readonly name?: string | undefined;
  /** By default the service's name and `PortType`. */
  readonly portType?: string | undefined;
  /** The WSDL's target namespace. */
  readonly namespace?: string | undefined;
  /** By default that of `soapstone mock`. */
  readonly address?: string | undefined;
  readonly soapVersion?: "1.1" | "1.2" | undefined;
  /** `inline`, the default, makes the WSDL stand alone. */
  readonly schemas?: "inline" | "import" | undefined;
}

/** Its elements are `{namespace}local`. */
export interface WrittenOperation {
  readonly name: string;
  readonly documentation?: string | undefined;
  readonly input: string;
  /** None for a one-way operation. */
  readonly output?: string | undefined;
  readonly faults: readonly string[];
}

export interface WrittenWsdl {
  /** Of the service. */
  readonly name: string;
  readonly wsdl: string;
  readonly operations: readonly WrittenOperation[];
  /** Warnings. */
  readonly diagnostics: readonly Diagnostic[];
}

/** No WSDL can be written from these sources. */
export class AuthoringError extends SoapstoneError {
  override name = "AuthoringError";
  declare readonly kind: "contract";
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    const [{ file, line, column, message }] = diagnostics as [Diagnostic];
    super("contract", `${file}:${line}:${column}: ${message}`);
    this.diagnostics = diagnostics;
  }
}

export function stopOnErrors(diagnostics: Diagnostics): void {
  const found = diagnostics.list();
  if (found[0]?.severity === "error") throw new AuthoringError(found);
}
