import { findIllegalCharacter, isName, isNcName, isNmtoken } from "../xml/characters.js";
import { isAnyUri } from "./any-uri.js";
import type { Datatype } from "./datatype.js";
import { quote, show } from "./messages.js";
import type { ValueContext } from "./simple-codec.js";

type Rule = readonly [test: (text: string) => boolean, expected: string];

function ruleOf(builtIn: string): Rule | undefined {
  switch (builtIn) {
    case "anyURI":
      return [isAnyUri, "a URI such as https://example.com/a%20b"];
    case "language":
      return [(text) => /^[a-z]{1,8}(-[a-z\d]{1,8})*$/i.test(text), "a language tag such as en or en-GB"];
    case "NMTOKEN":
      return [isNmtoken, 'one word of letters, digits, ".", "-", "_" and ":"'];
    case "Name":
      return [isName, 'an XML name, which starts with a letter, "_" or ":" and has no spaces'];
    case "NCName":
    case "ID":
    case "IDREF":
    case "ENTITY":
      return [isNcName, 'an XML name, which starts with a letter or "_" and has no spaces or colons'];
  }
  return undefined;
}

/** `string` and all that derives from it, `anyURI` and `anySimpleType`. */
export function stringType(builtIn: string): Datatype {
  const rule = ruleOf(builtIn);
  const space = builtIn === "anyURI" ? "anyURI:" : "string:";

  function check(text: string, context: ValueContext, [test, expected]: Rule): void {
    if (!test(text)) context.report(`${quote(text)} is not a valid xs:${builtIn}: expected ${expected}.`);
    else if (builtIn === "ID" || builtIn === "IDREF") context.identify(builtIn, text);
  }

  return {
    unit: "character",
    read(text, context) {
      if (rule) check(text, context, rule);
      if (builtIn === "ENTITY" && isNcName(text) && !context.hasUnparsedEntity(text)) {
        context.report(`${quote(text)} is not a valid xs:ENTITY: the document declares no such unparsed entity.`);
      }
      return text;
    },
    write(value, context) {
      if (typeof value !== "string") {
        context.report(`${show(value)} is not a valid xs:${builtIn}: expected a string.`);
        return undefined;
      }
      if (!isWritable(value, context)) return undefined;
      if (rule) check(value, context, rule);
      return value;
    },
    identity: (text) => space + text,
    fromJson: (json) => json,
  };
}

/** Reports a character that XML cannot hold. */
export function isWritable(text: string, context: ValueContext): boolean {
  const index = findIllegalCharacter(text);
  if (index < 0) return true;
  const code = text.charCodeAt(index).toString(16).toUpperCase().padStart(4, "0");
  context.report(`${quote(text)} has U+${code} at index ${index}, which XML cannot hold: remove it.`);
  return false;
}
