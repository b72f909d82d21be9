import { buffer } from "node:stream/consumers";
import { echoed } from "../../../e2e/support/echo.js";
import { remote } from "./server.js";

export * from "../../../e2e/support/echo.js";

/** A service that notes each request and, unless given a reply, repeats all of it. */
export async function echoService(reply?: string | Uint8Array) {
  const seen = [];
  const origin = await remote(async (request, response) => {
    const bytes = await buffer(request);
    const { url, headers } = request;
    seen.push({ url, headers, bytes, body: bytes.toString() });
    const basic = Buffer.from(headers.authorization?.match(/^Basic (.*)/)?.[1] ?? "", "base64").toString();
    const texts = [url, JSON.stringify(headers), basic, bytes.toString(), bytes.toString("base64")];
    const content = texts.map((text) => `<text>${text.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</text>`);
    response.writeHead(200, { "content-type": "text/xml", "x-seen": headers.authorization ?? "" });
    response.end(reply ?? echoed(content.join("")));
  });
  return { origin, seen };
}
