import { type ReactNode, useMemo, useState } from "react";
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
const PART_BYTES = 72 * 1024;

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
      {(form === "raw" || form === "hex") && <Bytes name={name} base64={bytes} asHex={form === "hex"} />}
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

/** Undefined for bytes that are not UTF-8 text. A character that straddles two parts goes with the first. */
function textOf(bytes: Uint8Array, isFirst: boolean): string | undefined {
  const start = (from: number): number =>
    [from, from + 1, from + 2].find((at) => (bytes[at] ?? 0) >> 6 !== 2) ?? from + 3;
  try {
    if (bytes.includes(0)) return undefined;
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes.subarray(isFirst ? 0 : start(0), start(PART_BYTES)));
  } catch {
    return undefined;
  }
}

/** Only the part in sight is decoded. */
function Bytes({ name, base64, asHex }: { name: string; base64: string; asHex: boolean }): ReactNode {
  const length = (PART_BYTES / 3) * 4;
  const [part, pager] = usePager(base64.length / length, "Part");
  const [label, text] = useMemo(() => {
    const bytes = bytesOf(base64.slice(part * length, (part + 1) * length + 4));
    const text = asHex ? undefined : textOf(bytes, part === 0);
    return text === undefined ? ["bytes", hexDump(bytes.subarray(0, PART_BYTES), part * PART_BYTES)] : ["body", text];
  }, [base64, part, length, asHex]);
  return (
    <>
      <LongText key={part} label={`${name} ${label}`} text={text} language="text" />
      {pager}
    </>
  );
}
