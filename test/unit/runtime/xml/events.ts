import { SaxesParser } from "saxes";
import { XMLNS } from "../../../../lib/runtime/xml/names.js";
import { type ReadXmlOptions, readXml } from "../../../../lib/runtime/xml/reader.js";
import { XmlSyntaxError } from "../../../../lib/runtime/xml/syntax-error.js";

interface Name {
  prefix: string;
  namespace: string;
  local: string;
}

/** One line for each tag and each run of text, so that two readers can be compared. */
class Log {
  readonly lines: string[] = [];
  #text = "";
  #depth = 0;

  open(tag: Name, attributes: readonly (Name & { value: string })[]) {
    const name = ({ prefix, namespace, local }: Name) =>
      `${namespace && `{${namespace}}`}${prefix && `${prefix}:`}${local}`;
    this.#tag(`<${[name(tag), ...attributes.map((one) => `${name(one)}=${one.value}`)].join(" ")}>`, 1);
  }

  text(piece: string) {
    if (this.#depth > 0) this.#text += piece;
  }

  close() {
    this.#tag("</>", -1);
  }

  #tag(line: string, step: number) {
    if (this.#text) this.lines.push(this.#text);
    this.#text = "";
    this.#depth += step;
    this.lines.push(line);
  }
}

export function eventsOf(text: string, options?: ReadXmlOptions, normalize = (namespace: string) => namespace) {
  const log = new Log();
  const named = <T extends Name>(name: T) => ({ ...name, namespace: normalize(name.namespace) });
  readXml(
    text,
    {
      open: (tag) => log.open(named(tag), tag.attributes.map(named)),
      text: (piece) => log.text(piece),
      close: () => log.close(),
    },
    options,
  );
  return log.lines;
}

/** The events, or the error where the text is not well-formed. */
export function byReader(text: string): string[] | XmlSyntaxError {
  try {
    // saxes trims namespace names, which the specification compares character by character.
    return eventsOf(text, {}, (namespace) => namespace.trim());
  } catch (error) {
    if (error instanceof XmlSyntaxError) return error;
    throw error;
  }
}

export function bySaxes(text: string): string[] | Error {
  const log = new Log();
  const parser = new SaxesParser({ xmlns: true, defaultXMLVersion: "1.0", forceXMLVersion: true });
  parser.on("opentag", (tag) => {
    const attributes = Object.values(tag.attributes).filter(({ uri }) => uri !== XMLNS);
    log.open(
      { ...tag, namespace: tag.uri },
      attributes.map((attribute) => ({ ...attribute, namespace: attribute.uri })),
    );
  });
  parser.on("text", (piece) => log.text(piece));
  parser.on("cdata", (piece) => log.text(piece));
  parser.on("closetag", () => log.close());
  try {
    parser.write(text).close();
    return log.lines;
  } catch (error) {
    return error as Error;
  }
}
