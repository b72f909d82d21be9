import { call } from "@/lib/server/api/call-requests";
import { makeCall } from "@/lib/server/calls/make-call";
import { parseBody } from "@/lib/server/http/request";
import { projectRoute } from "@/lib/server/http/route";

export const POST = projectRoute("call", async (input) =>
  Response.json(await makeCall(input, await parseBody(input.request, call))),
);
