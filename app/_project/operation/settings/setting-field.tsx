import type { ReactNode } from "react";
import { Checkbox, Field, Input, Select } from "@/app/_ui/field";
import { SecretField } from "../../keep/secret-field";
import { itemsOf, membersOf } from "../form/slots";
import { CertificateInput, Help, ParsedInput } from "./controls";
import { type Setting, valueAt } from "./fields";

interface Access {
  readonly root: unknown;
  readonly onSet: (path: string, value: unknown) => void;
}

export function SettingFields({
  settings,
  nested,
  ...access
}: Access & { settings: readonly Setting[]; nested?: boolean }): ReactNode {
  return (
    <div
      className={`grid items-start gap-x-3 gap-y-2.5 @md:grid-cols-2 ${nested ? "mt-2 mb-1 ml-1.5 border-l pl-3.5" : ""}`}
    >
      {settings.map((setting) => (
        <SettingField key={setting.path} setting={setting} {...access} />
      ))}
    </div>
  );
}

function SettingField({ setting, ...access }: Access & { setting: Setting }): ReactNode {
  const { path, label, help } = setting;
  const value = valueAt(access.root, path);
  const set = (next: unknown): void => access.onSet(path, next);
  const text = typeof value === "string" ? value : "";
  const setText = (next: string | undefined): void => set(next || ("required" in setting ? "" : undefined));
  const select = (labels: readonly string[], chosen: number, choose: (index: number) => void): ReactNode => (
    <Field label={label}>
      {(id) => (
        <Select id={id} value={Math.max(0, chosen)} onChange={({ target }) => choose(Number(target.value))}>
          {labels.map((option, index) => (
            <option key={option} value={index}>
              {option}
            </option>
          ))}
        </Select>
      )}
    </Field>
  );

  switch (setting.kind) {
    case "text":
      return (
        <Field label={label}>
          {(id) => (
            <Input
              id={id}
              value={text}
              placeholder={setting.placeholder}
              onChange={({ target }) => setText(target.value)}
            />
          )}
        </Field>
      );
    case "secret": {
      const { name, file, of } = setting;
      return (
        <SecretField
          label={label}
          name={name}
          value={text || undefined}
          onChange={setText}
          {...(file && { file })}
          {...(of && { of })}
        />
      );
    }
    case "flag":
    case "part": {
      const initial = setting.kind === "flag" && setting.initial === true;
      const on = Boolean(value ?? initial);
      const toggle = (): void => set(on !== initial ? undefined : setting.kind === "part" ? setting.start : !on);
      return (
        <div className="col-span-full">
          <label className="flex min-h-6 w-fit items-center gap-2">
            <input type="checkbox" checked={on} onChange={toggle} className="size-3.5 shrink-0 accent-accent" />
            {label}
          </label>
          <div className="pl-5.5">
            <Help>{help}</Help>
          </div>
          {setting.kind === "part" && on && <SettingFields settings={setting.settings} nested {...access} />}
        </div>
      );
    }
    case "select": {
      const { options } = setting;
      return select(
        options.map(([name]) => name),
        options.findIndex(([, option]) => option === value),
        (index) => set(options[index]?.[1]),
      );
    }
    case "variant": {
      const { variants } = setting;
      const chosen = variants.findIndex(({ is }) => is?.(value));
      const inner = variants[chosen]?.settings;
      return (
        <div className="col-span-full">
          {select(
            variants.map((variant) => variant.label),
            chosen,
            (index) => set(variants[index]?.start),
          )}
          {inner && <SettingFields key={chosen} settings={inner} nested {...access} />}
        </div>
      );
    }
    case "set": {
      const chosen = Array.isArray(value) ? value : setting.initial;
      const toggle = (name: string): void => {
        const next = setting.options.filter((option) => chosen.includes(option) !== (option === name));
        set(`${next}` === `${setting.initial}` ? undefined : next);
      };
      return (
        <fieldset className="col-span-full flex min-w-0 flex-wrap gap-x-4">
          <legend className="text-xs font-medium text-muted">{label}</legend>
          {setting.options.map((name) => (
            <Checkbox key={name} label={name} checked={chosen.includes(name)} onChange={() => toggle(name)} />
          ))}
        </fieldset>
      );
    }
    case "number": {
      const { least, most = 1e9, scale = 1, initial } = setting;
      const onText = (typed: string): string | undefined => {
        const blank = typed.trim() === "";
        if (!blank && !(Number(typed) >= least && Number(typed) <= most))
          return `Not applied: give a number from ${least}${setting.most ? ` to ${most}` : " up"}.`;
        return void set(blank ? undefined : Math.round(Number(typed) * scale));
      };
      return (
        <ParsedInput
          {...{ label, help, onText }}
          placeholder={`${initial}`}
          text={typeof value === "number" ? `${value / scale}` : ""}
        />
      );
    }
    case "names":
      return (
        <ParsedInput
          {...{ label, help }}
          text={itemsOf(value).join(", ")}
          onText={(typed) => void set(typed.match(/[^\s,]+/g) ?? undefined)}
        />
      );
    case "pairs": {
      const onText = (typed: string): string | undefined => {
        const pairs = (typed.match(/\S.*/g) ?? []).map((line) => line.trim().split(/\s+/));
        if (pairs.some(({ length }) => length !== 2))
          return "Not applied: each line takes two namespaces, with a space between.";
        return void set(pairs.length > 0 ? Object.fromEntries(pairs) : undefined);
      };
      const lines = Object.entries(membersOf(value)).map((pair) => pair.join(" "));
      return <ParsedInput {...{ label, help, onText }} lines text={lines.join("\n")} />;
    }
    case "certificate":
      return <CertificateInput {...{ label, help }} value={text} onChange={setText} />;
    case "certificates": {
      const all = itemsOf(value).map(String);
      return [...[...all, ""].entries()].map(([index, certificate]) => (
        <CertificateInput
          key={index}
          label={index === 0 ? label : `A further certificate (${index + 1})`}
          help={help}
          value={certificate}
          onChange={(next) => set(all.toSpliced(index, 1, next).filter(Boolean))}
        />
      ));
    }
  }
}
