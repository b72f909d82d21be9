export type Variables = Readonly<Record<string, string | undefined>>;

/** Reads settings, and gathers every mistake, so that one start reports them all. */
export class Environment {
  readonly #variables: Variables;
  readonly #mistakes: string[] = [];
  readonly #names = new Set<string>();

  constructor(variables: Variables) {
    this.#variables = variables;
  }

  /** The variables that were asked for, whether set or not. */
  get names(): readonly string[] {
    return [...this.#names];
  }

  text(name: string): string | undefined {
    this.#names.add(name);
    return this.#variables[name]?.trim() || undefined;
  }

  integer(name: string, fallback: number, least: 0 | 1 = 1): number {
    const text = this.text(name);
    if (text === undefined) return fallback;
    if (/^\d{1,9}$/.test(text) && Number(text) >= least) return Number(text);
    const range = /^\d{10,}$/.test(text) ? " of nine digits at most" : least === 1 ? " above 0" : "";
    this.refuse(`${name} is "${text}". Give a whole number${range}.`);
    return fallback;
  }

  flag(name: string, fallback: boolean): boolean {
    const text = this.text(name);
    if (text === undefined) return fallback;
    if (/^(true|yes|on|1)$/i.test(text)) return true;
    if (!/^(false|no|off|0)$/i.test(text)) this.refuse(`${name} is "${text}". Give true or false.`);
    return false;
  }

  choice<Choice extends string>(name: string, choices: readonly Choice[], fallback: Choice): Choice {
    const text = this.text(name);
    const chosen = choices.find((choice) => choice === text?.toLowerCase());
    if (text !== undefined && !chosen) this.refuse(`${name} is "${text}". Give one of ${choices.join(", ")}.`);
    return chosen ?? fallback;
  }

  refuse(message: string): void {
    this.#mistakes.push(message);
  }

  check(): void {
    if (this.#mistakes.length > 0) throw new Error(this.#mistakes.join("\n"));
  }
}
