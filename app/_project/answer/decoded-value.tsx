import { type ReactNode, useMemo } from "react";
import { formatJson } from "@/app/_lib/json-text";
import { useStored } from "@/app/_lib/use-stored";
import { Segmented } from "@/app/_ui/segmented";
import { Footer, LongText } from "./long-text";
import { ValueTree } from "./value-tree";

const FORMS = [
  { value: "tree", label: "Tree" },
  { value: "json", label: "JSON" },
] as const;

export function DecodedValue({ label, value }: { label: string; value: unknown }): ReactNode {
  const [stored, setForm] = useStored("local", "result-form");
  const form = stored === "json" ? "json" : "tree";
  const text = useMemo(() => (form === "json" ? formatJson(value) : ""), [form, value]);
  return (
    <>
      {form === "json" ? (
        <LongText label={label} text={text} language="json" />
      ) : (
        <section aria-label={label} className="min-h-24 flex-1 basis-0 overflow-auto">
          <ValueTree value={value} />
        </section>
      )}
      <Footer what="the JSON" text={() => formatJson(value)} file={() => new File([formatJson(value)], "result.json")}>
        <Segmented label="Show the value as" options={FORMS} value={form} onChange={setForm} />
      </Footer>
    </>
  );
}
