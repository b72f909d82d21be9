import { Catalog } from "../../compiler/emit/catalog.js";
import { operationSignatures } from "../../compiler/emit/signature.js";
import { ElementTypes } from "../../compiler/emit/types/element-types.js";
import type { GlobalElement, IdentityConstraint, IdentityPath } from "../../runtime/descriptors/schema.js";
import type { MessageDescriptor } from "../../runtime/descriptors/service.js";
import { expandedName, parseExpandedName } from "../../runtime/xml/names.js";
import type { Contract } from "../contract.js";
import { facetsOf, stepsOf, valuesOf } from "./facets.js";
import type {
  ElementPage,
  Facet,
  IndexEntry,
  MessagePage,
  OperationPage,
  ReferenceIndex,
  ReferencePage,
  ReferenceTarget,
  ServicePage,
  TypeLink,
  TypePage,
  Usage,
} from "./pages.js";
import { Structures } from "./structure.js";
import { byName, Usages } from "./usages.js";

const SUMMARY_LENGTH = 200;

export function referenceIndex({ descriptor }: Contract): ReferenceIndex {
  const groups = new Map<string, { namespace: string; types: IndexEntry[]; elements: IndexEntry[] }>();
  const named = [...descriptor.types, ...descriptor.elements].filter(({ name }) => name !== undefined);
  for (const { kind, id, name, namespace = "" } of named.sort((a, b) => byName(a.name ?? "", b.name ?? ""))) {
    const group = groups.get(namespace) ?? { namespace, types: [], elements: [] };
    groups.set(namespace, group);
    group[kind === "element" ? "elements" : "types"].push(name === id ? { id } : { id, name });
  }
  return { namespaces: [...groups.values()].sort((a, b) => byName(a.namespace, b.namespace)) };
}

/** The pages of a contract's reference. */
export class Reference {
  readonly #contract: Contract;
  readonly #catalog: Catalog;
  readonly #emitted: ElementTypes;
  readonly #structures: Structures;
  readonly #usages: Usages;
  readonly #signatureOf: ReturnType<typeof operationSignatures>;

  constructor(contract: Contract) {
    const { descriptor, schema, files } = contract;
    const paths = files.map(({ path }) => path);
    this.#contract = contract;
    this.#catalog = new Catalog(descriptor);
    this.#emitted = new ElementTypes(this.#catalog);
    this.#structures = new Structures(schema, paths);
    this.#usages = new Usages(descriptor, schema);
    this.#signatureOf = operationSignatures(descriptor);
  }

  /** Undefined where the contract has no such thing. */
  page(target: ReferenceTarget): ReferencePage | undefined {
    if (target.kind === "operation") return this.#operation(target.service, target.id, target.port);
    if (target.kind === "service") return this.#service(target.id);
    return target.kind === "type" ? this.#type(target.id) : this.#element(target.id);
  }

