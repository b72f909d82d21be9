import { diffQuery } from "@/lib/server/api/version-requests";
import { parseQuery } from "@/lib/server/http/request";
import { projectRoute } from "@/lib/server/http/route";
import { compareRevisions } from "@/lib/server/versions/compare";

export const GET = projectRoute("read", async (input) =>
  Response.json(await compareRevisions(input, parseQuery(input.request, diffQuery))),
);
