import { projectRoute } from "@/lib/server/http/route";
import { runOnContract } from "@/lib/server/projects/derived";

export const GET = projectRoute("read", async ({ server, revision }) =>
  Response.json(await runOnContract(server, revision, "optionNames", null)),
);
