import { Decoder } from "../runtime/codec/decoder.js";
import { encodeElement } from "../runtime/codec/encoder.js";
import { valueFromJson } from "../runtime/codec/json.js";
import { NodeBuilder, printNode, type XmlNode } from "../runtime/codec/nodes.js";
import { isMembers, type Members } from "../runtime/codec/properties.js";
import type { Schema } from "../runtime/codec/schema.js";
import { type Issue, ValidationError } from "../runtime/errors.js";
import { expandedName, parseExpandedName, SOAP11_ENVELOPE, SOAP12_ENVELOPE } from "../runtime/xml/names.js";
import { readXml } from "../runtime/xml/reader.js";
import { findElement } from "./lookup.js";

/*
 * A whole SOAP envelope as a value: `{ Header?, Body }`, each with `$any` and `$anyAttributes` as SOAP's own schema has
 * them. A body that is one global element has `{ element, value }` in place of `$any`.
 */

export function isEnvelope(element: string): boolean {
  return [SOAP11_ENVELOPE, SOAP12_ENVELOPE].some((namespace) => element === expandedName(namespace, "Envelope"));
}

/** The text must be a valid envelope. */
export function decodeEnvelope(schema: Schema, text: string): Members {
  const builder = new NodeBuilder();
  const path: string[] = [];
  let payload: Decoder | undefined;
  const inBody = (): Decoder | undefined => (path[1] === "Body" && path.length > 2 ? payload : undefined);
  readXml(text, {
    open(tag) {
      builder.open(tag);
      if (path.push(tag.local) === 3 && path[1] === "Body") {
        const declaration = schema.element(tag.namespace, tag.local);
        payload = declaration && new Decoder(schema, declaration, { standalone: true });
      }
      inBody()?.open(tag);
    },
    text(piece) {
      builder.text(piece);
      inBody()?.text(piece);
    },
    close() {
      builder.close();
      inBody()?.close();
      path.pop();
    },
  });

  const value = attributesOf(builder.node);
  for (const part of elementsOf(builder.node)) {
    const { local } = parseExpandedName(part.name);
    const nodes = elementsOf(part);
    if (local !== "Header" && local !== "Body") value.$any = [...((value.$any as XmlNode[] | undefined) ?? []), part];
    else if (local === "Header" || nodes.length !== 1 || payload?.issues.length !== 0) {
      value[local] = { ...attributesOf(part), ...(nodes.length > 0 && { $any: nodes }) };
    } else value.Body = { ...attributesOf(part), element: nodes[0]?.name, value: payload.value };
  }
  return value;
}

export function encodeEnvelope(schema: Schema, element: string, envelope: unknown): string {
  const { namespace } = parseExpandedName(element);
  const issues: Issue[] = [];
  const write = (local: string, value: unknown, keys: readonly string[], inner: (part: Members) => string): string => {
    const report = (message: string): void => void issues.push({ path: local === "Envelope" ? "" : local, message });
    if (!isMembers(value)) {
      report(`Expected an object with the content of the ${local}.`);
      return "";
    }
    const { $any = [], $anyAttributes: attributes = {}, ...rest } = value;
    for (const key of Object.keys(rest)) if (!keys.includes(key)) report(`Unknown key "${key}".`);
    const outer = new Map(local === "Envelope" ? [] : [["soap", namespace]]);
    const empty = printNode(
      { name: expandedName(namespace, local), attributes, namespaces: { soap: namespace } },
      report,
      outer,
    );
    const nodes = [$any].flat().map((node) => printNode(node, report));
    return `${empty.slice(0, -2)}>${inner(value)}${nodes.join("")}</soap:${local}>`;
  };
  const writePayload = (body: Members): string => {
    if (body.element === undefined && body.value === undefined) return "";
    const encoded = encodeElement(schema, findElement(schema, String(body.element)), body.value, {
      path: "Body.value",
    });
    for (const issue of encoded.issues) issues.push(issue);
    return encoded.xml;
  };
  const xml = write("Envelope", envelope, ["Header", "Body"], ({ Header, Body }) => {
    const header = Header === undefined ? "" : write("Header", Header, [], () => "");
    return header + write("Body", Body, ["element", "value"], writePayload);
  });
  if (issues.length > 0) throw new ValidationError("The value", issues);
  return xml;
}

export function envelopeFromJson(schema: Schema, json: unknown): unknown {
  if (!isMembers(json) || !isMembers(json.Body) || typeof json.Body.element !== "string") return json;
  const value = valueFromJson(schema, findElement(schema, json.Body.element), json.Body.value);
  return { ...json, Body: { ...json.Body, value } };
}

function elementsOf({ children }: XmlNode): XmlNode[] {
  return children.filter((child) => typeof child !== "string");
}

function attributesOf({ attributes }: XmlNode): Members {
  return attributes ? { $anyAttributes: attributes } : {};
}
