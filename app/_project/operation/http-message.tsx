import { type ReactNode, useMemo, useState } from "react";
import { CodeView } from "@/app/_ui/code/code-view";
import { CopyButton } from "@/app/_ui/copy-button";
import { Drawer } from "@/app/_ui/drawer";
import { Facts } from "@/app/_ui/facts";
import { Checkbox } from "@/app/_ui/field";
import { formatXml } from "@/lib/runtime/xml/format";
import type { HttpMessageView } from "@/lib/server/api/views";

interface HttpMessageProps {
  readonly label: string;
  readonly startLine: string;
  readonly message: HttpMessageView;
}

/** A request or a response as it went over the wire. */
export function HttpMessage({ label, startLine, message }: HttpMessageProps): ReactNode {
  const [indented, setIndented] = useState(true);
  const text = useMemo(() => (indented ? formatXml(message.body) : message.body), [message, indented]);
  return (
    <>
      <CodeView label={label} value={text} language="xml" />
      <Drawer title={`Headers · ${startLine}`} startsClosed>
        <div className="px-4 py-2">
          <Facts facts={Object.entries(message.headers)} />
        </div>
      </Drawer>
      <div className="flex h-9 shrink-0 items-center justify-between border-t pr-1.5 pl-4">
        <Checkbox label="Indent" checked={indented} onChange={(event) => setIndented(event.target.checked)} />
        <CopyButton text={text} what="the XML" />
      </div>
    </>
  );
}
