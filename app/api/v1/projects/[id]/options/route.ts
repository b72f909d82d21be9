import { optionsChange } from "@/lib/server/api/options";
import { parseBody } from "@/lib/server/http/request";
import { projectRoute } from "@/lib/server/http/route";
import { changeOptions } from "@/lib/server/options/options";
import { readOptions } from "@/lib/server/options/stored";

export const GET = projectRoute("read", async ({ server, project }) =>
  Response.json(await readOptions(server.db, project.id)),
);

export const PUT = projectRoute("edit", async (input) =>
  Response.json(await changeOptions(input, await parseBody(input.request, optionsChange))),
);
