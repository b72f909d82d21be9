import type { Effect, Finding } from "./finding.js";
import type { Direction, Node, Root } from "./graph.js";
import type { Change, DiffOptions, Impact, TouchedOperation } from "./model.js";
import { groupBy } from "./pair.js";

const GRAVEST_FIRST: readonly Impact[] = ["breaking", "undecided", "tolerated", "compatible", "unaffected"];
const IMPACTS: Readonly<Record<Effect["widens"], Impact>> = {
  yes: "breaking",
  maybe: "undecided",
  extra: "tolerated",
  no: "compatible",
};

interface Sighting {
  readonly finding: Finding;
  readonly roots: readonly Root[];
}

/** Turns findings into changes: each is judged by the messages that reach it. */
export function judge(nodes: readonly Node[], options: DiffOptions): Change[] {
  const sightings = nodes.flatMap((node): Sighting[] => {
    const roots = node.findings.length > 0 ? rootsOf(node) : [];
    return node.findings.map((finding) => ({ finding, roots }));
  });
  const keyOf = ({ finding: { subject, kind, message, old, next } }: Sighting): string =>
    JSON.stringify([subject, kind, message, (next ?? old)?.source?.file]);
  const changes = [...groupBy(sightings, keyOf).values()].map((same) => changeOf(same, options));
  const rank = ({ breaking, kind, request, reply }: Change): number =>
    breaking ? Number(kind !== "namespace") : request === "unaffected" && reply === "unaffected" ? 3 : 2;
  const order = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);
  return changes.sort((a, b) => rank(a) - rank(b) || order(a.subject, b.subject) || order(a.message, b.message));
}

function rootsOf(node: Node): Root[] {
  const reached = new Set([node]);
  for (const { users } of reached) for (const user of users) reached.add(user);
  return [...reached].flatMap(({ root }) => root ?? []);
}

function changeOf(sightings: readonly Sighting[], { strictReplies, savedRequests = [] }: DiffOptions): Change {
  const impactOn = (direction: Direction): Impact => {
    const impacts = sightings.map(({ finding, roots }): Impact => {
      const carriers = roots.filter(({ directions }) => directions.includes(direction));
      if (carriers.length === 0) return "unaffected";
      if (finding.namesType && carriers.some(({ encoded }) => encoded)) return "breaking";
      const impact = IMPACTS[direction === "request" ? finding.narrows : finding.widens];
      return impact === "tolerated" && strictReplies ? "breaking" : impact;
    });
    return GRAVEST_FIRST.find((impact) => impacts.includes(impact)) ?? "unaffected";
  };
  const [request, reply] = [impactOn("request"), impactOn("reply")];
  const { kind, subject, message, old, next } = (sightings[0] as Sighting).finding;
  const renames = sightings.flatMap(({ finding }) => finding.renames ?? []);
  const operations = operationsOf(new Set(sightings.flatMap(({ roots }) => roots)));
  const byMethod = groupBy(operations, ({ operation }) => operation);
  const saved = savedRequests.filter(({ operation, service, port }) =>
    byMethod
      .get(operation)
      ?.some((touched) => (service ?? touched.service) === touched.service && (!port || touched.ports.includes(port))),
  );
  return {
    kind,
    subject,
    message,
    breaking: [request, reply].some((impact) => impact === "breaking" || impact === "undecided"),
    request,
    reply,
    renames: [...new Map(renames.map((rename) => [`${rename.from} ${rename.to}`, rename])).values()],
    operations,
    savedRequests: saved.map(({ id }) => id),
    ...(old?.source && { oldSource: old.source }),
    ...(next?.source && { newSource: next.source }),
  };
}

function operationsOf(roots: Iterable<Root>): TouchedOperation[] {
  const places = [...roots].flatMap(({ place }) => place ?? []);
  return [...groupBy(places, ({ service, operation }) => `${service} ${operation}`)]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .flatMap(([, same]) => {
      const ports = [...new Set(same.map(({ port }) => port))].sort();
      return same.slice(0, 1).map(({ service, operation }) => ({ service, operation, ports }));
    });
}
