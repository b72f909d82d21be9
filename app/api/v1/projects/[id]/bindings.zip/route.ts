import { download } from "@/lib/server/http/responses";
import { projectRoute } from "@/lib/server/http/route";
import { bindingsZipOf } from "@/lib/server/projects/derived";

export const GET = projectRoute("read", async ({ server, project, revision }) =>
  download(await bindingsZipOf(server, revision), `${project.name}-bindings.zip`, "application/zip"),
);
