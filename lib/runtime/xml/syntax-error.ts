import { createLocator } from "./position.js";

/** A document is not well-formed, or passes a limit. The message says what to mend, and leaves the place to the fields. */
export class XmlSyntaxError extends Error {
  override readonly name = "XmlSyntaxError";
  readonly offset: number;
  readonly line: number;
  readonly column: number;

  constructor(message: string, text: string, offset: number) {
    super(message);
    const { line, column } = createLocator(text)(offset);
    this.offset = offset;
    this.line = line;
    this.column = column;
  }
}
