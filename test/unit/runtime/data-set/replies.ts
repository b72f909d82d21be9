import { fileURLToPath } from "node:url";

export const RATES = fileURLToPath(new URL("rates.wsdl", import.meta.url));

export const reply = (content: string) => `<e:Envelope xmlns:e="http://schemas.xmlsoap.org/soap/envelope/"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xmlns:msdata="urn:schemas-microsoft-com:xml-msdata" xmlns:d="urn:schemas-microsoft-com:xml-diffgram-v1">
  <e:Body><RatesResponse xmlns="urn:rates">${content}</RatesResponse></e:Body></e:Envelope>`;

export const SCHEMA = `<xs:schema id="Day" xmlns="">
  <xs:element name="Day" msdata:IsDataSet="true"><xs:complexType><xs:choice minOccurs="0" maxOccurs="unbounded">
    <xs:element name="Rate"><xs:complexType><xs:sequence>
      <xs:element name="Short_x0020_name" minOccurs="0"><xs:simpleType>
        <xs:restriction base="xs:string"><xs:maxLength value="3"/></xs:restriction></xs:simpleType></xs:element>
      <xs:element name="Price" type="xs:decimal" minOccurs="0"/>
      <xs:element name="Volume" type="xs:long" minOccurs="0"/>
      <xs:element name="Extra" type="xs:anyType" minOccurs="0"/>
      <xs:element name="Quote" minOccurs="0" maxOccurs="unbounded"><xs:complexType>
        <xs:attribute name="open" type="xs:boolean"/><xs:attribute name="Rate_Id" type="xs:int" use="prohibited"/>
      </xs:complexType></xs:element>
    </xs:sequence></xs:complexType></xs:element>
    <xs:element name="Holiday"><xs:complexType><xs:sequence><xs:element name="On" type="xs:date"/></xs:sequence></xs:complexType></xs:element>
  </xs:choice></xs:complexType></xs:element>
</xs:schema>`;

export const DIFFGRAM = `<d:diffgram><Day xmlns="">
  <Rate d:id="Rate1" msdata:rowOrder="0" d:hasChanges="modified"><Short_x0020_name>007</Short_x0020_name><Price>1.50</Price>
    <Volume>9007199254740993</Volume><Extra xsi:type="xs:int">4</Extra><Quote d:id="Quote1" open="true" msdata:hiddenRate_Id="0"/></Rate>
  <Rate d:id="Rate2" msdata:rowOrder="1"><Short_x0020_name/><Volume>many</Volume></Rate>
</Day><d:before><Rate d:id="Rate1" xmlns=""><Price>9</Price></Rate></d:before></d:diffgram>`;
