import { type ComponentProps, type ReactNode, useSyncExternalStore } from "react";
import { Field, Input } from "./field";

interface FormProps extends Omit<ComponentProps<"form">, "onSubmit"> {
  /** `value` gives a field's text by its name. */
  readonly onSubmit: (value: (name: string) => string, form: HTMLFormElement) => void;
}

/** A form whose fields keep their own text, so that what a password manager fills in is always seen. */
export function Form({ onSubmit, ...props }: FormProps): ReactNode {
  const hydrated = useSyncExternalStore(
    () => () => {},
    () => true,
    () => false,
  );
  return (
    <form
      // Before the page's scripts have run, "dialog" sends nothing anywhere.
      method={hydrated ? "post" : "dialog"}
      onSubmit={(event) => {
        event.preventDefault();
        const data = new FormData(event.currentTarget);
        onSubmit((name) => String(data.get(name) ?? ""), event.currentTarget);
      }}
      {...props}
    />
  );
}

export function FormField({ label, ...input }: ComponentProps<"input"> & { label: string; name: string }): ReactNode {
  return <Field label={label}>{(id) => <Input id={id} required {...input} />}</Field>;
}
