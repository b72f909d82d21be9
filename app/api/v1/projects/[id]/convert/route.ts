import { convert } from "@/lib/server/api/requests";
import { parseBody } from "@/lib/server/http/request";
import { writtenJson } from "@/lib/server/http/responses";
import { projectRoute } from "@/lib/server/http/route";
import { runOnContract } from "@/lib/server/projects/derived";

export const POST = projectRoute("read", async ({ request, server, revision }) =>
  writtenJson(await runOnContract(server, revision, "convert", await parseBody(request, convert))),
);
