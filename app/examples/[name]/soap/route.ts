import { readBody } from "@/lib/server/http/request";
import { publicRoute } from "@/lib/server/http/route";

export const POST = publicRoute<{ name: string }>(async ({ request, params, server, origin }) => {
  const { pathname, search } = new URL(request.url);
  const { status, headers, body } = await server.workers.run("interactive", "answerExample", {
    id: params.name,
    method: request.method,
    url: origin + pathname + search,
    headers: [...request.headers],
    ...(request.method === "POST" && { body: await readBody(request) }),
  });
  return new Response(body, { status, headers });
});

export const GET = POST;
