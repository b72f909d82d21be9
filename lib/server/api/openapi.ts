import { z } from "zod";

/** GET /api/v1/projects/{id}/openapi.json */
export const openApiQuery = z.object({ service: z.string().optional(), port: z.string().optional() });
