/** One problem in a document (`/Order/item[2]/sku`, with its place) or in a value (`item[1].sku`). */
export interface Issue {
  path: string;
  message: string;
  line?: number;
  column?: number;
}

export interface Verdict {
  valid: boolean;
  issues: Issue[];
}

/** Every error that Soapstone throws on purpose. `kind` tells them apart where `instanceof` cannot. */
export class SoapstoneError extends Error {
  override name = "SoapstoneError";
  readonly kind: string;

  constructor(kind: string, message: string, options?: ErrorOptions) {
    super(message, options);
    this.kind = kind;
  }
}

/** The caller named something that the contract does not have, or gave an option that cannot work. */
export class UsageError extends SoapstoneError {
  override name = "UsageError";
  declare readonly kind: "usage";

  constructor(message: string) {
    super("usage", message);
  }
}

export class ValidationError extends SoapstoneError {
  override name = "ValidationError";
  declare readonly kind: "validation";
  readonly issues: readonly Issue[];

  /** `subject` starts the message: "The request". */
  constructor(subject: string, issues: readonly Issue[]) {
    super("validation", `${subject} is invalid${summarise(issues)}`);
    this.issues = issues;
  }
}

function summarise(issues: readonly Issue[]): string {
  const [first] = issues;
  if (!first) return ".";
  const place = first.line === undefined ? "" : ` (line ${first.line}, column ${first.column})`;
  const more =
    issues.length > 1
      ? ` There ${issues.length > 2 ? `are ${issues.length - 1} more problems` : "is 1 more problem"}.`
      : "";
  return `${first.path && ` at ${first.path}`}${place}: ${first.message}${more}`;
}
