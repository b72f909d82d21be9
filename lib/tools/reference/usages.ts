import type { Schema } from "../../runtime/codec/schema.js";
import type {
  ElementDeclaration,
  GlobalElement,
  Particle,
  TypeDescriptor,
  TypeId,
} from "../../runtime/descriptors/schema.js";
import type { ContractDescriptor, OperationDescriptor } from "../../runtime/descriptors/service.js";
import { isBuiltIn } from "./facets.js";
import type { Usage } from "./pages.js";

type User = Omit<Usage, "as">;

const ORDER = ["operation", "element", "type"];

/** Who refers to each type and global element. */
export class Usages {
  readonly #schema: Schema;
  readonly #users = new Map<TypeId | GlobalElement, Map<User, Set<string>>>();

  constructor({ types, elements, services }: ContractDescriptor, schema: Schema) {
    this.#schema = schema;
    for (const type of types) this.#addType(type);
    for (const { id, name, type } of elements)
      this.#add(type, { target: { kind: "element", id }, label: name }, "type");
    for (const service of services) {
      const users = new Map<string, User>();
      for (const operation of service.ports.flatMap((port) => port.operations)) {
        const id = operation.key ?? operation.name;
        const label = services.length > 1 ? `${service.name}.${id}` : id;
        const user = users.get(id) ?? { target: { kind: "operation", id, service: service.id }, label };
        users.set(id, user);
        this.#addOperation(operation, user);
      }
    }
  }

  of(used: TypeId | GlobalElement): Usage[] {
    return [...(this.#users.get(used) ?? [])]
      .map(([user, roles]) => ({ ...user, as: [...roles] }))
      .sort((a, b) => ORDER.indexOf(a.target.kind) - ORDER.indexOf(b.target.kind) || byName(a.label, b.label));
  }

  #addType(type: TypeDescriptor): void {
    const user: User = { target: { kind: "type", id: type.id }, label: type.name ?? type.id };
    // A named subtype is in the diagram of inheritance.
    if (type.base && type.name === undefined) this.#add(type.base, user, "base");
    if (type.kind === "complex") {
      if (type.simpleContent) this.#add(type.simpleContent, user, "text");
      for (const attribute of type.attributes ?? []) this.#add(attribute.type, user, `@${attribute.name}`);
      if (type.particle) this.#addParticle(type.particle, user);
      return;
    }
    if (type.itemType) this.#add(type.itemType, user, "item");
    if (type.kind === "simple") for (const member of type.memberTypes ?? []) this.#add(member, user, "member");
  }

  #addParticle(particle: Particle, user: User): void {
    if (particle.kind === "element") this.#addElement(particle, user, particle.name, particle.global ?? false);
    else if (particle.kind !== "any") for (const child of particle.particles) this.#addParticle(child, user);
  }

  #addOperation({ input, output, faults = [] }: OperationDescriptor, user: User): void {
    for (const [role, message] of [["request", input] as const, ["response", output] as const]) {
      if (message) this.#addElement(message.element, user, role, message.layout === "element");
      for (const { element } of message?.headers ?? []) this.#addElement(element, user, `${role} header`, true);
    }
    for (const { element } of faults) this.#addElement(element, user, "fault", true);
  }

  #addElement({ name, namespace = "", type }: ElementDeclaration, user: User, role: string, isGlobal: boolean): void {
    this.#add(type, user, role);
    const global = isGlobal ? this.#schema.element(namespace, name) : undefined;
    if (global?.type === type) this.#add(global, user, role);
  }

  #add(used: TypeId | GlobalElement, user: User, role: string): void {
    if (typeof used === "string" && isBuiltIn(used)) return;
    const users = this.#users.get(used) ?? new Map<User, Set<string>>();
    this.#users.set(used, users.set(user, (users.get(user) ?? new Set<string>()).add(role)));
  }
}

export const byName: (a: string, b: string) => number = new Intl.Collator("en", { numeric: true }).compare;
