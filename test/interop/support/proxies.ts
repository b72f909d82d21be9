import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { requireStack, type Stack, startStack } from "./stack.js";

export const PROXY_USER = { username: "porter", password: "s3cret" };

export function startTinyproxy(folder: string): Promise<Stack> {
  requireStack("tinyproxy-bin", "tinyproxy", "-v");
  return startStack((host, port) => {
    const file = join(folder, "tinyproxy.conf");
    writeFileSync(file, `Listen ${host}\nPort ${port}\nBasicAuth ${PROXY_USER.username} ${PROXY_USER.password}\n`);
    return ["tinyproxy", "-d", "-c", file];
  });
}

export async function startMicrosocks(): Promise<Stack> {
  requireStack("microsocks", "which", "microsocks");
  const credentials = ["-u", PROXY_USER.username, "-P", PROXY_USER.password];
  const stack = await startStack((host, port) => ["microsocks", "-i", host, "-p", String(port), ...credentials]);
  return { ...stack, url: stack.url.replace("http", "socks5") };
}
