import type { QName } from "../../../runtime/xml/names.js";
import type { DocumentElement } from "../../bundle/bundle.js";
import { actionOf, defaultAction } from "../addressing.js";
import type { Definitions } from "../definitions.js";
import type { WsdlFault, WsdlMessage, WsdlOperation, WsdlPart } from "../model.js";
import { attributeOf, childrenOf, componentOf, nameOf, tokensOf } from "../syntax.js";
import { isEncoded, keywordOf, soapExtensions } from "./extensions.js";
import { messageName } from "./match-operations.js";
import { readMessage, soapBodyOf } from "./message.js";
import { readPart } from "./parts.js";

export interface BoundOperation {
  /** The port type's `operation`, and the binding's. */
  readonly abstract: DocumentElement;
  readonly bound: DocumentElement;
  readonly key: string;
  readonly portType: QName;
  readonly soapBinding: DocumentElement | undefined;
  readonly addressing: boolean;
}

export function readOperation(operation: BoundOperation, definitions: Definitions): WsdlOperation | undefined {
  const { abstract, bound, key, portType, addressing } = operation;
  const [soapOperation] = soapExtensions(bound, "operation");
  const soapAction = soapOperation?.attributes.get("soapAction")?.trim();
  const styleOf = (extension: DocumentElement | undefined): string | undefined =>
    keywordOf(extension, "style", ["document", "rpc"], definitions.diagnostics);
  const isRpc = (styleOf(soapOperation) ?? styleOf(operation.soapBinding)) === "rpc";

  const read = (direction: "input" | "output"): WsdlMessage | undefined => {
    const [element] = childrenOf(abstract, direction);
    const message = element && readMessage(element, childrenOf(bound, direction)[0], definitions);
    if (!element || !message) return undefined;
    const implied = (direction === "input" && soapAction) || defaultAction(portType, messageName(abstract, direction));
    return {
      ...message,
      ...(isRpc && { wrapper: wrapperOf(operation, direction, definitions) }),
      ...(isRpc && message.encoded && { parts: inParameterOrder(message.parts, abstract, direction) }),
      ...actionOf(element, addressing ? implied : undefined),
    };
  };
  const input = read("input");
  const output = read("output");
  const faults = readFaults(operation, definitions);
  if (!input || (!output && childrenOf(abstract, "output").length > 0)) return undefined;
  return {
    ...componentOf(abstract, bound),
    key,
    ...(soapAction !== undefined && { soapAction }),
    input,
    ...(output && { output }),
    faults,
  };
}

function wrapperOf(
  { bound, portType }: BoundOperation,
  direction: "input" | "output",
  definitions: Definitions,
): QName {
  const stated = (side: string): string | undefined =>
    soapBodyOf(childrenOf(bound, side)[0])?.attributes.get("namespace")?.trim();
  const namespace = stated(direction) ?? stated("input") ?? stated("output");
  if (namespace === undefined) {
    const message = `The rpc-style operation "${nameOf(bound)}" states no namespace for its wrapper element, so the target namespace is used. Add namespace="…" to its soap:body.`;
    definitions.diagnostics.warning("rpc-without-namespace", message, bound);
  }
  return {
    namespace: namespace ?? portType.namespace,
    local: nameOf(bound) + (direction === "output" ? "Response" : ""),
  };
}

/**
 * SOAP 1.1 section 7.1 puts encoded accessors in the order of the signature, with the result, which is not listed,
 * first. Literal parts keep the message's order whatever `parameterOrder` says (WS-I Basic Profile R2301).
 */
function inParameterOrder(parts: readonly WsdlPart[], abstract: DocumentElement, direction: string): WsdlPart[] {
  const order = tokensOf(abstract, "parameterOrder");
  const unlisted = direction === "output" ? -1 : order.length;
  const rank = ({ name }: WsdlPart): number => (order.includes(name) ? order.indexOf(name) : unlisted);
  return parts.toSorted((a, b) => rank(a) - rank(b));
}

function readFaults({ abstract, bound, portType, addressing }: BoundOperation, definitions: Definitions): WsdlFault[] {
  const faults = new Map<string, WsdlFault>();
  for (const fault of definitions.named(abstract, "fault")) {
    const name = nameOf(fault);
    const message = definitions.follow(fault, "message", "message");
    const [first, second] = childrenOf(message, "part");
    if (first && second) {
      const text = `The message of the fault "${name}" has several parts; only "${nameOf(first)}" is typed. Give it one part.`;
      definitions.diagnostics.warning("fault-with-several-parts", text, fault);
    }
    const part = first && readPart(first, definitions);
    if (!part || faults.has(name)) continue;
    const boundFault = childrenOf(bound, "fault").find((candidate) => nameOf(candidate) === name);
    // Some generators write soap:body here, and some leave the fault out of the binding.
    const extension = soapExtensions(boundFault, "fault")[0] ?? soapBodyOf(boundFault);
    faults.set(name, {
      ...componentOf(fault, message),
      part,
      encoded: isEncoded(extension ?? soapBodyOf(childrenOf(bound, "output")[0]), definitions.diagnostics),
      namespace: attributeOf(extension, "namespace") ?? "",
      ...actionOf(fault, addressing ? defaultAction(portType, nameOf(abstract), "Fault", name) : undefined),
    });
  }
  return [...faults.values()];
}
