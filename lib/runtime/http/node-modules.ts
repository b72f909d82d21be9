/** With no import, which a bundler for browsers would follow. Undefined outside Node. */
export function builtIn<Name extends keyof NodeModules>(name: Name): NodeModules[Name] {
  const host = globalThis as { process?: { getBuiltinModule?(name: string): unknown } };
  return host.process?.getBuiltinModule?.(name) as NodeModules[Name];
}

/** The little of Node's modules that the default transport uses, so that the core compiles without Node's types. */
interface NodeModules {
  readonly http: HttpModule;
  readonly https: HttpModule;
  readonly zlib: Record<
    `create${"Gunzip" | "Inflate" | "InflateRaw" | "BrotliDecompress"}`,
    (options: object) => Coder
  >;
  readonly stream: { pipeline(from: AsyncIterable<Uint8Array>, to: Coder, done: () => void): unknown };
  readonly "timers/promises": { readonly scheduler: { yield(): Promise<void> } };
  readonly diagnostics_channel: { channel(name: string): { readonly hasSubscribers: boolean } };
}

interface HttpModule {
  readonly Agent: new (options: object) => object;
  request(options: object): ClientRequest;
}

interface Coder extends AsyncIterable<Uint8Array> {
  write(piece: Uint8Array): void;
}

export interface Packet {
  indexOf(text: string): number;
  toString(encoding: "latin1", start: number, end?: number): string;
  write(text: string, encoding: "latin1"): void;
}

interface Socket {
  on(event: string, listener: () => void): void;
  prependOnceListener(event: "data", listener: (packet: Packet) => void): void;
}

interface ClientRequest {
  readonly reusedSocket: boolean;
  readonly writableFinished: boolean;
  on(event: "response", listener: (message: IncomingMessage) => void): this;
  on(event: "socket", listener: (socket: Socket) => void): this;
  on(event: "error" | "close", listener: (error?: Error) => void): this;
  end(body: Uint8Array): void;
  destroy(error?: unknown): void;
}

export interface IncomingMessage extends AsyncIterable<Uint8Array> {
  readonly statusCode: number;
  readonly statusMessage: string;
  /** Names and values by turns. */
  readonly rawHeaders: readonly string[];
  readonly complete: boolean;
  destroy(): void;
  read(): Uint8Array | null;
  on(event: "end", listener: () => void): this;
}
