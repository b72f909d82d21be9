/** Would show as an element, or run, if a page took it for HTML; it also tries to end a script and an attribute. */
export function markup(where: string) {
  return `"'></script><img data-injected src=x onerror=alert(1)><b data-injected>${where}</b>&amp;`;
}

/** Has no slash, so that it is one file's name. */
export const MARKUP_FILE = "<img data-injected src=x onerror=alert(1)>file.wsdl";

export function escaped(where: string) {
  return markup(where).replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

const note = (where: string) => `<xs:annotation><xs:documentation>${escaped(where)}</xs:documentation></xs:annotation>`;
const documentation = (where: string) => `<documentation>${escaped(where)}</documentation>`;

/** Markup in every name and text that can hold it. Only elements keep plain names, as messages must spell them. */
export function markupContract(endpoint: string) {
  const tns = escaped("namespace");
  return `<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" xmlns:soap="http://schemas.xmlsoap.org/wsdl/soap/"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:t="urn:markup" targetNamespace="urn:markup">
  <types>
    <xs:schema targetNamespace="${tns}">
      <xs:import namespace="urn:missing" schemaLocation="${escaped("location")}"/>
      <xs:element name="Other" type="xs:string">${note("element")}</xs:element>
      <xs:simpleType name="${escaped("type")}"><xs:restriction base="xs:string"/></xs:simpleType>
    </xs:schema>
    <xs:schema targetNamespace="urn:markup" elementFormDefault="qualified">
      <xs:simpleType name="Colour">${note("colour")}<xs:restriction base="xs:string">
        <xs:enumeration value="${escaped("value")}">${note("meaning")}</xs:enumeration>
        <xs:pattern value="&lt;b data-injected>|.*"/>
      </xs:restriction></xs:simpleType>
      <xs:element name="Paint"><xs:complexType>
        <xs:sequence><xs:element name="colour" type="t:Colour">${note("member")}</xs:element></xs:sequence>
        <xs:attribute name="finish" type="xs:string" default="${escaped("default")}"/>
      </xs:complexType></xs:element>
      <xs:element name="Painted"><xs:complexType>
        <xs:sequence><xs:element name="text" type="xs:string"/></xs:sequence>
      </xs:complexType></xs:element>
      <xs:element name="Spill" type="xs:string"/>
    </xs:schema>
  </types>
  <message name="In"><part name="body" element="t:Paint"/></message>
  <message name="Out"><part name="body" element="t:Painted"/></message>
  <message name="Spill"><part name="body" element="t:Spill"/></message>
  <portType name="Painter"><operation name="${escaped("operation")}">${documentation("about")}
    <input message="t:In"/><output message="t:Out"/><fault name="${escaped("fault")}" message="t:Spill"/>
  </operation></portType>
  <binding name="Painter" type="t:Painter"><soap:binding transport="http://schemas.xmlsoap.org/soap/http"/>
    <operation name="${escaped("operation")}"><soap:operation soapAction="${escaped("action")}"/>
      <input><soap:body use="literal"/></input><output><soap:body use="literal"/></output>
      <fault name="${escaped("fault")}"><soap:fault name="${escaped("fault")}" use="literal"/></fault>
    </operation>
  </binding>
  <service name="${escaped("service")}">${documentation("purpose")}
    <port name="${escaped("port")}" binding="t:Painter"><soap:address location="${endpoint}"/></port>
  </service>
</definitions>`;
}

const envelope = (body: string) =>
  `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body>${body}</s:Body></s:Envelope>`;

/** A result with a stray element of HTML, a fault, and a page that is not SOAP at all. */
export const MARKUP_REPLIES = [
  {
    status: 200,
    type: "text/xml",
    shows: "result",
    body: envelope(
      `<Painted xmlns="urn:markup"><text>${escaped("result")}</text><img xmlns="http://www.w3.org/1999/xhtml" data-injected="" src="x" onerror="alert(1)"/></Painted>`,
    ),
  },
  {
    status: 500,
    type: "text/xml",
    shows: "reason",
    body: envelope(
      `<s:Fault><faultcode>s:Server</faultcode><faultstring>${escaped("reason")}</faultstring><detail><Spill xmlns="urn:markup">${escaped("detail")}</Spill></detail></s:Fault>`,
    ),
  },
  { status: 502, type: "text/html", shows: "status", body: `<html><body>${markup("page")}</body></html>` },
];
