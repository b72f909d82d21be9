import type { Key } from "../codec/encode/writing.js";
import { isMembers } from "../codec/properties.js";
import type { Schema } from "../codec/schema.js";
import type { TypeId } from "../descriptors/schema.js";
import { fromDate, toDate } from "./dates.js";
import { fromNumber, toNumber } from "./numbers.js";
import type { Validator } from "./settings.js";
import type { TypeForm } from "./type-forms.js";

/** `read` and `json` end in the program's form; `write` starts from it. */
export type Direction = "read" | "json" | "write";

export interface Finding {
  readonly keys: readonly Key[];
  readonly message: string;
  /** The value was left as it was. */
  readonly unconverted: boolean;
}

/** One pass over a value: the place that it has reached, what it does to a single value, and what it found. */
export class Conversion {
  readonly schema: Schema;
  readonly formOf: (id: TypeId) => TypeForm;
  readonly direction: Direction;
  readonly keys: Key[] = [];
  readonly findings: Finding[] = [];

  constructor(schema: Schema, formOf: (id: TypeId) => TypeForm, direction: Direction) {
    this.schema = schema;
    this.formOf = formOf;
    this.direction = direction;
  }

  at<T>(key: Key, work: () => T): T {
    this.keys.push(key);
    const result = work();
    this.keys.pop();
    return result;
  }

  each(list: unknown, map: (item: unknown) => unknown): unknown {
    return Array.isArray(list) ? list.map((item, index) => this.at(index, () => map(item))) : list;
  }

  simple(id: TypeId, given: unknown): unknown {
    if (given === undefined || given === null) return given;
    const form = this.formOf(id);
    // An object is no JSON form of a simple value, so a converter has made it.
    if (this.direction === "json" && isMembers(given)) return given;
    const value = this.direction === "json" ? this.schema.simple(id).fromJson(given) : given;
    if (!form.simple && form.validators.length === 0 && !Array.isArray(value)) return value;
    return this.through(form, value, (raw) => (form.converter ? raw : this.#builtIn(id, form, raw)));
  }

  /** Puts a type's converter and validators around the conversion of what is inside it. */
  through({ converter, validators }: TypeForm, given: unknown, inside: (value: unknown) => unknown): unknown {
    const known = this.findings.length;
    try {
      if (this.direction === "write") {
        for (const validator of validators) this.#validate(validator, given);
        return inside(converter ? converter.encode(given) : given);
      }
      const raw = inside(given);
      if (this.findings.slice(known).some(({ unconverted }) => unconverted)) return raw;
      const value = converter ? converter.decode(raw) : raw;
      if (this.direction === "read") for (const validator of validators) this.#validate(validator, value);
      return value;
    } catch (error) {
      this.findings.push({ keys: [...this.keys], message: messageOf(error), unconverted: true });
      return given;
    }
  }

  #builtIn(id: TypeId, { simple }: TypeForm, value: unknown): unknown {
    const writes = this.direction === "write";
    if (simple?.kind === "date") return writes ? fromDate(value, this.schema.simple(id)) : toDate(value);
    if (simple?.kind === "integer" || simple?.kind === "decimal") {
      return writes ? fromNumber(value, simple.kind, this.schema.simple(id)) : toNumber(value);
    }
    const item = Array.isArray(value) && this.formOf(id).item;
    return item ? this.each(value, (member) => this.simple(item, member)) : value;
  }

  #validate(validator: Validator<never>, value: unknown): void {
    const report = (message: string, keys: readonly Key[] = []): void =>
      void this.findings.push({ keys: [...this.keys, ...keys], message, unconverted: false });
    try {
      if (!("~standard" in validator)) {
        for (const message of [validator(value as never) ?? []].flat()) report(sentence(message));
        return;
      }
      const verdict = validator["~standard"].validate(value);
      if (verdict instanceof Promise) throw new Error(NO_WAITING);
      for (const { message, path = [] } of verdict.issues ?? []) {
        const keys = path.map((step) => (typeof step === "object" ? step.key : step));
        report(message, keys as Key[]);
      }
    } catch (error) {
      report(messageOf(error));
    }
  }
}

const NO_WAITING = "A validator must answer at once, with what is wrong as a string, or with undefined.";

function sentence(message: unknown): string {
  return typeof message === "string" ? message : NO_WAITING;
}

function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
