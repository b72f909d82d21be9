import { cleanText } from "../../../compiler/bundle/clean-text.js";
import { UsageError } from "../../../runtime/errors.js";
import { didYouMean } from "../../../runtime/near-miss.js";
import { decodeXmlBytes } from "../../../runtime/xml/charset.js";
import { resolveQName, XS } from "../../../runtime/xml/names.js";
import { extendScope, ROOT_SCOPE } from "../../../runtime/xml/scope.js";
import { XmlSyntaxError } from "../../../runtime/xml/syntax-error.js";
import { Components } from "./components.js";
import { annotate, SchemaDefinition } from "./definition.js";
import {
  type Content,
  declarationsOf,
  isXs,
  localOf,
  type Markup,
  markup,
  parseMarkup,
  printMarkup,
  xsChildren,
} from "./markup.js";
import type {
  Annotated,
  AttributeGroupSpec,
  AttributeSpec,
  ComplexTypeSpec,
  DefinitionKind,
  GlobalElementSpec,
  ModelGroup,
  SimpleTypeSpec,
} from "./model.js";
import { ncName, Prefixes, walk } from "./names.js";

export const KINDS: readonly DefinitionKind[] = [
  "simpleType",
  "complexType",
  "element",
  "attribute",
  "group",
  "attributeGroup",
];

export interface SchemaOptions extends Annotated {
  readonly targetNamespace?: string | undefined;
  /** `qualified` by default, where there is a target namespace. */
  readonly elementFormDefault?: "qualified" | "unqualified";
  readonly attributeFormDefault?: "qualified" | "unqualified";
  readonly version?: string;
}

/** Creates or changes an XML Schema. What it does not know in a loaded schema is kept. */
export class SchemaBuilder {
  readonly targetNamespace: string;
  /** The `xs:schema` element, for changes that have no method. */
  readonly root: Markup;
  readonly #document: readonly Content[];
  readonly #components: Components;

  static create(options: SchemaOptions = {}): SchemaBuilder {
    const { attributeFormDefault, version } = options;
    const targetNamespace = options.targetNamespace || undefined;
    const root = markup(XS, "xs:schema", {
      "xmlns:xs": XS,
      "xmlns:tns": targetNamespace,
      targetNamespace,
      elementFormDefault: options.elementFormDefault ?? (targetNamespace && "qualified"),
      attributeFormDefault,
      version,
    });
    return new SchemaBuilder(root, [root]).annotate(options);
  }

  static parse(xsd: string | Uint8Array): SchemaBuilder {
    try {
      const { root, document } = parseMarkup(cleanText(typeof xsd === "string" ? xsd : decodeXmlBytes(xsd).text).text);
      if (isXs(root, "schema")) return new SchemaBuilder(root, document);
      throw new UsageError(`This is not an XML Schema: its root is ${root.name}, and not schema in ${XS}.`);
    } catch (error) {
      if (!(error instanceof XmlSyntaxError)) throw error;
      throw new UsageError(
        `The schema is not well-formed (line ${error.line}, column ${error.column}): ${error.message}`,
      );
    }
  }

