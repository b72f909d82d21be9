import type { DocumentElement } from "../bundle/bundle.js";
import { WSDL11 } from "../bundle/vocabulary.js";
import { addressingOf } from "./addressing.js";
import type { Definitions } from "./definitions.js";
import type { WsdlPort, WsdlService } from "./model.js";
import type { Policies } from "./policies.js";
import { isMtomAssertion } from "./policy-assertions.js";
import { PolicyDemands } from "./policy-demands.js";
import type { SoapBinding } from "./soap-binding.js";
import { attributeOf, componentOf, groupBy, nameOf } from "./syntax.js";
import { readBinding } from "./wsdl11/binding.js";
import { readBinding20 } from "./wsdl20/binding.js";

/** A SOAP binding where it is offered. */
interface Offer {
  readonly binding: SoapBinding;
  /** The `port` or `endpoint`, and its service. Left out for a binding that no service names. */
  readonly port?: DocumentElement;
  readonly service?: DocumentElement;
}

export function readServices(definitions: Definitions, policies: Policies): WsdlService[] {
  const demands = new PolicyDemands(policies);
  const unused = new Set(definitions.all("binding"));
  // A call goes to the first port that has its operation, so those that HTTP reaches come first.
  const toPorts = (offers: readonly Offer[]): WsdlPort[] =>
    offers
      .toSorted((a, b) => Number(b.binding.overHttp) - Number(a.binding.overHttp))
      .map((offer) => readPort(offer, definitions, policies, demands));

  const services: WsdlService[] = [];
  for (const service of definitions.all("service")) {
    const ports = definitions.named(service, service.namespace === WSDL11 ? "port" : "endpoint");
    const offers = ports.flatMap((port) => {
      const element = definitions.follow(port, "binding", "binding");
      if (element) unused.delete(element);
      const binding = element && soapBindingOf(element, definitions, service);
      return binding ? [{ binding, port, service }] : [];
    });
    if (offers.length === 0) continue;
    const { namespace } = definitions.qualifiedName(service);
    services.push({ ...componentOf(service, offers[0]?.binding.portType), namespace, ports: toPorts(offers) });
  }

  const orphans = [...unused].flatMap((element) => soapBindingOf(element, definitions) ?? []);
  for (const [portType, bindings] of groupBy(orphans, (binding) => binding.portType)) {
    const { namespace } = definitions.qualifiedName(portType);
    const ports = toPorts(bindings.map((binding) => ({ binding })));
    services.push({ ...componentOf(portType), name: madeUpName(portType, services), namespace, ports });
  }
  return services;
}

function soapBindingOf(
  element: DocumentElement,
  definitions: Definitions,
  service?: DocumentElement,
): SoapBinding | undefined {
  return element.namespace === WSDL11
    ? readBinding(element, definitions)
    : readBinding20(element, definitions, service);
}

/** `Device` and `DevicePortType` both give `DeviceService`. */
function madeUpName(portType: DocumentElement, services: readonly WsdlService[]): string {
  const stem = `${nameOf(portType).replace(/_?(?:Service)?_?(?:PortType|Port|Interface)?$/, "")}Service`;
  const taken = new Set(services.map(({ name }) => name));
  let name = stem;
  for (let count = 2; taken.has(name); count++) name = `${stem}${count}`;
  return name;
}

function readPort(
  { binding, port, service }: Offer,
  definitions: Definitions,
  policies: Policies,
  demands: PolicyDemands,
): WsdlPort {
  const subjects = [service, port, binding.element, binding.portType].flatMap((subject) => subject ?? []);
  // Optional assertions count too: that is how Metro and CXF announce a feature that is switched on.
  const features = [...subjects.flatMap(({ children }) => children), ...policies.assertionsOf(subjects)];
  const addressing = features.map(addressingOf).find(Boolean);
  const address = port && addressOf(port);
  return {
    ...componentOf(port ?? binding.element),
    binding: definitions.qualifiedName(binding.element),
    portType: definitions.qualifiedName(binding.portType),
    soapVersion: binding.soapVersion,
    ...(address && { address }),
    ...(addressing && { addressing }),
    mtom: features.some(isMtomAssertion),
    policy: demands.sentences(subjects, binding.element),
    operations: binding.operations(addressing !== undefined),
  };
}

function addressOf(port: DocumentElement): string | undefined {
  const extension = port.children.find(({ local }) => local === "address");
  return attributeOf(port, "address") ?? attributeOf(extension, "location");
}
