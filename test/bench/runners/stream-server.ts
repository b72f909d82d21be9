// Answers with orders until the reply has the size in its argument, as fast as they are read. It prints its port.
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { pipeline } from "node:stream";
import { createGzip } from "node:zlib";
import { envelope, order } from "../workloads.js";

const size = Number(process.argv[2]);
const [head, tail] = envelope('<SyncResponse xmlns="urn:example:orders">|</SyncResponse>').split("|");

function* reply() {
  yield head;
  for (let sent = 0, index = 0; sent < size; ) {
    const orders = Array.from({ length: 250 }, () => order(index++)).join("");
    sent += orders.length;
    yield orders;
  }
  yield tail;
}

const server = createServer((request, response) => {
  const gzip = request.url === "/gzip";
  request.resume();
  response.writeHead(200, { "content-type": "text/xml; charset=utf-8", ...(gzip && { "content-encoding": "gzip" }) });
  pipeline([reply(), ...(gzip ? [createGzip({ level: 1 })] : []), response], () => undefined);
});
server.listen(0, "127.0.0.1", () => console.log(String((server.address() as AddressInfo).port)));