  private constructor(root: Markup, document: readonly Content[]) {
    this.root = root;
    this.#document = document;
    this.targetNamespace = root.attributes.get("targetNamespace")?.trim() ?? "";
    this.#components = new Components(new Prefixes(root), this.targetNamespace, (namespace) => {
      if (namespace !== XS && namespace !== this.targetNamespace) this.import(namespace);
    });
  }

  annotate(annotation: Annotated): this {
    annotate(this.#components, this.root, annotation);
    return this;
  }

  /** A reference to another namespace imports it by itself, with no location. */
  import(namespace: string, schemaLocation?: string): this {
    const known = xsChildren(this.root, "import").find(
      ({ attributes }) => (attributes.get("namespace") ?? "") === namespace,
    );
    if (!known) this.#compose(this.#components.xs("import", { namespace: namespace || undefined, schemaLocation }));
    else if (schemaLocation !== undefined) known.attributes.set("schemaLocation", schemaLocation);
    return this;
  }

  include(schemaLocation: string): this {
    this.#compose(this.#components.xs("include", { schemaLocation }));
    return this;
  }

  simpleType(name: string, spec: SimpleTypeSpec): SchemaDefinition {
    return this.#define("simpleType", name, () => this.#components.simpleType(spec, name));
  }

  complexType(name: string, spec: ComplexTypeSpec = {}): SchemaDefinition {
    return this.#define("complexType", name, () => this.#components.complexType(spec, name));
  }

  element(name: string, spec: GlobalElementSpec = {}): SchemaDefinition {
    const { nillable, abstract, substitutionGroup } = spec;
    const more = { nillable, abstract, substitutionGroup };
    return this.#define("element", name, () => this.#components.declaration("element", name, spec, more));
  }

  attribute(name: string, spec: AttributeSpec = {}): SchemaDefinition {
    return this.#define("attribute", name, () => this.#components.declaration("attribute", name, spec, {}));
  }

  group(name: string, spec: ModelGroup & Annotated): SchemaDefinition {
    return this.#defineGroup("group", name, spec, () => this.#components.modelGroups(spec));
  }

  attributeGroup(name: string, spec: AttributeGroupSpec): SchemaDefinition {
    return this.#defineGroup("attributeGroup", name, spec, () => this.#components.attributeUses(spec));
  }

  /** In document order. */
  definitions(): SchemaDefinition[] {
    return xsChildren(this.root, ...KINDS).map((element) => new SchemaDefinition(element, this.#components));
  }

  get(kind: DefinitionKind, name: string): SchemaDefinition {
    return new SchemaDefinition(this.#find(kind, name), this.#components);
  }

  /** Refuses one that this schema still refers to, unless `force` is set, as it is to define it anew. */
  remove(kind: DefinitionKind, name: string, { force = false }: { force?: boolean } = {}): this {
    const element = this.#find(kind, name);
    const others = force ? [] : xsChildren(this.root, ...KINDS, "redefine").filter((other) => other !== element);
    const users = others.filter((other) => this.#refersTo(other, kind, name));
    if (users.length > 0) {
      const names = users.map((user) => `${localOf(user)} ${user.attributes.get("name") ?? ""}`.trim()).join(", ");
      throw new UsageError(`The ${kind} ${name} is used by ${names}. Change those first, or pass { force: true }.`);
    }
    this.root.children = this.root.children.filter((child) => child !== element);
    return this;
  }

  /** Indented, and declared as UTF-8. */
  toString(): string {
    return printMarkup(this.#document);
  }

  #compose(element: Markup): void {
    const { children } = this.root;
    const last = children.findLastIndex((child) => isXs(child, "import", "include", "redefine"));
    const first = children.findIndex((child) => isXs(child, ...KINDS, "notation"));
    children.splice(last >= 0 ? last + 1 : first >= 0 ? first : children.length, 0, element);
  }

  #defineGroup(kind: DefinitionKind, name: string, spec: Annotated, members: () => Markup[]): SchemaDefinition {
    const components = this.#components;
    return this.#define(kind, name, () => components.xs(kind, { name }, [components.annotation(spec), ...members()]));
  }

  #define(kind: DefinitionKind, name: string, make: () => Markup): SchemaDefinition {
    const rival = this.#named(ncName(name), ...(kind.endsWith("Type") ? ["simpleType", "complexType"] : [kind]));
    if (rival)
      throw new UsageError(`The schema already has the ${localOf(rival)} ${name}. Remove it, or choose another name.`);
    const element = make();
    this.root.children.push(element);
    return new SchemaDefinition(element, this.#components);
  }

  #named(name: string, ...kinds: readonly string[]): Markup | undefined {
    return this.root.children.find(
      (child): child is Markup => (child as Markup).attributes?.get("name")?.trim() === name && isXs(child, ...kinds),
    );
  }

  #find(kind: DefinitionKind, name: string): Markup {
    const found = this.#named(name, kind);
    if (found) return found;
    const names = xsChildren(this.root, kind).map(({ attributes }) => attributes.get("name") ?? "");
    throw new UsageError(`The schema has no ${kind} ${name}.${didYouMean(name, names)}`);
  }

  #refersTo(user: Markup, kind: DefinitionKind, name: string): boolean {
    const isType = kind.endsWith("Type");
    const attributes = isType ? ["type", "base", "itemType", "memberTypes"] : ["ref", "substitutionGroup"];
    let found = false;
    const visit: Parameters<typeof walk>[1] = (element, scope) => {
      if (!isType && !isXs(element, kind)) return;
      for (const text of attributes.flatMap((attribute) => element.attributes.get(attribute)?.match(/\S+/g) ?? [])) {
        const target = resolveQName(text, scope);
        found ||= target?.local === name && target.namespace === this.targetNamespace;
      }
    };
    walk(user, visit, extendScope(ROOT_SCOPE, declarationsOf(this.root)));
    return found;
  }
}
