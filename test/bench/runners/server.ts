// Gives every request the reply in its argument, and prints its port.
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";

const reply = Buffer.from(process.argv[2]);
const headers = { "content-type": "text/xml; charset=utf-8", "content-length": reply.length };

const server = createServer((request, response) => {
  request.resume().on("end", () => response.writeHead(200, headers).end(reply));
});
server.keepAliveTimeout = 60_000;
server.listen(0, "127.0.0.1", () => console.log(String((server.address() as AddressInfo).port)));
