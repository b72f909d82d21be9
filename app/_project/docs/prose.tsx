import { type ReactNode, useState } from "react";
import { paragraphsOf } from "./paragraphs";

const BRIEF_LENGTH = 220;

export function Prose({ text }: { text: string }): ReactNode {
  const paragraphs = paragraphsOf(text);
  return (
    <div className="wrap-anywhere max-w-[78ch] space-y-2 whitespace-pre-line leading-relaxed">
      {[...paragraphs.keys()].map((index) => (
        <p key={index}>{paragraphs[index]}</p>
      ))}
    </div>
  );
}

/** Documentation in a list: its start, and the rest on request. */
export function Brief({ text }: { text: string | undefined }): ReactNode {
  const [whole, setWhole] = useState(false);
  if (!text) return null;
  const flat = text.replace(/\s+/g, " ");
  const long = flat.length > BRIEF_LENGTH * 1.25;
  const start = `${flat.slice(0, BRIEF_LENGTH).replace(/ \S{0,30}$/, "")}…`;
  return (
    <p className="wrap-anywhere max-w-[90ch] whitespace-pre-line text-muted">
      {long && !whole ? start : paragraphsOf(text).join("\n")}{" "}
      {long && (
        <button type="button" aria-expanded={whole} className="link" onClick={() => setWhole(!whole)}>
          {whole ? "Less" : "More"}
        </button>
      )}
    </p>
  );
}
