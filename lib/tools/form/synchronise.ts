import { isDeepStrictEqual } from "node:util";
import { type Issue, ValidationError } from "../../runtime/errors.js";
import { formatXml } from "../../runtime/xml/format.js";
import { expandedName, XSI } from "../../runtime/xml/names.js";
import { readXml } from "../../runtime/xml/reader.js";
import type { Contract } from "../contract.js";
import { buildEnvelope, type ParsedEnvelope, parseEnvelope } from "../envelope.js";
import type { OperationQuery } from "../lookup.js";
import { type Substitute, withTemplates } from "./templates.js";

export interface SyncInput extends OperationQuery {
  /** A whole envelope, in place of `data` and `soapHeaders`. */
  readonly envelope?: string;
  readonly data?: unknown;
  readonly soapHeaders?: Readonly<Record<string, unknown>>;
}

/** A request in the form that it was not given in, and its problems as each form places them. */
export interface Synchronised {
  readonly envelope?: string;
  /** Left out where the XML is no SOAP message. */
  readonly value?: { readonly data: unknown; readonly soapHeaders: Record<string, unknown> };
  /** Whether `value` holds all that the XML says. */
  readonly complete: boolean;
  /** With paths in the JSON form. */
  readonly valueIssues: readonly Issue[];
  /** With lines. */
  readonly xmlIssues: readonly Issue[];
}

const MOST_ISSUES = 200;

export function synchronise(plain: Contract, input: SyncInput, substitute: Substitute): Synchronised {
  const { operation, service, port, envelope } = input;
  const query = { operation, service, port };
  const contract = withTemplates(plain, substitute);
  const parse = (xml: string): Partial<ParsedEnvelope> & { issues: readonly Issue[] } => {
    try {
      return parseEnvelope(contract, query, xml);
    } catch (error) {
      if (error instanceof ValidationError) return { issues: [...error.issues] };
      throw error;
    }
  };
  const capped = (value: readonly Issue[], xml: readonly Issue[]): Pick<Synchronised, "valueIssues" | "xmlIssues"> => ({
    valueIssues: value.slice(0, MOST_ISSUES),
    xmlIssues: xml.slice(0, MOST_ISSUES),
  });

  if (envelope === undefined) {
    const { xml, issues } = buildEnvelope(contract, { ...query, data: input.data, soapHeaders: input.soapHeaders });
    const indented = formatXml(xml);
    const [asWritten, asIndented] = [parse(xml), parse(indented)];
    // In mixed content, indentation would be text.
    const keeps = isDeepStrictEqual([asWritten.data, asWritten.soapHeaders], [asIndented.data, asIndented.soapHeaders]);
    return {
      envelope: keeps ? indented : xml,
      complete: true,
      ...capped(issues, (keeps ? asIndented : asWritten).issues),
    };
  }

  const { data, soapHeaders, issues } = parse(envelope);
  if (!soapHeaders) return { complete: false, ...capped([], issues) };
  const value = { data: data ?? {}, soapHeaders };
  const rebuilt = buildEnvelope(contract, { ...query, ...value });
  // A valid value may be spelt in another way, as 1 for true, and lose nothing.
  const withText = issues.length > 0;
  const complete = outlineOf(envelope, withText) === outlineOf(rebuilt.xml, withText);
  return { value, complete, ...capped(rebuilt.issues, issues) };
}

/** What a document says, whatever its prefixes, its indentation, and the attributes that only describe its encoding. */
function outlineOf(xml: string, withText: boolean): string {
  const parts: string[] = [];
  let text = "";
  const mark = (part: string): void => {
    parts.push(withText ? text.trim() : "", part);
    text = "";
  };
  try {
    readXml(xml, {
      open({ namespace, local, attributes }) {
        const said = attributes.flatMap(({ namespace, local, value }) => {
          if (namespace === XSI && local === "type") return withText ? value.replace(/.*:/, "") : [];
          if ((namespace === XSI && local === "nil" && /^(false|0)$/.test(value)) || ENCODING.test(local)) return [];
          return `${expandedName(namespace, local)}=${withText ? value : ""}`;
        });
        mark(`<${expandedName(namespace, local)} ${said.sort()}>`);
      },
      text(piece) {
        text += piece;
      },
      close: () => mark("</>"),
    });
  } catch {
    return "";
  }
  return parts.join("").replace(/<\{[^}]*\}Header ><\/>/, "");
}

const ENCODING = /^(encodingStyle|arrayType|itemType|arraySize)$/;
