import type { Particle } from "../../runtime/descriptors/schema.js";
import { expandedName } from "../../runtime/xml/names.js";
import type { WsdlMessage, WsdlOperation, WsdlPort } from "../wsdl/model.js";
import { groupBy } from "../xsd/collections.js";
import { locationOf } from "../xsd/syntax.js";
import type { Binding } from "./binding.js";
import { annotated } from "./declarations.js";
import type { Claim } from "./identifier-space.js";
import { KeyScope } from "./key-scope.js";
import { describePart, solePart } from "./parts.js";
import { capitalize } from "./words.js";

interface MadeUpType {
  readonly message: WsdlMessage;
  readonly name: string;
  readonly namespace: string;
  readonly particles: readonly Particle[];
  /** The same for messages that can share the type. */
  readonly signature: string;
}

function particlesOf({ parts, encoded }: WsdlMessage, binding: Binding): Particle[] {
  const scope = new KeyScope();
  return parts.map((part): Particle => {
    if (part.kind === "wildcard") {
      const key = scope.special("$any");
      return { kind: "any", key, processContents: "lax", array: true, ...annotated(part.documentation, part.location) };
    }
    const element = describePart(part, "", encoded, binding);
    const key = scope.next(part.name);
    const target = binding.input.parts.get(part);
    const global = target?.kind === "element" && target.global;
    return { kind: "element", ...(key !== element.name && { key }), ...element, ...(global && { global }) };
  });
}

function madeUpTypesOf({ key, input, output }: WsdlOperation, { portType }: WsdlPort, binding: Binding): MadeUpType[] {
  return [input, output].flatMap((message, index) => {
    if (!message || solePart(message)) return [];
    const name = capitalize(key.replace("$", "")) + (index === 0 ? "Request" : "Response");
    const particles = particlesOf(message, binding);
    const shape = JSON.stringify(particles, (property, value) => (property === "source" ? undefined : value));
    const signature = `${expandedName(portType.namespace, key)} ${index} ${shape}`;
    return [{ message, name, namespace: portType.namespace, particles, signature }];
  });
}

/** Makes up a type for each rpc message, and for each document with no part or several. Ports share equal ones. */
export function describeMessageTypes(binding: Binding): void {
  const all = binding.input.wsdl.services
    .flatMap(({ ports }) => ports)
    .flatMap((port) => port.operations.flatMap((operation) => madeUpTypesOf(operation, port, binding)));
  const claims = [...groupBy(all, ({ signature }) => signature)].flatMap(([rank, equal]): Claim[] => {
    if (!equal[0]) return [];
    const { name, namespace, particles, message } = equal[0];
    const grant = (id: string): void => {
      for (const made of equal) binding.messageTypes.set(made.message, id);
      binding.types.push({
        kind: "complex",
        id,
        ...(namespace && { namespace }),
        particle: { kind: "sequence", particles },
        source: locationOf(message.location),
      });
    };
    return [{ name, namespace, role: "Message", rank, grant }];
  });
  binding.typeNames.settle(claims);
}
