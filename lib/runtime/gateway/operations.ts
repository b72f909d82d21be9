import { UsageError } from "../errors.js";
import type { Offer } from "../soap/client/method.js";
import type { Service } from "../soap/service.js";

/** The HTTP header that carries declared SOAP headers, as a JSON object, both ways. */
export const SOAP_HEADERS = "Soap-Headers";

/** By the client's method, each from the first port that has it. */
export function offersOf({ name, ports }: Service<unknown>, portName: string | undefined): Map<string, Offer> {
  const chosen = ports.filter((port) => portName === undefined || port.name === portName);
  if (chosen.length === 0) {
    throw new UsageError(
      `${name} has no port "${portName}". Use one of: ${ports.map((port) => port.name).join(", ")}.`,
    );
  }
  const offers = new Map<string, Offer>();
  for (const port of chosen) {
    for (const operation of port.operations) {
      const key = operation.key ?? operation.name;
      if (!offers.has(key)) offers.set(key, { port, operation });
    }
  }
  return offers;
}
