export const XS = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"';
/** Just past the limits by default. A longer run makes them deep enough to overflow the stack. */
export const LONG = process.env.MUTATION_SCALE ? 6000 : 520;

export const times = (count: number, make: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => make(index)).join("");
export const file = (path: string, text: string) => ({ path, bytes: Buffer.from(text) });
export const schema = (body: string) => `<xs:schema ${XS} xmlns="urn:a" targetNamespace="urn:a">${body}</xs:schema>`;
export const sequence = (body: string, occurs = "") => `<xs:sequence ${occurs}>${body}</xs:sequence>`;
export const complex = (name: string, body: string) => `<xs:complexType name="${name}">${body}</xs:complexType>`;
export const simple = (name: string, body: string) => `<xs:simpleType name="${name}">${body}</xs:simpleType>`;
export const restriction = (base: string, facets = "") => `<xs:restriction base="${base}">${facets}</xs:restriction>`;
export const simpleContent = (body: string) => `<xs:simpleContent>${body}</xs:simpleContent>`;
export const extension = (base: string, body = "") =>
  `<xs:complexContent><xs:extension base="${base}">${body}</xs:extension></xs:complexContent>`;
export const element = (name: string, type = "xs:int", occurs = "") =>
  `<xs:element name="${name}" type="${type}" ${occurs}/>`;

/** A service whose one operation takes and gives the type `T0`. */
export const service = (types: string, more = "", use = "literal") => [
  file(
    "a.wsdl",
    `<w:definitions xmlns:w="http://schemas.xmlsoap.org/wsdl/" xmlns:s="http://schemas.xmlsoap.org/wsdl/soap/" xmlns="urn:a" targetNamespace="urn:a">
      <w:types>${schema(element("root", "T0") + types)}</w:types>${more}
      <w:message name="M"><w:part name="p" ${use === "literal" ? 'element="root"' : 'type="T0"'}/></w:message>
      <w:portType name="P"><w:operation name="go"><w:input message="M"/><w:output message="M"/></w:operation></w:portType>
      <w:binding name="B" type="P"><s:binding style="${use === "literal" ? "document" : "rpc"}" transport="http://schemas.xmlsoap.org/soap/http"/>
        <w:operation name="go"><w:input><s:body use="${use}" namespace="urn:a"/></w:input><w:output><s:body use="${use}" namespace="urn:a"/></w:output></w:operation>
      </w:binding>
      <w:service name="S"><w:port name="S" binding="B"><s:address location="http://127.0.0.1:9/"/></w:port></w:service>
    </w:definitions>`,
  ),
];
export const chain = (
  count: number,
  link: (name: string, next: string, index: number) => string,
  last: (name: string) => string,
) => times(count, (index) => link(`T${index}`, `T${index + 1}`, index)) + last(`T${count}`);
export const anInt = (name: string) => simple(name, restriction("xs:int"));
export const anEmpty = (name: string) => complex(name, "");
export const group = (name: string, body: string) => `<xs:group name="${name}">${sequence(body)}</xs:group>`;
export const attributeGroup = (name: string, body = '<xs:attribute name="a"/>') =>
  `<xs:attributeGroup name="${name}">${body}</xs:attributeGroup>`;
export const facet = (base: string, name: string, value: string) =>
  simple("T0", restriction(base, `<xs:${name} value="${value}"/>`));
