import type { Bundle, DocumentElement } from "../../../lib/compiler/bundle/bundle.js";
import { escapeAttribute } from "../../../lib/runtime/xml/characters.js";
import { XS } from "../../../lib/runtime/xml/names.js";
import { namespacesInScope } from "../../../lib/runtime/xml/scope.js";

export const ROOT_FILE = "root.xsd";

const attribute = (name: string, value: string) => ` ${name}="${escapeAttribute(value)}"`;
const namespaceOf = (schema: DocumentElement) => schema.attributes.get("targetNamespace") ?? "";

const MAX_UNROLLED = 16;

/** Xerces unrolls counts, and takes minutes over a few `maxOccurs="999"`. What passes a lower bound passes the real one. */
function tightened({ attributes }: DocumentElement, name: string, value: string): string {
  const bound = Math.max(MAX_UNROLLED, Number(attributes.get("minOccurs") ?? 1));
  return name === "maxOccurs" && Number(value) > bound ? String(bound) : value;
}

/**
 * A bundle's schemas, those inside WSDLs too, as files that name only each other. Xerces reads one file for each
 * namespace, so each gets one that includes the rest, and every schema imports all of those.
 */
export function schemaFiles(bundle: Bundle, used: readonly string[]): Map<string, string> {
  const roots = new Set([...bundle.schemas, ...used.filter((one) => one !== XS).flatMap(bundle.schemasFor)]);
  const reached = new Set(roots);
  const included = new Set<DocumentElement>();
  for (const schema of reached) {
    for (const child of schema.children) {
      for (const target of bundle.targets.get(child) ?? []) {
        reached.add(target);
        if (child.local === "import") roots.add(target);
        else if (child.local === "redefine" || namespaceOf(target) === "") included.add(target);
      }
    }
  }
  const schemas = [...reached];
  const heads = [...roots].filter((schema) => !included.has(schema) || bundle.schemas.includes(schema));
  const namespaces = [...new Set(heads.map(namespaceOf))].filter((namespace) => namespace !== XS);
  const fileOf = (schema: DocumentElement) => `schema-${schemas.indexOf(schema)}.xsd`;

  function imports(wanted: (namespace: string) => boolean): string {
    const lines = namespaces.map((namespace, index) => {
      const name = namespace && attribute("namespace", namespace);
      return wanted(namespace) ? `<import xmlns="${XS}"${name} schemaLocation="namespace-${index}.xsd"/>` : "";
    });
    return lines.join("");
  }

  function write(element: DocumentElement, parent?: DocumentElement): string {
    const { local, scope, attributes, children } = element;
    const [target] = bundle.targets.get(element) ?? [];
    if (element.namespace !== XS || local === "annotation" || local === "import") return "";
    if (attributes.has("schemaLocation") && !target) return "";
    const declared = scope === parent?.scope ? [] : [...namespacesInScope(scope).set("judged", XS)];
    const start = [
      ...declared.map(([prefix, namespace]) => attribute(prefix ? `xmlns:${prefix}` : "xmlns", namespace)),
      ...[...attributes]
        .filter(([name]) => !name.startsWith("{"))
        .map(([name, value]) =>
          attribute(name, name === "schemaLocation" ? fileOf(target) : tightened(element, name, value)),
        ),
    ];
    const isChameleon = included.has(element) && namespaceOf(element) === "";
    const added = parent ? "" : isChameleon ? ownImports(element) : imports((one) => one !== namespaceOf(element));
    const content = children.map((child) => write(child, element)).join("\n");
    return `<judged:${local}${start.join("")}>${added}${content}</judged:${local}>`;
  }

  /** A schema that takes its includer's namespace must not import that one. */
  function ownImports({ children }: DocumentElement): string {
    const names = children.flatMap((child) => (child.local === "import" && child.attributes.get("namespace")) || []);
    return imports((namespace) => names.includes(namespace));
  }

  const wrap = (namespace: string, content: string) =>
    `<schema xmlns="${XS}"${namespace && attribute("targetNamespace", namespace)}>${content}</schema>`;
  const files = new Map(schemas.map((schema) => [fileOf(schema), write(schema)]));
  for (const [index, namespace] of namespaces.entries()) {
    const own = heads.filter((schema) => namespaceOf(schema) === namespace);
    const includes = own.map((schema) => `<include schemaLocation="${fileOf(schema)}"/>`);
    files.set(`namespace-${index}.xsd`, wrap(namespace, includes.join("")));
  }
  return files.set(
    ROOT_FILE,
    wrap(
      "urn:soapstone:judge",
      imports(() => true),
    ),
  );
}
