import { CircleCheck, CircleX, Info, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { TONES, type Tone } from "./badge";
import { cx } from "./cx";

const ICONS = {
  neutral: { Icon: Info, colour: "text-muted", label: "Note" },
  success: { Icon: CircleCheck, colour: "text-accent", label: "Success" },
  warning: { Icon: TriangleAlert, colour: "text-warning", label: "Warning" },
  error: { Icon: CircleX, colour: "text-danger", label: "Error" },
};

export function ToneIcon({ tone }: { tone: Tone }): ReactNode {
  const { Icon, colour, label } = ICONS[tone];
  return <Icon role="img" aria-label={label} className={cx("mt-0.5 size-4 shrink-0", colour)} />;
}

interface NoticeProps {
  readonly tone: Tone;
  readonly title: string;
  readonly action?: ReactNode;
  readonly className?: string;
  readonly children?: ReactNode;
}

export function Notice({ tone, title, action, className, children }: NoticeProps): ReactNode {
  return (
    <div
      role={tone === "error" ? "alert" : "status"}
      className={cx("flex items-start gap-2.5 rounded-lg px-3 py-2.5", TONES[tone], className)}
    >
      <ToneIcon tone={tone} />
      <div className="wrap-anywhere min-w-0 flex-1 space-y-1">
        <p className="font-semibold">{title}</p>
        {children && <div className="space-y-1 text-ink">{children}</div>}
      </div>
      {action}
    </div>
  );
}
