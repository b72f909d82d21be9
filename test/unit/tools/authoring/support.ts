import { fileURLToPath } from "node:url";
import { SchemaBuilder } from "../../../../lib/index.js";

export const fixture = (name: string) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));
export const file = (path: string, text: string) => ({ path, bytes: new TextEncoder().encode(text) });

export const elements = (names: string, attributes = 'targetNamespace="urn:t"') =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>${names.replace(/\S+/g, '\n<xs:element name="$&" type="xs:string"/>')}</xs:schema>`;

/** One of everything that the builder can write. */
export function everything() {
  const schema = SchemaBuilder.create({ targetNamespace: "urn:shop", documentation: "A <shop> & more" });
  schema.simpleType("Sku", { base: "xs:token", pattern: "[A-Z]{3}", documentation: "A stock number." });
  schema.simpleType("Size", { base: "xs:string", enumeration: ["S", { value: "L", documentation: "Large" }] });
  schema.simpleType("Skus", { list: "Sku" });
  schema.simpleType("Limit", { union: [{ base: "xs:int", minInclusive: 0 }, "Size"] });
  schema.attribute("code", { type: "Sku" });
  schema.attributeGroup("Audit", {
    attributes: [{ attribute: "by", type: "xs:string", use: "required" }, { ref: "code" }],
  });
  schema.group("Contact", {
    choice: [
      { element: "mail", type: "xs:string" },
      { element: "phone", type: "xs:string" },
    ],
  });
  schema.complexType("Price", { simpleContent: "xs:decimal", attributes: [{ attribute: "currency", default: "EUR" }] });
  schema.complexType("Item", { abstract: true, sequence: [{ element: "sku", type: "Sku" }] });
  schema.complexType("Line", {
    extends: "Item",
    sequence: [
      { element: "price", type: "Price", minOccurs: 0, nillable: true },
      { group: "Contact" },
      { any: { namespace: "##other", processContents: "lax" }, minOccurs: 0, maxOccurs: "unbounded" },
    ],
    attributes: [{ attributeGroup: "Audit" }],
    anyAttribute: { namespace: "##other" },
  });
  schema.element("line", { type: "Line" });
  schema.element("order", { type: { sequence: [{ ref: "line", maxOccurs: 2 }] } });
  return schema;
}

export const ORDER = '<order xmlns="urn:shop"><line by="me"><sku>ABC</sku><phone>1</phone></line></order>';
