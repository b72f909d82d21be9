import { didYouMean } from "../../runtime/near-miss.js";

/** The constraints of XML Schema 1.0, under the specification's names. */
// biome-ignore format: a table
const XSD = [
  "schema-for-schemas", "src-resolve", "src-import", "src-include", "src-redefine", "src-element", "src-attribute",
  "src-attribute_group", "src-ct", "src-simple-type", "src-single-facet-value", "sch-props-correct", "no-xmlns", "no-xsi",
  "e-props-correct", "a-props-correct", "au-props-correct", "ct-props-correct", "st-props-correct", "mg-props-correct",
  "p-props-correct", "c-props-correct", "c-selector-xpath", "c-fields-xpaths", "cos-valid-default",
  "cos-nonambig", "cos-element-consistent", "cos-all-limited", "cos-ct-extends", "derivation-ok-restriction",
  "cos-particle-restrict", "range-ok", "rcase-NameAndTypeOK", "rcase-NSCompat", "rcase-NSSubset",
  "rcase-NSRecurseCheckCardinality", "rcase-Recurse", "rcase-RecurseLax", "rcase-RecurseUnordered", "rcase-MapAndSum",
  "cos-st-restricts", "cos-list-of-atomic", "cos-applicable-facets", "length-minLength-maxLength",
  "minLength-less-than-equal-to-maxLength", "fractionDigits-totalDigits", "maxInclusive-maxExclusive",
  "minInclusive-minExclusive", "minInclusive-less-than-equal-to-maxInclusive", "minInclusive-less-than-maxExclusive",
  "minExclusive-less-than-equal-to-maxExclusive", "minExclusive-less-than-maxInclusive",
  "length-valid-restriction", "minLength-valid-restriction", "maxLength-valid-restriction",
  "totalDigits-valid-restriction", "fractionDigits-valid-restriction", "whiteSpace-valid-restriction",
  "minInclusive-valid-restriction", "maxInclusive-valid-restriction", "minExclusive-valid-restriction",
  "maxExclusive-valid-restriction", "enumeration-valid-restriction", "content-model-unchecked",
] as const;

/** WSDL gives its constraints no names. */
const WSDL = ["wsdl-reference", "wsdl-duplicate", "wsdl-part", "wsdl-binding-mismatch", "wsdl-address"] as const;

/** The requirements of the WS-I Basic Profile 1.1. */
// biome-ignore format: a table
const WS_I = [
  "R2001", "R2003", "R2004", "R2005", "R2007", "R2010", "R2011", "R2022", "R2023", "R2026", "R2028", "R2029",
  "R2101", "R2102", "R2105", "R2110", "R2111", "R2112", "R2201", "R2203", "R2204", "R2205", "R2206", "R2209", "R2210",
  "R2303", "R2304", "R2305", "R2306", "R2401", "R2701", "R2702", "R2705", "R2706", "R2710", "R2711", "R2716", "R2717",
  "R2718", "R2720", "R2721", "R2723", "R2726", "R2740", "R2749", "R2754", "R2801", "R2803", "R4003", "R4004", "R4005",
] as const;

export type Rule = (typeof XSD | typeof WSDL | typeof WS_I)[number];

export type RuleGroup = "xsd" | "wsdl" | "ws-i";

export const LINT_RULES: Readonly<Record<RuleGroup, readonly Rule[]>> = { xsd: XSD, wsdl: WSDL, "ws-i": WS_I };

/** Where the profile says SHOULD, and where lint gave up. */
const WARNINGS: readonly Rule[] = ["R2026", "R2112", "R2209", "R2711", "R2740", "R4005", "content-model-unchecked"];

export function severityOf(rule: Rule): "error" | "warning" {
  return WARNINGS.includes(rule) ? "warning" : "error";
}

export function groupOf(rule: Rule): RuleGroup {
  return rule.startsWith("R") ? "ws-i" : rule.startsWith("wsdl-") ? "wsdl" : "xsd";
}

export class UnknownRuleError extends Error {
  override readonly name = "UnknownRuleError";
  readonly kind = "usage";
}

/** The rules that these names of rules and groups stand for, in whatever letter case. */
export function rulesNamed(names: readonly string[]): Set<Rule> {
  const all = Object.values(LINT_RULES).flat();
  return new Set(
    names.flatMap((name) => {
      const wanted = name.toLowerCase();
      const rules = all.filter((rule) => rule.toLowerCase() === wanted || groupOf(rule) === wanted);
      if (rules.length > 0) return rules;
      const advice = didYouMean(name, [...Object.keys(LINT_RULES), ...all]);
      throw new UnknownRuleError(`There is no lint rule "${name}", and the groups are xsd, wsdl and ws-i.${advice}`);
    }),
  );
}
