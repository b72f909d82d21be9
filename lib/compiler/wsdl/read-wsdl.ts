import type { Bundle } from "../bundle/bundle.js";
import type { Diagnostics } from "../diagnostic.js";
import { checkTypes } from "./check-types.js";
import { Definitions } from "./definitions.js";
import type { WsdlAbstractOperation, WsdlModel } from "./model.js";
import { Policies } from "./policies.js";
import { readServices } from "./services.js";
import { componentOf, nameOf } from "./syntax.js";

/** Reads a bundle's WSDL 1.1 and 2.0 documents. What is broken is reported and left out. */
export function readWsdl({ wsdls }: Pick<Bundle, "wsdls">, diagnostics: Diagnostics): WsdlModel {
  for (const root of wsdls) checkTypes(root, diagnostics);
  const definitions = new Definitions(wsdls, diagnostics);
  const portTypes = [...definitions.all("portType"), ...definitions.all("interface")];
  const operations = portTypes.flatMap((portType) => {
    const { namespace, local } = definitions.qualifiedName(portType);
    return definitions
      .named(portType, "operation")
      .map((operation): WsdlAbstractOperation => ({ ...componentOf(operation), portType: local, namespace }));
  });
  const services = readServices(definitions, new Policies(wsdls, diagnostics));

  const [first] = portTypes;
  if (first && services.length === 0) {
    const message = `No SOAP binding offers the ${first.local} "${nameOf(first)}", so there are types but nothing to call. Add the WSDL file that has the binding and the service.`;
    diagnostics.warning("no-soap-binding", message, first);
  }
  return { services, operations };
}
