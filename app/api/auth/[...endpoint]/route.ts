import { answerAuth } from "@/lib/server/accounts/endpoints";
import { publicRoute } from "@/lib/server/http/route";

export const GET = publicRoute(answerAuth);
export const POST = GET;
