import {
  SOAP11_ENCODING,
  SOAP11_ENVELOPE,
  SOAP12_ENCODING,
  SOAP12_ENVELOPE,
  XML,
  XOP,
  XS,
} from "../../../runtime/xml/names.js";
import { DEFAULT_LIMITS } from "../limits.js";
import { Source } from "../source.js";
import { WSDL11 } from "../vocabulary.js";
import { ADDRESSING_2004, ADDRESSING_2005 } from "./addressing.js";
import { SWA_REF, XMIME, XOP_INCLUDE } from "./attachments.js";
import { schemaText } from "./schema-text.js";
import { AXIS_TYPES, SOAP11_ENCODING_SCHEMA, SOAP12_ENCODING_SCHEMA } from "./soap-encoding.js";
import { SOAP11_ENVELOPE_SCHEMA, SOAP12_ENVELOPE_SCHEMA } from "./soap-envelope.js";
import { XLINK } from "./xlink.js";
import { SCHEMA_FOR_SCHEMAS, WSDL_ATTRIBUTES, XML_ATTRIBUTES } from "./xml.js";

const SCHEMAS = new Map<string, readonly [name: string, body: string]>([
  [XML, ["xml", XML_ATTRIBUTES]],
  [XS, ["XMLSchema", SCHEMA_FOR_SCHEMAS]],
  [WSDL11, ["wsdl", WSDL_ATTRIBUTES]],
  [SOAP11_ENVELOPE, ["soap-envelope-1.1", SOAP11_ENVELOPE_SCHEMA]],
  [SOAP12_ENVELOPE, ["soap-envelope-1.2", SOAP12_ENVELOPE_SCHEMA]],
  [SOAP11_ENCODING, ["soap-encoding-1.1", SOAP11_ENCODING_SCHEMA]],
  [SOAP12_ENCODING, ["soap-encoding-1.2", SOAP12_ENCODING_SCHEMA]],
  ["http://www.w3.org/2005/08/addressing", ["addressing-1.0", ADDRESSING_2005]],
  ["http://schemas.xmlsoap.org/ws/2004/08/addressing", ["addressing-2004", ADDRESSING_2004]],
  ["http://www.w3.org/2005/05/xmlmime", ["xmime", XMIME]],
  ["http://www.w3.org/2004/11/xmlmime", ["xmime-2004", XMIME]],
  [XOP, ["xop", XOP_INCLUDE]],
  ["http://ws-i.org/profiles/basic/1.1/xsd", ["swaref", SWA_REF]],
  ["http://www.w3.org/1999/xlink", ["xlink", XLINK]],
  ["http://xml.apache.org/xml-soap", ["axis", AXIS_TYPES]],
]);

export const BUILT_IN_NAMESPACES: readonly string[] = [...SCHEMAS.keys()];

const sources = new Map<string, Source>();

export function builtInSource(namespace: string): Source | undefined {
  const schema = SCHEMAS.get(namespace);
  if (schema && !sources.has(namespace)) {
    const bytes = new TextEncoder().encode(schemaText(namespace, schema[1]));
    sources.set(
      namespace,
      new Source({ path: `built-in:${schema[0]}.xsd`, bytes }, "built-in", DEFAULT_LIMITS.maxDepth),
    );
  }
  return sources.get(namespace);
}

/** A bundle's own copy of SOAP encoding would turn every `soapenc:string` into an object. */
export function isAlwaysBuiltIn(namespace: string | undefined): boolean {
  return namespace === SOAP11_ENCODING || namespace === SOAP12_ENCODING;
}
