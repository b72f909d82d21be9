import type { Contract } from "../../../tools/contract.js";
import { describeService, type OpenApiQuery } from "../../../tools/openapi/openapi.js";

/** As text, so that a large one does not hold up the main thread. */
export function openApi(contract: Contract, query: OpenApiQuery): string {
  return JSON.stringify(describeService(contract, query));
}
