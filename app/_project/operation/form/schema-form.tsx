import { type ReactNode, useEffect, useId, useMemo, useRef, useState } from "react";
import { type ApiError, api, toApiError } from "@/app/_lib/api";
import { ErrorNotice } from "@/app/_ui/error-notice";
import type { Particle } from "@/lib/runtime/descriptors/schema";
import type { RequestForm } from "@/lib/tools/form/model";
import { useProject } from "../../context";
import { FormContext, type FormServices, type Slot } from "./context";
import { ElementField } from "./element-field";
import { Members } from "./members";
import { Problems, Row } from "./row";
import { isWithin, memberSlot } from "./slots";
import { TypeStore } from "./type-store";
import { ValueControl } from "./value-control";

interface SchemaFormProps {
  readonly form: RequestForm;
  readonly part: "body" | "soapHeaders";
  readonly value: unknown;
  readonly onUpdate: Slot["update"];
  readonly problems: readonly { readonly path: string; readonly message: string }[];
  readonly variables: readonly string[];
  /** Brought into view whenever it is a new object. */
  readonly reveal: { readonly path: string } | undefined;
}

const BYTES = { kinds: ["bytes"], hint: "" } as const;
/** For the types on the way to a field to load. */
const SEEK_MS = 1500;

/** A request's body or its SOAP headers, as fields. */
export function SchemaForm({ form, part, value, onUpdate, problems, variables, reveal }: SchemaFormProps): ReactNode {
  const { base, project } = useProject();
  const frame = useRef<HTMLDivElement>(null);
  const listId = useId();
  const [error, setError] = useState<ApiError>();
  const [added, setAdded] = useState<{ path: string; after: unknown }>();
  const sought = added && added.after === reveal ? added : reveal;
  const types = useMemo(() => {
    const store = TypeStore.of(base, project.revision);
    store.add(form.types);
    return store;
  }, [base, project.revision, form]);
  const headers = useMemo(() => headersParticle(form), [form]);
  useEffect(() => (sought && frame.current ? seek(frame.current, sought.path) : undefined), [sought]);

  const byPath = new Map<string, string[]>();
  for (const { path, message } of problems) byPath.set(path, [...(byPath.get(path) ?? []), message]);
  const services: FormServices = {
    types,
    problems: byPath,
    sought,
    suggestions: variables.length > 0 ? listId : undefined,
    prefill(wishes, use, path) {
      const finish = (values: unknown[]): void => {
        setError(undefined);
        use(values);
        if (path !== undefined) setAdded({ path, after: reveal });
      };
      if (wishes.length === 0) finish([]);
      else
        api<unknown[]>(`${base}/form/prefill`, { json: { wishes } }).then(finish, (cause) =>
          setError(toApiError(cause)),
        );
    },
  };
  const slot = { value, path: "", update: onUpdate };
  return (
    <FormContext value={services}>
      <div ref={frame} className="py-2 pr-3 pl-6">
        <ErrorNotice title="Nothing was added" error={error} />
        {part === "body" ? (
          <ElementField label={form.body.name} element={form.body} slot={slot} rootOf={form.mimeParts} />
        ) : (
          <>
            <Problems path="" />
            <Members particle={headers} slot={slot} />
          </>
        )}
        {part === "body" &&
          form.mimeParts.map((name) => (
            <Row
              key={name}
              label={name}
              path={name}
              hint="sent as an attachment"
              control={<ValueControl type={BYTES} slot={memberSlot(slot, name)} />}
            />
          ))}
        <datalist id={listId}>
          {variables.map((name) => (
            <option key={name} value={`\${${name}}`} />
          ))}
        </datalist>
      </div>
    </FormContext>
  );
}

function headersParticle({ headers }: RequestForm): Particle {
  const declared = headers.map(({ key, element }): Particle => ({ ...element, kind: "element", key, minOccurs: 0 }));
  const others: Particle = {
    kind: "any",
    key: "$any",
    array: true,
    minOccurs: 0,
    maxOccurs: "unbounded",
    processContents: "skip",
    not: [""],
  };
  return { kind: "sequence", particles: [...declared, others] };
}

/** Focuses the field at a path as soon as it is there, or else the nearest one around it. Gives a way to stop. */
function seek(frame: HTMLElement, path: string): () => void {
  const deadline = performance.now() + SEEK_MS;
  const start = document.activeElement;
  let request = 0;
  const look = (): void => {
    if (document.activeElement !== start && document.activeElement !== document.body) return;
    const around = [...frame.querySelectorAll<HTMLElement>("[data-path]")].filter(({ dataset }) =>
      isWithin(path, dataset.path ?? ""),
    );
    const row = around.at(-1);
    if ((!row || row.textContent?.endsWith("Loading… ")) && performance.now() < deadline) {
      request = requestAnimationFrame(look);
      return;
    }
    const target =
      row?.querySelector<HTMLElement>("input:not([hidden]), select, textarea") ?? row?.querySelector("button");
    target?.focus();
    if (target instanceof HTMLInputElement) target.select();
  };
  look();
  return () => cancelAnimationFrame(request);
}
