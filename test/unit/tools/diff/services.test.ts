import { expect, test } from "vitest";
import { compare, complex, element, schema, sequence, verdicts, wsdl } from "./support.js";

const BASE = wsdl();
const BODY = '<soap:body use="literal"/>';
const header = '<soap:header message="t:Token" part="p" use="literal"/>';
const withFault = (name, message = "Oops") =>
  BASE.replace('<output message="t:Done"/>', `$&<fault name="${name}" message="t:${message}"/>`).replace(
    "</output>",
    `$&<fault name="${name}"><soap:fault name="${name}" use="literal"/></fault>`,
  );
const withAction = (action) =>
  BASE.replace(
    '<input message="t:In"',
    `$& xmlns:w="http://www.w3.org/2007/05/addressing/metadata" w:Action="${action}"`,
  );
const withMime = (type) =>
  BASE.replace('element="t:In"/>', '$&<part name="scan" type="xs:base64Binary"/>').replace(
    `<input>${BODY}`,
    `<input><mime:multipartRelated><mime:part><soap:body use="literal" parts="p"/></mime:part><mime:part><mime:content part="scan" type="${type}"/></mime:part></mime:multipartRelated>`,
  );
const rpc = (use, type = "T") =>
  wsdl(complex(sequence(element("a")), type))
    .replace('element="t:In"', 'type="t:T"')
    .replaceAll('"t:T"', `"t:${type}"`)
    .replace('soapAction="urn:t/Send"', '$& style="rpc"')
    .replace(
      `<input>${BODY}`,
      `<input><soap:body use="${use}" namespace="urn:t" encodingStyle="http://schemas.xmlsoap.org/soap/encoding/"/>`,
    );
const SERVICE = /<service.*/.exec(BASE)[0];

