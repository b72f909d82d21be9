import { type ComponentProps, type ReactNode, useId } from "react";
import { cx } from "./cx";

const CONTROL = "min-w-0 rounded-md border border-edge bg-raised px-2.5 focus-visible:outline-offset-[-1px]";

export function Input({ className, ...props }: ComponentProps<"input">): ReactNode {
  return <input autoComplete="off" spellCheck={false} className={cx(CONTROL, "h-8", className)} {...props} />;
}

export function TextArea({ className, ...props }: ComponentProps<"textarea">): ReactNode {
  return <textarea spellCheck={false} className={cx(CONTROL, "py-2 font-mono text-code", className)} {...props} />;
}

export function Select({ className, ...props }: ComponentProps<"select">): ReactNode {
  return <select className={cx(CONTROL, "h-8 truncate", className)} {...props} />;
}

interface FieldProps {
  readonly label: string;
  readonly className?: string;
  /** Receives the id that joins the control to its label. */
  readonly children: (id: string) => ReactNode;
}

export function Field({ label, className, children }: FieldProps): ReactNode {
  const id = useId();
  return (
    <div className={cx("flex min-w-0 flex-col gap-1.5", className)}>
      <label htmlFor={id} className="text-xs font-medium text-muted">
        {label}
      </label>
      {children(id)}
    </div>
  );
}

export function Checkbox({ label, ...props }: ComponentProps<"input"> & { label: string }): ReactNode {
  return (
    <label className="inline-flex min-h-6 items-center gap-1.5 whitespace-nowrap text-xs text-muted">
      <input type="checkbox" className="size-3.5 accent-accent" {...props} />
      {label}
    </label>
  );
}
