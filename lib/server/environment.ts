export type Variables = Readonly<Record<string, string | undefined>>;

/** Reads settings, and gathers every mistake, so that one start reports them all. */
export class Environment {
  readonly #variables: Variables;
  readonly #mistakes: string[] = [];

  constructor(variables: Variables) {
    this.#variables = variables;
  }

  text(name: string): string | undefined {
    return this.#variables[name]?.trim() || undefined;
  }

  integer(name: string, fallback: number, least: 0 | 1 = 1): number {
    const text = this.text(name);
    if (text === undefined) return fallback;
    if (/^\d{1,9}$/.test(text) && Number(text) >= least) return Number(text);
    this.refuse(`${name} is "${text}". Give a whole number${least === 1 ? " above 0" : ""}.`);
    return fallback;
  }

  flag(name: string, fallback: boolean): boolean {
    const text = this.text(name);
    if (text === undefined) return fallback;
    if (/^(true|yes|on|1)$/i.test(text)) return true;
    if (!/^(false|no|off|0)$/i.test(text)) this.refuse(`${name} is "${text}". Give true or false.`);
    return false;
  }

  refuse(message: string): void {
    this.#mistakes.push(message);
  }

  check(): void {
    if (this.#mistakes.length > 0) throw new Error(this.#mistakes.join("\n"));
  }
}
