import { api, toApiError } from "@/app/_lib/api";
import { formatJson, readJson } from "@/app/_lib/json-text";
import { formatXml } from "@/lib/runtime/xml/format";
import type { DocumentView, IssueView, ValidationView, XmlView } from "@/lib/server/api/views";

export type Form = "xml" | "json";

export interface Verdict {
  readonly form: Form;
  /** None for a valid document. */
  readonly issues: readonly IssueView[];
  /** A valid document in the other form. An envelope has none. */
  readonly converted?: string;
}

const SOAP_ENVELOPE =
  /^\s*(?:<\?.*?\?>\s*|<!--.*?-->\s*)*<(?:[^\s:<>]+:)?Envelope\s[^>]*(?:xmlsoap\.org\/soap\/envelope|w3\.org\/2003\/05\/soap-envelope)/s;

export function formOf(text: string): Form {
  return /^\s*[{[]/.test(text) ? "json" : "xml";
}

/** Validates XML or the JSON form against the project at `base`, and converts it if it is valid. */
export function checkDocument(base: string, text: string, signal: AbortSignal): Promise<Verdict> {
  return formOf(text) === "xml" ? checkXml(base, text, signal) : checkJson(base, text, signal);
}

async function checkXml(base: string, xml: string, signal: AbortSignal): Promise<Verdict> {
  const { valid, issues } = await api<ValidationView>(`${base}/validate`, { json: { xml }, signal });
  if (!valid || SOAP_ENVELOPE.test(xml)) return { form: "xml", issues };
  const document = await api<DocumentView>(`${base}/convert`, { json: { xml }, signal });
  return { form: "xml", issues: [], converted: formatJson(document) };
}

/** Indented, unless that changes the value, as it does in mixed content. */
async function indented(base: string, xml: string, signal: AbortSignal): Promise<string> {
  const formatted = formatXml(xml);
  const read = (text: string): Promise<string> =>
    api(`${base}/convert`, { json: { xml: text }, signal }).then(formatJson);
  const [before, after] = await Promise.all([read(xml), read(formatted)]).catch(() => []);
  return before !== undefined && before === after ? formatted : xml;
}

async function checkJson(base: string, text: string, signal: AbortSignal): Promise<Verdict> {
  const read = readJson(text);
  if (read.problem) {
    const { message, line, column = 1 } = read.problem;
    return { form: "json", issues: [{ path: "", message, line, column }] };
  }
  const refuse = (issues: readonly IssueView[], pathIn: (path: string) => string): Verdict => ({
    form: "json",
    issues: issues.map((issue) => ({ ...issue, ...read.locate(pathIn(issue.path)) })),
  });
  const { element, value } = Object(read.value) as Partial<DocumentView>;
  if (typeof element !== "string" || value === undefined) {
    const message = 'Write a document as { "element": "its name", "value": … }. A sample shows the shape.';
    return refuse([{ path: "", message }], () => "");
  }
  try {
    const { xml } = await api<XmlView>(`${base}/convert`, { json: { element, value }, signal });
    return { form: "json", issues: [], converted: await indented(base, xml, signal) };
  } catch (error) {
    const { problem, message } = toApiError(error);
    if (problem?.issues)
      return refuse(problem.issues, (path) => (path.startsWith("[") ? `value${path}` : `value.${path}`));
    if (problem?.status === 400 || problem?.status === 422) return refuse([{ path: "", message }], () => "element");
    throw error;
  }
}
