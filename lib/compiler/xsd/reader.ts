import type { SourceLocation, Wildcard } from "../../runtime/descriptors/schema.js";
import { type QName, XS } from "../../runtime/xml/names.js";
import type { Bundle, DocumentElement } from "../bundle/bundle.js";
import type { Diagnostics } from "../diagnostic.js";
import { blankComplexType, blankElement, blankSimpleType, type TypeHeader } from "./built-ins.js";
import type { Attribute, AttributeGroup, Element, ModelGroup, TopLevel, TypeDefinition } from "./components.js";
import { type SchemaDocument, SchemaDocuments } from "./documents.js";
import { blankAttribute, blankAttributeGroup, readAttribute, readAttributeGroup } from "./read-attribute.js";
import { readComplexType } from "./read-complex-type.js";
import { readElement } from "./read-element.js";
import { readNamedGroup } from "./read-particle.js";
import { readSimpleType } from "./read-simple-type.js";
import { standardType, UnknownNames } from "./references.js";
import type { Site } from "./site.js";
import { type Definition, type SymbolSpace, SymbolTable } from "./symbols.js";
import { annotationsOf, isBuiltInFile, locationOf } from "./syntax.js";
import { checkVocabulary } from "./vocabulary.js";

/**
 * Hands out the component for a name at once, blank, and fills it in later. So reading never recurses through
 * references, and a built-in schema gives only what is asked of it. `assembleSchemas` finishes the work.
 */
export class SchemaReader {
  readonly diagnostics: Diagnostics;
  readonly symbols: SymbolTable;
  readonly types: TypeDefinition[] = [];
  readonly globalElements = new Map<Definition, Element>();
  readonly globalAttributes = new Map<Definition, Attribute>();
  readonly groups = new Map<Definition, ModelGroup>();
  readonly attributeGroups = new Map<Definition, AttributeGroup>();
  /** What is left to do for a type once its base, item and member types are complete. */
  readonly derivations = new Map<TypeDefinition, () => void>();
  /** What is left to do once all types are complete. */
  readonly lastSteps: (() => void)[] = [];
  /** The global elements that take their head's type. */
  readonly untyped = new Set<Element>();
  /** The elements that have identity constraints. */
  readonly constrained: Element[] = [];
  readonly strictWildcards: { space: "element" | "attribute"; wildcard: Wildcard }[] = [];

  readonly #bundle: Bundle;
  readonly #documents: SchemaDocuments;
  readonly #unknown: UnknownNames;
  readonly #namedTypes = new Map<Definition, TypeDefinition>();
  readonly #searched = new Set<string>();
  readonly #unimported = new Map<SchemaDocument, Map<string, SourceLocation>>();
  readonly #unread: (() => void)[] = [];

  constructor(bundle: Bundle, diagnostics: Diagnostics) {
    this.diagnostics = diagnostics;
    this.symbols = new SymbolTable(diagnostics);
    this.#bundle = bundle;
    this.#documents = new SchemaDocuments(bundle, diagnostics);
    this.#unknown = new UnknownNames(this.symbols, diagnostics);
    this.#load(bundle.schemas);
  }

