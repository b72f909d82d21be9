import { Schema } from "../../codec/schema.js";
import { UsageError } from "../../errors.js";
import type { Attempt, Content, Offer } from "../client/method.js";
import type { ClientOptions, SoapResponse } from "../client/options.js";
import type { Method } from "../client/types.js";
import type { OperationTypes, Service } from "../service.js";
import { ItemStream } from "./item-stream.js";
import { resolvePath } from "./path.js";
import type { ReplyStream, StreamItem, StreamPath } from "./types.js";

/** What a client's method keeps under its symbol. */
interface MethodParts {
  readonly service: Service<unknown>;
  readonly offers: readonly Offer[];
  invoke(content: Content, own: ClientOptions | undefined, run: Attempt): Promise<SoapResponse>;
}

/**
 * Calls an operation, and gives the items of one repeating element of its reply as they arrive. `path` is the keys that
 * lead to it in the result, with dots between. A wrong one is a `UsageError`, and nothing is sent.
 */
export function streamReply<Types extends OperationTypes, const Path extends string>(
  method: Method<Types>,
  input: NoInfer<Types["input"]>,
  path: StreamPath<NoInfer<Types["output"]>, Path>,
  options?: ClientOptions<NoInfer<Types["requestHeaders"]>>,
): ReplyStream<StreamItem<Types["output"], Path>, Types["output"], Types["responseHeaders"]>;
export function streamReply(
  method: object,
  input: unknown,
  path: string,
  options?: ClientOptions,
): ReplyStream<unknown> {
  const parts = (method as Record<symbol, MethodParts | undefined> | undefined)?.[Symbol.for("soapstone.method")];
  const offer = parts?.offers.find(({ port }) => port.name === options?.port) ?? parts?.offers[0];
  if (!parts || !offer) throw new UsageError("streamReply takes a method of a client, such as client.ListOrders.");
  const resolved = resolvePath(Schema.of(parts.service), offer.operation, path);
  return new ItemStream(
    (attempt) => parts.invoke({ body: input === undefined ? {} : input }, options, attempt),
    resolved,
  );
}
