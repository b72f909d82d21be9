import type { NamespaceScope, StartTag, XmlAttribute } from "../events.js";
import { expandedName, XML, XMLNS } from "../names.js";
import { extendScope } from "../scope.js";
import type { Entities } from "./entities.js";
import type { Name, NameTable } from "./name-table.js";
import { excerpt, type Scanner } from "./scanner.js";

const NO_ATTRIBUTES: readonly XmlAttribute[] = [];

/** Reads the attributes of start tags, and resolves their namespaces. */
export class StartTagReader {
  readonly #names: NameTable;
  readonly #entities: Entities;
  /** The current tag's attributes, kept until its declarations are known. The arrays are reused. */
  #count = 0;
  readonly #attributeNames: Name[] = [];
  readonly #values: string[] = [];
  readonly #indexes: number[] = [];
  #declared: Map<string, string> | undefined = undefined;

  constructor(names: NameTable, entities: Entities) {
    this.#names = names;
    this.#entities = entities;
  }

  /** Reads from after the element's name to after the `>`. */
  read(scanner: Scanner, element: Name, parentScope: NamespaceScope, start: number): StartTag {
    let scope = parentScope;
    let attributes = NO_ATTRIBUTES;
    if (scanner.text.charCodeAt(scanner.index) === 0x3e && element.defaulted === undefined) {
      scanner.index++;
    } else {
      this.#readAttributes(scanner, element, start);
      if (this.#declared !== undefined) scope = extendScope(scope, this.#declared);
      if (this.#count > 0) attributes = this.#resolveAttributes(scanner, scope);
    }
    const namespace = element.scope === scope ? element.namespace : resolve(element, scope, scanner, start + 1);
    return { namespace, local: element.local, prefix: element.prefix, attributes, scope, offset: scanner.place(start) };
  }

  #readAttributes(scanner: Scanner, element: Name, start: number): void {
    const { text } = scanner;
    const tagNumber = ++this.#names.tags;
    this.#count = 0;
    this.#declared = undefined;
    for (let previous: Name | undefined; ; ) {
      const isSpaced = scanner.skipSpace();
      const { index } = scanner;
      const code = text.charCodeAt(index);
      if (code === 0x3e || (code === 0x2f && text.charCodeAt(index + 1) === 0x3e)) {
        scanner.index += code === 0x3e ? 1 : 2;
        break;
      }
      if (!isSpaced) throw scanner.expected(`a space, ">" or "/>" in the tag <${excerpt(element.written)}>`);
      const guess = previous === undefined ? element.firstAttribute : previous.nextAttribute;
      const name = this.#names.read(scanner, 'an attribute, ">" or "/>"', guess);
      if (previous === undefined) element.firstAttribute = name;
      else previous.nextAttribute = name;
      previous = name;
      if (name.lastTag === tagNumber) throw repeated(name, scanner, index);
      name.lastTag = tagNumber;
      this.#add(element, name, this.#readValue(scanner, name), scanner, index);
    }
    if (element.defaulted === undefined) return;
    for (const name of element.defaulted) {
      if (name.lastTag === tagNumber) continue;
      const value = element.definitions?.get(name)?.value ?? "";
      this.#entities.spend(value.length, scanner, start);
      this.#add(element, name, value, scanner, start);
    }
  }

  #readValue(scanner: Scanner, name: Name): string {
    const { text } = scanner;
    scanner.skipSpace();
    if (text.charCodeAt(scanner.index) !== 0x3d) throw scanner.expected(`="…" after "${excerpt(name.written)}"`);
    scanner.index++;
    scanner.skipSpace();
    const quote = text.charCodeAt(scanner.index);
    if (quote !== 0x22 && quote !== 0x27) throw scanner.expected("the attribute's value in straight quotes");
    const start = scanner.index + 1;
    let isPlain = true;
    for (let end = start; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code > 0x3c) continue;
      if (code === quote) {
        const value = isPlain ? text.slice(start, end) : this.#entities.attributeValue(scanner, start, end);
        scanner.index = end + 1;
        return value;
      }
      if (code < 0x20 || code === 0x26 || code === 0x3c) isPlain = false;
    }
    throw scanner.error("This attribute value never ends. Add the closing quote.", start - 1);
  }

  #add(element: Name, name: Name, normalized: string, scanner: Scanner, index: number): void {
    const isTokenized = element.definitions?.get(name)?.isTokenized;
    const value = isTokenized ? normalized.split(" ").filter(Boolean).join(" ") : normalized;
    if (name.declaresNamespace) {
      const prefix = name.prefix === "" ? "" : name.local;
      const namespace = this.#names.namespace(value);
      const problem = declarationProblem(prefix, namespace);
      if (problem) throw scanner.error(problem, index);
      this.#declared ??= new Map();
      this.#declared.set(prefix, namespace);
    } else {
      this.#attributeNames[this.#count] = name;
      this.#values[this.#count] = value;
      this.#indexes[this.#count++] = index;
    }
  }

  #resolveAttributes(scanner: Scanner, scope: NamespaceScope): XmlAttribute[] {
    const attributes = new Array<XmlAttribute>(this.#count);
    let firstPrefix = "";
    let hasSeveralPrefixes = false;
    for (let at = 0; at < attributes.length; at++) {
      const name = this.#attributeNames[at] as Name;
      const { prefix, local } = name;
      let namespace = "";
      if (prefix !== "") {
        namespace = name.scope === scope ? name.namespace : resolve(name, scope, scanner, this.#indexes[at] as number);
        if (firstPrefix === "") firstPrefix = prefix;
        else if (prefix !== firstPrefix) hasSeveralPrefixes = true;
      }
      attributes[at] = { namespace, local, prefix, value: this.#values[at] as string };
    }
    if (hasSeveralPrefixes) this.#refuseAliases(attributes, scanner);
    return attributes;
  }

  /** Two prefixes for one namespace can hide a repeated attribute. */
  #refuseAliases(attributes: readonly XmlAttribute[], scanner: Scanner): void {
    const isAlias = (a: XmlAttribute): boolean => attributes.some((b) => a !== b && a.local === b.local);
    if (attributes.length < 8 && !attributes.some(isAlias)) return;
    const seen = new Set<string>();
    for (const [at, { namespace, local }] of attributes.entries()) {
      if (seen.add(expandedName(namespace, local)).size > at) continue;
      throw repeated(this.#attributeNames[at] as Name, scanner, this.#indexes[at] as number);
    }
  }
}

function repeated(name: Name, scanner: Scanner, index: number): Error {
  return scanner.error(`The attribute "${excerpt(name.written)}" is given twice. Remove one.`, index);
}

/** Leaves the answer in the name too. */
export function resolve(name: Name, scope: NamespaceScope, scanner: Scanner, index: number): string {
  const namespace = scope.resolve(name.prefix);
  if (namespace === undefined) {
    const prefix = excerpt(name.prefix);
    const remedy = prefix === "xmlns" ? "Use another prefix." : `Add xmlns:${prefix}="…" here or on a parent element.`;
    throw scanner.error(`The prefix "${prefix}" is not declared. ${remedy}`, index);
  }
  name.scope = scope;
  name.namespace = namespace;
  return namespace;
}

function declarationProblem(prefix: string, namespace: string): string | undefined {
  if (prefix === "xmlns" || namespace === XMLNS) {
    return 'The prefix "xmlns" and its namespace cannot be declared. Remove the declaration.';
  }
  if ((prefix === "xml") !== (namespace === XML)) {
    return `The prefix "xml" and the namespace ${XML} belong only to each other. Remove the declaration.`;
  }
  if (prefix !== "" && namespace === "") {
    return `The prefix "${excerpt(prefix)}" is declared with no namespace. Give it one, or remove the declaration.`;
  }
  return undefined;
}
