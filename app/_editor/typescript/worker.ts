import { createService, type Query, type Service } from "./service";

export type Question = { readonly id: number; readonly method: keyof Service; readonly query: Query };
export type Answer = { readonly id: number; readonly result?: unknown; readonly error?: string };

let service: Promise<Service>;

/** The first message is the package's modules, as JSON. */
self.onmessage = async ({ data }: MessageEvent<Blob | Question>): Promise<void> => {
  if (data instanceof Blob) {
    service = data.text().then((json) => createService(JSON.parse(json).modules));
    return;
  }
  const { id, method, query } = data;
  try {
    self.postMessage({ id, result: (await service)[method](query as Query & { name: string }) } satisfies Answer);
  } catch (error) {
    self.postMessage({ id, error: String(error) } satisfies Answer);
  }
};
