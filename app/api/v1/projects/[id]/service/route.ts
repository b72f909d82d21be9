import { serviceRequest } from "@/lib/server/api/authoring";
import { parseBody } from "@/lib/server/http/request";
import { projectRoute } from "@/lib/server/http/route";
import { makeService } from "@/lib/server/sources/make-service";

export const POST = projectRoute("edit", async (input) => {
  const made = await makeService(input, await parseBody(input.request, serviceRequest));
  return Response.json(made, { status: 201 });
});
