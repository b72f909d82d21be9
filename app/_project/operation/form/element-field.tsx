import { CircleSlash } from "lucide-react";
import { type ReactNode, useState } from "react";
import { ApiError } from "@/app/_lib/api";
import { Button } from "@/app/_ui/button";
import { Select } from "@/app/_ui/field";
import { isMembers, type Members } from "@/lib/runtime/codec/properties";
import type { ElementDeclaration } from "@/lib/runtime/descriptors/schema";
import { BY_TAG, type FormType } from "@/lib/tools/form/model";
import { ArrayItems, Content, hintOf } from "./content";
import { type Slot, useForm } from "./context";
import { TextField } from "./node-field";
import { keysOf } from "./particles";
import { type Heading, Problems, Row, RowButton } from "./row";
import { memberSlot, membersOf, pathTo } from "./slots";
import { useFormType } from "./type-store";
import { CONTROL, ValueControl } from "./value-control";

interface ElementFieldProps extends Heading {
  readonly element: ElementDeclaration;
  readonly slot: Slot;
  readonly inList?: boolean;
  /** For the message itself, whose members need no row around them: its keys that the caller shows. */
  readonly rootOf?: readonly string[];
}

/** One element: its type, whether it is nil, and its content. */
export function ElementField({ element, slot, inList, rootOf, ...heading }: ElementFieldProps): ReactNode {
  const { types, prefill } = useForm();
  const { value, path } = slot;
  const { $type, $nil } = membersOf(value);
  const declared = useFormType(types, element.type);
  const tag = typeof $type === "string" && $type !== (declared as FormType | undefined)?.tag ? $type : undefined;
  const stated = useFormType(types, tag === undefined ? element.type : BY_TAG + tag);
  const failure = [declared, stated].find((type) => type instanceof ApiError);
  if (failure) {
    const retry = (
      <Button size="sm" onClick={() => types.load(declared === failure ? element.type : BY_TAG + tag)}>
        Try again
      </Button>
    );
    return <Row {...heading} path={path} hint={failure.message} control={retry} />;
  }
  if (!declared || declared instanceof ApiError || stated instanceof ApiError)
    return <Row {...heading} path={path} hint="Loading…" />;

  const type = stated ?? declared;
  const nil = value === null || $nil === true;
  const { name, valueConstraint } = element;
  const start = (as: string | undefined, finish: (fresh: unknown, current: unknown) => unknown): void => {
    const wish = {
      name,
      type: as === undefined ? element.type : BY_TAG + as,
      ...(valueConstraint && { valueConstraint }),
    };
    prefill([wish], ([fresh]) =>
      slot.update((current) => finish(as === undefined ? fresh : tagged(as, fresh), current)),
    );
  };
  const attributesIn = (current: unknown): Members =>
    pick(current, [...(type.attributes ?? []).map((use) => use.key ?? use.name), "$anyAttributes"]);
  function toggleNil(): void {
    if (nil) start(tag, (fresh, current) => (isMembers(fresh) ? { ...fresh, ...attributesIn(current) } : fresh));
    else if (Object.keys(attributesIn(value)).length === 0) slot.update(() => null);
    else slot.update((current) => ({ ...pick(current, ["$type"]), $nil: true, ...attributesIn(current) }));
  }
  // The members of the declared type are kept.
  const retype = (next: string): void =>
    start(next === declared.tag ? undefined : next, (fresh, current) =>
      isMembers(fresh) && !declared.mixed ? { ...fresh, ...pick(current, keysOfType(declared)) } : fresh,
    );

  const typeSwitch = (declared.subtypes || tag !== undefined) && value !== null && (
    <TypeSwitch declared={declared} tag={tag ?? declared.tag} path={path} onChange={retype} />
  );
  const row = {
    ...heading,
    path,
    documentation: heading.documentation ?? (inList ? undefined : type.documentation),
    actions: (
      <>
        {(element.nillable || nil) && (
          <RowButton icon={CircleSlash} label={`Make ${path} nil`} aria-pressed={nil} onClick={toggleNil} />
        )}
        {heading.actions}
      </>
    ),
  };
  const wrapped = isMembers(value) || !type.bare;
  const inner = wrapped ? memberSlot(slot, "$value") : slot;
  const nilMark = <span className="py-1 font-mono text-code text-muted italic">nil</span>;
  if (stated === undefined) return <Row {...row} hint="Loading…" control={typeSwitch} />;
  if (value === null) return <Row {...row} control={nilMark} />;
  if (type.mixed && typeof value !== "object") return <TextField {...row} slot={slot} />;

  const simple = nil ? nilMark : type.value && <ValueControl type={type.value} slot={inner} row={path} />;
  const control = (simple || typeSwitch) && (
    <div className="min-w-0 flex-1">
      <div className="flex items-start gap-1">
        {typeSwitch}
        {simple}
      </div>
      <Problems path={pathTo(path, "$type")} />
      {wrapped && <Problems path={inner.path} />}
    </div>
  );
  const hint = type.value && hintOf(type.value.hint, element);
  const isPlain = type.bare && type.value && Object.keys(membersOf(value)).every((key) => /^\$(type|value)$/.test(key));
  if (isPlain) return <Row {...row} hint={hint} control={control} />;
  const content =
    type.array && !wrapped ? (
      <ArrayItems {...type.array} slot={slot} />
    ) : (
      <Content type={type} slot={slot} nil={nil} others={rootOf ?? []} />
    );
  if (rootOf && !control) {
    const isEmpty = keysOfType(type).length === 0 && !type.mixed && !type.array && rootOf.length === 0;
    return (
      <div data-path={path}>
        <Problems path={path} />
        {isEmpty && <p className="py-1 text-muted">This request has no fields. It is ready to send.</p>}
        {content}
      </div>
    );
  }
  return (
    <Row {...row} hint={hint} control={control}>
      {content}
    </Row>
  );
}

function tagged($type: string, value: unknown): Members {
  return isMembers(value) ? { $type, ...value } : { $type, $value: value };
}

function pick(value: unknown, keys: readonly string[]): Members {
  return Object.fromEntries(Object.entries(membersOf(value)).filter(([key]) => keys.includes(key)));
}

function keysOfType({ attributes = [], particle }: FormType): string[] {
  return [...attributes.map(({ key, name }) => key ?? name), ...(particle ? keysOf(particle) : [])];
}

interface TypeSwitchProps {
  readonly declared: FormType;
  readonly tag: string;
  readonly path: string;
  readonly onChange: (tag: string) => void;
}

function TypeSwitch({ declared, tag, path, onChange }: TypeSwitchProps): ReactNode {
  // Some types have thousands of subtypes, so the list waits until it is wanted.
  const [listed, setListed] = useState((declared.subtypes?.length ?? 0) < 50);
  const tags = new Set(
    listed ? [...(declared.abstract ? [] : [declared.tag]), ...(declared.subtypes ?? []), tag] : [tag],
  );
  return (
    <Select
      aria-label={`Type of ${path || "the request"}`}
      value={tag}
      onFocus={() => setListed(true)}
      onPointerEnter={() => setListed(true)}
      onChange={({ target }) => onChange(target.value)}
      className={`${CONTROL} text-code-name`}
    >
      {[...tags].map((option) => (
        <option key={option}>{option}</option>
      ))}
    </Select>
  );
}
