import { bind } from "../../compiler/bind/bind.js";
import type { SourceFile } from "../../compiler/bundle/bundle.js";
import { type BundleOptions, loadBundle } from "../../compiler/bundle/load.js";
import { type Diagnostic, Diagnostics } from "../../compiler/diagnostic.js";
import { compareText } from "../../compiler/xsd/collections.js";
import { isBuiltInFile } from "../../compiler/xsd/syntax.js";
import { rulesBehind } from "./compiler-findings.js";
import { groupOf, type Rule, type RuleGroup, rulesNamed, severityOf } from "./rules.js";
import { placeOf, type Report, Subject } from "./subject.js";
import { checkBindings } from "./wsdl/bindings.js";
import { checkDocuments } from "./wsdl/documents.js";
import { checkPortTypes } from "./wsdl/port-types.js";
import { checkReferences } from "./wsdl/references.js";
import { checkServices } from "./wsdl/services.js";
import { checkTypesSection } from "./wsdl/types.js";
import { checkWsdlVocabulary } from "./wsdl/vocabulary.js";
import { checkSchemas } from "./xsd/schemas.js";

export interface LintOptions extends BundleOptions {
  /** Rules to switch off, each by its name or by its group's: `xsd`, `wsdl` or `ws-i`. */
  readonly disable?: readonly string[];
}

/** `code` is the rule's name. In the group `compiler` are the compiler's diagnostics that break no rule. */
export interface LintFinding extends Diagnostic {
  readonly group: RuleGroup | "compiler";
}

export interface LintReport {
  /** False where the input has no WSDL or schema that could be read. */
  readonly readable: boolean;
  readonly errors: number;
  readonly warnings: number;
  /** Errors first, then by place. */
  readonly diagnostics: readonly LintFinding[];
}

const CHECKS: readonly ((subject: Subject, report: Report) => void)[] = [
  checkSchemas,
  checkDocuments,
  checkWsdlVocabulary,
  checkTypesSection,
  checkReferences,
  checkPortTypes,
  checkBindings,
  checkServices,
];

/** Reads a contract as `compile` does, and holds it to XML Schema 1.0, WSDL and the WS-I Basic Profile. */
export async function lint(inputs: readonly (string | SourceFile)[], options: LintOptions = {}): Promise<LintReport> {
  const disabled = rulesNamed(options.disable ?? []);
  const compiler = new Diagnostics();
  const bundle = await loadBundle(inputs, options, compiler);
  const subject = new Subject(bundle, compiler);

  const found = new Map<string, LintFinding>();
  const report: Report = (code, at, message) => {
    if (disabled.has(code) || isBuiltInFile(at)) return;
    const { file, line, column } = at;
    const finding = { severity: severityOf(code), code, message, file, line, column, group: groupOf(code) };
    found.set(`${placeOf(at)} ${code} ${message}`, finding);
  };
  for (const check of CHECKS) check(subject, report);
  // For its diagnostics alone, and last, since it reshapes the components.
  bind(subject.components, compiler);

  const told = new Set([...found.values()].map((finding) => `${placeOf(finding)} ${finding.code}`));
  const restated = compiler.list().flatMap((diagnostic): LintFinding[] => {
    const rule: Rule | undefined = rulesBehind(diagnostic, subject).find((one) => !disabled.has(one));
    if (!rule) return [{ ...diagnostic, group: "compiler" }];
    if (told.has(`${placeOf(diagnostic)} ${rule}`)) return [];
    return [{ ...diagnostic, severity: "error", code: rule, group: groupOf(rule) }];
  });
  const diagnostics = [...found.values(), ...restated].sort(
    (a, b) =>
      compareText(a.severity, b.severity) || compareText(a.file, b.file) || a.line - b.line || a.column - b.column,
  );
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  const readable = bundle.wsdls.length + bundle.schemas.length > 0;
  return { readable, errors, warnings: diagnostics.length - errors, diagnostics };
}
