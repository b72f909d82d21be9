import { ruleSource } from "@/lib/server/api/mocks";
import { parseBody } from "@/lib/server/http/request";
import { download } from "@/lib/server/http/responses";
import { projectRoute } from "@/lib/server/http/route";
import { makeRule } from "@/lib/server/mocks/make-rule";
import { mockView, readRules } from "@/lib/server/mocks/mocks";

export const GET = projectRoute("read", async ({ server, project }) => {
  const { rules } = await readRules(server.db, project.id);
  const file = new TextEncoder().encode(`${JSON.stringify({ rules }, null, 2)}\n`);
  return download(file, "mock-rules.json", "application/json");
});

export const POST = projectRoute("edit", async (input) => {
  await makeRule(input, await parseBody(input.request, ruleSource));
  return Response.json(await mockView(input), { status: 201 });
});
