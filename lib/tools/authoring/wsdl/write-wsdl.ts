import { WSDL11 } from "../../../compiler/bundle/vocabulary.js";
import { UsageError } from "../../../runtime/errors.js";
import { parseExpandedName, XML } from "../../../runtime/xml/names.js";
import { type Attributes, type Content, type Markup, markup, printMarkup } from "../builder/markup.js";
import { claimName, ncName, Prefixes } from "../builder/names.js";
import type { ServiceOptions, WrittenOperation } from "./result.js";

const DEFAULT_ADDRESS = "http://localhost:8080/";
const SOAP_BINDINGS = {
  "1.1": { prefix: "soap", namespace: "http://schemas.xmlsoap.org/wsdl/soap/" },
  "1.2": { prefix: "soap12", namespace: "http://schemas.xmlsoap.org/wsdl/soap12/" },
};

interface Description {
  readonly name: string;
  readonly namespace: string;
  readonly documentation?: string | undefined;
  readonly schemas: readonly Markup[];
  readonly operations: readonly WrittenOperation[];
}

function wsdl(local: string, attributes?: Attributes, children?: readonly (Content | undefined)[]): Markup {
  return markup(WSDL11, `wsdl:${local}`, attributes, children);
}

function documented(text: string | undefined): Markup | undefined {
  return text ? wsdl("documentation", {}, [text]) : undefined;
}

export function checkOptions({ name, portType, namespace, address, soapVersion, schemas }: ServiceOptions): void {
  for (const given of [name, portType]) if (given !== undefined) ncName(given);
  if (namespace !== undefined && !isNamespace(namespace)) throw new UsageError(notANamespace(namespace));
  if (address !== undefined && !(/^https?:\/\/\S+$/i.test(address) && URL.canParse(address))) {
    throw new UsageError(
      `The address ${JSON.stringify(address)} is not an HTTP URL. Write it as https://example.com/soap.`,
    );
  }
  if (![undefined, "1.1", "1.2"].includes(soapVersion)) throw new UsageError('soapVersion is "1.1" or "1.2".');
  if (![undefined, "inline", "import"].includes(schemas)) throw new UsageError('schemas is "inline" or "import".');
}

export function isNamespace(text: string): boolean {
  return text !== XML && /^[a-z][a-z\d+.-]*:[^\s\p{C}{}<>"]+$/iu.test(text);
}

export function notANamespace(text: string): string {
  return `The namespace ${JSON.stringify(text)} is not an absolute URI. Write it as urn:example:orders or https://example.com/orders.`;
}

export function namespaceFor(name: string): string {
  return `urn:${encodeURI(name)}`;
}

/** A WSDL 1.1 document in the document/literal style. */
export function writeWsdl(description: Description, options: ServiceOptions): string {
  const { name, namespace, documentation, schemas, operations } = description;
  const { portType = `${name}PortType`, address = DEFAULT_ADDRESS, soapVersion = "1.1" } = options;
  const extension = SOAP_BINDINGS[soapVersion];
  const soap = (local: string, attributes: Attributes): Markup =>
    markup(extension.namespace, `${extension.prefix}:${local}`, attributes);
  // With no default namespace, a bare name can refer to an element that has none.
  const root = wsdl("definitions", {
    "xmlns:wsdl": WSDL11,
    [`xmlns:${extension.prefix}`]: extension.namespace,
    "xmlns:tns": namespace,
    name,
    targetNamespace: namespace,
  });
  const prefixes = new Prefixes(root);
  const messageNames = new Set<string>();
  const messages = new Map<string, Markup>();
  const messageOf = (element: string, part: string): string => {
    const target = parseExpandedName(element);
    const qName = target.namespace ? `${prefixes.of(target.namespace, "ns")}:${target.local}` : target.local;
    const message =
      messages.get(`${part} ${element}`) ??
      wsdl("message", { name: claimName(messageNames, target.local) }, [wsdl("part", { name: part, element: qName })]);
    messages.set(`${part} ${element}`, message);
    return message.attributes.get("name") ?? "";
  };

  const abstract = operations.map(({ name, documentation, input, output, faults }) =>
    wsdl("operation", { name }, [
      documented(documentation),
      wsdl("input", { message: `tns:${messageOf(input, "parameters")}` }),
      output && wsdl("output", { message: `tns:${messageOf(output, "parameters")}` }),
      ...faults
        .map((fault) => messageOf(fault, "fault"))
        .map((name) => wsdl("fault", { name, message: `tns:${name}` })),
    ]),
  );
  const body = [soap("body", { use: "literal" })];
  // An action travels in an HTTP header, which takes ASCII.
  const actionOf = (operation: string): string =>
    `${namespace.replace(/\/$/, "")}/${operation}`.replace(/[^!-~]+/g, encodeURIComponent);
  const bound = operations.map(({ name, output, faults }) =>
    wsdl("operation", { name }, [
      soap("operation", { soapAction: actionOf(name) }),
      wsdl("input", {}, body),
      output && wsdl("output", {}, body),
      ...faults
        .map((fault) => messageOf(fault, "fault"))
        .map((name) => wsdl("fault", { name }, [soap("fault", { name, use: "literal" })])),
    ]),
  );
  root.children.push(
    wsdl("types", {}, schemas),
    ...messages.values(),
    wsdl("portType", { name: portType }, abstract),
    wsdl("binding", { name: `${name}Binding`, type: `tns:${portType}` }, [
      soap("binding", { style: "document", transport: "http://schemas.xmlsoap.org/soap/http" }),
      ...bound,
    ]),
    wsdl("service", { name }, [
      documented(documentation),
      wsdl("port", { name: `${name}Port`, binding: `tns:${name}Binding` }, [soap("address", { location: address })]),
    ]),
  );
  return printMarkup([root]);
}
