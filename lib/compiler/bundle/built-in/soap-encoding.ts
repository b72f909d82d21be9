import { anyAttributes, anyElements, enumeration, openType } from "./schema-text.js";

const SIMPLE_TYPES =
  `string normalizedString token language Name NCName NMTOKEN NMTOKENS ID IDREF IDREFS ENTITY ENTITIES
  boolean float double decimal integer nonPositiveInteger negativeInteger long int short byte nonNegativeInteger
  positiveInteger unsignedLong unsignedInt unsignedShort unsignedByte duration dateTime time date gYearMonth gYear
  gMonthDay gDay gMonth hexBinary base64Binary anyURI QName`.split(/\s+/);

function alias(name: string, base: string): string {
  return `
  <xs:simpleType name="${name}"><xs:restriction base="xs:${base}"/></xs:simpleType>
  <xs:element name="${name}" type="tns:${name}"/>`;
}

/**
 * The published schema makes these complex types, to carry `id` and `href`. The runtime resolves references itself, so
 * here `soapenc:string` is a plain string.
 */
const SHARED = `${SIMPLE_TYPES.map((name) => alias(name, name)).join("")}${alias("base64", "base64Binary")}
  <xs:element name="anyType"/>
  <xs:element name="Array" type="tns:Array"/>
  <xs:element name="Struct" type="tns:Struct"/>
  <xs:group name="Array"><xs:sequence>${anyElements("##any")}</xs:sequence></xs:group>
  <xs:group name="Struct"><xs:sequence>${anyElements("##any")}</xs:sequence></xs:group>
  ${openType("Array", '<xs:attributeGroup ref="tns:arrayAttributes"/><xs:attributeGroup ref="tns:commonAttributes"/>')}
  ${openType("Struct", '<xs:attributeGroup ref="tns:commonAttributes"/>')}`;

/** SOAP 1.1, section 5. */
export const SOAP11_ENCODING_SCHEMA: string = `${SHARED}
  <xs:simpleType name="arrayCoordinate"><xs:restriction base="xs:string"/></xs:simpleType>
  <xs:attribute name="arrayType" type="xs:string"/>
  <xs:attribute name="offset" type="tns:arrayCoordinate"/>
  <xs:attribute name="position" type="tns:arrayCoordinate"/>
  <xs:attribute name="root" type="xs:boolean"/>
  <xs:attributeGroup name="arrayAttributes"><xs:attribute ref="tns:arrayType"/><xs:attribute ref="tns:offset"/></xs:attributeGroup>
  <xs:attributeGroup name="arrayMemberAttributes"><xs:attribute ref="tns:position"/></xs:attributeGroup>
  <xs:attributeGroup name="commonAttributes">
    <xs:attribute name="id" type="xs:ID"/><xs:attribute name="href" type="xs:anyURI"/>${anyAttributes("##other")}
  </xs:attributeGroup>`;

/** SOAP 1.2 part 2, section 3. It has no `Array` or `arrayType`, but contracts ported from SOAP 1.1 use them. */
export const SOAP12_ENCODING_SCHEMA: string = `${SHARED}
  <xs:attribute name="id" type="xs:ID"/>
  <xs:attribute name="ref" type="xs:IDREF"/>
  <xs:attribute name="itemType" type="xs:QName"/>
  <xs:attribute name="arraySize" type="xs:string"/>
  <xs:attribute name="arrayType" type="xs:string"/>
  <xs:attribute name="nodeType"><xs:simpleType>${enumeration("xs:token", ["simple", "struct", "array"])}</xs:simpleType></xs:attribute>
  <xs:attributeGroup name="arrayAttributes"><xs:attribute ref="tns:arraySize"/><xs:attribute ref="tns:itemType"/></xs:attributeGroup>
  <xs:attributeGroup name="commonAttributes">
    <xs:attribute ref="tns:id"/><xs:attribute ref="tns:ref"/><xs:attribute ref="tns:nodeType"/>${anyAttributes("##other")}
  </xs:attributeGroup>`;

function attachmentType(name: string): string {
  return `
  <xs:simpleType name="${name}"><xs:restriction base="xs:base64Binary"/></xs:simpleType>`;
}

/** How Apache Axis and PHP send Java's collections and attachments. */
export const AXIS_TYPES: string = `
  <xs:complexType name="mapItem">
    <xs:sequence>
      <xs:element name="key" form="unqualified" type="xs:anyType" nillable="true"/>
      <xs:element name="value" form="unqualified" type="xs:anyType" nillable="true"/>
    </xs:sequence>
  </xs:complexType>
  <xs:complexType name="Map">
    <xs:sequence><xs:element name="item" form="unqualified" type="tns:mapItem" minOccurs="0" maxOccurs="unbounded"/></xs:sequence>
  </xs:complexType>
  <xs:complexType name="Vector">
    <xs:sequence>
      <xs:element name="item" form="unqualified" type="xs:anyType" nillable="true" minOccurs="0" maxOccurs="unbounded"/>
    </xs:sequence>
  </xs:complexType>
  ${openType("Element", "")}
  ${openType("Document", "")}
  ${["DataHandler", "Image", "Multipart", "octetstream", "PlainText", "Source"].map(attachmentType).join("")}`;
