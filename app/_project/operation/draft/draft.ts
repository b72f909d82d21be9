import { formatJson } from "@/app/_lib/json-text";
import type { CallSettings, RequestContent } from "@/lib/server/api/calls";

/** What is sent, as it is typed. */
export interface Message {
  readonly body: string;
  readonly soapHeaders: string;
  /** Set while the XML is what was edited last. It is then the request, and the two JSON texts are from before. */
  readonly envelope?: string | undefined;
}

/** A request as it is typed. */
export interface Draft {
  readonly message: Message;
  readonly attachments: NonNullable<RequestContent["attachments"]>;
  /** Undefined for the contract's own. */
  readonly endpoint?: string | undefined;
  readonly httpHeaders: string;
  readonly settings: CallSettings;
  readonly timeoutMs?: number | undefined;
}

export function messageOf({ data = {}, soapHeaders = {}, envelope }: Partial<RequestContent>): Message {
  return { body: formatJson(data), soapHeaders: formatJson(soapHeaders), envelope };
}

export function draftOf(request: Partial<RequestContent>): Draft {
  const { attachments = [], endpoint, headers = {}, settings = {}, timeoutMs } = request;
  const httpHeaders = Object.entries(headers)
    .map(([name, value]) => `${name}: ${value}`)
    .join("\n");
  return { message: messageOf(request), attachments, endpoint, httpHeaders, settings, timeoutMs };
}

/** The parts that belong to one operation, and those that all operations of a port share. */
export function splitDraft(draft: Draft): { own: Partial<Draft>; shared: Partial<Draft> } {
  const { message, attachments, settings: all, ...connection } = draft;
  const { soapAction, mustUnderstand, addressing, ...settings } = all;
  return {
    own: { message, attachments, settings: { soapAction, mustUnderstand, addressing } },
    shared: { ...connection, settings },
  };
}
