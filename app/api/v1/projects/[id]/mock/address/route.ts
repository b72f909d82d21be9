import { projectRoute, type RouteHandler } from "@/lib/server/http/route";
import { mockView, setAddress } from "@/lib/server/mocks/mocks";

function addressRoute(how: Parameters<typeof setAddress>[1]): RouteHandler<{ id: string }> {
  return projectRoute("edit", async (input) => {
    await setAddress(input, how);
    return Response.json(await mockView(input));
  });
}

export const PUT = addressRoute("keep");
export const POST = addressRoute("renew");
export const DELETE = addressRoute("revoke");
