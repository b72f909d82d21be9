/** The profile's section 4.3: the schemas of a description. */
import type { DocumentElement } from "../../../compiler/bundle/bundle.js";
import { cleanText } from "../../../compiler/bundle/clean-text.js";
import { identify } from "../../../compiler/bundle/identify.js";
import { isSchema, schemasOf, targetNamespaceOf, WSDL11 } from "../../../compiler/bundle/vocabulary.js";
import { attributeOf, nameOf } from "../../../compiler/wsdl/syntax.js";
import { isEncodingNamespace } from "../../../compiler/xsd/references.js";
import { decodeXmlBytes } from "../../../runtime/xml/charset.js";
import { resolveQName, XS } from "../../../runtime/xml/names.js";
import { descendants, type Report, type Subject, schemasReached } from "../subject.js";

/** The schemas that the WSDL 1.1 documents hold or lead to. */
export function describedSchemas({ descriptions, bundle }: Subject): DocumentElement[] {
  const imported = descriptions.flatMap(({ children }) =>
    children.flatMap((child) => bundle.wsdlTargets.get(child) ?? []),
  );
  return schemasReached([...descriptions.flatMap(schemasOf), ...imported.filter(isSchema)], bundle);
}

export function checkTypesSection(subject: Subject, report: Report): void {
  for (const schema of subject.descriptions.flatMap(schemasOf)) {
    if (targetNamespaceOf(schema) || schema.children.every(({ local }) => local === "import" || local === "annotation"))
      continue;
    report(
      "R2105",
      schema,
      "A schema in wsdl:types that does more than import needs a namespace. Add a targetNamespace.",
    );
  }
  for (const node of describedSchemas(subject).flatMap(descendants)) {
    if (node.namespace !== XS) continue;
    if (node.local === "import") checkImport(node, subject, report);
    const written = attributeOf(node, "base");
    const base = written?.endsWith("Array") ? resolveQName(written, node.scope) : undefined;
    if (base?.local === "Array" && isEncodingNamespace(base.namespace)) {
      const message = `This type derives from ${written}, a SOAP-encoded array. Use a sequence of one element with maxOccurs="unbounded".`;
      report("R2110", node, message);
    }
    if (node.attributes.has(`{${WSDL11}}arrayType`)) {
      report(
        "R2111",
        node,
        "wsdl:arrayType belongs to SOAP encoding. Remove it, and give the type to a repeating element.",
      );
    }
    if (node.local === "element" && /^ArrayOf./.test(nameOf(node))) {
      const message = `Some tools treat an element named like "${nameOf(node)}" as an encoded array. Name it after what it holds.`;
      report("R2112", node, message);
    }
  }
}

function checkImport(node: DocumentElement, { bundle }: Subject, report: Report): void {
  const fileName = (path: string): string | undefined => path.split(/[/\\]/).at(-1);
  const location = attributeOf(node, "schemaLocation") ?? "";
  const target = bundle.targets.get(node)?.find(({ file }) => fileName(file) === fileName(location));
  const file = target && !target.file.endsWith(".xsd") && bundle.files.find(({ path }) => path === target.file);
  if (!file || identify(cleanText(decodeXmlBytes(file.bytes).text).text).kind !== "wsdl") return;
  const message = `An xs:import must lead to a schema file, but ${file.path} is a WSDL. Move its schema to a file of its own.`;
  report("R2004", node, message);
}
