import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { createClient, streamReply } from "../../../../lib/runtime/index.js";
import { GeneratedPackage } from "../../../support/generated-package.js";
import { archives, contents, drain, entry, feed, feedOf, inPieces, reply } from "./feed.js";

const client = createClient(feed.services[0]);
const RUNS = Number(process.env.RUNS ?? 250);

const sizes = fc.array(fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 400 })), { minLength: 1 });
const ENCODINGS = {
  "utf-8": (xml) => Buffer.from(xml),
  "utf-8 with a mark": (xml) => Buffer.from(`\uFEFF<?xml version="1.0"?>\n${xml}\n`),
  "utf-16le": (xml) => Buffer.from(`\uFEFF${xml}`, "utf16le"),
  "utf-16be": (xml) => Buffer.from(`\uFEFF${xml}`, "utf16le").swap16(),
  latin1: (xml) =>
    Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${xml.replace(/[^ -ÿ\r\n]/g, "ß")}`, "latin1"),
};
const encodings = fc.constantFrom(...Object.keys(ENCODINGS));

/** What is at a path in a whole value. */
const at = (value, path) =>
  path
    .split(".")
    .reduce((nodes, key) => nodes.flatMap((node) => (node?.[key] === undefined ? [] : node[key])), [value]);

async function expectAsWhole(method, path, bytes, cuts, streamOf = streamReply) {
  const options = { transport: inPieces(bytes, cuts) };
  const whole = await method.withResponse({}, options);
  const stream = streamOf(method, {}, path, options);
  const { items, error } = await drain(stream);
  expect(error).toBeUndefined();
  const isNil = path === "pinned" && whole.body.pinned === null;
  expect(items).toStrictEqual(isNil ? [] : at(whole.body, path));
  const { body, headers, warnings, readWhole } = await stream.response();
  expect({ headers, total: body.total }).toEqual({ headers: whole.headers, total: whole.body.total });
  if (!isNil) expect(at(body, path)).toEqual([]);
  const sorted = (issues) =>
    issues.map(({ path, message, line, column }) => [path, message, line, column].join()).sort();
  expect(sorted(warnings)).toEqual(sorted(whole.warnings));
  if (items.length > 0) expect(readWhole).toBeUndefined();
  return items;
}

const PATHS = [
  "entry",
  "page",
  "page.entry",
  "entry.tag",
  "pinned.entry",
  "log.$items",
  "log.$items.entry",
  "prose.$items",
  "prose.$items.entry",
  "runs.$items",
  "runs.$items.mark",
];

test("items, headers and warnings are those of a whole decode, wherever the bytes are cut", async () => {
  const header = "<f:Cursor>é</f:Cursor><d:Other/>";
  await fc.assert(
    fc.asyncProperty(contents, fc.constantFrom(...PATHS), encodings, sizes, async (content, path, encoding, cuts) => {
      await expectAsWhole(client.List, path, ENCODINGS[encoding](feedOf(content, { header })), cuts);
    }),
    { seed: 1, numRuns: RUNS },
  );
});

test("a U+FEFF that starts a piece takes a column", async () => {
  await expectAsWhole(client.List, "entry", Buffer.from(feedOf(`<prose>\uFEFF</prose>${entry("x")}`)), [1]);
});

test("an encoded array, and a Body with several parts, stream as they decode", async () => {
  await fc.assert(
    fc.asyncProperty(archives, contents, sizes, async (archive, content, cuts) => {
      await expectAsWhole(client.archive, "entries", Buffer.from(reply(archive)), cuts);
      const parts = reply(`<f:Cursor>a</f:Cursor><f:Feed>${content}</f:Feed>`);
      await expectAsWhole(client.Parts, "feed.entry", Buffer.from(parts), cuts);
    }),
    { seed: 1, numRuns: RUNS / 5 },
  );
});

test.each([
  ["Shift_JIS", [0x95, 0x5c, 0x93, 0xfa], "表日"],
  ["ISO-2022-JP", [0x1b, 0x24, 0x42, 0x3e, 0x21, 0x3c, 0x3e, 0x1b, 0x28, 0x42], "勝湿"],
  ["windows-1251", [0xc4, 0xe0], "Да"],
  ["utf-8", [...Buffer.from("&#xD83D;&#xDE00;&#1;")], "😀\uFFFD"],
])("text in %s is read, byte by byte", async (charset, bytes, title) => {
  const [before, after] = feedOf(`${entry(1)}<entry><id>2</id><title>|</title></entry>`).split("|");
  const transport = inPieces(
    Buffer.from([...Buffer.from(before), ...bytes, ...Buffer.from(after)]),
    [1],
    `text/xml; charset=${charset}`,
  );
  expect(await drain(streamReply(client.List, {}, "entry", { transport }))).toEqual({
    items: [{ id: 1 }, { id: 2, title }],
  });
});

const USES = `
import { type AnyEntry, createClient, FeedService, type ReplyStream, streamReply } from "./index.js";
import type { Entry$nil } from "./types/feed.js";
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function itemOf<Item>(stream: ReplyStream<Item, unknown, unknown>): <Expected>(same: Same<Item, Expected>) => void;
const { List, archive } = createClient(FeedService);
itemOf(streamReply(List, {}, "entry"))<AnyEntry | Entry$nil | null>(true);
itemOf(streamReply(List, {}, "pinned"))<AnyEntry | Entry$nil | null>(true);
itemOf(streamReply(List, {}, "log.$items.entry"))<AnyEntry>(true);
itemOf(streamReply(List, {}, "runs.$items.mark"))<number>(true);
itemOf(streamReply(archive, {}, "entries"))<AnyEntry>(true);
(await streamReply(List, {}, "entry").headers()).Cursor satisfies string | undefined;
// @ts-expect-error: not the items' type
itemOf(streamReply(List, {}, "entry"))<string>(true);
// @ts-expect-error: no such element
streamReply(List, {}, "entyr");
// @ts-expect-error: it does not repeat
streamReply(List, {}, "total");
// @ts-expect-error: the wrong input
streamReply(List, { since: 1 }, "entry");
`;

test("a generated package types its items, and gives them in the forms of its options", async () => {
  const generated = new GeneratedPackage(
    feed.generate({ flattenArrays: true, dateTime: "Date", rename: { members: { "Entry.title": "heading" } } }),
  );
  onTestFinished(() => generated.remove());
  generated.write("src/uses.ts", USES);
  const bindings = await generated.load();
  const { List } = bindings.createClient(bindings.FeedService);
  const posted = "<entry><id>1</id><title>a</title><posted>2024-05-06T07:08:09Z</posted></entry>";
  const transport = inPieces(Buffer.from(feedOf(`<pinned>${posted}</pinned>`)));
  const items = [{ id: 1, heading: "a", posted: new Date("2024-05-06T07:08:09Z") }];
  expect(await drain(bindings.streamReply(List, {}, "pinned", { transport }))).toEqual({ items });
  const paths = fc.constantFrom(
    "entry",
    "page",
    "pinned",
    "pinned.tag",
    "log.$items",
    "log.$items.entry",
    "prose.$items",
  );
  await fc.assert(
    fc.asyncProperty(contents, paths, sizes, async (content, path, cuts) => {
      await expectAsWhole(List, path, Buffer.from(feedOf(content)), cuts, bindings.streamReply);
    }),
    { seed: 1, numRuns: RUNS / 2 },
  );
});
