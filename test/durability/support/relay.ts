import { createServer as createHttpServer, request } from "node:http";
import { connect, createServer, type Socket } from "node:net";
import { onTestFinished } from "vitest";
import { type Instance, listen } from "./instance.js";

/** `cut` drops the statement and the connection; `cut-after` delivers it first; `hang` ends all traffic, silently. */
type Fault = "cut" | "cut-after" | "hang";

/** The network between a server and its database, for one test. */
export async function relayTo(databaseUrl: string) {
  const sockets = new Set<Socket>();
  let planned: { fault: Fault; statements: string[] } | undefined;
  let hanging = false;
  // Connections from before a hang stay dead when it ends, as after a fail-over.
  let era = 0;

  const server = createServer({ noDelay: true }, (near) => {
    const far = connect({ host: "127.0.0.1", port: Number(new URL(databaseUrl).port), noDelay: true });
    const born = hanging ? -1 : era;
    let matched = 0;
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(from.on("error", () => {}).on("close", () => born === era && to.end()));
    }
    far.on("data", (chunk) => born === era && near.writable && near.write(chunk));
    near.on("data", (chunk) => {
      if (planned && chunk.includes(planned.statements[matched])) matched++;
      const fault = planned?.statements.length === matched ? planned.fault : undefined;
      if (fault) [planned, matched] = [undefined, 0];
      if (fault === "hang") [hanging, era] = [true, era + 1];
      if (born === era && fault !== "cut") far.write(chunk);
      if (fault?.startsWith("cut")) near.destroy();
    });
  });
  const port = await listen(server);
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return {
    url: Object.assign(new URL(databaseUrl), { port }).href,
    /** Strikes once, when one connection has sent these texts in turn. */
    plan(fault: Fault, ...statements: string[]) {
      planned = { fault, statements };
    },
    struck: () => planned === undefined,
    mend() {
      hanging = false;
    },
  };
}

/** Hands requests to the running instances by turns, and counts them. */
export async function balancerOf(instances: Instance[]) {
  const served = instances.map(() => 0);
  let turn = 0;
  const server = createHttpServer((incoming, outgoing) => {
    const running = instances.filter((instance) => instance.running);
    const instance = running[turn++ % running.length];
    served[instances.indexOf(instance)]++;
    const { method, url: path, headers } = incoming;
    const onward = request({ host: "127.0.0.1", port: instance.port, method, path, headers }, (answer) =>
      answer.pipe(outgoing.writeHead(answer.statusCode, answer.rawHeaders)),
    );
    incoming.pipe(onward.on("error", () => outgoing.destroy()));
  });
  const url = `http://127.0.0.1:${await listen(server)}`;
  onTestFinished(() => server.close().closeAllConnections());
  return { url, served };
}
