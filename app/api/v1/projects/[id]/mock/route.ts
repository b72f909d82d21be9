import { mockChange } from "@/lib/server/api/mocks";
import { parseBody } from "@/lib/server/http/request";
import { projectRoute } from "@/lib/server/http/route";
import { changeMock, mockView } from "@/lib/server/mocks/mocks";

export const GET = projectRoute("read", async (input) => Response.json(await mockView(input)));

export const PATCH = projectRoute("edit", async (input) => {
  await changeMock(input, await parseBody(input.request, mockChange));
  return Response.json(await mockView(input));
});
