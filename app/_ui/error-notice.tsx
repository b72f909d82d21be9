import type { ReactNode } from "react";
import type { ApiError } from "@/app/_lib/api";
import { Notice } from "./notice";

const MOST_SHOWN = 8;

/** Why a request failed, with the places that the server named. Nothing while there is no error. */
export function ErrorNotice({ title, error }: { title: string; error: ApiError | undefined }): ReactNode {
  if (!error) return null;
  const more = (error.problem?.diagnostics ?? []).filter(({ message }) => !error.message.includes(message));
  return (
    <Notice tone="error" title={title}>
      <p>{error.message}</p>
      {more.slice(0, MOST_SHOWN).map(({ file, line, column, message }) => (
        <p key={`${file}:${line}:${column}:${message}`}>
          <code className="text-code">{`${file}:${line}:${column}`}</code> {message}
        </p>
      ))}
      {more.length > MOST_SHOWN && <p>And {more.length - MOST_SHOWN} more.</p>}
    </Notice>
  );
}
