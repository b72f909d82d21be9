import type { ArrayTypeDescriptor, ComplexTypeDescriptor, TypeDescriptor, TypeId } from "../descriptors/schema.js";
import { SOAP11_ENCODING, XS } from "../xml/names.js";

export const APACHE_SOAP = "http://xml.apache.org/xml-soap";

export const ANY_TYPE: ComplexTypeDescriptor = {
  kind: "complex",
  id: "xs:anyType",
  name: "anyType",
  namespace: XS,
  tag: "xs:anyType",
  mixed: true,
  particle: { kind: "any", key: "$any", processContents: "lax", minOccurs: 0, maxOccurs: "unbounded" },
  attributeWildcard: { processContents: "lax" },
};

/** Stands in for `soapenc:Array` in a contract that never mentions it. */
export const ANY_ARRAY: ArrayTypeDescriptor = {
  kind: "array",
  id: "soapenc:Array",
  name: "Array",
  namespace: SOAP11_ENCODING,
  tag: "{http://schemas.xmlsoap.org/soap/encoding/}Array",
  itemType: "xs:anyType",
};

/** Likewise for Apache's `Map`, which PHP sends for every associative array that a contract leaves untyped. */
export const ANY_MAP: ComplexTypeDescriptor = {
  kind: "complex",
  id: "apache:Map",
  name: "Map",
  namespace: APACHE_SOAP,
  particle: {
    kind: "sequence",
    particles: [
      { kind: "element", name: "item", type: "apache:mapItem", minOccurs: 0, maxOccurs: "unbounded", array: true },
    ],
  },
};

const MAP_ITEM: ComplexTypeDescriptor = {
  kind: "complex",
  id: "apache:mapItem",
  name: "mapItem",
  namespace: APACHE_SOAP,
  particle: {
    kind: "sequence",
    particles: [
      { kind: "element", name: "key", type: "xs:anyType", nillable: true },
      { kind: "element", name: "value", type: "xs:anyType", nillable: true },
    ],
  },
};

export function openType(id: TypeId): TypeDescriptor | undefined {
  return [ANY_TYPE, ANY_ARRAY, ANY_MAP, MAP_ITEM].find((type) => type.id === id);
}
