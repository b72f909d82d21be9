/** One problem in a document (`/Order/item[2]/sku`, with its place) or in a value (`item[1].sku`). */
export interface Issue {
  path: string;
  message: string;
  line?: number;
  column?: number;
  /** The value could not be given the form that the binding options ask for. */
  unconverted?: true;
}

export interface Verdict {
  valid: boolean;
  issues: Issue[];
}

/** Every error that Soapstone throws on purpose. `kind` tells them apart, as `instanceof` does. */
export class SoapstoneError extends Error {
  /** The same in every copy of the runtime, and after minifying. */
  static readonly soapstoneClass: string = "SoapstoneError";
  override name = "SoapstoneError";
  readonly kind: string;

  /** Each download has its own copy of these classes, and a program with two must know the errors of both. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a subclass must test for itself
    return isInstance(value, this);
  }

  constructor(kind: string, message: string, options?: ErrorOptions) {
    super(message, options);
    this.kind = kind;
  }
}

/** The caller named something that the contract does not have, or gave an option that cannot work. */
export class UsageError extends SoapstoneError {
  static override readonly soapstoneClass: string = "UsageError";
  override name = "UsageError";
  declare readonly kind: "usage";

  constructor(message: string) {
    super("usage", message);
  }
}

export class ValidationError extends SoapstoneError {
  static override readonly soapstoneClass: string = "ValidationError";
  override name = "ValidationError";
  declare readonly kind: "validation";
  readonly issues: readonly Issue[];

  /** `subject` starts the message: "The request". */
  constructor(subject: string, issues: readonly Issue[]) {
    super("validation", `${subject} is invalid${summarise(issues)}`);
    this.issues = issues;
  }
}

export function isInstance(value: unknown, type: { readonly prototype: object }): boolean {
  // A class of the user's own has no such name, and is known only by its identity.
  const nameOf = ({ constructor: owner }: object): unknown =>
    owner && Object.getOwnPropertyDescriptor(owner, "soapstoneClass")?.value;
  if (typeof value !== "object" || value === null) return false;
  const wanted = nameOf(type.prototype);
  for (let step = Object.getPrototypeOf(value); step; step = Object.getPrototypeOf(step)) {
    if (step === type.prototype || (wanted !== undefined && nameOf(step) === wanted)) return true;
  }
  return false;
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
