import { readBody } from "@/lib/server/http/request";
import { route } from "@/lib/server/http/route";

export const GET = route<{ name: string }>(async ({ params, server, origin }) => {
  const wsdl = await server.workers.run("interactive", "exampleWsdl", { id: params.name, origin });
  return new Response(wsdl, { headers: { "content-type": "text/xml; charset=utf-8" } });
});

export const POST = route<{ name: string }>(async ({ request, params, server }) => {
  const input = { id: params.name, body: await readBody(request) };
  const { status, contentType, xml } = await server.workers.run("interactive", "answerExample", input);
  return new Response(xml, { status, headers: { "content-type": contentType } });
});
