import { route } from "@/lib/server/http/route";
import { loadExamples } from "@/lib/server/pages";

export const GET = route(async () => Response.json({ examples: loadExamples() }));
