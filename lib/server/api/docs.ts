import { z } from "zod";

export type * from "../../tools/reference/pages.js";

/** GET …/docs/declaration?file=&name= */
export interface DeclarationPlace {
  readonly file: string;
  /** Left out where the file does not declare the name. */
  readonly line?: number;
}

export const docsQuery = z.object({ service: z.string().optional(), port: z.string().optional() });

export const declarationQuery = z.object({ file: z.string().min(1), name: z.string().min(1) });
