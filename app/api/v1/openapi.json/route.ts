import { publicRoute } from "@/lib/server/http/route";
import { describeApi } from "@/lib/server/openapi/document";

export const GET = publicRoute(async ({ origin }) => Response.json(describeApi(origin)));
