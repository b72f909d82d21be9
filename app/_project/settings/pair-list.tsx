import { ArrowRight, Plus, X } from "lucide-react";
import { type ReactNode, useId, useState } from "react";
import { Button } from "@/app/_ui/button";
import { Input } from "@/app/_ui/field";
import { isDraft } from "./draft";

const MOST_SUGGESTED = 50;

interface PairListProps {
  readonly title: string;
  /** What the two fields hold: their accessible names. */
  readonly labels: readonly [string, string];
  readonly example?: string;
  readonly value: unknown;
  readonly suggest: (typed: string) => readonly string[];
  /** Undefined removes the entry. */
  readonly onChange: (name: string, value: string | undefined) => void;
}

/** An option that maps names in the contract to texts. */
export function PairList({ title, labels, example, value, suggest, onChange }: PairListProps): ReactNode {
  const [name, setName] = useState("");
  const [text, setText] = useState("");
  const list = useId();
  const suggestions = suggest(name).filter((known) => known.toLowerCase().includes(name.toLowerCase()));
  return (
    <form
      aria-label={title}
      className="space-y-1.5"
      onSubmit={(event) => {
        event.preventDefault();
        onChange(name.trim(), text.trim());
        setName("");
        setText("");
      }}
    >
      <h3 className="text-xs font-medium text-muted">{title}</h3>
      {Object.entries(isDraft(value) ? value : {}).map(([key, entry]) => (
        <div key={key} className="flex items-center gap-2 rounded-md bg-hover pl-2.5 font-mono text-code">
          <span className="wrap-anywhere">{key}</span>
          <ArrowRight aria-hidden className="size-3.5 shrink-0 text-muted" />
          <span className="wrap-anywhere flex-1">{typeof entry === "string" ? entry : "a fixed-width record"}</span>
          <Button
            variant="ghost"
            size="icon"
            icon={X}
            aria-label={`Remove ${key}`}
            onClick={() => onChange(key, undefined)}
          />
        </div>
      ))}
      <div className="flex gap-1.5">
        <Input
          required
          list={list}
          aria-label={labels[0]}
          placeholder={labels[0]}
          value={name}
          onChange={(event) => setName(event.target.value)}
          className="flex-1"
        />
        <Input
          required
          aria-label={labels[1]}
          placeholder={example ?? labels[1]}
          value={text}
          onChange={(event) => setText(event.target.value)}
          className="flex-1"
        />
        <Button type="submit" size="icon" icon={Plus} aria-label="Add" />
      </div>
      <datalist id={list}>
        {suggestions.slice(0, MOST_SUGGESTED).map((known) => (
          <option key={known} value={known} />
        ))}
      </datalist>
    </form>
  );
}
