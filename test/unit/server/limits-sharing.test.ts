import { afterEach, expect, test, vi } from "vitest";
import { fieldsOf } from "../../../lib/server/http/form-fields.js";
import { HeldBodies } from "../../../lib/server/limits/bodies.js";
import { networkOf } from "../../../lib/server/limits/caller.js";
import { jsonWatcher } from "../../../lib/server/limits/json-shape.js";
import { readSettings } from "../../../lib/server/settings.js";
import { Turns } from "../../../lib/server/workers/turns.js";

afterEach(() => vi.useRealTimers());

/** A job's name is its network, its person and a number. */
function lane(settings) {
  vi.useFakeTimers();
  const turns = new Turns({ threads: 1, spares: false, queue: 10, ...settings });
  const [started, refused, ends] = [[], [], []];
  const add = async (jobs: string, signal = new AbortController().signal) => {
    for (const job of jobs.split(" ")) {
      turns.take({ network: job[0], person: job[1] }, signal).then(
        (end) => started.push(job) && ends.push(end),
        () => refused.push(job),
      );
    }
    await vi.advanceTimersByTimeAsync(1000);
  };
  const drain = async () => {
    while (ends.length > 0) await ends.shift()();
    return started.join(" ");
  };
  return { turns, started, refused, add, drain };
}

test("networks take turns, and the people at each", async () => {
  const { add, drain } = lane({});
  await add("Aa1 Aa2 Aa3 Ab1 Ab2 Bc1 Bc2");
  expect(await drain()).toBe("Aa1 Bc1 Ab1 Bc2 Aa2 Ab2 Aa3");
});

test("neither a person nor a network can hold every thread", async () => {
  const { add, started, turns } = lane({ threads: 2, spares: true });
  await add("Aa1 Aa2 Aa3 Aa4");
  expect(started).toEqual(["Aa1", "Aa2"]);
  await add("Ab1 Ac1 Ad1");
  await add("Be1 Be2");
  expect([started, turns.load]).toEqual([["Aa1", "Aa2", "Ab1", "Be1"], { running: 4, waiting: 5 }]);
});

test("a full queue refuses whoever has the most in it, and a job leaves it with its client", async () => {
  const { add, refused, drain } = lane({ queue: 3 });
  const client = new AbortController();
  await add("Aa1 Aa2 Aa3 Aa4");
  expect(refused).toEqual([]);
  await add("Aa5");
  await add("Bb1");
  await add("Ac1", client.signal);
  client.abort();
  expect([await drain(), refused]).toEqual(["Aa1 Bb1 Aa2", ["Aa5", "Aa4", "Aa3", "Ac1"]]);
});

test("an address may hold half of the room for bodies, and small ones always pass", () => {
  const MB = 2 ** 20;
  const bodies = new HeldBodies({ bodiesBytes: 4 * MB });
  const first = bodies.open("a");
  first.hold(MB);
  bodies.open("a").hold(MB);
  expect(() => bodies.open("a").hold(MB)).toThrow("SOAPSTONE_LIMIT_BODIES_MB");
  bodies.open("b").hold(2 * MB);
  expect(() => bodies.open("c").hold(MB)).toThrow("4 MB");
  first.release();
  bodies.open("c").hold(MB);
  bodies.open("a").hold(1000);
});

test("an IPv6 client is its /64, and a mapped one its IPv4 address", () => {
  const addresses = ["2001:db8:0:1::1", "2001:DB8:0:1:ffff::2", "2001:db8:0:2::1", "::ffff:192.0.2.1"];
  expect(addresses.map(networkOf)).toEqual([
    "2001:db8:0:1::/64",
    "2001:db8:0:1::/64",
    "2001:db8:0:2::/64",
    "192.0.2.1",
  ]);
});

test("JSON is measured across pieces, and strings are not counted", () => {
  const watch = (text: string, jsonValues = 0) => {
    const watcher = jsonWatcher({ depth: 1, jsonValues });
    for (const byte of Buffer.from(text)) watcher(Uint8Array.of(byte));
  };
  watch(JSON.stringify([`\\"${"[,".repeat(200)}\\`, 1]), 3);
  expect(() => watch('["\\\\",1,2]', 3)).toThrow("SOAPSTONE_LIMIT_JSON_VALUES");
  watch("[".repeat(130));
  expect(() => watch("[".repeat(131))).toThrow("SOAPSTONE_LIMIT_DEPTH");
});

test("a form is read exactly, and one that is cut short anywhere is refused", async () => {
  const form = new FormData();
  form.append("files", new Blob(["\r\n--\r\n\r\nä\r\n"]), 'a/"ö".xsd');
  form.append("files", new Blob([]), "b.xsd");
  form.append("name", "Größe");
  const response = new Response(form);
  const [type, bytes] = [response.headers.get("content-type"), new Uint8Array(await response.arrayBuffer())];
  const { files, name } = await fieldsOf(bytes, type, { files: 2 });
  expect([name, files[0].name, Buffer.from(await files[0].arrayBuffer()).toString(), files[1].size]).toEqual([
    "Größe",
    'a/"ö".xsd',
    "\r\n--\r\n\r\nä\r\n",
    0,
  ]);
  for (let length = 0; length <= Buffer.from(bytes).lastIndexOf("-"); length++) {
    await expect(fieldsOf(bytes.slice(0, length), type, { files: 2 })).rejects.toThrow("cut short");
  }
});

test("rates and storage are unlimited on loopback alone", () => {
  const off = { requestsPerMinute: 0, addressRequestsPerMinute: 0, storageBytes: 0, jsonValues: 0, interactiveMs: 0 };
  expect(readSettings("127.0.0.1", {}).limits).toMatchObject(off);
  const { limits } = readSettings("0.0.0.0", {});
  expect(Object.keys(off).filter((name) => limits[name] === 0)).toEqual([]);
});
