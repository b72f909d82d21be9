import { run } from "@/lib/server/api/check-requests";
import { streamRun } from "@/lib/server/checks/stream-run";
import { parseBody } from "@/lib/server/http/request";
import { projectRoute } from "@/lib/server/http/route";

export const POST = projectRoute("call", async (input) => streamRun(input, await parseBody(input.request, run)));
