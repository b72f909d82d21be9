import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { compile } from "../../../../lib/tools/contract.js";
import { envelope } from "./support.js";

export const feed = await compile([fileURLToPath(new URL("feed.wsdl", import.meta.url))]);

export const reply = (body, options?) => envelope(body, options).replace("xmlns:d=", 'xmlns:f="urn:feed" xmlns:d=');
export const feedOf = (content, options?) => reply(`<f:Feed>${content}</f:Feed>`, options);
export const entry = (id) => `<entry><id>${id}</id></entry>`;

/** A transport that answers with these bytes, cut into pieces of these sizes in turn. */
export function inPieces(bytes, sizes = [16], type = "text/xml") {
  async function* pieces() {
    for (let at = 0, turn = 0; at < bytes.length; turn++) {
      const piece = new Uint8Array(bytes.subarray(at, at + sizes[turn % sizes.length]));
      at += piece.length;
      yield piece;
    }
  }
  return async () => ({ status: 200, statusText: "OK", headers: { "content-type": type }, body: pieces() });
}

/** The items that a stream gave, and the error that ended it. */
export async function drain(stream) {
  const items = [];
  try {
    for await (const item of stream) items.push(item);
    return { items };
  } catch (error) {
    return { items, error };
  }
}

const some = (piece, maxLength = 4) => fc.array(piece, { maxLength }).map((pieces) => pieces.join(""));
const all = (...pieces) => fc.tuple(...pieces).map((texts) => texts.join(""));
const maybe = (piece) => fc.oneof(fc.constant(""), piece);
const seldom = (...texts) => fc.oneof({ arbitrary: fc.constant(""), weight: 12 }, fc.constantFrom(...texts));
const inside = (name, content) => content.map((text) => `<${name}>${text}</${name}>`);

const words = some(
  fc.constantFrom(
    "a long run of text",
    "é€😀",
    "\uFEFF",
    "&lt;&#x41;",
    "\r\n",
    "\r",
    " > ",
    "]]",
    "<![CDATA[<a>&]]>",
    "<!-- > <b -->",
    "<?p <?>",
  ),
).map((text) => text.replaceAll("]]]]>", "]] ]]>"));
const between = fc.oneof(fc.constantFrom("", "\r\n  ", "<!--<entry>-->"), seldom("<odd>1</odd>", "stray"));

const entries = some(
  all(
    fc.oneof(
      { arbitrary: fc.constant('<entry xsi:nil="true"/>'), weight: 1 },
      {
        arbitrary: all(
          fc.constantFrom("<entry>", `<entry by='é>"&amp;\n'>`, '<entry xsi:type="f:Reply" to="3" >'),
          seldom("<odd/>"),
          inside("id", fc.constantFrom("1", "22", " 333 ", "4444", "none")),
          maybe(inside("title", words)),
          maybe(fc.constant("<posted>2024-05-06T07:08:09Z</posted>")),
          some(fc.constantFrom("<tag>xs:int</tag>", '<tag xmlns:q="urn:q">q:a</tag>'), 2),
          maybe(fc.constant('<d:more a="xs:b">f:c<d:deep/></d:more>')),
          fc.constant("</entry\n>"),
        ),
        weight: 8,
      },
    ),
    between,
  ),
);
const marks = inside("mark", fc.nat(99));

/** Content for `Feed`: mostly valid, in every shape that can repeat. */
export const contents = all(
  entries,
  some(inside("page", entries), 3),
  maybe(fc.oneof(inside("pinned", entries), fc.constant('<pinned xsi:nil="true"/>'))),
  maybe(inside("log", some(fc.oneof(entries, marks, inside("note", words))))),
  maybe(inside("prose", some(fc.oneof(words, entries)))),
  maybe(inside("runs", some(fc.oneof({ arbitrary: marks, weight: 5 }, inside("note", words)), 12))),
  maybe(fc.constant("<total>5</total>")),
  seldom(entry(9)),
);

/** An encoded reply, whose return value may have any name. */
export const archives = fc
  .tuple(entries, fc.constantFrom("entries", "return"))
  .map(
    ([items, name]) => `<f:archiveResponse><${name} enc:arrayType="f:Entry[]">${items}</${name}></f:archiveResponse>`,
  );
