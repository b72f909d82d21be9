// Loaded into every measured process, on both sides. Real contracts name real hosts, and the peers follow their imports.
const dns = require("node:dns");
const fs = require("node:fs");
const net = require("node:net");

function requireLoopback(host) {
  if (host === "localhost" || host === "::1" || (net.isIPv4(host) && host.startsWith("127."))) return;
  throw new Error(`The benchmark refuses to reach ${host}.`);
}

function guard(owner, method, hostOf) {
  const original = owner[method];
  owner[method] = function (...args) {
    requireLoopback(hostOf(...args));
    return original.apply(this, args);
  };
}

// `net.connect` passes its arguments on as one array.
guard(net.Socket.prototype, "connect", (...args) => {
  const [first, second] = args.flat();
  return (typeof first === "object" ? first.host : typeof second === "string" && second) || "localhost";
});
for (const api of [dns, dns.promises]) {
  guard(api, "lookup", (host) => host);
  for (const owner of [api, api.Resolver.prototype]) {
    for (const method of Object.getOwnPropertyNames(owner)) {
      if (/^(resolve|reverse|lookupService)/.test(method)) guard(owner, method, () => "a name server");
    }
  }
}

/** On Linux, `maxRSS` also counts the parent's memory at the fork. */
globalThis.peakBytes = () => {
  const status = process.platform === "linux" ? fs.readFileSync("/proc/self/status", "utf8") : "";
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
};

const peakFile = process.env.BENCH_PEAK_FILE;
delete process.env.BENCH_PEAK_FILE;
if (peakFile) process.on("exit", () => fs.writeFileSync(peakFile, String(globalThis.peakBytes())));
