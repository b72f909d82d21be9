import type { Binding } from "./binding.js";
import { annotated, typeHeader } from "./declarations.js";

export function describeSimpleTypes(binding: Binding): void {
  for (const type of binding.input.schemas.types) {
    if (type.kind !== "simple") continue;
    const { itemType, memberTypes, facets, valueDocumentation } = type;
    const representation = binding.representations.get(type);
    const valuesId = binding.valuesIds.get(type);
    binding.types.push({
      kind: "simple",
      ...typeHeader(type, binding),
      ...(itemType && { itemType: binding.idOf(itemType) }),
      ...(memberTypes && { memberTypes: memberTypes.map((member) => binding.idOf(member)) }),
      ...(facets && { facets }),
      ...(representation && { representation }),
      ...(valuesId && { valuesId }),
      ...(valueDocumentation && { valueDocumentation: Object.fromEntries(valueDocumentation) }),
      ...annotated(type.documentation, type.source),
    });
  }
}
