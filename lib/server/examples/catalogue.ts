import { Problem } from "../problem.js";

export interface Example {
  /** Also its folder in public/examples. */
  readonly id: string;
  readonly name: string;
  readonly description: string;
  /** The entry first. */
  readonly paths: readonly string[];
}

export const EXAMPLES: readonly Example[] = [
  {
    id: "thermometer",
    name: "Thermometer",
    description: "One small WSDL with one operation. This server answers it.",
    paths: ["thermometer.wsdl"],
  },
  {
    id: "parcels",
    name: "Parcel carrier",
    description: "Three files with choices, subtypes and faults, over SOAP 1.1 and 1.2. This server answers it.",
    paths: ["parcels.wsdl", "schemas/messages.xsd", "schemas/shipping.xsd"],
  },
  {
    id: "recipe",
    name: "Recipe",
    description: "An XSD alone, with mixed content. Validate documents and convert them to JSON.",
    paths: ["recipe.xsd"],
  },
];

export function findExample(id: string): Example {
  const example = EXAMPLES.find((example) => example.id === id);
  if (example) return example;
  const ids = EXAMPLES.map((example) => example.id).join(", ");
  throw new Problem(404, "unknown-example", `There is no example "${id}". Choose one of ${ids}.`);
}

export function endpointOf({ id }: Example, origin: string): string {
  return `${origin}/examples/${id}/soap`;
}

/** A port's address. An example's follows the server, which may have moved since the project was made. */
export function addressOn(origin: string, serviceNamespace: string | undefined, address: string): string {
  const example = EXAMPLES.find(({ id }) => serviceNamespace === `urn:soapstone:examples:${id}`);
  return example && address.endsWith(endpointOf(example, "")) ? endpointOf(example, origin) : address;
}