  /** Fills in every component handed out so far, and those that they lead to. */
  readPending(): void {
    for (const read of this.#unread) read();
    this.#unread.length = 0;
    for (const namespaces of this.#unimported.values()) {
      for (const [namespace, at] of namespaces) {
        const message = namespace
          ? `The namespace "${namespace}" is used but not imported. Add <xs:import namespace="${namespace}"/>.`
          : "A name in no namespace is used but not imported. Add <xs:import/>.";
        this.diagnostics.warning("missing-import", message, at);
      }
    }
  }

  /** `from` is the schema that refers to the name; a WSDL gives none. */
  find(space: SymbolSpace, name: QName, at: SourceLocation, from?: SchemaDocument): Definition | undefined {
    const { namespace } = name;
    if (!this.symbols.get(space, name) && !this.#searched.has(namespace)) {
      this.#searched.add(namespace);
      const definitions = this.#load(this.#bundle.schemasFor(namespace));
      const file = definitions.find(({ node }) => !isBuiltInFile(node))?.node.file;
      if (file && (!from || from.targetNamespace === namespace || from.imported.has(namespace))) {
        const message = `"${name.local}" was looked for in ${file}, which nothing imports or includes. Add the reference.`;
        this.diagnostics.warning("missing-import", message, at);
      }
    }
    const definition = this.symbols.get(space, name);
    if (definition && from) this.#checkImport(namespace, at, from);
    return definition;
  }

  /** As `find`, with an error where there is none. */
  require(space: SymbolSpace, name: QName, at: SourceLocation, from?: SchemaDocument): Definition | undefined {
    const definition = this.find(space, name, at, from) ?? this.#unknown.definitionMeant(space, name, at);
    if (!definition) this.#unknown.report(space, name, at);
    return definition;
  }

  typeNamed(name: QName, at: SourceLocation, from?: SchemaDocument): TypeDefinition | undefined {
    const standard = standardType(name, at, this.diagnostics);
    if (standard) return standard;
    const meant = !this.find("type", name, at, from) && this.#unknown.builtInMeant(name, at);
    if (meant) return meant;
    const definition = this.require("type", name, at, from);
    return definition && this.type(definition);
  }

  /** An unknown name gives an element of `xs:anyType`, under an error. */
  elementNamed(name: QName, at: SourceLocation, from?: SchemaDocument): Element {
    const definition = this.require("element", name, at, from);
    if (definition) return this.element(definition);
    return blankElement(name.local, name.namespace, false, { documentation: undefined, source: locationOf(at) });
  }

  type(definition: Definition): TypeDefinition {
    const known = this.#namedTypes.get(definition);
    if (known) return known;
    const { node, document, local, redefined, original } = definition;
    const context = redefined && { owner: { kind: "redefined", name: local } as const, role: "Original" };
    const type = this.#newType(node, { name: redefined ? undefined : local, context }, document, original);
    this.#namedTypes.set(definition, type);
    return type;
  }

  anonymousType(node: DocumentElement, role: string, { owner, document }: Site): TypeDefinition {
    return this.#newType(node, { name: undefined, context: { owner, role } }, document, undefined);
  }

  element(definition: Definition): Element {
    const { local, namespace, node } = definition;
    const blank = (): Element => blankElement(local, namespace, true, annotationsOf(node));
    return this.#component(this.globalElements, "element", definition, blank, readElement);
  }

  attribute(definition: Definition): Attribute {
    const blank = (): Attribute => blankAttribute(definition, definition.node);
    return this.#component(this.globalAttributes, "attribute", definition, blank, readAttribute);
  }

  group(definition: Definition): ModelGroup {
    const { local, node } = definition;
    const blank = (): ModelGroup => ({ kind: "sequence", particles: [], name: local, source: locationOf(node) });
    return this.#component(this.groups, "group", definition, blank, readNamedGroup);
  }

  attributeGroup(definition: Definition): AttributeGroup {
    const blank = (): AttributeGroup => blankAttributeGroup(definition.local, definition.node);
    return this.#component(this.attributeGroups, "attributeGroup", definition, blank, readAttributeGroup);
  }

  #component<T>(
    made: Map<Definition, T>,
    kind: TopLevel["kind"],
    definition: Definition,
    blank: () => T,
    read: (component: T, node: DocumentElement, site: Site) => void,
  ): T {
    const known = made.get(definition);
    if (known) return known;
    const { node, document, local, original } = definition;
    const component = blank();
    made.set(definition, component);
    this.#unread.push(() => read(component, node, { reader: this, document, owner: { kind, name: local }, original }));
    return component;
  }

  #newType(
    node: DocumentElement,
    { name, context }: Pick<TypeHeader, "name" | "context">,
    document: SchemaDocument,
    original: Definition | undefined,
  ): TypeDefinition {
    const header = { name, context, namespace: document.targetNamespace, builtIn: false, ...annotationsOf(node) };
    const type = node.local === "simpleType" ? blankSimpleType(header) : blankComplexType(header);
    const site: Site = { reader: this, document, owner: type, original };
    this.types.push(type);
    this.#unread.push(() =>
      type.kind === "simple" ? readSimpleType(type, node, site) : readComplexType(type, node, site),
    );
    return type;
  }

  #load(schemas: readonly DocumentElement[]): Definition[] {
    const documents = this.#documents.add(schemas);
    for (const { node } of documents) if (!isBuiltInFile(node)) checkVocabulary(node, this.diagnostics);
    const definitions = this.symbols.add(documents);
    for (const definition of definitions) {
      const { space, node, namespace, local } = definition;
      if (space === "notation" || isBuiltInFile(node)) continue;
      // The schema for schemas restates the built-in types.
      if (space === "type" && namespace === XS && standardType({ namespace, local }, node, this.diagnostics)) continue;
      this[space](definition);
    }
    return definitions;
  }

  #checkImport(namespace: string, at: SourceLocation, from: SchemaDocument): void {
    if (namespace === from.targetNamespace || from.imported.has(namespace) || isBuiltInFile(at)) return;
    const namespaces = this.#unimported.get(from) ?? new Map<string, SourceLocation>();
    this.#unimported.set(from, namespaces);
    if (at.line < (namespaces.get(namespace)?.line ?? Infinity)) namespaces.set(namespace, at);
  }
}
