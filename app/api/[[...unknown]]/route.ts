import { publicRoute } from "@/lib/server/http/route";
import { Problem } from "@/lib/server/problem";

const unknown = publicRoute(() => {
  throw new Problem(404, "unknown-route", "The API has no such route. Its projects are under /api/v1/projects.");
});

export { unknown as DELETE, unknown as GET, unknown as PATCH, unknown as POST, unknown as PUT };
