import { useEffect, useSyncExternalStore } from "react";
import { ApiError, api, toApiError } from "@/app/_lib/api";
import type { FormType, FormTypes } from "@/lib/tools/form/model";

const MOST_PER_REQUEST = 1000;

/** The types of one revision that have been seen. Those that one render misses are fetched together. */
export class TypeStore {
  static #current: { key: string; store: TypeStore } | undefined;
  readonly #url: string;
  readonly #types = new Map<string, FormType | ApiError | null>();
  readonly #asked = new Set<string>();
  readonly #listeners = new Set<() => void>();
  #batch: string[] = [];

  private constructor(url: string) {
    this.#url = url;
  }

  static of(base: string, revision: number): TypeStore {
    const key = `${revision} ${base}`;
    if (TypeStore.#current?.key !== key) TypeStore.#current = { key, store: new TypeStore(`${base}/form`) };
    return TypeStore.#current.store;
  }

  get(name: string): FormType | ApiError | null | undefined {
    return this.#types.get(name);
  }

  add(types: FormTypes): void {
    for (const [name, type] of Object.entries(types)) {
      if (!this.#types.has(name) || this.#types.get(name) instanceof ApiError) this.#types.set(name, type);
    }
  }

  load(name: string): void {
    if (this.#asked.has(name)) return;
    this.#asked.add(name);
    if (this.#batch.push(name) === 1) queueMicrotask(() => void this.#fetch());
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };

  async #fetch(): Promise<void> {
    const types = this.#batch.splice(0, MOST_PER_REQUEST);
    if (this.#batch.length > 0) void this.#fetch();
    try {
      this.add(await api<FormTypes>(this.#url, { json: { types } }));
    } catch (error) {
      for (const name of types) {
        this.#types.set(name, toApiError(error));
        this.#asked.delete(name);
      }
    }
    for (const listener of this.#listeners) listener();
  }
}

/** Undefined while it loads, and null where there is no such type. */
export function useFormType(store: TypeStore, name: string): FormType | ApiError | null | undefined {
  const read = (): FormType | ApiError | null | undefined => store.get(name);
  const type = useSyncExternalStore(store.subscribe, read, read);
  useEffect(() => {
    if (type === undefined) store.load(name);
  }, [store, name, type]);
  return type;
}
