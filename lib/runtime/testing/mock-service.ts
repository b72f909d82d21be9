import { Schema } from "../codec/schema.js";
import { SoapstoneError, UsageError } from "../errors.js";
import { didYouMean } from "../near-miss.js";
import { createClient } from "../soap/client/create-client.js";
import type { ClientOptions } from "../soap/client/options.js";
import type { Client, ServiceHeaders } from "../soap/client/types.js";
import { readEnvelope } from "../soap/envelope/read-envelope.js";
import { createHandler } from "../soap/server/create-handler.js";
import type { CallContext, HandlerOptions } from "../soap/server/types.js";
import type { OperationTypes, Service, UntypedOperations } from "../soap/service.js";
import { Expectation, type Expected } from "./expectation.js";

/** A request that no expectation matches, or from `verify`, all that went wrong. */
export class ExpectationError extends SoapstoneError {
  static override readonly soapstoneClass: string = "ExpectationError";
  override name = "ExpectationError";
  declare readonly kind: "expectation";

  constructor(message: string) {
    super("expectation", message);
  }
}

export interface MockService<Operations = UntypedOperations> {
  /** Expects a call of an operation, or with no name, of any. */
  expect<Name extends keyof Operations & string>(name: Name): Expectation<Extract<Operations[Name], OperationTypes>>;
  expect(): Expectation;
  /** A client that calls the mock. */
  client(options?: ClientOptions<ServiceHeaders<Operations>>): Client<Operations>;
  /** For a client's `fetch` option, or in place of the global one. */
  readonly fetch: (input: string | URL | Request, init?: RequestInit) => Promise<Response>;
  /** Throws unless every expectation was met and no request failed to match, even one whose error was caught. */
  verify(): void;
  /** Forgets expectations and failures. */
  reset(): void;
}

export interface MockOptions {
  /** Calls must come in the order of their expectations. */
  readonly ordered?: boolean | undefined;
}

/** Stands in for a service in a test. Messages are really written and read, but no socket is opened. */
export function mockService<Operations>(
  service: Service<Operations>,
  { ordered }: MockOptions = {},
): MockService<Operations> {
  const names = service.ports.flatMap((port) => port.operations.map(({ key, name }) => key ?? name));
  const expectations: Expected[] = [];
  const failures: string[] = [];

  function answer(input: unknown, context: CallContext): unknown {
    const open = expectations.filter(({ calls, times }) => calls < times);
    const due = ordered ? open.slice(0, open.findIndex(isUnmet) + 1 || open.length) : open;
    const results = due
      .filter(({ name }) => name === undefined || name === context.name)
      .map((expected) => ({ expected, lines: expected.checks.flatMap((check) => check(input, context)) }));
    const [nearest] = results.sort((a, b) => a.lines.length - b.lines.length);
    if (!nearest) {
      const waiting =
        due.length > 0
          ? `Expected ${[...new Set(due.map(({ name }) => name))].join(" or ")}.`
          : "No more calls were expected.";
      throw new Error(`Unexpected call of ${context.name}. ${waiting}`);
    }
    const { expected, lines } = nearest;
    if (lines.length > 0) throw new Error([`The call of ${context.name} is not as expected:`, ...lines].join("\n  "));
    expected.calls++;
    if (expected.answer || !context.operation.output) return expected.answer?.(input, context);
    throw new Error(`The expectation of ${context.name} has no answer. Add respond().`);
  }

  async function fetch(input: string | URL | Request, init?: RequestInit): Promise<Response> {
    let failure: string | undefined;
    let isRouted = false;
    const onError: HandlerOptions["onError"] = (error) => {
      failure = error instanceof Error ? error.message : String(error);
    };
    const implementation = (body: unknown, context: CallContext): unknown => {
      isRouted = true;
      return answer(body, context);
    };
    const options = {
      validateRequests: false,
      understands: true,
      gzip: false,
      maxRequestBytes: Infinity,
      onError,
    } as const;
    const request = new Request(input, init);
    const response = await createHandler(service, implementation, options)(request);
    if (!isRouted && !response.ok)
      failure ??= `A request is no call of ${service.name}: ${await reasonOf(service, response)}`;
    if (failure !== undefined) {
      failures.push(failure);
      throw new ExpectationError(failure);
    }
    if (response.type === "error")
      throw new TypeError("fetch failed", { cause: new Error("the connection was broken") });
    return response;
  }

  function expect(name?: string): Expectation {
    if (name !== undefined && !names.includes(name)) {
      throw new UsageError(`${service.name} has no operation "${name}".${didYouMean(name, names)}`);
    }
    const expected: Expected = { name, checks: [], times: 1, calls: 0 };
    expectations.push(expected);
    return new Expectation(expected);
  }

  // A port's address is often a placeholder.
  const ports = service.ports.map((port) =>
    /^https?:\/\//.test(port.address ?? "") && URL.canParse(port.address ?? "")
      ? port
      : { ...port, address: "http://mock.invalid/" },
  );
  return {
    expect: expect as MockService<Operations>["expect"],
    client: (options) => createClient<Operations>({ ...service, ports }, { ...options, transport: undefined, fetch }),
    fetch,
    verify(): void {
      const unmet = expectations
        .filter(isUnmet)
        .map(
          ({ name, times, calls }) =>
            `Expected ${times} ${times === 1 ? "call" : "calls"} of ${name ?? "any operation"}, but ${calls} matched.`,
        );
      if (failures.length + unmet.length > 0) throw new ExpectationError([...failures, ...unmet].join("\n"));
    },
    reset(): void {
      expectations.length = 0;
      failures.length = 0;
    },
  };
}

function isUnmet({ calls, times }: Expected): boolean {
  return Number.isFinite(times) && calls < times;
}

async function reasonOf(service: Service<unknown>, response: Response): Promise<string | undefined> {
  const text = await response.text();
  return text.startsWith("<") ? readEnvelope(Schema.of(service), text, { message: undefined }).fault?.reason : text;
}
