import { fileURLToPath } from "node:url";
import { createClient } from "../../../../lib/runtime/index.js";
import { compile } from "../../../../lib/tools/contract.js";

export const VAULT = fileURLToPath(new URL("vault.wsdl", import.meta.url));
export const contract = await compile([VAULT]);

export function envelope(body: string, header = "") {
  const namespaces = 'xmlns:s="http://schemas.xmlsoap.org/soap/envelope/" xmlns:v="urn:vault"';
  return `<s:Envelope ${namespaces}><s:Header>${header}</s:Header><s:Body>${body}</s:Body></s:Envelope>`;
}

export const result = (text: string) => `<v:KeepResponse><v:text>${text}</v:text></v:KeepResponse>`;

/** The operation, on a client that gets `reply` for every request. */
export function keepWith(hook, reply = envelope(result("ok")), options = {}) {
  const fetch = async () => new Response(reply, { headers: { "content-type": "text/xml" } });
  return createClient(contract.services[0], { fetch, envelopeHooks: [hook], ...options }).Keep;
}
