import type { ContractDescriptor, PortDescriptor, ServiceDescriptor } from "../../runtime/descriptors/service.js";
import { BOTH, type Difference, type Finding, listed, NARROWS, NEITHER, quoted, renamed } from "./finding.js";
import type { Graph } from "./graph.js";
import { compareOperations, keyOf } from "./operations.js";
import { nameOf, pair } from "./pair.js";

export function compareServices(graph: Graph, old: ContractDescriptor, next: ContractDescriptor): void {
  const offered = ({ ports }: ServiceDescriptor): string =>
    `${[...new Set(ports.map(({ portType }) => portType))].sort()}`;
  const { pairs, removed, added } = pair(
    old.services,
    next.services,
    nameOf,
    ({ name }) => name,
    offered,
    () => "",
  );
  for (const service of removed) {
    const found = { kind: "service", subject: service.name, old: service, renames: [{ from: service.id }] } as const;
    touch(graph, service, service.ports, { ...found, message: "The service was removed.", ...NARROWS });
  }
  for (const service of added) {
    const found = { kind: "service", subject: service.name, next: service } as const;
    touch(graph, service, service.ports, { ...found, message: "The service was added.", ...NEITHER });
  }
  for (const [from, to] of pairs) {
    const renames = [...renamed(from.id, to.id), ...renamed(from.operationsId, to.operationsId)];
    if (renames.length > 0) {
      const message = from.name === to.name ? "The service has another identifier." : `The service is now ${to.name}.`;
      touch(graph, from, from.ports, {
        kind: "name",
        subject: from.name,
        message,
        renames,
        old: from,
        next: to,
        ...NEITHER,
      });
    }
    comparePorts(graph, from, to);
  }
  compareUnbound(graph, old, next);
}

/** Records a finding for every operation of some ports. */
function touch(graph: Graph, service: ServiceDescriptor, ports: readonly PortDescriptor[], finding: Finding): void {
  const node = graph.node({ directions: finding.widens === "no" ? ["request"] : ["request", "reply"] });
  node.add(finding);
  for (const port of ports) {
    for (const operation of port.operations) {
      const place = { service: service.id, port: port.name, operation: keyOf(operation) };
      node.users.add(graph.node({ directions: [], place }));
    }
  }
}

function comparePorts(graph: Graph, old: ServiceDescriptor, next: ServiceDescriptor): void {
  const { pairs, removed, added } = pair(
    old.ports,
    next.ports,
    ({ name }) => name,
    ({ soapVersion, address }) => `${soapVersion} ${address}`,
    ({ soapVersion, portType }) => `${soapVersion} ${portType}`,
    () => "",
  );
  const subject = ({ name }: PortDescriptor): string => `${next.name}/${name}`;
  for (const port of removed) {
    const found = { kind: "port", subject: subject(port), old: port, renames: [{ from: port.name }] } as const;
    touch(graph, old, [port], { ...found, message: "The port was removed.", ...NARROWS });
  }
  for (const port of added) {
    touch(graph, old, [port], {
      kind: "port",
      subject: subject(port),
      message: "The port was added.",
      next: port,
      ...NEITHER,
    });
  }
  for (const [from, to] of pairs) {
    const place = { subject: subject(from), old: from, next: to };
    for (const difference of differencesOf(from, to)) touch(graph, old, [from], { ...difference, ...place });
    compareOperations(graph, old, from, to);
  }
}

function* differencesOf(old: PortDescriptor, next: PortDescriptor): Generator<Difference & Pick<Finding, "renames">> {
  if (old.name !== next.name) {
    yield { kind: "name", message: `The port is now ${next.name}.`, renames: renamed(old.name, next.name), ...NEITHER };
  }
  const normal = (address = ""): string => (URL.canParse(address) ? new URL(address).href : address);
  if (normal(old.address) !== normal(next.address)) {
    const message = `The address changed from ${quoted(old.address)} to ${quoted(next.address)}.`;
    yield { kind: "address", message, narrows: old.address ? (next.address ? "yes" : "maybe") : "no", widens: "no" };
  }
  if (old.soapVersion !== next.soapVersion) {
    yield { kind: "port", message: `SOAP ${old.soapVersion} became SOAP ${next.soapVersion}.`, ...BOTH };
  }
  if (old.addressing !== next.addressing) {
    const message = `WS-Addressing changed from ${quoted(old.addressing)} to ${quoted(next.addressing)}.`;
    yield { kind: "policy", message, narrows: next.addressing ? "yes" : "maybe", widens: "no" };
  }
  if (old.mtom !== next.mtom) {
    yield {
      kind: "policy",
      message: `MTOM is ${next.mtom ? "now" : "no longer"} asked for.`,
      narrows: "maybe",
      widens: "no",
    };
  }
  const { removed, added } = pair(old.policy ?? [], next.policy ?? [], (sentence) => sentence);
  if (added.length > 0) yield { kind: "policy", message: `New in the policy: ${listed(added)}`, ...NARROWS };
  if (removed.length > 0)
    yield { kind: "policy", message: `No longer in the policy: ${listed(removed)}`, narrows: "maybe", widens: "no" };
}

/** Of an operation that no SOAP binding offers, only the name is known. */
function compareUnbound(graph: Graph, old: ContractDescriptor, next: ContractDescriptor): void {
  const bound = new Set(
    [...old.services, ...next.services].flatMap(({ ports }) =>
      ports.flatMap(({ operations }) => operations.map(({ name }) => name)),
    ),
  );
  const { removed, added } = pair(
    old.operations,
    next.operations,
    ({ portType, name }) => `${portType} ${name}`,
    ({ name }) => name,
  );
  const node = graph.node({ directions: ["request"] });
  for (const operation of removed.filter(({ name }) => !bound.has(name))) {
    node.add({
      kind: "operation",
      subject: operation.name,
      message: "The operation was removed.",
      old: operation,
      ...NARROWS,
    });
  }
  for (const operation of added.filter(({ name }) => !bound.has(name))) {
    node.add({
      kind: "operation",
      subject: operation.name,
      message: "The operation was added.",
      next: operation,
      ...NEITHER,
    });
  }
}
