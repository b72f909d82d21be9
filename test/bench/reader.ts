// Compares the runtime's XML reader with saxes: `npx tsx test/bench/reader.ts`.
// The reader is worth keeping only while it has twice the speed of saxes with namespaces on.
import { SaxesParser } from "saxes";
import { readXml } from "../../lib/runtime/xml/reader.js";

const ROUNDS = 9;

function envelope(item: (index: number) => string): string {
  const items = Array.from({ length: 15_000 }, (_, index) => item(index)).join("");
  const text = `<?xml version="1.0" encoding="UTF-8"?><s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:t="urn:example:orders"><s:Body><SyncResponse xmlns="urn:example:orders">${items}</SyncResponse></s:Body></s:Envelope>`;
  // A flat string, as one decoded from a reply is.
  return new TextDecoder().decode(new TextEncoder().encode(text));
}

function order(index: number): string {
  const note = index % 3 === 0 ? "<note>Fragile &amp; urgent</note>" : "";
  return `<order><number>${index}</number><customer>Customer ${index}</customer><total>${index}.50</total><placed>2024-03-01T10:00:00Z</placed><paid>true</paid>${note}<shipTo><street>${index} Mill Lane</street><city>Leeds</city></shipTo></order>`;
}

const documents = {
  compact: envelope(order),
  "indented, beyond Latin-1": envelope((index) => order(index).replaceAll("><", ">\n    <").replace("Leeds", "Łódź")),
  "prefixes and attributes": envelope((index) =>
    order(index)
      .replace(/<(\w+)>/g, '<t:$1 xsi:type="t:$1Type">')
      .replaceAll("</", "</t:"),
  ),
};

function withSoapstone(text: string): number {
  let seen = 0;
  readXml(text, {
    open: () => seen++,
    text: (piece) => (seen += piece.length),
    close: () => seen++,
  });
  return seen;
}

function withSaxes(text: string, xmlns: boolean): number {
  let seen = 0;
  const parser = new SaxesParser({ xmlns });
  parser.on("opentag", () => seen++);
  parser.on("text", (piece) => (seen += piece.length));
  parser.on("closetag", () => seen++);
  parser.write(text).close();
  return seen;
}

const readers = [withSoapstone, (text: string) => withSaxes(text, true), (text: string) => withSaxes(text, false)];

const rows = Object.entries(documents).map(([document, text]) => {
  if (new Set(readers.map((read) => read(text))).size > 1) throw new Error(`The readers disagree on "${document}".`);
  const times: number[][] = readers.map(() => []);
  // In turns, and by processor time, so that other load on the machine favours none of them.
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, read] of readers.entries()) {
      const before = process.cpuUsage();
      read(text);
      const { user, system } = process.cpuUsage(before);
      times[index].push(user + system);
    }
  }
  const [own, on, off] = times.map((list) => Buffer.byteLength(text) / list.sort((a, b) => a - b)[ROUNDS >> 1]);
  return {
    document,
    "reader MB/s": Math.round(own),
    "saxes MB/s": Math.round(on),
    ratio: Number((own / on).toFixed(1)),
    "saxes, xmlns off": Math.round(off),
    "ratio, xmlns off": Number((own / off).toFixed(1)),
  };
});

console.table(rows);
if (rows.some(({ ratio }) => ratio < 2)) process.exitCode = 1;
