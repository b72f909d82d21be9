import type { DocumentElement } from "../../bundle/bundle.js";
import type { Definitions } from "../definitions.js";
import type { WsdlOperation } from "../model.js";
import { isHttpTransport, reportNotCallable, reportNotSoap, type SoapBinding } from "../soap-binding.js";
import { attributeOf, childrenOf, keysOf, nameOf } from "../syntax.js";
import { SOAP12_BINDING, soapExtensions } from "./extensions.js";
import { matchOperations } from "./match-operations.js";
import { readOperation } from "./operation.js";

/** Undefined, with a diagnostic, for a binding that is broken or not SOAP. */
export function readBinding(element: DocumentElement, definitions: Definitions): SoapBinding | undefined {
  const { diagnostics } = definitions;
  const [soapBinding] = soapExtensions(element, "binding");
  const marker =
    soapBinding ?? childrenOf(element, "operation").flatMap((bound) => soapExtensions(bound, "operation"))[0];
  if (!marker) {
    reportNotSoap(element, diagnostics);
    return undefined;
  }
  if (!soapBinding) {
    const message = `The binding "${nameOf(element)}" has SOAP operations but no soap:binding, so SOAP over HTTP is assumed. Add the soap:binding.`;
    diagnostics.warning("missing-soap-binding", message, element);
  }
  const portType = definitions.follow(element, "type", "portType");
  if (!portType) return undefined;

  const operations = (addressing: boolean): WsdlOperation[] => {
    const matches = matchOperations(portType, element, definitions);
    const portTypeName = definitions.qualifiedName(portType);
    return [...keysOf(definitions.named(portType, "operation"))].flatMap(([abstract, key]) => {
      if (abstract.children.find(({ local }) => local === "input" || local === "output")?.local !== "input") {
        reportNotCallable(abstract, diagnostics);
        return [];
      }
      const bound = matches.get(abstract);
      if (!bound) {
        const message = `The binding "${nameOf(element)}" leaves out the operation "${nameOf(abstract)}", so it cannot be called there. Add it to the binding.`;
        diagnostics.warning("unbound-operation", message, abstract);
        return [];
      }
      return (
        readOperation({ abstract, bound, key, portType: portTypeName, soapBinding, addressing }, definitions) ?? []
      );
    });
  };
  return {
    element,
    portType,
    soapVersion: marker.namespace === SOAP12_BINDING ? "1.2" : "1.1",
    overHttp: isHttpTransport(attributeOf(soapBinding, "transport"), element, diagnostics),
    operations,
  };
}
