/** A fault that the sender caused. */
export class ExampleFault extends Error {
  /** One of the operation's faults, with its detail in JSON form. */
  readonly declared: { name: string; detail: unknown } | undefined;

  constructor(reason: string, declared?: ExampleFault["declared"]) {
    super(reason);
    this.declared = declared;
  }
}
