import type { ServiceDescriptor } from "../../../runtime/descriptors/service.js";
import type { Contract } from "../../../tools/contract.js";
import type { ProjectView, ServiceView } from "../../api/views.js";

/** Names only, so that it stays small for a thousand operations. */
export type Outline = Pick<ProjectView, "entries" | "services" | "elements" | "diagnostics">;

export function outline({ entries, descriptor, elements, diagnostics }: Contract, _input: null = null): Outline {
  return { entries, services: descriptor.services.map(serviceView), elements, diagnostics };
}

function serviceView({ name, namespace, id, documentation, ports }: ServiceDescriptor): ServiceView {
  const operations = new Map<string, { name: string; key: string; ports: string[] }>();
  for (const port of ports) {
    for (const { name, key = name } of port.operations) {
      const listing = operations.get(key) ?? { name, key, ports: [] };
      listing.ports.push(port.name);
      operations.set(key, listing);
    }
  }
  return {
    name,
    id,
    ...(namespace && { namespace }),
    ...(documentation && { documentation }),
    ports: ports.map(({ name, soapVersion, address, policy = [] }) => ({
      name,
      soapVersion,
      policy,
      ...(address && { address }),
    })),
    operations: [...operations.values()],
  };
}
