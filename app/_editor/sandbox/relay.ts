import type { unpack } from "@/lib/runtime/attachments/read-multipart";
import type * as Runtime from "@/lib/runtime/index";
import type { toBase64 } from "@/lib/runtime/values/binary";
import { withVariables } from "@/lib/server/keep/references";
import type { Modules } from "./modules";
import type { ScriptCall, ScriptReply, Start } from "./protocol";

/** Carries the operation from the interceptor, which knows it, to the transport, which does not. */
const TARGET = "x-script-target";

type Send = (call: ScriptCall, signal: AbortSignal) => Promise<ScriptReply>;

/** Gives every client that the script creates a transport that goes through the page. All else is as in the download. */
export function relayCalls(modules: Modules, variables: Start["variables"], send: Send): void {
  const nameTarget: Runtime.Interceptor = (next) => (request) => {
    const { service, port, operation } = request;
    // The server fills in the other references, but the client needs a URL.
    const endpoint = withVariables(request.endpoint, variables);
    const own = endpoint === port.address?.trim();
    const target = { service: service.id, port: port.name, operation: operation.key ?? operation.name, own };
    return next({
      ...request,
      endpoint,
      headers: { ...request.headers, [TARGET]: encodeURIComponent(JSON.stringify(target)) },
    });
  };

  const transport: Runtime.Transport = async ({ url, headers: { [TARGET]: target, ...headers }, body }, { signal }) => {
    const { TransportError } = modules.load<typeof Runtime>("src/runtime/index.ts");
    if (!target) throw new TransportError("An interceptor dropped the request's headers. Pass them on.");
    const { own, ...choice } = JSON.parse(decodeURIComponent(target));
    const multipart = modules.load<{ unpack: typeof unpack }>("src/runtime/attachments/read-multipart.ts");
    const binary = modules.load<{ toBase64: typeof toBase64 }>("src/runtime/values/binary.ts");
    const { "content-type": type = "", ...others } = headers;
    const { root, attachments } = multipart.unpack(body, type);
    const call: ScriptCall = {
      ...choice,
      endpoint: own ? undefined : url,
      // The server packs the parts again, with a boundary of its own.
      headers: /^multipart\//i.test(type) ? others : headers,
      envelope: new TextDecoder().decode(root.data),
      attachments: attachments.map(({ contentId, contentType, data }) => ({
        contentId,
        contentType,
        data: binary.toBase64(data),
      })),
      mtom: type.includes("application/xop+xml"),
    };
    const reply = await send(call, signal);
    if ("error" in reply) throw new TransportError(reply.error);
    return reply;
  };

  const client = modules.load<Pick<typeof Runtime, "createClient">>("src/runtime/soap/client/create-client.ts");
  const create = client.createClient;
  const createClient: typeof create = (service, options = {}) =>
    create(service, {
      ...options,
      transport: options.transport ?? (options.fetch ? undefined : transport),
      interceptors: [...(options.interceptors ?? []), nameTarget],
    });
  Object.assign(client, { createClient });
}
