import type { FilePlace } from "../../_lib/routes";
import type { Service } from "./service";
import type { Answer } from "./worker";

export interface Navigation {
  openModule(place: FilePlace, from: FilePlace | undefined): void;
  openSource(place: FilePlace): void;
}

/** A generated package, as TypeScript's language service sees it from a worker. */
export class Workspace {
  navigation: Navigation | undefined;
  readonly modules: Promise<Blob>;
  readonly #sent: Promise<void>;
  readonly #worker = new Worker(new URL("typescript.worker.js", import.meta.url), { type: "module" });
  readonly #waiting = new Map<number, (answer: Omit<Answer, "id">) => void>();
  #lastId = 0;
  #failure: string | undefined;

  constructor(modules: Promise<Blob>) {
    this.modules = modules;
    this.#sent = modules.then(
      (blob) => this.#worker.postMessage(blob),
      (error: Error) => this.close(error.message),
    );
    this.#worker.onmessage = ({ data }: MessageEvent<Answer>) => this.#waiting.get(data.id)?.(data);
    this.#worker.onerror = () => this.close("TypeScript could not be loaded. Reload the page.");
  }

  async ask<Method extends keyof Service>(
    method: Method,
    query: Parameters<Service[Method]>[0],
  ): Promise<ReturnType<Service[Method]>> {
    await this.#sent;
    if (this.#failure) throw new Error(this.#failure);
    const id = ++this.#lastId;
    this.#worker.postMessage({ id, method, query });
    return new Promise((resolve, reject) => {
      this.#waiting.set(id, ({ result, error }) => {
        this.#waiting.delete(id);
        if (error) reject(new Error(error));
        else resolve(result as ReturnType<Service[Method]>);
      });
    });
  }

  close(error: string): void {
    this.#failure = error;
    this.#worker.terminate();
    for (const settle of this.#waiting.values()) settle({ error });
  }
}

let current: Workspace | undefined;

export function currentWorkspace(): Workspace | undefined {
  return current;
}

/** There is one at a time. It outlives its page, since a large package takes seconds to read. */
export function openWorkspace(modules: Promise<Blob>): Workspace {
  if (current?.modules === modules) return current;
  current?.close("The contract has changed.");
  current = new Workspace(modules);
  return current;
}
