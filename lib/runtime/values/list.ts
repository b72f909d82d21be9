import type { Codec, Datatype, Fits } from "./datatype.js";
import { quote, show } from "./messages.js";
import type { AtomicValue } from "./simple-codec.js";

/** Respelling item by item takes quadratic time. */
const MAX_RESPELLED_ITEMS = 500;

export function listType(item: Codec): Datatype {
  return {
    unit: "item",
    qualified: item.qualified === true,
    read(text, context) {
      const values = split(text).map((token) => item.read(token, context));
      if (values.includes(undefined)) return undefined;
      return (values.some(Array.isArray) ? values.flat() : values) as AtomicValue[];
    },
    write(value, context) {
      if (!Array.isArray(value)) {
        context.report(`${show(value)} is not a valid list: expected an array.`);
        return undefined;
      }
      const texts = Array.from(value, (member: unknown) => {
        const text = item.write(member, context);
        if (text === undefined || /^[^\t\n\r ]+$/.test(text)) return text;
        context.report(`${quote(text)} cannot be an item of a list: expected one word, as white space parts items.`);
        return undefined;
      });
      return texts.includes(undefined) ? undefined : texts.join(" ");
    },
    identity(text, context) {
      const identities = split(text).map((token) => item.identity(token, context));
      return identities.includes(undefined) ? undefined : `list:${JSON.stringify(identities)}`;
    },
    fromJson: (json) => (Array.isArray(json) ? json.map((member) => item.fromJson(member)) : json),
    respell: (text, fits) => respellItems(item, split(text), fits),
  };
}

function split(text: string): string[] {
  return text ? text.split(" ") : [];
}

function respellItems(item: Codec, tokens: readonly string[], fits: Fits): string | undefined {
  let text = "";
  for (const [index, token] of tokens.entries()) {
    const gap = index < tokens.length - 1 ? " " : "";
    // Far into a list, an item is judged as if it followed the first ones.
    const before = index < MAX_RESPELLED_ITEMS ? text : text.slice(0, text.indexOf(" ") + 1);
    const continues: Fits = (form) => fits(before + form + gap, gap !== "");
    text += (continues(token) ? token : (item.respell?.(token, continues) ?? token)) + gap;
  }
  return fits(text) ? text : undefined;
}
