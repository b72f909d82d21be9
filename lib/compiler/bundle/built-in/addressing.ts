import { anyAttributes, anyElements, enumeration, openType, valueType } from "./schema-text.js";

const EXTENSIBLE = anyAttributes("##other");

function elements(type: string, names: readonly string[]): string {
  return names.map((name) => `<xs:element name="${name}" type="tns:${type}"/>`).join("");
}

function qnames(type: string, names: readonly string[]): string {
  return `<xs:simpleType name="${type}">${enumeration(
    "xs:QName",
    names.map((name) => `tns:${name}`),
  )}</xs:simpleType>`;
}

const ENDPOINT_REFERENCES = elements("EndpointReferenceType", ["EndpointReference", "From", "ReplyTo", "FaultTo"]);

/** WS-Addressing 1.0: Core, sections 2 and 3, and the faults of its SOAP binding. */
export const ADDRESSING_2005: string = `
  ${ENDPOINT_REFERENCES}
  ${elements("AttributedURIType", ["MessageID", "To", "Action", "ProblemIRI"])}
  <xs:element name="RelatesTo" type="tns:RelatesToType"/>
  <xs:element name="ReferenceParameters" type="tns:ReferenceParametersType"/>
  <xs:element name="Metadata" type="tns:MetadataType"/>
  <xs:element name="RetryAfter" type="tns:AttributedUnsignedLongType"/>
  <xs:element name="ProblemHeaderQName" type="tns:AttributedQNameType"/>
  <xs:element name="ProblemAction" type="tns:ProblemActionType"/>
  <xs:attribute name="IsReferenceParameter" type="xs:boolean"/>
  <xs:complexType name="EndpointReferenceType">
    <xs:sequence>
      <xs:element name="Address" type="tns:AttributedURIType"/>
      <xs:element ref="tns:ReferenceParameters" minOccurs="0"/>
      <xs:element ref="tns:Metadata" minOccurs="0"/>
      ${anyElements("##other")}
    </xs:sequence>
    ${EXTENSIBLE}
  </xs:complexType>
  ${openType("ReferenceParametersType", EXTENSIBLE)}
  ${openType("MetadataType", EXTENSIBLE)}
  ${valueType("AttributedURIType", "xs:anyURI")}
  ${valueType("AttributedUnsignedLongType", "xs:unsignedLong")}
  ${valueType("AttributedQNameType", "xs:QName")}
  ${valueType("RelatesToType", "xs:anyURI", `<xs:attribute name="RelationshipType" type="tns:RelationshipTypeOpenEnum"/>${EXTENSIBLE}`)}
  <xs:simpleType name="RelationshipType">${enumeration("xs:anyURI", ["http://www.w3.org/2005/08/addressing/reply"])}</xs:simpleType>
  <xs:simpleType name="RelationshipTypeOpenEnum"><xs:restriction base="xs:anyURI"/></xs:simpleType>
  ${qnames("FaultCodesType", [
    ...["InvalidAddressingHeader", "InvalidAddress", "InvalidEPR", "InvalidCardinality", "MissingAddressInEPR"],
    ...["DuplicateMessageID", "ActionMismatch", "MessageAddressingHeaderRequired", "DestinationUnreachable"],
    ...["ActionNotSupported", "EndpointUnavailable"],
  ])}
  <xs:simpleType name="FaultCodesOpenEnumType"><xs:restriction base="xs:QName"/></xs:simpleType>
  <xs:complexType name="ProblemActionType">
    <xs:sequence>
      <xs:element ref="tns:Action" minOccurs="0"/><xs:element name="SoapAction" type="xs:anyURI" minOccurs="0"/>
    </xs:sequence>
    ${EXTENSIBLE}
  </xs:complexType>`;

/** The member submission of August 2004, which WCF and ONVIF still use. */
export const ADDRESSING_2004: string = `
  ${ENDPOINT_REFERENCES}
  ${elements("AttributedURI", ["MessageID", "To", "Action"])}
  <xs:element name="RelatesTo" type="tns:Relationship"/>
  <xs:element name="RetryAfter" type="tns:RetryAfterType"/>
  <xs:attribute name="Action" type="xs:anyURI"/>
  <xs:complexType name="EndpointReferenceType">
    <xs:sequence>
      <xs:element name="Address" type="tns:AttributedURI"/>
      <xs:element name="ReferenceProperties" type="tns:ReferencePropertiesType" minOccurs="0"/>
      <xs:element name="ReferenceParameters" type="tns:ReferenceParametersType" minOccurs="0"/>
      <xs:element name="PortType" type="tns:AttributedQName" minOccurs="0"/>
      <xs:element name="ServiceName" type="tns:ServiceNameType" minOccurs="0"/>
      ${anyElements("##other")}
    </xs:sequence>
    ${EXTENSIBLE}
  </xs:complexType>
  ${openType("ReferencePropertiesType", "")}
  ${openType("ReferenceParametersType", "")}
  ${valueType("AttributedURI", "xs:anyURI")}
  ${valueType("AttributedQName", "xs:QName")}
  ${valueType("RetryAfterType", "xs:nonNegativeInteger")}
  ${valueType("ServiceNameType", "xs:QName", `<xs:attribute name="PortName" type="xs:NCName"/>${EXTENSIBLE}`)}
  ${valueType("Relationship", "xs:anyURI", `<xs:attribute name="RelationshipType" type="xs:QName"/>${EXTENSIBLE}`)}
  ${qnames("RelationshipTypeValues", ["Reply"])}
  ${qnames("FaultSubcodeValues", [
    ...["InvalidMessageInformationHeader", "MessageInformationHeaderRequired", "DestinationUnreachable"],
    ...["ActionNotSupported", "EndpointUnavailable"],
  ])}`;
