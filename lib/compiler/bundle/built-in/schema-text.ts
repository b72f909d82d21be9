import { XML, XS } from "../../../runtime/xml/names.js";

/** A schema document in which the prefix `tns` is the target namespace, or `xml` where that is XML's own. */
export function schemaText(namespace: string, body: string): string {
  const prefix = namespace === XML ? "" : ` xmlns:tns="${namespace}"`;
  return `<xs:schema xmlns:xs="${XS}"${prefix} targetNamespace="${namespace}" elementFormDefault="qualified">${body}
</xs:schema>`;
}

export function enumeration(base: string, values: readonly string[]): string {
  return `<xs:restriction base="${base}">${values.map((value) => `<xs:enumeration value="${value}"/>`).join("")}</xs:restriction>`;
}

export function anyElements(namespace: "##any" | "##other"): string {
  return `<xs:any namespace="${namespace}" processContents="lax" minOccurs="0" maxOccurs="unbounded"/>`;
}

export function anyAttributes(namespace: "##any" | "##other"): string {
  return `<xs:anyAttribute namespace="${namespace}" processContents="lax"/>`;
}

/** A complex type with a simple value and attributes. */
export function valueType(name: string, base: string, attributes: string = anyAttributes("##other")): string {
  return `<xs:complexType name="${name}"><xs:simpleContent><xs:extension base="${base}">${attributes}</xs:extension></xs:simpleContent></xs:complexType>`;
}

/** A complex type that takes whatever elements it is given. */
export function openType(name: string, attributes: string): string {
  return `<xs:complexType name="${name}"><xs:sequence>${anyElements("##any")}</xs:sequence>${attributes}</xs:complexType>`;
}
