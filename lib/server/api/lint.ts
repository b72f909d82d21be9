export type { LintFinding, LintReport } from "../../tools/lint/lint.js";
