/** The compiler meets many faults on its way, and mostly forgives them. Here each gets the rule that it breaks. */
import type { DocumentElement } from "../../compiler/bundle/bundle.js";
import { WSDL20 } from "../../compiler/bundle/vocabulary.js";
import type { Diagnostic } from "../../compiler/diagnostic.js";
import { SOAP11_BINDING, SOAP12_BINDING } from "../../compiler/wsdl/wsdl11/extensions.js";
import { XS } from "../../runtime/xml/names.js";
import { groupOf, LINT_RULES, type Rule } from "./rules.js";
import type { Subject } from "./subject.js";

/** The rules, the most telling first; the compiler's codes; and what the message, after the element's name, must match. */
type Row = readonly [rules: readonly Rule[], codes: RegExp, detail?: RegExp];

const IN_SCHEMAS: readonly Row[] = [
  [["R2102", "src-resolve"], /missing-import/, /is used but not imported/],
  [["R2004"], /missing-import/, /^import: .* is a WSDL, not a schema/],
  [["src-resolve"], /^unknown-|wrong-namespace|undeclared-prefix|invented-type|simple-type-expected/],
  [["R2801", "src-resolve"], /draft-schema-type/],
  [["src-import"], /import-namespace-mismatch/],
  [["src-include"], /include-namespace/],
  [["src-redefine"], /nothing-to-redefine/],
  [["src-element"], /two-types|missing-name/, /^element: (?!A top-level)/],
  [["src-attribute"], /two-types|missing-name/, /^attribute: (?!A top-level)/],
  [["src-element"], /invalid-schema/, /^element: Beside "ref"/],
  [["src-attribute"], /invalid-schema/, /^attribute: Beside "ref"/],
  [["src-simple-type"], /missing-type/, /^(simpleType|list|union): |xs:simpleType of its own/],
  [["cos-all-limited"], /invalid-schema|xsd-1.1/, /^all: <all> does not belong|^\w+: In XSD 1.0, xs:all/],
  [["p-props-correct"], /invalid-occurs/, /^\w+: minOccurs is/],
  [["R2801"], /xsd-1.1/, /^\w+: (?!This xs:\w+ is marked)/],
  [
    ["e-props-correct"],
    /invalid-substitution|final-violated|circular-definition|invalid-value-constraint/,
    /^element: /,
  ],
  [["a-props-correct"], /invalid-value-constraint/],
  [["cos-ct-extends"], /final-violated/, /^extension: /],
  [["cos-st-restricts"], /final-violated/, /^(list|union): /],
  [["src-ct"], /invalid-derivation/, /cannot restrict the simple type|has no simple content|is a simple type/],
  [["cos-ct-extends"], /invalid-derivation/],
  [["ct-props-correct"], /duplicate-attribute|circular-definition/, /^(attribute|complexType): /],
  [["st-props-correct"], /circular-definition/, /^simpleType: /],
  [["src-attribute_group"], /circular-definition/, /^attributeGroup: /],
  [["mg-props-correct"], /circular-definition/],
  [["cos-applicable-facets"], /invalid-facet/, /" does not apply to /],
  [["c-props-correct"], /invalid-keyref/],
  [["c-selector-xpath"], /invalid-xpath/, /^selector: /],
  [["c-fields-xpaths"], /invalid-xpath/],
  [["schema-for-schemas"], /^invalid-(schema|occurs|name|facet|pattern)$|^missing-(name|type|reference)$/],
];

const IN_WSDL: readonly Row[] = [
  [["wsdl-binding-mismatch"], /unbound-operation|unknown-operation/],
  [["wsdl-reference"], /^unknown-(?!policy)|wrong-namespace|undeclared-prefix|invented-type|part-kind/],
  [["wsdl-duplicate"], /duplicate-definition/, /is already defined on line/],
  [["R2306", "wsdl-part"], /ambiguous-part/],
  [["wsdl-part"], /untyped-part|fault-with-several-parts/],
  [["R2005"], /import-namespace-mismatch/],
  [["R2303"], /operation-not-callable/],
  [["R2401"], /binding-not-soap|missing-soap-binding/],
  [["R2801"], /draft-schema-type/],
];

function lookUp(rows: readonly Row[], { code, message }: Diagnostic, node: DocumentElement): readonly Rule[] {
  const text = `${node.local}: ${message}`;
  return rows.find(([, codes, detail]) => codes.test(code) && (detail?.test(text) ?? true))?.[0] ?? [];
}

function inSchema(diagnostic: Diagnostic, node: DocumentElement, subject: Subject): readonly Rule[] {
  const { code, message } = diagnostic;
  // Separate contracts that are given together may well define one name differently.
  if (code === "duplicate-definition") return subject.bundle.entries.length === 1 ? ["sch-props-correct"] : [];
  if (code === "invalid-facet" && message.includes('" is not a value of ')) {
    return LINT_RULES.xsd.filter((rule) => rule === `${node.local}-valid-restriction`);
  }
  if (code === "final-violated" && node.local === "restriction") {
    return [subject.parentOf(node)?.local === "simpleType" ? "st-props-correct" : "derivation-ok-restriction"];
  }
  // Under a base that was not found, any facet may look out of place.
  if (code === "invalid-facet" && !subject.isSound(subject.parentOf(node) ?? node)) return [];
  return lookUp(IN_SCHEMAS, diagnostic, node);
}

function inWsdl(diagnostic: Diagnostic, node: DocumentElement): readonly Rule[] {
  const { code } = diagnostic;
  if (code === "missing-attribute" || code === "invalid-attribute") {
    if (node.local.startsWith("header") && diagnostic.message.includes('"part"')) return ["R2720"];
    return [[SOAP11_BINDING, SOAP12_BINDING].includes(node.namespace) ? "R2029" : "R2028"];
  }
  const rules = lookUp(IN_WSDL, diagnostic, node);
  if (rules[0] === "wsdl-binding-mismatch") return ["R2718", ...rules];
  const namesElement = rules[0] === "wsdl-reference" && node.local === "part" && node.attributes.has("element");
  return namesElement ? ["R2206", ...rules] : rules;
}

/** The rules that a diagnostic of the compiler proves broken. The profile covers WSDL 1.1 alone. */
export function rulesBehind(diagnostic: Diagnostic, subject: Subject): readonly Rule[] {
  const profiled = subject.descriptions.length > 0;
  if (diagnostic.code === "draft-schema") return profiled ? ["R2801"] : [];
  const node = subject.nodeAt(diagnostic);
  if (!node) return [];
  const isSchemaMarkup = node.namespace === XS || subject.parentOf(node)?.namespace === XS;
  const rules = isSchemaMarkup ? inSchema(diagnostic, node, subject) : inWsdl(diagnostic, node);
  return profiled && node.namespace !== WSDL20 ? rules : rules.filter((rule) => groupOf(rule) !== "ws-i");
}
