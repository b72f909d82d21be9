import { FileUp } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useAction } from "@/app/_lib/use-action";
import { Field, Input, TextArea } from "@/app/_ui/field";
import { FileButton } from "@/app/_ui/file-button";
import { base64Of } from "../read-file";

export function Help({ children, error }: { children: ReactNode; error?: boolean }): ReactNode {
  return children ? (
    <p className={`wrap-anywhere text-xs ${error ? "text-danger" : "text-muted"}`}>{children}</p>
  ) : null;
}

interface ParsedInputProps {
  readonly label: string;
  readonly help: string | undefined;
  readonly placeholder?: string;
  readonly lines?: boolean;
  /** The stored value, written out. */
  readonly text: string;
  /** Stores a text, or says why not. */
  readonly onText: (text: string) => string | undefined;
}

/** For a setting that is not text. What is being typed shows as it is, until it is stored and the field is left. */
export function ParsedInput({ label, help, placeholder, lines, text, onText }: ParsedInputProps): ReactNode {
  const [typed, setTyped] = useState<{ text: string; problem: string | undefined }>();
  const Control = lines ? TextArea : Input;
  return (
    <Field label={label} className={lines ? "col-span-full" : ""}>
      {(id) => (
        <>
          <Control
            id={id}
            value={typed?.text ?? text}
            placeholder={placeholder}
            aria-invalid={typed?.problem !== undefined}
            onChange={({ target }) => setTyped({ text: target.value, problem: onText(target.value) })}
            onBlur={() => typed?.problem === undefined && setTyped(undefined)}
          />
          <Help error={typed?.problem !== undefined}>{typed?.problem ?? help}</Help>
        </>
      )}
    </Field>
  );
}

interface CertificateInputProps {
  readonly label: string;
  readonly help: string | undefined;
  readonly value: string;
  readonly onChange: (value: string) => void;
}

const PRIVATE_KEY = /-----BEGIN [A-Z ]*PRIVATE KEY-----[\s\S]*?(-----END [A-Z ]*-----|$)/g;

/** Public material: pasted as PEM, or from a file, which stays PEM or becomes base64. */
export function CertificateInput({ label, help, value, onChange }: CertificateInputProps): ReactNode {
  const reading = useAction();
  const [hadKey, setHadKey] = useState(false);
  const accept = (text: string): void => {
    const certificates = text.replace(PRIVATE_KEY, "");
    setHadKey(certificates !== text);
    onChange(certificates);
  };
  const read = (file: File): Promise<void> =>
    reading.run(async () => {
      const [base64, text] = [await base64Of(file), await file.text()];
      accept(text.includes("-----BEGIN") ? text : base64);
    });
  return (
    <Field label={label} className="col-span-full">
      {(id) => (
        <>
          <div className="flex items-start gap-1.5">
            <TextArea
              id={id}
              rows={2}
              value={value}
              placeholder="-----BEGIN CERTIFICATE-----"
              onChange={({ target }) => accept(target.value)}
              className="flex-1"
            />
            <FileButton
              label="From a file"
              pick="file"
              size="sm"
              icon={FileUp}
              onFiles={([file]) => file && void read(file)}
            />
          </div>
          <Help error={reading.error !== undefined}>
            {reading.error?.message ?? (hadKey ? "The private key was left out: this field is not secret." : help)}
          </Help>
        </>
      )}
    </Field>
  );
}
