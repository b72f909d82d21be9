import type { Schema } from "../../codec/schema.js";
import type { FaultDescriptor, HeaderDescriptor, SoapVersion } from "../../descriptors/service.js";
import { escapeAttribute, escapeText, findIllegalCharacter, isNcName } from "../../xml/characters.js";
import { parseExpandedName } from "../../xml/names.js";
import type { Fault } from "../errors.js";
import { versionOf } from "./versions.js";
import { writeHeaders, writeRaw } from "./write-headers.js";
import { Writing, type WrittenEnvelope } from "./writing.js";

const RENAMED: Readonly<Record<SoapVersion, Readonly<Record<string, string>>>> = {
  "1.1": { Sender: "Client", Receiver: "Server" },
  "1.2": { Client: "Sender", Server: "Receiver" },
};

export interface FaultHeaders {
  /** Trusted XML that goes first. */
  readonly blocks: string;
  readonly declared: readonly HeaderDescriptor[];
  readonly values: Readonly<Record<string, unknown>>;
}

/** A code with no namespace is one of SOAP's own, in the words of either version. */
export function writeFault(
  schema: Schema,
  soapVersion: SoapVersion,
  fault: Fault,
  declared: readonly FaultDescriptor[] = [],
  headers?: FaultHeaders,
): WrittenEnvelope {
  const writing = new Writing(schema, soapVersion);
  const blocks = headers ? headers.blocks + writeHeaders(writing, headers.declared, headers.values) : "";
  const detail = writeDetail(writing, fault, declared);
  const reason = legible(fault.reason);
  const [node, role] = [legible(fault.node), legible(fault.role)];
  if (soapVersion === "1.1") {
    const content = `${writeCode(writing, "faultcode", fault.code)}<faultstring>${reason}</faultstring>`;
    return finish(writing, blocks, content + optional("faultactor", node) + optional("detail", detail));
  }
  const codes = [...topCodes(fault.code), ...(fault.subcodes ?? [])];
  const code = codes.reduceRight(
    (inner, name, index) => writeCode(writing, "soap:Value", name, index > 0) + optional("soap:Subcode", inner),
    "",
  );
  const content = `<soap:Code>${code}</soap:Code><soap:Reason><soap:Text xml:lang="en">${reason}</soap:Text></soap:Reason>`;
  const rest = optional("soap:Node", node) + optional("soap:Role", role) + optional("soap:Detail", detail);
  return finish(writing, blocks, content + rest);
}

/** SOAP 1.2 allows only its own five codes at the top, so the rest of `Client.Authentication` is a subcode. */
function topCodes(code: string): string[] {
  if (!isSoapCode(code)) return ["Receiver", code];
  const [head = "", ...rest] = parseExpandedName(code).local.split(".");
  const isKnown = /^(Client|Server|Sender|Receiver|VersionMismatch|MustUnderstand|DataEncodingUnknown)$/.test(head);
  return isKnown ? [head, ...rest] : ["Receiver", parseExpandedName(code).local];
}

function finish(writing: Writing, blocks: string, content: string): WrittenEnvelope {
  return writing.envelope(blocks, `<soap:Body><soap:Fault>${content}</soap:Fault></soap:Body>`);
}

export function blamesSender(code: string): boolean {
  return isSoapCode(code) && /^(Client|Sender)(\.|$)/.test(parseExpandedName(code).local);
}

function isSoapCode(code: string): boolean {
  const { namespace } = parseExpandedName(code);
  return namespace === "" || versionOf(namespace) !== undefined;
}

function writeCode(writing: Writing, element: string, code: string, isSubcode = false): string {
  const { namespace, local } = parseExpandedName(code);
  if (!isNcName(local))
    writing.issues.push({ path: "code", message: `"${code}" is not a name: write {namespace}local.` });
  const name = legible(local);
  if (isSubcode && namespace === "") return `<${element}>${name}</${element}>`;
  if (!isSoapCode(code)) return `<${element} xmlns:code="${escapeAttribute(namespace)}">code:${name}</${element}>`;
  const renamed = RENAMED[writing.soapVersion];
  return `<${element}>soap:${Object.hasOwn(renamed, name) ? renamed[name] : name}</${element}>`;
}

function writeDetail(writing: Writing, fault: Fault, declared: readonly FaultDescriptor[]): string {
  const { faultName, detail, detailNodes } = fault;
  if (faultName !== undefined) {
    const descriptor = declared.find(({ name }) => name === faultName);
    if (descriptor) return writing.element(descriptor, detail, "detail");
    writing.issues.push({ path: "faultName", message: `The operation declares no fault "${faultName}".` });
    return "";
  }
  const entries: readonly unknown[] = detailNodes?.length ? detailNodes : [detail ?? []].flat();
  return entries
    .map((entry) => (typeof entry === "string" ? legible(entry) : writeRaw(writing, entry, "detail")))
    .join("");
}

function optional(element: string, content: string): string {
  return content && `<${element}>${content}</${element}>`;
}

/** A reason often quotes bad input, which must not spoil the fault itself. */
function legible(text = ""): string {
  if (findIllegalCharacter(text) < 0) return escapeText(text);
  return escapeText(
    Array.from(text, (character) => (findIllegalCharacter(character) < 0 ? character : "\uFFFD")).join(""),
  );
}
