import type { DocumentElement } from "../../../compiler/bundle/bundle.js";
import { attributeOf, childrenOf, nameOf } from "../../../compiler/wsdl/syntax.js";
import { soapExtensions } from "../../../compiler/wsdl/wsdl11/extensions.js";
import type { Report, Subject } from "../subject.js";

export function checkServices({ descriptions, definitions }: Subject, report: Report): void {
  for (const root of descriptions) {
    const seen = new Map<string, DocumentElement>();
    for (const port of childrenOf(root, "service").flatMap((service) => childrenOf(service, "port"))) {
      const written = attributeOf(port, "binding");
      const [soapBinding] = written ? soapExtensions(definitions.find(written, port, "binding"), "binding") : [];
      if (!soapBinding) continue;
      const [address, second] = soapExtensions(port, "address");
      if (!address || second || address.namespace !== soapBinding.namespace) {
        const message = `The port "${nameOf(port)}" needs exactly one address, of its binding's SOAP version. Give it one <address> in the namespace ${soapBinding.namespace}.`;
        report("wsdl-address", port, message);
      }
      const location = attributeOf(address, "location");
      if (!address || !location) continue;
      // The envelope's namespace tells a SOAP 1.1 port from a SOAP 1.2 one.
      const key = `${address.namespace} ${location}`;
      const first = seen.get(key);
      if (!first) seen.set(key, port);
      else
        report(
          "R2711",
          address,
          `The port "${nameOf(first)}" has this address too, so a request may not show which is meant. Give each port its own.`,
        );
    }
  }
}
