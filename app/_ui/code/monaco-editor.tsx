import {
  type ReactNode,
  type Ref,
  type RefObject,
  useEffect,
  useEffectEvent,
  useImperativeHandle,
  useMemo,
  useRef,
  useState,
} from "react";
import type { MountedEditor } from "@/app/_editor/mount";
import type { EditorModule } from "./load-editor";
import type { CodeProps, Place } from "./types";

export interface EditorProps extends CodeProps {
  /** Without it, the code is read-only. */
  readonly onChange?: ((value: string) => void) | undefined;
  readonly placeholder?: string;
  /** Of a TypeScript module, for hover, completion and go to definition in the open workspace. */
  readonly path?: string | undefined;
  /** A text to show beside this one, with the differences marked. */
  readonly other?: { readonly label: string; readonly value: string } | undefined;
  /** Tab indents, until Escape is pressed. Otherwise it leaves the editor, as in any form. */
  readonly indents?: boolean;
  /** In the context menu and on Alt+Enter. */
  readonly jump?: { readonly label: string; run(): void } | undefined;
  readonly onCursor?: (place: Place) => void;
  readonly ref?: Ref<MountedEditor | undefined>;
}

/** The cursor of someone who began to type before Monaco came. */
export type Handover = Place | undefined;

const MARKERS_READ_OUT = 50;

export function MonacoEditor(props: EditorProps & { module: EditorModule; handover: RefObject<Handover> }): ReactNode {
  const {
    module,
    handover,
    label,
    value,
    language,
    markers,
    reveal,
    placeholder,
    path,
    other,
    indents = false,
  } = props;
  const host = useRef<HTMLDivElement>(null);
  const [editor, setEditor] = useState<MountedEditor>();
  // What was typed and has not come back as `value` yet. It must not undo what was typed after it.
  const typed = useRef<string[]>([]);
  const latest = useEffectEvent(() => props);
  const [readOnly, jumpLabel, otherLabel, otherValue] = [
    !props.onChange,
    props.jump?.label,
    other?.label,
    other?.value,
  ];

  useEffect(() => {
    if (!host.current) return;
    const mounted = module.mount(host.current, {
      ...{ label, language, readOnly, placeholder, path, indents, jumpLabel },
      value: latest().value,
      other: otherLabel === undefined ? undefined : { label: otherLabel, value: otherValue ?? "" },
      onJump: () => latest().jump?.run(),
      onCursor: (place) => latest().onCursor?.(place),
      onChange(text) {
        typed.current = [...typed.current.slice(-8), text];
        latest().onChange?.(text);
      },
    });
    if (handover.current) mounted.reveal(handover.current, true);
    handover.current = undefined;
    live.current = mounted;
    setEditor(mounted);
    return () => {
      live.current = undefined;
      mounted.dispose();
    };
  }, [module, handover, label, language, readOnly, placeholder, path, indents, jumpLabel, otherLabel, otherValue]);
  // `editor` lags one render behind, and may be disposed.
  const live = useRef<MountedEditor>(undefined);
  useImperativeHandle(props.ref, () => editor, [editor]);

  useEffect(() => {
    const echo = typed.current.indexOf(value);
    typed.current = echo < 0 ? [] : typed.current.slice(echo + 1);
    if (echo < 0) live.current?.setValue(value);
  }, [value]);
  useEffect(() => {
    if (editor === live.current) editor?.setMarkers(markers ?? []);
  }, [editor, markers]);
  useEffect(() => {
    if (reveal && editor === live.current) editor?.reveal(reveal, true);
  }, [editor, reveal]);

  const needsLines = Boolean(reveal || markers?.length);
  const lines = useMemo(() => (needsLines ? value.split("\n") : []), [value, needsLines]);
  const excerpt = (line: number): string => lines[line - 1]?.trim().slice(0, 200) ?? "";
  return (
    <section
      aria-label={label}
      data-editor={editor ? "ready" : "loading"}
      className="relative min-h-0 flex-1 basis-0 font-mono"
    >
      <div ref={host} className="absolute inset-0" />
      <div className="sr-only">
        {reveal && <p aria-current="location">{excerpt(reveal.line)}</p>}
        {[...new Map(markers?.slice(0, MARKERS_READ_OUT).map((marker) => [marker.line, marker])).values()]
          .sort((a, b) => a.line - b.line)
          .map(({ line, severity }) => (
            <p key={line} data-marker={severity} data-line={line}>
              {`Line ${line} has ${severity === "error" ? "an error" : "a warning"}: ${excerpt(line)}`}
            </p>
          ))}
      </div>
    </section>
  );
}
