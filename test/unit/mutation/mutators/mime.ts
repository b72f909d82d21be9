import { mutateBytes } from "./bytes.js";
import { mutateMessage } from "./messages.js";
import type { Random } from "./random.js";
import { CHARSETS, NAMES, TEXTS } from "./words.js";

const ROOT_TYPE = 'application/xop+xml; charset=UTF-8; type="text/xml"';
const IDS = ["<root>", "<a>", "a", "<>", "<%>", "<a", "<__proto__>", ""];
const BOUNDARIES = ["", "-", "--", "a b", '"', "(.*", "\\", "part--", "p".repeat(5000)];
const HEADERS = {
  "Content-ID": IDS,
  "Content-Location": TEXTS,
  "Content-Length": TEXTS,
  "Content-Transfer-Encoding": ["base64", "quoted-printable", "7bit", "x-unknown", ...NAMES],
  "Content-Type": [
    "",
    ";",
    "multipart/related; boundary=part",
    'a/b; c="',
    ...CHARSETS.map((name) => `text/xml; charset=${name}`),
  ],
};

const EDITS = [
  ({ parts }, random) => parts.splice(random.below(parts.length), 1),
  ({ parts }) => parts.reverse(),
  ({ parts }, random, part) => parts.push(...Array(part.body.length < 2000 ? random.pick([1, 500]) : 1).fill(part)),
  (_, random, part) => delete part.headers[random.pick(Object.keys(HEADERS))],
  ...Object.entries(HEADERS).map(
    ([name, values]) =>
      (_, random, part) =>
        Object.assign(part.headers, { [name]: random.pick(values) }),
  ),
  (_, random, part) => Object.assign(part.headers, { [random.pick(NAMES)]: "a\r\n b".repeat(random.pick([1, 5000])) }),
  (_, random, part) => Object.assign(part, { body: mutateBytes(part.body, random) }),
  (_, random, part) =>
    Object.assign(part, { body: random.pick(["", "=", "=Z", "=\r\n", "\r\n--part", "\r\n--part--\r\n"]) }),
  (message, random) => Object.assign(message, { newline: random.pick(["\n", "\r", " \r\n", ""]) }),
  (message, random) => Object.assign(message, { end: random.pick(["", "-", "--more"]) }),
  (message, random) => Object.assign(message, { boundary: random.pick(BOUNDARIES) }),
  ({ parameters }, random) => Object.assign(parameters, { boundary: random.pick(BOUNDARIES) }),
  ({ parameters }, random) => Object.assign(parameters, { start: random.pick(IDS) }),
  ({ parameters }, random) => delete parameters[random.pick(Object.keys(parameters))],
];

/** An envelope, packed as MTOM does, and then damaged. Its first base64 value moves to a part. */
export function mutateMultipart(envelope: string, random: Random): { contentType: string; body: Buffer } {
  const include = '<Include xmlns="http://www.w3.org/2004/08/xop/include" href="cid:a"/>';
  const xml = envelope.replace(/>[\w+/]+=+<|><\w+:Include [^>]*></, `>${include}<`);
  const parts = [
    {
      headers: { "Content-Type": ROOT_TYPE, "Content-ID": "<root>" },
      body: random.oneIn(4) ? mutateMessage(xml, [], random) : xml,
    },
    { headers: { "Content-Type": "image/png", "Content-ID": "<a>" }, body: "\0\r\n--not-a-boundary\r\n" },
  ];
  const message = {
    parts: [...parts],
    boundary: "part",
    newline: "\r\n",
    end: "--",
    parameters: { type: "application/xop+xml", start: "<root>" },
  };
  for (let left = random.edits(); left > 0; left--) random.pick(EDITS)(message, random, random.pick(parts));

  const { boundary, newline, end } = message;
  const pieces = message.parts.flatMap(({ headers, body }) => {
    const lines = [`--${boundary}`, ...Object.entries(headers).map((pair) => pair.join(": ")), "", ""];
    return [lines.join(newline), body, newline];
  });
  const body = Buffer.concat([...pieces, `--${boundary}${end}`].map((piece) => Buffer.from(piece)));
  const parameters = Object.entries({ boundary, ...message.parameters }).map(([name, value]) => `; ${name}="${value}"`);
  return {
    contentType: `multipart/related${parameters.join("")}`,
    body: random.oneIn(4) ? mutateBytes(body, random) : body,
  };
}
