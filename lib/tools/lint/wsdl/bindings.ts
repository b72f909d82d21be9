/** SOAP bindings as wholes, and against their port types. */
import type { DocumentElement } from "../../../compiler/bundle/bundle.js";
import type { Definitions } from "../../../compiler/wsdl/definitions.js";
import { attributeOf, childrenOf, nameOf } from "../../../compiler/wsdl/syntax.js";
import { soapExtensions } from "../../../compiler/wsdl/wsdl11/extensions.js";
import { matchOperations, messageName } from "../../../compiler/wsdl/wsdl11/match-operations.js";
import { soapBodyOf } from "../../../compiler/wsdl/wsdl11/message.js";
import { expandedName, resolveQName } from "../../../runtime/xml/names.js";
import type { Report, Subject } from "../subject.js";
import { type BoundOperation, checkFaults, checkMessage } from "./bound-messages.js";

const HTTP = "http://schemas.xmlsoap.org/soap/http";

export function checkBindings({ descriptions, definitions }: Subject, report: Report): void {
  for (const binding of descriptions.flatMap((root) => childrenOf(root, "binding"))) {
    const [soapBinding] = soapExtensions(binding, "binding");
    if (!soapBinding) {
      const message = `The binding "${nameOf(binding)}" has no soap:binding, and the profile allows SOAP bindings alone. Add one, or remove the binding and its ports.`;
      report("R2401", binding, message);
      continue;
    }
    const transport = attributeOf(soapBinding, "transport");
    if (!transport) report("R2701", soapBinding, `This binding states no transport. Add transport="${HTTP}".`);
    else if (transport !== HTTP) {
      report("R2702", soapBinding, `The transport "${transport}" is not the profile's. Write transport="${HTTP}".`);
    }
    const written = attributeOf(binding, "type");
    const portType = written && definitions.find(written, binding, "portType");
    if (portType) checkOperations(matchOperations(portType, binding, definitions), soapBinding, definitions, report);
  }
}

function checkOperations(
  matches: ReadonlyMap<DocumentElement, DocumentElement>,
  soapBinding: DocumentElement,
  definitions: Definitions,
  report: Report,
): void {
  const signatures = new Map<string, DocumentElement>();
  let first: BoundOperation | undefined;
  for (const [abstract, bound] of matches) {
    const written = attributeOf(soapExtensions(bound, "operation")[0], "style") ?? attributeOf(soapBinding, "style");
    const style = written?.toLowerCase() === "rpc" ? "rpc" : "document";
    const operation: BoundOperation = { abstract, bound, style, definitions, report };
    first ??= operation;
    if (style !== first.style) {
      const message = `The operation "${nameOf(bound)}" has ${style} style, but "${nameOf(first.bound)}" has ${first.style} style. Use one style in a binding.`;
      report("R2705", bound, message);
    }
    checkAgainstPortType(operation);
    checkFaults(operation);
    checkMessage(operation, "output");
    const parts = checkMessage(operation, "input");
    const signature = parts && signatureOf(operation, parts);
    if (!signature) continue;
    const twin = signatures.get(signature);
    if (!twin) signatures.set(signature, bound);
    else {
      const message = `The requests of "${nameOf(bound)}" and "${nameOf(twin)}" both have ${signature}, so their Body does not tell them apart. Give each its own element.`;
      report("R2710", bound, message);
    }
  }
}

/** The first child of a request's Body. */
function signatureOf({ bound, style }: BoundOperation, [part]: readonly DocumentElement[]): string | undefined {
  if (style === "rpc") {
    const namespace = attributeOf(soapBodyOf(childrenOf(bound, "input")[0]), "namespace");
    return `the element ${expandedName(namespace, nameOf(bound))}`;
  }
  if (!part) return "no element";
  const written = attributeOf(part, "element");
  const name = written && resolveQName(written, part.scope);
  return name ? `the element ${expandedName(name.namespace, name.local)}` : undefined;
}

function checkAgainstPortType({ abstract, bound, report }: BoundOperation): void {
  const mismatch = (at: DocumentElement, message: string): void => report("wsdl-binding-mismatch", at, message);
  const operation = `the port type's operation "${nameOf(abstract)}"`;
  for (const direction of ["input", "output"] as const) {
    const [[declared], [given]] = [childrenOf(abstract, direction), childrenOf(bound, direction)];
    if (declared && !given)
      mismatch(bound, `The ${direction} of ${operation} is not bound. Add a wsdl:${direction} with a soap:body.`);
    if (!given) continue;
    const name = messageName(abstract, direction);
    if (!declared) mismatch(given, `There is no ${direction} in ${operation}. Declare it there, or remove it here.`);
    else if (nameOf(given) && nameOf(declared) && nameOf(given) !== name) {
      mismatch(
        given,
        `The ${direction} is named "${nameOf(given)}" here, but "${name}" in ${operation}. Use one name.`,
      );
    }
  }
  const declared = childrenOf(abstract, "fault").map(nameOf);
  const given = childrenOf(bound, "fault");
  for (const fault of given.filter((one) => !declared.includes(nameOf(one)))) {
    mismatch(fault, `There is no fault "${nameOf(fault)}" in ${operation}. Declare it there, or remove it here.`);
  }
  for (const name of declared.filter((one) => !given.map(nameOf).includes(one))) {
    report("R2740", bound, `The fault "${name}" of ${operation} is not bound. Add a wsdl:fault with a soap:fault.`);
  }
}
