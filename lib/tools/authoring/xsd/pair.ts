import type { Diagnostics } from "../../../compiler/diagnostic.js";
import type { SourceLocation } from "../../../runtime/descriptors/schema.js";
import { expandedName, type QName } from "../../../runtime/xml/names.js";
import { claimName } from "../builder/names.js";
import type { WrittenOperation } from "../wsdl/result.js";

export interface Candidate extends QName {
  readonly place: SourceLocation;
  readonly documentation?: string | undefined;
}

export interface Suffixes {
  readonly request: string;
  readonly response: string;
  readonly fault: string;
}

/** `Get_Request` and `GetRequest` both give `Get`. */
function stemOf({ local }: Candidate, suffix: string): string | undefined {
  const stem = local.endsWith(suffix) ? local.slice(0, local.length - suffix.length) : "";
  return (suffix ? stem.replace(/(?<=.)[_.-]$/, "") : stem) || undefined;
}

function byStem(elements: readonly Candidate[], suffix: string): Map<string, Candidate[]> {
  const found = new Map<string, Candidate[]>();
  for (const element of elements) {
    const stem = stemOf(element, suffix);
    if (stem) found.set(stem, [...(found.get(stem) ?? []), element]);
  }
  return found;
}

/** In the order of the requests. `Get` is the request of `GetResponse` where there is no `GetRequest`. */
export function pairElements(
  elements: readonly Candidate[],
  suffixes: Suffixes,
  diagnostics: Diagnostics,
): WrittenOperation[] {
  // Where one suffix ends another, as In ends PlugIn, an element has the longer one.
  const having = (suffix: string): Map<string, Candidate[]> => {
    const longer = Object.values(suffixes).filter((other) => other.length > suffix.length);
    return byStem(
      elements.filter((element) => !longer.some((other) => stemOf(element, other))),
      suffix,
    );
  };
  const requests = suffixes.request ? having(suffixes.request) : new Map<string, Candidate[]>();
  const responses = having(suffixes.response);
  const faults = having(suffixes.fault);
  const suffixed = new Map([...requests].flatMap(([stem, list]) => list.map((element) => [element, stem] as const)));
  const nameOf = ({ namespace, local }: QName): string => expandedName(namespace, local);
  const paired = new Set<Candidate>();
  const names = new Set<string>();

  const operations = elements.flatMap((request): WrittenOperation[] => {
    const isBare = responses.has(request.local) && !requests.has(request.local);
    const stem = isBare ? request.local : suffixed.get(request);
    if (stem === undefined) return [];
    const rivals = requests.get(stem) ?? [];
    const partner = (list: readonly Candidate[] = []): Candidate | undefined =>
      list.find(({ namespace }) => namespace === request.namespace) ??
      (list.length === 1 && rivals.length <= 1 ? list[0] : undefined);
    const response = partner(responses.get(stem));
    const fault = response && partner(faults.get(stem));
    for (const element of [request, response, fault]) if (element) paired.add(element);
    if (!response) {
      const message = `${request.local} has no ${stem}${suffixes.response}, so its operation is one-way. If it has a reply, add that element.`;
      diagnostics.warning("one-way-operation", message, request.place);
    }
    const { documentation } = request;
    const output = response && nameOf(response);
    return [
      {
        name: claimName(names, stem),
        documentation,
        input: nameOf(request),
        output,
        faults: fault ? [nameOf(fault)] : [],
      },
    ];
  });

  for (const [stem, list] of [...responses, ...faults]) {
    for (const { local, place } of list.filter((element) => !paired.has(element))) {
      const needs = `${stem}${suffixes.request} and ${stem}${suffixes.response}`;
      diagnostics.warning("unpaired-element", `${local} is in no operation. That would take both ${needs}.`, place);
    }
  }
  return operations;
}