  #type(id: string): TypePage | undefined {
    const type = this.#catalog.own(id);
    if (!type) return undefined;
    const link = (other: string): TypeLink => this.#structures.link(other);
    const ancestors: TypeLink[] = [];
    for (let base = type.base; base !== undefined; base = this.#catalog.own(base)?.base) ancestors.unshift(link(base));
    const steps = stepsOf(this.#contract.schema, type);
    const root = type.kind === "simple" ? steps.at(-1) : undefined;
    const complex = type.kind === "complex" ? type : undefined;
    const isDeclared = type.kind !== "simple" || this.#emitted.simpleTypes.isDeclared(type);
    return {
      kind: "type",
      name: type.name ?? id,
      namespace: type.namespace,
      link: link(id),
      variety: type.kind !== "simple" ? type.kind : root?.itemType ? "list" : root?.memberTypes ? "union" : "atomic",
      notes: [
        ...(type.name === undefined ? ["anonymous"] : []),
        ...(complex?.abstract ? ["abstract"] : []),
        ...(complex?.mixed ? ["mixed"] : []),
        ...(complex?.block ?? []).map((method) => `blocks ${method}`),
      ],
      ...this.#structures.documented(type),
      declaration: isDeclared ? { file: this.#catalog.typesPath(type), name: id } : undefined,
      ancestors,
      derivation: complex?.extension ? "extension" : "restriction",
      subtypes: (type.derived ?? []).map(link),
      madeOf: (root?.itemType ? [root.itemType] : (root?.memberTypes ?? [])).map(link),
      structure: this.#structures.of(type),
      facets: facetsOf(steps),
      values: valuesOf(steps),
      usedBy: this.#usages.of(id),
    };
  }

  #element(id: string): ElementPage | undefined {
    const { elements } = this.#contract.descriptor;
    const element = elements.find((candidate) => candidate.id === id);
    if (!element) return undefined;
    const nameOf = ({ namespace, name }: GlobalElement): string => expandedName(namespace, name);
    const linkTo = (other: GlobalElement): Usage => ({
      target: { kind: "element", id: other.id },
      label: other.name,
      as: [],
    });
    const head = elements.find((other) => nameOf(other) === element.substitutionGroup);
    const own = this.#catalog.own(element.type);
    const { documentation, source } = this.#structures.documented(element);
    return {
      kind: "element",
      name: element.name,
      namespace: element.namespace,
      documentation: documentation ?? own?.documentation,
      source,
      declaration: { file: this.#catalog.typesPath(element), name: id },
      root: { ...this.#structures.element(element), element: undefined, documentation: undefined },
      abstract: element.abstract ?? false,
      head: head && linkTo(head),
      substitutes: elements.filter((other) => other.substitutionGroup === nameOf(element)).map(linkTo),
      constraints: (element.identityConstraints ?? []).map(describeConstraint),
      usedBy: this.#usages.of(element),
    };
  }

  #operation(serviceId: string, key: string, portName: string | undefined): OperationPage | undefined {
    const service = this.#contract.descriptor.services.find(({ id }) => id === serviceId);
    const offers = (service?.ports ?? []).flatMap((port) =>
      port.operations.filter((found) => (found.key ?? found.name) === key).map((operation) => ({ port, operation })),
    );
    const offer = offers.find(({ port }) => portName === undefined || port.name === portName);
    if (!service || !offer) return undefined;
    const { port, operation } = offer;
    const { input, output, faults = [] } = operation;
    return {
      kind: "operation",
      name: operation.name,
      key,
      ...this.#structures.documented(operation),
      declaration: { file: this.#catalog.servicePath(service), name: key },
      service: { id: service.id, name: service.name },
      port: port.name,
      ports: offers.map((other) => other.port.name),
      signature: this.#signatureOf(service, operation),
      soapVersion: port.soapVersion,
      soapAction: operation.soapAction,
      style: `${input.layout === "rpc" ? "rpc" : "document"}/${input.encoded ? "encoded" : "literal"}`,
      input: this.#message(input),
      output: output && this.#message(output),
      faults: faults.map((fault) => ({
        name: fault.name,
        ...this.#structures.documented(fault),
        detail: this.#structures.element(fault.element),
      })),
    };
  }

  #message({ element, headers = [], mimeParts = [], action }: MessageDescriptor): MessagePage {
    return {
      body: this.#structures.element(element),
      headers: headers.map(({ key, element }) =>
        this.#structures.element(element, key === element.name ? undefined : key),
      ),
      attachments: mimeParts.map(({ name, contentTypes }) => ({ name, value: contentTypes.join(", ") || "any type" })),
      action,
    };
  }

  #service(id: string): ServicePage | undefined {
    const service = this.#contract.descriptor.services.find((candidate) => candidate.id === id);
    if (!service) return undefined;
    const summaries = new Map<string, string | undefined>();
    for (const { name, key = name, documentation } of service.ports.flatMap((port) => port.operations)) {
      const text = documentation?.replace(/\s+/g, " ");
      summaries.set(
        key,
        text && text.length > SUMMARY_LENGTH ? `${text.slice(0, SUMMARY_LENGTH).replace(/\p{Cs}$/u, "")}…` : text,
      );
    }
    return {
      kind: "service",
      id,
      name: service.name,
      namespace: service.namespace,
      ...this.#structures.documented(service),
      declaration: { file: this.#catalog.servicePath(service), name: id },
      ports: service.ports.map((port) => {
        const { name, binding, portType, soapVersion, address, policy = [] } = port;
        return { name, binding, portType, soapVersion, address, policy, ...this.#structures.documented(port) };
      }),
      operations: [...summaries].map(([key, summary]) => ({ key, summary })),
    };
  }
}

function describeConstraint({ category, name, refer, selector, fields }: IdentityConstraint): Facet {
  const local = (expanded: string): string => parseExpandedName(expanded).local;
  const xpath = (paths: readonly IdentityPath[]): string =>
    paths
      .map(({ descendants, steps, attribute }) => {
        const path = [...steps.map(local), ...(attribute ? [`@${local(attribute)}`] : [])].join("/") || ".";
        return descendants ? `.//${path}` : path;
      })
      .join(" | ");
  const value = `${fields.map(xpath).join(", ")} of ${xpath(selector)}${refer ? `, among ${local(refer)}` : ""}`;
  return { name: `${category} ${local(name)}`, value };
}
