import Link from "next/link";
import { type ReactNode, useState } from "react";
import { formatNumber, plural } from "@/app/_lib/format";
import type { FilePlace } from "@/app/_lib/routes";
import { Button } from "@/app/_ui/button";
import { ToneIcon } from "@/app/_ui/notice";
import type { Diagnostic } from "@/lib/server/api/views";
import { AddFiles } from "../sources/add-files";

const PAGE = 100;

export function summarise(diagnostics: readonly Diagnostic[]): string {
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  const warnings = diagnostics.length - errors;
  return [errors && plural(errors, "error"), warnings && plural(warnings, "warning")].filter(Boolean).join(", ");
}

interface DiagnosticListProps {
  readonly diagnostics: readonly Diagnostic[];
  readonly label?: string;
  readonly linkTo: (place: FilePlace) => string;
}

/** What is wrong with a contract's files. Each leads to its line, and a missing import can be added on the spot. */
export function DiagnosticList({ diagnostics, label = "Diagnostics", linkTo }: DiagnosticListProps): ReactNode {
  const [shown, setShown] = useState(PAGE);
  return (
    <ul aria-label={label} className="divide-y">
      {diagnostics.slice(0, shown).map(({ severity, code, message, file, line, column, wantedFile }) => (
        <li key={`${file}:${line}:${column}:${code}:${message}`} className="flex gap-2.5 px-4 py-2.5">
          <ToneIcon tone={severity} />
          <div className="wrap-anywhere min-w-0 flex-1 space-y-1">
            <p>{message}</p>
            <p className="flex flex-wrap gap-x-3 font-mono text-xs text-muted">
              <Link href={linkTo({ file, line, column })} prefetch={false} className="link">
                {`${file}:${line}:${column}`}
              </Link>
              {code}
            </p>
            {wantedFile && (
              <div className="max-w-md pt-1">
                <AddFiles wanted={wantedFile} />
              </div>
            )}
          </div>
        </li>
      ))}
      {diagnostics.length > shown && (
        <li className="p-2 text-center">
          <Button onClick={() => setShown(shown + PAGE)}>
            Show more of the other {formatNumber(diagnostics.length - shown)}
          </Button>
        </li>
      )}
    </ul>
  );
}
