import { Decoder } from "../../runtime/codec/decoder.js";
import type { Schema } from "../../runtime/codec/schema.js";
import type { ElementDeclaration, GlobalElement } from "../../runtime/descriptors/schema.js";
import type { Issue } from "../../runtime/errors.js";
import { expandedName } from "../../runtime/xml/names.js";
import { readXml } from "../../runtime/xml/reader.js";
import { resourcesOf, sampleDocuments } from "./documents.js";
import { SampleError } from "./error.js";

export { SampleError } from "./error.js";

export interface SampleOptions {
  /** Optional members too, as many levels down as a readable size allows. */
  readonly full?: boolean;
  /** Optional members down to this many levels, whatever `full` says. A wrapper around one element is no level. */
  readonly depth?: number;
}

/**
 * A valid value of an element in the TypeScript form, the same each time. It is drafted as XML and then decoded, so the
 * runtime both checks it and gives it its shape. Throws `SampleError`.
 */
export function sampleValue(schema: Schema, declaration: ElementDeclaration, options: SampleOptions = {}): unknown {
  const substitute = declaration.abstract && substitutesOf(schema, declaration)[0];
  if (substitute) {
    throw new SampleError(declaration.name, `it is abstract. Ask for a substitute, such as "${substitute.name}".`);
  }
  let issue: Issue | undefined;
  for (const xml of sampleDocuments(schema, declaration, options.depth ?? (options.full ? Infinity : 0))) {
    const decoder = new Decoder(schema, declaration);
    readXml(xml, decoder);
    if (decoder.issues.length === 0) return decoder.value;
    issue ??= decoder.issues[0];
  }
  throw new SampleError(declaration.name, `none that was tried is valid. At ${issue?.path}: ${issue?.message}`);
}

/** A sample of a global element or, for an abstract one, of a substitute. Throws `SampleError`. */
export function sampleElement(
  schema: Schema,
  element: GlobalElement,
  options: SampleOptions = {},
): { element: string; value: unknown } {
  const { costs } = resourcesOf(schema);
  const substitutes = element.abstract ? substitutesOf(schema, element) : [];
  const chosen = substitutes.find((one) => costs.ofElement(one) < Infinity) ?? substitutes[0] ?? element;
  return { element: expandedName(chosen.namespace, chosen.name), value: sampleValue(schema, chosen, options) };
}

/** The concrete members of a substitution group, the nearest to its head first. */
function substitutesOf(schema: Schema, head: ElementDeclaration): GlobalElement[] {
  const members = new Set<GlobalElement>();
  const addMembers = ({ namespace, name }: ElementDeclaration): void => {
    const group = expandedName(namespace, name);
    for (const element of schema.elements) if (element.substitutionGroup === group) members.add(element);
  };
  addMembers(head);
  for (const member of members) if (member.abstract) addMembers(member);
  return [...members].filter((member) => !member.abstract);
}
