import { randomBytes } from "node:crypto";

/** Stands for secrets while a request is built, so that code can name an environment variable in their place. */
export class Placeholders {
  /** Letters and digits, which no escaping changes. */
  readonly #mark = `S${randomBytes(8).toString("hex")}`;
  readonly #variables: string[] = [];

  /** The text to build with. */
  for(secretName: string): string {
    const name = `SOAP_${secretName
      .replace(/-[\da-f]{6}$/, "")
      .replace(/\W/g, "_")
      .toUpperCase()}`;
    const index = this.#variables.push(this.#variables.includes(name) ? `${name}_${this.#variables.length + 1}` : name);
    return `${this.#mark}n${index - 1}e`;
  }

  /** Text at even places, and the names of variables between. */
  split(text: string): string[] {
    return text
      .split(new RegExp(`${this.#mark}n(\\d+)e`))
      .map((piece, index) => (index % 2 ? (this.#variables[Number(piece)] ?? "") : piece));
  }

  get variables(): readonly string[] {
    return this.#variables;
  }
}
