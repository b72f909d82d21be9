import { XML } from "../../../runtime/xml/names.js";
import { anyAttributes, anyElements, enumeration, openType, valueType } from "./schema-text.js";

/** SOAP 1.1, section 4. */
export const SOAP11_ENVELOPE_SCHEMA: string = `
  <xs:element name="Envelope" type="tns:Envelope"/>
  <xs:element name="Header" type="tns:Header"/>
  <xs:element name="Body" type="tns:Body"/>
  <xs:element name="Fault" type="tns:Fault"/>
  <xs:complexType name="Envelope">
    <xs:sequence><xs:element ref="tns:Header" minOccurs="0"/><xs:element ref="tns:Body"/>${anyElements("##other")}</xs:sequence>
    ${anyAttributes("##any")}
  </xs:complexType>
  <xs:complexType name="Header"><xs:sequence>${anyElements("##other")}</xs:sequence>${anyAttributes("##any")}</xs:complexType>
  ${openType("Body", anyAttributes("##any"))}
  <xs:complexType name="Fault">
    <xs:sequence>
      <xs:element name="faultcode" form="unqualified" type="xs:QName"/>
      <xs:element name="faultstring" form="unqualified" type="xs:string"/>
      <xs:element name="faultactor" form="unqualified" type="xs:anyURI" minOccurs="0"/>
      <xs:element name="detail" form="unqualified" type="tns:detail" minOccurs="0"/>
    </xs:sequence>
  </xs:complexType>
  ${openType("detail", anyAttributes("##any"))}
  <xs:attribute name="mustUnderstand">
    <xs:simpleType><xs:restriction base="xs:boolean"><xs:pattern value="[01]"/></xs:restriction></xs:simpleType>
  </xs:attribute>
  <xs:attribute name="actor" type="xs:anyURI"/>
  <xs:attribute name="encodingStyle" type="tns:encodingStyle"/>
  <xs:simpleType name="encodingStyle"><xs:list itemType="xs:anyURI"/></xs:simpleType>
  <xs:attributeGroup name="encodingStyle"><xs:attribute ref="tns:encodingStyle"/></xs:attributeGroup>`;

const FAULT_CODES = ["VersionMismatch", "MustUnderstand", "DataEncodingUnknown", "Sender", "Receiver"];

/** SOAP 1.2 part 1, section 5. */
export const SOAP12_ENVELOPE_SCHEMA: string = `
  <xs:import namespace="${XML}"/>
  <xs:element name="Envelope" type="tns:Envelope"/>
  <xs:element name="Header" type="tns:Header"/>
  <xs:element name="Body" type="tns:Body"/>
  <xs:element name="Fault" type="tns:Fault"/>
  <xs:element name="NotUnderstood" type="tns:NotUnderstoodType"/>
  <xs:element name="Upgrade" type="tns:UpgradeType"/>
  <xs:complexType name="Envelope">
    <xs:sequence><xs:element ref="tns:Header" minOccurs="0"/><xs:element ref="tns:Body"/></xs:sequence>
    ${anyAttributes("##other")}
  </xs:complexType>
  ${openType("Header", anyAttributes("##other"))}
  ${openType("Body", anyAttributes("##other"))}
  <xs:complexType name="Fault">
    <xs:sequence>
      <xs:element name="Code" type="tns:faultcode"/>
      <xs:element name="Reason" type="tns:faultreason"/>
      <xs:element name="Node" type="xs:anyURI" minOccurs="0"/>
      <xs:element name="Role" type="xs:anyURI" minOccurs="0"/>
      <xs:element name="Detail" type="tns:detail" minOccurs="0"/>
    </xs:sequence>
  </xs:complexType>
  <xs:complexType name="faultcode">
    <xs:sequence>
      <xs:element name="Value" type="tns:faultcodeEnum"/><xs:element name="Subcode" type="tns:subcode" minOccurs="0"/>
    </xs:sequence>
  </xs:complexType>
  <xs:simpleType name="faultcodeEnum">${enumeration(
    "xs:QName",
    FAULT_CODES.map((code) => `tns:${code}`),
  )}</xs:simpleType>
  <xs:complexType name="subcode">
    <xs:sequence>
      <xs:element name="Value" type="xs:QName"/><xs:element name="Subcode" type="tns:subcode" minOccurs="0"/>
    </xs:sequence>
  </xs:complexType>
  <xs:complexType name="faultreason">
    <xs:sequence><xs:element name="Text" type="tns:reasontext" maxOccurs="unbounded"/></xs:sequence>
  </xs:complexType>
  ${valueType("reasontext", "xs:string", '<xs:attribute ref="xml:lang" use="required"/>')}
  ${openType("detail", anyAttributes("##other"))}
  <xs:complexType name="NotUnderstoodType"><xs:attribute name="qname" type="xs:QName" use="required"/></xs:complexType>
  <xs:complexType name="SupportedEnvType"><xs:attribute name="qname" type="xs:QName" use="required"/></xs:complexType>
  <xs:complexType name="UpgradeType">
    <xs:sequence><xs:element name="SupportedEnvelope" type="tns:SupportedEnvType" maxOccurs="unbounded"/></xs:sequence>
  </xs:complexType>
  <xs:attribute name="mustUnderstand" type="xs:boolean"/>
  <xs:attribute name="relay" type="xs:boolean"/>
  <xs:attribute name="role" type="xs:anyURI"/>
  <xs:attribute name="encodingStyle" type="xs:anyURI"/>`;
