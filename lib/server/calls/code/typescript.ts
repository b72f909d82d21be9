import { isMembers } from "../../../runtime/codec/properties.js";
import type { Contract } from "../../../tools/contract.js";
import { bodyFromJson, headersFromJson } from "../../../tools/message-json.js";
import type { RequestContent } from "../../api/calls.js";
import type { Placeholders } from "./placeholders.js";

const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;

/** Source text, to be printed as it is. */
class Code {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

/** The call as a module that stands beside the download's `src`. */
export function typescriptModule(contract: Contract, request: RequestContent, placeholders: Placeholders): string {
  const { service, port, operation } = contract.findOperation(request);
  const { endpoint, headers, timeoutMs, validateRequest, envelope, settings = {} } = request;
  const { auth, security, tls, proxy, compressRequests, compressReplies, cookies, ...client } = settings;
  const print = (value: unknown, indent = ""): string => literal(value, indent, placeholders);
  const given = (value: object | undefined): object | undefined =>
    Object.values(value ?? {}).some((member) => member !== undefined) ? value : undefined;
  const ntlm = auth && "ntlm" in auth ? auth : undefined;
  const node = given({ auth: ntlm, tls, proxy, compressRequests, compressReplies, cookies });
  const needsKeys = security && (security.sign || security.verify || security.encrypt || security.decrypt);
  const options = {
    endpoint,
    port: service.ports.length > 1 ? port.name : undefined,
    headers: given(headers),
    auth: ntlm ? undefined : auth,
    timeoutMs,
    validateRequest: validateRequest === false ? false : undefined,
    ...client,
    transport: node && new Code(`nodeTransport(${print(node, "  ")})`),
    envelopeHooks: security && new Code(`[wsSecurity(${print(security, "  ")})]`),
  };
  const perCall = given({
    soapHeaders:
      envelope === undefined
        ? given(headersFromJson(contract.schema, operation.input, request.soapHeaders))
        : undefined,
    attachments: given(request.attachments?.map((part) => ({ ...part, data: Buffer.from(part.data, "base64") }))),
  });
  const name = operation.key ?? operation.name;
  const method = IDENTIFIER.test(name) ? `client.${name}` : `client[${JSON.stringify(name)}]`;
  const input = envelope ?? bodyFromJson(contract.schema, operation.input, request.data);
  const statements = [
    `const client = createClient(${service.id}, ${print(options)});`,
    `const result = await ${method}${envelope === undefined ? "" : ".sendEnvelope"}(${print(input)}${perCall ? `, ${print(perCall)}` : ""});`,
    "console.log(result);",
  ];
  const imports = [
    `import { createClient, ${service.id}${security && !needsKeys ? ", wsSecurity" : ""} } from "./src/index.js";`,
    node && 'import { nodeTransport } from "./src/runtime/node/index.js";',
    needsKeys && 'import { wsSecurity } from "./src/runtime/security/index.js";',
  ];
  const secrets = placeholders.variables.map((name) => `const ${name} = process.env.${name} ?? "";`);
  return `${[imports, secrets, statements]
    .map((lines) => lines.filter(Boolean).join("\n"))
    .filter(Boolean)
    .join("\n\n")}\n`;
}

function literal(value: unknown, indent: string, placeholders: Placeholders): string {
  if (value instanceof Code) return value.text;
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "string") {
    const pieces = placeholders
      .split(value)
      .map((piece, index) => (index % 2 ? piece : piece && JSON.stringify(piece)));
    return pieces.filter(Boolean).join(" + ") || '""';
  }
  if (value instanceof Uint8Array) return `Buffer.from("${Buffer.from(value).toString("base64")}", "base64")`;
  const inner = `${indent}  `;
  const block = (open: string, items: string[], close: string): string =>
    items.length === 0
      ? open + close
      : `${open}\n${items.map((item) => `${inner}${item},\n`).join("")}${indent}${close}`;
  if (Array.isArray(value))
    return block(
      "[",
      value.map((item) => literal(item, inner, placeholders)),
      "]",
    );
  if (!isMembers(value)) return String(value);
  const keyOf = (key: string): string =>
    key === "__proto__" ? '["__proto__"]' : IDENTIFIER.test(key) ? key : JSON.stringify(key);
  const members = Object.entries(value).filter(([, member]) => member !== undefined);
  return block(
    "{",
    members.map(([key, member]) => `${keyOf(key)}: ${literal(member, inner, placeholders)}`),
    "}",
  );
}
