// The messages that decode, encode and validate are measured on. Nothing here depends on the product.
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";

export interface Workload {
  name: string;
  /** A WSDL with one operation, whose request and reply have the same type. */
  wsdl: string;
  /** The WSDL's schema, as a document of its own. */
  xsd: string;
  service: string;
  operation: string;
  /** The local name of the reply's element. */
  element: string;
  /** That element, as a document. */
  document: string;
  /** The same in a SOAP 1.1 envelope. */
  reply: string;
}

const XSD = "http://www.w3.org/2001/XMLSchema";
const ORDERS = "urn:example:orders";
const CITIES = ["Leeds", "York", "Hull", "Bath", "Ely"];

export const sharedFolder = (given?: string) => resolve(given ?? process.env.SOAPSTONE_SHARED ?? "../shared");

/** One piece of memory, as a string decoded from a reply is. */
const flat = (text: string) => Buffer.from(text).toString();

const withoutDeclaration = (xml: string) => xml.replace(/^\uFEFF?<\?xml[^>]*>\s*/, "");

export const envelope = (body: string) =>
  flat(
    `<?xml version="1.0" encoding="UTF-8"?><soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"><soap:Body>${body}</soap:Body></soap:Envelope>`,
  );

/** A document/literal service around a schema, with one operation. */
export function wsdlAround(xsd: string, namespace: string, operation: string, input: string, output = input) {
  return `<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" xmlns:soap="http://schemas.xmlsoap.org/wsdl/soap/" xmlns:t="${namespace}" targetNamespace="${namespace}">
<types>${xsd}</types>
<message name="In"><part name="parameters" element="t:${input}"/></message>
<message name="Out"><part name="parameters" element="t:${output}"/></message>
<portType name="Port"><operation name="${operation}"><input message="t:In"/><output message="t:Out"/></operation></portType>
<binding name="Binding" type="t:Port"><soap:binding style="document" transport="http://schemas.xmlsoap.org/soap/http"/>
<operation name="${operation}"><soap:operation soapAction="${operation}"/><input><soap:body use="literal"/></input><output><soap:body use="literal"/></output></operation></binding>
<service name="BenchService"><port name="Port" binding="t:Binding"><soap:address location="http://127.0.0.1:1/"/></port></service>
</definitions>`;
}

export function order(index: number) {
  const two = (number: number) => String(number).padStart(2, "0");
  const placed = `2024-${two((index % 12) + 1)}-${two((index % 28) + 1)}T10:${two(index % 60)}:00Z`;
  const note = index % 5 === 0 ? "<note>Fragile &amp; urgent</note>" : "";
  const shipTo = `<street>${index % 500} Mill Lane</street><city>${CITIES[index % CITIES.length]}</city>`;
  return `<order><number>${index}</number><customer>Customer ${index} Limited</customer><total>${index % 1000}.${two(index % 100)}</total><placed>${placed}</placed><paid>${index % 2 === 0}</paid>${note}<shipTo>${shipTo}</shipTo></order>`;
}

export function orders(shared: string, count: number): Workload {
  const wsdl = readFileSync(join(shared, "bench/orders.wsdl"), "utf8");
  const schema = wsdl.slice(wsdl.indexOf("<xs:schema"), wsdl.indexOf("</types>"));
  const items = Array.from({ length: count }, (_, index) => order(index)).join("");
  const document = flat(`<SyncResponse xmlns="${ORDERS}">${items}</SyncResponse>`);
  return {
    name: `${count.toLocaleString("en")} orders`,
    wsdl,
    xsd: schema.replace("<xs:schema", `<xs:schema xmlns:xs="${XSD}" xmlns:t="${ORDERS}"`),
    service: "OrdersService",
    operation: "Sync",
    element: "SyncResponse",
    document,
    reply: envelope(document),
  };
}

/** A real reply to a search for flights: indented, and with many types. The corpus has its schema but no WSDL. */
export function amadeus(shared: string): Workload {
  const read = (path: string) =>
    withoutDeclaration(readFileSync(join(shared, "corpus/amadeus-master-pricer", path), "utf8"));
  const element = "Fare_MasterPricerTravelBoardSearchReply";
  const xsd = read(`${element}_15_3_1A.xsd`);
  const document = flat(read("instances/master_pricer_rs.xml").trim());
  const wsdl = wsdlAround(xsd, "http://xml.amadeus.com/FMPTBR_15_3_1A", "Search", element);
  return {
    name: "Amadeus fares",
    wsdl,
    xsd,
    service: "BenchService",
    operation: "Search",
    element,
    document,
    reply: envelope(document),
  };
}

/** 4.5 MB, 1 kB, and deep. */
export const workloads = (shared = sharedFolder(), count = 20_000) => [
  orders(shared, count),
  orders(shared, 4),
  amadeus(shared),
];
