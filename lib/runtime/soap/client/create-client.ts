import { UsageError } from "../../errors.js";
import type { Service } from "../service.js";
import { createMethod, type Offer } from "./method.js";
import type { ClientOptions } from "./options.js";
import type { Client, ServiceHeaders } from "./types.js";

/** A method for each operation of the service's ports. It keeps no state, so it serves any number of calls at once. */
export function createClient<Operations>(
  service: Service<Operations>,
  options: ClientOptions<ServiceHeaders<NoInfer<Operations>>> = {},
): Client<Operations> {
  const names = service.ports.map(({ name }) => name);
  if (options.port !== undefined && !names.includes(options.port)) {
    throw new UsageError(`${service.name} has no port "${options.port}". Use one of: ${names.join(", ")}.`);
  }
  const offers = new Map<string, Offer[]>();
  for (const port of service.ports) {
    for (const operation of port.operations) {
      const key = operation.key ?? operation.name;
      offers.set(key, [...(offers.get(key) ?? []), { port, operation }]);
    }
  }
  const methods = Array.from(offers, ([key, ports]) => [key, createMethod(service, ports, options as ClientOptions)]);
  return Object.fromEntries(methods);
}
