import { fetchTransport } from "../../runtime/http/fetch-transport.js";
import type { Transport } from "../../runtime/http/transport.js";
import { createHandler } from "../../runtime/soap/server/create-handler.js";
import type { Handler, Implementation } from "../../runtime/soap/server/types.js";
import type { Service } from "../../runtime/soap/service.js";
import { compile } from "../../tools/contract.js";
import { Problem } from "../problem.js";
import { findExample } from "./catalogue.js";
import { exampleFiles } from "./files.js";
import { parcels } from "./parcels.js";
import { thermometer } from "./thermometer.js";

/** A `Request` as it can be sent to a worker. Its `url` is the public one. */
export interface ExampleRequest {
  readonly id: string;
  readonly method: string;
  readonly url: string;
  readonly headers: [string, string][];
  readonly body?: Uint8Array<ArrayBuffer>;
}

export interface ExampleAnswer {
  readonly status: number;
  readonly headers: [string, string][];
  readonly body: Uint8Array<ArrayBuffer>;
}

const IMPLEMENTATIONS = new Map<string, object>(Object.entries({ thermometer, parcels }));
const MAX_REQUEST_BYTES = 1024 * 1024;
const services = new Map<string, Service>();

export async function answerExample({ id, url, ...init }: ExampleRequest): Promise<ExampleAnswer> {
  const handler = await handlerOf(id, url.replace(/\?.*/s, ""));
  const response = await handler(new Request(url, init));
  return {
    status: response.status,
    headers: [...response.headers],
    body: new Uint8Array(await response.arrayBuffer()),
  };
}

/** Calls an example with no socket. */
export function exampleTransport(id: string): Transport {
  return fetchTransport(async (url, init) => (await handlerOf(id, url))(new Request(url, init)));
}

async function handlerOf(id: string, address: string): Promise<Handler> {
  const implementation = IMPLEMENTATIONS.get(id);
  if (!implementation) throw new Problem(404, "unknown-example", `There is no example service "${id}".`);
  const service = services.get(id) ?? ((await compile(await exampleFiles(findExample(id)))).services[0] as Service);
  services.set(id, service);
  // A visitor may try any header, such as WS-Security's, on an example.
  const options = { address, gzip: false, understands: true, maxRequestBytes: MAX_REQUEST_BYTES } as const;
  return createHandler(service, implementation as Implementation, options);
}
