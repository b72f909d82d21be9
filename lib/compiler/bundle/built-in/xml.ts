import { anyAttributes, anyElements, enumeration } from "./schema-text.js";

/** XML 1.0 sections 2.10 and 2.12, XML Base and xml:id. */
export const XML_ATTRIBUTES: string = `
  <xs:attribute name="lang">
    <xs:simpleType>
      <xs:union memberTypes="xs:language"><xs:simpleType>${enumeration("xs:string", [""])}</xs:simpleType></xs:union>
    </xs:simpleType>
  </xs:attribute>
  <xs:attribute name="space"><xs:simpleType>${enumeration("xs:NCName", ["default", "preserve"])}</xs:simpleType></xs:attribute>
  <xs:attribute name="base" type="xs:anyURI"/>
  <xs:attribute name="id" type="xs:ID"/>
  <xs:attributeGroup name="specialAttrs">
    <xs:attribute ref="xml:base"/><xs:attribute ref="xml:lang"/><xs:attribute ref="xml:space"/><xs:attribute ref="xml:id"/>
  </xs:attributeGroup>`;

/** Just enough for a message that carries a schema, as a .NET DataSet does. */
export const SCHEMA_FOR_SCHEMAS: string = `
  <xs:element name="schema">
    <xs:complexType>
      <xs:sequence>${anyElements("##any")}</xs:sequence>
      ${anyAttributes("##any")}
    </xs:complexType>
  </xs:element>`;

/** The attributes that WSDL 1.1 lends to schemas and extensions. */
export const WSDL_ATTRIBUTES: string = `
  <xs:attribute name="arrayType" type="xs:string"/>
  <xs:attribute name="required" type="xs:boolean"/>`;
