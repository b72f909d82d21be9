import { type ReactNode, useMemo, useState } from "react";
import { CodeView } from "@/app/_ui/code/code-view";
import { Facts } from "@/app/_ui/facts";
import { Segmented } from "@/app/_ui/segmented";
import type { HttpMessageView } from "@/lib/server/api/calls";
import { bytesOf, hexDump } from "./files";
import { Footer, LongText, usePager } from "./long-text";

const FORMS = [
  { value: "xml", label: "XML" },
  { value: "raw", label: "Raw" },
  { value: "hex", label: "Hex" },
  { value: "headers", label: "Headers" },
] as const;

/** A multiple of 16 for the lines, and of 3 so that a part's base64 can be read alone. */
const HEX_BYTES = 48 * 1024;

/** A request or a response as it went over the wire. */
export function HttpMessage({
  name,
  startLine,
  message,
}: {
  name: string;
  startLine: string;
  message: HttpMessageView;
}): ReactNode {
  const { headers, bytes = "", xml } = message;
  const [form, setForm] = useState<(typeof FORMS)[number]["value"]>(xml === undefined ? "raw" : "xml");
  const raw = useMemo(() => (form === "raw" ? textOf(bytesOf(bytes)) : undefined), [form, bytes]);
  const copied = (): string => {
    if (form === "headers")
      return [startLine, ...Object.entries(headers).map((header) => header.join(": "))].join("\n");
    return (form === "xml" && xml) || new TextDecoder().decode(bytesOf(bytes));
  };
  const file = (): File =>
    new File(
      [bytesOf(bytes)],
      `${name.toLowerCase()}.${/^[^;]*xml/.test(headers["content-type"] ?? "") ? "xml" : "bin"}`,
    );
  return (
    <>
      {form === "xml" && <LongText label={`${name} XML`} text={xml ?? ""} language="xml" />}
      {raw !== undefined && <LongText label={`${name} body`} text={raw} language="text" />}
      {(form === "hex" || (form === "raw" && raw === undefined)) && <Hex label={`${name} bytes`} base64={bytes} />}
      {form === "headers" && (
        <section aria-label={`${name} headers`} className="flex-1 space-y-2 px-4 py-3">
          <p className="wrap-anywhere font-mono text-code font-semibold">{startLine}</p>
          <Facts facts={Object.entries(headers).map(([header, value]) => [header, value || " "])} />
        </section>
      )}
      <Footer what={`the ${name.toLowerCase()}`} text={copied} file={file}>
        <Segmented
          label="Show the message as"
          options={FORMS.slice(xml === undefined ? 1 : 0)}
          value={form}
          onChange={setForm}
        />
      </Footer>
    </>
  );
}

/** Undefined for bytes that are not UTF-8 text. */
function textOf(bytes: Uint8Array): string | undefined {
  try {
    return bytes.includes(0) ? undefined : new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function Hex({ label, base64 }: { label: string; base64: string }): ReactNode {
  const length = (HEX_BYTES / 3) * 4;
  const [part, pager] = usePager(base64.length / length, "Part");
  const dump = useMemo(
    () => hexDump(bytesOf(base64.slice(part * length, (part + 1) * length)), part * HEX_BYTES),
    [base64, part, length],
  );
  return (
    <>
      <CodeView key={part} label={label} value={dump} language="text" />
      {pager}
    </>
  );
}
