import { useState } from "react";
import { formatJson, readJson } from "@/app/_lib/json-text";
import { useStored } from "@/app/_lib/use-stored";
import type { Marker } from "@/app/_ui/code/types";
import type { CallRequest, IssueView, MessageSample, OperationView } from "@/lib/server/api/views";
import { useProject } from "../context";
import type { ChosenOperation } from "./use-chosen-operation";

export type DraftPart = "body" | "soapHeaders" | "httpHeaders";

/** A request as it is typed. */
export type Draft = Readonly<Record<DraftPart | "endpoint", string>>;

export interface DraftProblem extends Marker {
  readonly part: DraftPart;
  readonly path: string;
}

export function draftOfSample({ data, soapHeaders }: MessageSample): Pick<Draft, "body" | "soapHeaders"> {
  return { body: formatJson(data), soapHeaders: formatJson(soapHeaders) };
}

/** The body and the port's endpoint last as long as the tab. Headers often hold credentials, so they are not stored. */
export function useDraft({ service }: ChosenOperation, view: OperationView): [Draft, (change: Partial<Draft>) => void] {
  const scope = `${useProject().project.id}:${service.id}`;
  const [body, setBody] = useStored("session", `body:${scope}:${view.key}`);
  const [endpoint, setEndpoint] = useStored("session", `endpoint:${scope}:${view.port}`);
  const [soapHeaders, setSoapHeaders] = useStored("memory", `soap-headers:${scope}:${view.key}`);
  const [httpHeaders, setHttpHeaders] = useStored("memory", `http-headers:${scope}:${view.port}`);
  const [sample] = useState(() => draftOfSample(view.sample));
  const draft = {
    body: body ?? sample.body,
    endpoint: endpoint ?? view.endpoint ?? "",
    soapHeaders: soapHeaders ?? sample.soapHeaders,
    httpHeaders: httpHeaders ?? "",
  };
  function edit(change: Partial<Draft>): void {
    if (change.body !== undefined) setBody(change.body);
    if (change.endpoint !== undefined) setEndpoint(change.endpoint);
    if (change.soapHeaders !== undefined) setSoapHeaders(change.soapHeaders);
    if (change.httpHeaders !== undefined) setHttpHeaders(change.httpHeaders);
  }
  return [draft, edit];
}

export interface ReadDraft {
  /** What keeps the text from being read. */
  readonly problems: readonly DraftProblem[];
  readonly request: Omit<CallRequest, "operation">;
  /** Finds an issue that the server reported in the text. */
  place(issue: IssueView): DraftProblem;
}

const HTTP_HEADER = /^([\w!#$%&'*+.^`|~-]+):(.*)$/;
const SOAP_HEADERS_PATH = /^soapHeaders(\.|$)/;

export function readDraft(draft: Draft): ReadDraft {
  const problems: DraftProblem[] = [];
  const refuse = (part: DraftPart, line: number, message: string): void => {
    problems.push({ part, path: "", severity: "error", line, message });
  };
  const json = {
    body: readJson(draft.body),
    soapHeaders: readJson(draft.soapHeaders.trim() ? draft.soapHeaders : "{}"),
  };
  const valueIn = (part: keyof typeof json): unknown => {
    const read = json[part];
    if (!read.problem) return read.value;
    problems.push({ ...read.problem, part, path: "" });
    return {};
  };
  const data = valueIn("body");
  const soapHeaders = valueIn("soapHeaders") as Record<string, unknown>;
  if (typeof soapHeaders !== "object" || soapHeaders === null || Array.isArray(soapHeaders)) {
    refuse("soapHeaders", 1, "SOAP headers are an object, keyed by the name of each header.");
  }
  const headers = new Map<string, string>();
  for (const [index, line] of draft.httpHeaders.split("\n").entries()) {
    const [, name, value = ""] = HTTP_HEADER.exec(line.trim()) ?? [];
    if (name && headers.has(name))
      refuse("httpHeaders", index + 1, `${name} is given twice. Join its values with commas.`);
    else if (name) headers.set(name, value.trim());
    else if (line.trim()) refuse("httpHeaders", index + 1, "Write one header on each line, as Name: value.");
  }
  const endpoint = draft.endpoint.trim();
  return {
    problems,
    request: { data, soapHeaders, endpoint, headers: Object.fromEntries(headers) },
    place({ path, message }) {
      const part = SOAP_HEADERS_PATH.test(path) ? "soapHeaders" : "body";
      const read = json[part];
      const place = read.problem ? { line: 1 } : read.locate(path.replace(SOAP_HEADERS_PATH, ""));
      return { ...place, part, path, message, severity: "error" };
    },
  };
}
