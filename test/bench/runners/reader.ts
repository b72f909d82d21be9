// The runtime's XML reader and saxes, by turns.
import { SaxesParser } from "saxes";
import { compareEvents, eventsOf, startEvent } from "../support/same-data.js";
import { byTurns, QUICK } from "../support/turns.js";
import { envelope, order } from "../workloads.js";
import { importFile } from "./load-package.js";

const { dist, quick } = JSON.parse(process.argv[2]);
const { readXml } = await importFile(dist, "runtime/xml/reader.js");

const STYLES = {
  Compact: order,
  "Indented, beyond Latin-1": (index: number) => order(index).replaceAll("><", ">\n    <").replace("Leeds", "Łódź"),
  "Prefixes and attributes": (index: number) =>
    order(index)
      .replace(/<(\w+)>/g, '<t:$1 xsi:type="t:$1Type">')
      .replaceAll("</", "</t:"),
};
const NAMESPACES = `xmlns="urn:example:orders" xmlns:t="urn:example:orders" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"`;

function ourEvents(xml: string) {
  const events: string[] = [];
  const withUri = (name) => ({ uri: name.namespace, local: name.local, value: name.value });
  let text = "";
  const add = (event: string) => {
    if (text.trim()) events.push(`=${text}`);
    text = "";
    events.push(event);
  };
  readXml(xml, {
    open: (tag) => add(startEvent(withUri(tag), tag.attributes.map(withUri))),
    text: (piece: string) => (text += piece),
    close: () => add(">"),
  });
  return events;
}

function ours(text: string) {
  let seen = 0;
  readXml(text, { open: () => seen++, text: (piece: string) => (seen += piece.length), close: () => seen++ });
  return seen;
}

function theirs(text: string) {
  let seen = 0;
  const parser = new SaxesParser({ xmlns: true });
  parser.on("opentag", () => seen++);
  parser.on("text", (piece) => (seen += piece.length));
  parser.on("closetag", () => seen++);
  parser.write(text).close();
  return seen;
}

const results = [];
for (const [name, item] of Object.entries(STYLES)) {
  const items = Array.from({ length: quick ? 500 : 15_000 }, (_, index) => item(index));
  const text = envelope(`<SyncResponse ${NAMESPACES}>${items.join("")}</SyncResponse>`);
  compareEvents(ourEvents(text), eventsOf(text));
  const sides = [() => ours(text), () => theirs(text)];
  const times = await byTurns(sides, quick ? QUICK : { warmUpMs: 300, turnMs: 100, rounds: 7 });
  results.push({ name, bytes: Buffer.byteLength(text), ours: times[0], theirs: times[1] });
}
console.log(JSON.stringify(results));
