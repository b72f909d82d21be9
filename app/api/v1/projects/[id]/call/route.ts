import { call } from "@/lib/server/api/call-requests";
import { makeCall } from "@/lib/server/calls/make-call";
import { parseBody } from "@/lib/server/http/request";
import { writtenJson } from "@/lib/server/http/responses";
import { projectRoute } from "@/lib/server/http/route";

export const POST = projectRoute("call", async (input) =>
  writtenJson(await makeCall(input, await parseBody(input.request, call))),
);
