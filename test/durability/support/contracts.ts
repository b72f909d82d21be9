import { randomBytes } from "node:crypto";
import { ECHO_WSDL } from "../../e2e/support/echo.js";

const schema = (namespace: string, content: string) =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:t="${namespace}" targetNamespace="${namespace}" elementFormDefault="qualified">\r\n${content}\r\n</xs:schema>`;

const IMPORTS = `<xs:import namespace="urn:own" schemaLocation="types/own.xsd"/><xs:import namespace="urn:notes" schemaLocation="types/notes.xsd"/>`;

/** The Echo service in three files: one that all bundles share, one with the element `tag`, and one of random text. */
export function bundle(tag: string, kilobytes = 40) {
  const notes = `<!-- ${randomBytes(kilobytes * 768).toString("base64")} -->`;
  return {
    "service.wsdl": Buffer.from(ECHO_WSDL.replace(/<xs:element /, `${IMPORTS}$&`)),
    // Not UTF-8, so that bytes which were stored as text would differ.
    "types/own.xsd": Buffer.from(`\ufeff${schema("urn:own", `<xs:element name="${tag}" type="xs:int"/>`)}`, "utf16le"),
    "types/notes.xsd": Buffer.from(schema("urn:notes", notes)),
  };
}

const FIELD_TYPES = ["xs:string", "xs:int", "xs:decimal", "xs:dateTime", "xs:boolean", "xs:long"];
const RECORDS_PER_OPERATION = 10;

const documented = (text: string) => `<xs:annotation><xs:documentation>${text}</xs:documentation></xs:annotation>`;

function record(index: number) {
  const fields = Array.from({ length: 12 }, (_, field) => {
    const note = documented(`Field ${field} of record ${index}, as it was last reported.`);
    return `<xs:element name="field${index}_${field}" type="${FIELD_TYPES[field % 6]}" minOccurs="${field % 2}">${note}</xs:element>`;
  });
  const part =
    index % RECORDS_PER_OPERATION === 0
      ? ""
      : `<xs:element name="part" type="t:Record${index - 1}" minOccurs="0" maxOccurs="unbounded"/>`;
  const states = ["Open", "Held", "Closed"].map((state) => `<xs:enumeration value="${state}${index}"/>`).join("");
  return `<xs:simpleType name="State${index}"><xs:restriction base="xs:string">${states}</xs:restriction></xs:simpleType>
<xs:complexType name="Record${index}">${documented(`Record ${index}.`)}<xs:sequence>
${fields.join("\n")}${part}
</xs:sequence><xs:attribute name="state" type="t:State${index}"/></xs:complexType>\n`;
}

/** One WSDL of at least this size, all of it declarations, with operations `Get0`, `Get1` and so on. */
export function largeContract(megabytes: number) {
  let [types, messages, abstract, bound, operations] = ["", "", "", "", 0];
  for (; types.length < megabytes * 2 ** 20; operations++) {
    const [name, first] = [`Get${operations}`, operations * RECORDS_PER_OPERATION];
    for (let index = first; index < first + RECORDS_PER_OPERATION; index++) types += record(index);
    types += `<xs:element name="${name}" type="t:Record${first}"/><xs:element name="${name}Response" type="t:Record${first + RECORDS_PER_OPERATION - 1}"/>\n`;
    for (const each of [name, `${name}Response`]) {
      messages += `<message name="${each}"><part name="body" element="t:${each}"/></message>\n`;
    }
    abstract += `<operation name="${name}"><input message="t:${name}"/><output message="t:${name}Response"/></operation>\n`;
    bound += `<operation name="${name}"><soap:operation soapAction="urn:large:${name}"/><input><soap:body use="literal"/></input><output><soap:body use="literal"/></output></operation>\n`;
  }
  const text = `<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" xmlns:soap="http://schemas.xmlsoap.org/wsdl/soap/" xmlns:t="urn:large" targetNamespace="urn:large">
<types>${schema("urn:large", types)}</types>
${messages}<portType name="Records">${abstract}</portType>
<binding name="Binding" type="t:Records"><soap:binding transport="http://schemas.xmlsoap.org/soap/http"/>${bound}</binding>
<service name="RecordService"><port name="Port" binding="t:Binding"><soap:address location="http://127.0.0.1:1/"/></port></service>
</definitions>`;
  return { bytes: Buffer.from(text), operations, records: operations * RECORDS_PER_OPERATION };
}