// As in schemas.test.ts.
const TABLE = {
  "a service": [BASE, BASE.replace(SERVICE, SERVICE + SERVICE.replace("Shop", "Other")), "service c-", "service B-"],
  "a service's name": [BASE, BASE.replace("Shop", "Store"), "name c-", "name c-"],
  "a port": [
    BASE,
    BASE.replace(/<port .*<\/port>/, (port) => port + port.replace("Main", "Spare")),
    "port c-",
    "port B-",
  ],
  "a port's name": [BASE, BASE.replace("Main", "First"), "name c-", "name c-"],
  "an address": [BASE, BASE.replace("localhost/a", "localhost/b"), "address B-", "address B-"],
  "the SOAP version": [BASE, BASE.replace("wsdl/soap/", "wsdl/soap12/"), "port BB", "port BB"],
  "WS-Addressing": [
    BASE,
    BASE.replace("<soap:binding", '<UsingAddressing xmlns="http://www.w3.org/2006/05/addressing/wsdl"/>$&'),
    "policy B-",
    "policy ?-",
  ],
  "an operation": [BASE.replace(/<operation name="Fetch".*/g, ""), BASE, "operation c-", "operation B-"],
  "an operation's name": [BASE, BASE.replaceAll('name="Send"', 'name="Post"'), "name c-", "name c-"],
  "a reply": [
    BASE.replace('<output message="t:Done"/>', "").replace(`<output>${BODY}</output>`, ""),
    BASE,
    "operation -t",
    "operation -B",
  ],
  "a SOAP action": [BASE, BASE.replace("urn:t/Send", "urn:t/Post"), "action B-", "action B-"],
  "an addressing action": [withAction("urn:a"), withAction("urn:b"), "action B-", "action B-"],
  "a body's element": [
    BASE,
    BASE.replace('<input message="t:Ask"', '<input message="t:Token"'),
    "element B-",
    "element B-",
  ],
  "a second part": [
    BASE,
    BASE.replace('element="t:In"/>', '$&<part name="q" element="t:Token"/>'),
    "style B-",
    "style B-",
  ],
  "the encoding": [rpc("literal"), rpc("encoded"), "nillable c-, style B-", "nillable B-, style B-"],
  "a type's name under encoding": [rpc("encoded"), rpc("encoded", "U"), "name Bc", "name Bc"],
  "a request header": [BASE, BASE.replace("</input>", `${header}$&`), "header ?-", "header c-"],
  "a reply header": [BASE, BASE.replace("</output>", `${header}$&`), "header -c", "header -B"],
  "a header's type": [
    ...["string", "int"].map((type) =>
      BASE.replace("</input>", `${header}$&`).replace('"Token" type="string"', `"Token" type="${type}"`),
    ),
    "type B-",
    "type c-",
  ],
  "a fault": [BASE, withFault("Bad"), "fault -t", "fault -c"],
  "a fault's name": [withFault("Bad"), withFault("Worse"), "name -c", "name -c"],
  "a fault's detail": [withFault("Bad"), withFault("Bad", "Token"), "fault -B", "fault -B"],
  "an attachment": [BASE, withMime("image/png"), "attachment B-", "attachment B-"],
  "an attachment's type": [withMime("image/png"), withMime("image/*"), "attachment c-", "attachment B-"],
  "a versioned namespace": [wsdl(undefined, "urn:t:v1"), wsdl(undefined, "urn:t:v2"), "namespace BB", "namespace BB"],
  "the names of messages, parts, bindings and port types": [
    BASE,
    BASE.replace(/Desk|(?<=["t]:?)B(?=")|(?<=name=")p(?=")/g, "X$&"),
    "",
    "",
  ],
};

test.each(Object.entries(TABLE))("%s", async (_, [first, second, forth, back]) => {
  expect(await verdicts(first, second)).toBe(forth);
  expect(await verdicts(second, first)).toBe(back);
});

test("document and rpc style differ in the body's element", async () => {
  for (const found of [await verdicts(BASE, rpc("literal")), await verdicts(rpc("literal"), BASE)]) {
    expect(found).toMatch(/element B-.*element -B|element -B.*element B-/);
    expect(found).toContain("style");
  }
});

test("a change names its place, its renames, and the operations and saved requests that it touches", async () => {
  const inSend = (...members) => wsdl(complex(sequence(...members))).replace('"Out" type="t:T"', '"Out" type="string"');
  const savedRequests = [
    { id: "1", name: "One", operation: "Send", service: "Shop", port: "Main" },
    { id: "2", name: "Two", operation: "Fetch" },
    { id: "3", name: "Three", operation: "Send", port: "Elsewhere" },
  ];
  const { changes } = await compare(inSend(element("a")), inSend(element("b")), { savedRequests });
  const source = { file: "a.wsdl", line: 3, column: expect.any(Number) };
  expect(changes).toEqual([
    {
      kind: "element",
      subject: "T/b",
      message: "The element <a> is now <b>.",
      breaking: true,
      request: "breaking",
      reply: "unaffected",
      renames: [{ from: "T.a", to: "T.b" }],
      operations: [{ service: "Shop", operation: "Send", ports: ["Main"] }],
      savedRequests: ["1"],
      oldSource: source,
      newSource: source,
    },
  ]);
});

test.each([
  ["http://example.com/rate/v28", "http://example.com/rate/v31"],
  ["urn:core_2017_1.platform.example.com", "urn:core_2018_2.platform.example.com"],
  ["urn:iso:std:iso:20022:tech:xsd:pain.001.001.03", "urn:iso:std:iso:20022:tech:xsd:pain.001.001.09"],
  ["http://example.com/2012/06/", "http://example.com/2015/10/"],
  ["urn:shop", "urn:shop:v2"],
])("%s is matched with %s", async (from, to) => {
  const [old, next] = [schema(element("a"), from), schema(element("a", 'nillable="true"'), to)];
  expect((await compare(old, next)).namespaces).toEqual({ [from]: to });
  expect(await verdicts(old, next)).toBe("namespace BB, nillable cB");
  expect(await verdicts(old, next, { matchNamespaces: false })).toBe("element Bc, element cc");
});

test("other namespaces are matched only on request", async () => {
  const [old, next] = [schema(element("a"), "urn:shop"), schema(element("a"), "urn:store")];
  expect(await verdicts(old, next)).toBe("element Bc, element cc");
  expect(await verdicts(old, next, { namespaces: { "urn:shop": "urn:store" } })).toBe("namespace BB");
  await expect(compare(old, next, { namespaces: { "urn:shoq": "urn:store" } })).rejects.toThrow(
    /Did you mean "urn:shop"/,
  );
});
