import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { createClient } from "../../../../lib/runtime/soap/index.js";
import { expandedName, resolveQName, XSI } from "../../../../lib/runtime/xml/names.js";
import { readXml } from "../../../../lib/runtime/xml/reader.js";
import { compile } from "../../../../lib/tools/contract.js";

export const S11 = "http://schemas.xmlsoap.org/soap/envelope/";
export const S12 = "http://www.w3.org/2003/05/soap-envelope";
export const DEPOT = fileURLToPath(new URL("depot.wsdl", import.meta.url));
export const depot = await compile([DEPOT]);

export const text = (bytes) => Buffer.from(bytes).toString();

export function envelope(body, { header = "", soap = S11 } = {}) {
  const encoding =
    soap === S11 ? "http://schemas.xmlsoap.org/soap/encoding/" : "http://www.w3.org/2003/05/soap-encoding";
  const prefixes = `xmlns:e="${soap}" xmlns:enc="${encoding}" xmlns:d="urn:depot" xmlns:xsi="${XSI}" xmlns:xs="http://www.w3.org/2001/XMLSchema"`;
  return `<e:Envelope ${prefixes}>${header && `<e:Header>${header}</e:Header>`}<e:Body>${body}</e:Body></e:Envelope>`;
}

export const STORED = envelope("<d:Stored><d:id>7</d:id></d:Stored>");

/** A client of the depot with no socket. `reply` is a body, a partial response, or a function that gives either. */
export function offline(reply = STORED, options = {}) {
  const sent = [];
  const transport = async (request) => {
    sent.push({ ...request, xml: text(request.body) });
    const given = typeof reply === "function" ? await reply(request) : reply;
    const { body = "", ...rest } = typeof given === "string" ? { body: given } : given;
    return { status: 200, statusText: "", headers: {}, ...rest, body: Buffer.from(body) };
  };
  return { sent, client: createClient(depot.services[0], { transport, ...options }) };
}

/** Serves on loopback until the test ends, and gives the address. */
export async function serve(handle) {
  const server = createServer(async (request, response) =>
    handle(request, response, Buffer.concat(await request.toArray())),
  );
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return `http://127.0.0.1:${server.address().port}/`;
}

export function failure(promise) {
  return promise.then(
    () => Promise.reject(new Error("The call did not fail.")),
    (error) => error,
  );
}

/** A document by namespaces and content, whatever its prefixes. */
export function shape(xml) {
  const open = [{ children: [] }];
  readXml(xml, {
    open({ namespace, local, attributes, scope }) {
      const entries = attributes
        .filter((attribute) => attribute.local !== "encodingStyle")
        .map(({ namespace, local, value }) => {
          const type = namespace === XSI && local === "type" && resolveQName(value, scope);
          return [expandedName(namespace, local), type ? expandedName(type.namespace, type.local) : value];
        });
      const node = { name: expandedName(namespace, local), attributes: Object.fromEntries(entries), children: [] };
      open.at(-1).children.push(node);
      open.push(node);
    },
    text(piece) {
      const { children } = open.at(-1);
      children.push(typeof children.at(-1) === "string" ? children.pop() + piece : piece);
    },
    close: () => open.pop(),
  });
  return open[0].children[0];
}

/** The children of an envelope's Header or Body. */
export function section(xml, local, soap = S11) {
  return shape(xml).children.find(({ name }) => name === `{${soap}}${local}`)?.children ?? [];
}
