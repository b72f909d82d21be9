import type { XmlNode } from "../codec/nodes.js";
import { UsageError } from "../errors.js";
import { elementsOf, type Recording } from "../soap/envelope/recording.js";
import { envelopeNamespace, mediaTypeOf, versionOf } from "../soap/envelope/versions.js";
import { SoapFault } from "../soap/errors.js";
import type { CallContext, FaultOptions, OperationFunction, ReplySettings } from "../soap/server/types.js";
import type { OperationTypes, UntypedOperation } from "../soap/service.js";
import { expandedName, parseExpandedName } from "../xml/names.js";
import { difference, valueDifferences } from "./difference.js";
import { parseXml, xmlDifferences } from "./xml-difference.js";
import { compileXPath } from "./xpath.js";

export type StandardFault =
  "Client" | "Server" | "Sender" | "Receiver" | "MustUnderstand" | "VersionMismatch" | "DataEncodingUnknown";

type Part<Value> = Value extends Uint8Array | string | number | bigint | boolean | null | undefined
  ? Value
  : { [Key in keyof Value]?: Part<Value[Key]> };

/** Gives a line for each way in which a request differs. */
type Check = (input: unknown, context: CallContext) => string[];

/** What the mock keeps of an expectation. */
export interface Expected {
  readonly name: string | undefined;
  readonly checks: Check[];
  times: number;
  calls: number;
  answer?: OperationFunction;
}

/** One request that is expected, and its answer. */
export class Expectation<Types extends OperationTypes = UntypedOperation> {
  readonly #expected: Expected;

  constructor(expected: Expected) {
    this.#expected = expected;
  }

  /** The input equals this. */
  withBody(body: Types["input"]): this {
    return this.#check((input) => valueDifferences(body, input, "body"));
  }

  /** The input has these members, and maybe others. */
  withBodyContaining(part: Part<Types["input"]>): this {
    return this.#check((input) => valueDifferences(part, input, "body", true));
  }

  /** A whole envelope, or the Body's element. */
  withXml(xml: string): this {
    const wanted = parseXml(xml);
    return this.#check((_, { envelope }) => {
      const root = parseXml(envelope);
      return xmlDifferences(wanted, isEnvelope(wanted) ? root : sectionOf(root, "Body")[0]);
    });
  }

  /** The request is valid against the schema. */
  valid(): this {
    return this.#check((_, { issues }) => issues.map(({ path, message }) => `${path}: ${message}`));
  }

  /** The path selects something in the envelope, or holds; with `value`, its first result has that text. */
  withXPath(path: string, value?: string | number | bigint | boolean, namespaces: Record<string, string> = {}): this {
    const select = compileXPath(path, namespaces);
    return this.#check((_, { envelope }) => {
      const [first] = select(parseXml(envelope));
      const found = first === undefined ? "no match" : JSON.stringify(first);
      if (value === undefined) return first === undefined ? [difference(path, "a match", found)] : [];
      return first === String(value) ? [] : [difference(path, JSON.stringify(String(value)), found)];
    });
  }

  /** A declared header, by its key; with `value`, equal to that. Any other goes by `{namespace}local` or its local name. */
  withSoapHeader<Key extends keyof Types["requestHeaders"] & string>(
    key: Key,
    value: Types["requestHeaders"][Key],
  ): this;
  withSoapHeader(name: string): this;
  withSoapHeader(name: string, value?: unknown): this {
    return this.#check((_, { soapHeaders, envelope }) => {
      if (value !== undefined) return valueDifferences(value, soapHeaders[name], `soapHeaders.${name}`);
      const names = sectionOf(parseXml(envelope), "Header").map(({ tag }) => expandedName(tag.namespace, tag.local));
      const isThere = name in soapHeaders || names.some((own) => own === name || parseExpandedName(own).local === name);
      return isThere ? [] : [difference("SOAP headers", name, names.join(", ") || "none")];
    });
  }

  /** An HTTP header. */
  withHeader(name: string, value: string): this {
    return this.#check((_, { request }) => valueDifferences(value, request.headers.get(name) ?? undefined, name));
  }

  /** The request goes to this address. */
  to(address: string | URL): this {
    const { href } = new URL(address);
    return this.#check((_, { request }) => valueDifferences(href, request.url, "address"));
  }

  /** Once by default. `Infinity` allows any number, none included. */
  times(count: number): this {
    if (!(count >= 0 && count === Math.floor(count)))
      throw new UsageError(`times(${count}) needs a whole number, 0 or more.`);
    this.#expected.times = count;
    return this;
  }

  /** A value, or a function as for `createHandler`. */
  respond(
    output: Types["output"] | OperationFunction<Types>,
    soapHeaders: ReplySettings<Types["responseHeaders"]>["soapHeaders"] = {},
  ): this {
    return this.#answer((input, context) => {
      context.reply.soapHeaders = { ...(soapHeaders as { $any?: XmlNode[] }) };
      return typeof output === "function" ? (output as OperationFunction)(input, context) : output;
    });
  }

  /** A whole envelope, or the Body's content. It is sent unchecked. */
  respondXml(xml: string, status = 200): this {
    return this.#answer((_, { soapVersion }) => {
      const content = xml.replace(/^\s*<\?xml\s[^>]*>/, "");
      const isWhole = /^(\s|<!--.*?-->)*<([\w.-]+:)?Envelope[\s>]/s.test(content);
      const wrapped = `<soap:Envelope xmlns:soap="${envelopeNamespace(soapVersion)}"><soap:Body>${content}</soap:Body></soap:Envelope>`;
      const headers = { "content-type": `${mediaTypeOf(soapVersion)}; charset=utf-8` };
      return new Response(isWhole ? content : wrapped, { status, headers });
    });
  }

  /** One of SOAP's own faults, or one with a `{namespace}local` code. */
  respondFault(code: StandardFault | `{${string}`, reason: string = code): this {
    return this.#answer(() => Promise.reject(new SoapFault({ code, reason })));
  }

  respondDeclaredFault<Name extends keyof Types["faults"] & string>(
    name: Name,
    detail: Types["faults"][Name],
    options?: FaultOptions,
  ): this {
    return this.#answer((_, { fault }) => Promise.reject(fault(name, detail, options)));
  }

  /** An answer that is not SOAP. */
  respondStatus(status: number, body = ""): this {
    return this.#answer(() => new Response(body || null, { status }));
  }

  /** The call fails as when the network does. */
  breakConnection(): this {
    return this.#answer(() => Response.error());
  }

  #check(check: Check): this {
    this.#expected.checks.push(check);
    return this;
  }

  #answer(answer: OperationFunction): this {
    this.#expected.answer = answer;
    return this;
  }
}

function isEnvelope({ tag }: Recording): boolean {
  return tag.local === "Envelope" && versionOf(tag.namespace) !== undefined;
}

function sectionOf(envelope: Recording, name: "Header" | "Body"): Recording[] {
  return elementsOf(elementsOf(envelope).find(({ tag }) => tag.local === name));
}
