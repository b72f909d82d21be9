import type { DocumentPiece } from "../../runtime/descriptors/documents.js";
import type { ServiceDescriptor } from "../../runtime/descriptors/service.js";
import { escapeAttribute } from "../../runtime/xml/characters.js";
import type { DocumentElement } from "../bundle/bundle.js";
import { targetNamespaceOf, WSDL11 } from "../bundle/vocabulary.js";
import type { Edit } from "./print-document.js";

type Edits = Map<DocumentElement, Edit[]>;

/** Leaves a gap for each port's address, also in the endpoint reference that WCF puts beside it. */
export function markAddresses(wsdl: DocumentElement, edits: Edits): void {
  for (const port of childrenOf(wsdl, "service").flatMap((service) => childrenOf(service, "port", "endpoint"))) {
    const binding = port.attributes.get("binding")?.trim().replace(/^.*:/, "") ?? "";
    const gap = (address = ""): DocumentPiece => ({ port: nameOf(port), binding, address });
    if (port.local === "endpoint") edits.set(port, [{ attributes: { address: gap(port.attributes.get("address")) } }]);
    for (const element of childrenOf(port, "address")) {
      edits.set(element, [{ attributes: { location: gap(element.attributes.get("location")) } }]);
    }
    for (const element of childrenOf(port, "EndpointReference").flatMap((parent) => childrenOf(parent, "Address"))) {
      edits.set(element, [{ text: gap(element.content.filter((piece) => typeof piece === "string").join("")) }]);
    }
  }
}

/** The document that defines a service. One that the compiler made for bare bindings is written in: clients need it. */
export function locateService(
  service: ServiceDescriptor,
  wsdls: readonly DocumentElement[],
  edits: Edits,
): DocumentElement | undefined {
  const defines = (wsdl: DocumentElement, kind: string, name: string | undefined): boolean =>
    childrenOf(wsdl, kind).some((child) => nameOf(child) === name);
  const find = (kind: string, name: string | undefined): DocumentElement | undefined => {
    const found = wsdls.filter((wsdl) => defines(wsdl, kind, name));
    const own = found.filter((wsdl) => targetNamespaceOf(wsdl) === (service.namespace ?? ""));
    return own.find(({ file }) => file === service.source?.file) ?? own[0] ?? found[0];
  };
  const stated = find("service", service.name);
  const home = stated ?? find("binding", service.ports[0]?.binding);
  if (stated || home?.namespace !== WSDL11) return home;

  const namespace = escapeAttribute(targetNamespaceOf(home));
  const ports = service.ports
    .filter(({ binding }) => defines(home, "binding", binding))
    .flatMap(({ name, binding, soapVersion }) => [
      `<w:port name="${escapeAttribute(name)}" binding="${escapeAttribute(binding)}">`,
      `<s:address xmlns:s="${WSDL11}${soapVersion === "1.1" ? "soap" : "soap12"}/" location="`,
      { port: name, binding, address: "" },
      '"/></w:port>',
    ]);
  const start = `<w:service xmlns:w="${WSDL11}" xmlns="${namespace}" name="${escapeAttribute(service.name)}">`;
  edits.set(home, [{ append: [...(edits.get(home)?.[0]?.append ?? []), start, ...ports, "</w:service>\n"] }]);
  return home;
}

function childrenOf(parent: DocumentElement, ...locals: string[]): DocumentElement[] {
  return parent.children.filter(({ local }) => locals.includes(local));
}

function nameOf(element: DocumentElement): string {
  return element.attributes.get("name")?.trim() ?? "";
}
