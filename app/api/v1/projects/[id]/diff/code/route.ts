import { codeQuery } from "@/lib/server/api/version-requests";
import { parseQuery } from "@/lib/server/http/request";
import { projectRoute } from "@/lib/server/http/route";
import { compareGeneratedCode } from "@/lib/server/versions/compare";

export const GET = projectRoute("read", async (input) =>
  Response.json(await compareGeneratedCode(input, parseQuery(input.request, codeQuery))),
);
