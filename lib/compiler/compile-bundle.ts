import type { ContractDescriptor } from "../runtime/descriptors/service.js";
import { bind } from "./bind/bind.js";
import { resolveParts } from "./bind/parts.js";
import type { Bundle } from "./bundle/bundle.js";
import type { Diagnostics } from "./diagnostic.js";
import { readWsdl } from "./wsdl/read-wsdl.js";
import { assembleSchemas } from "./xsd/assemble.js";
import { SchemaReader } from "./xsd/reader.js";

/** Problems in the documents become diagnostics. Whatever they are, every reference in the result leads somewhere. */
export function compileBundle(bundle: Bundle, diagnostics: Diagnostics): ContractDescriptor {
  const wsdl = readWsdl(bundle, diagnostics);
  const reader = new SchemaReader(bundle, diagnostics);
  const parts = resolveParts(wsdl, reader);
  return bind({ schemas: assembleSchemas(reader), wsdl, parts }, diagnostics);
}
