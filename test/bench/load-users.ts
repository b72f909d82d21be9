import { setTimeout as sleep } from "node:timers/promises";
import { bundle } from "../durability/support/contracts.js";
import { type Answer, type Files, form, PROJECTS, Visitor } from "../durability/support/visitor.js";
import { envelope } from "../e2e/support/echo.js";
import type { Tally } from "./load-tally.js";

/** The mean pause between one answer and a person's next request. */
const PAUSE_MS = 1000;
const ECHO = '<Echo xmlns="urn:echo"><text>hello</text></Echo>';

const isZip = ({ bytes }: Answer) => bytes.subarray(0, 2).toString() === "PK";
const compiles = ({ json }: Answer) => json.diagnostics.every(({ severity }) => severity !== "error");

/** One person: uploads a contract of their own, and works with it for as long as the run goes on. */
export async function work(index: number, origin: string, endpoint: string, tally: Tally, goesOn: () => boolean) {
  const user = new Visitor(origin);
  let uploads = 0;
  const files = () => form(bundle(`User${index}Upload${uploads++}`));
  const pause = () => sleep(2 * PAUSE_MS * Math.random());
  await pause();
  const created = await tally.time("upload", user.post(PROJECTS, files()), compiles);
  if (!created) return;
  const project = `${PROJECTS}/${created.json.id}`;
  const mock = (await tally.time("make a mock", user.send("PUT", `${project}/mock/address`)))?.json.url;
  if (!mock) return;

  const call = { operation: "Echo", data: { text: "hello" }, endpoint };
  const actions: [name: string, share: number, send: () => Promise<Answer>, isRight: (answer: Answer) => unknown][] = [
    ["upload", 1, () => user.post(`${project}/revisions/upload`, files()), ({ json }) => json.changed],
    ["list projects", 1, () => user.get(PROJECTS), ({ json }) => json.projects.length === 1],
    ["read the project", 3, () => user.get(project), compiles],
    ["read an operation", 3, () => user.get(`${project}/operations/Echo`), ({ json }) => json.signature],
    ["validate", 3, () => user.post(`${project}/validate`, ECHO), ({ json }) => json.valid],
    ["sample", 2, () => user.get(`${project}/sample?operation=Echo`), ({ json }) => json.xml],
    ["call", 4, () => user.post(`${project}/call`, call), ({ json }) => json.outcome.body?.text[0] === "served"],
    ["call the mock", 2, () => user.post(mock, envelope(ECHO)), ({ bytes }) => bytes.includes("Echoed")],
    ["download", 1, () => user.get(`${project}/bindings.zip`), isZip],
  ];
  const deck = actions.flatMap((action) => Array(action[1]).fill(action));
  while (await pause().then(goesOn)) {
    const [name, , send, isRight] = deck[Math.floor(Math.random() * deck.length)];
    await tally.time(name, send(), isRight);
  }
}

/** Someone who uploads a large contract, opens it and downloads its bindings. Adds a line to `report`. */
export async function uploadLarge(origin: string, tally: Tally, name: string, files: Files, report: string[]) {
  const user = new Visitor(origin);
  const created = await tally.time(`${name}: upload`, user.post(PROJECTS, form(files)), compiles);
  if (!created) return;
  const project = `${PROJECTS}/${created.json.id}`;
  await tally.time(`${name}: read`, user.get(project), ({ json }) => json.services.length > 0);
  const zip = await tally.time(`${name}: download`, user.get(`${project}/bindings.zip`), isZip);
  if (zip) report.push(`${name}: the bindings are ${(zip.bytes.length / 2 ** 20).toFixed(1)} MB`);
}
