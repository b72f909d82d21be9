import { anyAttributes, anyElements, valueType } from "./schema-text.js";

/** Describing Media Content of Binary Data in XML. */
export const XMIME: string = `
  <xs:attribute name="contentType">
    <xs:simpleType><xs:restriction base="xs:string"><xs:minLength value="3"/></xs:restriction></xs:simpleType>
  </xs:attribute>
  <xs:attribute name="expectedContentTypes" type="xs:string"/>
  ${valueType("base64Binary", "xs:base64Binary", '<xs:attribute ref="tns:contentType"/>')}
  ${valueType("hexBinary", "xs:hexBinary", '<xs:attribute ref="tns:contentType"/>')}`;

/** XML-binary Optimized Packaging, section 2. */
export const XOP_INCLUDE: string = `
  <xs:element name="Include" type="tns:Include"/>
  <xs:complexType name="Include">
    <xs:sequence>${anyElements("##other")}</xs:sequence>
    <xs:attribute name="href" type="xs:anyURI" use="required"/>
    ${anyAttributes("##other")}
  </xs:complexType>`;

/** WS-I Attachments Profile 1.0, section 4.4. */
export const SWA_REF: string = `
  <xs:simpleType name="swaRef"><xs:restriction base="xs:anyURI"/></xs:simpleType>`;
