import { enumeration } from "./schema-text.js";

const ATTRIBUTE_TYPES: Readonly<Record<string, string>> = {
  type: enumeration("xs:token", ["simple", "extended", "title", "resource", "locator", "arc", "none"]),
  href: '<xs:restriction base="xs:anyURI"/>',
  role: '<xs:restriction base="xs:anyURI"/>',
  arcrole: '<xs:restriction base="xs:anyURI"/>',
  title: '<xs:restriction base="xs:string"/>',
  show: enumeration("xs:token", ["new", "replace", "embed", "other", "none"]),
  actuate: enumeration("xs:token", ["onLoad", "onRequest", "other", "none"]),
  label: '<xs:restriction base="xs:NCName"/>',
  from: '<xs:restriction base="xs:NCName"/>',
  to: '<xs:restriction base="xs:NCName"/>',
};

function attributeGroup(
  name: string,
  type: string,
  optional: readonly string[],
  required: readonly string[] = [],
): string {
  return `
  <xs:attributeGroup name="${name}">
    <xs:attribute ref="tns:type" fixed="${type}"${type === "simple" ? "" : ' use="required"'}/>
    ${required.map((attribute) => `<xs:attribute ref="tns:${attribute}" use="required"/>`).join("")}
    ${optional.map((attribute) => `<xs:attribute ref="tns:${attribute}"/>`).join("")}
  </xs:attributeGroup>`;
}

const SIMPLE_LINK = ["href", "role", "arcrole", "title", "show", "actuate"];

/** XLink 1.1, section 4.1: the attributes, and which of them each kind of link takes. */
export const XLINK: string = [
  ...Object.entries(ATTRIBUTE_TYPES).map(
    ([name, type]) => `
  <xs:attribute name="${name}" type="tns:${name}Type"/>
  <xs:simpleType name="${name}Type">${type}</xs:simpleType>`,
  ),
  attributeGroup("simpleAttrs", "simple", SIMPLE_LINK),
  // The name that GML before 3.2.1 knows the same group by.
  attributeGroup("simpleLink", "simple", SIMPLE_LINK),
  attributeGroup("extendedAttrs", "extended", ["role", "title"]),
  attributeGroup("titleAttrs", "title", []),
  attributeGroup("resourceAttrs", "resource", ["role", "title", "label"]),
  attributeGroup("locatorAttrs", "locator", ["role", "title", "label"], ["href"]),
  attributeGroup("arcAttrs", "arc", ["arcrole", "title", "show", "actuate", "from", "to"]),
].join("");
