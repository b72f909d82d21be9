import { XS } from "../../runtime/xml/names.js";
import type { DocumentElement } from "../bundle/bundle.js";
import { isSchema, typesOf } from "../bundle/vocabulary.js";
import type { Diagnostics } from "../diagnostic.js";

/** Names the cause where schemas are misplaced, since otherwise only the references to them would be reported. */
export function checkTypes(root: DocumentElement, diagnostics: Diagnostics): void {
  const warn = (message: string, at: DocumentElement): void => diagnostics.warning("misplaced-schema", message, at);
  for (const schema of root.children.filter(isSchema)) {
    warn("This schema is read, though it stands outside the WSDL's <types>. Move it there.", schema);
  }
  for (const types of typesOf(root)) {
    if (types.namespace !== root.namespace) warn("This <types> is read as the WSDL's own. Correct its prefix.", types);
    const bare = types.children.find(({ namespace, local }) => namespace === XS && /^element$|Type$/.test(local));
    if (bare) warn("Definitions directly in <types> are not read. Put an xs:schema around them.", bare);
    for (const schema of types.children.filter((child) => child.local === "schema" && !isSchema(child))) {
      warn(`This <schema> is in the namespace "${schema.namespace}", and is not read. Put it in ${XS}.`, schema);
    }
  }
}
