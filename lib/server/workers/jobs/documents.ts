import type { z } from "zod";
import { toJson } from "../../../runtime/codec/json.js";
import type { Contract } from "../../../tools/contract.js";
import type * as requests from "../../api/requests.js";
import type { DocumentView, ValidationView, XmlView } from "../../api/views.js";
import { Problem } from "../../problem.js";
import { xmlLimitIn } from "../limits.js";

export function validate(contract: Contract, { xml }: z.infer<typeof requests.validate>): ValidationView {
  const { valid, issues } = contract.validate(xml);
  for (const { message } of issues) {
    // A document that was not read to its end has no verdict.
    const code = xmlLimitIn(message);
    if (code) throw new Problem(422, code, message, { issues });
  }
  return { valid, issues };
}

export function convert(
  contract: Contract,
  { xml, element = "", value }: z.infer<typeof requests.convert>,
): DocumentView | XmlView {
  if (xml === undefined) return { xml: contract.encode(contract.fromJson({ element, value })) };
  const document = contract.decode(xml);
  return { element: document.element, value: toJson(document.value) };
}
