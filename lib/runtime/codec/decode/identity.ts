import type { IdentityConstraint, IdentityPath } from "../../descriptors/schema.js";
import { quote } from "../../values/messages.js";
import type { SimpleCodec } from "../../values/simple-codec.js";
import { parseExpandedName, type QName } from "../../xml/names.js";
import type { Resolver } from "../fixed-value.js";
import type { Place, Reading } from "./reading.js";

/** The typed text of an element or attribute. */
export interface FieldSource {
  readonly codec: SimpleCodec;
  readonly text: string;
  readonly scope: Resolver;
}

interface Field {
  readonly identity: string;
  readonly text: string;
}

/** An element that has identity constraints. */
interface Scope {
  readonly depth: number;
  readonly constraints: readonly IdentityConstraint[];
  /** By constraint: the key-sequences of its own, and how often each came up from its descendants. */
  readonly own: Map<string, Set<string>>;
  readonly inherited: Map<string, Map<string, number>>;
  readonly references: { constraint: IdentityConstraint; key: string; fields: Target["fields"]; place: Place }[];
}

/** An element that a selector has picked. */
interface Target {
  readonly depth: number;
  readonly scope: Scope;
  readonly constraint: IdentityConstraint;
  readonly fields: (Field | undefined)[];
  readonly matches: number[];
}

/** Checks `unique`, `key` and `keyref` as the elements pass (XSD 1.0 Part 1, 3.11.4). */
export class IdentityTracker {
  readonly #reading: Reading;
  readonly #names: QName[] = [];
  readonly scopes: Scope[] = [];
  readonly #targets: Target[] = [];

  constructor(reading: Reading) {
    this.#reading = reading;
  }

  get idle(): boolean {
    return this.scopes.length === 0;
  }

  open(name: QName, constraints: readonly IdentityConstraint[] | undefined): void {
    const depth = this.#names.push(name);
    if (constraints) this.scopes.push({ depth, constraints, own: new Map(), inherited: new Map(), references: [] });
    for (const scope of this.scopes) {
      for (const constraint of scope.constraints) {
        if (!constraint.selector.some((path) => this.#leadsHere(path, scope.depth))) continue;
        this.#targets.push({ depth, scope, constraint, fields: [], matches: [] });
      }
    }
  }

  attribute(name: QName, source: FieldSource): void {
    this.#fill(({ attribute }) => attribute !== undefined && passes(attribute, name), source, false);
  }

  /** `source` is null for a nil element, and undefined for one without simple content. */
  close(source: FieldSource | null | undefined, nillable: boolean): void {
    this.#fill(({ attribute }) => attribute === undefined, source, nillable);
    const depth = this.#names.length;
    const ended = this.#targets.findIndex((target) => target.depth === depth);
    if (ended >= 0) for (const target of this.#targets.splice(ended)) this.#record(target);
    const scope = this.scopes.at(-1)?.depth === depth ? this.scopes.pop() : undefined;
    if (scope) this.#leave(scope);
    this.#names.pop();
  }

  #leadsHere({ descendants, steps }: IdentityPath, from: number): boolean {
    const start = this.#names.length - steps.length;
    if (descendants ? start < from : start !== from) return false;
    return steps.every((step, index) => passes(step, this.#names[start + index]));
  }

  #fill(ends: (path: IdentityPath) => boolean, source: FieldSource | null | undefined, nillable: boolean): void {
    for (const { depth, constraint, fields, matches } of this.#targets) {
      for (const [index, paths] of constraint.fields.entries()) {
        if (!paths.some((path) => ends(path) && this.#leadsHere(path, depth))) continue;
        matches[index] = (matches[index] ?? 0) + 1;
        const report = (problem: string): void =>
          void this.#reading.report(`The field ${fieldName(paths)} of ${title(constraint)} ${problem}`);
        if (matches[index] === 2) report("has more than one value. Keep one.");
        if (source === undefined) report("selects an element that has no simple value.");
        else if (nillable && constraint.category === "key")
          report("selects a nillable element, which a key cannot use.");
        if (!source) continue;
        const { codec, text, scope } = source;
        fields[index] = { identity: codec.identity(text, scope) ?? text, text: text.trim() };
      }
    }
  }

  #record({ scope, constraint, fields, matches }: Target): void {
    const absent = constraint.fields.findIndex((_, index) => !fields[index]);
    if (absent >= 0) {
      if (constraint.category !== "key" || matches[absent]) return;
      this.#reading.report(`Missing ${fieldName(constraint.fields[absent] ?? [])}, which ${title(constraint)} needs.`);
      return;
    }
    const key = (fields.length === 1 && fields[0]?.identity) || JSON.stringify(fields.map((field) => field?.identity));
    if (constraint.category === "keyref") {
      scope.references.push({ constraint, key, fields, place: this.#reading.place() });
      return;
    }
    const keys = scope.own.get(constraint.name) ?? new Set<string>();
    if (keys.has(key))
      this.#reading.report(`The value ${shown(fields)} occurs twice, which ${title(constraint)} forbids.`);
    scope.own.set(constraint.name, keys.add(key));
  }

  #leave({ own, inherited, references }: Scope): void {
    for (const [name, counts] of inherited) {
      const keys = own.get(name) ?? new Set<string>();
      // A key that two descendants hold identifies neither.
      for (const [key, count] of counts) if (count === 1) keys.add(key);
      own.set(name, keys);
    }
    for (const { constraint, key, fields, place } of references) {
      const { refer = "" } = constraint;
      if (own.get(refer)?.has(key)) continue;
      const message = `The value ${shown(fields)} is not among those of "${parseExpandedName(refer).local}", as ${title(constraint)} demands.`;
      this.#reading.report(message, place);
    }
    const outer = this.scopes.at(-1)?.inherited;
    if (!outer) return;
    for (const [name, keys] of own) {
      const counts = outer.get(name) ?? new Map<string, number>();
      for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
      outer.set(name, counts);
    }
  }
}

function passes(test: string, name: QName | undefined): boolean {
  if (test === "*") return true;
  if (!name || !(test.endsWith(name.local) || test.endsWith("*"))) return false;
  const { namespace, local } = parseExpandedName(test);
  return namespace === name.namespace && (local === "*" || local === name.local);
}

function shown(fields: Target["fields"]): string {
  return fields.map((field) => quote(field?.text ?? "")).join(", ");
}

function title({ category, name }: IdentityConstraint): string {
  return `the ${category === "unique" ? "unique constraint" : category} "${parseExpandedName(name).local}"`;
}

function fieldName(paths: readonly IdentityPath[]): string {
  const localOf = (test: string): string => parseExpandedName(test).local;
  const print = ({ steps, attribute }: IdentityPath): string =>
    [...steps.map(localOf), ...(attribute ? [`@${localOf(attribute)}`] : [])].join("/") || ".";
  return `"${paths.map(print).join("|")}"`;
}
