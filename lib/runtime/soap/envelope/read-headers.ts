import type { XmlNode } from "../../codec/nodes.js";
import type { HeaderDescriptor } from "../../descriptors/service.js";
import { expandedName } from "../../xml/names.js";
import { HEADER_PATH, type Reading } from "./reading.js";
import { hasName, nodeOf, type Recording } from "./recording.js";

/** Typed values by key, and generic nodes in `$any` for the blocks that are not declared. */
export function readHeaders(
  reading: Reading,
  blocks: readonly Recording[],
  declared: readonly HeaderDescriptor[],
): Record<string, unknown> {
  const values = new Map<string, unknown>();
  const others: XmlNode[] = [];
  for (const block of blocks) {
    const { tag } = block;
    const open = declared.filter(({ key, element }) => element.name === tag.local && !values.has(key));
    const exact = open.find(({ element }) => hasName(tag, element));
    const near = open.find(({ element }) => !blocks.some((other) => hasName(other.tag, element)));
    const header = exact ?? (reading.lenient || near?.encoded ? near : undefined);
    if (header && !exact && !header.encoded) {
      const wanted = expandedName(header.element.namespace, tag.local);
      reading.report(
        `${HEADER_PATH}/${tag.local}`,
        `Expected ${wanted}, but its namespace is "${tag.namespace}".`,
        tag,
      );
    }
    if (header) values.set(header.key, reading.decode(block, header, HEADER_PATH));
    else others.push(nodeOf(block));
  }
  if (others.length > 0) values.set("$any", others);
  return Object.fromEntries(values);
}
