/** The profile's section 4.2: how a description is laid out in files. */
import type { DocumentElement, SourceFile } from "../../../compiler/bundle/bundle.js";
import { isSchema, targetNamespaceOf, WSDL11 } from "../../../compiler/bundle/vocabulary.js";
import { attributeOf, childrenOf } from "../../../compiler/wsdl/syntax.js";
import { decodeXmlBytes } from "../../../runtime/xml/charset.js";
import { XS } from "../../../runtime/xml/names.js";
import { createLocator } from "../../../runtime/xml/position.js";
import { descendants, type Report, type Subject } from "../subject.js";
import { describedSchemas } from "./types.js";

const PROFILED_CONSTRUCTS = ["binding", "portType", "message", "types", "import"];

export function isAbsoluteUri(text: string): boolean {
  return /^[a-z][a-z\d+.-]*:/i.test(text);
}

export function checkDocuments(subject: Subject, report: Report): void {
  const { descriptions, bundle } = subject;
  const schemaFiles = new Set(describedSchemas(subject).map(({ file }) => file));
  for (const file of bundle.files) {
    const isDescription = descriptions.some((root) => root.file === file.path);
    if (isDescription || schemaFiles.has(file.path)) checkFile(file, isDescription, report);
  }
  for (const root of descriptions) {
    checkOrder(root, report);
    for (const node of childrenOf(root, "import")) checkImport(node, bundle.wsdlTargets.get(node) ?? [], report);
    for (const node of [root, ...childrenOf(root, "types")].flatMap((parent) => childrenOf(parent, "import", XS))) {
      report("R2003", node, "An xs:import belongs in an xs:schema inside wsdl:types. Move it there.");
    }
    const constructs = PROFILED_CONSTRUCTS.flatMap((local) => childrenOf(root, local));
    for (const node of constructs.flatMap(descendants)) {
      if (!/^(true|1)$/.test(attributeOf(node, `{${WSDL11}}required`) ?? "")) continue;
      const message = `The extension <${node.local}> is marked as required, so a tool that does not know it must give up. Remove wsdl:required if callers can do without it.`;
      report("R2026", node, message);
    }
  }
}

function checkFile({ path: file, bytes }: SourceFile, isDescription: boolean, report: Report): void {
  const { text, encoding } = decodeXmlBytes(bytes);
  const start = { file, line: 1, column: 1 };
  if (!/^utf-(8|16)/.test(encoding)) {
    const message = `The file is read as ${encoding}, where only UTF-8 and UTF-16 are allowed. Save it as UTF-8, and declare that.`;
    report(isDescription ? "R4003" : "R2010", start, message);
  }
  const version = /^\s*<\?xml\s+version\s*=\s*["']([^"']*)/.exec(text)?.[1] ?? "1.0";
  if (version !== "1.0") {
    report(isDescription ? "R4004" : "R2011", start, `The file declares XML ${version}. Write version="1.0".`);
  }
  if (!/\sxmlns:xml\s*=/.test(text)) return;
  const locate = createLocator(text);
  for (const { 0: markup, index } of text.matchAll(/<!--[\s\S]*?-->|<!\[CDATA\[[\s\S]*?\]\]>|<[^<>]*/g)) {
    if (markup.startsWith("<!") || !/\sxmlns:xml\s*=/.test(markup)) continue;
    const message = 'The prefix "xml" is always bound, and some parsers refuse a declaration of it. Remove xmlns:xml.';
    report("R4005", { file, ...locate(index) }, message);
  }
}

function checkOrder(root: DocumentElement, report: Report): void {
  const children = root.children.filter(({ namespace, local }) => namespace === WSDL11 && local !== "documentation");
  let notImport: DocumentElement | undefined;
  let definition: DocumentElement | undefined;
  for (const child of children) {
    if (child.local === "import") {
      if (notImport)
        report(
          "R2022",
          child,
          `A wsdl:import must come first. Move it above the wsdl:${notImport.local} on line ${notImport.line}.`,
        );
      continue;
    }
    notImport ??= child;
    if (child.local !== "types") definition ??= child;
    else if (definition) {
      report(
        "R2023",
        child,
        `wsdl:types must come before the definitions. Move it above the wsdl:${definition.local} on line ${definition.line}.`,
      );
    }
  }
}

function checkImport(node: DocumentElement, targets: readonly DocumentElement[], report: Report): void {
  const namespace = attributeOf(node, "namespace");
  if (!attributeOf(node, "location"))
    report("R2007", node, 'This wsdl:import does not say where its WSDL is. Add a "location".');
  if (namespace !== undefined && !isAbsoluteUri(namespace)) {
    report(
      "R2803",
      node,
      `The namespace "${namespace}" is a relative URI. Use an absolute one, here and in the imported WSDL.`,
    );
  }
  for (const target of targets) {
    if (isSchema(target)) {
      const message = `wsdl:import is for WSDL files, but ${target.file} is a schema. Use an xs:import in an xs:schema inside wsdl:types, as R2002 asks.`;
      report("R2001", node, message);
    } else if (targetNamespaceOf(target) !== (namespace ?? "")) {
      const message = `This import names another namespace than ${target.file} has. Write namespace="${targetNamespaceOf(target)}".`;
      report("R2005", node, message);
    }
  }
}
