import { type ReactNode, type SyntheticEvent, useEffect, useRef, useState } from "react";
import { Button } from "@/app/_ui/button";
import { TextArea } from "@/app/_ui/field";
import type { ProjectCreation } from "./use-create-project";

const FILE_NAME = "service.ts";

const EXAMPLE = `export interface Library {
  /** Finds a book by its number. */
  findBook(query: { isbn: Isbn }): Promise<Book>;
}

/** @pattern \\d{13} */
type Isbn = string;

interface Book {
  isbn: Isbn;
  title: string;
  authors?: string[];
  format: "print" | "ebook";
  /** @xsdType date */
  dueBack: string | null;
}
`;

export function TypeScriptForm({ creation }: { creation: ProjectCreation }): ReactNode {
  const [text, setText] = useState("");
  const area = useRef<HTMLTextAreaElement>(null);
  const first = creation.error?.problem?.diagnostics?.[0];
  useEffect(() => {
    if (area.current && first?.file === FILE_NAME) selectLine(area.current, first.line);
  }, [first]);

  function submit(event: SyntheticEvent): void {
    event.preventDefault();
    creation.from({ text, fileName: FILE_NAME });
  }

  return (
    <form onSubmit={submit} className="flex flex-1 flex-col gap-3">
      <TextArea
        ref={area}
        aria-label="TypeScript with a service interface"
        required
        wrap="off"
        placeholder={"export interface Orders {\n  getOrder(id: string): Promise<Order>;\n}"}
        value={text}
        onChange={(event) => setText(event.target.value)}
        className="flex-1 resize-none"
      />
      <div className="flex flex-wrap items-center justify-end gap-2">
        <p className="flex-1 whitespace-nowrap text-muted">It is read, never run.</p>
        {text === "" && <Button onClick={() => setText(EXAMPLE)}>Use an example</Button>}
        <Button type="submit" variant="primary">
          Write the WSDL
        </Button>
      </div>
    </form>
  );
}

/** A text area has no line numbers, so the selection shows where an error is. */
function selectLine(area: HTMLTextAreaElement, line: number): void {
  const lines = area.value.split("\n");
  const start = lines.slice(0, line - 1).reduce((length, each) => length + each.length + 1, 0);
  area.focus();
  area.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
  area.scrollTop = (area.scrollHeight * (line - 1)) / lines.length - area.clientHeight / 2;
}
