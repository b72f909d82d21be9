import type { StartTag, XmlAttribute } from "./events.js";
import { XSI } from "./names.js";

/** XML Schema's drafts of 1999 and 2000. SOAP 1.1 was written against them, and Apache SOAP and others still are. */
const DRAFT = /^http:\/\/www\.w3\.org\/(?:1999|2000\/10)\/XMLSchema(-instance)?\/?$/;

const RENAMED_TYPES: Readonly<Record<string, string>> = {
  "ur-type": "anyType",
  timeInstant: "dateTime",
  timeDuration: "duration",
  uriReference: "anyURI",
  base64: "base64Binary",
  CDATA: "normalizedString",
};

export function isDraftNamespace(namespace: string): boolean {
  return DRAFT.test(namespace) && !namespace.includes("-instance");
}

/** What XML Schema 1.0 calls a type of the drafts. */
export function finalTypeName(local: string): string {
  return (Object.hasOwn(RENAMED_TYPES, local) && RENAMED_TYPES[local]) || local;
}

export function mentionsDraft(text: string): boolean {
  return /\/(?:1999|2000\/10)\/XMLSchema-instance/.test(text);
}

/** Gives the drafts' `xsi:type` and `xsi:null` their final names. */
export function withFinalAttributes(tag: StartTag): StartTag {
  if (!tag.attributes.some(({ namespace }) => DRAFT.test(namespace))) return tag;
  const attributes = tag.attributes.flatMap((attribute): XmlAttribute[] => {
    if (!DRAFT.test(attribute.namespace)) return [attribute];
    const local = attribute.local === "null" ? "nil" : attribute.local;
    const isTaken = tag.attributes.some((other) => other.namespace === XSI && other.local === local);
    return isTaken ? [] : [{ ...attribute, namespace: XSI, local }];
  });
  return { ...tag, attributes };
}
