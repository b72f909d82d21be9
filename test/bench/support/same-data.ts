import assert from "node:assert/strict";
import { SaxesParser } from "saxes";

const isComplex = (value: unknown): value is object =>
  typeof value === "object" && value !== null && !(value instanceof Date);

/** node-soap trims text, gives a `Date` or a number where Soapstone keeps the text, and has no bigint. */
function isSameLeaf(ours: unknown, theirs: unknown) {
  if (typeof ours === "bigint") return !isComplex(theirs) && String(ours) === String(theirs);
  if (typeof ours !== "string") return ours === theirs;
  if (theirs instanceof Date) return Date.parse(ours) === theirs.getTime();
  if (typeof theirs === "number") return ours.trim() !== "" && Number(ours) === theirs;
  return ours === theirs || ours.trim() === theirs;
}

/** Throws where the two values differ. Gives the number of simple values compared. */
export function compareValues(ours: unknown, theirs: unknown, path = "reply"): number {
  if (!isComplex(ours) || !isComplex(theirs)) {
    if (!isSameLeaf(ours, theirs)) assert.fail(`${path}: Soapstone read ${ours}, and node-soap ${theirs}.`);
    return 1;
  }
  assert.equal(Array.isArray(ours), Array.isArray(theirs), `${path} is an array on one side only.`);
  assert.deepEqual(Object.keys(ours).sort(), Object.keys(theirs).sort(), `${path} has other members.`);
  return Object.entries(ours).reduce(
    (sum, [key, value]) => sum + compareValues(value, theirs[key], `${path}.${key}`),
    0,
  );
}

interface Name {
  uri: string;
  local: string;
}

export const startEvent = ({ uri, local }: Name, attributes: (Name & { value: string })[]) =>
  `<{${uri}}${local}${attributes.map((it) => ` {${it.uri}}${it.local}=${it.value}`).sort()}`;

/** What saxes sees, apart from prefixes and indentation: "<name", "=text" and ">". */
export function eventsOf(xml: string): string[] {
  const events: string[] = [];
  const parser = new SaxesParser({ xmlns: true });
  parser.on("opentag", (tag) => {
    const attributes = Object.values(tag.attributes).filter(({ name }) => !/^xmlns(:|$)/.test(name));
    events.push(startEvent(tag, attributes));
  });
  parser.on("text", (text) => text.trim() && events.push(`=${text}`));
  parser.on("closetag", () => events.push(">"));
  parser.write(xml).close();
  return events;
}

export function compareEvents(ours: string[], theirs: string[]) {
  for (let at = 0; at < Math.max(ours.length, theirs.length); at++) {
    if (ours[at] !== theirs[at]) assert.fail(`Soapstone has ${ours[at]} where its peer has ${theirs[at]}.`);
  }
}

export const compareDocuments = (ours: string, theirs: string) => compareEvents(eventsOf(ours), eventsOf(theirs));
