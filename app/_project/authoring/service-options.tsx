import type { ReactNode } from "react";
import { Checkbox, Field, Input, Select } from "@/app/_ui/field";
import type { ServiceRequest } from "@/lib/server/api/authoring";

const TEXTS = [
  { name: "requestSuffix", label: "Request suffix", placeholder: "Request" },
  { name: "responseSuffix", label: "Response suffix", placeholder: "Response" },
  { name: "faultSuffix", label: "Fault suffix", placeholder: "Fault" },
  { name: "name", label: "Service name", placeholder: "From the file's name" },
  { name: "portType", label: "Port type name", placeholder: "From the service's name" },
  { name: "namespace", label: "WSDL namespace", placeholder: "The schema's" },
  { name: "address", label: "Address", placeholder: "http://localhost:8080/" },
] as const;

/** What is left empty takes its default. */
export function readServiceOptions(form: HTMLFormElement): ServiceRequest {
  const data = new FormData(form);
  const given = [...data].map(([name, value]) => [name, String(value).trim()]).filter(([, value]) => value !== "");
  return { ...Object.fromEntries(given), followIncludes: data.has("followIncludes") };
}

export function ServiceOptions(): ReactNode {
  return (
    <div className="grid gap-3 sm:grid-cols-3">
      {TEXTS.map(({ name, label, placeholder }) => (
        <Field key={name} label={label}>
          {(id) => <Input id={id} name={name} placeholder={placeholder} />}
        </Field>
      ))}
      <Field label="SOAP version">
        {(id) => (
          <Select id={id} name="soapVersion">
            <option>1.1</option>
            <option>1.2</option>
          </Select>
        )}
      </Field>
      <Field label="Schemas">
        {(id) => (
          <Select id={id} name="schemas">
            <option value="import">Imported from their files</option>
            <option value="inline">Copied into the WSDL</option>
          </Select>
        )}
      </Field>
      <Checkbox name="followIncludes" label="Also pair the elements of included schemas" defaultChecked />
    </div>
  );
}
