import { visitorRoute } from "@/lib/server/http/route";
import { describeApi } from "@/lib/server/openapi/document";

export const GET = visitorRoute(async ({ origin }) => Response.json(describeApi(origin)));
