import { z } from "zod";
import { createFromFiles } from "./requests.js";

const number = z.coerce.number().int().min(1).exactOptional();

export const uploadRevision = createFromFiles.pick({ files: true });

export const refresh = z.strictObject({ url: z.string().exactOptional() });

export const diffQuery = z.object({
  from: number,
  to: number,
  matchNamespaces: z.stringbool().default(true),
  strictReplies: z.stringbool().default(false),
});

export const codeQuery = z.object({ from: number, to: number, file: z.string().exactOptional() });
