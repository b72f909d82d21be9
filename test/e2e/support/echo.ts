export const ECHO_WSDL = `<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" xmlns:soap="http://schemas.xmlsoap.org/wsdl/soap/"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:e="urn:echo" targetNamespace="urn:echo">
<types><xs:schema targetNamespace="urn:echo" elementFormDefault="qualified">
  <xs:element name="Echo"><xs:complexType><xs:sequence>
    <xs:element name="text" type="xs:string"/>
    <xs:element name="password" type="xs:string" minOccurs="0"/>
    <xs:element name="count" type="xs:int" minOccurs="0"/>
    <xs:element name="id" type="xs:long" minOccurs="0"/>
    <xs:element name="pin" type="xs:int" minOccurs="0"/>
    <xs:element name="file" type="xs:base64Binary" minOccurs="0"/>
  </xs:sequence></xs:complexType></xs:element>
  <xs:element name="Echoed"><xs:complexType><xs:sequence>
    <xs:element name="text" type="xs:string" minOccurs="0" maxOccurs="unbounded"/>
    <xs:element name="sessionId" type="xs:string" minOccurs="0"/>
    <xs:element name="rows" minOccurs="0"><xs:complexType><xs:sequence><xs:any processContents="lax"/></xs:sequence></xs:complexType></xs:element>
  </xs:sequence></xs:complexType></xs:element>
</xs:schema></types>
<message name="In"><part name="body" element="e:Echo"/></message>
<message name="Out"><part name="body" element="e:Echoed"/></message>
<portType name="Echoes"><operation name="Echo"><input message="e:In"/><output message="e:Out"/></operation></portType>
<binding name="Binding" type="e:Echoes"><soap:binding transport="http://schemas.xmlsoap.org/soap/http"/>
  <operation name="Echo"><soap:operation soapAction="urn:echo"/><input><soap:body use="literal"/></input><output><soap:body use="literal"/></output></operation>
</binding>
<service name="EchoService"><port name="Port" binding="e:Binding"><soap:address location="http://127.0.0.1:1/"/></port></service>
</definitions>`;

export const envelope = (body: string) =>
  `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body>${body}</s:Body></s:Envelope>`;

export const echoed = (content: string) => envelope(`<Echoed xmlns="urn:echo">${content}</Echoed>`);
