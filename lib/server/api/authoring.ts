// Turning a project of schemas into a service. `…` stands for /api/v1/projects/{id}.
import { z } from "zod";
import type { Diagnostic } from "./views.js";

const text = z.string().max(1000).exactOptional();

/** POST …/service answers 201 with a `MadeService`. */
export const serviceRequest = z.strictObject({
  name: z.string().max(200).exactOptional(),
  portType: text,
  namespace: text,
  address: text,
  soapVersion: z.enum(["1.1", "1.2"]).exactOptional(),
  /** `import` by default, so that a later change of a schema reaches the service. */
  schemas: z.enum(["inline", "import"]).exactOptional(),
  requestSuffix: text,
  responseSuffix: text,
  faultSuffix: text,
  followIncludes: z.boolean().exactOptional(),
});

export type ServiceRequest = z.infer<typeof serviceRequest>;

export interface MadeService {
  readonly revision: number;
  /** The path of the WSDL. */
  readonly file: string;
  readonly mockUrl: string;
  /** What was not paired, or was assumed. */
  readonly diagnostics: readonly Diagnostic[];
}
