"use client";

import type { ReactNode } from "react";
import { CodeLines, Tokens } from "./code-lines";
import { highlight } from "./highlight";
import type { CodeProps } from "./types";

/** Read-only code of any size. It fills a flex column. */
export function CodeView(props: CodeProps): ReactNode {
  return <CodeLines {...props} />;
}

/** A few lines in running text. */
export function CodeSnippet({ value, language }: Pick<CodeProps, "value" | "language">): ReactNode {
  const code = highlight(value, language);
  return (
    <pre className="wrap-anywhere whitespace-pre-wrap font-mono text-code">
      {[...code.lines.keys()].map((index) => (
        <span key={index} className="block min-h-lh">
          <Tokens tokens={code.tokens(index)} />
        </span>
      ))}
    </pre>
  );
}
