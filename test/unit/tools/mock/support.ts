import { compile, createMock } from "../../../../lib/index.js";
import { callOperation } from "../../../../lib/tools/call.js";

export const depot = await compile(["test/unit/runtime/soap/depot.wsdl"]);
export const parcels = await compile(["public/examples/parcels"]);
export const till = await compile(["test/unit/cli/fixtures/till.wsdl"]);

export const ENDPOINT = "http://127.0.0.1:9/";

export const envelope = (body: string) =>
  `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body>${body}</s:Body></s:Envelope>`;

/** A mock in memory, with a client for it. */
export function mockOf(contract, options = {}) {
  const exchanges = [];
  const handler = createMock(contract, { ...options, onExchange: (exchange) => exchanges.push(exchange) });
  const fetch = (url, init) => handler(new Request(url, init));
  return {
    exchanges,
    fetch,
    post: (body, headers = {}) =>
      fetch(ENDPOINT, { method: "POST", body, headers: { "content-type": "text/xml", ...headers } }),
    async call(operation, data, { soapHeaders, port, ...client } = {}) {
      const input = { operation, data, soapHeaders, port };
      return (await callOperation(contract, input, { endpoint: ENDPOINT, fetch, ...client })).outcome;
    },
  };
}
