import { CircleX, LoaderCircle, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "./button";

interface EmptyStateProps {
  readonly icon: LucideIcon;
  readonly title: string;
  readonly action?: ReactNode;
  readonly children?: ReactNode;
}

export function EmptyState({ icon: Icon, title, action, children }: EmptyStateProps): ReactNode {
  return (
    <div className="m-auto flex max-w-md flex-col items-center gap-1.5 px-6 py-10 text-center">
      <span className="mb-2 grid size-11 place-items-center rounded-[40%_55%_45%_50%] bg-hover text-muted">
        <Icon aria-hidden className="size-5" />
      </span>
      <h2 className="wrap-anywhere text-base font-semibold">{title}</h2>
      {children && <p className="wrap-anywhere text-muted">{children}</p>}
      {action && <div className="mt-3 flex gap-2">{action}</div>}
    </div>
  );
}

export function LoadingState({ label }: { label: string }): ReactNode {
  return (
    <p role="status" className="m-auto flex items-center justify-center gap-2 p-10 text-muted">
      <LoaderCircle aria-hidden className="size-4 animate-spin" />
      {label}
    </p>
  );
}

interface ErrorStateProps {
  readonly title: string;
  readonly message: string;
  readonly onRetry: () => void;
}

export function ErrorState({ title, message, onRetry }: ErrorStateProps): ReactNode {
  return (
    <div role="alert" className="m-auto">
      <EmptyState icon={CircleX} title={title} action={<Button onClick={onRetry}>Try again</Button>}>
        {message}
      </EmptyState>
    </div>
  );
}
