import { List, Paperclip, WrapText } from "lucide-react";
import { type ChangeEvent, type ReactNode, useState } from "react";
import { formatBytes } from "@/app/_lib/format";
import { useAction } from "@/app/_lib/use-action";
import { Input, Select, TextArea } from "@/app/_ui/field";
import { FileButton } from "@/app/_ui/file-button";
import type { FormValue } from "@/lib/tools/form/model";
import { base64Of } from "../read-file";
import { type Slot, useForm } from "./context";
import { notesId, RowButton } from "./row";
import { textOf, valueOfText } from "./value-text";

export const CONTROL = "h-7! flex-1 basis-0 px-2! font-mono text-code aria-invalid:border-danger";
export const TEXT: FormValue = { kinds: ["text"], hint: "", multiline: true };
const BOOLEANS: FormValue["options"] = [{ value: true }, { value: false }];
const LONGEST_SHOWN = 2000;

interface ControlProps {
  readonly type: FormValue;
  readonly slot: Slot;
  /** The path of the row that it stands in, where that is not its own. */
  readonly row?: string;
}

function useLabelling({ slot, row = slot.path }: ControlProps): object {
  const { problems } = useForm();
  return { "aria-label": row || "Value", "aria-describedby": notesId(row), "aria-invalid": problems.has(slot.path) };
}

/** The input for a simple value. */
export function ValueControl(props: ControlProps): ReactNode {
  const { kinds, list, options } = props.type;
  const only = kinds.length === 1 && !list ? kinds[0] : undefined;
  const listed = options ?? (only === "boolean" ? BOOLEANS : undefined);
  if (listed) return <OptionControl {...props} options={listed} />;
  return only === "bytes" ? <BytesControl {...props} /> : <TextControl {...props} />;
}

function TextControl(props: ControlProps): ReactNode {
  const { type, slot } = props;
  const { suggestions } = useForm();
  // "1." and "1.0" are on the way to 1.05, and must not snap back to "1".
  const [typed, setTyped] = useState<string>();
  const [tall, setTall] = useState(false);
  const isCurrent = typed !== undefined && JSON.stringify(valueOfText(type, typed)) === JSON.stringify(slot.value);
  const text = isCurrent ? typed : textOf(slot.value);
  const control = {
    ...useLabelling(props),
    value: text,
    onChange({ target }: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>): void {
      setTyped(target.value);
      slot.update(() => valueOfText(type, target.value));
    },
  };
  if (!tall && /[\r\n]/.test(text)) setTall(true);
  if (tall) return <TextArea {...control} rows={4} className="flex-1 basis-0 px-2! py-1! aria-invalid:border-danger" />;
  return (
    <span className="group relative flex min-w-0 flex-1">
      <Input
        {...control}
        list={text.startsWith("$") ? suggestions : undefined}
        className={`${CONTROL} ${type.multiline ? "pr-7!" : ""}`}
        onPaste={(event) => {
          // An input would turn the line breaks into spaces.
          const pasted = event.clipboardData.getData("text");
          if (!type.multiline || !pasted.trim().includes("\n")) return;
          event.preventDefault();
          const { selectionStart: start, selectionEnd: end } = event.currentTarget;
          slot.update(() => text.slice(0, start ?? 0) + pasted + text.slice(end ?? 0));
        }}
      />
      {type.multiline && (
        <span className="absolute top-0.5 right-0.5 hidden group-focus-within:block group-hover:block">
          <RowButton icon={WrapText} label="Edit in several lines" tabIndex={-1} onClick={() => setTall(true)} />
        </span>
      )}
    </span>
  );
}

function OptionControl(props: ControlProps & { options: NonNullable<FormValue["options"]> }): ReactNode {
  const { options, slot } = props;
  const labelling = useLabelling(props);
  const [free, setFree] = useState(false);
  const given = JSON.stringify(slot.value);
  const chosen = options.findIndex(({ value }) => JSON.stringify(value) === given);
  if (!free && chosen < 0) setFree(true);
  if (free) {
    const toList = (): void => {
      if (chosen < 0) slot.update(() => options[0]?.value);
      setFree(false);
    };
    return (
      <>
        <TextControl {...props} type={{ kinds: props.type.kinds, hint: "", ...(props.type.list && { list: true }) }} />
        <RowButton icon={List} label={`Choose ${slot.path} from the list`} onClick={toList} />
      </>
    );
  }
  return (
    <div className="flex min-w-0 flex-1 flex-col">
      <Select
        {...labelling}
        value={chosen}
        onChange={({ target }) => {
          const option = options[Number(target.value)];
          if (option) slot.update(() => option.value);
          else setFree(true);
        }}
        className={`${CONTROL} flex-none! basis-auto!`}
      >
        {[...options.entries()].map(([index, { value }]) => (
          <option key={index} value={index}>
            {textOf(value) || "(empty)"}
          </option>
        ))}
        <option value={-1}>A variable or other text…</option>
      </Select>
      <p className="wrap-anywhere line-clamp-2 text-xs text-muted">{options[chosen]?.documentation}</p>
    </div>
  );
}

function BytesControl(props: ControlProps): ReactNode {
  const { slot } = props;
  const reading = useAction();
  const refusal = reading.error?.message;
  const text = textOf(slot.value);
  const size = Math.floor((text.length * 3) / 4) - (text.endsWith("==") ? 2 : text.endsWith("=") ? 1 : 0);

  const take = (file: File): Promise<void> =>
    reading.run(async () => {
      const data = await base64Of(file);
      slot.update(() => data);
    });

  return (
    <div className="flex min-w-0 flex-1 flex-wrap items-center gap-1">
      {text.length > LONGEST_SHOWN ? (
        <span className="flex-1 text-xs">{formatBytes(size)} of data</span>
      ) : (
        <TextControl {...props} />
      )}
      <FileButton
        label="Choose a file"
        pick="file"
        size="sm"
        icon={Paperclip}
        onFiles={([file]) => file && void take(file)}
      />
      {refusal && (
        <p role="alert" className="wrap-anywhere w-full text-xs text-danger">
          {refusal}
        </p>
      )}
    </div>
  );
}
