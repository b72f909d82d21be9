import { useMemo, useRef, useState } from "react";
import { formatJson, type JsonText } from "@/app/_lib/json-text";
import type { Members } from "@/lib/runtime/codec/properties";
import type { OperationChoice } from "@/lib/server/api/calls";
import type { Variables } from "@/lib/server/keep/references";
import type { Update } from "../form/context";
import { membersOf } from "../form/slots";
import { type Message, messageOf } from "./draft";
import { jsonProblems, type Problem, xmlProblems } from "./problems";
import { type JsonPart, readPart } from "./read";
import type { DraftState } from "./use-draft";
import { type Sync, type SyncQuestion, useSync } from "./use-sync";

/** One message, as each editor shows it. The editor that was used last holds the truth, and the others follow. */
export interface Editors {
  readonly source: "json" | "xml";
  readonly texts: Readonly<Record<JsonPart | "xml", string>>;
  readonly json: Readonly<Record<JsonPart, JsonText>>;
  readonly problems: Readonly<Record<JsonPart | "xml", readonly Problem[]>>;
  /** The message to send. Undefined while its JSON does not parse. */
  readonly content: SyncQuestion | undefined;
  readonly sync: Sync;
  readonly canUndo: boolean;
  type(part: JsonPart | "xml", text: string): void;
  updater(part: JsonPart): Update;
  replace(change: Partial<Message>): void;
  /** Gives up the text that the other editors cannot follow, for the last that they could. */
  discard(): void;
  undo(): void;
}

const UNDO_STEPS = 50;
/** Changes closer together than this are undone as one. */
const BURST_MS = 700;

export function useEditors(
  { draft, edit }: DraftState,
  choice: OperationChoice,
  mimeParts: readonly string[],
  variables: Variables,
): Editors {
  const { message } = draft;
  const { envelope } = message;
  const body = useMemo(() => readPart("body", message.body), [message.body]);
  const headers = useMemo(() => readPart("soapHeaders", message.soapHeaders), [message.soapHeaders]);
  const content = useMemo((): SyncQuestion | undefined => {
    if (envelope !== undefined) return { ...choice, envelope };
    return body.problem || headers.problem
      ? undefined
      : { ...choice, data: body.value, soapHeaders: headers.value as Members };
  }, [choice, envelope, body, headers]);
  const sync = useSync(content, variables);

  const read = envelope === undefined ? undefined : sync.answer?.value;
  const shown = useMemo(() => {
    if (!read) return { texts: message, json: { body, soapHeaders: headers } };
    // The XML has no place for the parts that travel beside it.
    const parts = Object.entries(membersOf(body.problem ? {} : body.value)).filter(([key]) => mimeParts.includes(key));
    const texts = messageOf(
      parts.length > 0 ? { ...read, data: { ...membersOf(read.data), ...Object.fromEntries(parts) } } : read,
    );
    return {
      texts,
      json: { body: readPart("body", texts.body), soapHeaders: readPart("soapHeaders", texts.soapHeaders) },
    };
  }, [read, message, body, headers, mimeParts]);
  const xml = envelope ?? sync.answer?.envelope ?? "";
  const answer = content && sync.answer;
  const problems = useMemo(
    () => ({
      body: jsonProblems("body", shown.json.body, answer?.valueIssues ?? [], variables),
      soapHeaders: jsonProblems("soapHeaders", shown.json.soapHeaders, answer?.valueIssues ?? [], variables),
      xml: xmlProblems(xml, answer?.xmlIssues ?? [], variables),
    }),
    [shown, xml, answer, variables],
  );

  const [past, setPast] = useState<readonly Message[]>([]);
  const lastChange = useRef({ kind: "", at: 0 });
  const readable = useRef({ body: "{}", soapHeaders: "{}" });
  for (const part of ["body", "soapHeaders"] as const)
    if (!shown.json[part].problem) readable.current[part] = shown.texts[part];

  /** `next` gets the message as JSON. */
  function change(kind: string, next: (json: Message) => Message): void {
    const at = performance.now();
    const continues = kind !== "" && kind === lastChange.current.kind && at - lastChange.current.at < BURST_MS;
    lastChange.current = { kind, at };
    edit(({ message: current }) => {
      if (!continues) setPast((steps) => [...steps.slice(1 - UNDO_STEPS), current]);
      const { body, soapHeaders } = current.envelope === undefined ? current : shown.texts;
      return { message: next({ body, soapHeaders }) };
    });
  }

  return {
    source: envelope === undefined ? "json" : "xml",
    texts: { body: shown.texts.body, soapHeaders: shown.texts.soapHeaders, xml },
    json: shown.json,
    problems,
    content,
    sync,
    canUndo: past.length > 0,
    type: (part, text) => change(part, (json) => ({ ...json, [part === "xml" ? "envelope" : part]: text })),
    updater: (part) => (update) =>
      change(document.activeElement?.matches("input, textarea") ? "form" : "", (json) => {
        const current = readPart(part, json[part]);
        return current.problem ? json : { ...json, [part]: formatJson(update(current.value)) };
      }),
    replace: (parts) => change("", (json) => ({ ...json, ...parts })),
    discard: () => change("", () => ({ ...readable.current })),
    undo() {
      const previous = past.at(-1);
      lastChange.current = { kind: "", at: 0 };
      if (previous) edit(() => ({ message: previous }));
      setPast(past.slice(0, -1));
    },
  };
}
