import { expect, it } from "vitest";
import { withoutSecrets } from "../../../app/_project/operation/draft/without-secrets";

const EMPTY = { message: { body: "{}", soapHeaders: "{}" }, attachments: [], httpHeaders: "", settings: {} };
const json = (body: string) => ({ ...EMPTY, message: { ...EMPTY.message, body } });
const xml = (envelope: string) => ({ ...EMPTY, message: { ...EMPTY.message, envelope } });

it.each([
  json('{ "user": "kept", "password": "hunter2" }'),
  json('{ "user": "kept" "password": "hunter2'),
  json('{ "Credentials": { "list": ["hunter2"] }, "user": "kept" }'),
  json('{ "$any": [{ "name": "{urn:x}Password", "children": ["hunter2"] }, { "name": "kept" }] }'),
  json('{ "$any": ["<a apiKey=\\"hunter2\\"><Password>hunter2</Password>kept</a>"] }'),
  xml("<a><w:Password Type='text'>hunter2</w:Password><b token='hunter2'>kept</b></a>"),
  xml("<a>kept<Password><![CDATA[hunter2]]>"),
  xml("<a>kept<!-- <Password>hunter2</Password> --></a>"),
  { ...EMPTY, httpHeaders: "X-Trace: kept\nAuthorization: Bearer hunter2\n# Cookie: hunter2" },
  { ...EMPTY, endpoint: "https://kept:hunter2@host.example:8443/soap?apikey=hunter2" },
  { ...EMPTY, settings: { proxy: { url: "kept:hunter2@proxy.example:3128" } } },
  { ...json('{ "CardNumber": "hunter2", "user": "kept" }'), settings: { maskSecrets: ["CardNumber"] } },
])("stores no secret of draft %#", (draft) => {
  const stored = JSON.stringify(withoutSecrets(draft));
  expect(stored).not.toContain("hunter2");
  expect(stored).toContain("kept");
});

it("leaves references and everything else as typed", () => {
  const reference = `\${secret:password}`;
  const draft = {
    ...json(`{\n  "password":"${reference}", "n": 1.50, "text": "a < b", "broken": [`),
    httpHeaders: `Authorization: Bearer ${reference}`,
    endpoint: `https://me:${reference}@host.example:8443/a@b`,
  };
  expect(withoutSecrets(draft)).toEqual(draft);
});
