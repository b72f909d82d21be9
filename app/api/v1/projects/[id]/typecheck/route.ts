import { projectRoute } from "@/lib/server/http/route";
import { typeCheckOf } from "@/lib/server/projects/derived";

export const GET = projectRoute("read", async ({ server, revision }) =>
  Response.json(await typeCheckOf(server, revision)),
);
