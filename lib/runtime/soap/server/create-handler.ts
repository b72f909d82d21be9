import { Schema } from "../../codec/schema.js";
import type { PublishedDocuments } from "../../descriptors/documents.js";
import { HttpRefusal } from "../../http/request-body.js";
import { SoapFault } from "../errors.js";
import type { Service } from "../service.js";
import type { Incoming } from "./incoming.js";
import { readRequest } from "./read-request.js";
import { serveDocuments } from "./serve-documents.js";
import type { Handler, HandlerOptions, Implementation, OperationFunction } from "./types.js";
import { writeFaultReply, writeReply } from "./write-reply.js";

/** Serves a service, with a function for each operation or one for all. The handler never rejects. */
export function createHandler<Operations>(
  service: Service<Operations>,
  implementation: Implementation<NoInfer<Operations>> | OperationFunction,
  options: HandlerOptions = {},
): Handler {
  const schema = Schema.of(service);
  return async (request) => {
    const isSoap12 = /application\/soap\+xml/i.test(request.headers.get("content-type") ?? "");
    const incoming: Incoming = { service, schema, options, request, soapVersion: isSoap12 ? "1.2" : "1.1" };
    try {
      return await (request.method === "POST" ? answer(incoming, implementation) : serveDocuments(incoming));
    } catch (error) {
      const { context, ...bare } = incoming;
      await report(options, error, { request, name: context?.name });
      return writeFaultReply(bare, new SoapFault({ code: "Server", reason: "The service failed to answer." }));
    }
  };
}

/** The `createHandler` of generated code. The documents stay apart from the service, so that a client's bundle has none. */
export function handlerWithDocuments(documents: () => Promise<PublishedDocuments>): typeof createHandler {
  return (service, implementation, options) => createHandler({ documents, ...service }, implementation, options);
}

/** A logger that fails must not take the answer with it. */
export async function report(
  { onError = (error: unknown): void => console.error(error) }: Pick<HandlerOptions, "onError">,
  ...details: Parameters<NonNullable<HandlerOptions["onError"]>>
): Promise<void> {
  try {
    await onError(...details);
  } catch (error) {
    console.error(error);
  }
}

async function answer(incoming: Incoming, implementation: object): Promise<Response> {
  try {
    const { input, context } = await readRequest(incoming);
    incoming.context = context;
    const result = await functionFor(implementation, context.name).call(implementation, input, context);
    return result instanceof Response ? result : writeReply(incoming, context, result);
  } catch (error) {
    if (error instanceof HttpRefusal) {
      return writeFaultReply(incoming, new SoapFault({ code: "Client", reason: error.message }), error.status);
    }
    // One with an exchange came from a service that the implementation called, and is not meant for this caller.
    if (error instanceof SoapFault && !error.exchange) return writeFaultReply(incoming, error);
    throw error;
  }
}

/** An instance of a class will do, but what every object inherits is no operation. */
function functionFor(implementation: object, name: string): OperationFunction {
  const isInherited = name in Object.prototype && !Object.hasOwn(implementation, name);
  const found: unknown =
    typeof implementation === "function" ? implementation : !isInherited && Reflect.get(implementation, name);
  if (typeof found === "function") return found as OperationFunction;
  throw new SoapFault({ code: "Server", reason: `The operation ${name} is not implemented.` });
}
