import { concatBytes, singleByteText } from "./bytes.js";
import type { Exchange, HttpHeaders, HttpRequest, HttpResponse } from "./transport.js";

const MASK = "***";

/** Tested on the end of a name, without its punctuation. */
const SECRET =
  /(passw(or)?d|passphrase|pwd|secret|credentials?|authorization|cookie|session(id|key)|(api|access|secret|private|licen[cs]e|subscription)key|(^|^x|api|access|auth|authentication|bearer|developer|refresh|session|(?<!binary)security)token|^pass|^pin)$/;

export type IsSecret = (name: string) => boolean;

export function secretNames(further: readonly string[]): IsSecret {
  const plain = (name: string): string => name.toLowerCase().replace(/[-_.]/g, "");
  const names = new Set(further.map(plain));
  return (name) => SECRET.test(plain(name)) || names.has(plain(name));
}

/** Bodies are masked when first read, so a call whose exchange nobody reads pays nothing. */
export function maskExchange({ request, response, ...times }: Exchange, isSecret: IsSecret): Exchange {
  const masked = maskMessage({ ...request, url: maskUrl(request.url, isSecret) }, isSecret);
  return { request: masked, ...(response && { response: maskMessage(response, isSecret) }), ...times };
}

function maskMessage<Message extends HttpRequest | HttpResponse>(message: Message, isSecret: IsSecret): Message {
  let body: Uint8Array | undefined;
  let headers: HttpHeaders | undefined;
  return {
    ...message,
    get headers(): HttpHeaders {
      headers ??= Object.fromEntries(
        Object.entries(message.headers).map(([name, value]) => [name, isSecret(name) ? MASK : value]),
      );
      return headers;
    },
    get body(): Uint8Array {
      body ??= maskXml(message.body, isSecret);
      return body;
    },
  };
}

export function maskUrl(url: string, isSecret: IsSecret): string {
  return url.replace(/([?&])([^=&#?]*)=[^&#]*/g, (pair, mark, name) =>
    isSecret(name) ? `${mark}${name}=${MASK}` : pair,
  );
}

/** Replaces the text of secret elements and attributes, and leaves every other byte as it is, in any encoding. */
function maskXml(bytes: Uint8Array, isSecret: IsSecret): Uint8Array {
  const [a, b] = bytes;
  const wide = a === 0xff || (a && b === 0) ? "utf-16le" : a === 0xfe || (a === 0 && b) ? "utf-16be" : undefined;
  const text = wide ? new TextDecoder(wide, { ignoreBOM: true }).decode(bytes) : singleByteText(bytes);
  const width = wide ? 2 : 1;
  const star = wide === "utf-16le" ? [42, 0] : wide ? [0, 42] : [42];
  const mask = Uint8Array.from([...star, ...star, ...star]);
  const pieces: Uint8Array[] = [];
  let kept = 0;
  for (const [start, end] of secretRanges(text, isSecret)) {
    pieces.push(bytes.subarray(kept, start * width), mask);
    kept = end * width;
  }
  return kept === 0 ? bytes : concatBytes([...pieces, bytes.subarray(kept)]);
}

export function* secretRanges(text: string, isSecret: IsSecret): Generator<[number, number]> {
  const known = new Map<string, boolean>();
  const test = (name: string): boolean => {
    const secret = known.get(name) ?? isSecret(name.slice(name.indexOf(":") + 1));
    known.set(name, secret);
    return secret;
  };
  const startTag = /<([\w.:-]+)((?:\s+[\w.:-]+\s*=\s*(?:"[^"<]*"|'[^'<]*'))*)\s*(\/?)>/g;
  const content = /[^<]*(?:<!\[CDATA\[[\s\S]*?(?:\]\]>|$)[^<]*)*/y;
  let secretEnd = -1;
  for (let tag = startTag.exec(text); tag; tag = startTag.exec(text)) {
    const [, name = "", attributes = "", empty] = tag;
    for (const attribute of attributes.matchAll(/([\w.:-]+)\s*=\s*("[^"]*"|'[^']*')/g)) {
      const [whole, key = "", value = ""] = attribute;
      const end = tag.index + 1 + name.length + attribute.index + whole.length - 1;
      if (value.length > 2 && !key.startsWith("xmlns") && test(key)) yield [end - value.length + 2, end];
    }
    if (empty) continue;
    if (tag.index > secretEnd) {
      if (!test(name)) continue;
      // All text inside a secret element is secret, as in <Credentials><Key>.
      secretEnd = endTagOf(name, text, tag.index);
    }
    content.lastIndex = startTag.lastIndex;
    if (content.exec(text)?.[0].trim()) yield [startTag.lastIndex, content.lastIndex];
    startTag.lastIndex = content.lastIndex;
  }
}

/** Where the next end tag of a name starts, or else the end of the text. A name can be too long for a pattern. */
function endTagOf(name: string, text: string, from: number): number {
  const endTag = /<\/([\w.:-]+)\s*>/g;
  endTag.lastIndex = from;
  for (let tag = endTag.exec(text); tag; tag = endTag.exec(text)) if (tag[1] === name) return tag.index;
  return text.length;
}
